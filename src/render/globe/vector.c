/* Colour is a stack of filled regions, "all that is at least this high", from the lowest up. Each
 * lies wholly on the one before, so that no viewer can show a seam between them. */
#include "render/globe/vector.h"

#include <string.h>

#include "render/globe/contour.h"
#include "render/globe/pen.h"
#include "render/globe/surface.h"
#include "render/globe/vector-strokes.h"

/* Pixels around the box, for the outlines to close out of sight. */
#define BORDER 3

/* Pixels: a sphere so large that its outline is far out of sight. */
#define HUGE_RADIUS 24000

/* In widths of an edge: a quarter of a point beside 9-point text, which journals ask for. */
#define THINNEST 0.6
#define THINNEST_OVER_FIELD 0.35 /* where a line that is lost in print leaves no hole */

#define MOST_COLOURS 160
#define FEWEST_COLOURS 12
#define SHADES 28
#define FEWEST_SHADES 5
#define ROUGHEST 1.5F /* pixels of tolerance that are not raised further */

/* The points that the colours of a picture of full size may take. cairo spends 19 bytes on one in
 * SVG, and about a third of that in PDF. */
#define SVG_POINTS 60000
#define PDF_POINTS 150000

/* With more, a field of triangles is drawn by its levels like any other. */
#define MOST_FACETS 60000

typedef struct {
    cairo_t *cr;
    const HsDisplayList *list;
    const HsDrawRequest *request;
    HsRaster *raster;
    float tolerance;
} Canvas;

/* Gives the pixels off the surface the values of the nearest on it, along their row or else from
 * the nearest row. Outlines then run straight off the sphere, and not around its jagged edge. */
static void extend(const HsRaster *raster, float *values)
{
    const int width = raster->width;
    int known_row = -1;
    for (int y = 0; y < raster->height; y++) {
        float *row = values + (size_t)y * width;
        int known = -1;
        for (int x = 0; x < width; x++) {
            if (raster->depth[(size_t)y * width + x] == -INFINITY)
                continue;
            for (int gap = known + 1; gap < x; gap++)
                row[gap] = row[known >= 0 && gap - known < x - gap ? known : x];
            known = x;
        }
        for (int x = known + 1; x < width; x++)
            row[x] = known >= 0 ? row[known] : known_row >= 0 ? row[x - width] : 0;
        for (int above = 0; known >= 0 && known_row < 0 && above < y; above++)
            memcpy(values + (size_t)above * width, row, width * sizeof *row);
        known_row = known >= 0 ? y : known_row;
    }
}

static HsOutlines trace(const Canvas *canvas, const float *values, double level)
{
    return hs_contour_trace(values, canvas->raster->width, canvas->raster->height, (float)level,
                            canvas->tolerance);
}

static void add_region(const Canvas *canvas, const float *values, double level)
{
    g_auto(HsOutlines) outlines = trace(canvas, values, level);
    guint i = 0;
    for (guint polygon = 0; polygon < outlines.ends->len; polygon++) {
        cairo_new_sub_path(canvas->cr);
        for (; i < g_array_index(outlines.ends, guint, polygon); i++) {
            const HsPoint point = g_array_index(outlines.points, HsPoint, i);
            hs_vector_line_to(canvas->cr, point.x + (float)canvas->raster->left,
                              point.y + (float)canvas->raster->top);
        }
        cairo_close_path(canvas->cr);
    }
}

static void fill_region(const Canvas *canvas, const float *values, double level, HsRgba colour)
{
    add_region(canvas, values, level);
    hs_rgba_set_source(canvas->cr, colour);
    cairo_fill(canvas->cr);
}

/* 1 on the surface where it has all of `tints`, and 0 elsewhere. */
static float *mask_of(const HsRaster *raster, uint8_t tints)
{
    float *mask = g_new(float, (size_t)raster->width * raster->height);
    for (int i = 0; i < raster->width * raster->height; i++)
        mask[i] = raster->depth[i] > -INFINITY && (raster->tints[i] & tints) == tints;
    return mask;
}

static bool is_open(const Canvas *canvas)
{
    return canvas->request->picture->scene->mesh->screen;
}

static void add_outline(Canvas canvas)
{
    const HsProjection *projection = &canvas.list->projection;
    double across, down;
    hs_projection_outline(projection, &across, &down);
    if (canvas.list->lifted || is_open(&canvas) || down > HUGE_RADIUS) {
        /* cairo's coordinates cannot hold the whole of a much magnified outline. */
        g_autofree float *mask = mask_of(canvas.raster, 0);
        canvas.tolerance = 1;
        add_region(&canvas, mask, 0.5);
        return;
    }
    cairo_save(canvas.cr);
    cairo_translate(canvas.cr, projection->x, projection->y);
    cairo_scale(canvas.cr, across, down);
    cairo_set_tolerance(canvas.cr, 0.01);
    cairo_arc(canvas.cr, 0, 0, 1, 0, 2 * G_PI);
    cairo_close_path(canvas.cr);
    cairo_restore(canvas.cr);
}

static void clip_to_outline(Canvas canvas)
{
    add_outline(canvas);
    cairo_clip(canvas.cr);
}

static HsRgba colour_at(const Canvas *canvas, double position)
{
    return hs_rgba8_colour(hs_palette_fill(canvas->request->palette, (float)position));
}

/* The mean cost of a contour between two levels. */
static double points_per_level(const Canvas *canvas, const float *values, double low, double high)
{
    const int trials = 9;
    double points = 1;
    for (int i = 0; i < trials; i++) {
        g_auto(HsOutlines) outlines =
            trace(canvas, values, low + (high - low) * (i + 0.5) / trials);
        points += (double)(outlines.points->len + 2 * outlines.ends->len) / trials;
    }
    return points;
}

/* The points that the colours may take. In relief, they and the shades get half each. */
static double room_of(const Canvas *canvas)
{
    const bool svg = cairo_surface_get_type(cairo_get_target(canvas->cr)) == CAIRO_SURFACE_TYPE_SVG;
    const HsBox *box = &canvas->list->projection.box;
    const double share =
        (box->right - box->left) * (box->bottom - box->top) / (HS_VECTOR_PIXELS * HS_VECTOR_PIXELS);

    const double room = share * (svg ? SVG_POINTS : PDF_POINTS);
    return hs_relief_height(canvas->request->picture) > 0 ? room / 2 : room;
}

/* As many as there is room for beside the isolines: fewer where the field changes sign in every
 * triangle. If even the fewest do not fit, the canvas's tolerance gives way. */
static int count_colours(Canvas *canvas)
{
    const HsScale *scale = &canvas->request->picture->scale;
    const int fewest = scale->contours == HS_CONTOURS_BANDS ? scale->n_levels : FEWEST_COLOURS;
    for (;; canvas->tolerance *= 1.6F) {
        const double points = points_per_level(canvas, canvas->raster->position, 0, 1);
        const double count = room_of(canvas) / points - scale->n_levels;
        if (count >= fewest || canvas->tolerance > ROUGHEST)
            return (int)CLAMP(count, FEWEST_COLOURS, MOST_COLOURS);
    }
}

static void fill_levels(const Canvas *canvas, int n_colours)
{
    const HsScale *scale = &canvas->request->picture->scale;
    const bool plain = canvas->request->palette->plain;
    const bool bands = !plain && scale->contours == HS_CONTOURS_BANDS;
    const int n = bands ? scale->n_levels + 1 : n_colours;
    hs_rgba_set_source(canvas->cr, colour_at(canvas, bands || plain ? 0 : 0.5 / n));
    cairo_paint(canvas->cr);
    for (int i = 1;
         i < n && hs_progress_update(canvas->request->progress, "Drawing", (double)i / n); i++) {
        const double level = bands ? scale->levels[i - 1] : (double)i / n;
        fill_region(canvas, canvas->raster->position, level,
                    bands ? hs_scale_colour(scale, level) : colour_at(canvas, level + 0.5 / n));
    }
}

typedef struct {
    HsPoint from, to;
} Side;

static bool same_point(HsPoint a, HsPoint b)
{
    return a.x == b.x && a.y == b.y;
}

/* The sides of facets that only one of them has. */
static GArray *outer_sides(const GArray *facets)
{
    GArray *sides = g_array_new(FALSE, FALSE, sizeof(Side));
    for (guint i = 0; i < 3 * facets->len; i++) {
        const HsCorner *corners = g_array_index(facets, HsFacet, i / 3).corners;
        const HsCorner from = corners[i % 3], to = corners[(i + 1) % 3];
        const Side side = {{from.x, from.y}, {to.x, to.y}};
        guint twin = 0;
        while (twin < sides->len && !(same_point(g_array_index(sides, Side, twin).from, side.to) &&
                                      same_point(g_array_index(sides, Side, twin).to, side.from)))
            twin++;
        if (twin < sides->len)
            g_array_remove_index_fast(sides, twin);
        else
            g_array_append_val(sides, side);
    }
    return sides;
}

/* A triangle of a field of triangles, as one path. */
static void fill_triangle(HsTessellator *tess, HsTriangleId triangle, void *data)
{
    const Canvas *canvas = data;
    g_autoptr(GArray) facets = g_array_new(FALSE, FALSE, sizeof(HsFacet));
    hs_surface_tint(tess, triangle, facets);
    if (facets->len == 0)
        return;

    g_autoptr(GArray) sides = outer_sides(facets);
    for (guint next = 0; sides->len > 0;) {
        const Side side = g_array_index(sides, Side, next);
        g_array_remove_index_fast(sides, next);
        hs_vector_line_to(canvas->cr, side.from.x, side.from.y);
        for (next = 0; next < sides->len; next++) {
            if (same_point(g_array_index(sides, Side, next).from, side.to))
                break;
        }
        if (next == sides->len) {
            cairo_close_path(canvas->cr);
            if (sides->len > 0)
                cairo_new_sub_path(canvas->cr);
            next = 0;
        }
    }
    const double value = tess->scene->constants[triangle];
    hs_rgba_set_source(canvas->cr,
                       colour_at(canvas, hs_scale_position(&tess->picture->scale, value)));
    cairo_fill(canvas->cr);
}

/* Leaves `cr` clipped to the outline. The triangles of a field of triangles lie on a rough stack of
 * levels, which has their own colours under the seams. */
static void fill_field(Canvas *canvas, HsDisplayList *list)
{
    const bool plain = canvas->request->palette->plain;
    const bool triangles = !plain && canvas->request->picture->scene->constants && !list->lifted &&
                           list->surface->len <= MOST_FACETS;
    if (triangles) {
        cairo_save(canvas->cr);
        clip_to_outline(*canvas);
        Canvas rough = *canvas;
        rough.tolerance = 2;
        fill_levels(&rough, FEWEST_COLOURS);
        cairo_restore(canvas->cr);

        /* cairo would repeat the clip for each of them. */
        HsTessellator tess;
        hs_tess_init(&tess, list, canvas->request);
        hs_tess_walk(&tess, 0, fill_triangle, canvas);
    }
    clip_to_outline(*canvas);
    if (!triangles)
        fill_levels(canvas, plain ? 2 * FEWEST_COLOURS : count_colours(canvas));
}

static void draw_ball_light(const Canvas *canvas)
{
    const HsProjection *projection = &canvas->list->projection;
    if (projection->scale > HUGE_RADIUS) {
        /* So close, the light is even. */
        hs_rgba_set_source(
            canvas->cr, hs_colour_from_hex(HS_SHADOW, 1 - hs_ball_light(projection, projection->x,
                                                                        projection->y)));
        cairo_paint(canvas->cr);
        return;
    }
    cairo_pattern_t *gradient =
        cairo_pattern_create_radial(projection->x + HS_LIGHT_X * projection->scale,
                                    projection->y - HS_LIGHT_Y * projection->scale, 0,
                                    projection->x, projection->y, projection->scale);
    for (int i = 0; i <= SHADES; i++) {
        const double s = (double)i / SHADES;
        const HsRgba veil = hs_colour_from_hex(HS_SHADOW, 1 - HS_LIGHT_ALONG(s * s));
        cairo_pattern_add_color_stop_rgba(gradient, s, veil.red, veil.green, veil.blue, veil.alpha);
    }
    cairo_set_source(canvas->cr, gradient);
    cairo_paint(canvas->cr);
    cairo_pattern_destroy(gradient);
}

/* The light of a relief and the tone of dense edges, as veils of shadow, each of which darkens by
 * the same factor. */
static void draw_veils(Canvas *canvas)
{
    float *dark = canvas->raster->light;
    bool any = false;
    for (int i = 0; i < canvas->raster->width * canvas->raster->height; i++) {
        if (canvas->raster->depth[i] > -INFINITY) {
            any |= dark[i] < 0.99F;
            dark[i] = -dark[i];
        }
    }
    if (!any)
        return;
    extend(canvas->raster, dark);
    const double room = room_of(canvas) / points_per_level(canvas, dark, -1, -0.5);
    const int n = (int)CLAMP(room, FEWEST_SHADES, SHADES);
    const double factor = pow(0.5, 1.0 / n);
    for (int i = 0; i < n; i++)
        fill_region(canvas, dark, -pow(factor, i + 0.5), hs_colour_from_hex(HS_SHADOW, 1 - factor));
}

static void draw_marks(Canvas canvas)
{
    g_autofree float *mask = mask_of(canvas.raster, HS_RASTER_MARKED);
    canvas.tolerance = 1;
    fill_region(&canvas, mask, 0.5, canvas.request->palette->mark_fill);
}

static void draw_isolines(const Canvas *canvas, double line)
{
    const HsPalette *palette = canvas->request->palette;
    const HsScale *scale = &canvas->request->picture->scale;
    for (int i = 0; i < scale->n_levels && !palette->plain; i++) {
        const HsPen pen = hs_pen_for_contour(scale, i, line);
        const double glint = pen.glint * hs_palette_darkness(palette, (float)scale->levels[i]);
        if (glint > 0) {
            cairo_save(canvas->cr);
            cairo_translate(canvas->cr, HS_GLINT_SLANT * pen.width, pen.width);
            add_region(canvas, canvas->raster->position, scale->levels[i]);
            cairo_set_source_rgba(canvas->cr, 1, 1, 1, HS_GLINT_OPACITY * glint);
            cairo_set_line_width(canvas->cr, pen.width);
            cairo_stroke(canvas->cr);
            cairo_restore(canvas->cr);
        }
        add_region(canvas, canvas->raster->position, scale->levels[i]);
        hs_rgba_set_source(canvas->cr, pen.colour);
        cairo_set_line_width(canvas->cr, pen.width);
        cairo_stroke(canvas->cr);
    }
}

void hs_vector_draw(HsDisplayList *list, const HsDrawRequest *request, cairo_t *cr)
{
    const HsPicture *picture = request->picture;
    const HsBox box = list->projection.box;
    const double line = picture->line_width * request->pixel_ratio;
    const int border = BORDER + (int)line;
    g_autofree HsRaster *raster = hs_raster_new((int)(box.right - box.left) + 2 * border,
                                                (int)(box.bottom - box.top) + 2 * border);
    raster->left = (int)box.left - border;
    raster->top = (int)box.top - border;
    hs_raster_fill(raster, list);
    extend(raster, raster->position);

    const bool relief = hs_relief_height(picture) > 0;
    Canvas canvas = {cr, list, request, raster, relief ? 0.8F : 0.4F};
    cairo_save(cr);
    cairo_set_fill_rule(cr, CAIRO_FILL_RULE_EVEN_ODD);
    cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
    cairo_rectangle(cr, box.left, box.top, box.right - box.left, box.bottom - box.top);
    cairo_clip(cr);

    cairo_save(cr);
    fill_field(&canvas, list);
    draw_veils(&canvas);
    if (!relief && !list->lifted && hs_ball_is_shaded(picture))
        draw_ball_light(&canvas);
    if (list->marked->len > 0)
        draw_marks(canvas);
    if (!picture->scene->constants)
        draw_isolines(&canvas, line);
    cairo_restore(cr);

    if (!list->lifted && !is_open(&canvas)) {
        add_outline(canvas);
        hs_rgba_set_source(cr, request->palette->outline);
        cairo_set_line_width(cr, HS_OUTLINE_WIDTH * line);
        cairo_stroke(cr);
    }
    const double thinnest = request->palette->plain ? THINNEST : THINNEST_OVER_FIELD;
    hs_vector_strokes(list, raster, thinnest * line, cr);
    cairo_restore(cr);
}
