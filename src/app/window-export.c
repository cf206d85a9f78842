/* The actions that hand what is shown to app/export. */
#include "app/window-private.h"

#include "app/export/export.h"

static void export_with(HsWindow *self, void (*export)(const HsExportSource *))
{
    g_autoptr(HsStudy) study = hs_workspace_copy_study(self->workspace);
    HsExportSource source = {
        .window = GTK_WINDOW(self),
        .toasts = hs_viewer_get_toasts(self->viewer),
        .study = study,
        .step = hs_step_index(hs_workspace_get_step(self->workspace)),
        .view = hs_canvas_get_shown_view(hs_viewer_get_canvas(self->viewer)),
        .saved_path = hs_window_is_saved(self) ? hs_window_own_path(self) : NULL,
    };
    export(&source);
}

static void present_dialog(GSimpleAction *action, GVariant *parameter, void *window)
{
    export_with(window, hs_export_present_dialog);
}

static void save_picture(GSimpleAction *action, GVariant *parameter, void *window)
{
    export_with(window, hs_export_save_picture);
}

static void copy_picture(GSimpleAction *action, GVariant *parameter, void *window)
{
    export_with(window, hs_export_copy_picture);
}

static void copy_command(GSimpleAction *action, GVariant *parameter, void *window)
{
    export_with(window, hs_export_copy_command);
}

void hs_window_init_export(HsWindow *self)
{
    static const GActionEntry entries[] = {
        {.name = "export", .activate = present_dialog},
        {.name = "save-picture", .activate = save_picture},
        {.name = "copy-picture", .activate = copy_picture},
        {.name = "copy-command", .activate = copy_command},
    };
    g_action_map_add_action_entries(G_ACTION_MAP(self), entries, G_N_ELEMENTS(entries), self);
}
