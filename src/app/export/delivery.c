#include "app/export/delivery.h"

#include "app/common/message.h"
#include "app/export/destination.h"
#include "io/run/run-file.h"

#define RUN_NAME "run" HS_RUN_FILE_EXTENSION

/* A request that waits for the user's answer. */
typedef struct {
    HsExportHost host;
    HsExportRequest *request;
    HsExportDone done;
} Pending;

static Pending *pending_new(const HsExportHost *host, const HsExportRequest *request,
                            HsExportDone done)
{
    Pending *pending = g_new(Pending, 1);
    *pending = (Pending){.request = hs_export_request_copy(request), .done = done};
    g_set_object(&pending->host.window, host->window);
    g_set_object(&pending->host.toasts, host->toasts);
    return pending;
}

static void pending_free(Pending *pending)
{
    g_clear_object(&pending->host.toasts);
    g_object_unref(pending->host.window);
    hs_export_request_free(pending->request);
    g_free(pending);
}

static void on_path_chosen(GObject *source, GAsyncResult *result, void *data)
{
    Pending *pending = data;
    g_autofree char *path = hs_destination_choose_finish(result);
    if (path)
        hs_export_job_start(&pending->host, pending->request, path, pending->done);
    pending_free(pending);
}

static void on_written(const HsExportHost *host, const HsExportRequest *request, const char *path,
                       GdkTexture *picture)
{
    const bool frames = hs_export_kind_of(path) == HS_EXPORT_FRAMES;
    g_autofree char *folder = g_path_get_dirname(path);
    g_autofree char *name = g_filename_display_basename(frames ? folder : path);
    g_autofree char *text = g_strdup_printf("Saved %s“%s”", frames ? "the frames in " : "", name);
    hs_export_host_say(host, text);
}

void hs_deliver_file(const HsExportHost *host, const HsExportRequest *request, const char *path)
{
    hs_export_job_start(host, request, path, on_written);
}

void hs_deliver_chosen_file(const HsExportHost *host, const HsExportRequest *request)
{
    hs_destination_choose(host->window, "Save Picture", request->name, on_path_chosen,
                          pending_new(host, request, on_written));
}

static GdkClipboard *clipboard_of(const HsExportHost *host)
{
    return gtk_widget_get_clipboard(GTK_WIDGET(host->window));
}

static void on_rendered(const HsExportHost *host, const HsExportRequest *request, const char *path,
                        GdkTexture *picture)
{
    gdk_clipboard_set_texture(clipboard_of(host), picture);
    hs_export_host_say(host, "Picture copied");
}

void hs_deliver_picture(const HsExportHost *host, const HsExportRequest *request)
{
    hs_export_job_start(host, request, NULL, on_rendered);
}

/* False, and nothing is copied, if that takes a saved run and there is none. */
static bool copy_command(const HsExportHost *host, const HsExportRequest *request,
                         const char *saved_path)
{
    bool needs_saved_run;
    HsSelection selection;
    hs_export_request_select(request, &selection, NULL);
    g_autofree char *command =
        hs_export_command(request->name, &request->options, &selection,
                          saved_path ? saved_path : RUN_NAME, &needs_saved_run);
    if (needs_saved_run && !saved_path)
        return false;

    g_autofree char *text = g_utf8_make_valid(command, -1);
    gdk_clipboard_set_text(clipboard_of(host), text);
    hs_export_host_say(host, needs_saved_run ? "Command copied. It reads the saved run"
                                             : "Command copied");
    return true;
}

static void on_run_saved(const HsExportHost *host, const HsExportRequest *request, const char *path,
                         GdkTexture *picture)
{
    copy_command(host, request, path);
}

static void on_offer_response(AdwMessageDialog *dialog, const char *response, void *data)
{
    Pending *pending = data;
    if (g_str_equal(response, "save"))
        hs_destination_choose(pending->host.window, "Save Run", RUN_NAME, on_path_chosen, pending);
    else
        pending_free(pending);
}

void hs_deliver_command(const HsExportHost *host, const HsExportRequest *request)
{
    if (copy_command(host, request, request->saved_path))
        return;
    AdwMessageDialog *dialog = hs_message_new(
        host->window, "Only a Saved Run Can Recreate This",
        "No one command computes this again: it has several runs or steps, marks made by hand, or "
        "settings that changed on the way. Once it is saved, a command can draw from the file.");
    adw_message_dialog_add_responses(dialog, "cancel", "_Cancel", "save", "_Save Run…", NULL);
    adw_message_dialog_set_response_appearance(dialog, "save", ADW_RESPONSE_SUGGESTED);
    adw_message_dialog_set_default_response(dialog, "save");
    adw_message_dialog_set_close_response(dialog, "cancel");
    g_signal_connect(dialog, "response", G_CALLBACK(on_offer_response),
                     pending_new(host, request, on_run_saved));
    gtk_window_present(GTK_WINDOW(dialog));
}
