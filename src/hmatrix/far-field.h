/* The far field: a kernel interpolated on the charts of both clusters of each admissible block,
 * with nested bases. The sphere is a surface, so a chart needs order² nodes and not order³; a box
 * on a body has few nodes across its thickness, and one on a flat face. The
 * coupling matrices are computed as they are needed, which is as quick as reading them would be. */
#pragma once

#include "hmatrix/partition.h"

/* A symmetric kernel, as the product with one coupling matrix and its transpose: adds the field of
 * b's weights at a's points to a_field, and sets b_field the other way. Called from many threads.
 */
typedef struct {
    void (*couple)(const void *data, const HsCloud *a, const HsCloud *b, double *a_field,
                   double *b_field);
    const void *data;
    int rows; /* of weights and of fields: 1, or 3 for vectors; each a cloud's length apart */
} HsKernel;

/* Appends point charges that look like source i from afar. Called from many threads. */
typedef void (*HsChargesFunc)(const void *data, int32_t i, HsCloud *charges);

typedef struct {
    const HsClusterTree *tree;
    const HsBlockList *blocks;
    HsKernel kernel;
    HsOrders *orders; /* per cluster; 0 without a chart, and above all far blocks */
    size_t *offsets;  /* per cluster, into the nodes; times the rows, into the two that follow */
    HsCloud nodes;
    double *moments; /* of the sources */
    double *field;   /* at the nodes */
    size_t *block_offsets;
    double *block_fields;
} HsFarField;

/* Leaves have `order`, and a cluster one more for each `growth`-fold more functions that it holds:
 * errors on large clusters are smooth, and so weigh more against the discretisation error. Borrows
 * the partition. */
HsFarField *hs_far_field_new(const HsPartition *partition, HsKernel kernel, int order,
                             double growth);
void hs_far_field_free(HsFarField *far);

/* The nodes of a cluster, padded, with its moments as their weights. */
static inline HsCloud hs_far_field_nodes(const HsFarField *far, HsClusterId cluster)
{
    const size_t first = far->offsets[cluster];
    HsCloud nodes = hs_cloud_view(&far->nodes, first, (int)(far->offsets[cluster + 1] - first));
    nodes.w = far->moments + far->kernel.rows * first;
    return nodes;
}

static inline double *hs_far_field_values(const HsFarField *far, HsClusterId cluster)
{
    return far->field + far->kernel.rows * far->offsets[cluster];
}

/* Sets a leaf's moments to those of point charges. */
void hs_far_field_set_charges(HsFarField *far, HsLeafId leaf, const HsCloud *charges);

/* The same for every leaf, with the leaves as sources. */
void hs_far_field_expand(HsFarField *far, HsChargesFunc charges_of, const void *data,
                         const HsProgress *progress);

/* From the moments of all leaves to those of the clusters above. */
void hs_far_field_gather(HsFarField *far);

/* From the moments of all leaves to the field at their nodes. The field is unfinished if the work
 * is cancelled. */
void hs_far_field_evaluate(HsFarField *far, const HsProgress *progress);

/* Adds the field at points of a leaf. */
void hs_far_field_interpolate(const HsFarField *far, HsLeafId leaf, const HsCloud *points,
                              double *field);
