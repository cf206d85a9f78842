#include "operator/general/layer.h"
#include "operator/general/pairs.h"
#include "operator/general/simd.h"
#include "potential/potential.h"
#include "support/cases.h"

enum {
    BLOCKS,
    LAYER,
    POTENTIAL,
    N_KINDS
};

static void compute(const HsSpace *space, const double *spline, GArray *results[N_KINDS])
{
    g_autoptr(HsPairs) pairs = hs_pairs_new(space, 1e-6, NULL);
    g_autoptr(HsLayer) layer = hs_layer_new(space, spline, 1e-12);
    g_autoptr(HsPotential) potential = hs_potential_new(space, spline, 0, 1e-6, NULL, NULL);
    const int n = hs_bernstein_count(space->degree);
    const HsVec3 x = point_in(space->mesh, 0, (double[]){0.7, 0.3, 1e-4});
    for (HsTriangleId t = 0; t < space->mesh->n_triangles; t++) {
        double block[HS_BERNSTEIN_MAX * HS_BERNSTEIN_MAX], value = 0;
        hs_pairs_curl(pairs, 0, t, block);
        g_array_append_vals(results[BLOCKS], block, n * n);
        hs_layer_add_near(layer, 1, &t, 0, 1, &x, &value);
        g_array_append_val(results[LAYER], value);
        value = hs_potential_value(potential, x, 1 + 0.002 * t);
        g_array_append_val(results[POTENTIAL], value);
    }
}

static void test_variants(void)
{
    for (int degree = 1; degree <= HS_MAX_DEGREE; degree++) {
        g_autoptr(HsSpace) space = space_on(hs_test_mesh_irregular(30, 1), degree);
        g_autofree double *spline = hs_test_random_spline(space, 1);
        GArray *results[N_KINDS];
        for (int kind = 0; kind < N_KINDS; kind++)
            results[kind] = g_array_new(FALSE, FALSE, sizeof(double));
        const size_t n_variants = hs_isa_best() + 1;
        for (size_t variant = 0; variant < n_variants; variant++) {
            hs_isa = variant;
            compute(space, spline, results);
        }
        for (int kind = 0; kind < N_KINDS; kind++) {
            const double *first = &g_array_index(results[kind], double, 0);
            for (size_t variant = 1; variant < n_variants; variant++) {
                const size_t n = results[kind]->len / n_variants;
                assert_all_close(n, first + variant * n, first, 1e-11);
            }
            g_array_unref(results[kind]);
        }
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/general-kernels/every-instruction-set-gives-the-same-integrals",
                    test_variants);
    return g_test_run();
}
