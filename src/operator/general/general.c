/* W on the sphere in any degree: the curl form over pairs of triangles, and W u = −V(Δu). */
#include "operator/general/layer.h"
#include "operator/general/near.h"
#include "operator/kernels.h"
#include "operator/sphere.h"

/* Of each triangle's part for a rough spline; on a smooth one the error is far smaller. */
#define LAYER_TOLERANCE 3e-6

static const HsAdmissibility WU_ADMISSIBILITY = {1.3, 2.5};

/* Set so that a relative error of 1e-7 can be reached. */
static bool assemble(HsOperator *op, const HsProgress *progress, GError **error)
{
    const HsSphereScheme scheme = {.leaf_size = 64,
                                   .admissibility = {1.3, 1.5},
                                   .order = op->space->degree == 2 ? 10 : 12,
                                   .fill_near = hs_general_fill_near};
    op->rule = hs_rule(op->space->degree + 9);
    return hs_sphere_assemble(op, &scheme, progress, error);
}

static void leaf_charges(const void *data, HsLeafId leaf, HsCloud *charges)
{
    const HsWu *wu = data;
    const HsClusterTree *tree = wu->partition.tree;
    const HsCluster *cluster = hs_cluster_tree_leaf(tree, leaf);
    const double distance = fmax(WU_ADMISSIBILITY.of_radius * cluster->max_radius,
                                 WU_ADMISSIBILITY.of_width * hs_cluster_width(cluster));
    for (int32_t k = tree->triangle_start[leaf]; k < tree->triangle_start[leaf + 1]; k++)
        hs_layer_charges(wu->sources, tree->triangles[k], distance, charges);
}

static bool wu_init(HsWu *wu, const double *spline, const HsProgress *progress, GError **error)
{
    /* The residual is about h^d times W u, so the accuracy rises with the degree. */
    const int order = MIN(6 + 2 * wu->space->degree, HS_MAX_ORDER);
    const HsKernel kernel = {hs_couple_coulomb[hs_isa], NULL, 1};
    if (!hs_sphere_wu_init(wu, spline, WU_ADMISSIBILITY, kernel, order, progress, error))
        return false;
    wu->sources = hs_layer_new(wu->space, spline, LAYER_TOLERANCE);
    wu->free_sources = (GDestroyNotify)hs_layer_free;
    hs_far_field_expand(wu->far, leaf_charges, wu, progress);
    hs_far_field_evaluate(wu->far, progress);
    return true;
}

static void wu_values(const HsWu *wu, HsTriangleId triangle, size_t n, const HsVec3 *points,
                      HsCloud *cloud, double *values)
{
    const HsClusterTree *tree = wu->partition.tree;
    const HsBlockList *near = &wu->partition.near;
    const HsLeafId leaf = tree->positions[triangle] / tree->leaf_size;
    hs_far_field_interpolate(wu->far, leaf, cloud, cloud->w);
    memcpy(values, cloud->w, n * sizeof *values);

    g_autoptr(GArray) sources = g_array_new(FALSE, FALSE, sizeof(HsTriangleId));
    for (int32_t k = 0; k < hs_block_list_n_neighbours(near, leaf); k++) {
        const int32_t *start = tree->triangle_start + hs_block_list_neighbour(near, leaf, k);
        g_array_append_vals(sources, tree->triangles + start[0], start[1] - start[0]);
    }
    hs_layer_add_near(wu->sources, sources->len, &g_array_index(sources, HsTriangleId, 0), triangle,
                      n, points, values);
}

/* The near field grows with the coefficients of a triangle. */
static HsOperatorCosts costs(int degree)
{
    return (HsOperatorCosts){.coefficients = "coefficients",
                             .fast_bytes = 4e3 + 600 * degree * degree,
                             .dense_bytes = 16,
                             .max_dense = 150 * degree * degree,
                             .tolerance = 1e-10,
                             .calls_lapack = true};
}

const HsBackend hs_backend_general = {
    .costs = costs,
    .assemble = assemble,
    .wu_init = wu_init,
    .wu_values = wu_values,
};
