/* A matrix that is not W's: a unit charge at the centre of each triangle, and a kernel of its own.
 * The expected values are the plain double sums. */
#include "hmatrix/hmatrix.h"
#include "support/meshes.h"

static double kernel_at(HsVec3 x, HsVec3 y)
{
    return exp(hs_vec3_dot(x, y)) * (2 + x.z * y.z);
}

static void couple(const void *data, const HsCloud *a, const HsCloud *b, double *a_field,
                   double *b_field)
{
    memset(b_field, 0, b->n * sizeof *b_field);
    for (int i = 0; i < a->n; i++) {
        for (int j = 0; j < b->n; j++) {
            const double value = kernel_at(hs_cloud_point(a, i), hs_cloud_point(b, j));
            a_field[i] += value * b->w[j];
            b_field[j] += value * a->w[i];
        }
    }
}

static void unit_charges(const void *centres, const HsHMatrix *matrix, HsLeafId leaf, double *bases)
{
    const HsClusterId c = matrix->partition.tree->leaves[leaf];
    const HsCluster *cluster = &matrix->partition.tree->clusters[c];
    for (int i = 0; i < cluster->count; i++) {
        g_auto(HsCloud) charge = {0};
        hs_cloud_push(&charge, ((const HsVec3 *)centres)[matrix->functions[cluster->first + i]], 1);
        hs_cloud_pad(&charge);
        hs_chart_anterpolate[hs_isa](&cluster->chart, matrix->far->orders[c], 1, &charge,
                                     bases + i * hs_far_field_nodes(matrix->far, c).n);
    }
}

static void fill_near(HsHMatrix *matrix, const HsVec3 *centres)
{
    const HsClusterTree *tree = matrix->partition.tree;
    const HsBlockList *blocks = &matrix->partition.near;
    const int size = tree->leaf_size;
    for (int32_t block = 0; block < blocks->n; block++) {
        for (int k = 0; k < size * size; k++) {
            const int32_t i = blocks->rows[block] * size + k % size;
            const int32_t j = blocks->columns[block] * size + k / size;
            hs_near_field_single_block(&matrix->near, block)[k] =
                MAX(i, j) < tree->n
                    ? (float)kernel_at(centres[tree->indices[i]], centres[tree->indices[j]])
                    : 0;
        }
    }
}

/* A pair that the partition missed or held twice would show as 1e-4 of a row's sum. */
static void test_product(void)
{
    g_autoptr(HsMesh) even = hs_test_mesh_irregular(500, 1);
    g_autoptr(HsMesh) mesh = hs_test_mesh_graded(even, hs_vec3_from_lon_lat(30, 40), 10);
    g_auto(HsSupports) supports = {0};
    hs_supports_init_triangles(&supports, mesh);
    HsHMatrix matrix = {0};
    g_assert_true(hs_hmatrix_init(&matrix, &supports, 16, (HsAdmissibility){1, 1.5}, NULL, NULL));
    g_assert_cmpint(matrix.partition.far.n, >, 0);
    fill_near(&matrix, supports.centres);
    hs_hmatrix_set_far_field(&matrix, (HsKernel){couple, NULL, 1}, 8, 4, unit_charges,
                             supports.centres, NULL);

    g_autofree double *x = g_new(double, supports.n);
    g_autofree double *y = g_new(double, supports.n);
    for (int32_t i = 0; i < supports.n; i++)
        x[i] = 2 + sin(i);
    hs_hmatrix_apply(&matrix, x, y, NULL);
    for (int32_t i = 0; i < supports.n; i++) {
        double expected = 0;
        for (int32_t j = 0; j < supports.n; j++)
            expected += kernel_at(supports.centres[i], supports.centres[j]) * x[j];
        g_assert_cmpfloat(fabs(y[i] / expected - 1), <, 1e-6);
    }
    hs_hmatrix_clear(&matrix);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/hmatrix/multiplies-like-the-plain-sum-for-any-kernel", test_product);
    return g_test_run();
}
