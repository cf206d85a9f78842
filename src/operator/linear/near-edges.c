/* The entries between close hats, as double integrals along edges; see radial.h.
 *
 * Each edge belongs to a leaf, and each pair of edges is integrated once, by the earlier leaf. So
 * several leaves add to one entry. They add whole numbers, in units that scale with the two hats,
 * which makes the sum the same in any order. */
#include "base/group.h"
#include "operator/linear/linear.h"

#define LEAF HS_LINEAR_LEAF

/* Three Gauss points serve edges up to this length. */
#define MAX_LENGTH 0.6

/* Of the smaller radius. An entry is under 50 radii even on a sliver, and its parts may wrap. */
#define UNIT 0x1p-23

typedef int32_t __attribute__((may_alias)) FixedPoint;

typedef struct {
    HsEdge gauss;
    HsJumps hats; /* with positions for vertices; the edge belongs to the leaf of the first */
} Edge;

/* An edge's share in a hat. */
typedef struct {
    int32_t edge;
    double jump;
} Term;

typedef struct {
    HsNearField *near;
    const HsMesh *mesh;
    const HsCloseLists *lists;
    double separation;
    Edge *edges;         /* by the position of their earlier end */
    int32_t *edge_start; /* per position */
    int32_t *term_start; /* per position */
    Term *terms;         /* by rising edge */
} Assembly;

/* What a thread keeps about the leaf whose edges it is integrating. */
typedef struct {
    int32_t first, count; /* the leaf's edges */
    HsVec3 centre;
    double radius, longest; /* of all its edges together, and of one */
    int capacity;
    HsEdgeSet set;
    HsArc *arcs;
    double *row;
    GArray *columns; /* positions: the hats of its edges, and all that are close to those */
    uint64_t
        *needs; /* per position: the groups of the leaf's edges that its own edges have to meet */
    int32_t *column_of; /* per position: its number among the columns, plus 1 */
    int32_t *seen;      /* per edge: the last leaf that met it, plus 1 */
    GArray *sums;       /* for each column, Σ J ∫∫ G over its edges with each of the leaf's */
} Work;

static void describe_edge(const Assembly *assembly, HsEdgeId e, Edge *edge)
{
    const HsMesh *mesh = assembly->mesh;
    const HsVec3 a = mesh->vertices[mesh->edges[e][0]];
    const HsVec3 b = mesh->vertices[mesh->edges[e][1]];
    const double length = hs_vec3_angle(a, b);
    const double reach = length > MAX_LENGTH ? 3 : assembly->separation * length;
    const HsVec3 middle = hs_vec3_midpoint(a, b), tangent = hs_vec3_normalize(hs_vec3_sub(b, a));
    const HsVec3 foot = hs_vec3_scale(middle, cos(sqrt(0.15) * length));
    const double offset = sin(sqrt(0.15) * length);
    *edge = (Edge){.gauss = {.points = {hs_vec3_add_scaled(foot, -offset, tangent), middle,
                                        hs_vec3_add_scaled(foot, offset, tangent)},
                             .length = length,
                             .reach = reach * reach},
                   .hats = hs_jumps_of_edge(mesh, e)};
    for (int k = 0; k < 4; k++)
        edge->hats.vertices[k] = assembly->near->tree->positions[edge->hats.vertices[k]];
    /* The earlier end first. */
    HsJumps *hats = &edge->hats;
    if (hats->vertices[0] > hats->vertices[1])
        *hats =
            (HsJumps){{hats->vertices[1], hats->vertices[0], hats->vertices[2], hats->vertices[3]},
                      {hats->jumps[1], hats->jumps[0], hats->jumps[2], hats->jumps[3]}};
}

static void list_edges(Assembly *assembly, const HsProgress *progress)
{
    const HsMesh *mesh = assembly->mesh;
    const HsClusterTree *tree = assembly->near->tree;
    g_autofree int32_t *owners = g_new(int32_t, mesh->n_edges);
    for (HsEdgeId e = 0; e < mesh->n_edges; e++)
        owners[e] = MIN(tree->positions[mesh->edges[e][0]], tree->positions[mesh->edges[e][1]]);
    g_autofree int32_t *order = hs_group(
        mesh->n_edges, owners, (int32_t)hs_cluster_tree_length(tree), &assembly->edge_start);

    assembly->edges = hs_memory_in_huge_pages(sizeof(Edge) * mesh->n_edges);
    g_autofree int32_t *hats = g_new(int32_t, 4 * (size_t)mesh->n_edges);
#pragma omp parallel for schedule(static)
    for (int32_t k = 0; k < mesh->n_edges; k++) {
        if (!hs_progress_check(progress, NULL))
            continue;
        describe_edge(assembly, order[k], &assembly->edges[k]);
        memcpy(hats + 4 * (size_t)k, assembly->edges[k].hats.vertices, 4 * sizeof *hats);
    }

    if (!hs_progress_check(progress, NULL))
        return;

    g_autofree int32_t *uses = hs_group(4 * mesh->n_edges, hats, tree->n, &assembly->term_start);
    assembly->terms = hs_memory_in_huge_pages(sizeof(Term) * 4 * (size_t)mesh->n_edges);
#pragma omp parallel for schedule(static)
    for (int32_t k = 0; k < 4 * mesh->n_edges; k++)
        assembly->terms[k] =
            (Term){uses[k] / 4, assembly->edges[uses[k] / 4].hats.jumps[uses[k] % 4]};
}

static void init_arc(const Assembly *assembly, const Edge *edge, HsArc *arc)
{
    const int32_t *items = assembly->near->tree->indices;
    hs_arc_init[hs_isa](arc, assembly->mesh->vertices[items[edge->hats.vertices[0]]],
                        assembly->mesh->vertices[items[edge->hats.vertices[1]]]);
}

static void release_edges(Work *work)
{
    g_aligned_free(work->set.lengths);
    g_aligned_free(work->arcs);
}

/* Lays out the leaf's edges for the kernel. */
static void load_edges(const Assembly *assembly, Work *work)
{
    const int stride = work->set.stride = HS_PADDED(work->count);
    if (stride > work->capacity) {
        release_edges(work);
        work->capacity = 2 * stride;
        work->set.lengths = hs_doubles_new(3 * (size_t)work->capacity);
        work->set.reaches = work->set.lengths + work->capacity;
        work->row = work->set.reaches + work->capacity;
        work->arcs = g_aligned_alloc(work->capacity, sizeof(HsArc), 64);
        hs_cloud_reserve(&work->set.points, 3 * work->capacity);
    }
    work->radius = work->longest = 0;
    for (int i = 0; i < stride; i++) {
        const Edge *edge = &assembly->edges[work->first + MIN(i, work->count - 1)];
        const double length = edge->gauss.length;
        work->longest = MAX(work->longest, length);
        work->radius =
            fmax(work->radius, hs_vec3_distance(edge->gauss.points[1], work->centre) + length / 2);
        for (int g = 0; g < 3; g++)
            hs_cloud_set(&work->set.points, g * stride + i, edge->gauss.points[g], 0);
        work->set.lengths[i] = edge->gauss.length;
        work->set.reaches[i] = edge->gauss.reach;
        init_arc(assembly, edge, &work->arcs[i]);
    }
}

static const int32_t *close_to(const Assembly *assembly, int32_t position, int32_t *count)
{
    const HsCloseLists *lists = &assembly->lists[position / LEAF];
    *count = lists->start[position % LEAF + 1] - lists->start[position % LEAF];
    return lists->positions + lists->start[position % LEAF];
}

/* A group is HS_PAD edges of the leaf; where there are more than bits, groups share them. */
static uint64_t group_bit(int32_t edge)
{
    return UINT64_C(1) << (edge / HS_PAD % 64);
}

static void add_column(Work *work, int32_t position)
{
    if (work->column_of[position])
        return;
    g_array_append_val(work->columns, position);
    work->column_of[position] = (int32_t)work->columns->len;
}

/* The rows are the first columns. Returns how many they are. */
static guint list_columns(const Assembly *assembly, Work *work)
{
    for (int i = 0; i < 4 * work->count; i++)
        add_column(work, assembly->edges[work->first + i / 4].hats.vertices[i % 4]);
    const guint n_rows = work->columns->len;
    for (guint i = 0; i < n_rows; i++) {
        const int32_t row = g_array_index(work->columns, int32_t, i);
        uint64_t groups = 0;
        for (int32_t k = assembly->term_start[row]; k < assembly->term_start[row + 1]; k++) {
            const int32_t edge = assembly->terms[k].edge - work->first;
            if (edge >= 0 && edge < work->count)
                groups |= group_bit(edge);
        }
        int32_t count = 0;
        const int32_t *others = close_to(assembly, row, &count);
        for (int32_t k = 0; k < count; k++) {
            /* Hats whose edges all come earlier have met these already. */
            if (assembly->terms[assembly->term_start[others[k] + 1] - 1].edge < work->first)
                continue;
            add_column(work, others[k]);
            work->needs[others[k]] |= groups;
        }
    }
    return n_rows;
}

/* Integrates an edge against the leaf's that are not after it, and adds to its hats' sums. */
static void add_edge(const Assembly *assembly, Work *work, int32_t e)
{
    const Edge *edge = &assembly->edges[e];
    double *sums[4];
    uint64_t groups = 0;
    for (int k = 0; k < 4; k++) {
        const int32_t position = edge->hats.vertices[k];
        sums[k] = &g_array_index(work->sums, double,
                                 (size_t)work->column_of[position] * work->set.stride);
        groups |= work->needs[position];
    }
    const double span = hs_vec3_distance(edge->gauss.points[1], work->centre) + work->radius +
                        edge->gauss.length / 2;
    const double longest = MAX(work->longest, edge->gauss.length);
    const HsRadial *g = hs_radial(HS_RADIAL_G, span);
    const HsRadial *g_close =
        longest > MAX_LENGTH
            ? g
            : hs_radial(HS_RADIAL_G, MIN(span, (assembly->separation + 1) * longest));

    const int n = MIN(e - work->first + 1, work->count);
    HsArc arc;
    bool has_arc = false;
    for (int first = 0; first < n; first += HS_PAD) {
        if (!(groups & group_bit(first)))
            continue;
        int32_t close[HS_PAD];
        const int n_close =
            hs_edge_row[hs_isa](g, &edge->gauss, &work->set, first, work->row, close);
        if (n_close > 0 && !has_arc) {
            init_arc(assembly, edge, &arc);
            has_arc = true;
        }
        for (int k = 0; k < n_close && close[k] < n; k++) {
            /* Every pair counts in both orders, but an edge with itself is one pair. */
            const double share = work->first + close[k] == e ? 0.5 : 1;
            work->row[close[k]] = share * hs_arc_pair[hs_isa](g_close, &work->arcs[close[k]], &arc);
        }
        for (int i = n; i < first + HS_PAD; i++)
            work->row[i] = 0;
        hs_edge_row_scatter[hs_isa](first, work->row, edge->hats.jumps, sums);
    }
}

static double unit_of(const HsClusterTree *tree, int32_t i, int32_t j)
{
    return UNIT * MIN(tree->radii[i], tree->radii[j]);
}

/* Walks along a hat's row, looking a block up only when the leaf changes. */
typedef struct {
    HsLeafId leaf;
    float *entries;
} Cursor;

/* Of (i, j) and (j, i), the one whose row comes first. */
static float *upper_entry(const HsNearField *near, Cursor *cursor, int32_t i, int32_t j)
{
    if (j / LEAF == i / LEAF)
        return hs_near_field_single_block(near, near->blocks->row_start[i / LEAF]) +
               MAX(i, j) % LEAF * LEAF + MIN(i, j) % LEAF;
    if (!cursor->entries || cursor->leaf != j / LEAF)
        *cursor = (Cursor){j / LEAF, hs_near_field_entry(near, i, j / LEAF * LEAF)};
    return cursor->entries + j % LEAF * (j > i ? LEAF : 1);
}

static void accumulate_row(const Assembly *assembly, const Work *work, int32_t i)
{
    const Term *terms = assembly->terms + assembly->term_start[i];
    const Term *end = assembly->terms + assembly->term_start[i + 1];
    while (terms->edge < work->first)
        terms++;
    while (end[-1].edge >= work->first + work->count)
        end--;

    Cursor cursor = {0};
    int32_t count = 0;
    const int32_t *others = close_to(assembly, i, &count);
    for (int32_t k = 0; k < count; k++) {
        const int32_t j = others[k];
        if (!work->column_of[j])
            continue;
        const double *sums =
            &g_array_index(work->sums, double, (size_t)work->column_of[j] * work->set.stride);
        double sum = 0;
        for (const Term *term = terms; term < end; term++)
            sum += term->jump * sums[term->edge - work->first];
        const double share = (i == j ? 2 : 1) * sum / unit_of(assembly->near->tree, i, j);
        const int32_t units = (int32_t)(int64_t)(share + copysign(0.5, share));
        __atomic_fetch_add((FixedPoint *)upper_entry(assembly->near, &cursor, i, j), units,
                           __ATOMIC_RELAXED);
    }
}

static void integrate_leaf(const Assembly *assembly, Work *work, HsLeafId leaf)
{
    work->first = assembly->edge_start[leaf * LEAF];
    work->count = assembly->edge_start[(leaf + 1) * LEAF] - work->first;
    if (work->count == 0)
        return;
    work->centre = hs_cluster_tree_leaf(assembly->near->tree, leaf)->middle;
    load_edges(assembly, work);
    const guint n_rows = list_columns(assembly, work);
    const int32_t *columns = &g_array_index(work->columns, int32_t, 0);
    /* The first row of sums takes those of hats that are no column. */
    g_array_set_size(work->sums, 0);
    g_array_set_size(work->sums, (work->columns->len + 1) * work->set.stride);

    for (guint c = 0; c < work->columns->len; c++) {
        const int32_t *start = assembly->term_start + columns[c];
        for (int32_t k = start[0]; k < start[1]; k++) {
            const int32_t e = assembly->terms[k].edge;
            if (e >= work->first && work->seen[e] != leaf + 1)
                add_edge(assembly, work, e);
            work->seen[e] = leaf + 1;
        }
    }
    for (guint c = 0; c < n_rows; c++)
        accumulate_row(assembly, work, columns[c]);
    for (guint c = 0; c < work->columns->len; c++) {
        work->column_of[columns[c]] = 0;
        work->needs[columns[c]] = 0;
    }
    g_array_set_size(work->columns, 0);
}

static void integrate_leaves(const Assembly *assembly, const HsProgress *progress)
{
    const HsClusterTree *tree = assembly->near->tree;
    Work work = {.columns = g_array_new(FALSE, FALSE, sizeof(int32_t)),
                 .sums = g_array_new(FALSE, TRUE, sizeof(double)),
                 .needs = g_new0(uint64_t, tree->n),
                 .column_of = g_new0(int32_t, tree->n),
                 .seen = g_new0(int32_t, assembly->mesh->n_edges)};
#pragma omp for schedule(dynamic)
    for (HsLeafId leaf = 0; leaf < tree->n_leaves; leaf++)
        if (hs_progress_update(progress, "Assembling", 0.5 + 0.5 * leaf / tree->n_leaves))
            integrate_leaf(assembly, &work, leaf);

    release_edges(&work);
    hs_cloud_clear(&work.set.points);
    g_array_unref(work.columns);
    g_array_unref(work.sums);
    g_free(work.needs);
    g_free(work.column_of);
    g_free(work.seen);
}

/* Zeroes the fixed-point sums of a hat with later ones, or given the moments turns them into
 * entries. */
static void convert_row(const Assembly *assembly, int32_t i, const HsVec3 *moments)
{
    Cursor cursor = {0};
    int32_t count = 0;
    const int32_t *others = close_to(assembly, i, &count);
    for (int32_t k = 0; k < count; k++) {
        const int32_t j = others[k];
        if (j < i)
            continue;
        float *entry = upper_entry(assembly->near, &cursor, i, j);
        if (!moments) {
            *(FixedPoint *)entry = 0;
            continue;
        }
        const double edges = (double)*(FixedPoint *)entry * unit_of(assembly->near->tree, i, j);
        *entry = (float)((edges + 2 * hs_vec3_dot(moments[i], moments[j])) / (4 * G_PI));
    }
}

void hs_linear_fill_close(HsNearField *near, const HsMesh *mesh, const HsCloseLists *lists,
                          double separation, const HsVec3 *moments, const HsProgress *progress)
{
    Assembly assembly = {.near = near, .mesh = mesh, .lists = lists, .separation = separation};
    list_edges(&assembly, progress);
#pragma omp parallel
    {
#pragma omp for schedule(static)
        for (int32_t i = 0; i < near->tree->n; i++)
            if (hs_progress_check(progress, NULL))
                convert_row(&assembly, i, NULL);
        integrate_leaves(&assembly, progress);
#pragma omp for schedule(static)
        for (int32_t i = 0; i < near->tree->n; i++)
            if (hs_progress_check(progress, NULL))
                convert_row(&assembly, i, moments);
    }
    g_aligned_free(assembly.edges);
    g_free(assembly.edge_start);
    g_free(assembly.term_start);
    g_aligned_free(assembly.terms);
}
