/* hypersphere [OPTION…] [RUN] */
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>

#include "app/application.h"
#include "app/window.h"
#include "base/error.h"
#include "io/input.h"
#include "problem/warnings.h"

enum {
    EXIT_USAGE = 2
};

typedef struct {
    HsOptions *options;
    HsView view;
    char **paths;
    gboolean version;
    HsSettings *settings; /* unless a run is opened */
    char *warnings;       /* on those */
    int status;
} Launch;

static int complain(const GError *error)
{
    g_printerr("hypersphere: %s\n", error->message);
    const bool usage =
        error->domain == G_OPTION_ERROR || g_error_matches(error, HS_ERROR, HS_ERROR_USAGE);
    return usage ? EXIT_USAGE : EXIT_FAILURE;
}

static bool parse(Launch *launch, int argc, char **argv, GError **error)
{
    const GOptionEntry entries[] = {
        {"version", 0, 0, G_OPTION_ARG_NONE, &launch->version, "Print the version", NULL},
        {G_OPTION_REMAINING, 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &launch->paths, NULL, "[RUN]"},
        G_OPTION_ENTRY_NULL,
    };
    g_autoptr(GOptionContext) context = g_option_context_new(NULL);
    g_option_context_set_summary(context, "Watch an adaptive boundary element method at work on "
                                          "the sphere, or open a saved run.");
    g_option_context_add_main_entries(context, entries, NULL);
    for (HsOptionsGroup group = 0; group < HS_N_OPTION_GROUPS; group++)
        g_option_context_add_group(context, hs_options_group(launch->options, group));
    g_option_context_add_group(context,
                               hs_option_table_group(&hs_view_options, &launch->view, NULL));
    if (!g_option_context_parse(context, &argc, &argv, error))
        return false;
    if (launch->paths && launch->paths[0] && launch->paths[1])
        return hs_usage_error(error, "%s: only one run can be opened", launch->paths[1]);
    return true;
}

static bool read_settings(Launch *launch, GError **error)
{
    g_autoptr(GPtrArray) notes = g_ptr_array_new_with_free_func(g_free);
    launch->settings = hs_options_settings(launch->options, notes, NULL, error);
    if (launch->settings)
        hs_problem_spec_warn(&launch->settings->problem, notes, NULL);
    launch->warnings = hs_input_join_notes(notes, true);
    for (unsigned i = 0; i < notes->len; i++)
        g_printerr("%s\n", (const char *)notes->pdata[i]);
    return launch->settings != NULL;
}

/* Whoever came from a terminal reads the reason there; from the desktop, in the window. */
static void on_open_failed(HsWindow *window, const GError *error, Launch *launch)
{
    launch->status = complain(error);
    if (!g_getenv("GIO_LAUNCHED_DESKTOP_FILE")) {
        gtk_window_destroy(GTK_WINDOW(window));
        return;
    }
    g_autoptr(HsSettings) defaults = hs_settings_new();
    hs_window_start(window, defaults);
    hs_window_show_error(window, "The Run Cannot Be Opened", error->message);
}

static void on_activate(GtkApplication *application, Launch *launch)
{
    HsWindow *window = hs_window_new(application);
    if (launch->settings) {
        hs_look_set_view(hs_workspace_get_look(hs_window_get_workspace(window)), &launch->view);
        hs_window_start(window, launch->settings);
    } else {
        g_autofree char *view_changes = hs_view_to_text(&launch->view);
        g_signal_connect(window, "open-failed", G_CALLBACK(on_open_failed), launch);
        hs_window_open_run(window, launch->paths[0], launch->options, view_changes);
    }
    gtk_window_present(GTK_WINDOW(window));
    if (launch->settings && *launch->warnings)
        hs_window_show_error(window, "Check the Problem", launch->warnings);
}

static int run(Launch *launch, int argc, char **argv)
{
    g_autoptr(GError) error = NULL;
    if (!parse(launch, argc, argv, &error))
        return complain(error);
    if (launch->version) {
        g_print("hypersphere %s\n", HS_VERSION);
        return EXIT_SUCCESS;
    }
    if (!launch->paths && !read_settings(launch, &error))
        return complain(error);

    g_autoptr(HsApplication) application = hs_application_new();
    if (!gtk_init_check()) {
        g_printerr("hypersphere: there is no display; hypersphere-cli works without one\n");
        return EXIT_FAILURE;
    }
    g_signal_connect(application, "activate", G_CALLBACK(on_activate), launch);
    const int status = g_application_run(G_APPLICATION(application), 1, argv);
    return status != EXIT_SUCCESS ? status : launch->status;
}

int main(int argc, char **argv)
{
    setlocale(LC_CTYPE, "");
    Launch launch = {.options = hs_options_new(), .view = hs_view_default()};
    const int status = run(&launch, argc, argv);

    /* A cancelled solve may still be inside OpenBLAS, whose exit handler would unmap its buffers.
     */
    fflush(NULL);
    _Exit(status);
}
