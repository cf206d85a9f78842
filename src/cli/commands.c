#include "cli/commands.h"

#include <string.h>

#include "base/error.h"
#include "cli/console.h"
#include "io/run/run-file.h"
#include "io/run/variation.h"
#include "render/export/options.h"

#define HELP_INDENT 27
#define HELP_WIDTH 80

GOptionContext *hs_cli_context_new(const char *usage, const char *summary,
                                   const GOptionEntry *entries)
{
    GOptionContext *context = g_option_context_new(usage);
    g_option_context_set_summary(context, summary);
    g_option_context_add_main_entries(context, entries, NULL);
    /* GLib's own --help would hide every group but the main one. */
    g_option_context_set_help_enabled(context, FALSE);
    return context;
}

/* GLib pads every option to the longest one, which is far too wide for a terminal. */
static void append_option_help(GString *help, const char *line)
{
    g_auto(GStrv) parts = g_strsplit(line + strlen("  "), "  ", 2);
    g_auto(GStrv) words = g_strsplit(parts[1] ? g_strstrip(parts[1]) : "", " ", -1);
    g_string_append_printf(help, "  %s", parts[0]);
    long column = 2 + g_utf8_strlen(parts[0], -1);
    for (char **word = words; *word; word++) {
        const long length = g_utf8_strlen(*word, -1);
        if (word == words ? column + 2 > HELP_INDENT : column + 1 + length > HELP_WIDTH) {
            g_string_append_c(help, '\n');
            column = 0;
        }
        const long gap = MAX(HELP_INDENT - column, 1);
        g_string_append_printf(help, "%*s%s", (int)gap, "", *word);
        column += gap + length;
    }
}

static int print_help(GOptionContext *context)
{
    g_autofree char *all = g_option_context_get_help(context, FALSE, NULL);
    g_auto(GStrv) lines = g_strsplit(g_strchomp(all), "\n", -1);
    g_autoptr(GString) help = g_string_new(NULL);
    for (char **line = lines; *line; line++) {
        if (g_str_has_prefix(*line, "  -"))
            append_option_help(help, *line);
        else
            g_string_append(help, *line);
        g_string_append_c(help, '\n');
    }
    /* GLib's usage line has no place for the name of the command. */
    g_string_replace(help, " [OPTION…]", "", 1);
    g_string_replace(help, "Application Options:", "General:", 1);
    return hs_console_finish(help->str);
}

bool hs_cli_parse(GOptionContext *context, char **arguments, GStrv *operands, int *status)
{
    static gboolean help;
    const GOptionEntry entries[] = {
        {"help", 'h', 0, G_OPTION_ARG_NONE, &help, "Show this help", NULL},
        G_OPTION_ENTRY_NULL,
    };
    g_option_context_add_main_entries(context, entries, NULL);

    g_auto(GStrv) words = g_strdupv(arguments);
    g_autoptr(GError) error = NULL;
    if (!g_option_context_parse_strv(context, &words, &error)) {
        hs_console_say("%s", error->message);
        *status = HS_EXIT_USAGE;
        return false;
    }
    if (help) {
        *status = print_help(context);
        return false;
    }
    char **rest = words + 1;
    if (g_strcmp0(*rest, "--") == 0)
        rest++;
    if (operands) {
        *operands = g_strdupv(rest);
        return true;
    }
    if (*rest) {
        hs_console_say("Unexpected argument \"%s\"; see %s %s --help", *rest, g_get_prgname(),
                       arguments[0]);
        *status = HS_EXIT_USAGE;
    }
    return !*rest;
}

HsStudy *hs_cli_open(const char *path, HsView *view, GError **error)
{
    g_autofree char *text = NULL;
    g_autoptr(GError) unreadable = NULL;
    HsStudy *study = hs_study_file_read(path, &text, hs_console_progress(), error);
    *view = hs_view_default();
    if (study && !hs_view_from_text(view, text, &unreadable)) {
        hs_console_say("%s: its view is passed over: %s", path, unreadable->message);
        *view = hs_view_default();
    }
    return study;
}

bool hs_cli_append_files(HsStudy *study, char **paths, GError **error)
{
    for (char **path = paths; path && *path; path++) {
        g_autoptr(HsStudy) saved = hs_study_file_read(*path, NULL, hs_console_progress(), error);
        if (!saved || !hs_study_append_from(study, saved, false, error))
            return false;
    }
    return true;
}

bool hs_cli_compute(HsStudy *study, GError **error)
{
    for (int which; (which = hs_study_hindmost(study, 0)) >= 0;) {
        const HsNamedRun named = hs_study_get(study, which);
        hs_console_set_task("%s, step %d", named.name, hs_run_length(named.run));
        g_autoptr(HsRun) run = hs_study_extend(study, which, hs_console_progress(), error);
        if (!run) {
            if (error && (*error)->domain == HS_ERROR)
                g_prefix_error(error, "%s: ", named.name);
            return false;
        }
        hs_study_set_run(study, which, run);
    }
    return true;
}

bool hs_cli_match(HsStudy *study, const char *text, GError **error)
{
    HsMatch match;
    if (text && !hs_match_parse(text, &match))
        return hs_usage_error(
            error, "--match takes error or size, or with a level as in error=0.1, not \"%s\"",
            text);
    if (text)
        hs_study_set_match(study, match);
    return true;
}
