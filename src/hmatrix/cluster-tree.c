#include "hmatrix/cluster-tree.h"

#include "hmatrix/extent.h"
#include "mesh/triangle.h"

typedef struct {
    HsVec3 centre;
    double key;
    int32_t id;
} Item;

/* Moves the `rank` smallest keys to the front. */
static void select_smallest(Item *items, int32_t count, int32_t rank)
{
    for (int32_t low = 0, high = count - 1; low < high;) {
        const double pivot = items[low + (high - low) / 2].key;
        int32_t i = low;
        int32_t j = high;
        while (i <= j) {
            while (items[i].key < pivot)
                i++;
            while (items[j].key > pivot)
                j--;
            if (i <= j) {
                const Item swapped = items[i];
                items[i++] = items[j];
                items[j--] = swapped;
            }
        }
        if (rank <= j)
            high = j;
        else if (rank >= i)
            low = i;
        else
            return;
    }
}

static HsExtent measure(const Item *items, int32_t count, const HsVec3 axes[3])
{
    HsExtent extent = HS_NO_EXTENT;
    for (int32_t i = 0; i < count; i++)
        for (int k = 0; k < 3; k++)
            hs_extent_add(&extent, k, hs_vec3_dot(items[i].centre, axes[k]));
    return extent;
}

/* The mean normal of a body under the items; shorter the more it turns. */
static HsVec3 mean_normal(const HsVec3 *normals, const Item *items, int32_t count)
{
    HsVec3 sum = {0, 0, 0};
    for (int32_t i = 0; i < count; i++)
        sum = hs_vec3_add(sum, normals[items[i].id]);
    return hs_vec3_scale(sum, 1.0 / count);
}

/* Turns the chart to face as the items do, as little as it can from the parent's so that the
 * rectangles nest. A cluster that wraps round the surface keeps the parent's axes. `normals` is
 * NULL on the sphere. */
static void orient(HsChart *chart, const HsVec3 *normals, const Item *items, int32_t count)
{
    const HsVec3 axes[3] = {chart->u, chart->v, chart->w};
    const HsExtent extent = measure(items, count, axes);
    const HsVec3 middle =
        normals ? mean_normal(normals, items, count) : hs_extent_middle(&extent, axes);
    if (hs_vec3_norm(middle) < (normals ? 0.65 : 0.75))
        return;
    chart->w = hs_vec3_normalize(middle);
    const HsVec3 lead = fabs(hs_vec3_dot(axes[0], chart->w)) < 0.9 ? axes[0] : axes[1];
    chart->v = hs_vec3_normalize(hs_vec3_cross(chart->w, lead));
    chart->u = hs_vec3_cross(chart->v, chart->w);
}

/* Of the first triangle of each function. */
static HsVec3 *find_normals(const HsSupports *supports)
{
    HsVec3 *normals = g_new(HsVec3, supports->n);
    for (int32_t i = 0; i < supports->n; i++) {
        HsVec3 corners[3];
        hs_mesh_carried_corners(supports->mesh, supports->triangles[supports->start[i]], corners);
        normals[i] = hs_vec3_normalize(hs_triangle_flat_normal(corners));
    }
    return normals;
}

/* Cuts across the longest side, at the median unless that is far from the middle, and always
 * after a whole number of leaves. Returns the size of the first part. */
static int32_t split(const HsChart *chart, Item *items, int32_t count, int leaf_size)
{
    const HsVec3 axes[3] = {chart->u, chart->v, chart->w};
    const HsExtent extent = measure(items, count, axes);
    int axis = 0;
    for (int k = 1; k < 3; k++)
        if (extent.high[k] - extent.low[k] > 1.0001 * (extent.high[axis] - extent.low[axis]))
            axis = k;

    const double width = extent.high[axis] - extent.low[axis];
    int32_t fewest = 0;
    int32_t most = 0;
    for (int32_t i = 0; i < count; i++) {
        const double along = hs_vec3_dot(items[i].centre, axes[axis]) - extent.low[axis];
        fewest += along < 0.38 * width;
        most += along < 0.62 * width;
        /* The slight tilt keeps a row of equal keys from being dealt out at random. */
        items[i].key = along + 1e-6 * hs_vec3_dot(items[i].centre, axes[axis ? 0 : 1]);
    }
    const int32_t wanted = (CLAMP(count / 2, fewest, most) + leaf_size / 2) / leaf_size;
    const int32_t first = CLAMP(wanted, 1, (count - 1) / leaf_size) * leaf_size;
    select_smallest(items, count, first);
    return first;
}

/* Goes on cutting inside a leaf, so that neighbouring positions are neighbours on the sphere. */
static void arrange(const HsChart *chart, Item *items, int32_t count)
{
    const int run = 2;
    if (count <= run)
        return;
    const int32_t first = split(chart, items, count, run);
    arrange(chart, items, first);
    arrange(chart, items + first, count - first);
}

static bool grow(HsClusterTree *tree, const HsVec3 *normals, Item *items,
                 const HsProgress *progress)
{
    tree->clusters[0] = (HsCluster){
        .count = tree->n,
        .parent = -1,
        .chart = {.u = {1, 0, 0}, .v = {0, 1, 0}, .w = {0, 0, 1}, .is_box = normals != NULL}};
    tree->n_clusters = 1;
    for (HsClusterId begin = 0; begin < tree->n_clusters;) {
        const HsClusterId end = tree->n_clusters;
        tree->level_start[tree->n_levels++] = begin;
        for (HsClusterId c = begin; c < end; c++) {
            HsCluster *cluster = &tree->clusters[c];
            if (cluster->count > tree->leaf_size) {
                cluster->child = tree->n_clusters;
                tree->n_clusters += 2;
            } else {
                tree->leaves[cluster->first / tree->leaf_size] = c;
            }
        }
#pragma omp parallel for schedule(guided) if (tree->n > 2000)
        for (HsClusterId c = begin; c < end; c++) {
            HsCluster *cluster = &tree->clusters[c];
            Item *own = items + cluster->first;
            orient(&cluster->chart, normals, own, cluster->count);
            if (!cluster->child) {
                arrange(&cluster->chart, own, cluster->count);
                continue;
            }
            const int32_t first = split(&cluster->chart, own, cluster->count, tree->leaf_size);
            HsCluster *children = &tree->clusters[cluster->child];
            children[0] = (HsCluster){
                .first = cluster->first, .count = first, .parent = c, .chart = cluster->chart};
            children[1] = children[0];
            children[1].first += first;
            children[1].count = cluster->count - first;
        }
        if (!hs_progress_check(progress, NULL))
            return false;
        begin = end;
    }
    tree->level_start[tree->n_levels] = tree->n_clusters;
    return true;
}

HsClusterTree *hs_cluster_tree_new(const HsSupports *supports, int leaf_size,
                                   const HsProgress *progress, GError **error)
{
    const int32_t n = supports->n;
    g_assert(n > 0 && leaf_size > 0);
    HsClusterTree *tree = g_new0(HsClusterTree, 1);
    tree->n = n;
    tree->leaf_size = leaf_size;
    tree->n_leaves = (n - 1) / leaf_size + 1;
    tree->indices = g_new(int32_t, n);
    tree->positions = g_new(int32_t, n);
    tree->clusters = g_new(HsCluster, 2 * (size_t)tree->n_leaves);
    tree->level_start = g_new(HsClusterId, tree->n_leaves + 1);
    tree->leaves = g_new(HsClusterId, tree->n_leaves);

    g_autofree Item *items = g_new(Item, n);
    for (int32_t i = 0; i < n; i++)
        items[i] = (Item){.centre = supports->centres[i], .id = i};
    g_autofree HsVec3 *normals = supports->mesh->body ? find_normals(supports) : NULL;
    if (grow(tree, normals, items, progress)) {
        for (int32_t position = 0; position < n; position++) {
            tree->indices[position] = items[position].id;
            tree->positions[items[position].id] = position;
        }
    }
    if (!hs_progress_check(progress, error))
        g_clear_pointer(&tree, hs_cluster_tree_free);
    return tree;
}

void hs_cluster_tree_free(HsClusterTree *tree)
{
    if (!tree)
        return;
    g_free(tree->indices);
    g_free(tree->positions);
    g_free(tree->radii);
    g_free(tree->clusters);
    g_free(tree->level_start);
    g_free(tree->leaves);
    g_free(tree->triangle_start);
    g_free(tree->triangles);
    g_free(tree);
}
