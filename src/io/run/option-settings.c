/* Applying collected options to settings. */
#include <string.h>

#include "hypersphere/error.h"
#include "io/data/data-file.h"
#include "io/input.h"
#include "io/mesh/mesh-file.h"
#include "io/run/option-table.h"
#include "problem/gallery.h"

static bool given(const HsOptions *options, HsOptionId id)
{
    return options->values[id].given;
}

static double number_or(const HsOptions *options, HsOptionId id, double otherwise)
{
    return given(options, id) ? options->values[id].number : otherwise;
}

static int integer_or(const HsOptions *options, HsOptionId id, int otherwise)
{
    return (int)number_or(options, id, otherwise);
}

/* Fails if the option was given where it means nothing. */
static bool check_fits(const HsOptions *options, HsOptionId id, bool fits, const char *partner,
                       GError **error)
{
    if (fits || !given(options, id))
        return true;
    g_set_error(error, HS_ERROR, HS_ERROR_USAGE, "--%s goes only with %s", hs_option_info(id)->name,
                partner);
    return false;
}

/* Finds the one option that states the problem, or HS_N_OPTIONS. */
static bool find_origin(const HsOptions *options, HsOptionId *origin, GError **error)
{
    *origin = HS_N_OPTIONS;
    for (HsOptionId id = HS_OPTION_PROBLEM; id <= HS_OPTION_DATA; id++) {
        if (!given(options, id))
            continue;
        if (*origin != HS_N_OPTIONS) {
            g_set_error(error, HS_ERROR, HS_ERROR_USAGE,
                        "--%s and --%s each state a problem: give one of them",
                        hs_option_info(*origin)->name, hs_option_info(id)->name);
            return false;
        }
        *origin = id;
    }
    return true;
}

static void set_sources(HsProblemSpec *spec, const GArray *tuples)
{
    hs_problem_spec_clear(spec);
    *spec = (HsProblemSpec){
        .kind = HS_PROBLEM_SOURCES,
        .n_sources = tuples->len,
        .sources = g_new(HsSource, tuples->len),
    };
    for (size_t i = 0; i < spec->n_sources; i++) {
        const double *numbers = g_array_index(tuples, HsOptionTuple, i).numbers;
        spec->sources[i] = (HsSource){{numbers[0], numbers[1], numbers[2]}, numbers[3]};
    }
}

static void set_formula(HsProblemSpec *spec, const char *formula, HsDataKind kind)
{
    hs_problem_spec_clear(spec);
    *spec = (HsProblemSpec){
        .kind = HS_PROBLEM_FORMULA,
        .formula = g_strdup(formula),
        .data_kind = kind,
    };
}

static bool read_data(const HsOptions *options, HsProblemSpec *spec, GPtrArray *notes,
                      const HsProgress *progress, GError **error)
{
    const HsDataRequest request = {
        .variable = options->values[HS_OPTION_VARIABLE].text,
        .has_kind = given(options, HS_OPTION_DATA_KIND),
        .kind = integer_or(options, HS_OPTION_DATA_KIND, 0),
    };
    return hs_data_file_read(options->values[HS_OPTION_DATA].text, &request, spec, notes, progress,
                             error);
}

static bool state_problem(const HsOptions *options, HsProblemSpec *spec, GPtrArray *notes,
                          const HsProgress *progress, GError **error)
{
    HsOptionId origin;
    if (!find_origin(options, &origin, error) ||
        !check_fits(options, HS_OPTION_VARIABLE, origin == HS_OPTION_DATA, "--data", error))
        return false;
    switch (origin) {
    case HS_OPTION_PROBLEM:
        return hs_gallery_load(options->values[origin].text, spec, error);
    case HS_OPTION_DATA:
        return read_data(options, spec, notes, progress, error);
    case HS_OPTION_SOURCE:
        set_sources(spec, options->values[origin].tuples);
        return true;
    case HS_OPTION_RHS:
    case HS_OPTION_NEUMANN:
        set_formula(spec, options->values[origin].text,
                    origin == HS_OPTION_RHS ? HS_DATA_RHS : HS_DATA_NEUMANN);
        return true;
    default:
        return true;
    }
}

static bool qualify_problem(const HsOptions *options, HsProblemSpec *spec, GError **error)
{
    const bool sampled = spec->kind == HS_PROBLEM_SAMPLES;
    const bool model = spec->kind == HS_PROBLEM_MODEL;
    const bool open = sampled || spec->kind == HS_PROBLEM_FORMULA;
    const HsDataKind kind = integer_or(options, HS_OPTION_DATA_KIND, spec->data_kind);
    if (model && kind != HS_DATA_GRAVITY && given(options, HS_OPTION_DATA_KIND)) {
        g_set_error(error, HS_ERROR, HS_ERROR_USAGE, "--data-kind %s does not fit a gravity model",
                    options->values[HS_OPTION_DATA_KIND].text);
        return false;
    }
    if (!check_fits(options, HS_OPTION_DATA_KIND, sampled || model, "--data", error) ||
        !check_fits(options, HS_OPTION_MAX_DEGREE, model, "a gravity model", error) ||
        !check_fits(options, HS_OPTION_EXACT, open, "--rhs, --neumann or samples", error))
        return false;
    spec->interior = integer_or(options, HS_OPTION_INTERIOR, spec->interior);
    if (spec->interior && !check_fits(options, HS_OPTION_INTERIOR, open && kind == HS_DATA_NEUMANN,
                                      "Neumann data", error))
        return false;

    if (sampled)
        spec->data_kind = kind;
    spec->max_degree = integer_or(options, HS_OPTION_MAX_DEGREE, spec->max_degree);
    if (given(options, HS_OPTION_EXACT)) {
        g_free(spec->exact);
        spec->exact = g_strdup(options->values[HS_OPTION_EXACT].text);
    }
    if (given(options, HS_OPTION_EXACT) || spec->interior)
        g_clear_pointer(&spec->example, g_free);
    return true;
}

static void note_assumptions(const HsOptions *options, const HsProblemSpec *spec, GPtrArray *notes)
{
    static const char *const kinds[] = {
        [HS_DATA_NEUMANN] = "Neumann data",
        [HS_DATA_RHS] = "the right-hand side",
        [HS_DATA_GRAVITY] = "gravity disturbances in mGal",
    };
    if (spec->samples && given(options, HS_OPTION_DATA) && !given(options, HS_OPTION_DATA_KIND))
        hs_input_note(notes, "The values are taken as %s; --data-kind changes that.",
                      kinds[spec->data_kind]);
    if (spec->model && integer_or(options, HS_OPTION_MAX_DEGREE, 0) > spec->model->max_degree)
        hs_input_note(notes, "The model ends at degree %d, below --max-degree: all of it is used.",
                      spec->model->max_degree);
}

static bool apply_problem(const HsOptions *options, HsProblemSpec *spec, GPtrArray *notes,
                          const HsProgress *progress, GError **error)
{
    const double omega = spec->omega;
    if (!state_problem(options, spec, notes, progress, error))
        return false;
    spec->omega = omega;
    if (!qualify_problem(options, spec, error))
        return false;
    note_assumptions(options, spec, notes);
    return true;
}

static bool apply_mesh(const HsOptions *options, HsSettings *settings, GPtrArray *notes,
                       const HsProgress *progress, GError **error)
{
    const char *name = options->values[HS_OPTION_MESH].text;
    if (!name)
        return true;
    g_free(settings->mesh_name);
    settings->mesh_name = g_strdup(name);
    g_clear_pointer(&settings->start_mesh, hs_mesh_unref);
    if (strcmp(name, "octahedron") == 0 || strcmp(name, "icosahedron") == 0)
        return true;
    if (!strpbrk(name, "./") && !g_file_test(name, G_FILE_TEST_EXISTS)) {
        g_set_error(error, HS_ERROR, HS_ERROR_USAGE,
                    "--mesh takes octahedron, icosahedron or a file, and there is no file \"%s\"",
                    name);
        return false;
    }
    settings->start_mesh = hs_mesh_file_read(name, notes, progress, error);
    return settings->start_mesh;
}

static bool apply_stopping_rules(const HsOptions *options, HsSettings *settings, GError **error)
{
    if (number_or(options, HS_OPTION_TOL, 1) <= 0) {
        g_set_error(error, HS_ERROR, HS_ERROR_USAGE, "--tol takes a number above 0, not %s",
                    options->values[HS_OPTION_TOL].text);
        return false;
    }
    if (given(options, HS_OPTION_STEPS) || given(options, HS_OPTION_MAX_DOFS) ||
        given(options, HS_OPTION_TOL)) {
        settings->last_step = integer_or(options, HS_OPTION_STEPS, -1);
        settings->max_dofs = integer_or(options, HS_OPTION_MAX_DOFS, 0);
        settings->tolerance = number_or(options, HS_OPTION_TOL, 0);
    }
    return true;
}

static void apply_probes(const GArray *tuples, HsSettings *settings)
{
    if (!tuples)
        return;
    settings->n_probes = tuples->len;
    settings->probes = g_renew(HsProbe, settings->probes, tuples->len);
    for (size_t i = 0; i < settings->n_probes; i++) {
        const double *numbers = g_array_index(tuples, HsOptionTuple, i).numbers;
        settings->probes[i] = (HsProbe){numbers[0], numbers[1], numbers[2]};
    }
}

static void apply_scalars(const HsOptions *options, HsSettings *settings)
{
    settings->problem.omega = number_or(options, HS_OPTION_OMEGA, settings->problem.omega);
    settings->level = integer_or(options, HS_OPTION_LEVEL, settings->level);
    settings->degree = integer_or(options, HS_OPTION_DEGREE, settings->degree);
    settings->smoothness = integer_or(options, HS_OPTION_SMOOTHNESS, settings->smoothness);
    settings->strategy = integer_or(options, HS_OPTION_REFINE, settings->strategy);
    settings->marking = integer_or(options, HS_OPTION_MARKING, settings->marking);
    settings->mark_ties = integer_or(options, HS_OPTION_MARK_TIES, settings->mark_ties);
    settings->xi = number_or(options, HS_OPTION_XI, settings->xi);
    settings->sobolev = number_or(options, HS_OPTION_SOBOLEV, settings->sobolev);
    settings->estimators = integer_or(options, HS_OPTION_ESTIMATORS, settings->estimators);
    settings->compute_error = !integer_or(options, HS_OPTION_NO_ERROR, !settings->compute_error);
    settings->method = integer_or(options, HS_OPTION_METHOD, settings->method);
    settings->threads = integer_or(options, HS_OPTION_THREADS, settings->threads);
}

HsSettings *hs_options_settings(const HsOptions *options, const HsSettings *base, GPtrArray *notes,
                                const HsProgress *progress, GError **error)
{
    g_autoptr(HsSettings) settings = base ? hs_settings_copy(base) : hs_settings_new();
    apply_scalars(options, settings);
    if (!apply_stopping_rules(options, settings, error))
        return NULL;
    /* A slip is told before any large file is read. The probes wait, since where they may lie
     * depends on the problem. */
    if (!base && !hs_settings_validate(settings, error))
        return NULL;
    apply_probes(options->values[HS_OPTION_PROBE].tuples, settings);
    if (!apply_problem(options, &settings->problem, notes, progress, error) ||
        !apply_mesh(options, settings, notes, progress, error) ||
        !hs_settings_validate(settings, error))
        return NULL;
    return g_steal_pointer(&settings);
}

bool hs_options_resume(const HsOptions *options, HsRun *run, GPtrArray *notes,
                       const HsProgress *progress, GError **error)
{
    const HsStep *last = hs_run_last(run);
    const HsSettings *old = last->settings;
    const char *mesh = options->values[HS_OPTION_MESH].text;
    const bool other_mesh = mesh && strcmp(mesh, old->mesh_name) != 0;
    if (other_mesh || integer_or(options, HS_OPTION_LEVEL, old->level) != old->level) {
        g_set_error(error, HS_ERROR, HS_ERROR_USAGE,
                    "--%s cannot change in a resumed run, which goes on from its own last mesh",
                    other_mesh ? "mesh" : "level");
        return false;
    }

    /* The run holds its start mesh, which need not be read again. */
    HsOptions shifted = *options;
    shifted.values[HS_OPTION_MESH] = (HsOptionValue){0};
    shifted.values[HS_OPTION_STEPS].number += last->index;
    g_autoptr(HsSettings) settings = hs_options_settings(&shifted, old, notes, progress, error);
    if (!settings)
        return false;
    g_autoptr(HsStep) step = hs_step_with_settings(last, settings, progress, error);
    if (!step)
        return false;
    hs_run_put(run, step);
    return true;
}
