/* Making meshes from arrays, strictly and with mending. */
#include <string.h>

#include "hypersphere/error.h"
#include "support/meshes.h"

#define ROOM 512

/* A mesh as a file would give it. */
typedef struct {
    int32_t n_vertices, n_triangles;
    HsVec3 vertices[ROOM];
    HsVertexId triangles[ROOM][3];
} Arrays;

static Arrays arrays_of(HsMesh *taken)
{
    g_autoptr(HsMesh) mesh = taken;
    Arrays arrays = {.n_vertices = mesh->n_vertices, .n_triangles = mesh->n_triangles};
    memcpy(arrays.vertices, mesh->vertices, mesh->n_vertices * sizeof *mesh->vertices);
    memcpy(arrays.triangles, mesh->triangles, mesh->n_triangles * sizeof *mesh->triangles);
    return arrays;
}

static void add_triangle(Arrays *arrays, HsVertexId a, HsVertexId b, HsVertexId c)
{
    memcpy(arrays->triangles[arrays->n_triangles++], (HsVertexId[]){a, b, c}, 3 * sizeof a);
}

/* n meridians between the poles, `step` degrees apart. */
static Arrays spindle(int n, double step)
{
    Arrays arrays = {.n_vertices = n + 2, .vertices = {{0, 0, 1}, {0, 0, -1}}};
    for (int i = 0; i < n; i++) {
        arrays.vertices[2 + i] = hs_vec3_from_lon_lat(i * step, 0);
        add_triangle(&arrays, 0, 2 + i, 2 + (i + 1) % n);
        add_triangle(&arrays, 1, 2 + (i + 1) % n, 2 + i);
    }
    return arrays;
}

static HsMesh *make(const Arrays *arrays, GError **error)
{
    return hs_mesh_new(arrays->n_vertices, arrays->vertices, arrays->n_triangles, arrays->triangles,
                       NULL, NULL, error);
}

static HsMesh *mend(const Arrays *arrays, GPtrArray *notes, GError **error)
{
    return hs_mesh_new_mended(arrays->n_vertices, arrays->vertices, arrays->n_triangles,
                              arrays->triangles, notes, error);
}

static void assert_matches(const char *text, const char *pattern)
{
    if (!g_pattern_match_simple(pattern, text))
        g_assert_cmpstr(text, ==, pattern);
}

static void assert_refused(const Arrays *arrays, bool mending, const char *pattern)
{
    g_autoptr(GError) error = NULL;
    g_assert_null(mending ? mend(arrays, NULL, &error) : make(arrays, &error));
    g_assert_error(error, HS_ERROR, HS_ERROR_INPUT);
    assert_matches(error->message, pattern);
}

static void assert_both_refuse(const Arrays *arrays, const char *pattern)
{
    assert_refused(arrays, false, pattern);
    assert_refused(arrays, true, pattern);
}

/* The arrays mend to the triangles of `original`, with notes that match the pattern. */
static void assert_mended(const Arrays *arrays, const Arrays *original, double tolerance,
                          const char *pattern)
{
    g_autoptr(GPtrArray) notes = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GError) error = NULL;
    g_autoptr(HsMesh) mesh = mend(arrays, notes, &error);
    g_assert_no_error(error);
    g_assert_true(hs_mesh_validate(mesh, NULL));
    g_assert_cmpint(mesh->n_vertices, ==, original->n_vertices);
    for (HsTriangleId t = 0; t < mesh->n_triangles; t++)
        for (int i = 0; i < 3; i++)
            g_assert_cmpfloat(hs_vec3_distance(mesh->vertices[mesh->triangles[t][i]],
                                               original->vertices[original->triangles[t][i]]),
                              <=, tolerance);
    g_ptr_array_add(notes, NULL);
    g_autofree char *text = g_strjoinv(" ", (char **)notes->pdata);
    assert_matches(text, pattern);
}

static void test_copy(void)
{
    g_autoptr(HsMesh) mesh = hs_test_mesh_graded(NULL, hs_vec3_from_lon_lat(31, 47), 6);
    g_autoptr(HsMesh) copy = hs_mesh_new(mesh->n_vertices, mesh->vertices, mesh->n_triangles,
                                         mesh->triangles, mesh->parents, mesh->edge_origins, NULL);
    g_assert_cmpmem(mesh->edges, mesh->n_edges * sizeof *mesh->edges, copy->edges,
                    copy->n_edges * sizeof *copy->edges);
    g_assert_cmpmem(mesh->edge_origins, mesh->n_edges, copy->edge_origins, copy->n_edges);
    g_assert_cmpmem(mesh->parents, mesh->n_triangles * sizeof *mesh->parents, copy->parents,
                    copy->n_triangles * sizeof *copy->parents);

    copy->parents[3] = -1;
    g_assert_null(hs_mesh_new(mesh->n_vertices, mesh->vertices, mesh->n_triangles, mesh->triangles,
                              copy->parents, NULL, NULL));
    copy->edge_origins[3] = 9;
    g_assert_null(hs_mesh_new(mesh->n_vertices, mesh->vertices, mesh->n_triangles, mesh->triangles,
                              NULL, copy->edge_origins, NULL));
    copy->edge_triangles[5][0] = copy->edge_triangles[5][1];
    g_assert_false(hs_mesh_validate(copy, NULL));
}

static void test_bad_numbers(void)
{
    Arrays arrays = spindle(4, 90);
    const HsVertexId strays[] = {-1, 6, INT32_MAX, INT32_MIN};
    for (size_t i = 0; i < G_N_ELEMENTS(strays); i++) {
        arrays.triangles[5][1] = strays[i];
        assert_both_refuse(&arrays, "Triangle 5 *vertices are 0 to 5");
    }
    arrays = spindle(4, 90);
    arrays.vertices[1].y = NAN;
    assert_both_refuse(&arrays, "Triangle 1 *not finite");
    arrays.vertices[1].y = 1e300;
    assert_refused(&arrays, false, "Triangle 1 *off the unit sphere");
    assert_refused(&arrays, true, "Triangle *no sphere*");
    arrays.n_triangles = 0;
    assert_both_refuse(&arrays, "The mesh has no triangles");

    g_autoptr(GError) error = NULL;
    arrays.n_triangles = INT32_MAX;
    g_assert_null(mend(&arrays, NULL, &error));
    g_assert_error(error, HS_ERROR, HS_ERROR_LIMIT);
}

static void test_bad_surfaces(void)
{
    Arrays arrays = spindle(4, 90);
    arrays.n_triangles--;
    assert_both_refuse(&arrays, "Triangle 1 *the mesh is open");

    arrays = spindle(4, 90);
    add_triangle(&arrays, 0, 2, 3);
    assert_refused(&arrays, false, "Triangle 8 *as triangle 0: the mesh is folded");

    arrays = spindle(6, 60);
    arrays.vertices[3] = hs_vec3_from_lon_lat(130, 0);
    assert_both_refuse(&arrays, "Triangle 2 *the mesh is folded");

    arrays.vertices[3] = hs_vec3_from_lon_lat(0, 30);
    assert_both_refuse(&arrays, "Triangle 0 *degenerate*");

    arrays = spindle(7, 720.0 / 7);
    assert_both_refuse(&arrays, "Triangle * overlaps triangle 0: * 2 times");
}

static void test_bad_shapes(void)
{
    Arrays arrays = spindle(6, 60);
    arrays.vertices[3] = hs_vec3_from_lon_lat(119.5, 0);
    assert_refused(&arrays, true, "Triangle 2 *sliver*under 1°");
    arrays = spindle(3, 120);
    arrays.vertices[3] = hs_vec3_from_lon_lat(178, 0);
    assert_refused(&arrays, true, "Triangle 0 *too large*");

    arrays = arrays_of(hs_test_mesh_uniform(2));
    for (HsVertexId v = 0; v < arrays.n_vertices; v++)
        arrays.vertices[v].z *= 1.3;
    assert_refused(&arrays, true, "Triangle 0 *no sphere*");
    memset(arrays.vertices, 0, sizeof arrays.vertices);
    assert_refused(&arrays, true, "Triangle 0 *no sphere*");
}

/* Whatever is done to the arrays, the answer is a valid mesh or a reason. */
static void test_random_damage(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    const Arrays original = arrays_of(hs_test_mesh_irregular(9, 1));
    for (int trial = 0; trial < 2000; trial++) {
        Arrays arrays = original;
        for (int n = g_rand_int_range(rand, 1, 4); n > 0; n--) {
            const HsVertexId v = g_rand_int_range(rand, 0, arrays.n_vertices);
            if (g_rand_boolean(rand))
                arrays.triangles[g_rand_int_range(rand, 0, arrays.n_triangles)][n - 1] = v;
            else
                arrays.vertices[v] = trial % 3 ? hs_test_random_point(rand) : arrays.vertices[0];
        }
        g_autoptr(GError) error = NULL;
        g_autoptr(HsMesh) mesh = trial % 2 ? make(&arrays, &error) : mend(&arrays, NULL, &error);
        g_assert_true(mesh ? !error && hs_mesh_validate(mesh, NULL) : error != NULL);
    }
}

static void test_nothing_to_mend(void)
{
    const Arrays arrays = arrays_of(hs_test_mesh_graded(NULL, hs_vec3_from_lon_lat(31, 47), 19));
    assert_mended(&arrays, &arrays, 0, "");
}

static void test_any_sphere(void)
{
    const Arrays original = arrays_of(hs_test_mesh_irregular(40, 1));
    const double radii[] = {1e-200, 0.5, 6378137, 1e200};
    for (size_t i = 0; i < G_N_ELEMENTS(radii); i++) {
        Arrays scaled = original, moved = original, nudged = original;
        for (HsVertexId v = 0; v < original.n_vertices; v++) {
            scaled.vertices[v] = hs_vec3_scale(original.vertices[v], radii[i]);
            moved.vertices[v] = hs_vec3_add_scaled(scaled.vertices[v], radii[i], (HsVec3){3, 0, 9});
            nudged.vertices[v] = hs_vec3_add(original.vertices[v], (HsVec3){0.01, 0, 0});
        }
        assert_mended(&scaled, &original, 1e-15, "The radius was scaled from * to 1.");
        assert_mended(&moved, &original, 1e-14, "The centre was moved from (*, 0, *) *radius*");
        assert_mended(&nudged, &original, 1e-14, "The centre was moved from (0.01, 0, 0) to the*");
    }
}

static void test_rough_sphere(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    const Arrays original = arrays_of(hs_mesh_new_octahedron());
    Arrays arrays = original;
    for (HsVertexId v = 0; v < arrays.n_vertices; v++)
        arrays.vertices[v] =
            hs_vec3_scale(arrays.vertices[v], g_rand_double_range(rand, 0.98, 1.02));
    assert_mended(&arrays, &original, 1e-15, "Vertices up to *% of the radius off the sphere*");
}

static void test_any_winding(void)
{
    const Arrays original = arrays_of(hs_mesh_new_icosahedron());
    Arrays arrays = original;
    for (HsTriangleId t = 0; t < arrays.n_triangles; t++) {
        arrays.triangles[t][1] = original.triangles[t][2];
        arrays.triangles[t][2] = original.triangles[t][1];
        g_autofree char *pattern = g_strdup_printf("%d triangle* turned to face outward.", t + 1);
        assert_mended(&arrays, &original, 0, pattern);
    }
}

/* Three vertices a triangle, as in STL; with `blur`, the copies differ a little. */
static Arrays scatter(const Arrays *original, double blur)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    Arrays arrays = {0};
    for (HsTriangleId t = 0; t < original->n_triangles; t++) {
        for (int i = 0; i < 3; i++)
            arrays.vertices[arrays.n_vertices++] = hs_vec3_add_scaled(
                original->vertices[original->triangles[t][i]], blur, hs_test_random_point(rand));
        add_triangle(&arrays, 3 * t, 3 * t + 1, 3 * t + 2);
    }
    return arrays;
}

static void test_repeated_triangles(void)
{
    const Arrays original = spindle(4, 90);
    Arrays arrays = original;
    add_triangle(&arrays, 0, 2, 3);
    add_triangle(&arrays, 3, 0, 2);
    assert_mended(&arrays, &original, 0, "2 repeated triangles were dropped.");
}

static void test_repeated_vertices(void)
{
    const Arrays original = arrays_of(hs_mesh_new_icosahedron());
    Arrays arrays = scatter(&original, 0);
    assert_mended(&arrays, &original, 0, "48 repeated vertices were merged.");
    arrays = scatter(&original, 5e-7);
    assert_mended(&arrays, &original, 1e-6, "48 repeated vertices were merged.");

    arrays.vertices[arrays.n_vertices++] = (HsVec3){0, 0, 0};
    add_triangle(&arrays, 0, 3, 1);
    assert_mended(&arrays, &original, 1e-6, "1 vertex that no*48 repeated*1 triangle with coin*");
}

static void test_numbers_of_the_file(void)
{
    Arrays arrays = spindle(6, 60);
    arrays.vertices[3] = hs_vec3_from_lon_lat(119.5, 0);
    add_triangle(&arrays, 0, 2, 3);
    arrays.triangles[0][1] = 0;
    assert_refused(&arrays, true, "Triangle 2 *sliver*");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/mesh/a-copy-has-the-same-edges-and-lineage", test_copy);
    g_test_add_func("/mesh/bad-numbers-are-refused-by-triangle", test_bad_numbers);
    g_test_add_func("/mesh/open-folded-flat-and-double-surfaces-are-refused", test_bad_surfaces);
    g_test_add_func("/mesh/slivers-and-shapes-that-are-no-sphere-are-refused", test_bad_shapes);
    g_test_add_func("/mesh/random-damage-gives-a-valid-mesh-or-a-reason", test_random_damage);
    g_test_add_func("/mesh/mending-leaves-a-good-mesh-bit-for-bit", test_nothing_to_mend);
    g_test_add_func("/mesh/any-radius-and-centre-are-mended", test_any_sphere);
    g_test_add_func("/mesh/vertices-slightly-off-the-sphere-are-mended", test_rough_sphere);
    g_test_add_func("/mesh/any-winding-is-mended", test_any_winding);
    g_test_add_func("/mesh/repeated-triangles-are-dropped", test_repeated_triangles);
    g_test_add_func("/mesh/repeated-and-unused-vertices-are-mended", test_repeated_vertices);
    g_test_add_func("/mesh/errors-count-dropped-triangles-too", test_numbers_of_the_file);
    return g_test_run();
}
