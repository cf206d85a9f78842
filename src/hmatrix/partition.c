#include "hmatrix/partition.h"

#include "base/group.h"

typedef struct {
    int32_t row, column;
} Block;

typedef struct {
    const HsClusterTree *tree;
    HsAdmissibility admissibility;
    GArray *near, *far;
} Search;

static void add_block(GArray *list, int32_t a, int32_t b)
{
    const Block block = {MIN(a, b), MAX(a, b)};
    g_array_append_val(list, block);
}

static double width(const HsCluster *cluster)
{
    return cluster->has_chart ? hs_cluster_width(cluster) : cluster->count;
}

static bool is_admissible(const HsCluster *a, const HsCluster *b, HsAdmissibility admissibility)
{
    if (!a->has_chart || !b->has_chart)
        return false;
    const double gap = hs_cluster_gap(a, b);
    return gap >= admissibility.of_width * MAX(width(a), width(b)) &&
           gap >= admissibility.of_radius * MAX(a->max_radius, b->max_radius);
}

static void search_pair(Search *search, HsClusterId i, HsClusterId j)
{
    const HsCluster *a = &search->tree->clusters[i];
    const HsCluster *b = &search->tree->clusters[j];
    if (i != j && is_admissible(a, b, search->admissibility)) {
        add_block(search->far, i, j);
    } else if (!a->child && !b->child) {
        const int size = search->tree->leaf_size;
        add_block(search->near, a->first / size, b->first / size);
    } else if (i == j) {
        search_pair(search, a->child, a->child);
        search_pair(search, a->child, a->child + 1);
        search_pair(search, a->child + 1, a->child + 1);
    } else if (a->child && (!b->child || width(a) >= width(b))) {
        search_pair(search, a->child, j);
        search_pair(search, a->child + 1, j);
    } else {
        search_pair(search, i, b->child);
        search_pair(search, i, b->child + 1);
    }
}

/* Two stable counting sorts: by column, and then by row. */
static void index_blocks(HsBlockList *blocks, const GArray *list, int32_t n)
{
    blocks->n = (int32_t)list->len;
    blocks->rows = g_new(int32_t, blocks->n);
    blocks->columns = g_new(int32_t, blocks->n);
    g_autofree int32_t *keys = g_new(int32_t, blocks->n);
    for (int32_t k = 0; k < blocks->n; k++)
        keys[k] = g_array_index(list, Block, k).column;
    g_autofree int32_t *unused = NULL;
    g_autofree int32_t *by_column = hs_group(blocks->n, keys, n, &unused);
    for (int32_t k = 0; k < blocks->n; k++)
        keys[k] = g_array_index(list, Block, by_column[k]).row;
    g_autofree int32_t *order = hs_group(blocks->n, keys, n, &blocks->row_start);

    for (int32_t k = 0; k < blocks->n; k++) {
        const Block block = g_array_index(list, Block, by_column[order[k]]);
        blocks->rows[k] = block.row;
        blocks->columns[k] = block.column;
        /* Diagonal blocks go under a key of their own. */
        keys[k] = block.row == block.column ? n : block.column;
    }
    blocks->by_column = hs_group(blocks->n, keys, n + 1, &blocks->column_start);
}

bool hs_partition_init(HsPartition *partition, const HsSupports *supports, int leaf_size,
                       HsAdmissibility admissibility, const HsProgress *progress, GError **error)
{
    partition->admissibility = admissibility;
    partition->tree = hs_cluster_tree_new(supports, leaf_size, progress, error);
    if (partition->tree)
        hs_cluster_tree_enclose(partition->tree, supports, progress);
    if (!partition->tree || !hs_progress_check(progress, error))
        return false;
    g_autoptr(GArray) near = g_array_new(FALSE, FALSE, sizeof(Block));
    g_autoptr(GArray) far = g_array_new(FALSE, FALSE, sizeof(Block));
    search_pair(&(Search){partition->tree, admissibility, near, far}, 0, 0);
    index_blocks(&partition->near, near, partition->tree->n_leaves);
    index_blocks(&partition->far, far, partition->tree->n_clusters);
    return true;
}

void hs_partition_clear(HsPartition *partition)
{
    for (int far = 0; far < 2; far++) {
        const HsBlockList *blocks = far ? &partition->far : &partition->near;
        g_free(blocks->rows);
        g_free(blocks->columns);
        g_free(blocks->row_start);
        g_free(blocks->column_start);
        g_free(blocks->by_column);
    }
    hs_cluster_tree_free(partition->tree);
    *partition = (HsPartition){0};
}

int32_t hs_block_list_find(const HsBlockList *blocks, int32_t row, int32_t column)
{
    int32_t low = blocks->row_start[row];
    int32_t high = blocks->row_start[row + 1];
    while (low < high) {
        const int32_t middle = low + (high - low) / 2;
        if (blocks->columns[middle] == column)
            return middle;
        if (blocks->columns[middle] < column)
            low = middle + 1;
        else
            high = middle;
    }
    return -1;
}

void hs_block_list_collect(const HsBlockList *blocks, int32_t i, size_t size, const size_t *offsets,
                           const double *parts, double *values)
{
    for (int32_t k = blocks->column_start[i]; k < blocks->column_start[i + 1]; k++) {
        const size_t block = blocks->by_column[k];
        hs_add_scaled(size, 1, parts + (offsets ? offsets[block] : block * size), values);
    }
}
