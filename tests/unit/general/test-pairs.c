#include "mesh/refine.h"
#include "operator/general/pairs.h"
#include "support/cases.h"

#define MAX_BLOCK (HS_BERNSTEIN_MAX * HS_BERNSTEIN_MAX)

/* The smallest triangle against every other. */
static void assert_within_tolerance(HsMesh *mesh, int degree, double tolerance)
{
    g_autoptr(HsSpace) space = space_on(mesh, degree);
    const HsPairs coarse = {space, tolerance, NULL};
    const HsPairs fine = {space, 1e-3 * tolerance, NULL};
    const int n = hs_bernstein_count(degree);
    const HsTriangleId s = smallest_triangle(space->mesh);
    for (HsTriangleId t = 0; t < space->mesh->n_triangles; t++) {
        double block[MAX_BLOCK], expected[MAX_BLOCK];
        hs_pairs_curl(&coarse, s, t, block);
        hs_pairs_curl(&fine, s, t, expected);
        assert_all_close(n * n, block, expected, 5 * tolerance);
    }
}

static void test_tolerance(void)
{
    const int degrees[] = {1, 3, 8};
    for (size_t i = 0; i < G_N_ELEMENTS(degrees); i++) {
        assert_within_tolerance(hs_test_mesh_irregular(60, 1), degrees[i], 1e-4);
        assert_within_tolerance(hs_test_mesh_irregular(60, 2), degrees[i], 1e-8);
    }
    assert_within_tolerance(hs_mesh_new_octahedron(), 2, 1e-8);
    assert_within_tolerance(hs_test_mesh_irregular(26, 4), 4, 1e-8);
    assert_within_tolerance(new_slivers(), 2, 1e-8);
    assert_within_tolerance(new_deeply_graded(), 2, 1e-8);
}

static void test_transpose(void)
{
    g_autoptr(HsSpace) space = space_on(hs_test_mesh_irregular(30, 3), 3);
    const HsPairs pairs = {space, 1e-9, NULL};
    const int n = hs_bernstein_count(space->degree);
    for (HsTriangleId t = 0; t < space->mesh->n_triangles; t++) {
        double block[MAX_BLOCK], swapped[MAX_BLOCK], transposed[MAX_BLOCK];
        hs_pairs_curl(&pairs, 0, t, block);
        hs_pairs_curl(&pairs, t, 0, swapped);
        for (int k = 0; k < n * n; k++)
            transposed[k] = swapped[k % n * n + k / n];
        assert_all_close(n * n, block, transposed, 1e-8);
    }
}

static double energy(const HsSpace *space, const double *spline)
{
    const int n = hs_bernstein_count(space->degree);
    const double zero[HS_BERNSTEIN_MAX] = {0};
    double left[HS_BERNSTEIN_MAX], right[HS_BERNSTEIN_MAX], block[MAX_BLOCK], sum = 0;
    g_autoptr(GArray) support = g_array_new(FALSE, FALSE, sizeof(HsTriangleId));
    for (HsTriangleId t = 0; t < space->mesh->n_triangles; t++) {
        hs_space_gather(space, spline, t, left);
        if (hs_test_max_difference(n, left, zero) > 0)
            g_array_append_val(support, t);
    }
    const HsPairs pairs = {space, 1e-10, NULL};
    for (guint i = 0; i < support->len; i++)
        for (guint j = 0; j < support->len; j++) {
            const HsTriangleId s = g_array_index(support, HsTriangleId, i);
            const HsTriangleId t = g_array_index(support, HsTriangleId, j);
            hs_pairs_curl(&pairs, s, t, block);
            hs_space_gather(space, spline, s, left);
            hs_space_gather(space, spline, t, right);
            for (int k = 0; k < n * n; k++)
                sum += left[k / n] * block[k] * right[k % n];
        }
    return sum;
}

/* Quartering turns each kind of pair into a mix of all kinds. */
static void assert_energy_survives_refinement(HsMesh *mesh, int degree, double tolerance)
{
    g_autoptr(HsSpace) coarse = space_on(mesh, degree);
    g_autoptr(HsSpace) fine = space_on(hs_mesh_refine_uniform(coarse->mesh, NULL), degree);
    g_autofree double *bump = g_new0(double, coarse->n_coefficients);
    bump[coarse->mesh->triangles[smallest_triangle(coarse->mesh)][0]] = 1;
    g_autofree double *same = hs_space_prolong(coarse, bump, fine);
    g_assert_cmpfloat(fabs(energy(fine, same) / energy(coarse, bump) - 1), <, tolerance);
}

static void test_refinement(void)
{
    assert_energy_survives_refinement(hs_test_mesh_irregular(40, 4), 4, 1e-9);
    assert_energy_survives_refinement(new_slivers(), 1, 1e-9);
    /* The midpoints are rounded, by 1e-16 in 1e-7. */
    assert_energy_survives_refinement(new_deeply_graded(), 3, 1e-8);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/pairs/errors-follow-the-tolerance", test_tolerance);
    g_test_add_func("/pairs/swapping-the-triangles-transposes-the-block", test_transpose);
    g_test_add_func("/pairs/refinement-keeps-the-energy-of-a-spline", test_refinement);
    return g_test_run();
}
