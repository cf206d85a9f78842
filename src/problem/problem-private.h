/* Shared by the files that make a problem ready. */
#pragma once

#include "formula/formula.h"
#include "harmonics/harmonic-grid.h"
#include "problem/cap.h"
#include "problem/carried.h"
#include "problem/flow.h"
#include "problem/problem.h"
#include "problem/sources.h"
#include "problem/surface-data.h"
#include "quadrature/quadtree.h"
#include "samples/interpolant.h"

/* The mean of interior data, over their mean size, that rounding and interpolation explain. */
#define HS_FORMULA_MEAN_SLACK 1e-4
#define HS_SAMPLES_MEAN_SLACK 1e-2

/* A term factor · (function − shift), which is zero without a function. */
typedef struct {
    HsFunction function;
    const void *data;
    double factor, shift;
} HsTerm;

/* Data need not be defined off a screen, where they then count as zero. */
typedef struct {
    HsTerm term;
    const HsFormula *screen;
} HsMaskedTerm;

/* f and u are each a term plus a series. The parts that a kind of problem does not use are NULL. */
struct HsProblem {
    HsTerm rhs, exact;
    HsHarmonicGrid *rhs_series, *exact_series;
    bool has_exact;
    double energy, offset;
    double series_radius; /* the largest cap on which a rule resolves a model */
    bool is_gravity, is_earth, is_neumann;

    HsFormula *screen;
    HsMaskedTerm masked_rhs, masked_exact;

    HsFlow *flow;
    HsSourceField *sources;
    HsFormula *formula, *exact_formula;
    HsCallback *callback, *exact_callback;
    HsQuadtree *quadtree;
    HsInterpolant *interpolant;
    HsCapSolution *cap;

    HsBody *body;
    HsCarried carried_rhs, carried_exact;
    HsSurfaceData *surface_data; /* of the term of f */
    bool has_layer;              /* f also has −K'Z, for the Z of that term */
    bool is_exterior;
    GArray *body_sources; /* of HsSource */
};

/* Of all kinds but a flow. */
bool hs_problem_init_on_sphere(HsProblem *problem, const HsProblemSpec *spec,
                               const HsProgress *progress, GError **error);
bool hs_problem_init_on_body(HsProblem *problem, const HsProblemSpec *spec,
                             const HsProgress *progress, GError **error);

/* Makes the interpolant of samples the term of f. */
bool hs_problem_take_samples(HsProblem *problem, const HsProblemSpec *spec,
                             const HsProgress *progress, GError **error);

/* Fails with HS_ERROR_INPUT unless the mean of interior data is within `slack` times their size. */
bool hs_problem_check_mean(HsMoments moments, double slack, GError **error);

/* Names the subject of an error from hs_check_values. Returns false. */
bool hs_problem_blame(GError **error, const char *subject);
