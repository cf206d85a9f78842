/* Numbers in entries, with a decimal point or comma in any locale. */
#pragma once

#include <gtk/gtk.h>
#include <stdbool.h>

void hs_number_entry_set(GtkEditable *entry, double value);

/* NaN, and the entry styled as wrong, unless it holds a number from `low` to `high`. */
double hs_number_entry_read(GtkEditable *entry, double low, double high);

/* Styles an entry as wrong, or as right again. */
void hs_entry_set_wrong(GtkEditable *entry, bool wrong);
