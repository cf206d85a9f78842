/* What stands above the rows of a table. */
#pragma once

#include "io/table.h"

typedef struct {
    /* One for each column, with the unit from any row below it; NULL if no line names as many
     * columns as the rows have. That line may be a comment. */
    GStrv names;
    char *remarks; /* the other lines, as from hs_header_remarks */
} HsHeader;

HsHeader hs_header_find(const HsTable *table);
void hs_header_clear(HsHeader *header);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(HsHeader, hs_header_clear)

/* "" without a header. */
static inline const char *hs_header_name(const HsHeader *header, int column)
{
    return header->names ? header->names[column] : "";
}

/* The lines of a text without their marks of comment, and within a bound on their number and
 * length. Free with g_free. */
char *hs_header_remarks(HsSpan text);
