/* The words on the canvas: the titles of compared spheres, and which pole is which. */
#include "app/canvas/canvas-private.h"

#include "app/common/theme.h"
#include "app/model/wording.h"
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

static void append_title(HsCanvas *self, GtkSnapshot *snapshot, const char *title, int sphere)
{
    const HsShownSphere *shown = &self->spheres[sphere];
    const HsChartStyle style = hs_theme_chart_style(GTK_WIDGET(self));
    const HsRgba ink = hs_convergence_run_colour(&style, sphere);
    g_autofree char *figures = hs_wording_contender(shown->step);
    g_autofree char *markup = g_markup_printf_escaped(
        "<span color='#%02x%02x%02x'><b>%s</b></span>\n<small>%s</small>", (int)(255 * ink.red),
        (int)(255 * ink.green), (int)(255 * ink.blue), title, figures);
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

void hs_canvas_labels_snapshot(HsCanvas *self, GtkSnapshot *snapshot)
{
    HsComparison *comparison = hs_workspace_get_comparison(self->workspace);
    for (int i = 0; comparison && i < self->n_spheres; i++)
        if (self->spheres[i].step)
            append_title(self, snapshot, hs_comparison_get_title(comparison, i), i);
    if (!comparison && hs_look_get(self->look)->view.camera.projection == HS_PROJECTION_POLES)
        append_pole_names(self, snapshot);
}
