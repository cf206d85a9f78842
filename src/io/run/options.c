#include "io/run/options.h"

#include <string.h>

#include "base/error.h"
#include "base/number.h"
#include "base/span.h"
#include "io/data/data-file.h"
#include "io/input.h"
#include "io/mesh/mesh-file.h"
#include "problem/gallery.h"

HsOptions *hs_options_new(void)
{
    const HsOptions options = {g_ptr_array_new_with_free_func(g_free), hs_settings_new_blank(),
                               NULL};
    return g_memdup2(&options, sizeof options);
}

void hs_options_free(HsOptions *options)
{
    if (!options)
        return;
    g_ptr_array_unref(options->words);
    hs_settings_unref(options->asked);
    g_clear_pointer(&options->mesh_notes, g_ptr_array_unref);
    g_free(options);
}

bool hs_options_is_empty(const HsOptions *options)
{
    return options->words->len == 0;
}

bool hs_options_set(HsOptions *options, const char *name, const char *value, GError **error)
{
    g_return_val_if_fail(options && name, false);
    const HsOption *option = hs_settings_option(name, NULL);
    if (!option || !g_str_equal(option->name, name))
        return hs_usage_error(error, "Unknown option --%s",
                              hs_span_excerpt(hs_span_of_string(name)).text);
    return hs_option_set(option, value, options->asked, options->words, error);
}

GOptionGroup *hs_options_group(HsOptions *options, HsOptionsGroup group)
{
    return hs_option_table_group(&hs_settings_tables[group], options->asked, options->words);
}

static bool given(const HsOptions *options, const char *name)
{
    for (guint i = 0; i < options->words->len; i++)
        if (g_str_equal(hs_settings_option(options->words->pdata[i], NULL)->name, name))
            return true;
    return false;
}

/* The words have been parsed once, and so cannot fail. */
static void apply(const HsOptions *options, HsOptionsGroup group, HsSettings *settings)
{
    hs_option_table_apply(&hs_settings_tables[group], options->words->len,
                          (const char *const *)options->words->pdata, settings, NULL);
}

/* Fails if the option was given where it means nothing. */
static bool check_fits(const HsOptions *options, const char *name, bool fits, const char *partner,
                       GError **error)
{
    return fits || !given(options, name) ||
           hs_usage_error(error, "--%s goes only with %s", name, partner);
}

/* Replaces the problem if an option states one. A gallery's or a file's is then whole, and any
 * other is empty until the options are applied. */
static bool state_problem(const HsOptions *options, HsProblemSpec *spec, GPtrArray *notes,
                          const HsProgress *progress, GError **error)
{
    static const char *const stating[] = {"problem", "source", "flow", "rhs",
                                          "neumann", "data",   NULL};
    const char *stated = NULL;
    for (const char *const *name = stating; *name; name++) {
        if (given(options, *name) && stated)
            return hs_usage_error(error, "--%s and --%s each state a problem: give one of them",
                                  stated, *name);
        stated = given(options, *name) ? *name : stated;
    }
    const HsProblemSpec *asked = &options->asked->problem;
    if (!check_fits(options, "variable", asked->data_path, "--data", error))
        return false;
    if (stated)
        hs_problem_spec_restate(spec);
    const bool on_body = asked->surface_formula ||
                         (asked->surface && g_ascii_strcasecmp(asked->surface, "sphere") != 0);
    if (!stated && (asked->screen || (on_body && !spec->body)) && spec->kind == HS_PROBLEM_SOURCES)
        hs_problem_spec_state_flow(spec, HS_DEFAULT_FLOW);
    if (asked->example)
        return hs_gallery_load(asked->example, spec, error);
    const HsDataRequest request = {.variable = asked->variable,
                                   .has_kind = given(options, "data-kind"),
                                   .kind = asked->data_kind};
    return !asked->data_path ||
           hs_data_file_read(asked->data_path, &request, spec, notes, progress, error);
}

static bool check_problem(const HsOptions *options, const HsProblemSpec *spec, GError **error)
{
    const bool open = spec->samples || spec->formula;
    return check_fits(options, "data-kind", spec->samples || spec->model, "--data", error) &&
           check_fits(options, "data-kind", !spec->model || spec->data_kind == HS_DATA_GRAVITY,
                      "samples: a gravity model holds gravity", error) &&
           check_fits(options, "max-degree", spec->model, "a gravity model", error) &&
           check_fits(options, "exact", open, "--rhs, --neumann or samples", error) &&
           check_fits(options, "interior", !spec->interior || hs_problem_spec_is_neumann(spec),
                      "Neumann data", error);
}

static void note_assumptions(const HsOptions *options, const HsProblemSpec *spec, GPtrArray *notes)
{
    static const char *const kinds[] = {
        [HS_DATA_NEUMANN] = "Neumann data",
        [HS_DATA_RHS] = "the right-hand side",
        [HS_DATA_GRAVITY] = "gravity disturbances in mGal",
    };
    if (spec->samples && given(options, "data") && !given(options, "data-kind"))
        hs_input_note(notes, "The values are taken as %s; --data-kind changes that.",
                      kinds[spec->data_kind]);
    if (spec->model && options->asked->problem.max_degree > spec->model->max_degree)
        hs_input_note(notes, "The model ends at degree %d, below --max-degree: all of it is used.",
                      spec->model->max_degree);
}

/* A resumed run keeps the model that it has, under that name. */
static bool state_surface(const HsOptions *options, HsProblemSpec *spec, GPtrArray *notes,
                          const HsProgress *progress, GError **error)
{
    const HsProblemSpec *asked = &options->asked->problem;
    if (!asked->surface && !asked->surface_formula)
        return true;
    g_autoptr(HsBody) model = asked->surface && g_strcmp0(asked->surface, spec->surface) == 0
                                  ? hs_body_ref(spec->body)
                                  : NULL;
    if (!model && !asked->surface_formula && hs_surface_is_file(asked->surface) &&
        (strpbrk(asked->surface, "./") || g_file_test(asked->surface, G_FILE_TEST_EXISTS))) {
        model = hs_model_file_read(asked->surface, notes, progress, error);
        if (!model)
            return false;
    }
    return hs_problem_spec_set_surface(spec, asked->surface, asked->surface_formula, model, error);
}

static bool apply_problem(const HsOptions *options, HsSettings *settings, GPtrArray *notes,
                          const HsProgress *progress, GError **error)
{
    HsProblemSpec *spec = &settings->problem;
    const double omega = spec->omega;
    if (!state_problem(options, spec, notes, progress, error) ||
        !state_surface(options, spec, notes, progress, error))
        return false;
    spec->omega = omega;
    const char *screen = options->asked->problem.screen;
    const bool whole = screen && !hs_problem_spec_set_screen(spec, screen);
    const bool is_example = spec->example && !given(options, "exact");
    apply(options, HS_OPTIONS_PROBLEM, settings);
    if (!spec->body)
        g_clear_pointer(&spec->surface, g_free);
    if (whole) {
        g_clear_pointer(&spec->screen, g_free);
        hs_input_note(notes, "The screen covers all of the sphere, so the surface is closed.");
    }
    if (spec->screen && spec->samples && !given(options, "data-kind") &&
        spec->data_kind == HS_DATA_NEUMANN)
        spec->data_kind = HS_DATA_RHS;
    if (hs_is_callback_text(options->asked->problem.formula))
        spec->callback = hs_callback_ref(options->asked->problem.callback);
    if (hs_is_callback_text(options->asked->problem.exact))
        spec->exact_callback = hs_callback_ref(options->asked->problem.exact_callback);
    if (!check_problem(options, spec, error))
        return false;
    if (!is_example || spec->interior)
        g_clear_pointer(&spec->example, g_free);
    note_assumptions(options, spec, notes);
    return true;
}

static bool read_start_mesh(const HsOptions *options, HsSettings *settings, GPtrArray *notes,
                            const HsProgress *progress, GError **error)
{
    const char *name = settings->mesh_name;
    if (options->asked->start_mesh && g_str_equal(name, HS_OWN_MESH)) {
        settings->start_mesh = hs_mesh_ref(options->asked->start_mesh);
        for (guint i = 0; i < options->mesh_notes->len; i++)
            hs_input_note(notes, "%s", (const char *)options->mesh_notes->pdata[i]);
    }
    if (settings->start_mesh || g_str_equal(name, "octahedron") || g_str_equal(name, "icosahedron"))
        return true;
    if (!strpbrk(name, "./") && !g_file_test(name, G_FILE_TEST_EXISTS))
        return hs_usage_error(
            error, "--mesh takes octahedron, icosahedron or a file, and there is no file \"%s\"",
            name);
    settings->start_mesh = hs_mesh_file_read(name, notes, progress, error);
    return settings->start_mesh;
}

/* Stopping rules and probes that are given replace all the old ones. */
static bool apply_method(const HsOptions *options, HsSettings *settings, GError **error)
{
    if (given(options, "steps") || given(options, "max-dofs") || given(options, "tol"))
        hs_settings_stop_at(settings, -1);
    if (given(options, "probe"))
        settings->n_probes = 0;
    for (HsOptionsGroup group = HS_OPTIONS_SPACE; group < HS_N_OPTION_GROUPS; group++)
        apply(options, group, settings);
    if (given(options, "tol") && settings->tolerance <= 0)
        return hs_usage_error(error, "--tol takes a number above 0, not %s",
                              hs_number_text(settings->tolerance, 6).text);
    return hs_settings_validate_method(settings, error);
}

/* A slip in the method is told before any large file is read. */
static bool apply_all(const HsOptions *options, HsSettings *settings, GPtrArray *notes,
                      const HsProgress *progress, GError **error)
{
    return apply_method(options, settings, error) &&
           apply_problem(options, settings, notes, progress, error) &&
           read_start_mesh(options, settings, notes, progress, error) &&
           hs_settings_validate(settings, error);
}

HsSettings *hs_options_settings(const HsOptions *options, GPtrArray *notes,
                                const HsProgress *progress, GError **error)
{
    return hs_options_change(options, NULL, notes, progress, error);
}

HsSettings *hs_options_change(const HsOptions *options, const HsSettings *base, GPtrArray *notes,
                              const HsProgress *progress, GError **error)
{
    g_autoptr(HsSettings) settings = base ? hs_settings_copy(base) : hs_settings_new();
    if (given(options, "mesh") && !g_str_equal(options->asked->mesh_name, settings->mesh_name))
        g_clear_pointer(&settings->start_mesh, hs_mesh_unref);
    return apply_all(options, settings, notes, progress, error) ? g_steal_pointer(&settings) : NULL;
}

bool hs_options_resume(const HsOptions *options, HsRun *run, GPtrArray *notes,
                       const HsProgress *progress, GError **error)
{
    const HsStep *last = hs_run_last(run);
    const HsSettings *asked = options->asked;
    g_autoptr(HsSettings) settings = hs_settings_copy(hs_step_settings(last));
    const bool other_mesh =
        given(options, "mesh") && !g_str_equal(asked->mesh_name, settings->mesh_name);
    if (other_mesh || (given(options, "level") && asked->level != settings->level))
        return hs_usage_error(
            error, "--%s cannot change in a resumed run, which goes on from its own last mesh",
            other_mesh ? "mesh" : "level");
    if (!apply_all(options, settings, notes, progress, error))
        return false;
    const HsProblemSpec *old = &hs_step_settings(last)->problem;
    const bool same_surface = hs_problem_spec_same_surface(&settings->problem, old);
    if (!same_surface || g_strcmp0(settings->problem.screen, old->screen) != 0)
        return hs_usage_error(
            error, "The %s cannot change in a resumed run, which goes on from its own last mesh",
            same_surface ? "screen" : "surface");
    if (given(options, "steps"))
        settings->last_step = MIN(asked->last_step + hs_step_index(last), HS_MAX_LAST_STEP);
    g_autoptr(HsStep) step = hs_step_with_settings(last, settings, progress, error);
    if (step)
        hs_run_put(run, step);
    return step;
}
