#include "render/globe/degrees.h"

#include "render/globe/measures.h"

#include "render/common/projection.h"

typedef struct {
    const HsPicture *picture;
    cairo_t *cr;
    double width, height;
    HsTextStyle text;
    GArray *taken; /* of HsBox */
} Labelling;

/* On a pale plate, unless it is hidden or would crowd another. `hemispheres` is "WE" or "SN". */
static void put_label(Labelling *all, double lon, double lat, int degrees, const char *hemispheres)
{
    double x, y;
    if (!hs_picture_project(all->picture, all->width, all->height, hs_vec3_from_lon_lat(lon, lat),
                            &x, &y))
        return;
    g_autofree char *label =
        g_strdup_printf("%d°%.*s", abs(degrees), degrees % 180 != 0, hemispheres + (degrees > 0));
    const double em = all->text.size, half = hs_text_width(&all->text, label) / 2 + 0.15 * em;
    const HsBox box = {x - half, y - 0.55 * em, x + half, y + 0.55 * em};
    bool free =
        box.left >= 0 && box.top >= 0 && box.right <= all->width && box.bottom <= all->height;
    for (guint i = 0; free && i < all->taken->len; i++) {
        const HsBox other = g_array_index(all->taken, HsBox, i);
        free = box.left > other.right + 0.6 * em || other.left > box.right + 0.6 * em ||
               box.top > other.bottom + 0.3 * em || other.top > box.bottom + 0.3 * em;
    }
    if (!free)
        return;
    g_array_append_val(all->taken, box);
    cairo_rectangle(all->cr, box.left, box.top, 2 * half, box.bottom - box.top);
    cairo_set_source_rgba(all->cr, 1, 1, 1, 0.78);
    cairo_fill(all->cr);
    hs_text_draw(all->cr, &all->text, x, y, label);
}

/* From the middle outward: meridians along one parallel, and parallels between two meridians. */
static void label_around(Labelling *all, int spacing, int lon, int lat)
{
    for (int i = 0; i < 360 / spacing; i++) {
        const int own = lon + (i % 2 ? -(i + 1) / 2 : i / 2) * spacing;
        put_label(all, own, lat, (int)remainder(own, 360), "WE");
    }
    for (int own = spacing - 90; own < 90; own += spacing)
        if (own != lat)
            put_label(all, lon + spacing / 2.0, own, own, "SN");
}

void hs_degrees_draw(const HsPicture *picture, cairo_t *cr, double width, double height,
                     double font_size, const char *family)
{
    const HsCamera *camera = &picture->view.camera;
    if (!picture->view.graticule)
        return;
    g_autoptr(GArray) taken = g_array_new(FALSE, FALSE, sizeof(HsBox));
    Labelling all = {picture,
                     cr,
                     width,
                     height,
                     {.size = 0.78 * font_size,
                      .colour = {0.08, 0.09, 0.11, 1},
                      .family = family,
                      .anchor_x = 0.5,
                      .anchor_y = 0.5},
                     taken};
    const int spacing = HS_GRATICULE_SPACING(camera->zoom),
              lon = spacing * (int)lround(camera->lon / spacing);
    const bool poles = camera->projection == HS_PROJECTION_POLES;
    /* A step toward the equator keeps the numbers off what is in the middle. */
    const int lat = (int)((poles ? 90 : camera->lat) / spacing);
    const int near = spacing * (lat - (lat > 0) + (lat < 0)),
              most = camera->zoom >= 2.5                       ? 90
                     : camera->projection == HS_PROJECTION_MAP ? 0
                                                               : 30;
    cairo_save(cr);
    cairo_new_path(cr);
    label_around(&all, spacing, lon, CLAMP(near, -most, most));
    if (poles)
        label_around(&all, spacing, lon, -MIN(near, most));
    cairo_restore(cr);
}
