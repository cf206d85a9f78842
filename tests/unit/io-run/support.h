/* Settings and runs from a command line, for the tests of this folder. */
#pragma once

#include "io/run/options.h"

static inline HsOptions *options_of(const char *line, GError **error)
{
    g_autoptr(HsOptions) options = hs_options_new();
    g_autoptr(GOptionContext) context = g_option_context_new(NULL);
    for (HsOptionsGroup group = 0; group < HS_N_OPTION_GROUPS; group++)
        g_option_context_add_group(context, hs_options_group(options, group));
    g_autofree char *command = g_strconcat("program ", line, NULL);
    g_auto(GStrv) words = NULL;
    g_assert_true(g_shell_parse_argv(command, NULL, &words, NULL));
    return g_option_context_parse_strv(context, &words, error) ? g_steal_pointer(&options) : NULL;
}

static inline HsSettings *try_settings(const char *line, GError **error)
{
    g_autoptr(HsOptions) options = options_of(line, error);
    return options ? hs_options_settings(options, NULL, NULL, error) : NULL;
}

static inline HsSettings *settings_of(const char *line)
{
    g_autoptr(GError) error = NULL;
    HsSettings *settings = try_settings(line, &error);
    g_assert_no_error(error);
    return settings;
}

static inline void finish(HsRun *run)
{
    g_autoptr(GError) error = NULL;
    while (!hs_run_is_finished(run) && hs_run_cycle(run, NULL, &error))
        continue;
    g_assert_no_error(error);
}

/* Step 0, meshed. */
static inline HsRun *start_run(const HsSettings *settings)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(HsStep) first = hs_step_start(settings, NULL, &error);
    g_assert_no_error(error);
    HsRun *run = hs_run_new_empty();
    hs_run_put(run, first);
    return run;
}

static inline HsRun *run_of(const char *line)
{
    g_autoptr(HsSettings) settings = settings_of(line);
    HsRun *run = start_run(settings);
    finish(run);
    return run;
}

static inline void resume(HsRun *run, const char *line)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(HsOptions) options = options_of(line, NULL);
    hs_options_resume(options, run, NULL, NULL, &error);
    g_assert_no_error(error);
    finish(run);
}

/* Marks triangle 0 of the last step by hand, and solves on the mesh that follows. */
static inline void refine_by_hand(HsRun *run)
{
    g_autofree uint8_t *marks = g_new0(uint8_t, hs_step_mesh(hs_run_last(run))->n_triangles);
    marks[0] = 1;
    g_autoptr(HsStep) marked = hs_step_with_marks(hs_run_last(run), marks);
    hs_run_put(run, marked);
    g_assert_true(hs_run_cycle(run, NULL, NULL));
}
