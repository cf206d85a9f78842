#include "render/globe/geography.h"

#include <string.h>

#include "render/common/resource.h"
#include "render/globe/pen.h"

/* Degrees along a piece of a parallel, which is drawn as an arc. */
static double parallel_step(const HsTessellator *tess)
{
    return CLAMP(tess->max_chord * 180 / G_PI / 2, 0.5, 2);
}

void hs_geography_trace_graticule(HsTessellator *tess)
{
    const int spacing = HS_GRATICULE_SPACING(tess->picture->view.camera.zoom);
    HsPen pen = {tess->palette->line, HS_GRATICULE_WIDTH * tess->line,
                 .dashed = tess->picture->view.edges, .glint = 1};
    pen.colour.alpha = 0.6;
    tess->pass++;

    /* Only four meridians go on to the poles, where the rest would crowd. */
    for (int lon = 0; lon < 360; lon += spacing) {
        const double reach = lon % 90 == 0 ? 90 : 90 - MIN(spacing, 10);
        for (int side = -1; side <= 1; side += 2) {
            hs_pen_arc(tess, &pen, HS_ANY_TRIANGLE, hs_vec3_from_lon_lat(lon, 0),
                       hs_vec3_from_lon_lat(lon, side * reach));
        }
    }
    for (int lat = spacing - 90; lat < 90; lat += spacing) {
        const int n = (int)ceil(360 / parallel_step(tess) * sqrt(cos(lat * G_PI / 180)));
        for (int i = 0; i < n; i++) {
            hs_pen_arc(tess, &pen, HS_ANY_TRIANGLE, hs_vec3_from_lon_lat(360.0 * i / n, lat),
                       hs_vec3_from_lon_lat(360.0 * (i + 1) / n, lat));
        }
    }
}

/* The resource is described in scripts/make_coastlines.py. */
static void *load_coastlines(void *unused)
{
    g_autoptr(GBytes) bytes = hs_resource_get("coastlines.bin");
    gsize size;
    const uint8_t *data = g_bytes_get_data(bytes, &size);
    GArray *points = g_array_new(FALSE, FALSE, sizeof(HsVec3));
    for (gsize i = 0; i + 4 <= size; i += 4) {
        int16_t pair[2];
        memcpy(pair, data + i, sizeof pair);
        const int lon = GINT16_FROM_LE(pair[0]), lat = GINT16_FROM_LE(pair[1]);
        const HsVec3 point =
            lat == INT16_MIN ? (HsVec3){0} : hs_vec3_from_lon_lat(lon / 100.0, lat / 100.0);
        g_array_append_val(points, point);
    }
    return points;
}

const GArray *hs_coastline_points(void)
{
    static GOnce once = G_ONCE_INIT;
    return g_once(&once, load_coastlines, NULL);
}

bool hs_picture_shows_coastlines(const HsPicture *picture)
{
    return picture->view.coastlines && hs_problem_is_earth(hs_step_problem(picture->scene->step));
}

void hs_geography_trace_coastlines(HsTessellator *tess)
{
    const GArray *all = hs_coastline_points();
    const HsVec3 *points = (const HsVec3 *)(const void *)all->data;
    const HsPen pen = {tess->palette->coast, tess->palette->coast_width * tess->line, .round = true,
                       .glint = 1};
    tess->pass++;

    /* Points closer than this to the last one drawn are passed over, and so are islets. */
    const double least = 2.2 * tess->line / tess->projection->scale;
    guint first = 0, last = 0;
    for (guint i = 1; i + 1 < all->len; i++) {
        if (hs_coastline_ends(points[i])) {
            first = last = ++i;
        } else if (hs_vec3_distance(points[last], points[i]) > least ||
                   (hs_coastline_ends(points[i + 1]) && last != first)) {
            hs_pen_arc(tess, &pen, HS_ANY_TRIANGLE, points[last], points[i]);
            last = i;
        }
    }
}

GArray *hs_markers_of(const HsStep *step)
{
    const HsSettings *settings = hs_step_settings(step);
    const HsBody *body = hs_step_mesh(step)->body;
    GArray *markers = g_array_new(FALSE, FALSE, sizeof(HsMarker));
    for (size_t i = 0; i < settings->problem.n_sources; i++) {
        const HsSource *source = &settings->problem.sources[i];
        if (!(hs_vec3_distance(source->position, hs_body_centre(body)) > 1e-100))
            continue;
        const HsMarker marker = {source->weight >= 0 ? HS_MARKER_SOURCE : HS_MARKER_SINK,
                                 hs_vec3_normalize(hs_body_to_ball(body, source->position))};
        g_array_append_val(markers, marker);
    }
    if (settings->strategy == HS_STRATEGY_GOAL && settings->n_probes > 0) {
        const HsMarker goal = {
            HS_MARKER_GOAL, hs_vec3_from_lon_lat(settings->probes[0].lon, settings->probes[0].lat)};
        g_array_append_val(markers, goal);
    }
    return markers;
}

/* Tells whether it is in sight. */
static bool trace_disc(HsTessellator *tess, HsVec3 point, HsRgba colour, double width)
{
    const guint before = tess->list->strokes->len;
    tess->pass++;
    hs_pen_dot(tess, &(HsPen){.colour = colour, .width = width * tess->line}, HS_ANY_TRIANGLE,
               point);
    return tess->list->strokes->len > before;
}

static void trace_marker(HsTessellator *tess, HsMarker marker)
{
    const HsRgba dark = {HS_NEAR_BLACK}, white = {1, 1, 1, 1};
    const bool goal = marker.kind == HS_MARKER_GOAL;
    if (!trace_disc(tess, marker.direction, dark, goal ? HS_GOAL_SIZE : HS_SOURCE_SIZE))
        return;
    trace_disc(tess, marker.direction, white, goal ? HS_GOAL_DISC : HS_SOURCE_DISC);
    if (goal) {
        trace_disc(tess, marker.direction, dark, HS_GOAL_EYE);
        return;
    }

    const HsNode centre = hs_tess_node(tess, HS_ANY_TRIANGLE, marker.direction);
    const HsPen pen = {.colour = dark, .width = HS_SIGN_WIDTH * tess->line};
    tess->pass++;
    for (int upright = 0; upright <= (marker.kind == HS_MARKER_SOURCE); upright++) {
        HsNode ends[2] = {centre, centre};
        for (int i = 0; i < 2; i++)
            *(upright ? &ends[i].y : &ends[i].x) += (i ? 1 : -1) * HS_SIGN_ARM * tess->line;
        hs_pen_stroke(tess, &pen, &ends[0], &ends[1], 0);
    }
}

void hs_geography_trace_markers(HsTessellator *tess)
{
    g_autoptr(GArray) markers = hs_markers_of(tess->scene->step);
    const uint8_t pass = tess->pass;
    for (guint i = 0; i < markers->len; i++) {
        const HsMarker marker = g_array_index(markers, HsMarker, i);
        tess->pass = pass;
        if (marker.kind == HS_MARKER_GOAL || tess->picture->view.sources)
            trace_marker(tess, marker);
    }
}
