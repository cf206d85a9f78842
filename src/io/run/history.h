/* The figures of the solved steps of a run, or of a study, as a table: CSV, or LaTeX for the
 * booktabs package. */
#pragma once

#include "adapt/study.h"

/* Each probe has a column, from HS_COLUMN_PROBE on. CSV has an order of its own. */
typedef enum {
    HS_COLUMN_STEP,
    HS_COLUMN_DOFS,
    HS_COLUMN_TRIANGLES,
    HS_COLUMN_ERROR,
    HS_COLUMN_RELATIVE_ERROR,
    HS_COLUMN_L2_ERROR,
    HS_COLUMN_EXTRAPOLATED_ERROR,
    HS_COLUMN_ESTIMATES, /* one for each estimator */
    HS_COLUMN_ENERGY = HS_COLUMN_ESTIMATES + HS_N_ESTIMATORS,
    HS_COLUMN_ADDED_MASS,
    HS_COLUMN_ESTIMATE, /* that of the driving estimator once more */
    HS_COLUMN_MARKED,
    HS_COLUMN_ITERATIONS,
    HS_COLUMN_SECONDS,
    HS_COLUMN_PROBE,
} HsHistoryColumn;

/* Of a table with the probes of `settings`, which need not be those of every step. */
int hs_history_n_columns(const HsSettings *settings);

/* The heading in CSV. Free with g_free. */
char *hs_history_column_name(int column);

bool hs_history_column_is_count(int column);

/* Whether it holds a result, to be read to many digits, and not an error. */
bool hs_history_column_is_result(int column);

/* NaN where it was not computed. */
double hs_history_value(const HsStep *step, const HsSettings *settings, int column);

/* Whether a table for people shows the column, for a run that is not empty: a solved step has a
 * value there that no other column repeats. The energy is shown only on a screen. */
bool hs_history_has_column(const HsRun *run, int column);

/* Lines of CSV, each with its newline, for the probes of `settings`. Free with g_free. */
char *hs_history_csv_header(const HsSettings *settings);
char *hs_history_csv_row(const HsStep *step, const HsSettings *settings);

/* The whole table. With several runs, CSV begins with a column of their names, and LaTeX has a part
 * for each. Free with g_free. */
char *hs_history_csv(const HsStudy *study);
char *hs_history_latex(const HsStudy *study);

/* Whether the extension is one that hs_history_write knows: .csv or .tex. */
bool hs_history_can_write(const char *path);

/* Atomic. LaTeX for .tex, and CSV for any other name. */
bool hs_history_write(const char *path, const HsStudy *study, GError **error);
