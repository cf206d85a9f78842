/* The dialog in which a problem and a start mesh are chosen. It edits a copy of the settings.
 *
 * Signal "applied", void (HsProblemDialog *, const HsSettings *settings, gpointer), gives valid
 * settings in which only the problem, the start mesh and its level differ from those given. They
 * are borrowed: take a reference to keep them. The listener destroys the dialog once it has taken
 * them up. Closed in any other way, the dialog asks before it discards an edit. */
#pragma once

#include <adwaita.h>

#include "adapt/settings.h"

#define HS_TYPE_PROBLEM_DIALOG (hs_problem_dialog_get_type())
G_DECLARE_FINAL_TYPE(HsProblemDialog, hs_problem_dialog, HS, PROBLEM_DIALOG, AdwWindow)

/* Modal, on the page that fits the settings' problem. Show it with gtk_window_present. */
HsProblemDialog *hs_problem_dialog_new(GtkWindow *parent, const HsSettings *settings);

/* Starts to read a file, such as a dropped one, as data, a start mesh or a shape model, and turns
 * to the page that previews it. */
void hs_problem_dialog_open_file(HsProblemDialog *self, GFile *file);
