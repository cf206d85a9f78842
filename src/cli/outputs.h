/* The files that -o names, and the options of their figures. */
#pragma once

#include "render/export/export.h"

typedef struct {
    GStrv paths; /* NULL for none */
    HsExportOptions options;
} HsOutputs;

void hs_outputs_clear(HsOutputs *outputs);

/* Adds -o, the view's options and the figure's, which start from `view` (NULL for the default). */
void hs_outputs_add_options(HsOutputs *outputs, const HsView *view, GOptionContext *context);

/* Whether a file could be written there now. Leaves no trace. */
bool hs_outputs_try_path(const char *path, GError **error);

/* Finds before a long run what would fail after it: unknown formats, and unwritable paths. */
bool hs_outputs_check(const HsOutputs *outputs, GError **error);

/* Whether the field that the figures are to show can be had of this solved step. */
bool hs_outputs_check_field(const HsOutputs *outputs, const HsStep *step, GError **error);

/* Writes each, saved runs first, and reports every failure. Returns the exit status. */
int hs_outputs_write(const HsOutputs *outputs, const HsSelection *selection,
                     const HsProgress *progress);

/* The formats and the fields, for --help. Free with g_free. */
char *hs_outputs_describe(void);
