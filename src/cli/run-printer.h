/* The history of a run on standard output, a row at a time: aligned, or as CSV. */
#pragma once

#include "adapt/run.h"

typedef struct {
    bool csv;
    int n_rows;      /* printed so far */
    GArray *columns; /* of the aligned table, chosen when its first row is printed */
} HsRunPrinter;

void hs_run_printer_clear(HsRunPrinter *table);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(HsRunPrinter, hs_run_printer_clear)

/* Prints the solved steps that it has not printed yet. */
bool hs_run_printer_update(HsRunPrinter *table, const HsRun *run, GError **error);
