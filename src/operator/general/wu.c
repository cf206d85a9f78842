/* W u at points in any degree: the single layer of layer.h, with a far field. */
#include "operator/general/general.h"
#include "operator/general/layer.h"
#include "operator/kernels.h"

/* Of each triangle's part for a rough spline; on a smooth one the error is far smaller. */
#define LAYER_TOLERANCE 3e-6

static const HsAdmissibility ADMISSIBILITY = {1.3, 2.5};

static void leaf_charges(const void *data, HsLeafId leaf, HsCloud *charges)
{
    const HsWu *wu = data;
    const HsClusterTree *tree = wu->partition.tree;
    const HsCluster *cluster = hs_cluster_tree_leaf(tree, leaf);
    const double distance = fmax(ADMISSIBILITY.of_radius * cluster->max_radius,
                                 ADMISSIBILITY.of_width * hs_cluster_width(cluster));
    for (int32_t k = tree->triangle_start[leaf]; k < tree->triangle_start[leaf + 1]; k++)
        hs_layer_charges(wu->sources, tree->triangles[k], distance, charges);
}

bool hs_general_wu_init(HsWu *wu, const double *spline, const HsProgress *progress, GError **error)
{
    /* The residual is about h^d times W u, so the accuracy rises with the degree. */
    const int order = MIN(6 + 2 * wu->space->degree, HS_MAX_ORDER);
    const HsKernel kernel = {HS_SIMD(hs_couple_coulomb), NULL};
    if (!hs_sphere_wu_init(wu, spline, ADMISSIBILITY, kernel, order, progress, error))
        return false;
    wu->sources = hs_layer_new(wu->space, spline, LAYER_TOLERANCE);
    hs_far_field_expand(wu->far, leaf_charges, wu, progress);
    hs_far_field_evaluate(wu->far, progress);
    return true;
}

void hs_general_wu_free(void *sources)
{
    hs_layer_free(sources);
}

void hs_general_wu_values(const HsWu *wu, HsTriangleId triangle, size_t n, const HsVec3 *points,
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
