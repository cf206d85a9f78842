#include "app/panels/comparison-panel.h"

#include "app/common/template.h"
#include "app/model/wording.h"

struct _HsComparisonPanel {
    AdwBin parent_instance;
    HsWorkspace *workspace;

    GtkDropDown *kind;
    GtkLabel *summary;
};

G_DEFINE_FINAL_TYPE(HsComparisonPanel, hs_comparison_panel, ADW_TYPE_BIN)

static void update(HsComparisonPanel *self)
{
    HsComparison *comparison = hs_workspace_get_comparison(self->workspace);
    if (!comparison)
        return;
    const HsStep *score = hs_session_get_score(hs_workspace_get_session(self->workspace));
    g_autofree char *summary = hs_wording_comparison(comparison, score);
    gtk_label_set_label(self->summary, summary);
    gtk_drop_down_set_selected(self->kind, hs_workspace_get_compare_kind(self->workspace));
}

static void on_kind_chosen(HsComparisonPanel *self)
{
    const HsCompareKind kind = gtk_drop_down_get_selected(self->kind);
    if (kind != hs_workspace_get_compare_kind(self->workspace))
        hs_workspace_compare(self->workspace, kind);
}

void hs_comparison_panel_bind(HsComparisonPanel *self, HsWorkspace *workspace)
{
    self->workspace = workspace;
    hs_signal_listen(workspace, "changed", update, self);
    hs_signal_listen(self->kind, "notify::selected", on_kind_chosen, self);
}

static void hs_comparison_panel_class_init(HsComparisonPanelClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, HS_TEMPLATE("comparison-panel"));
    gtk_widget_class_bind_template_child(widget_class, HsComparisonPanel, kind);
    gtk_widget_class_bind_template_child(widget_class, HsComparisonPanel, summary);
}

static void hs_comparison_panel_init(HsComparisonPanel *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
