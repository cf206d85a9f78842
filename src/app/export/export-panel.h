/* The controls of the export dialog. It emits "changed" when the user has changed a choice. */
#pragma once

#include "app/export/choices.h"

#define HS_TYPE_EXPORT_PANEL (hs_export_panel_get_type())
G_DECLARE_FINAL_TYPE(HsExportPanel, hs_export_panel, HS, EXPORT_PANEL, AdwBin)

/* Shows the choices that apply to the page and the view, and writes into the page from now on. */
void hs_export_panel_edit(HsExportPanel *self, HsPageChoices *page, const HsView *view);
