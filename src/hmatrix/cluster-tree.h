/* A binary tree of clusters of functions that lie close together. It permutes their indices, so
 * that each cluster is a range of positions. */
#pragma once

#include "base/progress.h"
#include "hmatrix/chart.h"
#include "hmatrix/supports.h"

typedef int32_t HsClusterId;

/* Leaf l holds the positions from l × leaf_size on; only the last leaf may be short. */
typedef int32_t HsLeafId;

typedef struct {
    int32_t first, count; /* positions */
    HsClusterId parent;   /* −1 for the root */
    HsClusterId child;    /* the first of two, which come after it; 0 in a leaf */

    /* Set by hs_cluster_tree_enclose, but for the chart's axes. */
    HsChart chart;  /* around all of the supports */
    bool has_chart; /* false if those cover too much of the sphere */
    HsVec3 middle;  /* of a box around them in space, along the chart's axes */
    double half[3];
    double max_radius; /* among its functions */
} HsCluster;

typedef struct {
    int32_t n, n_leaves, n_clusters;
    int leaf_size;
    int32_t *indices;    /* the function at each position */
    int32_t *positions;  /* the position of each function */
    HsCluster *clusters; /* level by level */
    int n_levels;
    HsClusterId *level_start;
    HsClusterId *leaves;

    /* Set by hs_cluster_tree_enclose. */
    double *radii;           /* of the function at each position */
    int32_t *triangle_start; /* per leaf, into `triangles`: where its functions live, rising */
    HsTriangleId *triangles;
} HsClusterTree;

/* By the functions' centres alone. NULL if cancelled. */
HsClusterTree *hs_cluster_tree_new(const HsSupports *supports, int leaf_size,
                                   const HsProgress *progress, GError **error);

/* Fits each cluster's chart and box around the same supports, unless the work is cancelled. */
void hs_cluster_tree_enclose(HsClusterTree *tree, const HsSupports *supports,
                             const HsProgress *progress);

void hs_cluster_tree_free(HsClusterTree *tree);

/* The length of a vector with a value for every position of every leaf. */
static inline size_t hs_cluster_tree_length(const HsClusterTree *tree)
{
    return (size_t)tree->n_leaves * tree->leaf_size;
}

static inline const HsCluster *hs_cluster_tree_leaf(const HsClusterTree *tree, HsLeafId leaf)
{
    return &tree->clusters[tree->leaves[leaf]];
}

/* The longest half side of its chart. */
static inline double hs_cluster_width(const HsCluster *cluster)
{
    return MAX(MAX(cluster->chart.half[0], cluster->chart.half[1]), cluster->chart.half[2]);
}

/* Bounds on the chord between points of two clusters; the lower one may be negative. */
double hs_cluster_gap(const HsCluster *a, const HsCluster *b);
double hs_cluster_span(const HsCluster *a, const HsCluster *b);

/* From a point to the box. */
double hs_cluster_distance(const HsCluster *cluster, HsVec3 point);
