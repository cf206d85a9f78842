#include "app/export/export.h"

#include "app/export/delivery.h"
#include "app/export/export-dialog.h"

static void deliver(const HsExportSource *source,
                    void (*how)(const HsExportHost *, const HsExportRequest *))
{
    g_autoptr(HsExportRequest) request = hs_export_request_new(source);
    how(&(HsExportHost){source->window, source->toasts}, request);
}

static GtkWindow *waiting; /* a weak pointer to the dialog that is built but not yet shown */

static gboolean present_waiting(void *data)
{
    if (waiting)
        gtk_window_present(waiting);
    g_clear_weak_pointer(&waiting);
    return G_SOURCE_REMOVE;
}

/* Building it and showing it take a frame each, so the window gets its turn between the two. */
static void present_dialog(const HsExportHost *host, const HsExportRequest *request)
{
    if (waiting)
        return;
    g_set_weak_pointer(&waiting, GTK_WINDOW(hs_export_dialog_new(host, request)));
    g_idle_add_full(GDK_PRIORITY_REDRAW, present_waiting, NULL, NULL);
}

void hs_export_present_dialog(const HsExportSource *source)
{
    deliver(source, present_dialog);
}

void hs_export_save_picture(const HsExportSource *source)
{
    deliver(source, hs_deliver_chosen_file);
}

void hs_export_copy_picture(const HsExportSource *source)
{
    deliver(source, hs_deliver_picture);
}

void hs_export_copy_command(const HsExportSource *source)
{
    deliver(source, hs_deliver_command);
}
