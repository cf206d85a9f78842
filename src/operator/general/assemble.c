#include "operator/general/assemble.h"

#include "element/simd.h"
#include "operator/general/row.h"
#include "quadrature/functional.h"

/* With these, a relative error of 1e-7 can be reached. */
#define FINEST_PAIRS 1e-8
#define HIGHEST_ORDER 14

/* With these, a large error is still told to 0.1% by the difference of energies. */
#define LOOSEST_PAIRS 1e-5
#define LOWEST_ORDER 7

static const HsAdmissibility ADMISSIBILITY = {0.9, 0.7};

/* The order rises by one for each so many times more triangles in a cluster. */
#define GROWTH 16

/* No use is made of a smaller part of the energy. */
#define LEAST_SQUARE 1e-9

/* Of a dense matrix: a function has a slot in each leaf that it meets, so larger ones waste less.
 */
#define DENSE_LEAF 64

typedef struct {
    HsHMatrix *matrix;
    HsPairs pairs;
    const HsFootprint *footprints;
    int count;            /* of a triangle's functions */
    const int32_t *slots; /* of each of those, in the triangle's leaf */
} Assembly;

/* What the quadrature adds to the error is to stay under a twentieth of that, and what it changes
 * in the energy under a thirtieth of its square. The first is about 0.06 of the tolerance; the
 * second 0.017 of it in degree 2, and a quarter as much or less for each degree more. */
static double pair_tolerance(double error, int degree)
{
    const double for_energy = 2 * pow(4, degree - 2) * fmax(error * error, LEAST_SQUARE);
    return CLAMP(fmin(error / 3, for_energy), FINEST_PAIRS, LOOSEST_PAIRS);
}

/* Likewise. At order 9 the far field adds 2.6e-7 to the error and changes the energy by 6e-10, and
 * each order more divides those by 5 and 6. */
static int far_order(double error)
{
    const double for_error = log(20 * 2.6e-7 / (error + DBL_MIN)) / log(5);
    const double for_energy = log(30 * 6e-10 / fmax(error * error, LEAST_SQUARE)) / log(6);
    return (int)CLAMP(ceil(9 + fmax(for_error, for_energy)), LOWEST_ORDER, HIGHEST_ORDER);
}

/* Where the blocks of one triangle go. */
typedef struct {
    const Assembly *assembly;
    HsTriangleId s;
    HsLeafId leaf;
} Row;

static void add_block(void *data, HsTriangleId t, const double *entries, int stride,
                      const double *factors, double scale)
{
    const Row *row = data;
    const HsNearField *near = &row->assembly->matrix->near;
    const int n = row->assembly->count, size = hs_near_field_slots(near, row->leaf);
    const int32_t *rows = row->assembly->slots + (size_t)n * row->s,
                  *columns = row->assembly->slots + (size_t)n * t;
    const HsLeafId other = near->tree->positions[t] / near->tree->leaf_size;
    const bool mirrored = other == row->leaf && t != row->s;
    double *block = hs_near_field_block(near, hs_block_list_find(near->blocks, row->leaf, other));
    for (int a = 0; a < n; a++) {
        const double factor = scale * factors[a];
        for (int b = 0; b < n; b++)
            block[columns[b] * size + rows[a]] +=
                factor * factors[b] * entries[(a * n + b) * stride];
        for (int b = 0; mirrored && b < n; b++)
            block[rows[a] * size + columns[b]] +=
                factor * factors[b] * entries[(a * n + b) * stride];
    }
}

/* The blocks of a leaf with itself and with later ones. Triangles off a screen carry nothing. */
static void fill_leaf(const Assembly *assembly, HsLeafId leaf, HsPairRow *integrals, GArray *others)
{
    const HsNearField *near = &assembly->matrix->near;
    const HsClusterTree *tree = near->tree;
    const HsMesh *mesh = assembly->pairs.space->mesh;
    const int32_t first = near->blocks->row_start[leaf], end = near->blocks->row_start[leaf + 1];
    memset(hs_near_field_block(near, first), 0,
           sizeof(double) * (near->offsets[end] - near->offsets[first]));
    g_array_set_size(others, 0);
    guint n_own = 0;
    for (int32_t k = first; k < end; k++) {
        const int32_t *start = tree->triangle_start + near->blocks->columns[k];
        for (int32_t j = start[0]; j < start[1]; j++)
            if (hs_mesh_on_surface(mesh, tree->triangles[j]))
                g_array_append_val(others, tree->triangles[j]);
        n_own = k == first ? others->len : n_own;
    }
    for (guint i = 0; i < n_own && hs_progress_check(assembly->pairs.progress, NULL); i++) {
        const HsTriangleId *listed = &g_array_index(others, HsTriangleId, i);
        hs_pair_row_integrate(integrals, *listed, (int)(others->len - i), listed, add_block,
                              &(Row){assembly, *listed, leaf});
    }
}

static void fill_near(const Assembly *assembly)
{
    const int32_t n_leaves = assembly->matrix->partition.tree->n_leaves;
#pragma omp parallel
    {
        g_autoptr(HsPairRow) integrals = hs_pair_row_new(&assembly->pairs, assembly->footprints);
        g_autoptr(GArray) others = g_array_new(FALSE, FALSE, sizeof(HsTriangleId));
#pragma omp for schedule(dynamic)
        for (HsLeafId leaf = 0; leaf < n_leaves; leaf++)
            if (hs_progress_update(assembly->pairs.progress, "Assembling", (double)leaf / n_leaves))
                fill_leaf(assembly, leaf, integrals, others);
    }
}

/* The moments of each monomial of a triangle on a chart, `stride` apart. */
static void find_moments(const HsMonomialRule *rule, int n, HsVec3 origin, const HsChart *chart,
                         HsOrders orders, double *moments)
{
    const int padded = HS_PADDED(rule->n_nodes);
    double *room = hs_doubles_new((size_t)(3 + n) * padded);
    HsCloud nodes = {padded, 0, room, room + padded, room + 2 * padded, room + 3 * padded};
    for (int q = 0; q < padded; q++) {
        hs_cloud_set(&nodes, q, hs_vec3_add(origin, rule->nodes[MIN(q, rule->n_nodes - 1)]), 0);
        for (int a = 0; q < rule->n_nodes && a < n; a++)
            nodes.w[a * padded + q] = rule->monomials[q * n + a];
    }
    memset(moments, 0, sizeof(double) * n * HS_PADDED(hs_orders_count(orders)));
    hs_chart_anterpolate[hs_isa](chart, orders, n, &nodes, moments);
    g_aligned_free(room);
}

static void find_bases(const void *data, const HsHMatrix *matrix, HsLeafId leaf, double *bases)
{
    const Assembly *assembly = data;
    const HsClusterTree *tree = matrix->partition.tree;
    const HsCluster *cluster = hs_cluster_tree_leaf(tree, leaf);
    const HsOrders orders = matrix->far->orders[tree->leaves[leaf]];
    const int degree = assembly->pairs.space->degree, n = assembly->count;
    const size_t stride = HS_PADDED(hs_orders_count(orders));
    const HsOrderTable table =
        hs_order_table(degree, hs_pairs_decay(&assembly->pairs), HS_MAX_TABLED_ORDER);
    const double *factors = hs_density_factors(degree);
    HsLowerMonomial lower[HS_BERNSTEIN_MAX];
    const int n_lower = hs_lower_monomials(degree, lower);
    g_autofree HsMonomialRule *rule = g_new(HsMonomialRule, 1);
    g_autofree double *moments = g_new(double, n *stride);
    for (int32_t k = tree->triangle_start[leaf]; k < tree->triangle_start[leaf + 1]; k++) {
        const HsTriangleId t = tree->triangles[k];
        const HsFootprint *own = &assembly->footprints[t];
        if (!hs_mesh_on_surface(assembly->pairs.space->mesh, t))
            continue;
        const int order = hs_order_for(&table, own->length,
                                       ADMISSIBILITY.of_width * hs_cluster_width(cluster), 1);
        hs_monomial_rule_init(rule, degree, own->corners, order ? order : table.highest);
        find_moments(rule, n, own->corners[0], &cluster->chart, orders, moments);
        /* As in simd/curl.c: each term moves one power from b_i to b_m. */
        for (int term = 0; term < 27 * n_lower; term++) {
            const HsLowerMonomial *from = &lower[term / 27];
            const int c = term / 9 % 3, i = term / 3 % 3, m = term % 3, a = from->raised[i];
            hs_add_scaled(stride,
                          own->det / 2 * factors[a] * from->powers[i] * own->turned[c][i][m],
                          moments + from->raised[m] * stride,
                          bases + (3 * assembly->slots[(size_t)t * n + a] + c) * stride);
        }
    }
}

/* So many triangles have about as many functions in each degree. */
static int leaf_size_for(const HsOperator *op)
{
    const int degree = op->space->degree, usual = degree == 2 ? 12 : degree == 3 ? 8 : 4;
    /* A coarse mesh is shared out among the threads too. */
    return CLAMP(op->space->mesh->n_triangles / 16, 1, op->dense ? DENSE_LEAF : usual);
}

bool hs_general_assemble(HsOperator *op, const HsProgress *progress, GError **error)
{
    const HsSpace *space = op->space;
    op->integrals = hs_functional_masses(space, "Clustering", progress, error);
    HsAdmissibility admissibility = ADMISSIBILITY;
    if (op->dense)
        admissibility.of_width = INFINITY;
    g_auto(HsSupports) triangles = {0};
    hs_supports_init_triangles(&triangles, space->mesh);
    g_autofree int32_t *slots = hs_space_all_triangle_ids(space);
    const int count = hs_bernstein_count(space->degree);
    if (!op->integrals ||
        !hs_hmatrix_init_by_triangles(&op->matrix, &triangles, count, slots, space->n_coefficients,
                                      leaf_size_for(op), admissibility, progress, error))
        return false;

    g_autofree HsFootprint *footprints = hs_footprints_new(space->mesh);
    const Assembly assembly = {&op->matrix,
                               {space, pair_tolerance(op->expected_error, space->degree), progress},
                               footprints,
                               count,
                               slots};
    const int order = far_order(op->expected_error);
    if (order < HIGHEST_ORDER || assembly.pairs.tolerance > FINEST_PAIRS)
        op->least_error = HS_OPERATOR_LEEWAY * op->expected_error;
    fill_near(&assembly);
    if (hs_progress_check(progress, NULL))
        hs_hmatrix_set_far_field(&op->matrix, (HsKernel){hs_couple_curls[hs_isa], NULL, 3}, order,
                                 GROWTH, find_bases, &assembly, progress);
    return true;
}
