/* The chart and the box of each cluster, and the distances between them. */
#include <float.h>
#include <stdlib.h>

#include "hmatrix/cluster-tree.h"
#include "hmatrix/extent.h"

/* The corners of a leaf's triangles that lie furthest in this many directions stand for it in the
 * clusters above. */
#define HULL 8

/* The kernel is singular at an imaginary distance 2 in the chart, so wider charts converge badly.
 */
#define MAX_HALF_WIDTH 0.9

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
    HsExtent box = HS_NO_EXTENT;
    HsExtent flat = HS_NO_EXTENT;
    for (size_t i = 0; i < n; i++) {
        const double height = hs_vec3_dot(points[i], chart->w);
        const double stretch = 2 / MAX(1 + height, 1e-3);
        for (int k = 0; k < 2; k++) {
            const double along = hs_vec3_dot(points[i], axes[k]);
            hs_extent_add(&box, k, along);
            hs_extent_add(&flat, k, along * stretch);
        }
        hs_extent_add(&box, 2, height);
    }
    hs_extent_add(&box, 2, 1);

    cluster->has_chart = box.low[2] > 0.2;
    for (int k = 0; k < 2; k++) {
        chart->centre[k] = (flat.low[k] + flat.high[k]) / 2;
        chart->half[k] = (flat.high[k] - flat.low[k]) / 2;
        cluster->has_chart &= chart->half[k] < MAX_HALF_WIDTH;
    }
    cluster->middle = hs_extent_middle(&box, axes);
    for (int k = 0; k < 3; k++)
        cluster->half[k] = (box.high[k] - box.low[k]) / 2;
}

/* On a body the chart is the box. */
static void enclose_in_box(const HsClusterTree *tree, const HsSupports *supports,
                           HsCluster *cluster)
{
    HsChart *chart = &cluster->chart;
    const HsVec3 axes[3] = {chart->u, chart->v, chart->w};
    HsExtent box = HS_NO_EXTENT;
    const int32_t end =
        tree->triangle_start[(cluster->first + cluster->count - 1) / tree->leaf_size + 1];
    for (int32_t k = tree->triangle_start[cluster->first / tree->leaf_size]; k < end; k++) {
        const HsTriangleId t = tree->triangles[k];
        HsVec3 corners[3];
        hs_mesh_carried_corners(supports->mesh, t, corners);
        const int32_t *start = supports->hull_start;
        const HsVec3 *points = start ? supports->hulls + start[t] : corners;
        for (int32_t i = 0; i < (start ? start[t + 1] - start[t] : 3); i++)
            for (int axis = 0; axis < 3; axis++)
                hs_extent_add(&box, axis, hs_vec3_dot(points[i], axes[axis]));
    }
    cluster->has_chart = true;
    cluster->middle = hs_extent_middle(&box, axes);
    for (int k = 0; k < 3; k++) {
        chart->centre[k] = (box.low[k] + box.high[k]) / 2;
        chart->half[k] = cluster->half[k] =
            fmax((box.high[k] - box.low[k]) / 2, DBL_EPSILON * supports->mesh->body->largest);
    }
}

/* The longest chord from a function's centre to a corner of its triangles. */
static double support_radius(const HsSupports *supports, int32_t i)
{
    const HsMesh *mesh = supports->mesh;
    double longest = 0;
    for (int32_t k = supports->start[i]; k < supports->start[i + 1]; k++) {
        for (int c = 0; c < 3; c++) {
            const HsVec3 corner =
                hs_mesh_carried_vertex(mesh, mesh->triangles[supports->triangles[k]][c]);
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
    if (cluster->chart.is_box)
        return;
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
            if (cluster->chart.is_box)
                enclose_in_box(tree, supports, cluster);
            else if (cluster->child)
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
    const HsVec3 directions[] = {hs_vec3_scale(between, 1 / distance),
                                 a->chart.u,
                                 a->chart.v,
                                 b->chart.u,
                                 b->chart.v,
                                 a->chart.w,
                                 b->chart.w};
    double gap = -INFINITY;
    for (int k = 0; k < (a->chart.is_box ? 7 : 5); k++) {
        const double clear = fabs(hs_vec3_dot(between, directions[k])) -
                             box_reach(a, directions[k]) - box_reach(b, directions[k]);
        gap = MAX(gap, clear);
    }
    return gap;
}

double hs_cluster_distance(const HsCluster *cluster, HsVec3 point)
{
    const HsVec3 offset = hs_vec3_sub(point, cluster->middle);
    const HsVec3 axes[3] = {cluster->chart.u, cluster->chart.v, cluster->chart.w};
    double square = 0;
    for (int k = 0; k < 3; k++) {
        const double beyond = fabs(hs_vec3_dot(offset, axes[k])) - cluster->half[k];
        square += beyond > 0 ? beyond * beyond : 0;
    }
    return sqrt(square);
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
