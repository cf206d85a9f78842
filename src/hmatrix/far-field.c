#include "hmatrix/far-field.h"

/* Errors along a surface average out in an integral. Those across it do not, so that axis of a box
 * counts this much more. */
#define ACROSS 2

/* The factor by which each node along an axis divides the error, as its logarithm. */
static double convergence_rate(double half, double gap)
{
    return asinh(gap / half);
}

/* A box has `order` along its longest axis, and along the others what is as accurate. */
static HsOrders orders_of(const HsCluster *cluster, int order, HsAdmissibility admissibility)
{
    if (!cluster->chart.is_box)
        return (HsOrders){order, order, 1};
    const double width = hs_cluster_width(cluster), gap = admissibility.of_width * width;
    uint8_t n[3];
    for (int k = 0; k < 3; k++) {
        const double share =
            convergence_rate(width, gap) / convergence_rate(cluster->chart.half[k], gap);
        n[k] = (uint8_t)CLAMP(ceil(order * share * (k == 2 ? ACROSS : 1) - 0.25), 1, order);
    }
    return (HsOrders){n[0], n[1], n[2]};
}

static void choose_orders(HsFarField *far, HsAdmissibility admissibility, int order, double growth)
{
    const HsClusterTree *tree = far->tree;
    for (HsClusterId c = 0; c < tree->n_clusters; c++) {
        const HsCluster *cluster = &tree->clusters[c];
        const bool coupled = hs_block_list_n_neighbours(far->blocks, c) > 0 ||
                             (c > 0 && far->orders[cluster->parent].u);
        if (coupled || (cluster->has_chart && !cluster->child)) {
            const double leaves = MAX((double)cluster->count / tree->leaf_size, 1);
            const int more = (int)(log(leaves) / log(growth) + 1e-9);
            far->orders[c] = orders_of(cluster, MIN(order + more, HS_MAX_ORDER), admissibility);
        }
        far->offsets[c + 1] = far->offsets[c] + HS_PADDED(hs_orders_count(far->orders[c]));
    }
}

static double node_along(int order, int k)
{
    return hs_chebyshev(HS_CHEBYSHEV_ZEROS, order)->nodes[k % order];
}

static void map_nodes(HsFarField *far, HsClusterId c)
{
    const HsOrders orders = far->orders[c];
    HsCloud nodes = hs_far_field_nodes(far, c);
    for (int k = 0; k < nodes.n; k++) {
        const HsVec3 node =
            hs_chart_point(&far->tree->clusters[c].chart, node_along(orders.u, k / orders.v),
                           node_along(orders.v, k), node_along(orders.w, k / orders.v / orders.u));
        hs_cloud_set(&nodes, k, node, 0);
    }
}

/* Of the moments, or the field, of a cluster. */
static size_t length_of(const HsFarField *far, HsClusterId c)
{
    return far->kernel.rows * (far->offsets[c + 1] - far->offsets[c]);
}

HsFarField *hs_far_field_new(const HsPartition *partition, HsKernel kernel, int order,
                             double growth)
{
    g_assert(order >= 1 && order <= HS_MAX_ORDER && growth > 1 && kernel.rows > 0);
    HsFarField *far = g_new0(HsFarField, 1);
    const HsClusterTree *tree = far->tree = partition->tree;
    const HsBlockList *blocks = far->blocks = &partition->far;
    far->kernel = kernel;
    far->orders = g_new0(HsOrders, tree->n_clusters);
    far->offsets = g_new0(size_t, tree->n_clusters + 1);
    choose_orders(far, partition->admissibility, order, growth);

    const size_t n_nodes = far->offsets[tree->n_clusters];
    hs_cloud_reserve(&far->nodes, (int)n_nodes + 1);
    far->moments = hs_doubles_new(kernel.rows * n_nodes);
    far->field = hs_doubles_new(kernel.rows * n_nodes);
#pragma omp parallel for schedule(dynamic, 32)
    for (HsClusterId c = 0; c < tree->n_clusters; c++)
        map_nodes(far, c);

    far->block_offsets = g_new0(size_t, blocks->n + 1);
    for (int32_t k = 0; k < blocks->n; k++)
        far->block_offsets[k + 1] = far->block_offsets[k] + length_of(far, blocks->columns[k]);
    far->block_fields = hs_memory_in_huge_pages(far->block_offsets[blocks->n] * sizeof(double));
    return far;
}

void hs_far_field_free(HsFarField *far)
{
    if (!far)
        return;
    g_free(far->orders);
    g_free(far->offsets);
    hs_cloud_clear(&far->nodes);
    g_aligned_free(far->moments);
    g_aligned_free(far->field);
    g_free(far->block_offsets);
    g_aligned_free(far->block_fields);
    g_free(far);
}

void hs_far_field_set_charges(HsFarField *far, HsLeafId leaf, const HsCloud *charges)
{
    const HsClusterId c = far->tree->leaves[leaf];
    const HsCloud nodes = hs_far_field_nodes(far, c);
    memset(nodes.w, 0, sizeof(double) * length_of(far, c));
    if (nodes.n > 0)
        hs_chart_anterpolate[hs_isa](&far->tree->clusters[c].chart, far->orders[c],
                                     far->kernel.rows, charges, nodes.w);
}

void hs_far_field_expand(HsFarField *far, HsChargesFunc charges_of, const void *data,
                         const HsProgress *progress)
{
    const HsClusterTree *tree = far->tree;
#pragma omp parallel
    {
        g_auto(HsCloud) charges = {0};
#pragma omp for schedule(dynamic, 8)
        for (HsLeafId leaf = 0; leaf < tree->n_leaves; leaf++) {
            if (!far->orders[tree->leaves[leaf]].u ||
                !hs_progress_tick(progress, "Expanding", leaf, tree->n_leaves))
                continue;
            charges.n = 0;
            charges_of(data, leaf, &charges);
            hs_cloud_pad(&charges);
            hs_far_field_set_charges(far, leaf, &charges);
        }
    }
}

static void pass_up(HsFarField *far, HsClusterId c)
{
    const HsCluster *cluster = &far->tree->clusters[c];
    if (!cluster->child || !far->orders[c].u)
        return;
    const HsCloud nodes = hs_far_field_nodes(far, c);
    memset(nodes.w, 0, sizeof(double) * length_of(far, c));
    for (int k = 0; k < 2; k++) {
        const HsCloud child = hs_far_field_nodes(far, cluster->child + k);
        hs_chart_anterpolate[hs_isa](&cluster->chart, far->orders[c], far->kernel.rows, &child,
                                     nodes.w);
    }
}

static void couple_row(HsFarField *far, HsClusterId c)
{
    const HsCloud nodes = hs_far_field_nodes(far, c);
    double *field = hs_far_field_values(far, c);
    memset(field, 0, sizeof(double) * length_of(far, c));
    for (int32_t k = far->blocks->row_start[c]; k < far->blocks->row_start[c + 1]; k++) {
        const HsCloud other = hs_far_field_nodes(far, far->blocks->columns[k]);
        far->kernel.couple(far->kernel.data, &nodes, &other, field,
                           far->block_fields + far->block_offsets[k]);
    }
}

static void pass_down(HsFarField *far, HsClusterId c)
{
    const HsCloud nodes = hs_far_field_nodes(far, c);
    double *field = hs_far_field_values(far, c);
    hs_block_list_collect(far->blocks, c, length_of(far, c), far->block_offsets, far->block_fields,
                          field);
    const HsClusterId parent = far->tree->clusters[c].parent;
    if (parent >= 0 && far->orders[parent].u)
        hs_chart_interpolate[hs_isa](&far->tree->clusters[parent].chart, far->orders[parent],
                                     far->kernel.rows, hs_far_field_values(far, parent), &nodes,
                                     field);
}

void hs_far_field_gather(HsFarField *far)
{
    const HsClusterTree *tree = far->tree;
#pragma omp parallel
    for (int level = tree->n_levels - 1; level >= 0; level--) {
#pragma omp for schedule(static)
        for (HsClusterId c = tree->level_start[level]; c < tree->level_start[level + 1]; c++)
            pass_up(far, c);
    }
}

void hs_far_field_evaluate(HsFarField *far, const HsProgress *progress)
{
    const HsClusterTree *tree = far->tree;
    if (far->blocks->n == 0)
        return;
    hs_far_field_gather(far);
#pragma omp parallel
    {
#pragma omp for schedule(dynamic, 2)
        for (HsClusterId c = 0; c < tree->n_clusters; c++)
            if (hs_progress_check(progress, NULL))
                couple_row(far, c);
        for (int level = 0; level < tree->n_levels; level++) {
#pragma omp for schedule(static)
            for (HsClusterId c = tree->level_start[level]; c < tree->level_start[level + 1]; c++)
                if (hs_progress_check(progress, NULL))
                    pass_down(far, c);
        }
    }
}

void hs_far_field_interpolate(const HsFarField *far, HsLeafId leaf, const HsCloud *points,
                              double *field)
{
    const HsClusterId c = far->tree->leaves[leaf];
    if (far->orders[c].u)
        hs_chart_interpolate[hs_isa](&far->tree->clusters[c].chart, far->orders[c],
                                     far->kernel.rows, hs_far_field_values(far, c), points, field);
}
