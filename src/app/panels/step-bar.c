#include "app/panels/step-bar.h"

#include "app/common/template.h"
#include "app/common/theme.h"

/* More notches than this would run together. */
#define MAX_NOTCHES 40

struct _HsStepBar {
    AdwBin parent_instance;
    HsWorkspace *workspace;
    bool updating;
    int n_steps; /* on the timeline */

    GtkWidget *loop_controls, *solve, *mark, *refine;
    AdwButtonContent *play_content;
    GtkScale *timeline;
    GtkLabel *place;
};

G_DEFINE_FINAL_TYPE(HsStepBar, hs_step_bar, ADW_TYPE_BIN)

static void on_scrubbed(HsStepBar *self)
{
    if (!self->updating)
        hs_workspace_go_to(self->workspace,
                           (int)round(gtk_range_get_value(GTK_RANGE(self->timeline))));
}

static void resize_timeline(HsStepBar *self, int n_steps)
{
    if (n_steps == self->n_steps)
        return;
    self->n_steps = n_steps;
    gtk_range_set_range(GTK_RANGE(self->timeline), 0, MAX(n_steps - 1, 1));
    gtk_widget_set_sensitive(GTK_WIDGET(self->timeline), n_steps > 1);
    gtk_scale_clear_marks(self->timeline);
    const int stride = 1 + n_steps / MAX_NOTCHES;
    for (int i = 0; i < n_steps; i += stride)
        gtk_scale_add_mark(self->timeline, i, GTK_POS_BOTTOM, NULL);
}

/* The word keeps a lit button from being read as the stage that is shown. */
static void offer_stage(GtkWidget *button, const char *name, bool is_next)
{
    g_autofree char *label = g_strconcat(is_next ? "Next: " : "", name, NULL);
    gtk_label_set_label(GTK_LABEL(gtk_button_get_child(GTK_BUTTON(button))), label);
    hs_theme_set_class(button, "suggested-action", is_next);
}

static void update(HsStepBar *self)
{
    HsComparison *comparison = hs_workspace_get_comparison(self->workspace);
    const HsStage next = hs_session_get_next_stage(hs_workspace_get_session(self->workspace));
    offer_stage(self->solve, "Solve", next == HS_STAGE_SOLVED);
    offer_stage(self->mark, "Mark", next == HS_STAGE_MARKED);
    offer_stage(self->refine, "Refine", next == HS_STAGE_MESHED);
    gtk_widget_set_visible(self->loop_controls, !comparison);

    const bool playing = hs_player_is_playing(hs_workspace_get_player(self->workspace));
    adw_button_content_set_icon_name(self->play_content, playing ? "media-playback-pause-symbolic"
                                                                 : "media-playback-start-symbolic");

    const HsStep *step = hs_workspace_get_step(self->workspace);
    const int index = step ? hs_step_index(step) : 0;
    self->updating = true;
    resize_timeline(self, MAX(hs_run_length(hs_workspace_get_run(self->workspace)), 1));
    gtk_range_set_value(GTK_RANGE(self->timeline), index);
    self->updating = false;
    const HsStudy *study = comparison ? hs_comparison_get_study(comparison) : NULL;
    const char *run = study ? hs_study_get(study, hs_study_lead(study)).title : NULL;
    g_autofree char *place = g_strdup_printf("%s%s %d of %d", run ? run : "",
                                             run ? ", step" : "Step", index, self->n_steps - 1);
    gtk_label_set_label(self->place, place);
}

void hs_step_bar_bind(HsStepBar *self, HsWorkspace *workspace)
{
    self->workspace = workspace;
    hs_signal_listen(workspace, "changed", update, self);
    hs_signal_listen(self->timeline, "value-changed", on_scrubbed, self);
    update(self);
}

static void hs_step_bar_class_init(HsStepBarClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, HS_TEMPLATE("step-bar"));
    gtk_widget_class_bind_template_child(widget_class, HsStepBar, loop_controls);
    gtk_widget_class_bind_template_child(widget_class, HsStepBar, solve);
    gtk_widget_class_bind_template_child(widget_class, HsStepBar, mark);
    gtk_widget_class_bind_template_child(widget_class, HsStepBar, refine);
    gtk_widget_class_bind_template_child(widget_class, HsStepBar, play_content);
    gtk_widget_class_bind_template_child(widget_class, HsStepBar, timeline);
    gtk_widget_class_bind_template_child(widget_class, HsStepBar, place);
}

static void hs_step_bar_init(HsStepBar *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
