#include "app/window-private.h"

#include "app/common/accessible-names.h"
#include "app/common/message.h"
#include "app/common/template.h"
#include "app/common/theme.h"
#include "app/model/sources.h"
#include "render/words/wording.h"

/* A notice longer than this would not be read in the time of a toast. */
#define MAX_TOAST_CHARACTERS 90
#define TOAST_SECONDS 6

/* Of the window's width. */
#define CHARTS_SHARE 0.26

G_DEFINE_FINAL_TYPE(HsWindow, hs_window, ADW_TYPE_APPLICATION_WINDOW)

void hs_window_show_error(HsWindow *self, const char *heading, const char *message)
{
    AdwMessageDialog *dialog = hs_message_new(GTK_WINDOW(self), heading, message);
    adw_message_dialog_add_response(dialog, "close", "_Close");
    gtk_window_present(GTK_WINDOW(dialog));
}

static void forget_toast(HsWindow *self)
{
    self->toast = NULL;
    g_clear_handle_id(&self->toast_timer, g_source_remove);
}

static gboolean dismiss_toast(void *user_data)
{
    adw_toast_dismiss(HS_WINDOW(user_data)->toast);
    return G_SOURCE_REMOVE;
}

/* One toast is reworded rather than replaced: libadwaita 1.2 crashes if a toast is dismissed while
 * it is still sliding in. */
static void show_notice(HsWindow *self, const char *notice)
{
    g_autofree char *sentence = hs_wording_sentence(notice);
    if (g_utf8_strlen(sentence, -1) > MAX_TOAST_CHARACTERS) {
        hs_window_show_error(self, NULL, sentence);
        return;
    }
    if (self->toast) {
        gtk_label_set_label(GTK_LABEL(adw_toast_get_custom_title(self->toast)), sentence);
    } else {
        /* The toast's own label would cut the sentence short on a narrow picture. A wide one
         * would fold the sidebar away. */
        GtkWidget *label =
            g_object_new(GTK_TYPE_LABEL, "label", sentence, "wrap", TRUE, "wrap-mode",
                         PANGO_WRAP_WORD_CHAR, "xalign", 0.0F, "max-width-chars", 48, NULL);
        gtk_widget_add_css_class(label, "heading");
        self->toast = g_object_new(ADW_TYPE_TOAST, "custom-title", label, NULL);
        adw_toast_set_timeout(self->toast, 0);
        hs_signal_listen(self->toast, "dismissed", forget_toast, self);
        adw_toast_overlay_add_toast(hs_viewer_get_toasts(self->viewer), self->toast);
    }
    g_clear_handle_id(&self->toast_timer, g_source_remove);
    self->toast_timer = g_timeout_add_seconds(TOAST_SECONDS, dismiss_toast, self);
}

static void activate_notify(GtkWidget *window, const char *action, GVariant *notice)
{
    show_notice(HS_WINDOW(window), g_variant_get_string(notice, NULL));
}

void hs_window_update_title(HsWindow *self)
{
    const HsSettings *settings = hs_session_get_settings(self->session);
    if (!settings)
        return;
    HsComparison *comparison = hs_workspace_get_comparison(self->workspace);
    const char *path = hs_window_own_path(self);
    const bool unsaved = path         ? !hs_window_is_saved(self)
                         : comparison ? hs_workspace_has_precious_comparison(self->workspace)
                                      : hs_session_is_precious(self->session);
    g_autofree char *name = path ? g_filename_display_basename(path) : NULL;
    g_autofree char *problem = hs_wording_problem(&settings->problem);
    g_autofree char *title =
        g_strconcat(unsaved ? "• " : "", path ? name : "", path ? " – " : "", problem, NULL);
    g_autofree char *method =
        comparison ? g_strdup_printf("%d runs compared",
                                     hs_study_length(hs_comparison_get_study(comparison)))
                   : hs_wording_method(settings);
    g_autofree char *outer = g_strconcat(unsaved && path ? "• " : "", path ? name : "",
                                         path ? " – " : "", "Hypersphere", NULL);
    adw_window_title_set_title(self->title, title);
    adw_window_title_set_subtitle(self->title, method);
    if (g_strcmp0(outer, gtk_window_get_title(GTK_WINDOW(self))) != 0)
        gtk_window_set_title(GTK_WINDOW(self), outer);
}

/* The charts grow with the window, until the divider is dragged. */
static gboolean fit_charts(void *window)
{
    HsWindow *self = window;
    gboolean dragged;
    g_object_get(self->divider, "position-set", &dragged, NULL);
    gtk_widget_set_size_request(
        self->charts, dragged ? -1 : (int)(CHARTS_SHARE * gtk_widget_get_width(GTK_WIDGET(self))),
        -1);
    self->fit_source = 0;
    return G_SOURCE_REMOVE;
}

static void on_divider_changed(HsWindow *self)
{
    if (!self->fit_source)
        self->fit_source = g_idle_add(fit_charts, self);
}

static void on_charts_toggled(HsWindow *self)
{
    if (!gtk_widget_get_visible(self->charts) && !gtk_widget_get_visible(GTK_WIDGET(self->viewer)))
        g_action_group_change_action_state(G_ACTION_GROUP(self), "plot-alone",
                                           g_variant_new_boolean(FALSE));
}

/* The sidebar makes way for a presentation and for several spheres, and comes back after them. */
static void update_sidebar(HsWindow *self)
{
    const bool crowded = adw_flap_get_folded(self->flap) ||
                         hs_workspace_get_comparison(self->workspace) ||
                         hs_look_get(hs_workspace_get_look(self->workspace))->presenting;
    if (crowded == self->crowded)
        return;
    if (crowded)
        self->sidebar_wanted = adw_flap_get_reveal_flap(self->flap);
    self->crowded = crowded;
    adw_flap_set_reveal_flap(self->flap, self->sidebar_wanted && !crowded);
}

static void update(HsWindow *self)
{
    const bool comparing = hs_workspace_get_comparison(self->workspace) != NULL;
    gtk_widget_set_visible(GTK_WIDGET(self->marking_panel), !comparing);
    gtk_widget_set_visible(GTK_WIDGET(self->comparison_panel), comparing);
    hs_window_update_title(self);
    update_sidebar(self);
    hs_window_update_actions(self);
}

static void on_presenting(HsWindow *self)
{
    HsLook *look = hs_workspace_get_look(self->workspace);
    const bool presenting = hs_look_get(look)->presenting;
    if (presenting) {
        self->caption_before_presenting = hs_look_get(look)->caption;
        gtk_window_fullscreen(GTK_WINDOW(self));
    } else {
        gtk_window_unfullscreen(GTK_WINDOW(self));
    }
    /* The sidebar slides out at its own size. */
    hs_theme_set_class(adw_flap_get_content(self->flap), "presenting", presenting);
    gtk_widget_set_visible(self->header, !presenting);
    gtk_widget_set_visible(self->leave_presentation, presenting);
    g_object_set(look, "caption", presenting || self->caption_before_presenting, NULL);
    hs_window_focus_sphere(self);
    update_sidebar(self);
}

void hs_window_start(HsWindow *self, const HsSettings *settings)
{
    HsPlayer *player = hs_workspace_get_player(self->workspace);
    const HsSettings *before = hs_session_get_settings(self->session);
    if (before && !hs_problem_spec_equal(&before->problem, &settings->problem))
        hs_sources_put_down_tool(self->workspace);
    if (adw_flap_get_folded(self->flap)) /* it lies over the sphere */
        adw_flap_set_reveal_flap(self->flap, FALSE);
    hs_player_set_playing(player, false);
    hs_session_start(self->session, settings);
    hs_player_set_limits(player, hs_limits_from_settings(settings));
}

HsWorkspace *hs_window_get_workspace(HsWindow *self)
{
    return self->workspace;
}

static void hs_window_dispose(GObject *object)
{
    HsWindow *self = HS_WINDOW(object);
    g_signal_handlers_disconnect_by_data(self->workspace, self);
    hs_workspace_stop(self->workspace);
    forget_toast(self);
    g_clear_handle_id(&self->fit_source, g_source_remove);
    hs_window_dispose_focus(self);
    g_clear_object(&self->chooser);
    G_OBJECT_CLASS(hs_window_parent_class)->dispose(object);
}

static void hs_window_finalize(GObject *object)
{
    HsWindow *self = HS_WINDOW(object);
    g_object_unref(self->workspace);
    g_clear_pointer(&self->next_settings, hs_settings_unref);
    g_free(self->next_path);
    g_clear_weak_pointer(&self->saving);
    g_free(self->path);
    G_OBJECT_CLASS(hs_window_parent_class)->finalize(object);
}

static void hs_window_class_init(HsWindowClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    G_OBJECT_CLASS(klass)->dispose = hs_window_dispose;
    G_OBJECT_CLASS(klass)->finalize = hs_window_finalize;
    g_signal_new("open-failed", HS_TYPE_WINDOW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                 1, G_TYPE_ERROR);
    gtk_widget_class_install_action(widget_class, "window.notify", "s", activate_notify);

    const GType parts[] = {
        HS_TYPE_VIEWER,        HS_TYPE_STEP_BAR,         HS_TYPE_STATUS_BAR,
        HS_TYPE_METHOD_PANEL,  HS_TYPE_VIEW_PANEL,       HS_TYPE_CONVERGENCE_PANEL,
        HS_TYPE_MARKING_PANEL, HS_TYPE_COMPARISON_PANEL,
    };
    for (size_t i = 0; i < G_N_ELEMENTS(parts); i++)
        g_type_ensure(parts[i]);
    gtk_widget_class_set_template_from_resource(widget_class, HS_TEMPLATE("window"));
    gtk_widget_class_bind_template_child(widget_class, HsWindow, flap);
    gtk_widget_class_bind_template_child(widget_class, HsWindow, title);
    gtk_widget_class_bind_template_child(widget_class, HsWindow, header);
    gtk_widget_class_bind_template_child(widget_class, HsWindow, charts);
    gtk_widget_class_bind_template_child(widget_class, HsWindow, under_plot);
    gtk_widget_class_bind_template_child(widget_class, HsWindow, divider);
    gtk_widget_class_bind_template_child(widget_class, HsWindow, recent);
    gtk_widget_class_bind_template_child(widget_class, HsWindow, leave_presentation);
    gtk_widget_class_bind_template_child(widget_class, HsWindow, viewer);
    gtk_widget_class_bind_template_child(widget_class, HsWindow, step_bar);
    gtk_widget_class_bind_template_child(widget_class, HsWindow, status_bar);
    gtk_widget_class_bind_template_child(widget_class, HsWindow, method_panel);
    gtk_widget_class_bind_template_child(widget_class, HsWindow, view_panel);
    gtk_widget_class_bind_template_child(widget_class, HsWindow, convergence_panel);
    gtk_widget_class_bind_template_child(widget_class, HsWindow, marking_panel);
    gtk_widget_class_bind_template_child(widget_class, HsWindow, comparison_panel);
}

static void hs_window_init(HsWindow *self)
{
    HsWorkspace *workspace = self->workspace = hs_workspace_new();
    self->session = hs_workspace_get_session(workspace);
    gtk_widget_init_template(GTK_WIDGET(self));
    hs_accessible_names_prefer_given(GTK_WIDGET(self));
    hs_window_init_actions(self);
    hs_window_init_files(self);
    hs_window_init_export(self);
    hs_window_recall(self);

    hs_viewer_bind(self->viewer, workspace);
    hs_step_bar_bind(self->step_bar, workspace);
    hs_status_bar_bind(self->status_bar, workspace);
    hs_method_panel_bind(self->method_panel, workspace);
    hs_view_panel_bind(self->view_panel, workspace, hs_viewer_get_canvas(self->viewer));
    hs_convergence_panel_bind(self->convergence_panel, workspace);
    hs_marking_panel_bind(self->marking_panel, workspace);
    hs_comparison_panel_bind(self->comparison_panel, workspace);

    hs_signal_listen(workspace, "changed", update, self);
    hs_signal_listen(workspace, "notice", show_notice, self);
    hs_signal_listen(hs_workspace_get_look(workspace), "notify::presenting", on_presenting, self);
    hs_signal_listen(hs_viewer_get_canvas(self->viewer), "changed", hs_marking_panel_follow_colours,
                     self->marking_panel);
    hs_signal_listen(self->flap, "notify::folded", update_sidebar, self);
    hs_signal_listen(self->divider, "notify::max-position", on_divider_changed, self);
    hs_signal_listen(self->divider, "notify::position-set", on_divider_changed, self);
    hs_signal_listen(self->charts, "notify::visible", on_charts_toggled, self);
    hs_window_init_focus(self);
    update(self);
}

HsWindow *hs_window_new(GtkApplication *application)
{
    return g_object_new(HS_TYPE_WINDOW, "application", application, NULL);
}
