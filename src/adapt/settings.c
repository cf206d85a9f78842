#include "adapt/settings.h"

#include "base/limits.h"
#include "base/place-text.h"
#include "hypersphere/error.h"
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

/* False, with the message "<rule>, not <value>", unless it holds. */
static bool require(bool holds, const char *rule, double value, GError **error)
{
    if (!holds)
        g_set_error(error, HS_ERROR, HS_ERROR_USAGE, "%s, not %s", rule,
                    hs_number_text(value, 12).text);
    return holds;
}

static bool validate_probe(const HsSettings *settings, const HsProbe *probe, GError **error)
{
    const bool interior = settings->problem.interior;
    return require(fabs(probe->lon) <= 360, "A probe's longitude must be from -360 to 360",
                   probe->lon, error) &&
           require(fabs(probe->lat) <= 90, "A probe's latitude must be from -90 to 90", probe->lat,
                   error) &&
           require(!interior || (probe->radius >= 0 && probe->radius <= 1),
                   "A probe's radius must be from 0 to 1 in an interior problem", probe->radius,
                   error) &&
           require(interior || (probe->radius >= 1 && isfinite(probe->radius)),
                   "A probe's radius must be 1 or more outside the sphere", probe->radius, error);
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

static bool refuse(const char *message, GError **error)
{
    g_set_error_literal(error, HS_ERROR, HS_ERROR_USAGE, message);
    return false;
}

bool hs_settings_validate(const HsSettings *settings, GError **error)
{
    if (!hs_problem_spec_validate(&settings->problem, error) ||
        !hs_space_check_pair(settings->degree, settings->smoothness, error) ||
        !validate_ranges(settings, error))
        return false;
    for (size_t i = 0; i < settings->n_probes; i++)
        if (!validate_probe(settings, &settings->probes[i], error))
            return false;

    if (!settings->start_mesh && g_strcmp0(settings->mesh_name, "octahedron") != 0 &&
        g_strcmp0(settings->mesh_name, "icosahedron") != 0)
        return refuse("The start mesh must be the octahedron, the icosahedron or a file", error);
    if (settings->degree > 1 && (settings->strategy == HS_STRATEGY_HIERARCHICAL ||
                                 (hs_settings_estimators(settings) & HS_ESTIMATORS_HIERARCHICAL)))
        return refuse("The hierarchical estimator is defined for S_1^0 only; use the residual "
                      "estimator with higher degrees",
                      error);
    return true;
}

HsEstimators hs_settings_estimators(const HsSettings *settings)
{
    if (settings->estimators == HS_ESTIMATORS_ALL)
        return settings->degree == 1 ? HS_ESTIMATORS_BOTH : HS_ESTIMATORS_RESIDUAL;

    const HsEstimators asked =
        settings->estimators == HS_ESTIMATORS_DRIVING ? HS_ESTIMATORS_NONE : settings->estimators;
    /* Whatever was asked, a run that goes on needs the estimator that marks and stops it. */
    if (settings->estimators != HS_ESTIMATORS_DRIVING && settings->last_step == 0)
        return asked;
    if (settings->strategy == HS_STRATEGY_HIERARCHICAL)
        return asked | HS_ESTIMATORS_HIERARCHICAL;
    if (settings->strategy == HS_STRATEGY_RESIDUAL || (settings->tolerance > 0 && !asked))
        return asked | HS_ESTIMATORS_RESIDUAL;
    return asked;
}

const char *hs_strategy_name(HsStrategy strategy)
{
    static const char *const names[] = {"uniform", "residual", "hierarchical"};
    return names[strategy];
}
