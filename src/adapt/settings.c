#include "adapt/settings.h"

#include "base/error.h"
#include "base/limits.h"
#include "base/number.h"
#include "problem/gallery.h"

HsSettings *hs_settings_new(void)
{
    HsSettings *settings = g_atomic_rc_box_new(HsSettings);
    *settings = (HsSettings){.mesh_name = g_strdup("octahedron"),
                             .degree = 1,
                             .strategy = HS_STRATEGY_RESIDUAL,
                             .xi = 0.7,
                             .sobolev = 0.5,
                             .last_step = -1,
                             .estimators = HS_ESTIMATORS_DRIVING,
                             .compute_error = true};
    hs_gallery_load("f1", &settings->problem, NULL);
    return settings;
}

HsSettings *hs_settings_copy(const HsSettings *settings)
{
    HsSettings *copy = g_atomic_rc_box_dup(sizeof *settings, (HsSettings *)settings);
    hs_problem_spec_copy(&settings->problem, &copy->problem);
    copy->mesh_name = g_strdup(settings->mesh_name);
    copy->start_mesh = settings->start_mesh ? hs_mesh_ref(settings->start_mesh) : NULL;
    copy->probes = g_memdup2(settings->probes, settings->n_probes * sizeof(HsProbe));
    return copy;
}

HsSettings *hs_settings_ref(const HsSettings *settings)
{
    return g_atomic_rc_box_acquire((HsSettings *)settings);
}

static void clear_settings(void *data)
{
    HsSettings *settings = data;
    hs_problem_spec_clear(&settings->problem);
    g_free(settings->mesh_name);
    g_clear_pointer(&settings->start_mesh, hs_mesh_unref);
    g_free(settings->probes);
}

void hs_settings_unref(HsSettings *settings)
{
    if (settings)
        g_atomic_rc_box_release_full(settings, clear_settings);
}

void hs_settings_stop_at(HsSettings *settings, int last_step)
{
    settings->last_step = last_step;
    settings->max_dofs = 0;
    settings->tolerance = 0;
}

/* False, with the message "<rule>, not <value>", unless it holds. */
static bool require(bool holds, const char *rule, double value, GError **error)
{
    return holds || hs_usage_error(error, "%s, not %s", rule, hs_number_text(value, 12).text);
}

static bool validate_probe(const HsSettings *settings, const HsProbe *probe, GError **error)
{
    const bool interior = settings->problem.interior, open = settings->problem.screen;
    /* A run whose data are lost keeps the probes that it has. */
    const bool has_values = settings->problem.body &&
                            (probe->radius == 1 || settings->problem.data_kind != HS_DATA_RHS);
    return (has_values || hs_problem_spec_check_potential(&settings->problem, error)) &&
           require(fabs(probe->lon) <= 360, "A probe's longitude must be from -360 to 360",
                   probe->lon, error) &&
           require(fabs(probe->lat) <= 90, "A probe's latitude must be from -90 to 90", probe->lat,
                   error) &&
           require(!interior || (probe->radius >= 0 && probe->radius <= 1),
                   "A probe's radius must be from 0 to 1 in an interior problem", probe->radius,
                   error) &&
           require(!open || (probe->radius >= 0 && isfinite(probe->radius) &&
                             fabs(probe->radius - 1) > 1e-6),
                   "The potential jumps across a screen: a probe's radius must be off the sphere",
                   probe->radius, error) &&
           require(interior || open || (probe->radius >= 1 && isfinite(probe->radius)),
                   "A probe's radius must be 1 or more outside the surface", probe->radius, error);
}

static bool validate_ranges(const HsSettings *s, GError **error)
{
    return require(s->level >= 0, "The level must be 0 or more", s->level, error) &&
           require(s->xi > 0 && s->xi < 1, "xi must lie strictly between 0 and 1", s->xi, error) &&
           require(s->sobolev >= 0 && s->sobolev <= 0.5, "The Sobolev index must be from 0 to 0.5",
                   s->sobolev, error) &&
           require(s->last_step >= -1, "The steps must be 0 or more", s->last_step, error) &&
           require(s->max_dofs >= 0 && s->max_dofs <= HS_MAX_UNKNOWNS,
                   "The most unknowns must be from 1 to " G_STRINGIFY(HS_MAX_UNKNOWNS), s->max_dofs,
                   error) &&
           require(s->tolerance >= 0 && isfinite(s->tolerance), "The tolerance must be positive",
                   s->tolerance, error) &&
           require(s->threads >= 0 && s->threads <= HS_MAX_THREADS,
                   "The threads must be from 1 to " G_STRINGIFY(HS_MAX_THREADS), s->threads, error);
}

bool hs_settings_validate_method(const HsSettings *settings, GError **error)
{
    if (!hs_space_check_pair(settings->degree, settings->smoothness, error) ||
        !validate_ranges(settings, error) ||
        !hs_strategy_check_degree(settings->strategy, settings->degree, error))
        return false;
    for (HsEstimatorId id = 0; id < HS_N_ESTIMATORS; id++)
        if (hs_settings_computes(settings, id) && !hs_settings_check_estimator(settings, id, error))
            return false;
    return true;
}

bool hs_settings_validate(const HsSettings *settings, GError **error)
{
    if (!hs_problem_spec_validate(&settings->problem, error) ||
        !hs_settings_validate_method(settings, error))
        return false;
    if (settings->problem.screen && settings->smoothness > 0)
        return hs_usage_error(error, "A screen takes splines of smoothness 0: its solution has a "
                                     "square root at the rim, which smoother ones do not suit");
    if (settings->problem.body && settings->smoothness > 0)
        return hs_usage_error(
            error, "A body takes splines of smoothness 0; smoother ones are for the sphere");
    for (size_t i = 0; i < settings->n_probes; i++)
        if (!validate_probe(settings, &settings->probes[i], error))
            return false;
    return settings->start_mesh || g_strcmp0(settings->mesh_name, "octahedron") == 0 ||
           g_strcmp0(settings->mesh_name, "icosahedron") == 0 ||
           hs_usage_error(error,
                          "The start mesh must be the octahedron, the icosahedron or a file");
}

/* Closer to the surface, the dual problem's peak is past any mesh. */
#define NEAREST_GOAL 1e-5

bool hs_settings_check_estimator(const HsSettings *settings, HsEstimatorId estimator,
                                 GError **error)
{
    if (hs_estimator(estimator)->uses_dual &&
        !(settings->n_probes > 0 && fabs(settings->probes[0].radius - 1) >= NEAREST_GOAL))
        return hs_usage_error(
            error,
            "The goal estimator needs a first probe off the surface, such as --probe 0,0,1.05");
    return hs_estimator_check_degree(estimator, settings->degree, error);
}

bool hs_settings_same_probes(const HsSettings *a, const HsSettings *b)
{
    bool same = a->n_probes == b->n_probes;
    for (size_t i = 0; same && i < a->n_probes; i++)
        same = a->probes[i].lon == b->probes[i].lon && a->probes[i].lat == b->probes[i].lat &&
               a->probes[i].radius == b->probes[i].radius;
    return same;
}

bool hs_settings_computes(const HsSettings *settings, HsEstimatorId estimator)
{
    if (settings->estimators == HS_ESTIMATORS_ALL ||
        (settings->estimators == HS_ESTIMATORS_USUAL && estimator <= HS_ESTIMATOR_HIERARCHICAL))
        return hs_settings_check_estimator(settings, estimator, NULL);
    const bool named = settings->estimators >= 0;
    if (named && (settings->estimators & 1 << estimator))
        return true;
    /* Whatever was asked, a run that goes on needs the estimator that marks and stops it. */
    if (named && settings->last_step == 0)
        return false;
    if (settings->strategy != HS_STRATEGY_UNIFORM)
        return estimator == hs_strategy_estimator(settings->strategy);
    return estimator == HS_ESTIMATOR_RESIDUAL && settings->tolerance > 0 &&
           settings->estimators <= 0;
}

const char *hs_strategy_name(HsStrategy strategy)
{
    return strategy ? hs_estimator(hs_strategy_estimator(strategy))->name : "uniform";
}

const char *hs_strategy_title(HsStrategy strategy)
{
    return strategy ? hs_estimator(hs_strategy_estimator(strategy))->title : "Uniform";
}

bool hs_strategy_check_degree(HsStrategy strategy, int degree, GError **error)
{
    return !strategy || hs_estimator_check_degree(hs_strategy_estimator(strategy), degree, error);
}
