/* What the window keeps from one start to the next. */
#include "app/window-private.h"

#include "app/common/preferences.h"

#define FILE_NAME "window.ini"
#define MAX_RECENT 8

/* In pixels. */
#define LEAST_SIDE 300
#define MOST_SIDE 16000

static void open_recent(GSimpleAction *action, GVariant *uri, void *window)
{
    g_autoptr(GFile) file = g_file_new_for_uri(g_variant_get_string(uri, NULL));
    hs_window_open_file(window, file);
}

static void list_recent(HsWindow *self, GKeyFile *file)
{
    g_auto(GStrv) uris = g_key_file_get_string_list(file, "files", "recent", NULL, NULL);
    g_menu_remove_all(self->recent);
    for (char **uri = uris; uri && *uri; uri++) {
        g_autofree char *path = g_filename_from_uri(*uri, NULL, NULL);
        if (!path)
            continue;
        g_autofree char *name = g_filename_display_basename(path);
        g_autoptr(GString) label = g_string_new(name);
        g_string_replace(label, "_", "__", 0);
        g_autoptr(GMenuItem) item = g_menu_item_new(label->str, NULL);
        g_menu_item_set_action_and_target(item, "win.open-recent", "s", *uri);
        g_menu_append_item(self->recent, item);
    }
    if (g_menu_model_get_n_items(G_MENU_MODEL(self->recent)) == 0)
        g_menu_append(self->recent, "None Yet", "win.none");
}

void hs_window_note_recent(HsWindow *self, const char *path)
{
    g_autoptr(GKeyFile) file = hs_preferences_load(FILE_NAME);
    g_auto(GStrv) before = g_key_file_get_string_list(file, "files", "recent", NULL, NULL);
    g_autoptr(GFile) newest = g_file_new_for_path(path);
    g_autofree char *own = g_file_get_uri(newest);
    const char *uris[MAX_RECENT] = {own};
    size_t n = 1;
    for (char **uri = before; uri && *uri && n < MAX_RECENT; uri++)
        if (!g_str_equal(*uri, own))
            uris[n++] = *uri;
    g_key_file_set_string_list(file, "files", "recent", uris, n);
    hs_preferences_save(FILE_NAME, file, NULL);
    list_recent(self, file);
}

void hs_window_remember(HsWindow *self)
{
    g_autoptr(GKeyFile) file = hs_preferences_load(FILE_NAME);
    int width, height;
    gtk_window_get_default_size(GTK_WINDOW(self), &width, &height);
    g_key_file_set_integer(file, "window", "width", width);
    g_key_file_set_integer(file, "window", "height", height);
    g_key_file_set_boolean(file, "window", "maximized", gtk_window_is_maximized(GTK_WINDOW(self)));
    g_key_file_set_integer(
        file, "window", "style",
        (int)adw_style_manager_get_color_scheme(adw_style_manager_get_default()));
    hs_preferences_save(FILE_NAME, file, NULL);
}

void hs_window_recall(HsWindow *self)
{
    static const GActionEntry entries[] = {
        {.name = "open-recent", .activate = open_recent, .parameter_type = "s"}};
    g_action_map_add_action_entries(G_ACTION_MAP(self), entries, G_N_ELEMENTS(entries), self);
    g_autoptr(GKeyFile) file = hs_preferences_load(FILE_NAME);
    const int width = g_key_file_get_integer(file, "window", "width", NULL);
    const int height = g_key_file_get_integer(file, "window", "height", NULL);
    const int style = g_key_file_get_integer(file, "window", "style", NULL);
    if (MIN(width, height) >= LEAST_SIDE && MAX(width, height) <= MOST_SIDE)
        gtk_window_set_default_size(GTK_WINDOW(self), width, height);
    if (g_key_file_get_boolean(file, "window", "maximized", NULL))
        gtk_window_maximize(GTK_WINDOW(self));
    if (style == ADW_COLOR_SCHEME_FORCE_LIGHT || style == ADW_COLOR_SCHEME_FORCE_DARK)
        adw_style_manager_set_color_scheme(adw_style_manager_get_default(), style);
    list_recent(self, file);
}
