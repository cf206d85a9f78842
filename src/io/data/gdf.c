/* ICGEM grids: rows of longitude, latitude, perhaps a height, and the value. */
#include "io/axis.h"
#include "io/data/candidates.h"
#include "io/data/formats.h"
#include "io/data/remarks.h"
#include "io/data/samples.h"
#include "io/header.h"
#include "io/input.h"

static bool find_columns(const HsHeadedFile *file, const HsTable *table, HsColumns *columns,
                         GError **error)
{
    const HsSpan format = hs_icgem_word(file, "grid_format");
    int last = table->n_columns - 1;
    while (last > 0 && table->columns[last].n_numbers == 0)
        last--;
    if (last < 2 || last > 3)
        return hs_input_refuse(error,
                               "the rows of this ICGEM grid have %d columns, not longitude, "
                               "latitude, perhaps a height, and one value",
                               last + 1);
    if (!hs_span_is_empty(format) &&
        !hs_span_is(format, last == 2 ? "long_lat_value" : "long_lat_height_value"))
        return hs_input_refuse(error, "a grid_format of “%s” with %d columns is not read here",
                               hs_span_excerpt(format).text, last + 1);
    *columns = (HsColumns){.n_axes = 2, .axes = {0, 1}, .value = last};
    return true;
}

static bool find_units(const HsTable *table, const char *remarks, HsColumns *columns,
                       GPtrArray *notes, GError **error)
{
    g_autofree char *spelling = hs_remarks_text(remarks, "long_lat_unit");
    for (int axis = 0; axis < 2; axis++) {
        const HsColumn *column = &table->columns[axis];
        g_autofree char *name = g_strdup_printf("%s (%s)", axis == 0 ? "longitude" : "latitude",
                                                spelling ? spelling : "degree");
        HsAxisUnit unit;
        if (!hs_axis_find_unit(axis, name, remarks, fmax(-column->low, column->high), &unit, notes,
                               error))
            return false;
        columns->unit[axis] = unit.degrees;
    }
    return hs_columns_check(table, columns, error);
}

static void describe(const HsTable *table, const HsColumns *columns, const HsValuesLabel *label,
                     GPtrArray *notes)
{
    hs_input_note(notes, "An ICGEM grid of %s.", label->name);
    if (columns->value == 3)
        hs_quantity_warn_of_heights("height", table->columns[2].low, table->columns[2].high, notes);
    const double promised = hs_remarks_number(label->remarks, "number_of_gridpoints").number;
    if (promised > (double)table->n_rows)
        hs_input_warn(
            notes, "The header promises %.0f points, but there are %zu: the file may be cut off.",
            promised, table->n_rows);
    hs_table_note_skipped(table, notes);
}

bool hs_gdf_parse(const HsHeadedFile *file, HsReading *reading, GError **error)
{
    g_autoptr(HsTable) table =
        hs_table_parse(file->body, file->body_line, reading->progress, error);
    g_autofree char *remarks = hs_header_remarks(file->head);
    HsColumns columns = {0};
    if (!table || !find_columns(file, table, &columns, error) ||
        !find_units(table, remarks, &columns, reading->notes, error))
        return false;

    const HsExcerpt functional = hs_span_excerpt(hs_icgem_word(file, "functional"));
    g_autofree char *unit = hs_remarks_text(remarks, "unit");
    const HsValuesLabel label = {*functional.text ? functional.text : "values", unit ? unit : "",
                                 remarks};
    HsCandidate candidates[4] = {0};
    candidates[columns.value] = (HsCandidate){.name = label.name, .role = HS_ROLE_VALUE};
    if (hs_candidates_choose(reading, candidates, columns.value + 1, "column", error) < 0)
        return false;
    describe(table, &columns, &label, reading->notes);
    return hs_samples_from_table(reading, table, &columns, &label, error);
}
