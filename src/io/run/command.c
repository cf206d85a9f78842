#include "io/run/command.h"

#include <string.h>

#include "io/run/decimal.h"
#include "io/run/option-table.h"
#include "problem/gallery.h"

void hs_command_append(GString *command, const char *word)
{
    static const char plain[] = G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS "_-+=.,/:@%";
    if (command->len)
        g_string_append_c(command, ' ');
    if (*word && !word[strspn(word, plain)]) {
        g_string_append(command, word);
        return;
    }
    g_autofree char *quoted = g_shell_quote(word);
    g_string_append(command, quoted);
}

/* `value` is NULL for a switch. */
static void append_option(GString *command, HsOptionId id, const char *value)
{
    g_autofree char *flag = g_strconcat("--", hs_option_info(id)->name, NULL);
    hs_command_append(command, flag);
    if (value)
        hs_command_append(command, value);
}

static void append_numbers(GString *command, HsOptionId id, int count, const double *numbers)
{
    g_autoptr(GString) text = g_string_new(NULL);
    for (int i = 0; i < count; i++) {
        if (i)
            g_string_append_c(text, ',');
        hs_decimal_append(text, numbers[i]);
    }
    append_option(command, id, text->str);
}

static void append_tuple(GString *command, HsOptionId id, const double *numbers)
{
    const HsOptionInfo *info = hs_option_info(id);
    append_numbers(command, id, numbers[info->least] == 1 ? info->least : info->most, numbers);
}

/* A number, a choice or a switch, unless it has its usual value. */
static void append_changed(GString *command, HsOptionId id, double value, double usual)
{
    const HsOptionInfo *info = hs_option_info(id);
    if (value == usual)
        return;
    if (info->syntax == HS_SYNTAX_CHOICE) {
        g_auto(GStrv) words = g_strsplit(info->argument, "|", -1);
        append_option(command, id, words[(int)value]);
    } else if (info->syntax == HS_SYNTAX_SWITCH) {
        append_option(command, id, NULL);
    } else {
        append_numbers(command, id, 1, &value);
    }
}

/* The name under which the gallery has this problem, but for ω and the cut of a model; or NULL. */
static const char *find_example(const HsProblemSpec *spec)
{
    if (spec->data_path)
        return NULL;
    if (spec->kind == HS_PROBLEM_MODEL)
        return "earth";
    g_auto(HsProblemSpec) example = {0};
    if (!spec->example || !hs_gallery_load(spec->example, &example, NULL))
        return NULL;
    example.omega = spec->omega;
    return hs_problem_spec_equal(spec, &example) ? spec->example : NULL;
}

static void append_own_problem(GString *command, const HsProblemSpec *spec)
{
    for (size_t i = 0; i < spec->n_sources; i++) {
        const HsVec3 p = spec->sources[i].position;
        append_tuple(command, HS_OPTION_SOURCE, (double[]){p.x, p.y, p.z, spec->sources[i].weight});
    }
    if (spec->formula)
        append_option(command, spec->data_kind == HS_DATA_RHS ? HS_OPTION_RHS : HS_OPTION_NEUMANN,
                      spec->formula);
    if (spec->data_path)
        append_option(command, HS_OPTION_DATA, spec->data_path);
    if (spec->variable)
        append_option(command, HS_OPTION_VARIABLE, spec->variable);
    if (spec->samples)
        append_changed(command, HS_OPTION_DATA_KIND, spec->data_kind, -1);
    if (spec->exact)
        append_option(command, HS_OPTION_EXACT, spec->exact);
    append_changed(command, HS_OPTION_INTERIOR, spec->interior, false);
}

static void append_problem(GString *command, const HsProblemSpec *spec, const HsProblemSpec *usual)
{
    const char *example = find_example(spec);
    if (!example)
        append_own_problem(command, spec);
    else if (g_strcmp0(example, usual->example) != 0)
        append_option(command, HS_OPTION_PROBLEM, example);
    append_changed(command, HS_OPTION_MAX_DEGREE, spec->max_degree, 0);
    append_changed(command, HS_OPTION_OMEGA, spec->omega, usual->omega);
}

/* The options that decide which meshes and solutions a run goes through. */
static void append_course(GString *command, const HsSettings *settings, const HsSettings *usual)
{
    append_problem(command, &settings->problem, &usual->problem);
    if (strcmp(settings->mesh_name, usual->mesh_name) != 0)
        append_option(command, HS_OPTION_MESH, settings->mesh_name);
    append_changed(command, HS_OPTION_LEVEL, settings->level, usual->level);
    append_changed(command, HS_OPTION_DEGREE, settings->degree, usual->degree);
    append_changed(command, HS_OPTION_SMOOTHNESS, settings->smoothness, usual->smoothness);
    append_changed(command, HS_OPTION_REFINE, settings->strategy, usual->strategy);
    append_changed(command, HS_OPTION_MARKING, settings->marking, usual->marking);
    append_changed(command, HS_OPTION_MARK_TIES, settings->mark_ties, usual->mark_ties);
    append_changed(command, HS_OPTION_XI, settings->xi, usual->xi);
    append_changed(command, HS_OPTION_SOBOLEV, settings->sobolev, usual->sobolev);
    append_changed(command, HS_OPTION_METHOD, settings->method, usual->method);
}

/* "All that the space has" has no word of its own. */
static HsEstimators named_estimators(const HsSettings *settings)
{
    const bool all = settings->estimators == HS_ESTIMATORS_ALL;
    return all ? hs_settings_estimators(settings) : settings->estimators;
}

void hs_command_append_settings(GString *command, const HsSettings *settings)
{
    g_autoptr(HsSettings) usual = hs_settings_new();
    append_course(command, settings, usual);
    append_changed(command, HS_OPTION_STEPS, settings->last_step, -1);
    append_changed(command, HS_OPTION_MAX_DOFS, settings->max_dofs, 0);
    append_changed(command, HS_OPTION_TOL, settings->tolerance, 0);
    append_changed(command, HS_OPTION_ESTIMATORS, named_estimators(settings),
                   HS_ESTIMATORS_DRIVING);
    append_changed(command, HS_OPTION_NO_ERROR, !settings->compute_error, false);
    append_changed(command, HS_OPTION_THREADS, settings->threads, 0);
    for (size_t i = 0; i < settings->n_probes; i++) {
        const HsProbe probe = settings->probes[i];
        append_tuple(command, HS_OPTION_PROBE, (double[]){probe.lon, probe.lat, probe.radius});
    }
}

static bool is_one_course(const HsRun *run, int index)
{
    g_autoptr(HsSettings) usual = hs_settings_new();
    g_autoptr(GString) wanted = g_string_new(NULL);
    append_course(wanted, hs_run_step(run, index)->settings, usual);
    for (int i = 0; i < index; i++) {
        const HsStep *step = hs_run_step(run, i);
        g_autoptr(GString) course = g_string_new(NULL);
        append_course(course, step->settings, usual);
        if (step->marked_by_hand || !g_string_equal(course, wanted))
            return false;
    }
    return true;
}

GString *hs_command_for_run(const HsRun *run, int index)
{
    if (!is_one_course(run, index))
        return NULL;
    g_autoptr(HsSettings) settings = hs_settings_copy(hs_run_step(run, index)->settings);
    settings->last_step = index;
    settings->max_dofs = 0;
    settings->tolerance = 0;
    GString *command = g_string_new("hypersphere-cli solve");
    hs_command_append_settings(command, settings);
    return command;
}
