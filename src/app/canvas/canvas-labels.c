/* The words on the canvas: the titles of compared spheres, which pole is which, and the degrees. */
#include "app/canvas/canvas-private.h"

#include "app/common/theme.h"
#include "render/globe/degrees.h"
#include "render/plot/convergence.h"

int hs_canvas_title_height(HsCanvas *self)
{
    return self->n_spheres > 1 ? (int)(3.8 * hs_theme_chart_style(GTK_WIDGET(self)).font_size) : 0;
}

/* Centred on x, from y downward. */
static void append_markup(HsCanvas *self, GtkSnapshot *snapshot, const char *markup, double x,
                          double y, int width)
{
    g_autoptr(PangoLayout) layout = gtk_widget_create_pango_layout(GTK_WIDGET(self), NULL);
    pango_layout_set_markup(layout, markup, -1);
    pango_layout_set_width(layout, width * PANGO_SCALE);
    pango_layout_set_ellipsize(layout, PANGO_ELLIPSIZE_END);
    pango_layout_set_alignment(layout, PANGO_ALIGN_CENTER);
    gtk_snapshot_render_layout(snapshot, gtk_widget_get_style_context(GTK_WIDGET(self)),
                               round(x - width / 2.0), round(y), layout);
}

static void append_title(HsCanvas *self, GtkSnapshot *snapshot, const HsStudy *study, int sphere)
{
    const HsShownSphere *shown = &self->spheres[sphere];
    const HsChartStyle style = hs_theme_chart_style(GTK_WIDGET(self));
    const HsRgba ink = hs_convergence_run_colour(&style, sphere);
    g_autofree char *error = hs_study_describe_error(study, shown->step);
    g_autofree char *markup = g_markup_printf_escaped(
        "<span color='#%02x%02x%02x'><b>%s</b></span>\n<small>%d unknowns\n%s</small>",
        (int)(255 * ink.red), (int)(255 * ink.green), (int)(255 * ink.blue),
        hs_study_get(study, sphere).title, hs_step_dofs(shown->step), error);
    append_markup(self, snapshot, markup, shown->place.x + shown->place.width / 2.0,
                  shown->place.y - hs_canvas_title_height(self), shown->place.width);
}

static void append_pole_names(HsCanvas *self, GtkSnapshot *snapshot)
{
    const GdkRectangle place = self->spheres[0].place;
    HsCamera camera = hs_look_get(self->look)->view.camera;
    camera.zoom = 1;
    for (int side = -1; side <= 1; side += 2) {
        double x, y;
        if (hs_camera_project(&camera, place.width, place.height, (HsVec3){0, 0, side}, &x, &y))
            append_markup(self, snapshot, side > 0 ? "North" : "South", place.x + x,
                          place.y + place.height, place.width / 2);
    }
}

static void append_degrees(HsCanvas *self, GtkSnapshot *snapshot, int sphere)
{
    const GdkRectangle place = self->spheres[sphere].place;
    const HsPicture picture = hs_canvas_picture(self, sphere);
    const HsChartStyle style = hs_theme_chart_style(GTK_WIDGET(self));
    cairo_t *cr = gtk_snapshot_append_cairo(
        snapshot, &GRAPHENE_RECT_INIT(place.x, place.y, place.width, place.height));
    cairo_translate(cr, place.x, place.y);
    hs_degrees_draw(&picture, cr, place.width, place.height, style.font_size, style.family);
    cairo_destroy(cr);
}

void hs_canvas_labels_snapshot(HsCanvas *self, GtkSnapshot *snapshot)
{
    HsComparison *comparison = hs_workspace_get_comparison(self->workspace);
    const HsView *view = &hs_look_get(self->look)->view;
    for (int i = 0; i < self->n_spheres; i++) {
        if (comparison && self->spheres[i].step &&
            i < hs_study_length(hs_comparison_get_study(comparison)))
            append_title(self, snapshot, hs_comparison_get_study(comparison), i);
        if (view->graticule && self->spheres[i].scene)
            append_degrees(self, snapshot, i);
    }
    if (!comparison && view->camera.projection == HS_PROJECTION_POLES)
        append_pole_names(self, snapshot);
}
