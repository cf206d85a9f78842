/* The near field of S_1^0. Hats that lie some radii apart act as nine points each; close ones are
 * integrated along their edges. */
#include "operator/linear/linear.h"
#include "quadrature/nodes.h"

#define LEAF HS_LINEAR_LEAF

/* The part of the smaller radius that counts toward two hats being close. */
#define SLACK 0.6

/* Seen from this many radii away, a hat's edges cancel too far, and it counts as a point mass. */
#define POINT_LIKE 300

typedef struct {
    HsNearField *near;
    const HsOperator *op;
    const HsLinearScheme *scheme;
    const HsHatLeaf *hats;
    uint32_t *fixed; /* per leaf: a bit for each fixed hat */
    HsVec3 *moments; /* by position: ∫ φ y */
    HsCloseLists *lists;
} Assembly;

static uint32_t all_of(const Assembly *assembly, HsLeafId leaf)
{
    return UINT32_MAX >> (LEAF - hs_cluster_tree_leaf(assembly->near->tree, leaf)->count);
}

static bool is_all_fixed(const Assembly *assembly, HsLeafId leaf)
{
    return assembly->fixed[leaf] == all_of(assembly, leaf);
}

static void describe_hats(const Assembly *assembly)
{
    const HsClusterTree *tree = assembly->near->tree;
    const size_t n = tree->n;
    const double *integrals = assembly->op->integrals;
    for (int32_t i = 0; i < tree->n; i++) {
        const HsVertexId v = tree->indices[i];
        assembly->moments[i] =
            (HsVec3){integrals[n + v], integrals[2 * n + v], integrals[3 * n + v]};
        assembly->fixed[i / LEAF] |= (uint32_t)hs_space_is_fixed(assembly->op->space, v)
                                     << i % LEAF;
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
    const HsHatLeaf *own = &assembly->hats[i / LEAF], *hats = &assembly->hats[other];
    const uint32_t idle = assembly->fixed[i / LEAF] >> i % LEAF & 1 ? assembly->fixed[other] : 0;
    const uint32_t within =
        all_of(assembly, other) &
        hs_hats_within[hs_isa](own, i % LEAF, hats, assembly->scheme->close, SLACK);
    const uint32_t close = within & ~idle;
    for (uint32_t bits = other >= i / LEAF ? within & idle : 0; bits; bits &= bits - 1)
        *hs_near_field_entry(assembly->near, i, other * LEAF + __builtin_ctz(bits)) = 0;
    if (!close)
        return 0;
    const uint32_t listed = close & hs_hats_within[hs_isa](own, i % LEAF, hats, 0, POINT_LIKE);
    for (uint32_t bits = close & ~listed; bits; bits &= bits - 1) {
        const int32_t j = other * LEAF + __builtin_ctz(bits);
        const bool smaller = own->radii[i % LEAF] < hats->radii[j % LEAF];
        if (j > i)
            *hs_near_field_entry(assembly->near, i, j) =
                (float)point_like_entry(assembly, smaller ? i : j, smaller ? j : i);
    }
    int n = 0;
    for (uint32_t bits = listed; bits; bits &= bits - 1)
        positions[n++] = other * LEAF + __builtin_ctz(bits);
    return n;
}

static void fill_leaf(const Assembly *assembly, HsLeafId leaf)
{
    const HsBlockList *blocks = assembly->near->blocks;
    const bool fixed = is_all_fixed(assembly, leaf);
    for (int32_t k = blocks->row_start[leaf]; k < blocks->row_start[leaf + 1]; k++) {
        float *block = hs_near_field_single_block(assembly->near, k);
        if (fixed && is_all_fixed(assembly, blocks->columns[k]))
            memset(block, 0, sizeof(float) * LEAF * LEAF);
        else
            hs_hat_block[hs_isa](&assembly->hats[leaf], &assembly->hats[blocks->columns[k]], block);
    }

    const int32_t n_neighbours = hs_block_list_n_neighbours(blocks, leaf);
    HsCloseLists *lists = &assembly->lists[leaf];
    g_autofree int32_t *positions = g_new(int32_t, (size_t)n_neighbours * LEAF * LEAF + 1);
    int32_t n = 0;
    for (int i = 0; i < hs_cluster_tree_leaf(assembly->near->tree, leaf)->count; i++) {
        for (int32_t k = 0; k < n_neighbours; k++) {
            const HsLeafId other = hs_block_list_neighbour(blocks, leaf, k);
            if (!fixed || !is_all_fixed(assembly, other))
                n += list_close(assembly, leaf * LEAF + i, other, positions + n);
        }
        lists->start[i + 1] = n;
    }
    lists->positions = g_memdup2(positions, n * sizeof *positions);
}

/* Copies the upper half of a leaf's own block to the lower, and clears what lies past its hats. */
static void mirror(float *block, int count)
{
    for (int j = 0; j < LEAF; j++) {
        for (int i = 0; i <= j; i++) {
            if (j >= count)
                block[j * LEAF + i] = 0;
            block[i * LEAF + j] = block[j * LEAF + i];
        }
    }
}

void hs_linear_fill_near(HsOperator *op, const HsLinearScheme *scheme, const HsHatLeaf *hats,
                         const HsProgress *progress)
{
    HsNearField *near = &op->matrix.near;
    const HsClusterTree *tree = near->tree;
    g_assert(tree->leaf_size == LEAF && tree->n == op->space->mesh->n_vertices);
    g_autofree HsVec3 *moments = g_new(HsVec3, tree->n);
    g_autofree uint32_t *fixed = g_new0(uint32_t, tree->n_leaves);
    g_autofree HsCloseLists *lists = g_new0(HsCloseLists, tree->n_leaves);
    const Assembly assembly = {near, op, scheme, hats, fixed, moments, lists};
    describe_hats(&assembly);
#pragma omp parallel for schedule(dynamic)
    for (HsLeafId leaf = 0; leaf < tree->n_leaves; leaf++)
        if (hs_progress_update(progress, "Assembling", 0.5 * leaf / tree->n_leaves))
            fill_leaf(&assembly, leaf);

    if (hs_progress_check(progress, NULL))
        hs_linear_fill_close(near, op->space->mesh, lists, scheme->separation, moments, progress);
#pragma omp parallel for schedule(static)
    for (HsLeafId leaf = 0; leaf < tree->n_leaves; leaf++) {
        if (hs_progress_check(progress, NULL))
            mirror(hs_near_field_single_block(near, near->blocks->row_start[leaf]),
                   hs_cluster_tree_leaf(tree, leaf)->count);
        g_free(lists[leaf].positions);
    }
}
