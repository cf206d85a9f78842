/* Which columns of a table give the place: by the header, or without one by their contents. */
#pragma once

#include "io/header.h"
#include "io/places.h"

/* For a table of places alone. Checks them, and says what it found in the nullable `notes`. */
bool hs_columns_find(const HsTable *table, HsColumns *columns, GPtrArray *notes, GError **error);

/* Its first stage. If the table is `valued`, the caller goes on to set the column of values. */
bool hs_columns_find_place(const HsTable *table, const HsHeader *header, bool valued,
                           HsColumns *columns, GPtrArray *notes, GError **error);

/* Its last stage. */
void hs_columns_describe(const HsTable *table, const HsHeader *header, const HsColumns *columns,
                         GPtrArray *notes);
