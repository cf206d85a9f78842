/* What a screen reader calls the controls. */
#pragma once

#include <gtk/gtk.h>

/* Later GTK names a button or a drop-down by the text that it shows, "N", even if its template says
 * "North Pole". This puts the template's name first, in `widget` and all below it. */
void hs_accessible_names_prefer_given(GtkWidget *widget);
