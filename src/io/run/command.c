#include "io/run/command.h"

#include <string.h>

#include "io/run/settings-table.h"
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

/* Leaves an example its name alone, or nothing if it is the default; and any other problem none. */
static void name_example(HsProblemSpec *spec)
{
    g_autoptr(HsSettings) usual = hs_settings_new();
    g_autofree char *example = g_strdup(find_example(spec));
    const int max_degree = spec->max_degree;
    if (example) {
        hs_problem_spec_restate(spec);
        g_clear_pointer(&spec->screen, g_free);
        hs_problem_spec_set_surface(spec, NULL, NULL, NULL, NULL);
    }
    spec->max_degree = max_degree;
    g_clear_pointer(&spec->example, g_free);
    if (g_strcmp0(example, usual->problem.example) != 0)
        spec->example = g_steal_pointer(&example);
}

void hs_command_append_settings(GString *command, const HsSettings *settings)
{
    g_autoptr(HsSettings) named = hs_settings_copy(settings);
    name_example(&named->problem);
    g_autoptr(GPtrArray) words = hs_settings_words(named);
    for (guint i = 0; i < words->len; i++) {
        g_auto(GStrv) parts = g_strsplit(words->pdata[i], "=", 2);
        for (char **part = parts; *part; part++)
            hs_command_append(command, *part);
    }
}

/* The options that decide which meshes and solutions a run goes through. */
static GString *course_of(const HsStep *step)
{
    g_autoptr(HsSettings) course = hs_settings_copy(hs_step_settings(step));
    hs_settings_stop_at(course, -1);
    course->estimators = HS_ESTIMATORS_DRIVING;
    course->compute_error = true;
    course->threads = 0;
    course->n_probes = 0;
    GString *options = g_string_new(NULL);
    hs_command_append_settings(options, course);
    return options;
}

GString *hs_command_for_run(const HsRun *run, int index)
{
    const HsSettings *own = hs_step_settings(hs_run_step(run, index));
    if (hs_is_callback_text(own->problem.formula) || g_str_equal(own->mesh_name, HS_OWN_MESH))
        return NULL;
    g_autoptr(GString) wanted = course_of(hs_run_step(run, index));
    for (int i = 0; i < index; i++) {
        g_autoptr(GString) course = course_of(hs_run_step(run, i));
        if (hs_step_is_marked_by_hand(hs_run_step(run, i)) || !g_string_equal(course, wanted))
            return NULL;
    }
    g_autoptr(HsSettings) settings = hs_settings_copy(own);
    hs_settings_stop_at(settings, index);
    GString *command = g_string_new("hypersphere-cli solve");
    hs_command_append_settings(command, settings);
    return command;
}
