#include "app/panels/convergence-panel.h"

#include "app/common/template.h"
#include "app/common/theme.h"
#include "app/panels/step-table.h"
#include "render/plot/convergence.h"

/* The choices of the drop-down, but for the last, which is the table. */
static const struct {
    HsAbscissa abscissa;
    HsOrdinate ordinate;
} plots[] = {{HS_ABSCISSA_UNKNOWNS, HS_ORDINATE_ERROR},
             {HS_ABSCISSA_TIME, HS_ORDINATE_ERROR},
             {HS_ABSCISSA_CUMULATIVE, HS_ORDINATE_ERROR},
             {HS_ABSCISSA_UNKNOWNS, HS_ORDINATE_EFFECTIVITY},
             {HS_ABSCISSA_UNKNOWNS, HS_ORDINATE_ITERATIONS}};

struct _HsConvergencePanel {
    AdwBin parent_instance;
    HsWorkspace *workspace;

    GtkDropDown *kind;
    GtkStack *stack;
    GtkWidget *plot;
    HsStepTable *table;
};

G_DEFINE_FINAL_TYPE(HsConvergencePanel, hs_convergence_panel, ADW_TYPE_BIN)

static HsConvergence *plot_new(HsConvergencePanel *self)
{
    const unsigned kind = gtk_drop_down_get_selected(self->kind) % G_N_ELEMENTS(plots);
    HsConvergence *plot = hs_convergence_new(
        &(HsPlotOptions){.abscissa = plots[kind].abscissa, .ordinate = plots[kind].ordinate});
    g_autoptr(HsStudy) study = hs_workspace_copy_study(self->workspace);
    hs_convergence_add_study(plot, study);
    const HsStep *step = hs_workspace_get_step(self->workspace);
    if (step)
        hs_convergence_set_current(plot, hs_study_lead(study), hs_step_index(step));
    return plot;
}

static void draw_plot(GtkDrawingArea *area, cairo_t *cr, int width, int height, void *user_data)
{
    g_autoptr(HsConvergence) plot = plot_new(user_data);
    const HsChartStyle style = hs_theme_chart_style(GTK_WIDGET(area));
    hs_convergence_draw(plot, cr, &style, width, height);
}

static void on_plot_clicked(HsConvergencePanel *self, int n_presses, double x, double y)
{
    g_autoptr(HsConvergence) plot = plot_new(self);
    const HsChartStyle style = hs_theme_chart_style(self->plot);
    HsComparison *comparison = hs_workspace_get_comparison(self->workspace);
    int run, step;
    if (!hs_convergence_hit(plot, &style, gtk_widget_get_width(self->plot),
                            gtk_widget_get_height(self->plot), x, y, &run, &step))
        return;
    if (comparison)
        hs_comparison_choose(comparison, run, step);
    else
        hs_workspace_go_to(self->workspace, step);
}

static void update(HsConvergencePanel *self)
{
    const bool as_table = gtk_drop_down_get_selected(self->kind) == G_N_ELEMENTS(plots);
    gtk_stack_set_visible_child(self->stack, as_table ? GTK_WIDGET(self->table) : self->plot);
    gtk_widget_queue_draw(self->plot);
}

void hs_convergence_panel_bind(HsConvergencePanel *self, HsWorkspace *workspace)
{
    self->workspace = workspace;
    gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(self->plot), draw_plot, self, NULL);
    hs_signal_listen(workspace, "changed", update, self);
    hs_signal_listen(self->kind, "notify::selected", update, self);
    hs_step_table_bind(self->table, workspace);
}

static void hs_convergence_panel_class_init(HsConvergencePanelClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    g_type_ensure(HS_TYPE_STEP_TABLE);
    gtk_widget_class_set_template_from_resource(widget_class, HS_TEMPLATE("convergence-panel"));
    gtk_widget_class_bind_template_callback(widget_class, on_plot_clicked);
    gtk_widget_class_bind_template_child(widget_class, HsConvergencePanel, kind);
    gtk_widget_class_bind_template_child(widget_class, HsConvergencePanel, stack);
    gtk_widget_class_bind_template_child(widget_class, HsConvergencePanel, plot);
    gtk_widget_class_bind_template_child(widget_class, HsConvergencePanel, table);
}

static void hs_convergence_panel_init(HsConvergencePanel *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
