#include "io/data/samples.h"

#include "base/limits.h"
#include "base/memory.h"
#include "hypersphere/error.h"
#include "io/data/markers.h"
#include "io/input.h"

#define ROWS_PER_POLL 65536

bool hs_samples_begin(HsProblemSpec *spec, double capacity, GError **error)
{
    if (capacity > HS_MAX_POINTS) {
        g_set_error(error, HS_ERROR, HS_ERROR_LIMIT, "%.0f points are more than the limit of %d",
                    capacity, HS_MAX_POINTS);
        return false;
    }
    if (!hs_memory_check(capacity * (sizeof(HsVec3) + sizeof(double)), error,
                         "a set of %.0f points", capacity))
        return false;
    spec->kind = HS_PROBLEM_SAMPLES;
    spec->samples = hs_samples_new((size_t)capacity);
    spec->samples->n = 0;
    return true;
}

bool hs_samples_finish(HsReading *reading, const HsValuesLabel *label, GError **error)
{
    if (reading->spec->samples->n == 0)
        return hs_input_refuse(error, "every point lacks its value or its place");
    return hs_quantity_apply(reading, label, error);
}

bool hs_samples_from_table(HsReading *reading, HsTable *table, const HsColumns *columns,
                           const HsValuesLabel *label, GError **error)
{
    HsProblemSpec *spec = reading->spec;
    if (!hs_samples_begin(spec, (double)table->n_rows, error))
        return false;
    hs_markers_blank(table->cells + columns->value, table->n_rows, (size_t)table->n_columns,
                     label->remarks, reading->notes);
    uint32_t first_missing = 0;
    for (size_t row = 0; row < table->n_rows; row++) {
        if (row % ROWS_PER_POLL == 0 && !hs_progress_check(reading->progress, error))
            return false;
        const double value = hs_table_cell(table, row, columns->value);
        HsVec3 place;
        if (!isnan(value) && hs_columns_place(table, columns, row, &place))
            hs_samples_add(spec->samples, place, value);
        else if (!first_missing)
            first_missing = table->lines[row];
    }
    const size_t n_missing = table->n_rows - spec->samples->n;
    if (n_missing > 0)
        hs_input_note(reading->notes,
                      "Left out %zu row%s with a missing value or place, the first at line %u.",
                      n_missing, hs_input_plural(n_missing), first_missing);
    return hs_samples_finish(reading, label, error);
}
