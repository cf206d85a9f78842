/* The quantities of a step that can be drawn, read out or exported. */
#pragma once

#include "adapt/step.h"

typedef enum {
    HS_FIELD_SOLUTION, /* u_h, plus hs_step_offset */
    HS_FIELD_EXACT,
    HS_FIELD_ERROR,       /* u − u_h */
    HS_FIELD_QUASI_ERROR, /* u − Qu */
    HS_FIELD_RHS,
    HS_FIELD_RESIDUAL,
    HS_FIELD_INDICATORS, /* one for each estimator */
    HS_FIELD_SIZE = HS_FIELD_INDICATORS + HS_N_ESTIMATORS,
    HS_FIELD_POTENTIAL, /* off the surface, at a chosen radius */
    HS_FIELD_DUAL,      /* z_h, of the first probe */
    HS_FIELD_MESH,      /* no values */
    HS_N_FIELDS,
} HsFieldKind;

typedef struct {
    const char *name;   /* for --field and in files */
    const char *title;  /* for people */
    bool per_triangle;  /* constant on each triangle, and not negative */
    bool in_mesh_files; /* as are those that are quick to evaluate */
} HsFieldInfo;

HsFieldInfo hs_field_info(HsFieldKind kind);

/* Whether it is an estimator's indicators, and whose. */
static inline bool hs_field_is_indicators(HsFieldKind kind, HsEstimatorId *estimator)
{
    *estimator = (HsEstimatorId)(kind - HS_FIELD_INDICATORS);
    return kind >= HS_FIELD_INDICATORS && kind < HS_FIELD_SIZE;
}

/* The same for any field that an estimator makes, as it does the dual solution. */
bool hs_field_comes_with_estimator(HsFieldKind kind, HsEstimatorId *estimator);

/* Whether the field comes with an estimator that the step could have, but has not; and which. */
bool hs_field_lacks_estimator(const HsStep *step, HsFieldKind kind, HsEstimatorId *estimator);

/* Quick. False, with the reason, if the step lacks what the field needs. */
bool hs_field_available(const HsStep *step, HsFieldKind kind, GError **error);

/* Immutable once built, so threads can share it. */
typedef struct HsField HsField;

/* Keeps a reference to the step. `radius` is for the potential. The residual, the potential and
 * u − Qu take about as long to build as a solve, and microseconds a point; the rest are instant. */
HsField *hs_field_new(const HsStep *step, HsFieldKind kind, double radius,
                      const HsProgress *progress, GError **error);
void hs_field_free(HsField *field);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(HsField, hs_field_free)

/* The values at n unit vectors in a triangle or on its edges, best all in one call. The residual's
 * logarithm along the edges is cut off, so that it stays finite. */
void hs_field_values(const HsField *field, HsTriangleId triangle, size_t n, const HsVec3 *points,
                     double *values);

/* Values and differences below this are what rounding leaves of zero. It is in proportion to the
 * data, so that a field is not taken for zero only because its unit is large. */
double hs_field_rounding(const HsField *field);

/* The words for a colour bar, with the unit: "Geoid height (m)". Plain text, borrowed. */
const char *hs_field_label(const HsField *field);
