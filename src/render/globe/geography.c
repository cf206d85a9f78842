#include "render/globe/geography.h"

#include <string.h>

#include "render-resources.h"
#include "render/globe/degrees.h"
#include "render/globe/pen.h"

/* Degrees along a piece of a parallel, which is drawn as an arc. */
static double parallel_step(const HsTessellator *tess)
{
    return CLAMP(tess->max_chord * 180 / G_PI / 2, 0.5, 2);
}

void hs_geography_trace_graticule(HsTessellator *tess)
{
    const int spacing = hs_degrees_spacing(&tess->picture->view.camera);
    HsPen pen = {tess->palette->line, 0.8 * tess->line, .dashed = tess->picture->view.edges,
                 .legible = true};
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

/* The points of all coastlines, with a zero vector after each line. The resource is described in
 * scripts/make_coastlines.py. */
static void *load_coastlines(void *unused)
{
    g_autoptr(GBytes) bytes = g_resource_lookup_data(
        hs_render_get_resource(), "/org/hypersphere/render/coastlines.bin", 0, NULL);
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

static bool ends_line(HsVec3 point)
{
    return hs_vec3_dot(point, point) == 0;
}

void hs_geography_trace_coastlines(HsTessellator *tess)
{
    static GOnce once = G_ONCE_INIT;
    const GArray *all = g_once(&once, load_coastlines, NULL);
    const HsVec3 *points = (const HsVec3 *)(const void *)all->data;

    HsPen pen = {tess->palette->line, 1.1 * tess->line, .round = true, .legible = true};
    if (tess->palette->plain && tess->picture->view.edges) {
        /* Broad and pale, to be told from the mesh over it. */
        pen.colour = hs_colour_mix(pen.colour, hs_rgba8_colour(tess->palette->fills[0]), 0.6);
        pen.width *= 2;
    }
    pen.colour.alpha = 1;
    tess->pass++;

    /* Points closer than this to the last one drawn are passed over, and so are islets. */
    const double least = 2.2 * tess->line / tess->projection->scale;
    guint first = 0, last = 0;
    for (guint i = 1; i + 1 < all->len; i++) {
        if (ends_line(points[i])) {
            first = last = ++i;
        } else if (hs_vec3_distance(points[last], points[i]) > least ||
                   (ends_line(points[i + 1]) && last != first)) {
            hs_pen_arc(tess, &pen, HS_ANY_TRIANGLE, points[last], points[i]);
            last = i;
        }
    }
}

/* A white disc in a dark ring, with the sign of the weight. */
static void trace_source(HsTessellator *tess, const HsSource *source)
{
    const HsRgba dark = {0.06, 0.08, 0.12, 1};
    const double line = tess->line;
    const HsVec3 point =
        hs_vec3_normalize(hs_body_to_ball(tess->scene->mesh->body, source->position));
    GArray *strokes = tess->list->strokes;
    const guint before = strokes->len;
    hs_pen_dot(tess, &(HsPen){.colour = dark, .width = 14 * line}, HS_ANY_TRIANGLE, point);
    if (strokes->len == before)
        return;

    HsNode ends[2];
    const HsNode centre = hs_tess_node(tess, HS_ANY_TRIANGLE, point);
    tess->pass++;
    hs_pen_dot(tess, &(HsPen){.colour = {1, 1, 1, 1}, .width = 11 * line}, HS_ANY_TRIANGLE, point);
    tess->pass++;
    for (int upright = 0; upright <= (source->weight >= 0); upright++) {
        for (int i = 0; i < 2; i++) {
            ends[i] = centre;
            *(upright ? &ends[i].y : &ends[i].x) += (i ? 3.5 : -3.5) * line;
        }
        hs_pen_stroke(tess, &(HsPen){.colour = dark, .width = 1.5 * line}, &ends[0], &ends[1], 0);
    }
    tess->pass -= 2;
}

void hs_geography_trace_sources(HsTessellator *tess)
{
    const HsProblemSpec *problem = &hs_step_settings(tess->scene->step)->problem;
    tess->pass++;
    for (size_t i = 0; i < problem->n_sources; i++) {
        if (hs_vec3_distance(problem->sources[i].position, hs_body_centre(problem->body)) > 1e-100)
            trace_source(tess, &problem->sources[i]);
    }
}

/* A target, on the surface under the probe. */
void hs_geography_trace_goal(HsTessellator *tess)
{
    const HsSettings *settings = hs_step_settings(tess->scene->step);
    if (settings->strategy != HS_STRATEGY_GOAL || settings->n_probes == 0)
        return;
    const HsVec3 point = hs_vec3_from_lon_lat(settings->probes[0].lon, settings->probes[0].lat);
    static const double widths[] = {11, 8.5, 4};
    for (size_t i = 0; i < G_N_ELEMENTS(widths); i++) {
        const HsRgba colour = i == 1 ? (HsRgba){1, 1, 1, 1} : (HsRgba){0.06, 0.08, 0.12, 1};
        tess->pass++;
        hs_pen_dot(tess, &(HsPen){.colour = colour, .width = widths[i] * tess->line},
                   HS_ANY_TRIANGLE, point);
    }
}
