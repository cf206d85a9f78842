/* The near field of S_1^0. Hats that lie some radii apart act as nine points each; close ones are
 * integrated along their edges. */
#include "operator/linear/linear.h"
#include "quadrature/nodes.h"

#define LEAF HS_LINEAR_LEAF

/* Two hats are close if their vertices are within these multiples of the larger radius and of the
 * smaller one. */
#define CLOSE 3.0
#define SLACK 0.6

/* Seen from this many radii away, a hat's edges cancel too far, and it counts as a point mass. */
#define POINT_LIKE 300

typedef struct {
    HsNearField *near;
    const HsOperator *op;
    HsHatLeaf *hats;
    HsVec3 *moments; /* by position: ∫ φ y */
    HsCloseLists *lists;
} Assembly;

static bool is_fixed(const Assembly *assembly, int32_t position)
{
    return hs_space_is_fixed(assembly->op->space, assembly->near->tree->indices[position]);
}

static bool is_all_fixed(const Assembly *assembly, HsLeafId leaf)
{
    for (int i = 0; i < hs_cluster_tree_leaf(assembly->near->tree, leaf)->count; i++)
        if (!is_fixed(assembly, leaf * LEAF + i))
            return false;
    return true;
}

static void fit_leaf(const Assembly *assembly, HsLeafId leaf, HsCloud *samples)
{
    const HsClusterTree *tree = assembly->near->tree;
    const size_t n = tree->n;
    const double *integrals = assembly->op->integrals;
    HsHatLeaf *hats = &assembly->hats[leaf];
    memset(hats, 0, sizeof *hats);
    /* The positions beyond the last hat get no mass, at the centre of the sphere. */
    for (int i = 0; i < hs_cluster_tree_leaf(tree, leaf)->count; i++) {
        const HsVertexId v = tree->indices[leaf * LEAF + i];
        samples->n = 0;
        hs_linear_sample_hat(assembly->op, v, samples);
        hs_hat_points_fit(hats, i, assembly->op->space->mesh->vertices[v], samples);
        hats->masses[i] = integrals[v];
        assembly->moments[leaf * LEAF + i] =
            (HsVec3){integrals[n + v], integrals[2 * n + v], integrals[3 * n + v]};
    }
}

static bool is_close_to(const void *data, HsVec3 centre, double radius, int depth)
{
    return depth < 12 && hs_vec3_distance(centre, *(const HsVec3 *)data) < 4 * radius;
}

/* −∫∫ k φ_small φ_other, with the small hat's mass at its centre of gravity. */
static double point_like_entry(const Assembly *assembly, int32_t small, int32_t other)
{
    const HsSupports *supports = &assembly->op->supports;
    const HsVec3 point = hs_vec3_normalize(assembly->moments[small]);
    const HsVertexId vertex = assembly->near->tree->indices[other];
    g_auto(HsNodes) nodes = {0};
    double sum = 0;
    for (int32_t k = supports->start[vertex]; k < supports->start[vertex + 1]; k++) {
        HsVec3 corners[3];
        hs_mesh_corners(assembly->op->space->mesh, supports->triangles[k], corners);
        hs_nodes_fill(&nodes, NULL, corners, hs_rule(5), is_close_to, &point);
        for (int q = 0; q < nodes.n; q++) {
            const double y = 1 / hs_vec3_distance(point, nodes.points[q]);
            sum += nodes.weights[q] * nodes.b[q][supports->locals[k]] * y * (y * y + 0.25);
        }
    }
    return -sum * assembly->hats[small / LEAF].masses[small % LEAF] / (4 * G_PI);
}

/* Appends the hats of a leaf that are close to hat i, but for those pairs where one is point-like,
 * whose entries it sets, and those of two fixed hats. */
static int list_close(const Assembly *assembly, int32_t i, HsLeafId other, int32_t *positions)
{
    const HsClusterTree *tree = assembly->near->tree;
    const HsHatLeaf *own = &assembly->hats[i / LEAF];
    const HsHatLeaf *hats = &assembly->hats[other];
    const double *radii = tree->radii + other * LEAF;
    const int count = hs_cluster_tree_leaf(tree, other)->count;
    double squares[LEAF];
#pragma omp simd
    for (int k = 0; k < LEAF; k++) {
        const double x = hats->vertices[0][k] - own->vertices[0][i % LEAF];
        const double y = hats->vertices[1][k] - own->vertices[1][i % LEAF];
        const double z = hats->vertices[2][k] - own->vertices[2][i % LEAF];
        squares[k] = x * x + y * y + z * z;
    }
    const bool fixed = is_fixed(assembly, i);
    int n = 0;
    for (int k = 0; k < count; k++) {
        const int32_t j = other * LEAF + k;
        if (fixed && is_fixed(assembly, j)) {
            if (j >= i)
                *hs_near_field_entry(assembly->near, i, j) = 0;
            continue;
        }
        const double reach =
            CLOSE * MAX(tree->radii[i], radii[k]) + SLACK * MIN(tree->radii[i], radii[k]);
        const double point_like = POINT_LIKE * MIN(tree->radii[i], radii[k]);
        const bool close = squares[k] < reach * reach;
        positions[n] = j;
        n += close & (squares[k] <= point_like * point_like);
        if (G_UNLIKELY(squares[k] > point_like * point_like) && close && j > i)
            *hs_near_field_entry(assembly->near, i, j) = tree->radii[i] < radii[k]
                                                             ? point_like_entry(assembly, i, j)
                                                             : point_like_entry(assembly, j, i);
    }
    return n;
}

static void fill_leaf(const Assembly *assembly, HsLeafId leaf)
{
    const HsBlockList *blocks = assembly->near->blocks;
    const bool fixed = is_all_fixed(assembly, leaf);
    for (int32_t k = blocks->row_start[leaf]; k < blocks->row_start[leaf + 1]; k++) {
        double *block = hs_near_field_block(assembly->near, k);
        if (fixed && is_all_fixed(assembly, blocks->columns[k]))
            memset(block, 0, sizeof(double) * LEAF * LEAF);
        else
            hs_hat_block[hs_isa](&assembly->hats[leaf], &assembly->hats[blocks->columns[k]], block);
    }

    const int32_t n_neighbours = hs_block_list_n_neighbours(blocks, leaf);
    HsCloseLists *lists = &assembly->lists[leaf];
    g_autofree int32_t *positions = g_new(int32_t, (size_t)n_neighbours * LEAF * LEAF + 1);
    int32_t n = 0;
    for (int i = 0; i < hs_cluster_tree_leaf(assembly->near->tree, leaf)->count; i++) {
        for (int32_t k = 0; k < n_neighbours; k++)
            n += list_close(assembly, leaf * LEAF + i, hs_block_list_neighbour(blocks, leaf, k),
                            positions + n);
        lists->start[i + 1] = n;
    }
    lists->positions = g_memdup2(positions, n * sizeof *positions);
}

/* Copies the upper half of a leaf's own block to the lower, and clears what lies past its hats. */
static void mirror(double *block, int count)
{
    for (int j = 0; j < LEAF; j++) {
        for (int i = 0; i <= j; i++) {
            if (j >= count)
                block[j * LEAF + i] = 0;
            block[i * LEAF + j] = block[j * LEAF + i];
        }
    }
}

void hs_linear_fill_near(HsOperator *op, const HsProgress *progress)
{
    HsNearField *near = &op->matrix.near;
    const HsClusterTree *tree = near->tree;
    g_assert(tree->leaf_size == LEAF && tree->n == op->space->mesh->n_vertices);
    g_autofree HsVec3 *moments = g_new(HsVec3, tree->n);
    g_autofree HsCloseLists *lists = g_new0(HsCloseLists, tree->n_leaves);
    HsHatLeaf *hats = g_aligned_alloc(tree->n_leaves, sizeof(HsHatLeaf), 64);
    const Assembly assembly = {near, op, hats, moments, lists};
#pragma omp parallel
    {
        g_auto(HsCloud) samples = {0};
#pragma omp for schedule(dynamic)
        for (HsLeafId leaf = 0; leaf < tree->n_leaves; leaf++)
            if (hs_progress_check(progress, NULL))
                fit_leaf(&assembly, leaf, &samples);
#pragma omp for schedule(dynamic)
        for (HsLeafId leaf = 0; leaf < tree->n_leaves; leaf++)
            if (hs_progress_update(progress, "Assembling", 0.5 * leaf / tree->n_leaves))
                fill_leaf(&assembly, leaf);
    }
    g_aligned_free(hats);

    if (hs_progress_check(progress, NULL))
        hs_linear_fill_close(near, op->space->mesh, lists, moments, progress);
    for (HsLeafId leaf = 0; leaf < tree->n_leaves; leaf++) {
        if (hs_progress_check(progress, NULL))
            mirror(hs_near_field_block(near, near->blocks->row_start[leaf]),
                   hs_cluster_tree_leaf(tree, leaf)->count);
        g_free(lists[leaf].positions);
    }
}
