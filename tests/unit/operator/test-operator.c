#include "mesh/refine.h"
#include "operator/backend.h"
#include "support/graded.h"
#include "support/meshes.h"
#include "support/reference.h"
#include "support/steps.h"

static HsSpace *space_on(HsMesh *taken, int degree)
{
    g_autoptr(HsMesh) mesh = taken;
    return hs_space_new(mesh, degree, 0, NULL, NULL);
}

/* The largest error over the largest entry, in every `step`-th column. */
static double error_against(HsOperator *op, const double *matrix, int step)
{
    const size_t n = op->space->n_coefficients;
    g_autofree double *unit = g_new0(double, n);
    g_autofree double *column = g_new(double, n);
    double largest = 0;
    double error = 0;
    for (size_t j = 0; j < n; j++) {
        largest = fmax(largest, matrix[j * n + j]);
        error = fmax(error, fabs(hs_hmatrix_entry(&op->matrix, j, j) - matrix[j * n + j]));
    }
    for (size_t j = 0; j < n; j += step) {
        unit[j] = 1;
        hs_operator_apply(op, unit, column, NULL);
        unit[j] = 0;
        for (size_t i = 0; i < n; i++) {
            g_assert_true(isfinite(column[i]));
            error = fmax(error, fabs(column[i] - matrix[j * n + i]));
        }
    }
    return error / largest;
}

static void assert_matches_reference(HsMesh *taken, int degree, double tolerance)
{
    g_autoptr(HsSpace) space = space_on(taken, degree);
    g_autofree double *reference = hs_test_reference_matrix(space);
    g_autoptr(HsOperator) op = hs_operator_new(space, 0, false, 0, NULL, NULL);
    g_assert_cmpfloat(error_against(op, reference, 1), <, tolerance);
}

static void test_graded_matrix(void)
{
    g_autoptr(HsTestGraded) graded = hs_test_graded_load();
    g_autoptr(HsSpace) space = space_on(hs_mesh_ref(graded->mesh), 1);
    g_autoptr(HsOperator) op = hs_operator_new(space, graded->omega, true, 0, NULL, NULL);
    const size_t n = hs_operator_size(op);
    g_autofree double *matrix = g_new(double, n *n);
    for (size_t j = 0; j < n; j++)
        hs_operator_column(op, j, matrix + j * n);
    double largest = 0;
    double error = 0;
    for (size_t k = 0; k < n * n; k++) {
        g_assert_true(isfinite(matrix[k]));
        largest = fmax(largest, graded->matrix[k]);
        error = fmax(error, fabs(matrix[k] - graded->matrix[k]));
    }
    g_assert_cmpfloat(error, <, 1e-6 * largest);
}

static void test_curl_formula(void)
{
    assert_matches_reference(hs_mesh_new_octahedron(), 1, 1e-6);
    assert_matches_reference(hs_mesh_new_icosahedron(), 1, 1e-6);
    const int sizes[] = {8, 13, 40, 150};
    for (size_t i = 0; i < G_N_ELEMENTS(sizes); i++)
        assert_matches_reference(hs_test_mesh_irregular(sizes[i], 7), 1, 1e-6);
}

static void test_strong_grading(void)
{
    g_autoptr(HsSpace) space =
        space_on(hs_test_mesh_graded(NULL, hs_vec3_from_lon_lat(20, 33), 24), 1);
    g_autofree double *reference = hs_test_reference_matrix(space);
    g_autoptr(HsOperator) op = hs_operator_new(space, 0, false, 0, NULL, NULL);
    g_assert_cmpfloat(error_against(op, reference, 1), <, 1e-6);
    /* The smallest hats have energies of 1e-7, so this asks far more of them. */
    const size_t n = space->n_coefficients;
    for (size_t i = 0; i < n; i++)
        hs_assert_relative(hs_hmatrix_entry(&op->matrix, i, i), reference[i * n + i], 1e-4);
}

static void assert_fast_matches_dense(HsMesh *taken, int degree, double tolerance)
{
    g_autoptr(HsSpace) space = space_on(taken, degree);
    g_autoptr(HsOperator) dense = hs_operator_new(space, 0, true, 0, NULL, NULL);
    g_autoptr(HsOperator) fast = hs_operator_new(space, 0, false, 0, NULL, NULL);
    g_assert_cmpint(fast->matrix.partition.far.n, >, 0);
    const size_t n = space->n_coefficients;
    g_autofree double *matrix = g_new(double, n *n);
    for (size_t j = 0; j < n; j++)
        hs_operator_column(dense, j, matrix + j * n);
    g_assert_cmpfloat(error_against(fast, matrix, (int)n / 20), <, tolerance);
}

static void test_far_field(void)
{
    assert_fast_matches_dense(hs_test_mesh_irregular(1500, 3), 1, 1e-6);
    g_autoptr(HsMesh) even = hs_test_mesh_uniform(4);
    assert_fast_matches_dense(hs_test_mesh_graded(even, hs_vec3_from_lon_lat(-70, 10), 18), 1,
                              1e-6);
}

static void test_higher_degrees(void)
{
    assert_matches_reference(hs_test_mesh_irregular(20, 5), 3, 1e-7);
    assert_fast_matches_dense(hs_test_mesh_irregular(400, 5), 2, 1e-7);
}

static void test_hat_energy(void)
{
    g_autoptr(HsMesh) start = hs_test_mesh_irregular(30, 2);
    g_autoptr(HsMesh) coarse = hs_test_mesh_graded(start, hs_vec3_from_lon_lat(5, 5), 6);
    g_autoptr(HsSpace) space = space_on(hs_mesh_refine_uniform(coarse, NULL), 1);
    g_autoptr(HsOperator) op = hs_operator_new(space, 0, true, 0, NULL, NULL);
    const HsMesh *mesh = space->mesh;
    for (HsVertexId v = coarse->n_vertices; v < mesh->n_vertices; v++) {
        /* Each triangle around v leads from one neighbour to the next. */
        const HsTriangleId *around = op->supports.triangles + op->supports.start[v];
        HsVec3 ring[6];
        HsVertexId at = mesh->triangles[around[0]][(hs_mesh_corner_of(mesh, around[0], v) + 1) % 3];
        for (int i = 0; i < 6; i++) {
            ring[i] = mesh->vertices[at];
            int k = 0;
            while (mesh->triangles[around[k]][(hs_mesh_corner_of(mesh, around[k], v) + 1) % 3] !=
                   at)
                k++;
            at = mesh->triangles[around[k]][(hs_mesh_corner_of(mesh, around[k], v) + 2) % 3];
        }
        hs_assert_relative(
            hs_operator_hat_energy(space, 2, mesh->vertices[v], ring),
            hs_hmatrix_entry(&op->matrix, v, v) + 4 * op->integrals[v] * op->integrals[v], 3e-3);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/operator/matches-the-reference-matrix-of-the-graded-mesh",
                    test_graded_matrix);
    g_test_add_func("/operator/matches-the-curl-formula-from-six-vertices-up", test_curl_formula);
    g_test_add_func("/operator/keeps-its-accuracy-under-strong-grading", test_strong_grading);
    g_test_add_func("/operator/has-the-dense-entries-with-a-far-field", test_far_field);
    g_test_add_func("/operator/serves-higher-degrees", test_higher_degrees);
    g_test_add_func("/operator/gives-a-lone-hat-its-diagonal-entry", test_hat_energy);
    return g_test_run();
}
