#include "problem/spec.h"

#include <string.h>

#include "base/error.h"
#include "base/excerpt.h"
#include "base/number.h"
#include "problem/cap.h"
#include "problem/flow.h"
#include "surface/screen.h"

void hs_problem_spec_copy(const HsProblemSpec *spec, HsProblemSpec *copy)
{
    *copy = *spec;
    copy->example = g_strdup(spec->example);
    copy->data_path = g_strdup(spec->data_path);
    copy->variable = g_strdup(spec->variable);
    copy->sources = g_memdup2(spec->sources, spec->n_sources * sizeof *spec->sources);
    copy->formula = g_strdup(spec->formula);
    copy->exact = g_strdup(spec->exact);
    copy->screen = g_strdup(spec->screen);
    copy->surface = g_strdup(spec->surface);
    copy->surface_formula = g_strdup(spec->surface_formula);
    copy->body = hs_body_ref(spec->body);
    copy->callback = hs_callback_ref(spec->callback);
    copy->exact_callback = hs_callback_ref(spec->exact_callback);
    copy->samples = spec->samples ? hs_samples_ref(spec->samples) : NULL;
    copy->model = spec->model ? hs_gravity_model_ref(spec->model) : NULL;
}

void hs_problem_spec_clear(HsProblemSpec *spec)
{
    g_free(spec->example);
    g_free(spec->data_path);
    g_free(spec->variable);
    g_free(spec->sources);
    g_free(spec->formula);
    g_free(spec->exact);
    g_free(spec->screen);
    g_free(spec->surface);
    g_free(spec->surface_formula);
    hs_body_unref(spec->body);
    hs_callback_unref(spec->callback);
    hs_callback_unref(spec->exact_callback);
    hs_samples_unref(spec->samples);
    hs_gravity_model_unref(spec->model);
    *spec = (HsProblemSpec){0};
}

void hs_problem_spec_restate(HsProblemSpec *spec)
{
    const HsProblemSpec kept = {.omega = spec->omega,
                                .screen = g_steal_pointer(&spec->screen),
                                .surface = g_steal_pointer(&spec->surface),
                                .surface_formula = g_steal_pointer(&spec->surface_formula),
                                .body = g_steal_pointer(&spec->body)};
    hs_problem_spec_clear(spec);
    *spec = kept;
}

void hs_problem_spec_state_flow(HsProblemSpec *spec, HsVec3 flow)
{
    hs_problem_spec_restate(spec);
    spec->kind = HS_PROBLEM_FLOW;
    spec->flow = flow;
}

bool hs_problem_spec_set_screen(HsProblemSpec *spec, const char *screen)
{
    const bool whole = screen && hs_screen_covers_all(screen);
    char *old = spec->screen;
    spec->screen = whole ? NULL : g_strdup(screen);
    if (g_strcmp0(old, spec->screen) != 0 && spec->example) {
        /* Its solution was that of the example's own surface. */
        g_clear_pointer(&spec->example, g_free);
        g_clear_pointer(&spec->exact, g_free);
    }
    g_free(old);
    return !whole;
}

static bool same_bytes(const void *a, const void *b, size_t size)
{
    return size == 0 || memcmp(a, b, size) == 0;
}

bool hs_problem_spec_equal(const HsProblemSpec *a, const HsProblemSpec *b)
{
    return a->kind == b->kind && a->omega == b->omega && a->data_kind == b->data_kind &&
           a->interior == b->interior && a->max_degree == b->max_degree &&
           g_strcmp0(a->example, b->example) == 0 && g_strcmp0(a->data_path, b->data_path) == 0 &&
           g_strcmp0(a->variable, b->variable) == 0 && g_strcmp0(a->formula, b->formula) == 0 &&
           g_strcmp0(a->exact, b->exact) == 0 && a->callback == b->callback &&
           a->exact_callback == b->exact_callback && a->saved_offset == b->saved_offset &&
           g_strcmp0(a->screen, b->screen) == 0 && hs_vec3_distance(a->flow, b->flow) == 0 &&
           hs_problem_spec_same_surface(a, b) && a->n_sources == b->n_sources &&
           same_bytes(a->sources, b->sources, a->n_sources * sizeof *a->sources) &&
           hs_samples_equal(a->samples, b->samples) && hs_gravity_model_equal(a->model, b->model);
}

bool hs_problem_spec_is_neumann(const HsProblemSpec *spec)
{
    return (spec->kind == HS_PROBLEM_FORMULA || spec->kind == HS_PROBLEM_SAMPLES) &&
           spec->data_kind == HS_DATA_NEUMANN;
}

bool hs_problem_spec_check_data(const HsProblemSpec *spec, GError **error)
{
    return spec->callback || !hs_is_callback_text(spec->formula) ||
           hs_usage_error(error, "The data of this run were a function of the program that saved "
                                 "it, so it can be viewed, but nothing more can be computed");
}

bool hs_problem_spec_check_potential(const HsProblemSpec *spec, GError **error)
{
    if (spec->body && spec->data_kind == HS_DATA_RHS)
        return hs_usage_error(error,
                              "Off a body the potential comes from a flow, sources or Neumann "
                              "data; a right-hand side alone gives values only on the surface");
    return !spec->body || hs_problem_spec_check_data(spec, error);
}

bool hs_problem_spec_has_exact(const HsProblemSpec *spec)
{
    if (spec->kind == HS_PROBLEM_FLOW)
        return hs_flow_is_known(spec->flow, spec->screen, spec->body);
    if (spec->kind == HS_PROBLEM_SOURCES || spec->kind == HS_PROBLEM_MODEL || spec->exact)
        return true;
    return hs_problem_spec_is_neumann(spec) && !spec->interior && !spec->body &&
           g_strcmp0(spec->formula, HS_CAP_FORMULA) == 0;
}

int hs_problem_spec_model_degree(const HsProblemSpec *spec)
{
    const int all = spec->model->max_degree;
    return spec->max_degree > 0 ? MIN(spec->max_degree, all) : all;
}

static char *formula_title(const HsProblemSpec *spec)
{
    const int longest = 40;
    g_autofree char *text = g_utf8_make_valid(spec->formula ? spec->formula : "", -1);
    const bool cut = g_utf8_strlen(g_strstrip(text), -1) > longest;
    return g_strconcat(spec->data_kind == HS_DATA_RHS ? "f = " : "Z = ",
                       hs_excerpt(text, strlen(text), cut ? longest - 1 : longest).text, NULL);
}

static char *file_title(const HsProblemSpec *spec, const char *fallback)
{
    return spec->data_path ? g_filename_display_basename(spec->data_path) : g_strdup(fallback);
}

static char *data_title(const HsProblemSpec *spec)
{
    if (spec->kind == HS_PROBLEM_FLOW)
        return g_strdup_printf("Flow (%s, %s, %s)", hs_number_text(spec->flow.x, 3).text,
                               hs_number_text(spec->flow.y, 3).text,
                               hs_number_text(spec->flow.z, 3).text);
    if (spec->kind == HS_PROBLEM_SOURCES)
        return g_strdup_printf("%zu point source%s", spec->n_sources,
                               spec->n_sources == 1 ? "" : "s");
    if (spec->kind == HS_PROBLEM_FORMULA)
        return formula_title(spec);
    if (spec->kind == HS_PROBLEM_SAMPLES)
        return file_title(spec, "Sampled data");
    g_autofree char *name = file_title(spec, "Gravity model");
    if (!spec->model)
        return g_steal_pointer(&name);
    return g_strdup_printf("%s to degree %d", name, hs_problem_spec_model_degree(spec));
}

char *hs_problem_spec_title(const HsProblemSpec *spec)
{
    if (spec->example)
        return g_utf8_make_valid(spec->example, -1);
    g_autofree char *data = data_title(spec);
    g_autofree char *surface = spec->body ? hs_problem_spec_surface_title(spec) : NULL;
    if (surface)
        return g_strconcat(data, " on ", surface, NULL);
    if (!spec->screen)
        return g_steal_pointer(&data);
    const bool brief = strlen(spec->screen) <= 24;
    return g_strconcat(data, brief ? " on " : " on a screen", brief ? spec->screen : NULL, NULL);
}
