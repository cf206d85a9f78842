#include "render/globe/display-list.h"

#include "render/globe/arrow.h"
#include "render/globe/geography.h"
#include "render/globe/mesh-lines.h"
#include "render/globe/pen.h"
#include "render/globe/surface.h"

HsDisplayList *hs_display_list_new(void)
{
    HsDisplayList *list = g_new0(HsDisplayList, 1);
    list->surface = g_array_new(FALSE, FALSE, sizeof(HsFacet));
    list->marked = g_array_new(FALSE, FALSE, sizeof(HsFacet));
    list->hovered = g_array_new(FALSE, FALSE, sizeof(HsFacet));
    list->strokes = g_array_new(FALSE, FALSE, sizeof(HsStroke));
    list->glints = g_array_new(FALSE, FALSE, sizeof(HsStroke));
    return list;
}

void hs_display_list_free(HsDisplayList *list)
{
    if (!list)
        return;
    g_array_unref(list->surface);
    g_array_unref(list->marked);
    g_array_unref(list->hovered);
    g_array_unref(list->strokes);
    g_array_unref(list->glints);
    g_free(list);
}

/* From one angle to another. */
static void trace_outline(HsTessellator *tess, const HsPen *pen, double from, double to)
{
    const HsProjection *projection = tess->projection;
    double across, down;
    hs_projection_outline(projection, &across, &down);
    const HsNode a = {.x = projection->x + across * cos(from),
                      .y = projection->y + down * sin(from)};
    const HsNode b = {.x = projection->x + across * cos(to), .y = projection->y + down * sin(to)};
    const double length = across * (to - from), reach = length + 2 * tess->line;
    if (a.x + reach < projection->box.left || a.x - reach > projection->box.right ||
        a.y + reach < projection->box.top || a.y - reach > projection->box.bottom)
        return;

    if (length > 64 || length * (to - from) > 0.4) {
        trace_outline(tess, pen, from, (from + to) / 2);
        trace_outline(tess, pen, (from + to) / 2, to);
    } else {
        hs_pen_stroke(tess, pen, &a, &b, 0);
    }
}

/* All that is left of the sphere around a screen. */
static void trace_ghost(HsTessellator *tess)
{
    HsPen pen = {.colour = tess->palette->outline, .width = tess->line};
    pen.colour.alpha = HS_GHOST_OPACITY;
    trace_outline(tess, &pen, 0, 2 * G_PI);
}

void hs_display_list_build(HsDisplayList *list, const HsDrawRequest *request,
                           const HsProjection *projection)
{
    list->projection = *projection;
    g_array_set_size(list->surface, 0);
    g_array_set_size(list->marked, 0);
    g_array_set_size(list->hovered, 0);
    g_array_set_size(list->strokes, 0);
    g_array_set_size(list->glints, 0);

    HsTessellator tess;
    const HsView *view = &request->picture->view;
    hs_tess_init(&tess, list, request);
    const bool open = tess.scene->mesh->screen;
    if (open)
        trace_ghost(&tess);
    hs_surface_trace(&tess);
    if (view->graticule)
        hs_geography_trace_graticule(&tess);
    if (hs_picture_shows_coastlines(request->picture))
        hs_geography_trace_coastlines(&tess);
    hs_mesh_lines_trace(&tess);
    /* Opaque and at least a pixel wide, the outline also hides the steps of the facets' silhouette,
     * at no cost in samples. */
    const HsPen pen = {tess.palette->outline, fmax(1.3, HS_OUTLINE_WIDTH * tess.line),
                       .round = true};
    if (!list->lifted && !open && !request->vector)
        trace_outline(&tess, &pen, 0, 2 * G_PI);
    if (view->arrow)
        hs_arrow_trace(&tess);
    hs_geography_trace_markers(&tess);
    g_array_prepend_vals(list->strokes, list->glints->data, list->glints->len);
}
