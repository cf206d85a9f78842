/* Exporting from the window. Every call returns at once, works on copies in the background, and
 * reports through a toast or a message dialog. */
#pragma once

#include "app/export/request.h"

/* The export dialog. */
void hs_export_present_dialog(const HsExportSource *source);

/* Asks for a name, and writes the view as a PNG. */
void hs_export_save_picture(const HsExportSource *source);

/* To the clipboard: that picture, or the command line that computes the run and draws it. */
void hs_export_copy_picture(const HsExportSource *source);
void hs_export_copy_command(const HsExportSource *source);
