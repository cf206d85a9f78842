#include "render/globe/pen.h"

static void add_glint(HsTessellator *tess, HsStroke stroke, double strength)
{
    const float dx = stroke.x[1] - stroke.x[0], dy = stroke.y[1] - stroke.y[0];
    /* In few strengths, since each makes a path of its own in a vector file. */
    stroke.ink = hs_rgba8((HsRgba){1, 1, 1, HS_GLINT_OPACITY * round(12 * strength) / 12});
    if (stroke.ink.alpha == 0 || (dx == 0 && dy == 0))
        return;
    const float shift =
        copysignf(MAX(stroke.width, 1) / sqrtf(dx * dx + dy * dy), dx - (float)HS_GLINT_SLANT * dy);
    for (int i = 0; i < 2; i++) {
        stroke.x[i] -= shift * dy;
        stroke.y[i] += shift * dx;
        stroke.depth[i] += (float)(MAX(stroke.width, 1) / HS_STEEPEST / tess->projection->scale);
    }
    stroke.round = false;
    stroke.pass = 0;
    g_array_append_val(tess->list->glints, stroke);
}

void hs_pen_stroke(HsTessellator *tess, const HsPen *pen, const HsNode *a, const HsNode *b,
                   float position)
{
    const HsStroke stroke = {
        .x = {(float)a->x, (float)b->x},
        .y = {(float)a->y, (float)b->y},
        .depth = {a->depth, b->depth},
        .width = (float)pen->width,
        .ink = hs_rgba8(pen->colour),
        .round = pen->round,
        .pass = tess->pass,
    };
    g_array_append_val(tess->list->strokes, stroke);
    if (pen->glint > 0)
        add_glint(tess, stroke, pen->glint * hs_palette_darkness(tess->palette, position));
}

static void draw_straight(HsTessellator *tess, const HsPen *pen, HsTriangleId triangle,
                          const HsNode ends[2])
{
    if (tess->shape.body &&
        hs_tess_faces_away(tess, triangle, hs_vec3_midpoint(ends[0].point, ends[1].point)))
        return;
    float position = 0;
    if (pen->glint > 0 && !tess->palette->plain)
        position = hs_tess_position(tess, triangle, hs_vec3_midpoint(ends[0].point, ends[1].point));
    if (!pen->dashed) {
        hs_pen_stroke(tess, pen, &ends[0], &ends[1], position);
        return;
    }

    const double length = hypot(ends[1].x - ends[0].x, ends[1].y - ends[0].y);
    const int n = (int)CLAMP(round(length / (HS_DASH_PERIOD * tess->line)), 1, 64);
    for (int i = 0; i < n; i++) {
        const HsNode from = hs_node_between(&ends[0], &ends[1], (i + 0.2F) / n);
        const HsNode to = hs_node_between(&ends[0], &ends[1], (i + 0.8F) / n);
        hs_pen_stroke(tess, pen, &from, &to, position);
    }
}

static bool is_on_surface(const HsTessellator *tess, const HsNode *node)
{
    return hs_mesh_on_surface(tess->scene->mesh, hs_scene_locate(tess->scene, node->point));
}

/* For a line that is drawn over the whole sphere, and has to end at the rim. */
static void draw_on_screen(HsTessellator *tess, const HsPen *pen, const HsNode ends[2])
{
    const bool on = is_on_surface(tess, &ends[0]);
    if (on != is_on_surface(tess, &ends[1]) &&
        hs_vec3_distance(ends[0].point, ends[1].point) * tess->projection->scale > 1) {
        const HsNode middle =
            hs_tess_node(tess, HS_ANY_TRIANGLE, hs_vec3_midpoint(ends[0].point, ends[1].point));
        draw_on_screen(tess, pen, (HsNode[]){ends[0], middle});
        draw_on_screen(tess, pen, (HsNode[]){middle, ends[1]});
    } else if (on) {
        draw_straight(tess, pen, HS_ANY_TRIANGLE, ends);
    }
}

static void follow(HsTessellator *tess, const HsPen *pen, HsTriangleId triangle,
                   const HsNode ends[2])
{
    HsNode middle;
    if (hs_tess_culls(tess, 2, ends))
        return;
    if (hs_tess_bends(tess, triangle, &ends[0], &ends[1], &middle)) {
        follow(tess, pen, triangle, (HsNode[]){ends[0], middle});
        follow(tess, pen, triangle, (HsNode[]){middle, ends[1]});
    } else if (triangle == HS_ANY_TRIANGLE && tess->scene->mesh->screen) {
        draw_on_screen(tess, pen, ends);
    } else {
        draw_straight(tess, pen, triangle, ends);
    }
}

void hs_pen_arc(HsTessellator *tess, const HsPen *pen, HsTriangleId triangle, HsVec3 a, HsVec3 b)
{
    HS_FOR_EACH_HALF(tess)
    {
        HsVec3 ends[4];
        if (hs_tess_clip(tess, 2, (HsVec3[]){a, b}, ends) == 0)
            continue;
        follow(tess, pen, triangle,
               (HsNode[]){hs_tess_node(tess, triangle, ends[0]),
                          hs_tess_node(tess, triangle, ends[1])});

        /* An arc along the central meridian lies in both halves. */
        const HsVec3 right = tess->projection->right;
        if (hs_vec3_dot(a, right) == 0 && hs_vec3_dot(b, right) == 0)
            break;
    }
}

void hs_pen_dot(HsTessellator *tess, const HsPen *pen, HsTriangleId triangle, HsVec3 point)
{
    if (!tess->projection->map && hs_vec3_dot(point, tess->projection->out) < tess->horizon)
        return;
    if (hs_tess_faces_away(tess, triangle, point))
        return;
    tess->half = hs_projection_half(tess->projection, point);
    const HsNode node = hs_tess_node(tess, triangle, point);
    const HsPen round = {pen->colour, pen->width, .round = true};
    if (!hs_tess_culls(tess, 1, &node))
        hs_pen_stroke(tess, &round, &node, &node, 0);
}

HsPen hs_pen_for_contour(const HsScale *scale, int level, double line)
{
    /* Opaque, so that the pieces join unseen and the step between two bands is smoothed. */
    const HsRgba mean = hs_colour_mix(hs_scale_colour(scale, scale->levels[level] - 1e-6),
                                      hs_scale_colour(scale, scale->levels[level]), 0.5);
    const bool bands = scale->contours == HS_CONTOURS_BANDS;
    return (HsPen){
        hs_colour_mix(mean, (HsRgba){0, 0, 0, 1}, bands ? HS_BAND_LINE_SHADE : HS_ISOLINE_SHADE),
        line, .round = true, .glint = !bands};
}
