#include "quadrature/nodes.h"

/* On a cell of this radius the projection to the sphere loses a factor 8 with each degree. */
#define FLAT_RADIUS 0.25

/* So many nodes and their values stay in the first cache. */
#define BATCH 192

void hs_nodes_clear(HsNodes *nodes)
{
    g_free(nodes->points);
    g_free(nodes->weights);
    g_free(nodes->b);
    g_free(nodes->values);
    *nodes = (HsNodes){0};
}

void hs_nodes_add(HsNodes *nodes, const HsCell *cell, const HsRule *rule)
{
    if (nodes->n + rule->n > nodes->capacity) {
        nodes->capacity = 2 * (nodes->n + rule->n);
        nodes->points = g_renew(HsVec3, nodes->points, nodes->capacity);
        nodes->weights = g_renew(double, nodes->weights, nodes->capacity);
        nodes->b = g_realloc_n(nodes->b, nodes->capacity, sizeof *nodes->b);
        nodes->values = g_renew(double, nodes->values, (size_t)HS_NODES_VALUES * nodes->capacity);
    }
    hs_rule_carry[hs_isa](rule, cell->corners, cell->b, nodes->points + nodes->n,
                          nodes->weights + nodes->n, nodes->b + nodes->n);
    nodes->n += rule->n;
}

typedef struct {
    HsNodes *nodes;
    const HsRule *rule;
    const HsBody *body;
    HsCellTest test;
    const void *test_data;
    HsNodesSink sink; /* nullable */
    void *sink_data;
} Filling;

static bool needs_split(const void *data, HsVec3 centre, double radius, int depth)
{
    const Filling *filling = data;
    return hs_body_needs_split(filling->body, centre, radius, depth) ||
           (filling->test && filling->test(filling->test_data, centre, radius, depth));
}

static void finish_batch(const Filling *filling)
{
    HsNodes *nodes = filling->nodes;
    hs_body_carry_weights(filling->body, nodes->n, nodes->points, nodes->weights);
    if (filling->sink) {
        filling->sink(filling->sink_data, nodes);
        nodes->n = 0;
    }
}

static void add_cell(void *data, const HsCell *cell)
{
    const Filling *filling = data;
    if (filling->sink && filling->nodes->n >= BATCH)
        finish_batch(filling);
    hs_nodes_add(filling->nodes, cell, filling->rule);
}

void hs_nodes_visit(HsNodes *nodes, const HsBody *body, const HsVec3 corners[3], const HsRule *rule,
                    HsCellTest test, const void *test_data, HsNodesSink sink, void *sink_data)
{
    const HsCell whole = hs_cell_whole(corners);
    Filling filling = {nodes, rule, body, test, test_data, sink, sink_data};
    nodes->n = 0;
    hs_cell_visit(&whole, FLAT_RADIUS, needs_split, &filling, add_cell, &filling);
    finish_batch(&filling);
}

void hs_nodes_fill(HsNodes *nodes, const HsBody *body, const HsVec3 corners[3], const HsRule *rule,
                   HsCellTest test, const void *test_data)
{
    hs_nodes_visit(nodes, body, corners, rule, test, test_data, NULL, NULL);
}
