/* A growing list of quadrature nodes in one spherical triangle. */
#pragma once

#include "mesh/body.h"
#include "quadrature/cell.h"
#include "quadrature/rule.h"

/* All zero is empty. Set n to 0 to fill it anew. */
typedef struct {
    int n, capacity;
    HsVec3 *points;
    double *weights;
    double (*b)[3]; /* spherical coordinates in the whole triangle */
    double *values; /* room for the caller: HS_NODES_VALUES × capacity */
} HsNodes;

#define HS_NODES_VALUES 4

void hs_nodes_clear(HsNodes *nodes);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(HsNodes, hs_nodes_clear)

/* Appends a rule on one cell. */
void hs_nodes_add(HsNodes *nodes, const HsCell *cell, const HsRule *rule);

/* Replaces the list by a rule on each cell of the triangle: cells that pass the nullable `test`,
 * and are flat enough for the rule to keep its degree. The weights are areas on the nullable body.
 */
void hs_nodes_fill(HsNodes *nodes, const HsBody *body, const HsVec3 corners[3], const HsRule *rule,
                   HsCellTest test, const void *test_data);

typedef void (*HsNodesSink)(void *data, HsNodes *nodes);

/* The same nodes, passed to `sink` a few cells at a time: a large triangle may have very many. */
void hs_nodes_visit(HsNodes *nodes, const HsBody *body, const HsVec3 corners[3], const HsRule *rule,
                    HsCellTest test, const void *test_data, HsNodesSink sink, void *sink_data);

/* Adds Σ weight × value × B to the sum of each Bernstein polynomial B of a degree. */
HS_SIMD_DECLARE(void, hs_nodes_add_moments, const HsNodes *nodes, const double *values, int degree,
                double *sums);
