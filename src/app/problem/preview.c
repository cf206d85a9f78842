#include "app/problem/preview.h"

#include "problem/problem.h"
#include "samples/coverage.h"

/* A map this small shows no more of a model. */
#define MOST_DEGREE 120

static void rhs_values(const void *problem, size_t n, const HsVec3 *points, double *values)
{
    hs_problem_rhs(problem, n, points, values);
}

static void exact_values(const void *problem, size_t n, const HsVec3 *points, double *values)
{
    hs_problem_exact(problem, n, points, values);
}

static const char *data_name(const HsProblemSpec *spec)
{
    if (spec->data_kind == HS_DATA_GRAVITY)
        return "Gravity disturbance (mGal)";
    return spec->data_kind == HS_DATA_RHS ? "Right-hand side f" : "Neumann data Z";
}

static bool preview_samples(HsPreview *preview, const HsProblemSpec *spec, GError **error)
{
    preview->map = hs_world_map_of_samples(spec->samples);
    preview->caption = g_strdup(data_name(spec));
    const HsCoverage coverage = hs_coverage_measure(spec->samples);
    if (!hs_coverage_check(&coverage, error))
        return false;
    preview->remark = g_strdup_printf("The %zu samples cover the sphere: every place is within "
                                      "about %.0f° of one.",
                                      spec->samples->n, ceil(coverage.radius * 180 / G_PI));
    return true;
}

/* A formula is shown as it was typed, and so is spared the transform of Neumann data. */
static bool preview_field(HsPreview *preview, const HsProblemSpec *spec, bool globe,
                          const HsProgress *progress, GError **error)
{
    const bool is_formula = spec->kind == HS_PROBLEM_FORMULA;
    HsProblemSpec light = *spec;
    light.interior = false;
    light.data_kind = HS_DATA_RHS;
    if (spec->kind == HS_PROBLEM_MODEL)
        light.max_degree = MIN(hs_problem_spec_model_degree(spec), MOST_DEGREE);
    g_autoptr(HsProblem) problem = hs_problem_new(&light, progress, error);
    if (!problem)
        return false;

    const HsFunction function = is_formula ? rhs_values : exact_values;
    preview->map = globe ? hs_world_map_globe(function, problem)
                         : hs_world_map_of_function(function, problem, progress);
    const char *unit = hs_problem_unit(problem);
    preview->caption = is_formula ? g_strdup(data_name(spec))
                       : *unit    ? g_strdup_printf("%s (%s)", hs_problem_quantity(problem), unit)
                                  : g_strdup("Exact solution u");
    preview->remark = g_strdup(hs_problem_spec_has_exact(spec)
                                   ? "The solution is known, so the true error is shown."
                                   : "With no exact solution, only the estimators are shown.");
    return true;
}

HsPreview *hs_preview_new(const HsProblemSpec *spec, bool globe, const HsProgress *progress)
{
    HsPreview *preview = g_new0(HsPreview, 1);
    g_autoptr(GError) error = NULL;
    const bool sound = spec->kind == HS_PROBLEM_SAMPLES
                           ? preview_samples(preview, spec, &error)
                           : preview_field(preview, spec, globe, progress, &error);
    /* Only the whole preparation finds the mean that interior data must not have. */
    if (sound && spec->interior)
        hs_problem_unref(hs_problem_new(spec, progress, &error));
    if (error)
        preview->fault = g_strdup(error->message);
    return preview;
}

void hs_preview_free(HsPreview *preview)
{
    hs_world_map_clear(&preview->map);
    g_free(preview->caption);
    g_free(preview->remark);
    g_free(preview->fault);
    g_free(preview);
}
