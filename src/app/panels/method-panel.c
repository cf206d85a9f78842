#include "app/panels/method-panel.h"

#include "app/common/template.h"
#include "app/model/goal.h"
#include "problem/gallery.h"
#include "render/words/wording.h"

struct _HsMethodPanel {
    AdwBin parent_instance;
    HsWorkspace *workspace;
    bool updating;

    GtkMenuButton *examples;
    GtkLabel *problem, *lesson;
    AdwComboRow *strategy, *marking, *smoothness;
    GtkWidget *ties_row;
    GtkSwitch *ties;
    GtkAdjustment *degree, *sobolev, *max_dofs, *tolerance;
};

G_DEFINE_FINAL_TYPE(HsMethodPanel, hs_method_panel, ADW_TYPE_BIN)

static void show_problem(HsMethodPanel *self, const HsProblemSpec *problem)
{
    g_autofree char *title = hs_wording_problem(problem);
    const HsExample *example = hs_wording_example(problem);
    gtk_label_set_label(self->problem, title);
    gtk_label_set_label(self->lesson, example ? example->lesson : "");
    gtk_widget_set_visible(GTK_WIDGET(self->lesson), example != NULL);
}

static void update(HsMethodPanel *self)
{
    g_autoptr(HsSettings) settings = hs_workspace_copy_settings(self->workspace);
    const bool adaptive = settings->strategy != HS_STRATEGY_UNIFORM;
    self->updating = true;
    show_problem(self, &settings->problem);
    adw_combo_row_set_selected(self->strategy, settings->strategy);
    adw_combo_row_set_selected(self->marking, settings->marking);
    gtk_switch_set_active(self->ties, settings->mark_ties);
    gtk_widget_set_sensitive(GTK_WIDGET(self->marking), adaptive);
    gtk_widget_set_sensitive(self->ties_row, adaptive);
    gtk_adjustment_set_value(self->degree, settings->degree);
    adw_combo_row_set_selected(self->smoothness, settings->smoothness);
    gtk_adjustment_set_value(self->sobolev, settings->sobolev);
    gtk_adjustment_set_value(self->max_dofs, settings->max_dofs);
    gtk_adjustment_set_value(self->tolerance, 100 * settings->tolerance);
    self->updating = false;
}

/* Smoothness r ≥ 1 needs a degree of 3r + 2. Whichever the user did not touch gives way. */
static void read_space(HsMethodPanel *self, HsSettings *settings)
{
    const int degree = (int)round(gtk_adjustment_get_value(self->degree));
    const int smoothness = (int)adw_combo_row_get_selected(self->smoothness);
    const bool degree_touched = degree != settings->degree;
    settings->degree = degree;
    settings->smoothness = smoothness;
    while (!hs_space_check_pair(settings->degree, settings->smoothness, NULL)) {
        if (degree_touched)
            settings->smoothness--;
        else
            settings->degree++;
    }
}

static void on_setting_changed(HsMethodPanel *self)
{
    g_autoptr(HsSettings) settings = hs_workspace_copy_settings(self->workspace);
    if (self->updating)
        return;
    const HsStrategy before = settings->strategy;
    if (adw_combo_row_get_selected(self->strategy) != before)
        hs_goal_give_up(settings);
    settings->strategy = adw_combo_row_get_selected(self->strategy);
    settings->marking = adw_combo_row_get_selected(self->marking);
    settings->mark_ties = gtk_switch_get_active(self->ties);
    settings->sobolev = gtk_adjustment_get_value(self->sobolev);
    read_space(self, settings);

    if (settings->strategy == HS_STRATEGY_GOAL &&
        !hs_settings_check_estimator(settings, HS_ESTIMATOR_GOAL, NULL)) {
        HsLook *look = hs_workspace_get_look(self->workspace);
        const HsCamera camera = hs_look_get(look)->view.camera;
        g_object_set(look, "tool", HS_TOOL_PROBE, NULL);
        hs_goal_place(self->workspace, hs_vec3_from_lon_lat(camera.lon, camera.lat));
        hs_workspace_notify_user(self->workspace, "Click or drag to move the probe");
        return;
    }
    if (!hs_strategy_check_degree(settings->strategy, settings->degree, NULL)) {
        const bool chosen = settings->strategy != before;
        g_autofree char *notice = g_strdup_printf(
            "The %s estimator is for S₁⁰ only: %s", hs_strategy_name(settings->strategy),
            chosen ? "set the degree to 1" : "now using the residual");
        hs_workspace_notify_user(self->workspace, notice);
        if (chosen) {
            update(self);
            return;
        }
        settings->strategy = HS_STRATEGY_RESIDUAL;
    }
    hs_session_change(hs_workspace_get_session(self->workspace), settings, NULL);
}

static void on_limit_changed(HsMethodPanel *self)
{
    if (self->updating)
        return;
    hs_player_set_limits(hs_workspace_get_player(self->workspace),
                         (HsLimits){-1, (int32_t)gtk_adjustment_get_value(self->max_dofs),
                                    gtk_adjustment_get_value(self->tolerance) / 100});
}

void hs_method_panel_bind(HsMethodPanel *self, HsWorkspace *workspace)
{
    self->workspace = workspace;
    hs_signal_listen(workspace, "changed", update, self);
    hs_signal_listen(self->strategy, "notify::selected", on_setting_changed, self);
    hs_signal_listen(self->marking, "notify::selected", on_setting_changed, self);
    hs_signal_listen(self->ties, "notify::active", on_setting_changed, self);
    hs_signal_listen(self->degree, "value-changed", on_setting_changed, self);
    hs_signal_listen(self->smoothness, "notify::selected", on_setting_changed, self);
    hs_signal_listen(self->sobolev, "value-changed", on_setting_changed, self);
    hs_signal_listen(self->max_dofs, "value-changed", on_limit_changed, self);
    hs_signal_listen(self->tolerance, "value-changed", on_limit_changed, self);
}

/* A limit of zero is no limit. */
static gboolean show_none_for_zero(GtkSpinButton *button)
{
    gtk_text_set_placeholder_text(GTK_TEXT(gtk_editable_get_delegate(GTK_EDITABLE(button))),
                                  "none");
    if (gtk_spin_button_get_value(button) != 0)
        return FALSE;
    gtk_editable_set_text(GTK_EDITABLE(button), "");
    return TRUE;
}

static void hs_method_panel_class_init(HsMethodPanelClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, HS_TEMPLATE("method-panel"));
    gtk_widget_class_bind_template_callback(widget_class, show_none_for_zero);
    gtk_widget_class_bind_template_child(widget_class, HsMethodPanel, examples);
    gtk_widget_class_bind_template_child(widget_class, HsMethodPanel, problem);
    gtk_widget_class_bind_template_child(widget_class, HsMethodPanel, lesson);
    gtk_widget_class_bind_template_child(widget_class, HsMethodPanel, strategy);
    gtk_widget_class_bind_template_child(widget_class, HsMethodPanel, marking);
    gtk_widget_class_bind_template_child(widget_class, HsMethodPanel, smoothness);
    gtk_widget_class_bind_template_child(widget_class, HsMethodPanel, ties_row);
    gtk_widget_class_bind_template_child(widget_class, HsMethodPanel, ties);
    gtk_widget_class_bind_template_child(widget_class, HsMethodPanel, degree);
    gtk_widget_class_bind_template_child(widget_class, HsMethodPanel, sobolev);
    gtk_widget_class_bind_template_child(widget_class, HsMethodPanel, max_dofs);
    gtk_widget_class_bind_template_child(widget_class, HsMethodPanel, tolerance);
}

static void hs_method_panel_init(HsMethodPanel *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    g_autoptr(GtkStringList) strategies = gtk_string_list_new(NULL);
    for (HsStrategy strategy = 0; strategy < HS_N_STRATEGIES; strategy++)
        gtk_string_list_append(strategies, hs_strategy_title(strategy));
    adw_combo_row_set_model(self->strategy, G_LIST_MODEL(strategies));

    g_autoptr(GMenu) menu = g_menu_new();
    size_t count = 0;
    const HsExample *examples = hs_gallery_examples(&count);
    for (size_t i = 0; i < count; i++) {
        g_autofree char *action = g_strconcat("win.example::", examples[i].name, NULL);
        g_menu_append(menu, examples[i].title, action);
    }
    gtk_menu_button_set_menu_model(self->examples, G_MENU_MODEL(menu));
}
