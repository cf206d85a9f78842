#include "render/globe/figure.h"

#include "mesh/triangle.h"
#include "render/common/projection.h"
#include "render/globe/degrees.h"
#include "render/globe/palette.h"
#include "render/globe/shape.h"
#include "render/scene/scene-private.h"

/* In ems. */
#define MARGIN 0.25
#define TITLE 1.7
#define CAPTION 1.4
#define BAR_GAP 0.5
#define LINE_WIDTH 0.048

/* An inset's side, over that of the picture beside it, and the gap between the two. */
#define INSET_SIDE 0.72
#define INSET_GAP 0.03

/* How many of the smallest triangle's radii an inset is wide, and its least magnification. */
#define INSET_TRIANGLES 70
#define INSET_LEAST 4

static const HsRgba ink = {0.08, 0.09, 0.11, 1};

typedef struct {
    HsBox picture, inset; /* an inset's box has room for one below the other for both poles */
    HsColourBar bar;
    double bar_x, bar_y, bar_length;
    double height; /* of all that is drawn */
} Layout;

static HsProjectionKind projection_of(const HsFigure *figure)
{
    return figure->picture.view.camera.projection;
}

/* Under both poles each has its inset. Otherwise one stands to the right. */
double hs_figure_aspect(const HsFigure *figure)
{
    const double inset = figure->inset ? INSET_SIDE + INSET_GAP : 0;
    switch (projection_of(figure)) {
    case HS_PROJECTION_POLES:
        return 2.04 / (1 + inset);
    case HS_PROJECTION_MAP:
        return 2 + inset;
    default:
        return 1 + inset;
    }
}

HsColourBar hs_figure_colour_bar(const HsFigure *figure)
{
    HsColourBar bar = {
        .scale = figure->picture.scale,
        .label = figure->bar_label ? figure->bar_label : hs_scene_label(figure->picture.scene),
        .verbatim = figure->bar_label,
        .family = figure->family,
        .vertical = projection_of(figure) == HS_PROJECTION_GLOBE && !figure->inset,
        .font_size = figure->font_size,
        .ink = ink,
    };
    bar.scale.empty |= !figure->colour_bar || figure->picture.theme == HS_THEME_PRINT;
    return bar;
}

static double bar_length_for(const HsColourBar *bar, double side)
{
    return fmin(fmax(side * (bar->vertical ? 0.85 : 0.6), 16 * bar->font_size), 0.96 * side);
}

/* The largest arrangement that fits, in the middle of the page. `height` may be infinite. */
static Layout lay_out(const HsFigure *figure, double width, double height)
{
    const double em = figure->font_size, aspect = hs_figure_aspect(figure);
    const bool poles = projection_of(figure) == HS_PROJECTION_POLES;
    Layout layout = {.bar = hs_figure_colour_bar(figure)};
    const bool vertical = layout.bar.vertical;
    const double above =
        em * (MARGIN + (figure->title && *figure->title ? TITLE : 0) + (poles ? CAPTION : 0));

    /* The bar's labels depend on its length, and that on the room that they leave. */
    double across = width, down = fmin(width / aspect, height), bar = 0, below = 0;
    for (int round = 0; round < 3; round++) {
        layout.bar_length = bar_length_for(&layout.bar, vertical ? down : across);
        if (!layout.bar.scale.empty)
            bar = fmax(bar, BAR_GAP * em + hs_colour_bar_breadth(&layout.bar, layout.bar_length));
        below = MARGIN * em + (vertical ? 0 : bar);
        down =
            fmin((width - 2 * MARGIN * em - (vertical ? bar : 0)) / aspect, height - above - below);
        down = fmax(down, fmin(width / aspect, height) / 4);
        across = aspect * down;
    }

    layout.height = above + down + below;
    const double left = (width - across - (vertical ? bar : 0)) / 2;
    const double top = above + (isfinite(height) ? (height - layout.height) / 2 : 0);
    layout.picture = layout.inset = (HsBox){left, top, left + across, top + down};
    layout.bar_x = left + (vertical ? across + BAR_GAP * em : (across - layout.bar_length) / 2);
    layout.bar_y = top + (vertical ? (down - layout.bar_length) / 2 : down + BAR_GAP * em);
    if (figure->inset && poles) {
        const double side = down / (1 + INSET_SIDE + INSET_GAP);
        layout.picture.bottom = top + side;
        layout.inset.top = top + down - INSET_SIDE * side;
    } else if (figure->inset) {
        layout.picture.right -= (INSET_SIDE + INSET_GAP) * down;
        layout.inset = (HsBox){left + across - INSET_SIDE * down, top + (1 - INSET_SIDE) * down / 2,
                               left + across, top + (1 + INSET_SIDE) * down / 2};
    }
    return layout;
}

double hs_figure_height(const HsFigure *figure, double width)
{
    return lay_out(figure, width, INFINITY).height;
}

static void stroke_box(cairo_t *cr, HsBox box)
{
    cairo_rectangle(cr, box.left, box.top, box.right - box.left, box.bottom - box.top);
    cairo_stroke(cr);
}

static HsBox moved(HsBox box, HsBox origin)
{
    return (HsBox){box.left + origin.left, box.top + origin.top, box.right + origin.left,
                   box.bottom + origin.top};
}

/* With a frame where the box cuts the sphere off. */
static void draw_picture(const HsPicture *picture, cairo_t *cr, HsBox box,
                         const HsProgress *progress)
{
    const double width = box.right - box.left, height = box.bottom - box.top;
    cairo_save(cr);
    cairo_translate(cr, box.left, box.top);
    hs_picture_draw(picture, cr, width, height, progress);
    cairo_restore(cr);

    HsProjection projections[2];
    const int n = hs_projections(&picture->view.camera, width, height, projections);
    for (int i = 0; i < n; i++) {
        if (!hs_projection_shows_all(&projections[i]))
            stroke_box(cr, moved(projections[i].box, box));
    }
}

/* The middle of the smallest triangles in sight, and their radius. On an even mesh, and with none
 * in sight, the middle of the picture. */
static HsVec3 find_finest(const HsScene *scene, const HsProjection *projection, double *radius)
{
    const HsMesh *mesh = scene->mesh;
    HsVec3 corners[3], centre, middle, finest, sum = {0};
    hs_unproject(projection, (projection->box.left + projection->box.right) / 2,
                 (projection->box.top + projection->box.bottom) / 2, &middle);
    hs_mesh_corners(mesh, hs_scene_locate(scene, middle), corners);
    const double middle_radius = *radius = hs_triangle_cap(corners, &finest);
    for (HsTriangleId t = 0; t < mesh->n_triangles; t++) {
        hs_mesh_corners(mesh, t, corners);
        const double own = hs_triangle_cap(corners, &centre);
        if (own < *radius &&
            hs_projection_to_screen(projection, centre, &(double){0}, &(double){0})) {
            *radius = own;
            finest = centre;
        }
    }
    if (middle_radius < 2 * *radius)
        return middle;

    for (HsTriangleId t = 0; t < mesh->n_triangles; t++) {
        hs_mesh_corners(mesh, t, corners);
        if (hs_triangle_cap(corners, &centre) < 1.9 * *radius &&
            hs_vec3_distance(centre, finest) < fmin(0.3, 2 * INSET_TRIANGLES * *radius))
            sum = hs_vec3_add(sum, centre);
    }
    return hs_vec3_normalize(sum);
}

/* Outlines on the picture what an inset shows. Returns in `ends` the two corners of the outline
 * that face the inset, which lies below or else to the right. */
static void outline_source(cairo_t *cr, const HsPicture *picture, const HsProjection *projection,
                           HsBox origin, const HsPicture *close, const HsProjection *inset,
                           bool below, double ends[2][2])
{
    const int n = 24;
    const HsBox box = inset->box;
    const double path[5][2] = {{box.left, box.top},
                               {box.right, box.top},
                               {box.right, box.bottom},
                               {box.left, box.bottom},
                               {box.left, box.top}};
    double last_x = NAN, furthest[2] = {-INFINITY, -INFINITY};
    for (int i = 0; i <= 4 * n; i++) {
        const int side = MIN(i / n, 3);
        const double *from = path[side], *to = path[side + 1], t = (double)i / n - side;
        HsVec3 point;
        double x, y;
        const double at[2] = {from[0] + t * (to[0] - from[0]), from[1] + t * (to[1] - from[1])};
        hs_unproject(inset, at[0], at[1], &point);
        HsPick pick;
        bool seen = hs_projection_to_screen(projection, point, &x, &y);
        if (hs_shape_of(close).body &&
            hs_picture_pick(close, box.right, box.bottom, at[0], at[1], &pick))
            seen = hs_picture_project(picture, origin.right - origin.left,
                                      origin.bottom - origin.top, pick.point, &x, &y);
        if (!seen || fabs(x - last_x) > projection->scale / 4)
            cairo_new_sub_path(cr);
        if (seen)
            cairo_line_to(cr, origin.left + x, origin.top + y);
        last_x = x;

        const double reach[2] = {below ? y - x : x - y, x + y};
        for (int end = 0; end < 2; end++) {
            if (reach[end] > furthest[end]) {
                furthest[end] = reach[end];
                ends[end][0] = origin.left + x;
                ends[end][1] = origin.top + y;
            }
        }
    }
}

/* A dark line on a white one, to be seen over any colour. */
static void stroke_cased(cairo_t *cr)
{
    const double width = cairo_get_line_width(cr);
    cairo_save(cr);
    cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
    cairo_set_line_width(cr, 2.6 * width);
    cairo_set_source_rgba(cr, 1, 1, 1, 0.85);
    cairo_stroke_preserve(cr);
    cairo_restore(cr);
    cairo_stroke(cr);
}

/* On a white plate in the lower right corner of the inset. */
static void draw_magnification(cairo_t *cr, HsBox box, const HsFigure *figure, double magnification)
{
    const double em = figure->font_size;
    const HsTextStyle text = {
        .size = 0.9 * em, .colour = ink, .family = figure->family, .anchor_x = 1, .anchor_y = 1};
    g_autofree char *label = g_strdup_printf("%.0f×", magnification);
    const double pad = 0.3 * em, width = hs_text_width(&text, label) + 2 * pad;
    if (width > (box.right - box.left) * 0.8)
        return;
    cairo_save(cr);
    cairo_rectangle(cr, box.right, box.bottom, -width, -(0.66 * em + 2 * pad));
    cairo_set_source_rgb(cr, 1, 1, 1);
    cairo_fill_preserve(cr);
    cairo_restore(cr);
    cairo_stroke(cr);
    hs_text_draw(cr, &text, box.right - pad, box.bottom - pad, label);
}

static void draw_inset(const HsPicture *picture, cairo_t *cr, const HsProjection *projection,
                       HsBox origin, HsBox box, const HsFigure *figure, const HsProgress *progress)
{
    double radius;
    const HsVec3 centre = find_finest(picture->scene, projection, &radius);
    const double side = box.right - box.left;

    /* Turned as the picture is, and at a pole as well. */
    HsPicture close = *picture;
    close.view.arrow = false;
    HsCamera *camera = &close.view.camera;
    *camera = (HsCamera){HS_PROJECTION_GLOBE, hs_vec3_lon(centre), hs_vec3_lat(centre), 0, 1};
    HsProjection inset = hs_projection_at(camera, side, side, 0, 0);
    if (!projection->map)
        camera->roll = atan2(hs_vec3_dot(projection->right, inset.up),
                             hs_vec3_dot(projection->right, inset.right)) *
                       180 / G_PI;
    radius *= hs_picture_radius_at(&close, side, side, side / 2, side / 2);
    const double scale =
        projection->scale *
        fmax(round(side / (INSET_TRIANGLES * radius) / projection->scale), INSET_LEAST);
    camera->zoom = fmin(scale / inset.scale, HS_MAX_ZOOM);
    inset = hs_projection_at(camera, side, side, 0, 0);
    draw_picture(&close, cr, box, progress);

    double ends[2][2] = {0};
    const bool below = box.top > origin.bottom;
    outline_source(cr, picture, projection, origin, &close, &inset, below, ends);
    cairo_move_to(cr, ends[0][0], ends[0][1]);
    cairo_line_to(cr, box.left, box.top);
    cairo_move_to(cr, ends[1][0], ends[1][1]);
    cairo_line_to(cr, below ? box.right : box.left, below ? box.top : box.bottom);
    stroke_cased(cr);
    draw_magnification(cr, box, figure, inset.scale / projection->scale);
}

bool hs_figure_draw(const HsFigure *figure, cairo_t *cr, double width, double height,
                    const HsProgress *progress)
{
    const double em = figure->font_size;
    const Layout layout = lay_out(figure, width, height);
    const HsBox box = layout.picture;
    HsPicture picture = figure->picture;
    picture.line_width = fmin(LINE_WIDTH * em, (box.bottom - box.top) / 100);
    picture.hover = -1;
    picture.thorough = true;

    cairo_save(cr);
    hs_rgba_set_source(cr, ink);
    cairo_set_line_width(cr, 1.3 * picture.line_width);
    draw_picture(&picture, cr, box, progress);
    cairo_save(cr);
    cairo_translate(cr, box.left, box.top);
    hs_degrees_draw(&picture, cr, box.right - box.left, box.bottom - box.top, em, figure->family);
    cairo_restore(cr);

    HsProjection projections[2];
    const int n = hs_projections(&picture.view.camera, box.right - box.left, box.bottom - box.top,
                                 projections);
    HsTextStyle text = {.size = em,
                        .colour = ink,
                        .family = figure->family,
                        .anchor_x = 0.5,
                        .anchor_y = 1,
                        .max_width = width};
    for (int i = 0; i < n; i++) {
        HsBox inset = layout.inset;
        if (n == 2) {
            const double middle = box.left + projections[i].x,
                         half = (inset.bottom - inset.top) / 2;
            inset.left = middle - half;
            inset.right = middle + half;
            hs_text_draw(cr, &text, middle, box.top - 0.35 * em, i == 0 ? "North" : "South");
        }
        if (figure->inset)
            draw_inset(&picture, cr, &projections[i], box, inset, figure, progress);
    }

    if (figure->title) {
        text.size *= CLAMP(0.98 * width / hs_text_width(&text, figure->title), 0.8, 1);
        /* Over the sphere, as far as the page allows. */
        const double half = fmin(hs_text_width(&text, figure->title), width) / 2;
        const double middle = fmax(half, (box.left + layout.inset.right) / 2);
        hs_text_draw(cr, &text, middle, box.top - em * (0.7 + (n == 2 ? CAPTION : 0)),
                     figure->title);
    }
    hs_colour_bar_draw(&layout.bar, cr, layout.bar_x, layout.bar_y, layout.bar_length);
    cairo_restore(cr);
    return hs_progress_check(progress, NULL);
}
