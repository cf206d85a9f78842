#include "render/globe/display-list.h"

#include "render/globe/geography.h"
#include "render/globe/mesh-lines.h"
#include "render/globe/pen.h"
#include "render/globe/surface.h"

HsSketch *hs_sketch_new(void)
{
    HsSketch *sketch = g_new0(HsSketch, 1);
    sketch->surface = g_array_new(FALSE, FALSE, sizeof(HsFacet));
    sketch->marked = g_array_new(FALSE, FALSE, sizeof(HsFacet));
    sketch->hovered = g_array_new(FALSE, FALSE, sizeof(HsFacet));
    sketch->strokes = g_array_new(FALSE, FALSE, sizeof(HsStroke));
    return sketch;
}

void hs_sketch_free(HsSketch *sketch)
{
    if (!sketch)
        return;
    g_array_unref(sketch->surface);
    g_array_unref(sketch->marked);
    g_array_unref(sketch->hovered);
    g_array_unref(sketch->strokes);
    g_free(sketch);
}

/* The outline from one angle to another. Opaque and at least a pixel wide, it also hides the steps
 * of the facets' silhouette, at no cost in samples. */
static void trace_rim(HsTracer *tracer, double from, double to)
{
    const HsLens *lens = tracer->lens;
    double across, down;
    hs_lens_outline(lens, &across, &down);
    const HsNode a = {.x = lens->x + across * cos(from), .y = lens->y + down * sin(from)};
    const HsNode b = {.x = lens->x + across * cos(to), .y = lens->y + down * sin(to)};
    const double length = across * (to - from), reach = length + 2 * tracer->line;
    if (a.x + reach < lens->box.left || a.x - reach > lens->box.right ||
        a.y + reach < lens->box.top || a.y - reach > lens->box.bottom)
        return;

    if (length > 64 || length * (to - from) > 0.4) {
        trace_rim(tracer, from, (from + to) / 2);
        trace_rim(tracer, (from + to) / 2, to);
    } else {
        const HsPen pen = {tracer->palette->rim, fmax(1.3, HS_RIM_WIDTH * tracer->line),
                           .round = true};
        hs_pen_stroke(tracer, &pen, &a, &b, 0);
    }
}

void hs_sketch_draw(HsSketch *sketch, const HsSketchRequest *request, const HsLens *lens)
{
    sketch->lens = *lens;
    g_array_set_size(sketch->surface, 0);
    g_array_set_size(sketch->marked, 0);
    g_array_set_size(sketch->hovered, 0);
    g_array_set_size(sketch->strokes, 0);

    HsTracer tracer;
    const HsView *view = &request->picture->view;
    hs_tracer_init(&tracer, sketch, request);
    hs_surface_trace(&tracer);
    if (view->graticule)
        hs_geography_trace_graticule(&tracer);
    if (view->coastlines && hs_problem_is_earth(tracer.scene->step->problem))
        hs_geography_trace_coastlines(&tracer);
    hs_mesh_lines_trace(&tracer);
    if (!sketch->lifted && !request->vector)
        trace_rim(&tracer, 0, 2 * G_PI);
    if (view->sources)
        hs_geography_trace_sources(&tracer);
}
