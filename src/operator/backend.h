/* A way to compute W. Each has a folder of its own, and operator.c alone chooses among them. */
#pragma once

#include "hmatrix/hmatrix.h"
#include "operator/operator.h"

/* Tolerances that follow the expected error leave room for one down to this part of it. */
#define HS_OPERATOR_LEEWAY 0.3

struct HsOperator {
    const HsSpace *space;
    double omega;
    bool dense;
    double expected_error;
    HsSupports supports; /* of the basis functions B_i */

    /* Set by the backend. */
    double least_error; /* see hs_operator_least_error */
    HsHMatrix matrix;   /* ⟨W B_i, B_j⟩ */
    double *integrals;  /* ∫ B_i, and after them what else it needs */
};

typedef struct HsBackend HsBackend;

struct HsWu {
    const HsBackend *backend;
    const HsSpace *space;
    double expected_error;

    /* Set by the backend. */
    double integral;       /* ∫ u */
    HsPartition partition; /* of the triangles */
    HsFarField *far;
    void *sources;
    GDestroyNotify free_sources;
};

/* Once the work is cancelled, `assemble` and `wu_init` may leave it unfinished and return true. */
struct HsBackend {
    HsOperatorCosts (*costs)(int degree);
    bool (*assemble)(HsOperator *op, const HsProgress *progress, GError **error);
    bool (*wu_init)(HsWu *wu, const double *spline, const HsProgress *progress, GError **error);
    /* `cloud` holds the n > 0 points once more, padded, with weights of zero to sum into. */
    void (*wu_values)(const HsWu *wu, HsTriangleId triangle, size_t n, const HsVec3 *points,
                      HsCloud *cloud, double *values);
    /* For S_1^0. */
    double (*hat_energy)(const HsBody *body, HsVec3 centre, const HsVec3 ring[6], double omega);
};
