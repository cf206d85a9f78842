/* The inner loops of integrals over elements. They pass clouds with several rows of weights, each
 * the cloud's length after the one before. */
#pragma once

#include "base/cloud.h"
#include "base/isa.h"
#include "element/element.h"
#include "quadrature/product.h"
#include "spline/bernstein.h"

typedef enum {
    HS_SAMPLE_CURLS,    /* curl B dσ for each Bernstein polynomial B: three rows each */
    HS_SAMPLE_CURL,     /* curl u dσ, for a polynomial u with Bernstein–Bézier coefficients */
    HS_SAMPLE_DIPOLES,  /* u n dσ */
    HS_SAMPLE_CHARGES,  /* p dσ, for a polynomial p in s and t: one row */
    HS_SAMPLE_TANGENTS, /* ∂Y/∂s and ∂Y/∂t, with no weight: six rows */
} HsSampleKind;

typedef struct {
    HsSampleKind kind;
    int degree;
    const double *coefficients;
} HsElementDensity;

/* In s and t, on a small element. */
static inline int hs_element_density_degree(const HsElementDensity *density)
{
    /* The higher terms of an interpolant are as small as the errors of a rule. */
    if (density->kind == HS_SAMPLE_CHARGES)
        return density->degree / 2;
    return density->degree - (density->kind == HS_SAMPLE_CURLS || density->kind == HS_SAMPLE_CURL);
}

/* The doubles that a sample takes, of a rule of at most HS_PRODUCT_MAX_NODES. */
#define HS_SAMPLE_ROOM(rows) ((3 + (rows)) * HS_PRODUCT_MAX_NODES)

/* The nodes of a rule on a panel of the element, with the density, in `room`. The weights of a rule
 * on all of it sum to 1. */
HS_SIMD_DECLARE(HsCloud, hs_element_sample, const HsElement *element,
                const HsElementDensity *density, const HsPanelRule *rule, double *room);

/* For samples of n curls, the first with n_x nodes: adds Σ curl a(x) · curl b(y) / |x − y| to the
 * HS_PAD partial sums from sums[HS_PAD (a n + b)] on. */
HS_SIMD_DECLARE(void, hs_curls_add_product, int n, int n_x, const HsCloud *x, const HsCloud *y,
                double *sums);

/* Writes the n totals of such partial sums, over 4π, and sets those to zero. */
HS_SIMD_DECLARE(void, hs_sums_collect, int n, double *sums, double *totals);

/* Points, perhaps with normals, and what is summed at them. */
typedef struct {
    const HsVec3 *points, *normals;
    double *values;
} HsTargets;

/* At n chosen targets, adds 4π times: for curls W u; for dipoles the double layer; for charges the
 * single layer, or with normals its derivative along them. */
HS_SIMD_DECLARE(void, hs_targets_add, const HsTargets *targets, int n, const int *chosen,
                HsSampleKind kind, const HsCloud *sources);

/* 1 / (4π r) between three rows of weights, as an HsKernel. */
HS_SIMD_DECLARE(void, hs_couple_curls, const void *data, const HsCloud *a, const HsCloud *b,
                double *a_field, double *b_field);
