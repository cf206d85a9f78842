#include "element/pairs.h"

#include "quadrature/cones.h"
#include "quadrature/orders.h"

/* The rules' errors stay under their bounds by this factor. */
#define SLACK 30

/* Of the shorter element: panels that run side by side are not followed closer. */
#define MIN_RELATIVE_GAP 1e-2

#define GAP_STEPS 6

struct HsElementPairs {
    HsElementDensity density;
    int n;
    double decay;
    HsOrderTable orders;
    double *rooms[2];
    double *sums, *block; /* each is followed by a part that is still to be transposed */
    bool has_transposed;

    /* Of the pair in hand. */
    const HsElement *elements[2];
    HsSections sections; /* its cone is NULL if they lie apart */
};

void hs_sampled_element_reset(HsSampledElement *sampled, const HsElement *element)
{
    sampled->element = element;
    memset(sampled->counts, 0, sizeof sampled->counts);
}

void hs_sampled_element_clear(HsSampledElement *sampled)
{
    for (int order = 0; order <= HS_KEPT_ORDERS; order++)
        g_aligned_free(sampled->samples[order].x);
}

HsElementPairs *hs_element_pairs_new(int degree, double tolerance)
{
    const int n = hs_bernstein_count(degree);
    HsElementPairs *pairs = g_new(HsElementPairs, 1);
    *pairs = (HsElementPairs){.density = {HS_SAMPLE_CURLS, degree, NULL},
                              .n = n,
                              .decay = hs_panel_decay(SLACK * tolerance),
                              .sums = hs_doubles_new((size_t)2 * HS_PAD * n * n),
                              .block = g_new(double, (size_t)2 * n * n)};
    for (int side = 0; side < 2; side++)
        pairs->rooms[side] = g_aligned_alloc(HS_SAMPLE_ROOM(3 * n), sizeof(double), 64);
    pairs->orders = hs_order_table(degree - 1, pairs->decay, HS_KEPT_ORDERS);
    return pairs;
}

void hs_element_pairs_free(HsElementPairs *pairs)
{
    g_aligned_free(pairs->rooms[0]);
    g_aligned_free(pairs->rooms[1]);
    g_aligned_free(pairs->sums);
    g_free(pairs->block);
    g_free(pairs);
}

static HsVec3 furthest(int n, const HsVec3 *corners, HsVec3 direction)
{
    int best = 0;
    for (int i = 1; i < n; i++)
        if (hs_vec3_dot(hs_vec3_sub(corners[i], corners[best]), direction) > 0)
            best = i;
    return corners[best];
}

/* A close lower bound on the distance between two panels, by Gilbert's iteration. */
static double gap_between(const HsPanel *x, const HsPanel *y)
{
    HsVec3 a[4], b[4], between = {0, 0, 0};
    const int n_a = hs_panel_corners(x, a), n_b = hs_panel_corners(y, b);
    for (int i = 0; i < n_a; i++)
        between = hs_vec3_add_scaled(between, 1.0 / n_a, a[i]);
    for (int i = 0; i < n_b; i++)
        between = hs_vec3_add_scaled(between, -1.0 / n_b, b[i]);
    double gap = 0;
    for (int i = 0; i < GAP_STEPS; i++) {
        const HsVec3 nearest =
            hs_vec3_sub(furthest(n_a, a, hs_vec3_scale(between, -1)), furthest(n_b, b, between));
        const double distance = hs_vec3_norm(between);
        gap = fmax(gap, hs_vec3_dot(nearest, between) / distance);
        if (!(gap < 0.9 * distance))
            break;
        const HsVec3 step = hs_vec3_sub(nearest, between);
        between = hs_vec3_add_scaled(
            between, fmin(-hs_vec3_dot(between, step) / hs_vec3_dot(step, step), 1), step);
    }
    return gap;
}

/* The vectors run over the rule with more nodes, so the sums of the other way are kept apart. */
static void add_rules(void *data, const HsPanelRule rules[2])
{
    HsElementPairs *pairs = data;
    HsCloud samples[2];
    for (int side = 0; side < 2; side++)
        samples[side] = hs_element_sample[hs_isa](pairs->elements[side], &pairs->density,
                                                  &rules[side], pairs->rooms[side]);
    const int x = rules[0].grid->n > rules[1].grid->n;
    pairs->has_transposed |= x;
    hs_curls_add_product[hs_isa](pairs->n, rules[x].grid->n, &samples[x], &samples[!x],
                                 pairs->sums + (size_t)x * HS_PAD * pairs->n * pairs->n);
}

static double panel_length(const HsPanel *panel)
{
    return fmax(hs_panel_along(panel), hs_panel_across(panel));
}

/* Halves the longer of two panels that lie apart, until one rule on each will do. */
static void add_panels(HsElementPairs *pairs, const HsPanel *x, const HsPanel *y, double least_gap)
{
    const double gap = fmax(gap_between(x, y), least_gap);
    const double lengths[2] = {panel_length(x), panel_length(y)};
    bool halve_x = lengths[0] > lengths[1];
    if (lengths[!halve_x] <= HS_PANEL_MAX_GAPS * gap) {
        const double reach = gap + HS_PRODUCT_AVERAGING * lengths[halve_x];
        const int degree = hs_element_density_degree(&pairs->density);
        const HsPanelRule rules[2] = {
            hs_element_rule(pairs->elements[0], x, degree, reach, pairs->decay),
            hs_element_rule(pairs->elements[1], y, degree, reach, pairs->decay)};
        if (MAX(rules[0].grid->n, rules[1].grid->n) <= HS_PRODUCT_MAX_NODES) {
            if (pairs->sections.cone)
                hs_cone_integrate(&pairs->sections, rules, add_rules, pairs, NULL);
            else
                add_rules(pairs, rules);
            return;
        }
        halve_x = rules[0].grid->n > HS_PRODUCT_MAX_NODES;
    }
    HsPanel halves[2];
    hs_panel_halve(halve_x ? x : y, halves);
    for (int i = 0; i < 2; i++)
        add_panels(pairs, halve_x ? &halves[i] : x, halve_x ? y : &halves[i], least_gap);
}

static void add_close(HsElementPairs *pairs, const HsElement *s, const HsElement *t)
{
    HsFlatPoint flats[2][3];
    hs_element_flat_points(pairs->elements[0] = s, flats[0]);
    hs_element_flat_points(pairs->elements[1] = t, flats[1]);
    HsCones cones;
    hs_cones_find(flats[0], flats[1], &cones);
    const double least_gap = MIN_RELATIVE_GAP * fmin(s->length, t->length);
    if (cones.n == 0) {
        const HsPanel x = hs_panel_new(2, flats[0], 1), y = hs_panel_new(2, flats[1], 1);
        add_panels(pairs, &x, &y, least_gap);
        return;
    }
    const HsElement *worse = s->length * t->reach > t->length * s->reach ? s : t;
    const int degree = hs_element_density_degree(&pairs->density);
    const HsGrid *shared =
        hs_element_rule(worse, &cones.shared[0], 2 * degree, INFINITY, pairs->decay).grid;
    const HsGauss *radial =
        hs_cones_radial_rule(degree, worse->length / worse->reach, pairs->decay);
    for (const HsCone *cone = cones.cones; cone < cones.cones + cones.n; cone++) {
        pairs->sections = (HsSections){&cones, cone, shared, radial, 1};
        add_panels(pairs, &cone->faces[0], &cone->faces[1], least_gap);
    }
    pairs->sections = (HsSections){0};
}

static const HsCloud *sample_of(const HsElementPairs *pairs, HsSampledElement *sampled, int order)
{
    HsCloud *sample = &sampled->samples[order];
    if (sampled->counts[order])
        return sample;
    const HsPanel panel = hs_element_panel(sampled->element);
    const HsPanelRule rule = {&panel, hs_order_grid(order)};
    double *room = sample->x ? sample->x
                             : g_aligned_alloc((size_t)HS_PADDED(rule.grid->n) * (3 + 3 * pairs->n),
                                               sizeof(double), 64);
    *sample = hs_element_sample[hs_isa](sampled->element, &pairs->density, &rule, room);
    sampled->counts[order] = rule.grid->n;
    return sample;
}

const double *hs_element_pairs_curl(HsElementPairs *pairs, HsSampledElement *s, HsSampledElement *t)
{
    const HsElement *x = s->element, *y = t->element;
    const double shorter = MIN(x->length, y->length);
    const double gap = hs_vec3_distance(x->middle, y->middle) - x->radius - y->radius;
    /* The balls are wider than the elements. */
    const double reach = gap + (HS_PRODUCT_AVERAGING + 0.15) * shorter;
    const int x_order =
        gap > 0.1 * shorter ? hs_order_for(&pairs->orders, x->length, reach, x->reach) : 0;
    const int y_order = x_order ? hs_order_for(&pairs->orders, y->length, reach, y->reach) : 0;
    const int n = pairs->n;
    pairs->has_transposed = false;
    if (y_order) {
        const HsCloud *sample = sample_of(pairs, s, x_order);
        hs_curls_add_product[hs_isa](n, s->counts[x_order], sample, sample_of(pairs, t, y_order),
                                     pairs->sums);
    } else {
        add_close(pairs, x, y);
    }

    double *block = pairs->block;
    hs_sums_collect[hs_isa]((1 + pairs->has_transposed) * n * n, pairs->sums, block);
    for (int a = 0; pairs->has_transposed && a < n; a++)
        for (int b = 0; b < n; b++)
            block[a * n + b] += block[n * n + b * n + a];
    /* See hs_cones_find. */
    for (int a = 0; x == y && a < n; a++)
        for (int b = 0; b < a; b++)
            block[a * n + b] = block[b * n + a] = (block[a * n + b] + block[b * n + a]) / 2;
    return block;
}
