/* The stroke that paints a screen, from the press to the release. */
#include "app/canvas/canvas-private.h"

#include "app/model/painting.h"

/* In pixels. A longer step between two places has crossed the seam of the map. */
#define LONGEST_STEP 300

static const HsCamera *camera_of(HsCanvas *self)
{
    return &hs_look_get(self->look)->view.camera;
}

bool hs_canvas_stroke_extend(HsCanvas *self, double x, double y)
{
    const GdkRectangle place = self->spheres[0].place;
    HsVec3 point;
    if (!hs_camera_unproject(camera_of(self), place.width, place.height, x, y, &point))
        return false;
    g_array_append_val(self->stroke, point);
    gtk_widget_queue_draw(GTK_WIDGET(self));
    return true;
}

void hs_canvas_stroke_finish(HsCanvas *self)
{
    const GdkRectangle place = self->spheres[0].place;
    const double radius =
        HS_PAINT_RADIUS / hs_camera_scale(camera_of(self), place.width, place.height);
    if (self->stroke->len > 0)
        hs_painting_apply(self->workspace, self->stroke->len, (const HsVec3 *)self->stroke->data,
                          radius, self->stroke_erases);
    g_array_set_size(self->stroke, 0);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

void hs_canvas_stroke_snapshot(HsCanvas *self, GtkSnapshot *snapshot)
{
    if (self->stroke->len == 0)
        return;
    const GdkRectangle place = self->spheres[0].place;
    cairo_t *cr = gtk_snapshot_append_cairo(
        snapshot, &GRAPHENE_RECT_INIT(place.x, place.y, place.width, place.height));
    double last_x = NAN;
    for (guint i = 0; i < self->stroke->len; i++) {
        double x, y;
        hs_camera_project(camera_of(self), place.width, place.height,
                          g_array_index(self->stroke, HsVec3, i), &x, &y);
        if (!(fabs(x - last_x) < LONGEST_STEP))
            cairo_move_to(cr, place.x + x, place.y + y);
        cairo_line_to(cr, place.x + x, place.y + y);
        last_x = x;
    }
    cairo_set_line_width(cr, 2 * HS_PAINT_RADIUS);
    cairo_set_line_cap(cr, CAIRO_LINE_CAP_ROUND);
    cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
    hs_rgba_set_source(cr, self->stroke_erases ? (HsRgba){0.6, 0.6, 0.6, 0.75}
                                               : (HsRgba){1, 0.47, 0, 0.6});
    cairo_stroke(cr);
    cairo_destroy(cr);
}
