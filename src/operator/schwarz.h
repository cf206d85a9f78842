/* Additive Schwarz: exact solves with the functions that live on the patch around each vertex. */
#pragma once

#include "operator/backend.h"

typedef struct {
    int32_t n;
    int32_t *start; /* per vertex, into `ids` and `corrections` */
    HsCoefficientId *ids;
    double *corrections;
    size_t *inverse_start;
    double *inverses;
} HsSchwarz;

bool hs_schwarz_init(HsSchwarz *schwarz, const HsOperator *op, const HsProgress *progress,
                     GError **error);
void hs_schwarz_clear(HsSchwarz *schwarz);

/* Adds `weight` times the sum of all the patches' corrections. */
void hs_schwarz_add(HsSchwarz *schwarz, double weight, const double *residual, double *correction);
