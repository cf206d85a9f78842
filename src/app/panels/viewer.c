#include "app/panels/viewer.h"

#include "app/common/template.h"
#include "app/common/theme.h"
#include "app/model/goal.h"
#include "app/model/study-wording.h"
#include "app/panels/source-bar.h"
#include "render/scene/colour-bar.h"
#include "render/words/wording.h"

/* In ems. The bar keeps its room while empty, so that the sphere does not jump between stages. */
#define BAR_BREADTH 6.5
#define LYING_BAR_BREADTH 5.0 /* under a wide picture */
#define BAR_LENGTH 28.0

struct _HsViewer {
    AdwBin parent_instance;
    HsWorkspace *workspace;
    HsColourBar drawn_bar;
    char *drawn_label;
    unsigned refit_source;

    AdwToastOverlay *toasts;
    GtkOrientable *picture_box;
    HsCanvas *canvas;
    GtkDrawingArea *colour_bar;
    GtkDropDown *field;
    GtkWidget *altitude_box, *tools;
    GtkAdjustment *altitude;
    HsSourceBar *source_bar;
    GtkLabel *readout, *hint, *caption, *gl_note;
};

G_DEFINE_FINAL_TYPE(HsViewer, hs_viewer, ADW_TYPE_BIN)

static HsColourBar colour_bar_of(HsViewer *self)
{
    const HsChartStyle style = hs_theme_chart_style(GTK_WIDGET(self->colour_bar));
    const HsCamera *camera = &hs_look_get(hs_workspace_get_look(self->workspace))->view.camera;
    return (HsColourBar){
        .scale = *hs_canvas_get_scale(self->canvas),
        .label = hs_canvas_get_label(self->canvas),
        .vertical = camera->projection == HS_PROJECTION_GLOBE &&
                    !hs_workspace_get_comparison(self->workspace),
        .font_size = style.font_size,
        .family = style.family,
        .ink = hs_theme_ink(GTK_WIDGET(self->colour_bar)),
    };
}

static bool scales_look_alike(const HsScale *a, const HsScale *b)
{
    return a->empty == b->empty && a->kind == b->kind && a->colour_map == b->colour_map &&
           a->low == b->low && a->high == b->high && a->threshold == b->threshold &&
           a->contours == b->contours;
}

static void update_colour_bar(HsViewer *self)
{
    const HsColourBar bar = colour_bar_of(self);
    if (scales_look_alike(&bar.scale, &self->drawn_bar.scale) &&
        bar.vertical == self->drawn_bar.vertical && bar.font_size == self->drawn_bar.font_size &&
        g_strcmp0(bar.label, self->drawn_label) == 0)
        return;
    const int breadth = (int)MAX((bar.vertical ? BAR_BREADTH : LYING_BAR_BREADTH) * bar.font_size,
                                 hs_colour_bar_breadth(&bar, BAR_LENGTH * bar.font_size) + 1);
    gtk_orientable_set_orientation(self->picture_box, bar.vertical ? GTK_ORIENTATION_HORIZONTAL
                                                                   : GTK_ORIENTATION_VERTICAL);
    gtk_drawing_area_set_content_width(self->colour_bar, breadth);
    gtk_drawing_area_set_content_height(self->colour_bar, breadth);
    gtk_widget_queue_draw(GTK_WIDGET(self->colour_bar));
    gtk_accessible_update_property(GTK_ACCESSIBLE(self->colour_bar),
                                   GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, bar.label, -1);
    self->drawn_bar = bar;
    g_free(self->drawn_label);
    self->drawn_label = g_strdup(bar.label);
}

static gboolean refit_colour_bar(void *user_data)
{
    HsViewer *self = user_data;
    self->refit_source = 0;
    update_colour_bar(self);
    return G_SOURCE_REMOVE;
}

static void draw_colour_bar(GtkDrawingArea *area, cairo_t *cr, int width, int height,
                            void *user_data)
{
    HsViewer *self = user_data;
    const HsColourBar bar = colour_bar_of(self);
    /* GTK announces no change of font, and a widget cannot be resized while it is drawn. */
    if (bar.font_size != self->drawn_bar.font_size && !self->refit_source)
        self->refit_source = g_idle_add(refit_colour_bar, self);
    const double room = bar.vertical ? height : width;
    const double length = MIN(0.8 * room, BAR_LENGTH * bar.font_size);
    const double start = round((room - length) / 2);
    if (!bar.scale.empty)
        hs_colour_bar_draw(&bar, cr, bar.vertical ? 0 : start, bar.vertical ? start : 0, length);
}

static void show_text(GtkLabel *label, const char *text)
{
    if (text)
        gtk_label_set_label(label, text);
    gtk_widget_set_visible(GTK_WIDGET(label), text != NULL);
}

static void on_canvas_changed(HsViewer *self)
{
    const char *gl_failure = hs_canvas_get_gl_failure(self->canvas);
    g_autofree char *gl_note =
        gl_failure ? g_strdup_printf("Drawing without OpenGL: %s", gl_failure) : NULL;
    g_autofree char *excuse = hs_wording_sentence(hs_canvas_get_excuse(self->canvas));
    show_text(self->gl_note, gl_note);
    show_text(self->hint, excuse);
    show_text(self->readout, hs_canvas_get_readout(self->canvas));
    update_colour_bar(self);
}

static void update(HsViewer *self)
{
    const HsLookState *look = hs_look_get(hs_workspace_get_look(self->workspace));
    HsComparison *comparison = hs_workspace_get_comparison(self->workspace);
    const HsStep *step = hs_workspace_get_step(self->workspace);
    g_autofree char *caption = NULL;
    if (look->caption && comparison)
        caption = hs_wording_comparison_caption(hs_comparison_get_study(comparison));
    else if (look->caption && step)
        caption = hs_wording_caption(step, hs_workspace_get_stage(self->workspace));
    show_text(self->caption, caption);
    gtk_widget_set_visible(self->altitude_box, look->view.field == HS_FIELD_POTENTIAL ||
                                                   (look->tool == HS_TOOL_PROBE && !comparison));
    gtk_widget_set_visible(self->tools, !comparison);
    const bool placing_sources = look->tool == HS_TOOL_SOURCES && !comparison;
    gtk_widget_set_visible(GTK_WIDGET(self->source_bar), placing_sources);
    hs_theme_set_class(self->toasts, "above-source-bar", placing_sources);
}

static void on_altitude_changed(HsViewer *self)
{
    if (hs_look_get(hs_workspace_get_look(self->workspace))->tool == HS_TOOL_PROBE)
        hs_goal_follow_altitude(self->workspace);
}

void hs_viewer_bind(HsViewer *self, HsWorkspace *workspace)
{
    HsLook *look = hs_workspace_get_look(workspace);
    const GBindingFlags both_ways = G_BINDING_SYNC_CREATE | G_BINDING_BIDIRECTIONAL;
    self->workspace = workspace;
    g_object_bind_property(look, "field", self->field, "selected", both_ways);
    g_object_bind_property(look, "altitude", self->altitude, "value", both_ways);
    hs_signal_listen(self->canvas, "changed", on_canvas_changed, self);
    hs_signal_listen(workspace, "changed", update, self);
    hs_signal_listen(look, "notify", update, self);
    hs_signal_listen(look, "notify::altitude", on_altitude_changed, self);
    hs_canvas_bind(self->canvas, workspace);
    hs_source_bar_bind(self->source_bar, workspace);
    update(self);
}

AdwToastOverlay *hs_viewer_get_toasts(HsViewer *self)
{
    return self->toasts;
}

HsCanvas *hs_viewer_get_canvas(HsViewer *self)
{
    return self->canvas;
}

static void hs_viewer_dispose(GObject *object)
{
    HsViewer *self = HS_VIEWER(object);
    g_clear_handle_id(&self->refit_source, g_source_remove);
    g_clear_pointer(&self->drawn_label, g_free);
    G_OBJECT_CLASS(hs_viewer_parent_class)->dispose(object);
}

static void hs_viewer_class_init(HsViewerClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    G_OBJECT_CLASS(klass)->dispose = hs_viewer_dispose;
    g_type_ensure(HS_TYPE_CANVAS);
    g_type_ensure(HS_TYPE_SOURCE_BAR);
    gtk_widget_class_set_template_from_resource(widget_class, HS_TEMPLATE("viewer"));
    gtk_widget_class_bind_template_child(widget_class, HsViewer, toasts);
    gtk_widget_class_bind_template_child(widget_class, HsViewer, picture_box);
    gtk_widget_class_bind_template_child(widget_class, HsViewer, canvas);
    gtk_widget_class_bind_template_child(widget_class, HsViewer, colour_bar);
    gtk_widget_class_bind_template_child(widget_class, HsViewer, field);
    gtk_widget_class_bind_template_child(widget_class, HsViewer, altitude_box);
    gtk_widget_class_bind_template_child(widget_class, HsViewer, altitude);
    gtk_widget_class_bind_template_child(widget_class, HsViewer, tools);
    gtk_widget_class_bind_template_child(widget_class, HsViewer, source_bar);
    gtk_widget_class_bind_template_child(widget_class, HsViewer, readout);
    gtk_widget_class_bind_template_child(widget_class, HsViewer, hint);
    gtk_widget_class_bind_template_child(widget_class, HsViewer, caption);
    gtk_widget_class_bind_template_child(widget_class, HsViewer, gl_note);
}

static void hs_viewer_init(HsViewer *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_drawing_area_set_draw_func(self->colour_bar, draw_colour_bar, self, NULL);
    GtkStringList *fields = GTK_STRING_LIST(gtk_drop_down_get_model(self->field));
    for (HsFieldKind kind = 0; kind < HS_N_FIELDS; kind++)
        gtk_string_list_append(fields, hs_field_info(kind).title);
}
