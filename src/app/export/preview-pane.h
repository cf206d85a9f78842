/* Shows what an export will hold, and plays it if it moves. It draws on a thread, and emits
 * "updated" with each result. */
#pragma once

#include "app/export/request.h"

#define HS_TYPE_EXPORT_PREVIEW_PANE (hs_export_preview_pane_get_type())
G_DECLARE_FINAL_TYPE(HsExportPreviewPane, hs_export_preview_pane, HS, EXPORT_PREVIEW_PANE, AdwBin)

/* Copies the request. All requests to one pane are of the same runs, step and field. */
void hs_export_preview_pane_show(HsExportPreviewPane *self, const HsExportRequest *request);

/* Whether it shows the reason why the export cannot be made. */
bool hs_export_preview_pane_has_failed(HsExportPreviewPane *self);
