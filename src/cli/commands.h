/* The commands of hypersphere-cli. Each takes its own name and arguments, and returns the exit
 * status. */
#pragma once

#include "adapt/run.h"
#include "render/common/view.h"

int hs_cli_solve(char **arguments);
int hs_cli_render(char **arguments);
int hs_cli_paper(char **arguments);

/* A context with the command's own options, which write to where the entries point. */
GOptionContext *hs_cli_context_new(const char *usage, const char *summary,
                                   const GOptionEntry *entries);

/* Parses the arguments, of which one need not be an option if `operand` is not NULL; free it with
 * g_free. False if the command is over, with `status`, after a slip or after --help. */
bool hs_cli_parse(GOptionContext *context, char **arguments, char **operand, int *status);

/* Reads a saved run and its view. A view that cannot be understood is reported and passed over. */
HsRun *hs_cli_open_run(const char *path, HsView *view, GError **error);
