#include "app/problem/preview.h"

#include "app/problem/body-picture.h"
#include "problem/problem.h"
#include "samples/coverage.h"
#include "surface/screen.h"

/* A map this small shows no more of a model. */
#define MOST_DEGREE 120

/* A problem's data or its solution, and NaN off its nullable screen. */
typedef struct {
    const HsProblem *problem;
    bool data;
    const HsFormula *screen;
} Shown;

static void shown_values(const void *data, size_t n, const HsVec3 *points, double *values)
{
    const Shown *shown = data;
    (shown->data ? hs_problem_rhs : hs_problem_exact)(shown->problem, n, points, values);
    for (size_t i = 0; shown->screen && i < n; i++)
        if (!hs_screen_holds(shown->screen, points[i]))
            values[i] = NAN;
}

static const char *data_name(const HsProblemSpec *spec)
{
    if (spec->kind == HS_PROBLEM_FLOW)
        return "Right-hand side f = e·n";
    if (spec->data_kind == HS_DATA_GRAVITY)
        return "Gravity disturbance (mGal)";
    return spec->data_kind == HS_DATA_RHS ? "Right-hand side f" : "Neumann data Z";
}

static bool preview_samples(HsPreview *preview, const HsProblemSpec *spec, const HsFormula *screen,
                            GError **error)
{
    preview->map = hs_world_map_of_samples(spec->samples);
    preview->caption = g_strdup(data_name(spec));
    g_autoptr(HsSamples) padded = hs_coverage_pad(spec->samples, screen);
    const HsCoverage coverage = hs_coverage_measure(padded);
    if (!hs_coverage_check(&coverage, error))
        return false;
    preview->remark = g_strdup_printf("The %zu samples cover the %s: every place is within "
                                      "about %.0f° of one.",
                                      spec->samples->n,
                                      screen       ? "screen"
                                      : spec->body ? "surface"
                                                   : "sphere",
                                      ceil(coverage.radius * 180 / G_PI));
    return true;
}

/* A formula is shown as it was typed, and so is spared the transform of Neumann data. */
static bool preview_field(HsPreview *preview, const HsProblemSpec *spec, const HsFormula *screen,
                          bool globe, const HsProgress *progress, GError **error)
{
    const bool shows_data = spec->kind == HS_PROBLEM_FORMULA || spec->kind == HS_PROBLEM_FLOW;
    HsProblemSpec light = *spec;
    light.interior = false;
    light.data_kind = HS_DATA_RHS;
    light.omega = spec->body ? pow(hs_body_size(spec->body), -1.5) : spec->omega;
    if (spec->kind == HS_PROBLEM_MODEL)
        light.max_degree = MIN(hs_problem_spec_model_degree(spec), MOST_DEGREE);
    g_autoptr(HsProblem) problem = hs_problem_new(&light, progress, error);
    if (!problem)
        return false;

    const Shown shown = {problem, shows_data, screen};
    preview->map = globe ? hs_world_map_globe(shown_values, &shown)
                         : hs_world_map_of_function(shown_values, &shown, progress);
    const char *unit = hs_problem_unit(problem);
    preview->caption = shows_data ? g_strdup(data_name(spec))
                       : *unit    ? g_strdup_printf("%s (%s)", hs_problem_quantity(problem), unit)
                                  : g_strdup("Exact solution u");
    preview->remark = g_strdup(hs_problem_spec_has_exact(spec)
                                   ? "The solution is known, so the true error is shown."
                                   : "With no exact solution, the error is estimated.");
    return true;
}

HsPreview *hs_preview_new(const HsProblemSpec *spec, bool globe, const HsProgress *progress)
{
    HsPreview *preview = g_new0(HsPreview, 1);
    if (globe && spec->body) {
        preview->map.picture = hs_body_picture_new(spec, HS_GLOBE_ICON_SIZE, false, progress);
        return preview;
    }
    g_autoptr(GError) error = NULL;
    g_autoptr(HsFormula) screen = spec->screen ? hs_formula_new(spec->screen, NULL, NULL) : NULL;
    const bool sound = spec->kind == HS_PROBLEM_SAMPLES
                           ? preview_samples(preview, spec, screen, &error)
                           : preview_field(preview, spec, screen, globe, progress, &error);
    /* Only the whole preparation finds the mean that interior data must not have. */
    if (sound && spec->interior)
        hs_problem_unref(hs_problem_new(spec, progress, &error));
    if (sound && screen) {
        g_autoptr(HsMesh) sphere = hs_mesh_new_octahedron();
        hs_mesh_unref(hs_screen_mesh(spec->screen, sphere, &(bool){false}, progress, &error));
    }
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
