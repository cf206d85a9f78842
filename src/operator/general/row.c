#include "operator/general/row.h"

#include "quadrature/product.h"

#define N_ORDERS (HS_MAX_TABLED_ORDER + 1)

/* The others that wait for a full vector, of those that need the same two orders. */
typedef struct {
    int n;
    HsTriangleId triangles[HS_PAD];
} Waiting;

struct HsPairRow {
    const HsPairs *pairs;
    const HsFootprint *footprints;
    HsOrderTable orders;
    double ones[HS_BERNSTEIN_MAX];
    double (*blocks)[HS_PAD];

    /* Of the triangle in hand. */
    HsTriangleId s;
    HsMonomialRule rules[N_ORDERS];
    Waiting waiting[N_ORDERS][N_ORDERS];
    HsBlockSink sink;
    void *data;
};

HsPairRow *hs_pair_row_new(const HsPairs *pairs, const HsFootprint *footprints)
{
    const size_t n = hs_bernstein_count(pairs->space->degree);
    HsPairRow *row = g_new(HsPairRow, 1);
    row->pairs = pairs;
    row->footprints = footprints;
    row->orders = hs_order_table(pairs->space->degree, hs_pairs_decay(pairs), HS_MAX_TABLED_ORDER);
    row->blocks = g_aligned_alloc(n * n, sizeof *row->blocks, 64);
    memset(row->waiting, 0, sizeof row->waiting);
    for (size_t a = 0; a < n; a++)
        row->ones[a] = 1;
    return row;
}

void hs_pair_row_free(HsPairRow *row)
{
    g_aligned_free(row->blocks);
    g_free(row);
}

void hs_monomial_rule_init(HsMonomialRule *rule, int degree, const HsVec3 corners[3], int order)
{
    const int n = hs_bernstein_count(degree);
    const double *factors = hs_density_factors(degree);
    HsFlatPoint flats[3];
    hs_flat_points_of_corners(corners, corners[0], flats);
    const HsPanel panel = {2, flats[0], flats[1], flats[2], 0, 1};
    const HsPanelRule nodes = {&panel, hs_order_grid(order)};
    for (rule->n_nodes = 0; rule->n_nodes < nodes.grid->n; rule->n_nodes++) {
        HsFlatPoint flat;
        const double weight = hs_panel_rule_node(&nodes, rule->n_nodes, &flat);
        const HsFlatPoint node = hs_flat_point_project(flat, corners[0]);
        const double lift = node.b.x + node.b.y + node.b.z;
        double *monomials = rule->monomials + rule->n_nodes * n;
        hs_bernstein_basis(degree, (double[]){node.b.x, node.b.y, node.b.z}, monomials);
        for (int a = 0; a < n; a++)
            monomials[a] *= weight * lift * lift * lift / factors[a];
        rule->nodes[rule->n_nodes] = node.offset;
    }
}

static void integrate_waiting(HsPairRow *row, int own_order, int other_order)
{
    Waiting *waiting = &row->waiting[own_order][other_order];
    const HsFootprint *own = &row->footprints[row->s];
    HsApartPairs apart;
    apart.degree = row->pairs->space->degree;
    apart.origin = own->corners[0];
    apart.rule = &row->rules[own_order];
    if (apart.rule->n_nodes == 0)
        hs_monomial_rule_init(&row->rules[own_order], apart.degree, own->corners, own_order);
    apart.turned = own->turned;
    apart.grid = hs_order_grid(other_order);
    for (int lane = 0; lane < HS_PAD; lane++) {
        const HsFootprint *other =
            &row->footprints[waiting->triangles[lane < waiting->n ? lane : 0]];
        for (int i = 0; i < 3; i++) {
            const HsVec3 offset = hs_vec3_sub(other->corners[i], apart.origin);
            apart.corners[i][0][lane] = offset.x;
            apart.corners[i][1][lane] = offset.y;
            apart.corners[i][2][lane] = offset.z;
        }
        const double *turned = (const double *)other->turned;
        for (int k = 0; k < 27; k++)
            apart.others_turned[k][lane] = turned[k];
    }
    hs_apart_pairs_curl[hs_isa](&apart, row->blocks);
    for (int lane = 0; lane < waiting->n; lane++) {
        const HsTriangleId t = waiting->triangles[lane];
        row->sink(row->data, t, row->blocks[0] + lane, HS_PAD, hs_density_factors(apart.degree),
                  own->det * row->footprints[t].det / (16 * G_PI));
    }
    waiting->n = 0;
}

static void add_waiting(HsPairRow *row, int own_order, int other_order, HsTriangleId t)
{
    Waiting *waiting = &row->waiting[own_order][other_order];
    waiting->triangles[waiting->n++] = t;
    if (waiting->n == HS_PAD)
        integrate_waiting(row, own_order, other_order);
}

/* What does not fill a vector joins those of the next higher orders, if there are any. */
static void finish_waiting(HsPairRow *row, int own_order, int other_order)
{
    Waiting *waiting = &row->waiting[own_order][other_order];
    for (int k = 1; k < 4 && waiting->n > 0; k++) {
        const int own = own_order + k / 2, other = other_order + k % 2;
        while (MAX(own, other) < N_ORDERS && row->waiting[own][other].n > 0 && waiting->n > 0)
            add_waiting(row, own, other, waiting->triangles[--waiting->n]);
    }
    if (waiting->n > 0)
        integrate_waiting(row, own_order, other_order);
}

void hs_pair_row_integrate(HsPairRow *row, HsTriangleId s, int n_others, const HsTriangleId *others,
                           HsBlockSink sink, void *data)
{
    row->s = s;
    row->sink = sink;
    row->data = data;
    for (int order = 0; order < N_ORDERS; order++)
        row->rules[order].n_nodes = 0;
    const HsFootprint *own = &row->footprints[s];
    for (int k = 0; k < n_others; k++) {
        const HsFootprint *other = &row->footprints[others[k]];
        const double gap = hs_footprint_gap(own, other);
        const double reach = gap + HS_PRODUCT_AVERAGING * MIN(own->length, other->length);
        const double longest = MAX(own->length, other->length);
        const bool apart = longest <= MIN(HS_PANEL_MAX_GAPS * gap, HS_PANEL_MAX_LENGTH);
        const int own_order = apart ? hs_order_for(&row->orders, own->length, reach, 1) : 0;
        const int other_order = own_order ? hs_order_for(&row->orders, other->length, reach, 1) : 0;
        if (other_order) {
            add_waiting(row, own_order, other_order, others[k]);
        } else if (hs_progress_check(row->pairs->progress, NULL)) {
            hs_pairs_curl(row->pairs, s, others[k], row->blocks[0]);
            sink(data, others[k], row->blocks[0], 1, row->ones, 1);
        }
    }
    for (int k = 0; k < N_ORDERS * N_ORDERS; k++)
        finish_waiting(row, k / N_ORDERS, k % N_ORDERS);
}
