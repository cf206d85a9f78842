/* The near field for any degree: each pair of triangles once, scattered over the blocks it meets.
 */
#include <omp.h>

#include "operator/general/near.h"
#include "operator/general/pairs.h"

#define PAIR_TOLERANCE 1e-8

/* Doubles of triangle blocks computed in parallel before they are added up, in order. */
#define BATCH_DOUBLES (1 << 20)

typedef struct {
    HsTriangleId s, t;
} Pair;

/* The positions of a triangle's coefficients, and the distinct leaves that hold them. */
typedef struct {
    int n_leaves;
    HsLeafId leaves[HS_BERNSTEIN_MAX];
    int which[HS_BERNSTEIN_MAX];  /* of `leaves` */
    int offset[HS_BERNSTEIN_MAX]; /* in that leaf */
} Scatter;

static void find_scatter(const HsClusterTree *tree, const HsSpace *space, HsTriangleId t,
                         Scatter *scatter)
{
    HsCoefficientId ids[HS_BERNSTEIN_MAX];
    hs_space_triangle_ids(space, t, ids);
    scatter->n_leaves = 0;
    for (int a = 0; a < hs_bernstein_count(space->degree); a++) {
        const HsLeafId leaf = tree->positions[ids[a]] / tree->leaf_size;
        int k = 0;
        while (k < scatter->n_leaves && scatter->leaves[k] != leaf)
            k++;
        if (k == scatter->n_leaves)
            scatter->leaves[scatter->n_leaves++] = leaf;
        scatter->which[a] = k;
        scatter->offset[a] = tree->positions[ids[a]] % tree->leaf_size;
    }
}

/* Appends the pairs (s, t ≥ s) that have a near entry, but for those wholly off a screen. */
static void list_pairs(const HsNearField *near, const HsSpace *space, HsTriangleId s,
                       HsTriangleId *last_seen, GArray *pairs)
{
    const HsClusterTree *tree = near->tree;
    Scatter scatter;
    find_scatter(tree, space, s, &scatter);
    for (int i = 0; i < scatter.n_leaves; i++) {
        for (int32_t k = 0; k < hs_block_list_n_neighbours(near->blocks, scatter.leaves[i]); k++) {
            const HsLeafId leaf = hs_block_list_neighbour(near->blocks, scatter.leaves[i], k);
            for (int32_t j = tree->triangle_start[leaf]; j < tree->triangle_start[leaf + 1]; j++) {
                const Pair pair = {s, tree->triangles[j]};
                if (pair.t >= s && last_seen[pair.t] != s + 1 &&
                    (hs_mesh_on_surface(space->mesh, s) || hs_mesh_on_surface(space->mesh, pair.t)))
                    g_array_append_val(pairs, pair);
                last_seen[pair.t] = s + 1;
            }
        }
    }
}

/* Adds entry (a, b), at block[a row_step + b column_step], wherever its first leaf is not the
 * later one. */
static void add_block(HsNearField *near, int count, const Scatter *rows, const Scatter *columns,
                      const double *block, int row_step, int column_step)
{
    const int size = near->tree->leaf_size;
    for (int i = 0; i < rows->n_leaves; i++) {
        if (rows->leaves[i] % omp_get_num_threads() != omp_get_thread_num())
            continue;
        double *targets[HS_BERNSTEIN_MAX];
        for (int j = 0; j < columns->n_leaves; j++) {
            const int32_t found =
                rows->leaves[i] > columns->leaves[j]
                    ? -1
                    : hs_block_list_find(near->blocks, rows->leaves[i], columns->leaves[j]);
            targets[j] = found < 0 ? NULL : hs_near_field_block(near, found);
        }
        for (int a = 0; a < count; a++)
            for (int b = 0; rows->which[a] == i && b < count; b++)
                if (targets[columns->which[b]])
                    targets[columns->which[b]][columns->offset[b] * size + rows->offset[a]] +=
                        block[a * row_step + b * column_step];
    }
}

static void add_batch(HsNearField *near, const HsSpace *space, const HsPairs *integrals,
                      const GArray *pairs, const HsProgress *progress)
{
    const int count = hs_bernstein_count(space->degree);
    const size_t stride = (size_t)count * count;
    g_autofree double *blocks = g_new(double, pairs->len *stride);
#pragma omp parallel for schedule(dynamic, 8)
    for (guint k = 0; k < pairs->len; k++) {
        const Pair pair = g_array_index(pairs, Pair, k);
        if (hs_progress_check(progress, NULL))
            hs_pairs_curl(integrals, pair.s, pair.t, blocks + k * stride);
    }

    /* Each thread adds to the blocks of its own leaves, so each entry is summed in one order. */
#pragma omp parallel
    {
        Scatter first = {0};
        Scatter second = {0};
        for (guint k = 0; k < pairs->len && hs_progress_check(progress, NULL); k++) {
            const Pair *pair = &g_array_index(pairs, Pair, k);
            if (k == 0 || pair->s != pair[-1].s)
                find_scatter(near->tree, space, pair->s, &first);
            find_scatter(near->tree, space, pair->t, &second);
            add_block(near, count, &first, &second, blocks + k * stride, count, 1);
            if (pair->s != pair->t)
                add_block(near, count, &second, &first, blocks + k * stride, 1, count);
        }
    }
}

void hs_general_fill_near(HsOperator *op, const HsProgress *progress)
{
    HsNearField *near = &op->matrix.near;
    const HsSpace *space = op->space;
    const size_t size = near->tree->leaf_size;
#pragma omp parallel for schedule(static)
    for (int32_t k = 0; k < near->blocks->n; k++)
        if (hs_progress_check(progress, NULL))
            memset(hs_near_field_block(near, k), 0, size * size * sizeof(double));

    const int32_t n_triangles = space->mesh->n_triangles;
    const size_t count = hs_bernstein_count(space->degree);
    const HsPairs integrals = {space, PAIR_TOLERANCE, progress};
    g_autoptr(GArray) pairs = g_array_new(FALSE, FALSE, sizeof(Pair));
    g_autofree HsTriangleId *last_seen = g_new0(HsTriangleId, n_triangles);
    for (HsTriangleId s = 0; s < n_triangles; s++) {
        if (!hs_progress_tick(progress, "Assembling", s, n_triangles))
            return;
        list_pairs(near, space, s, last_seen, pairs);
        if (pairs->len * count * count >= BATCH_DOUBLES || s == n_triangles - 1) {
            add_batch(near, space, &integrals, pairs, progress);
            g_array_set_size(pairs, 0);
        }
    }
}
