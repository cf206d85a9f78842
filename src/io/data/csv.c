/* Tables of values at places, whatever their separator. */
#include "io/columns.h"
#include "io/data/candidates.h"
#include "io/data/formats.h"
#include "io/data/layers.h"
#include "io/data/samples.h"

/* A named column of nothing but text or gaps still counts, so that it is the one reported, and not
 * passed over for a lesser one. */
static HsCandidate examine(const HsTable *table, const HsHeader *header, int i, bool only_one)
{
    const HsColumn *column = &table->columns[i];
    const char *name = hs_header_name(header, i);
    HsCandidate candidate = {name, hs_candidate_role(name, "", ""), !column->has_fraction};
    const bool has_numbers = column->n_numbers > 0 && !column->angle.line;
    if (!has_numbers && !(only_one && (column->text.line || column->angle.line)) &&
        hs_name_role(hs_span_of_string(name)) <= HS_ROLE_UNKNOWN)
        candidate.name = NULL;
    if (only_one || !candidate.is_whole || !header->names)
        return candidate;
    /* Unnamed row numbers, and a mask by any name. */
    if (!*name)
        candidate.role = HS_ROLE_FLAG;
    else if (candidate.role == HS_ROLE_UNKNOWN && column->low == 0 && column->high == 1)
        candidate.role = HS_ROLE_LABEL;
    return candidate;
}

static bool find_value(HsReading *reading, const HsTable *table, const HsHeader *header,
                       HsColumns *columns, GError **error)
{
    int n_left = 0;
    for (int i = 0; i < table->n_columns; i++)
        n_left += !hs_columns_give_place(columns, i);
    HsCandidate candidates[HS_MAX_COLUMNS] = {0};
    for (int i = 0; i < table->n_columns; i++)
        if (!hs_columns_give_place(columns, i))
            candidates[i] = examine(table, header, i, n_left == 1);
    columns->value = hs_candidates_choose(reading, candidates, table->n_columns, "column", error);
    return columns->value >= 0;
}

bool hs_csv_parse(HsSpan text, HsReading *reading, GError **error)
{
    g_autoptr(HsTable) table = hs_table_parse(text, 1, reading->progress, error);
    if (!table)
        return false;
    g_auto(HsHeader) header = hs_header_find(table);
    HsColumns columns;
    if (!hs_columns_find_place(table, &header, true, &columns, reading->notes, error) ||
        !find_value(reading, table, &header, &columns, error) ||
        !hs_columns_check(table, &columns, error))
        return false;
    hs_columns_describe(table, &header, &columns, reading->notes);
    hs_layers_keep_first(table, &header, &columns, reading->notes);
    const HsValuesLabel label = {hs_header_name(&header, columns.value), "", header.remarks};
    return hs_samples_from_table(reading, table, &columns, &label, error);
}
