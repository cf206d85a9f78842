#include "hmatrix/cluster-tree.h"

#include <stdlib.h>

/* The corners of a leaf's triangles that lie furthest in this many directions stand for it in the
 * clusters above. */
#define HULL 8

/* The kernel is singular at an imaginary distance 2 in the chart, so wider charts converge badly.
 */
#define MAX_HALF_WIDTH 0.9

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

typedef struct {
    double low[3], high[3];
} Extent;

static const Extent NO_EXTENT = {{INFINITY, INFINITY, INFINITY}, {-INFINITY, -INFINITY, -INFINITY}};

static inline void extend(Extent *extent, int axis, double value)
{
    extent->low[axis] = MIN(extent->low[axis], value);
    extent->high[axis] = MAX(extent->high[axis], value);
}

static Extent measure(const Item *items, int32_t count, const HsVec3 axes[3])
{
    Extent extent = NO_EXTENT;
    for (int32_t i = 0; i < count; i++)
        for (int k = 0; k < 3; k++)
            extend(&extent, k, hs_vec3_dot(items[i].centre, axes[k]));
    return extent;
}

static HsVec3 extent_middle(const Extent *extent, const HsVec3 axes[3])
{
    double middle[3];
    for (int k = 0; k < 3; k++)
        middle[k] = (extent->low[k] + extent->high[k]) / 2;
    return hs_vec3_combine(axes, middle);
}

/* Centres the chart's axes on the items, turning them as little as it can from the parent's so that
 * the rectangles nest. A cluster that wraps round the sphere keeps the parent's axes. */
static void orient(HsChart *chart, const Item *items, int32_t count)
{
    const HsVec3 axes[3] = {chart->u, chart->v, chart->w};
    const Extent extent = measure(items, count, axes);
    const HsVec3 middle = extent_middle(&extent, axes);
    if (hs_vec3_norm(middle) < 0.75)
        return;
    chart->w = hs_vec3_normalize(middle);
    const HsVec3 lead = fabs(hs_vec3_dot(axes[0], chart->w)) < 0.9 ? axes[0] : axes[1];
    chart->v = hs_vec3_normalize(hs_vec3_cross(chart->w, lead));
    chart->u = hs_vec3_cross(chart->v, chart->w);
}

/* Cuts across the longest side, at the median unless that is far from the middle, and always
 * after a whole number of leaves. Returns the size of the first part. */
static int32_t split(const HsChart *chart, Item *items, int32_t count, int leaf_size)
{
    const HsVec3 axes[3] = {chart->u, chart->v, chart->w};
    const Extent extent = measure(items, count, axes);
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

static bool grow(HsClusterTree *tree, Item *items, const HsProgress *progress)
{
    tree->clusters[0] = (HsCluster){
        .count = tree->n, .parent = -1, .chart = {.u = {1, 0, 0}, .v = {0, 1, 0}, .w = {0, 0, 1}}};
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
            orient(&cluster->chart, own, cluster->count);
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

static int compare_ids(const void *a, const void *b)
{
    return *(const HsTriangleId *)a - *(const HsTriangleId *)b;
}

static void list_triangles(HsClusterTree *tree, const HsSupports *supports)
{
    g_autofree HsLeafId *last_seen = g_new0(HsLeafId, supports->mesh->n_triangles);
    tree->triangle_start = g_new0(int32_t, tree->n_leaves + 1);
    tree->triangles = g_new(HsTriangleId, supports->start[supports->n]);
    int32_t count = 0;
    for (int32_t position = 0; position < tree->n; position++) {
        const HsLeafId next = position / tree->leaf_size + 1;
        const int32_t item = tree->indices[position];
        for (int32_t k = supports->start[item]; k < supports->start[item + 1]; k++) {
            const HsTriangleId t = supports->triangles[k];
            if (last_seen[t] != next)
                tree->triangles[count++] = t;
            last_seen[t] = next;
        }
        tree->triangle_start[next] = count;
    }
    tree->triangles = g_renew(HsTriangleId, tree->triangles, count);
}

/* Fits the chart's rectangle and the box in space around the points. */
static void enclose(HsCluster *cluster, size_t n, const HsVec3 *points)
{
    HsChart *chart = &cluster->chart;
    const HsVec3 axes[3] = {chart->u, chart->v, chart->w};
    Extent box = NO_EXTENT;
    Extent flat = NO_EXTENT;
    for (size_t i = 0; i < n; i++) {
        const double height = hs_vec3_dot(points[i], chart->w);
        const double stretch = 2 / MAX(1 + height, 1e-3);
        for (int k = 0; k < 2; k++) {
            const double along = hs_vec3_dot(points[i], axes[k]);
            extend(&box, k, along);
            extend(&flat, k, along * stretch);
        }
        extend(&box, 2, height);
    }
    extend(&box, 2, 1);

    cluster->has_chart = box.low[2] > 0.2;
    for (int k = 0; k < 2; k++) {
        chart->centre[k] = (flat.low[k] + flat.high[k]) / 2;
        chart->half[k] = (flat.high[k] - flat.low[k]) / 2;
        cluster->has_chart &= chart->half[k] < MAX_HALF_WIDTH;
    }
    cluster->middle = extent_middle(&box, axes);
    for (int k = 0; k < 3; k++)
        cluster->half[k] = (box.high[k] - box.low[k]) / 2;
}

/* The longest chord from a function's centre to a corner of its triangles. */
static double support_radius(const HsSupports *supports, int32_t i)
{
    const HsMesh *mesh = supports->mesh;
    double longest = 0;
    for (int32_t k = supports->start[i]; k < supports->start[i + 1]; k++) {
        for (int c = 0; c < 3; c++) {
            const HsVec3 corner = mesh->vertices[mesh->triangles[supports->triangles[k]][c]];
            const HsVec3 offset = hs_vec3_sub(corner, supports->centres[i]);
            longest = MAX(longest, hs_vec3_dot(offset, offset));
        }
    }
    return sqrt(longest);
}

static void enclose_leaf(HsClusterTree *tree, const HsSupports *supports, HsLeafId leaf,
                         HsVec3 hull[HULL])
{
    HsCluster *cluster = &tree->clusters[tree->leaves[leaf]];
    for (int32_t position = cluster->first; position < cluster->first + cluster->count;
         position++) {
        tree->radii[position] = support_radius(supports, tree->indices[position]);
        cluster->max_radius = MAX(cluster->max_radius, tree->radii[position]);
    }

    HsTriangleId *triangles = tree->triangles + tree->triangle_start[leaf];
    const size_t count = tree->triangle_start[leaf + 1] - tree->triangle_start[leaf];
    qsort(triangles, count, sizeof *triangles, compare_ids);
    g_autofree HsVec3 *corners = g_new(HsVec3, 3 * count);
    for (size_t k = 0; k < count; k++)
        hs_mesh_corners(supports->mesh, triangles[k], corners + 3 * k);
    enclose(cluster, 3 * count, corners);

    static const double directions[HULL][2] = {{1, 0},  {1, 1},   {0, 1},  {-1, 1},
                                               {-1, 0}, {-1, -1}, {0, -1}, {1, -1}};
    for (int k = 0; k < HULL; k++) {
        const HsVec3 direction = hs_vec3_add_scaled(
            hs_vec3_scale(cluster->chart.u, directions[k][0]), directions[k][1], cluster->chart.v);
        double furthest = -INFINITY;
        for (size_t i = 0; i < 3 * count; i++) {
            if (hs_vec3_dot(corners[i], direction) > furthest) {
                furthest = hs_vec3_dot(corners[i], direction);
                hull[k] = corners[i];
            }
        }
    }
}

void hs_cluster_tree_enclose(HsClusterTree *tree, const HsSupports *supports,
                             const HsProgress *progress)
{
    g_assert(supports->n == tree->n && !tree->radii);
    tree->radii = g_new(double, tree->n);
    list_triangles(tree, supports);
    g_autofree HsVec3 *hulls = g_new0(HsVec3, (size_t)HULL * tree->n_leaves);
#pragma omp parallel
    {
#pragma omp for schedule(dynamic, 8)
        for (HsLeafId leaf = 0; leaf < tree->n_leaves; leaf++)
            if (hs_progress_check(progress, NULL))
                enclose_leaf(tree, supports, leaf, hulls + (size_t)HULL * leaf);
#pragma omp for schedule(dynamic, 8)
        for (HsClusterId c = 0; c < tree->n_clusters; c++) {
            HsCluster *cluster = &tree->clusters[c];
            const size_t n_leaves = (cluster->count - 1) / tree->leaf_size + 1;
            if (cluster->child)
                enclose(cluster, HULL * n_leaves,
                        hulls + (size_t)HULL * (cluster->first / tree->leaf_size));
        }
    }
    for (HsClusterId c = tree->n_clusters - 1; c > 0; c--) {
        HsCluster *parent = &tree->clusters[tree->clusters[c].parent];
        parent->max_radius = MAX(parent->max_radius, tree->clusters[c].max_radius);
        parent->has_chart &= tree->clusters[c].has_chart;
    }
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
    if (grow(tree, items, progress)) {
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

static double box_reach(const HsCluster *cluster, HsVec3 direction)
{
    return cluster->half[0] * fabs(hs_vec3_dot(cluster->chart.u, direction)) +
           cluster->half[1] * fabs(hs_vec3_dot(cluster->chart.v, direction)) +
           cluster->half[2] * fabs(hs_vec3_dot(cluster->chart.w, direction));
}

double hs_cluster_gap(const HsCluster *a, const HsCluster *b)
{
    const HsVec3 between = hs_vec3_sub(b->middle, a->middle);
    const double distance = hs_vec3_norm(between);
    if (distance == 0)
        return 0;
    const HsVec3 directions[] = {hs_vec3_scale(between, 1 / distance), a->chart.u, a->chart.v,
                                 b->chart.u, b->chart.v};
    double gap = -INFINITY;
    for (size_t k = 0; k < G_N_ELEMENTS(directions); k++) {
        const double clear = fabs(hs_vec3_dot(between, directions[k])) -
                             box_reach(a, directions[k]) - box_reach(b, directions[k]);
        gap = MAX(gap, clear);
    }
    return gap;
}

static double box_radius(const HsCluster *cluster)
{
    return hs_vec3_norm((HsVec3){cluster->half[0], cluster->half[1], cluster->half[2]});
}

double hs_cluster_span(const HsCluster *a, const HsCluster *b)
{
    if (!a->has_chart || !b->has_chart)
        return 2;
    return hs_vec3_distance(a->middle, b->middle) + box_radius(a) + box_radius(b);
}
