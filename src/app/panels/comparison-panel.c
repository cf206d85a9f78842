#include "app/panels/comparison-panel.h"

#include "app/common/template.h"
#include "app/model/study-wording.h"
#include "app/model/variations.h"

struct _HsComparisonPanel {
    AdwBin parent_instance;
    HsWorkspace *workspace;
    char *shown; /* the variation in the controls */
    bool updating;

    GtkDropDown *kind, *match;
    GtkEditable *values;
    GtkLabel *summary;
};

G_DEFINE_FINAL_TYPE(HsComparisonPanel, hs_comparison_panel, ADW_TYPE_BIN)

/* NULL for the last choice, whose entry names the option too. */
static const char *chosen_option(HsComparisonPanel *self)
{
    return hs_variations_offered()[gtk_drop_down_get_selected(self->kind)].option;
}

static void show_variation(HsComparisonPanel *self, const char *variation)
{
    g_auto(GStrv) sides = g_strsplit(variation, "=", 2);
    const HsOfferedVariation *offered = hs_variations_offered();
    unsigned kind = 0;
    while (offered[kind].option &&
           !(g_strv_length(sides) == 2 && g_str_equal(offered[kind].option, sides[0])))
        kind++;
    g_autofree char *text = g_utf8_make_valid(offered[kind].option ? sides[1] : variation, -1);
    gtk_drop_down_set_selected(self->kind, kind);
    gtk_editable_set_text(self->values, text);
    g_free(self->shown);
    self->shown = g_strdup(variation);
}

static void update(HsComparisonPanel *self)
{
    HsComparison *comparison = hs_workspace_get_comparison(self->workspace);
    if (!comparison) {
        g_clear_pointer(&self->shown, g_free);
        return;
    }
    const HsStudy *study = hs_comparison_get_study(comparison);
    const char *variation = hs_study_variation(study) ? hs_study_variation(study) : "";
    g_autofree char *summary = hs_wording_comparison(study);
    gtk_label_set_label(self->summary, summary);
    self->updating = true;
    gtk_drop_down_set_selected(self->match, hs_study_get_match(study).kind);
    if (g_strcmp0(variation, self->shown) != 0)
        show_variation(self, variation);
    self->updating = false;
}

static void on_kind_chosen(HsComparisonPanel *self)
{
    if (self->updating)
        return;
    if (!chosen_option(self)) {
        gtk_editable_set_text(self->values, "");
        return;
    }
    g_autofree char *variation = hs_variations_usual(
        chosen_option(self), hs_session_get_settings(hs_workspace_get_session(self->workspace)));
    g_clear_pointer(&self->shown, g_free);
    hs_workspace_compare(self->workspace, variation);
}

static void on_values_left(HsComparisonPanel *self)
{
    const char *option = chosen_option(self), *text = gtk_editable_get_text(self->values);
    g_autofree char *variation = option ? g_strconcat(option, "=", text, NULL) : g_strdup(text);
    if (self->shown && *text && !g_str_equal(variation, self->shown))
        hs_workspace_compare(self->workspace, variation);
}

static void on_match_chosen(HsComparisonPanel *self)
{
    HsComparison *comparison = hs_workspace_get_comparison(self->workspace);
    if (!self->updating && comparison)
        hs_comparison_set_match(comparison, gtk_drop_down_get_selected(self->match));
}

void hs_comparison_panel_bind(HsComparisonPanel *self, HsWorkspace *workspace)
{
    self->workspace = workspace;
    hs_signal_listen(workspace, "changed", update, self);
    hs_signal_listen(self->kind, "notify::selected", on_kind_chosen, self);
    hs_signal_listen(self->match, "notify::selected", on_match_chosen, self);
    GtkEventController *focus = gtk_event_controller_focus_new();
    hs_signal_listen(focus, "leave", on_values_left, self);
    gtk_widget_add_controller(GTK_WIDGET(self->values), focus);
}

static void hs_comparison_panel_dispose(GObject *object)
{
    g_clear_pointer(&HS_COMPARISON_PANEL(object)->shown, g_free);
    G_OBJECT_CLASS(hs_comparison_panel_parent_class)->dispose(object);
}

static void hs_comparison_panel_class_init(HsComparisonPanelClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    G_OBJECT_CLASS(klass)->dispose = hs_comparison_panel_dispose;
    gtk_widget_class_set_template_from_resource(widget_class, HS_TEMPLATE("comparison-panel"));
    gtk_widget_class_bind_template_child(widget_class, HsComparisonPanel, kind);
    gtk_widget_class_bind_template_child(widget_class, HsComparisonPanel, match);
    gtk_widget_class_bind_template_child(widget_class, HsComparisonPanel, values);
    gtk_widget_class_bind_template_child(widget_class, HsComparisonPanel, summary);
}

static void hs_comparison_panel_init(HsComparisonPanel *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    g_autoptr(GtkStringList) kinds = gtk_string_list_new(NULL);
    for (const HsOfferedVariation *offered = hs_variations_offered(); offered->title; offered++)
        gtk_string_list_append(kinds, offered->title);
    gtk_string_list_append(kinds, "Another option");
    gtk_drop_down_set_model(self->kind, G_LIST_MODEL(kinds));
}
