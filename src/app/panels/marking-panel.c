#include "app/panels/marking-panel.h"

#include "app/common/template.h"
#include "app/common/theme.h"
#include "render/plot/marking-chart.h"
#include "render/words/wording.h"

struct _HsMarkingPanel {
    AdwBin parent_instance;
    HsWorkspace *workspace;
    bool updating;

    HsWorker *ranker;
    HsStep *ranked; /* whose indicators are, or are being, ranked; nullable */
    HsRanking *ranking;
    HsRgba accent;

    GtkWidget *chart, *xi_row, *by_rule;
    GtkLabel *summary, *xi_label;
    GtkAdjustment *xi;
};

G_DEFINE_FINAL_TYPE(HsMarkingPanel, hs_marking_panel, ADW_TYPE_BIN)

static HsSession *session_of(HsMarkingPanel *self)
{
    return hs_workspace_get_session(self->workspace);
}

/* Follows the slider at once, while the session marks in the background. */
static HsMarkingChart chart_of(HsMarkingPanel *self)
{
    const HsSettings *settings = hs_session_get_settings(session_of(self));
    if (!settings || !self->ranking)
        return (HsMarkingChart){.xi = gtk_adjustment_get_value(self->xi)};
    const int32_t n_marked =
        hs_ranking_count(self->ranking, settings->marking, settings->xi, settings->mark_ties);
    return (HsMarkingChart){self->ranking, settings->marking, settings->xi, n_marked};
}

static void draw_chart(GtkDrawingArea *area, cairo_t *cr, int width, int height, void *user_data)
{
    HsMarkingPanel *self = user_data;
    const HsMarkingChart chart = chart_of(self);
    HsChartStyle style = hs_theme_chart_style(GTK_WIDGET(area));
    style.accent = self->accent;
    hs_marking_chart_draw(&chart, cr, &style, width, height);
}

static bool shows_marks_by_hand(HsMarkingPanel *self)
{
    return hs_session_get_stage(session_of(self)) == HS_STAGE_MARKED &&
           hs_step_is_marked_by_hand(hs_session_get_step(session_of(self)));
}

static char *summary_of(HsMarkingPanel *self, const HsSettings *settings)
{
    const HsMarkingChart chart = chart_of(self);
    if (shows_marks_by_hand(self))
        return hs_wording_marks_by_hand(hs_session_get_step(session_of(self)));
    if (settings->strategy == HS_STRATEGY_UNIFORM)
        return g_strdup("Uniform refinement marks every triangle");
    return chart.ranking ? hs_marking_chart_summary(&chart)
                         : g_strdup("Solve to see where the error lies");
}

static void show_marking(HsMarkingPanel *self)
{
    const HsSettings *settings = hs_session_get_settings(session_of(self));
    if (!settings)
        return;
    g_autofree char *summary = summary_of(self, settings);
    char number[G_ASCII_DTOSTR_BUF_SIZE];
    g_autofree char *xi =
        g_strconcat("ξ = ", g_ascii_formatd(number, sizeof number, "%.2f", settings->xi), NULL);
    gtk_label_set_label(self->summary, summary);
    gtk_label_set_label(self->xi_label, xi);
    gtk_widget_set_visible(self->by_rule, shows_marks_by_hand(self));
    gtk_widget_set_sensitive(self->xi_row, settings->strategy != HS_STRATEGY_UNIFORM);
    self->updating = true;
    gtk_adjustment_set_value(self->xi, settings->xi);
    self->updating = false;
    gtk_widget_queue_draw(self->chart);
}

static void *rank(const void *input, const HsProgress *progress, GError **error)
{
    const HsStep *step = input;
    HsRanking *ranking = hs_ranking_new(hs_step_mesh(step)->n_triangles, hs_step_indicators(step));
    ranking->n = hs_mesh_surface_size(hs_step_mesh(step)); /* the rest are the zeros off a screen */
    return ranking;
}

static const HsJob rank_job = {rank, (GDestroyNotify)hs_step_unref,
                               (GDestroyNotify)hs_ranking_free};

static void on_ranked(GObject *worker, GAsyncResult *result, void *user_data)
{
    HsRanking *ranking = hs_worker_run_finish(result, NULL);
    if (!ranking)
        return;
    HsMarkingPanel *self = user_data;
    g_clear_pointer(&self->ranking, hs_ranking_free);
    self->ranking = ranking;
    show_marking(self);
}

static void update(HsMarkingPanel *self)
{
    const HsStep *step = hs_session_get_step(session_of(self));
    const bool solved = hs_session_get_stage(session_of(self)) >= HS_STAGE_SOLVED;
    const double *indicators = solved ? hs_step_indicators(step) : NULL;
    if (!indicators) {
        hs_worker_cancel(self->ranker);
        g_clear_pointer(&self->ranked, hs_step_unref);
        g_clear_pointer(&self->ranking, hs_ranking_free);
    } else if (!self->ranked || hs_step_indicators(self->ranked) != indicators) {
        g_clear_pointer(&self->ranked, hs_step_unref);
        self->ranked = hs_step_ref(step);
        hs_worker_run_async(self->ranker, &rank_job, hs_step_ref(step), on_ranked, self);
    }
    show_marking(self);
}

static void on_xi_changed(HsMarkingPanel *self)
{
    g_autoptr(HsSettings) settings = hs_workspace_copy_settings(self->workspace);
    const double xi = round(100 * gtk_adjustment_get_value(self->xi)) / 100;
    if (self->updating || settings->xi == xi)
        return;
    settings->xi = xi;
    hs_session_change(session_of(self), settings, "xi");
}

static void on_chart_dragged(HsMarkingPanel *self, double dx, double dy, GtkGestureDrag *gesture)
{
    const HsMarkingChart chart = chart_of(self);
    const HsChartStyle style = hs_theme_chart_style(self->chart);
    double y = 0;
    if (chart.ranking && gtk_widget_get_sensitive(self->xi_row) &&
        gtk_gesture_drag_get_start_point(gesture, NULL, &y))
        gtk_adjustment_set_value(
            self->xi, hs_marking_chart_xi_at(&chart, &style, gtk_widget_get_width(self->chart),
                                             gtk_widget_get_height(self->chart), y + dy));
}

void hs_marking_panel_follow_colours(HsMarkingPanel *self, HsCanvas *canvas)
{
    const HsScale *scale = hs_canvas_get_scale(canvas);
    const HsRgba accent = hs_colour_map_accent(scale->colour_map);
    if (scale->empty || (accent.red == self->accent.red && accent.green == self->accent.green &&
                         accent.blue == self->accent.blue))
        return;
    self->accent = accent;
    gtk_widget_queue_draw(self->chart);
}

void hs_marking_panel_bind(HsMarkingPanel *self, HsWorkspace *workspace)
{
    self->workspace = workspace;
    gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(self->chart), draw_chart, self, NULL);
    hs_signal_listen(workspace, "changed", update, self);
    hs_signal_listen(self->xi, "value-changed", on_xi_changed, self);
}

static void hs_marking_panel_dispose(GObject *object)
{
    HsMarkingPanel *self = HS_MARKING_PANEL(object);
    g_clear_pointer(&self->ranker, hs_worker_release);
    g_clear_pointer(&self->ranked, hs_step_unref);
    g_clear_pointer(&self->ranking, hs_ranking_free);
    G_OBJECT_CLASS(hs_marking_panel_parent_class)->dispose(object);
}

static void hs_marking_panel_class_init(HsMarkingPanelClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    G_OBJECT_CLASS(klass)->dispose = hs_marking_panel_dispose;
    gtk_widget_class_set_template_from_resource(widget_class, HS_TEMPLATE("marking-panel"));
    gtk_widget_class_bind_template_callback(widget_class, on_chart_dragged);
    gtk_widget_class_bind_template_child(widget_class, HsMarkingPanel, chart);
    gtk_widget_class_bind_template_child(widget_class, HsMarkingPanel, xi_row);
    gtk_widget_class_bind_template_child(widget_class, HsMarkingPanel, by_rule);
    gtk_widget_class_bind_template_child(widget_class, HsMarkingPanel, summary);
    gtk_widget_class_bind_template_child(widget_class, HsMarkingPanel, xi_label);
    gtk_widget_class_bind_template_child(widget_class, HsMarkingPanel, xi);
}

static void hs_marking_panel_init(HsMarkingPanel *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->ranker = hs_worker_new();
}
