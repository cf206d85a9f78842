/* The commands of hypersphere-cli. Each takes its own name and arguments, and returns the exit
 * status. */
#pragma once

#include "adapt/study.h"
#include "render/common/view.h"

int hs_cli_solve(char **arguments);
int hs_cli_compare(char **arguments);
int hs_cli_render(char **arguments);
int hs_cli_paper(char **arguments);

/* A context with the command's own options, which write to where the entries point. */
GOptionContext *hs_cli_context_new(const char *usage, const char *summary,
                                   const GOptionEntry *entries);

/* Parses the arguments. Those that are no options go to `operands`, to be freed with g_strfreev,
 * and are refused if that is NULL. False if the command is over, with `status`, after a slip or
 * --help. */
bool hs_cli_parse(GOptionContext *context, char **arguments, GStrv *operands, int *status);

/* Reads a saved run or study, and its view. A view that cannot be understood is reported and passed
 * over. */
HsStudy *hs_cli_open(const char *path, HsView *view, GError **error);

/* Appends the runs of saved files to a study. `paths` is nullable. */
bool hs_cli_append_files(HsStudy *study, char **paths, GError **error);

/* Takes all its planned runs to their ends. On failure the finished steps stay. */
bool hs_cli_compute(HsStudy *study, GError **error);

/* By the nullable text of --match. */
bool hs_cli_match(HsStudy *study, const char *text, GError **error);
#define HS_MATCH_ENTRY(text)                                                                       \
    {                                                                                              \
        "match", 0, 0, G_OPTION_ARG_STRING, (text),                                                \
            "Show the runs at equal error or size, by default as far as all have come (error)",    \
            "error[=E]|size[=N]"                                                                   \
    }
