/* The curl form is the single layer between the three components of the curls. It is compressed
 * between clusters of triangles, not of basis functions: the error of a block is then relative to
 * the curl of a spline, and does not grow where its coefficients cancel. */
#include "operator/body/assemble.h"

#include "element/pairs.h"
#include "quadrature/functional.h"

/* The order rises by one for each so many times more triangles in a cluster. */
#define GROWTH 4

#define LOOSEST_TOLERANCE 2e-6

typedef struct {
    int leaf_size;
    HsAdmissibility admissibility;
    int order;
    double tolerance; /* of the integrals, and of the elements */
} Scheme;

typedef struct {
    const HsOperator *op;
    const HsElements *elements;
    Scheme scheme;
    int count;      /* of a triangle's functions */
    int32_t *slots; /* of each of those, in the triangle's leaf */
} Assembly;

/* The elements of a leaf. It keeps its room from one leaf to the next. */
typedef struct {
    int32_t n;
    GArray *items; /* of HsSampledElement */
} Leaf;

/* Set so that the error in the energy stays far below that of any discretisation. */
static Scheme finest_scheme(int degree)
{
    if (degree == 1)
        return (Scheme){36, {1.1, 1}, 6, 5e-7};
    return degree == 2 ? (Scheme){48, {1.3, 1}, 8, 2e-8} : (Scheme){32, {1.4, 1}, 9, 2e-9};
}

/* In degree 1 a looser tolerance would show in the energy, and save little. */
static Scheme scheme_for(int degree, double error)
{
    Scheme scheme = finest_scheme(degree);
    if (degree > 1) {
        scheme.tolerance = CLAMP(error / 500, scheme.tolerance, LOOSEST_TOLERANCE);
        scheme.order -= error > 3e-4;
    }
    return scheme;
}

static void take_leaf(Leaf *leaf, const Assembly *assembly, HsLeafId id)
{
    const HsClusterTree *tree = assembly->op->matrix.partition.tree;
    const HsElements *elements = assembly->elements;
    leaf->n = 0;
    for (int32_t k = tree->triangle_start[id]; k < tree->triangle_start[id + 1]; k++) {
        const HsTriangleId t = tree->triangles[k];
        for (int32_t i = elements->starts[t]; i < elements->starts[t + 1]; i++, leaf->n++) {
            if ((guint)leaf->n == leaf->items->len)
                g_array_set_size(leaf->items, leaf->n + 1);
            hs_sampled_element_reset(&g_array_index(leaf->items, HsSampledElement, leaf->n),
                                     &elements->items[i]);
        }
    }
}

static Leaf leaf_new(void)
{
    GArray *items = g_array_new(FALSE, TRUE, sizeof(HsSampledElement));
    g_array_set_clear_func(items, (GDestroyNotify)hs_sampled_element_clear);
    return (Leaf){0, items};
}

static const int32_t *slots_of(const Assembly *assembly, const HsElement *element)
{
    return assembly->slots + (size_t)assembly->count * element->triangle;
}

/* Adds the pairs of one element to a block with `size` rows; in a diagonal block those with the
 * elements up to itself, and their mirror images. */
static void add_row(const Assembly *assembly, HsElementPairs *pairs, HsSampledElement *s,
                    const Leaf *columns, bool diagonal, double *block, int size)
{
    const int n = assembly->count;
    const int32_t *rows = slots_of(assembly, s->element);
    for (int32_t j = 0; j < columns->n; j++) {
        HsSampledElement *t = &g_array_index(columns->items, HsSampledElement, j);
        if (diagonal && t->element > s->element)
            break;
        const double *entries = hs_element_pairs_curl(pairs, s, t);
        const int32_t *slots = slots_of(assembly, t->element);
        for (int b = 0; b < n; b++)
            for (int a = 0; a < n; a++)
                block[slots[b] * size + rows[a]] += entries[a * n + b];
        for (int a = 0; diagonal && s->element != t->element && a < n; a++)
            for (int b = 0; b < n; b++)
                block[rows[a] * size + slots[b]] += entries[a * n + b];
    }
}

static void fill_near(const Assembly *assembly, const HsProgress *progress)
{
    const HsNearField *near = &assembly->op->matrix.near;
    const HsBlockList *blocks = near->blocks;
#pragma omp parallel
    {
        g_autoptr(HsElementPairs) pairs =
            hs_element_pairs_new(assembly->op->space->degree, assembly->scheme.tolerance);
        Leaf rows = leaf_new(), columns = leaf_new();
        HsLeafId row = -1;
#pragma omp for schedule(dynamic, CLAMP(blocks->n / 256, 1, 16))
        for (int32_t k = 0; k < blocks->n; k++) {
            if (!hs_progress_tick(progress, "Assembling", k, blocks->n))
                continue;
            if (row != blocks->rows[k])
                take_leaf(&rows, assembly, row = blocks->rows[k]);
            const bool diagonal = row == blocks->columns[k];
            if (!diagonal)
                take_leaf(&columns, assembly, blocks->columns[k]);
            double *block = hs_near_field_block(near, k);
            memset(block, 0, sizeof(double) * (near->offsets[k + 1] - near->offsets[k]));
            for (int32_t i = 0; i < rows.n && hs_progress_check(progress, NULL); i++)
                add_row(assembly, pairs, &g_array_index(rows.items, HsSampledElement, i),
                        diagonal ? &rows : &columns, diagonal, block,
                        hs_near_field_slots(near, row));
        }
        g_array_unref(rows.items);
        g_array_unref(columns.items);
    }
}

static void find_bases(const void *data, const HsHMatrix *matrix, HsLeafId leaf, double *bases)
{
    const Assembly *assembly = data;
    const HsClusterTree *tree = matrix->partition.tree;
    const HsCluster *cluster = hs_cluster_tree_leaf(tree, leaf);
    const HsOrders orders = matrix->far->orders[tree->leaves[leaf]];
    const size_t stride = (size_t)3 * HS_PADDED(hs_orders_count(orders));
    const HsElementDensity curls = {HS_SAMPLE_CURLS, assembly->op->space->degree, NULL};
    const double gap = assembly->scheme.admissibility.of_width * hs_cluster_width(cluster);
    g_autofree double *room = g_new(double, HS_SAMPLE_ROOM(3 * assembly->count));
    g_autofree double *moments = g_new(double, assembly->count *stride);
    for (int32_t k = tree->triangle_start[leaf]; k < tree->triangle_start[leaf + 1]; k++) {
        const int32_t *starts = assembly->elements->starts + tree->triangles[k];
        for (int32_t i = starts[0]; i < starts[1]; i++) {
            const HsElement *element = &assembly->elements->items[i];
            const HsPanel panel = hs_element_panel(element);
            const HsPanelRule rule =
                hs_element_rule(element, &panel, curls.degree - 1, gap,
                                hs_panel_decay(30 * assembly->scheme.tolerance));
            const HsCloud sample = hs_element_sample[hs_isa](element, &curls, &rule, room);
            memset(moments, 0, sizeof(double) * assembly->count * stride);
            hs_chart_anterpolate[hs_isa](&cluster->chart, orders, 3 * assembly->count, &sample,
                                         moments);
            for (int a = 0; a < assembly->count; a++)
                hs_add_scaled(stride, 1, moments + a * stride,
                              bases + slots_of(assembly, element)[a] * stride);
        }
    }
}

bool hs_body_assemble(HsOperator *op, const HsProgress *progress, GError **error)
{
    const HsSpace *space = op->space;
    const int count = hs_bernstein_count(space->degree);
    Scheme scheme = scheme_for(space->degree, op->expected_error);
    if (scheme.tolerance > finest_scheme(space->degree).tolerance)
        op->least_error = HS_OPERATOR_LEEWAY * op->expected_error;
    if (op->dense)
        scheme.admissibility.of_width = INFINITY;
    /* A coarse mesh is shared out among the threads too. */
    scheme.leaf_size = CLAMP(space->mesh->n_triangles / 8, 1, scheme.leaf_size);
    op->integrals = hs_functional_masses(space, "Clustering", progress, error);
    g_autoptr(HsElements) elements =
        op->integrals ? hs_elements_new(space->mesh, scheme.tolerance, NULL, NULL, progress, error)
                      : NULL;
    if (!elements)
        return false;

    g_autofree int32_t *slots = hs_space_all_triangle_ids(space);
    g_auto(HsSupports) triangles = {0};
    hs_elements_supports(elements, space->mesh, &triangles);
    if (!hs_hmatrix_init_by_triangles(&op->matrix, &triangles, count, slots, space->n_coefficients,
                                      scheme.leaf_size, scheme.admissibility, progress, error))
        return false;
    const Assembly assembly = {op, elements, scheme, count, slots};
    fill_near(&assembly, progress);
    if (hs_progress_check(progress, NULL))
        hs_hmatrix_set_far_field(&op->matrix, (HsKernel){hs_couple_curls[hs_isa], NULL, 3},
                                 scheme.order, GROWTH, find_bases, &assembly, progress);
    return true;
}
