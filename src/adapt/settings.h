/* The one description of a run, shared by the window, the command line and saved runs. */
#pragma once

#include "estimator/estimator.h"
#include "solver/solve.h"

/* Uniform refinement, and then refinement by each estimator. */
typedef enum {
    HS_STRATEGY_UNIFORM,
    HS_STRATEGY_RESIDUAL = 1 + HS_ESTIMATOR_RESIDUAL,
    HS_STRATEGY_HIERARCHICAL = 1 + HS_ESTIMATOR_HIERARCHICAL,
    HS_STRATEGY_GOAL = 1 + HS_ESTIMATOR_GOAL,
    HS_N_STRATEGIES = 1 + HS_N_ESTIMATORS,
} HsStrategy;

typedef enum {
    HS_MARKING_DORFLER, /* a smallest set that carries ξ² of the squared estimate */
    HS_MARKING_MAXIMUM, /* every indicator of at least ξ times the largest */
} HsMarking;

/* The bit 1 << id for each estimator that is asked for, or one of these. */
typedef int HsEstimatorSet;
enum {
    HS_ESTIMATORS_DRIVING = -1, /* just what the strategy and the tolerance need */
    HS_ESTIMATORS_ALL = -2,     /* all that the space and the probes allow */
    HS_ESTIMATORS_USUAL = -3,   /* of those, η, θ and the strategy's */
};

typedef struct {
    double lon, lat; /* degrees */
    double radius;
} HsProbe;

/* The name of a start mesh that came from no file. */
#define HS_OWN_MESH "a program's mesh"

/* Owns its members. Change a copy: the settings of a step are shared and stay as they are. */
typedef struct HsSettings {
    HsProblemSpec problem;

    char *mesh_name;    /* "octahedron", "icosahedron", or a file as it was given */
    HsMesh *start_mesh; /* what that file held; NULL for the built-in meshes */
    int level;
    int degree, smoothness;

    HsStrategy strategy;
    HsMarking marking;
    bool mark_ties; /* mark all that tie with the last one marked */
    double xi;
    double sobolev;

    /* A run stops at the first of these that it meets; with none, at HS_DEFAULT_MAX_DOFS. */
    int last_step;    /* −1 for none */
    int32_t max_dofs; /* 0 for none */
    double tolerance; /* on the estimator over ‖u_h‖; 0 for none */

    HsEstimatorSet estimators;
    bool compute_error;
    HsMethod method;
    int threads; /* 0 for all */

    size_t n_probes;
    HsProbe *probes;
} HsSettings;

#define HS_DEFAULT_MAX_DOFS 2000

/* The defaults: f1 on the octahedron, S_1^0, residual refinement with ξ = 0.7. */
HsSettings *hs_settings_new(void);
HsSettings *hs_settings_copy(const HsSettings *settings);
HsSettings *hs_settings_ref(const HsSettings *settings);
void hs_settings_unref(HsSettings *settings);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(HsSettings, hs_settings_unref)

/* Makes that step, or −1 for none, the only stopping rule. */
void hs_settings_stop_at(HsSettings *settings, int last_step);

/* Quick. Fails with HS_ERROR_USAGE, naming the setting and its value. */
bool hs_settings_validate(const HsSettings *settings, GError **error);

/* The same for all but the problem, the start mesh and the probes, which may wait for files. */
bool hs_settings_validate_method(const HsSettings *settings, GError **error);

/* Whether the space, and the probes if it needs one, allow the estimator. Fails with
 * HS_ERROR_USAGE. */
bool hs_settings_check_estimator(const HsSettings *settings, HsEstimatorId estimator,
                                 GError **error);

bool hs_settings_same_probes(const HsSettings *a, const HsSettings *b);

/* Whether a solve computes the estimator. */
bool hs_settings_computes(const HsSettings *settings, HsEstimatorId estimator);

/* "uniform", or the name of the estimator; and the same for people. */
const char *hs_strategy_name(HsStrategy strategy);
const char *hs_strategy_title(HsStrategy strategy);

/* Whether it serves splines of a degree. Fails with HS_ERROR_USAGE. */
bool hs_strategy_check_degree(HsStrategy strategy, int degree, GError **error);

/* Of a strategy that is not uniform. */
static inline HsEstimatorId hs_strategy_estimator(HsStrategy strategy)
{
    return (HsEstimatorId)(strategy - 1);
}
