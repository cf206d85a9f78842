#include "problem/spec.h"

#include "base/error.h"
#include "base/limits.h"
#include "base/number.h"
#include "formula/formula.h"
#include "geodesy/gravity.h"

static bool validate_omega(const HsProblemSpec *spec, GError **error)
{
    const double omega = spec->omega;
    if (omega == 0)
        return hs_usage_error(error,
                              "omega must not be 0: the equation would leave the mean of u open");
    if (spec->body && spec->data_kind == HS_DATA_RHS)
        return true;
    if (!(fabs(omega) >= HS_MIN_OMEGA && fabs(omega) <= HS_MAX_OMEGA))
        return hs_usage_error(error, "omega is %s, but its size must be from %s to %s",
                              hs_number_text(omega, 9).text, hs_number_text(HS_MIN_OMEGA, 6).text,
                              hs_number_text(HS_MAX_OMEGA, 6).text);
    return true;
}

static bool validate_source(const HsBody *body, const HsSource *source, size_t number,
                            GError **error)
{
    const HsVec3 p = source->position;
    const HsVec3 ray = hs_body_to_ball(body, p);
    const double rho = hypot(hypot(ray.x, ray.y), ray.z);
    const double size = fabs(source->weight),
                 depth = body ? HS_MIN_BODY_DEPTH : HS_MIN_SOURCE_DEPTH;
    if (!isfinite(rho))
        return hs_usage_error(error, "The position of source %zu is not finite", number);
    /* The slack lets the least depth itself through, however its position was rounded. */
    if (1 - rho < depth * (1 - 1e-8)) {
        const char *where = rho > 1 + 1e-14 ? "outside" : rho > 1 - 1e-14 ? "on" : "too close to";
        return hs_usage_error(
            error, "Source %zu at (%s, %s, %s) is %s the %s: it must lie at least %s%s inside",
            number, hs_number_text(p.x, 12).text, hs_number_text(p.y, 12).text,
            hs_number_text(p.z, 12).text, where, body ? "surface" : "sphere",
            hs_number_text(depth, 6).text, body ? " of the radius" : "");
    }
    if (size != 0 && !(size >= 1 / HS_MAX_MAGNITUDE && size <= HS_MAX_MAGNITUDE))
        return hs_usage_error(
            error, "The weight of source %zu is %s, but its size must be 0 or from %s to %s",
            number, hs_number_text(source->weight, 6).text,
            hs_number_text(1 / HS_MAX_MAGNITUDE, 6).text, hs_number_text(HS_MAX_MAGNITUDE, 6).text);
    return true;
}

static bool validate_sources(const HsProblemSpec *spec, GError **error)
{
    if (spec->n_sources == 0)
        return hs_usage_error(error, "The problem has no point source");
    if (spec->n_sources > HS_MAX_SOURCES)
        return hs_usage_error(error, "There are %zu point sources, but the limit is %d",
                              spec->n_sources, HS_MAX_SOURCES);
    for (size_t i = 0; i < spec->n_sources; i++)
        if (!validate_source(spec->body, &spec->sources[i], i + 1, error))
            return false;
    return true;
}

static bool validate_text(const char *subject, const char *text, GError **error)
{
    g_autoptr(HsFormula) formula = hs_formula_parse(subject, text, error);
    return formula;
}

static bool validate_formula(const HsProblemSpec *spec, GError **error)
{
    if (spec->data_kind == HS_DATA_GRAVITY)
        return hs_usage_error(error,
                              "A formula gives Neumann data or the right-hand side, not gravity");
    return hs_is_callback_text(spec->formula) ||
           validate_text("the formula", spec->formula ? spec->formula : "", error);
}

static bool validate_samples(const HsSamples *samples, GError **error)
{
    if (!samples || samples->n == 0)
        return hs_usage_error(error, "The problem has no samples");
    if (samples->n > HS_MAX_POINTS)
        return hs_usage_error(error, "There are %zu samples, but the limit is %d", samples->n,
                              HS_MAX_POINTS);
    const bool has_body = samples->gm != 0 || samples->radius != 0;
    if (has_body && !(samples->gm > 0 && samples->radius > 0 &&
                      isnormal(hs_gravity_neumann_per_mgal(samples->gm, samples->radius))))
        return hs_usage_error(
            error, "The samples' body needs a positive GM and radius, not %s and %s",
            hs_number_text(samples->gm, 9).text, hs_number_text(samples->radius, 9).text);
    return true;
}

static bool validate_model(const HsProblemSpec *spec, GError **error)
{
    const HsGravityModel *model = spec->model;
    if (!model)
        return hs_usage_error(error, "The problem has no gravity model");
    if (!(model->gm > 0 && model->radius > 0 && isfinite(model->gm * model->radius)))
        return hs_usage_error(
            error, "The gravity model needs a positive GM and radius, not %s and %s",
            hs_number_text(model->gm, 9).text, hs_number_text(model->radius, 9).text);
    if (spec->max_degree < 0 || hs_problem_spec_model_degree(spec) < 2)
        return hs_usage_error(
            error, "The gravity model ends at degree %d, but heights begin at degree 2",
            spec->max_degree < 0 ? spec->max_degree : hs_problem_spec_model_degree(spec));
    if (hs_problem_spec_model_degree(spec) > HS_MAX_HARMONIC_DEGREE)
        return hs_usage_error(error, "The gravity model goes to degree %d: cut it at %d or below",
                              hs_problem_spec_model_degree(spec), HS_MAX_HARMONIC_DEGREE);
    return true;
}

static bool validate_flow(HsVec3 flow, GError **error)
{
    const double speed = hypot(hypot(flow.x, flow.y), flow.z);
    return (speed >= 1 / HS_MAX_MAGNITUDE && speed <= HS_MAX_MAGNITUDE) ||
           hs_usage_error(error, "The speed of the stream is %s, but it must be from %s to %s",
                          hs_number_text(speed, 6).text,
                          hs_number_text(1 / HS_MAX_MAGNITUDE, 6).text,
                          hs_number_text(HS_MAX_MAGNITUDE, 6).text);
}

static bool validate_screen(const HsProblemSpec *spec, GError **error)
{
    if (!hs_problem_spec_suits_screen(spec))
        return hs_usage_error(error,
                              "%s a closed surface, and a screen has no inside: give it a flow or "
                              "a right-hand side",
                              spec->kind == HS_PROBLEM_SOURCES     ? "Point sources need"
                              : spec->data_kind == HS_DATA_GRAVITY ? "Gravity needs"
                                                                   : "Neumann data need");
    if (spec->omega != 1)
        return hs_usage_error(error, "omega has no meaning on a screen, where the rim fixes the "
                                     "constant and the equation has no such term");
    return validate_text("the screen", spec->screen, error);
}

static bool validate_body(const HsProblemSpec *spec, GError **error)
{
    if (spec->screen)
        return hs_usage_error(error,
                              "A screen is a part of the sphere, and goes with no other surface");
    if (spec->data_kind == HS_DATA_GRAVITY)
        return hs_usage_error(
            error, "Gravity is taken in the spherical approximation, and so stays on the sphere");
    const double unit = pow(hs_body_size(spec->body), -1.5);
    const double omega = fabs(hs_problem_spec_omega(spec)) / unit;
    return (omega >= HS_MIN_OMEGA / 2 && omega <= 2 * HS_MAX_OMEGA) ||
           hs_usage_error(error,
                          "omega is %s, which at the size of this body is lost in rounding, or "
                          "swamps the rest: give about %s",
                          hs_number_text(spec->omega, 6).text, hs_number_text(unit, 1).text);
}

bool hs_problem_spec_validate(const HsProblemSpec *spec, GError **error)
{
    if ((spec->screen && !validate_screen(spec, error)) || !validate_omega(spec, error) ||
        (spec->body && !validate_body(spec, error)))
        return false;
    const bool has_data = spec->kind == HS_PROBLEM_FORMULA || spec->kind == HS_PROBLEM_SAMPLES;
    if (spec->interior && !hs_problem_spec_is_neumann(spec))
        return hs_usage_error(error,
                              "The interior problem needs Neumann data, as a formula or samples");
    if (spec->exact && !has_data)
        return hs_usage_error(error, "This problem has its own exact solution, and takes no other");
    if (spec->exact && !spec->exact_callback &&
        !validate_text("the exact solution", spec->exact, error))
        return false;
    switch (spec->kind) {
    case HS_PROBLEM_SOURCES:
        return validate_sources(spec, error);
    case HS_PROBLEM_FORMULA:
        return validate_formula(spec, error);
    case HS_PROBLEM_SAMPLES:
        return validate_samples(spec->samples, error);
    case HS_PROBLEM_MODEL:
        return validate_model(spec, error);
    case HS_PROBLEM_FLOW:
        return validate_flow(spec->flow, error);
    }
    return hs_usage_error(error, "There is no kind of problem numbered %d", (int)spec->kind);
}
