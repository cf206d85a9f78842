#include "app/export/destination.h"

#include "app/common/message.h"
#include "io/extension.h"
#include "render/export/animation.h"
#include "render/export/export.h"

/* The path for what the user typed. It gains the extension of `name` unless it has one of the same
 * kind of export, and a place for the number if it is for frames. Free with g_free. */
static char *complete_path(const char *typed, const char *name)
{
    const HsExportKind kind = hs_export_kind_of(name);
    if (hs_export_kind_of(typed) == kind)
        return g_strdup(typed);

    const char *extension = strrchr(name, '.');
    const size_t cut = hs_path_has_extension(typed, extension) ? strlen(extension) : 0;
    g_autofree char *stem = g_strndup(typed, strlen(typed) - cut);
    g_autofree char *path = g_strconcat(stem, extension, NULL);
    if (hs_export_kind_of(path) == kind)
        return g_steal_pointer(&path);
    if (kind == HS_EXPORT_FRAMES)
        return g_strconcat(stem, "-%03d", extension, NULL);

    /* One picture, under a name that would ask for frames. */
    char *slash = strrchr(path, '/');
    g_strdelimit(slash ? slash : path, "%", '_');
    return g_steal_pointer(&path);
}

/* Kept for the life of the process. */
static GFile *last_folder;

static void return_path(void *data)
{
    g_autoptr(GTask) task = data;
    g_task_return_pointer(task, g_strdup(g_task_get_task_data(task)), g_free);
}

static void on_replace_response(AdwMessageDialog *dialog, const char *response, void *task)
{
    if (!g_str_equal(response, "replace"))
        g_task_set_task_data(task, NULL, NULL);
    /* The caller may close the parent, which the message dialog uses until it is gone itself. */
    g_idle_add_once(return_path, task);
}

/* The chooser has asked only about the name as it was typed. */
static void confirm_replacing(GTask *task, const char *existing)
{
    g_autofree char *name = g_filename_display_basename(existing);
    AdwMessageDialog *dialog =
        hs_message_new(g_task_get_source_object(task), "Replace the File?", NULL);
    adw_message_dialog_format_body(dialog, "“%s” already exists.", name);
    adw_message_dialog_add_responses(dialog, "cancel", "_Cancel", "replace", "_Replace", NULL);
    adw_message_dialog_set_response_appearance(dialog, "replace", ADW_RESPONSE_DESTRUCTIVE);
    adw_message_dialog_set_close_response(dialog, "cancel");
    g_signal_connect(dialog, "response", G_CALLBACK(on_replace_response), g_object_ref(task));
    gtk_window_present(GTK_WINDOW(dialog));
}

static void on_chooser_response(GtkNativeDialog *dialog, int response, void *data)
{
    g_autoptr(GTask) task = data;
    g_autoptr(GFile) file = response == GTK_RESPONSE_ACCEPT
                                ? gtk_file_chooser_get_file(GTK_FILE_CHOOSER(dialog))
                                : NULL;
    g_object_unref(dialog);
    if (!file) {
        g_task_return_pointer(task, NULL, NULL);
        return;
    }
    g_clear_object(&last_folder);
    last_folder = g_file_get_parent(file);

    /* A place that has no path fails at the write, under its address. */
    g_autofree char *typed = g_file_peek_path(file) ? g_file_get_path(file) : g_file_get_uri(file);
    char *path = complete_path(typed, g_task_get_task_data(task));
    g_task_set_task_data(task, path, g_free);
    g_autofree char *first = hs_export_kind_of(path) == HS_EXPORT_FRAMES
                                 ? hs_animation_frame_path(path, 0)
                                 : g_strdup(path);
    if (!g_str_equal(first, typed) && g_file_test(first, G_FILE_TEST_EXISTS))
        confirm_replacing(task, first);
    else
        g_task_return_pointer(task, g_strdup(path), g_free);
}

void hs_destination_choose(GtkWindow *parent, const char *title, const char *name,
                           GAsyncReadyCallback callback, void *user_data)
{
    GTask *task = g_task_new(parent, NULL, callback, user_data);
    g_task_set_task_data(task, (void *)name, NULL);

    GtkFileChooserNative *dialog =
        gtk_file_chooser_native_new(title, parent, GTK_FILE_CHOOSER_ACTION_SAVE, "_Save", NULL);
    if (last_folder)
        gtk_file_chooser_set_current_folder(GTK_FILE_CHOOSER(dialog), last_folder, NULL);
    gtk_file_chooser_set_current_name(GTK_FILE_CHOOSER(dialog), name);
    gtk_native_dialog_set_modal(GTK_NATIVE_DIALOG(dialog), TRUE);
    g_signal_connect(dialog, "response", G_CALLBACK(on_chooser_response), task);
    gtk_native_dialog_show(GTK_NATIVE_DIALOG(dialog));
}

char *hs_destination_choose_finish(GAsyncResult *result)
{
    return g_task_propagate_pointer(G_TASK(result), NULL);
}
