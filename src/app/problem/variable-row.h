/* The list of a file's columns or variables, hidden unless there is a choice to make. Signal
 * "changed" tells that the user has picked another. */
#pragma once

#include <adwaita.h>

#include "io/data/data-file.h"

#define HS_TYPE_VARIABLE_ROW (hs_variable_row_get_type())
G_DECLARE_FINAL_TYPE(HsVariableRow, hs_variable_row, HS, VARIABLE_ROW, AdwComboRow)

void hs_variable_row_show(HsVariableRow *self, const char *path, const HsDataOffer *offer);

/* NULL while none is chosen. */
const char *hs_variable_row_get_chosen(HsVariableRow *self);
