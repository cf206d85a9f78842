#include "hmatrix/hmatrix.h"

bool hs_hmatrix_init(HsHMatrix *matrix, const HsSupports *supports, int leaf_size,
                     HsAdmissibility admissibility, const HsProgress *progress, GError **error)
{
    if (!hs_partition_init(&matrix->partition, supports, leaf_size, admissibility, progress, error))
        return false;
    matrix->in = hs_doubles_new(hs_cluster_tree_length(matrix->partition.tree));
    matrix->out = hs_doubles_new(hs_cluster_tree_length(matrix->partition.tree));
    return hs_near_field_init(&matrix->near, &matrix->partition, error);
}

void hs_hmatrix_clear(HsHMatrix *matrix)
{
    hs_near_field_clear(&matrix->near);
    hs_far_field_free(matrix->far);
    hs_partition_clear(&matrix->partition);
    g_aligned_free(matrix->bases);
    g_aligned_free(matrix->in);
    g_aligned_free(matrix->out);
}

void hs_hmatrix_set_far_field(HsHMatrix *matrix, HsKernel kernel, int order, double growth,
                              HsChargesFunc charges_of, const void *data,
                              const HsProgress *progress)
{
    if (matrix->partition.far.n == 0)
        return;
    matrix->far = hs_far_field_new(&matrix->partition, kernel, order, growth);
    const HsClusterTree *tree = matrix->partition.tree;
    const size_t stride = HS_PADDED(order * order);
    matrix->basis_size = stride * tree->leaf_size;
    matrix->bases = g_aligned_alloc(matrix->basis_size * tree->n_leaves, sizeof(double), 64);

#pragma omp parallel
    {
        g_auto(HsCloud) charges = {0};
#pragma omp for schedule(dynamic, 4)
        for (HsLeafId leaf = 0; leaf < tree->n_leaves; leaf++) {
            const HsCluster *cluster = hs_cluster_tree_leaf(tree, leaf);
            if (!cluster->has_chart ||
                !hs_progress_tick(progress, "Expanding", leaf, tree->n_leaves))
                continue;
            double *bases = matrix->bases + leaf * matrix->basis_size;
            memset(bases, 0, sizeof(double) * matrix->basis_size);
            for (int32_t i = 0; i < cluster->count; i++) {
                charges.n = 0;
                charges_of(data, tree->indices[cluster->first + i], &charges);
                hs_cloud_pad(&charges);
                hs_chart_anterpolate[hs_isa](&cluster->chart, order, &charges, bases + i * stride);
            }
        }
    }
}

static void add_far_field(HsHMatrix *matrix, const HsProgress *progress)
{
    const HsClusterTree *tree = matrix->partition.tree;
    const size_t size = tree->leaf_size;
#pragma omp parallel for schedule(static)
    for (HsLeafId leaf = 0; leaf < tree->n_leaves; leaf++) {
        const HsCloud nodes = hs_far_field_nodes(matrix->far, tree->leaves[leaf]);
        memset(nodes.w, 0, sizeof(double) * nodes.n);
        hs_block_multiply[hs_isa](nodes.n, (int)size, matrix->bases + leaf * matrix->basis_size,
                                  matrix->in + leaf * size, nodes.w, NULL, NULL);
    }
    hs_far_field_evaluate(matrix->far, progress);
#pragma omp parallel for schedule(static)
    for (HsLeafId leaf = 0; leaf < tree->n_leaves; leaf++) {
        const HsClusterId c = tree->leaves[leaf];
        double *tested = matrix->in + leaf * size;
        hs_block_multiply[hs_isa](hs_far_field_nodes(matrix->far, c).n, (int)size,
                                  matrix->bases + leaf * matrix->basis_size, NULL, NULL,
                                  matrix->far->field + matrix->far->offsets[c], tested);
        for (size_t i = 0; i < size; i++)
            matrix->out[leaf * size + i] += tested[i];
    }
}

void hs_hmatrix_apply(HsHMatrix *matrix, const double *x, double *y, const HsProgress *progress)
{
    const HsClusterTree *tree = matrix->partition.tree;
    for (int32_t position = 0; position < tree->n; position++)
        matrix->in[position] = x[tree->indices[position]];
    hs_near_field_apply(&matrix->near, matrix->in, matrix->out);
    if (matrix->far && hs_progress_check(progress, NULL))
        add_far_field(matrix, progress);
    for (int32_t position = 0; position < tree->n; position++)
        y[tree->indices[position]] = matrix->out[position];
}

void hs_hmatrix_column(const HsHMatrix *matrix, int32_t j, double *column)
{
    g_assert(matrix->partition.far.n == 0);
    const HsClusterTree *tree = matrix->partition.tree;
    const int size = tree->leaf_size;
    for (int32_t first = 0; first < tree->n; first += size) {
        /* Below the diagonal it is a row of the transposed block. */
        const int step = first <= tree->positions[j] ? 1 : size;
        const double *entries = hs_near_field_entry(&matrix->near, first, tree->positions[j]);
        for (int k = 0; k < MIN(size, tree->n - first); k++)
            column[tree->indices[first + k]] = entries[k * step];
    }
}
