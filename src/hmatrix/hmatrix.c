#include "hmatrix/hmatrix.h"

#include "base/group.h"

/* Given the starts and the function of each slot. */
static bool finish_slots(HsHMatrix *matrix, GError **error)
{
    const int32_t n_leaves = matrix->partition.tree->n_leaves, n_slots = matrix->starts[n_leaves];
    matrix->slots = hs_group(n_slots, matrix->functions, matrix->n + 1, &matrix->slot_start);
    matrix->leaves = g_new(HsLeafId, n_slots);
    for (HsLeafId leaf = 0; leaf < n_leaves; leaf++)
        for (int32_t slot = matrix->starts[leaf]; slot < matrix->starts[leaf + 1]; slot++)
            matrix->leaves[slot] = leaf;
    matrix->in = hs_doubles_new(n_slots);
    matrix->out = hs_doubles_new(n_slots);
    return hs_near_field_init(&matrix->near, &matrix->partition, matrix->starts,
                              !matrix->by_triangles, error);
}

bool hs_hmatrix_init(HsHMatrix *matrix, const HsSupports *supports, int leaf_size,
                     HsAdmissibility admissibility, const HsProgress *progress, GError **error)
{
    g_assert(leaf_size % HS_PAD == 0);
    if (!hs_partition_init(&matrix->partition, supports, leaf_size, admissibility, progress, error))
        return false;
    const HsClusterTree *tree = matrix->partition.tree;
    matrix->n = tree->n;
    matrix->starts = g_new(int32_t, tree->n_leaves + 1);
    for (HsLeafId leaf = 0; leaf <= tree->n_leaves; leaf++)
        matrix->starts[leaf] = leaf * leaf_size;
    matrix->functions = g_new(int32_t, hs_cluster_tree_length(tree));
    for (int32_t slot = 0; slot < tree->n_leaves * leaf_size; slot++)
        matrix->functions[slot] = slot < tree->n ? tree->indices[slot] : tree->n;
    return finish_slots(matrix, error);
}

bool hs_hmatrix_init_by_triangles(HsHMatrix *matrix, const HsSupports *triangles, int count,
                                  int32_t *indices, int32_t n, int leaf_size,
                                  HsAdmissibility admissibility, const HsProgress *progress,
                                  GError **error)
{
    if (!hs_partition_init(&matrix->partition, triangles, leaf_size, admissibility, progress,
                           error))
        return false;
    const HsClusterTree *tree = matrix->partition.tree;
    matrix->by_triangles = true;
    matrix->n = n;
    matrix->starts = g_new0(int32_t, tree->n_leaves + 1);
    matrix->functions = g_new(int32_t, (size_t)count * tree->n + (size_t)HS_PAD * tree->n_leaves);
    g_autofree int32_t *past_latest = g_new0(int32_t, n); /* each function's latest slot, plus 1 */
    int32_t next = 0;
    for (HsLeafId leaf = 0; leaf < tree->n_leaves; leaf++) {
        for (int32_t k = tree->triangle_start[leaf]; k < tree->triangle_start[leaf + 1]; k++) {
            int32_t *own = indices + (size_t)count * tree->triangles[k];
            for (int a = 0; a < count; a++) {
                if (past_latest[own[a]] <= matrix->starts[leaf]) {
                    matrix->functions[next++] = own[a];
                    past_latest[own[a]] = next;
                }
                own[a] = past_latest[own[a]] - 1 - matrix->starts[leaf];
            }
        }
        while (next % HS_PAD)
            matrix->functions[next++] = n;
        matrix->starts[leaf + 1] = next;
    }
    return finish_slots(matrix, error);
}

void hs_hmatrix_clear(HsHMatrix *matrix)
{
    hs_near_field_clear(&matrix->near);
    hs_far_field_free(matrix->far);
    hs_partition_clear(&matrix->partition);
    g_free(matrix->starts);
    g_free(matrix->functions);
    g_free(matrix->leaves);
    g_free(matrix->slot_start);
    g_free(matrix->slots);
    g_free(matrix->basis_offsets);
    hs_entries_clear(&matrix->bases);
    g_free(matrix->diagonal);
    g_aligned_free(matrix->in);
    g_aligned_free(matrix->out);
}

/* The moments of one slot of a leaf. */
static int count_moments(const HsHMatrix *matrix, HsLeafId leaf)
{
    const HsFarField *far = matrix->far;
    return far->kernel.rows * hs_far_field_nodes(far, far->tree->leaves[leaf]).n;
}

void hs_hmatrix_set_far_field(HsHMatrix *matrix, HsKernel kernel, int order, double growth,
                              HsBasesFunc bases_of, const void *data, const HsProgress *progress)
{
    if (matrix->partition.far.n == 0)
        return;
    matrix->far = hs_far_field_new(&matrix->partition, kernel, order, growth);
    const int32_t n_leaves = matrix->partition.tree->n_leaves;
    size_t *offsets = matrix->basis_offsets = g_new0(size_t, n_leaves + 1);
    for (HsLeafId leaf = 0; leaf < n_leaves; leaf++)
        offsets[leaf + 1] = offsets[leaf] + (size_t)count_moments(matrix, leaf) *
                                                hs_near_field_slots(&matrix->near, leaf);
    matrix->bases = hs_entries_new(offsets[n_leaves], !matrix->by_triangles);

#pragma omp parallel for schedule(dynamic, 4)
    for (HsLeafId leaf = 0; leaf < n_leaves; leaf++) {
        const size_t size = offsets[leaf + 1] - offsets[leaf];
        if (size == 0 || !hs_progress_tick(progress, "Expanding", leaf, n_leaves))
            continue;
        g_autofree double *bases = g_new0(double, size);
        bases_of(data, matrix, leaf, bases);
        hs_entries_set(matrix->bases, offsets[leaf], size, bases);
    }
}

static void add_far_field(HsHMatrix *matrix, const HsProgress *progress)
{
    const HsClusterTree *tree = matrix->partition.tree;
#pragma omp parallel for schedule(static)
    for (HsLeafId leaf = 0; leaf < tree->n_leaves; leaf++) {
        double *moments = hs_far_field_nodes(matrix->far, tree->leaves[leaf]).w;
        memset(moments, 0, sizeof(double) * count_moments(matrix, leaf));
        hs_entries_multiply[hs_isa](matrix->bases, matrix->basis_offsets[leaf],
                                    count_moments(matrix, leaf),
                                    hs_near_field_slots(&matrix->near, leaf),
                                    matrix->in + matrix->starts[leaf], moments, NULL, NULL);
    }
    hs_far_field_evaluate(matrix->far, progress);
#pragma omp parallel for schedule(static)
    for (HsLeafId leaf = 0; leaf < tree->n_leaves; leaf++) {
        const int size = hs_near_field_slots(&matrix->near, leaf);
        double *tested = matrix->in + matrix->starts[leaf];
        hs_entries_multiply[hs_isa](matrix->bases, matrix->basis_offsets[leaf],
                                    count_moments(matrix, leaf), size, NULL, NULL,
                                    hs_far_field_values(matrix->far, tree->leaves[leaf]), tested);
        hs_add_scaled(size, 1, tested, matrix->out + matrix->starts[leaf]);
    }
}

void hs_hmatrix_apply(HsHMatrix *matrix, const double *x, double *y, const HsProgress *progress)
{
    const int32_t n_slots = matrix->starts[matrix->partition.tree->n_leaves];
    for (int32_t slot = 0; slot < n_slots; slot++)
        matrix->in[slot] = matrix->functions[slot] < matrix->n ? x[matrix->functions[slot]] : 0;
    hs_near_field_apply(&matrix->near, matrix->in, matrix->out);
    if (matrix->far && hs_progress_check(progress, NULL))
        add_far_field(matrix, progress);
    for (int32_t i = 0; i < matrix->n; i++)
        y[i] = matrix->diagonal ? matrix->diagonal[i] * x[i] : 0;
    for (int32_t slot = 0; slot < n_slots; slot++)
        if (matrix->functions[slot] < matrix->n)
            y[matrix->functions[slot]] += matrix->out[slot];
}

/* Where the entry of the first slot of a leaf and any slot lies, and in `step` how far the next
 * ones; −1 in a far block. */
static ptrdiff_t find_entries(const HsHMatrix *matrix, HsLeafId leaf, int32_t slot, int *step)
{
    const HsNearField *near = &matrix->near;
    const HsLeafId other = matrix->leaves[slot];
    const int32_t block = hs_block_list_find(near->blocks, MIN(leaf, other), MAX(leaf, other));
    const int32_t place = slot - matrix->starts[other];
    /* Below the diagonal it is a row of the transposed block. */
    *step = leaf <= other ? 1 : hs_near_field_slots(near, other);
    const int32_t first = leaf <= other ? place * hs_near_field_slots(near, leaf) : place;
    return block < 0 ? -1 : (ptrdiff_t)near->offsets[block] + first;
}

static double near_entry(const HsHMatrix *matrix, int32_t row, int32_t column)
{
    const HsLeafId leaf = matrix->leaves[row];
    int step;
    const ptrdiff_t first = find_entries(matrix, leaf, column, &step);
    return first < 0
               ? 0
               : hs_entries_at(matrix->near.entries, first + step * (row - matrix->starts[leaf]));
}

double hs_hmatrix_entry(const HsHMatrix *matrix, int32_t i, int32_t j)
{
    double sum = i == j && matrix->diagonal ? matrix->diagonal[i] : 0;
    for (int32_t a = matrix->slot_start[i]; a < matrix->slot_start[i + 1]; a++)
        for (int32_t b = matrix->slot_start[j]; b < matrix->slot_start[j + 1]; b++)
            sum += near_entry(matrix, matrix->slots[a], matrix->slots[b]);
    return sum;
}

void hs_hmatrix_column(const HsHMatrix *matrix, int32_t j, double *column)
{
    memset(column, 0, sizeof(double) * matrix->n);
    column[j] = matrix->diagonal ? matrix->diagonal[j] : 0;
    for (int32_t b = matrix->slot_start[j]; b < matrix->slot_start[j + 1]; b++) {
        for (HsLeafId leaf = 0; leaf < matrix->partition.tree->n_leaves; leaf++) {
            int step;
            const ptrdiff_t first = find_entries(matrix, leaf, matrix->slots[b], &step);
            g_assert(first >= 0);
            const int32_t *functions = matrix->functions + matrix->starts[leaf];
            for (int k = 0; k < hs_near_field_slots(&matrix->near, leaf); k++)
                if (functions[k] < matrix->n)
                    column[functions[k]] += hs_entries_at(matrix->near.entries, first + k * step);
        }
    }
}
