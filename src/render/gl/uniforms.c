#include "render/gl/uniforms.h"

#include <cglm/cam.h>
#include <string.h>

#include "render/globe/geography.h"

/* In radii: nothing is further before or behind the centre. */
#define DEPTH_REACH 1.5F

/* A relief is cut more finely for as long as it keeps within this many facets. */
#define RELIEF_FACETS 400000
#define MOST_FINER 3

#define HOVER_PIECES 48

static void set_colour(vec4 to, HsRgba colour)
{
    const vec4 own = {(float)colour.red, (float)colour.green, (float)colour.blue,
                      (float)colour.alpha};
    memcpy(to, own, sizeof own);
}

static void set_vector(float to[3], HsVec3 v)
{
    memcpy(to, (float[]){(float)v.x, (float)v.y, (float)v.z}, 3 * sizeof(float));
}

static bool has_walls(const HsTables *tables, const HsPicture *picture)
{
    return hs_relief_height(picture) > 0 && tables->basis == HS_BASIS_CONSTANT &&
           picture->view.camera.projection != HS_PROJECTION_MAP;
}

static int finer_for(const HsTables *tables, const HsPicture *picture)
{
    const bool straight =
        tables->degree <= 1 && (tables->degree == 0 || picture->scale.kind != HS_SCALE_LOG);
    if (hs_relief_height(picture) == 0 || straight)
        return 0;
    int64_t facets = 0;
    for (int level = 0; level < HS_N_LEVELS; level++)
        facets += (int64_t)(tables->level_starts[level + 1] - tables->level_starts[level])
                  << 2 * level;
    int finer = 0;
    while (finer < MOST_FINER && facets << 2 * (finer + 1) <= RELIEF_FACETS)
        finer++;
    return finer;
}

static float within_range(double x)
{
    return (float)CLAMP(x, -1e30, 1e30);
}

/* What single precision could not hold is divided out here. */
static void set_scale(HsLookBlock *look, const HsTables *tables, const HsScale *scale)
{
    const HsScene *scene = tables->scene;
    look->logarithm = scale->kind == HS_SCALE_LOG;
    look->asinh = scale->kind == HS_SCALE_SYMLOG;
    const bool linear = !look->logarithm && !look->asinh;
    const double unit = linear ? scale->span : look->asinh ? scale->threshold : scale->high;
    look->gain = scene->vanishes ? 0 : within_range(tables->unit / unit);
    look->bias =
        within_range(((scene->vanishes ? 0 : scene->offset) - (linear ? scale->start : 0)) / unit);
    look->start = linear ? 0 : (float)(scale->start - (look->logarithm ? log(unit) : 0));
    look->span = linear ? 1 : (float)scale->span;
    look->bands = scale->contours == HS_CONTOURS_BANDS;
    look->n_levels = look->plain || scene->constants ? 0 : scale->n_levels;
    for (int i = 0; i < look->n_levels; i++)
        look->levels[i] = (float)scale->levels[i];
}

void hs_look_block_init(HsLookBlock *look, const HsTables *tables, const HsPicture *picture,
                        const HsPalette *palette)
{
    const HsView *view = &picture->view;
    const HsStep *step = tables->scene->step;
    const HsBody *body = tables->scene->mesh->body;
    *look = (HsLookBlock){
        .relief = (float)(hs_relief_height(picture) * fmax(view->camera.zoom, 1)),
        .least_radius = body ? (float)(body->smallest / body->largest) : 1,
        .coast_width = (float)palette->coast_width,
        .basis = tables->basis,
        .degree = tables->degree,
        .spline_degree = hs_step_space(step)->degree,
        .body_side = tables->body_side,
        .finer = finer_for(tables, picture),
        .plain = palette->plain,
        .screen = tables->scene->mesh->screen != NULL,
        .faces = body && body->faces,
        .shaded = hs_ball_is_shaded(picture),
        .edges = view->edges,
        .graticule = view->graticule,
        .coastlines = hs_picture_shows_coastlines(picture),
        .domain_points = view->domain_points,
    };
    set_scale(look, tables, &picture->scale);
    set_colour(look->line, palette->line);
    set_colour(look->coast, palette->coast);
    set_colour(look->outline, palette->outline);
    set_colour(look->rim, palette->rim);
    set_colour(look->mark_fill, palette->mark_fill);
    set_colour(look->mark_line, palette->mark_line);
    set_colour(look->hover_fill, palette->hover_fill);
    set_colour(look->marked_cut, palette->marked_cut);
    set_colour(look->closure_cut, palette->closure_cut);
    set_colour(look->shadow, hs_colour_from_hex(HS_SHADOW, 1));
    if (hs_step_settings(step)->problem.kind == HS_PROBLEM_FLOW)
        set_vector(look->stream, hs_vec3_normalize(hs_step_settings(step)->problem.flow));
}

void hs_frame_block_init(HsFrameBlock *frame, const HsPicture *picture,
                         const HsProjection *projection, int width, int height, double pixel_ratio)
{
    const HsBox box = projection->box;
    const double x = (box.left + box.right) / 2, y = (box.top + box.bottom) / 2;
    const double scale = projection->scale, pan = (projection->y - y) / (G_SQRT2 * scale);
    *frame = (HsFrameBlock){
        .reach = {(float)(x - box.left), (float)(y - box.top)},
        .scale = (float)scale,
        .line = (float)(picture->line_width * pixel_ratio),
        .zoom = (float)picture->view.camera.zoom,
        .growth = (float)picture->growth,
        .morph = (float)picture->morph,
        .pan = (float)pan,
        .pan_excess = (float)(pan * pan - 1),
        .hover = (float)picture->hover,
        .map = projection->map,
        .marks = picture->view.marks && picture->marks,
        .cuts = picture->view.cuts,
    };
    HsVec3 focus;
    hs_unproject(projection, x, y, &focus);
    const HsSplit split = hs_split(focus);
    for (int i = 0; i < 3; i++) {
        frame->focus_high[i] = (float)split.steps[i];
        frame->focus_low[i] = split.rests[i];
    }

    vec3 forward, up;
    set_vector(forward, hs_vec3_scale(projection->out, -1));
    set_vector(up, projection->up);
    glm_look((vec3){0, 0, 0}, forward, up, frame->turn);
    glm_ortho((float)(-x / scale), (float)((width - x) / scale), (float)((y - height) / scale),
              (float)(y / scale), -DEPTH_REACH, DEPTH_REACH, frame->lens);
}

typedef struct {
    HsDraw *draws;
    int n;
    bool map; /* which is drawn half by half */
} DrawList;

static void add(DrawList *list, HsDraw draw)
{
    const bool halves = list->map && draw.program != HS_PROGRAM_OVERLAY;
    for (draw.batch[3] = halves ? -1 : 1; draw.batch[3] <= 1 && draw.n_corners > 0;
         draw.batch[3] += 2)
        list->draws[list->n++] = draw;
}

static void add_surface(DrawList *list, const HsTables *tables, const HsPicture *picture, int pass,
                        HsCulling culling)
{
    const int finer = finer_for(tables, picture);
    for (int level = 0; level < HS_N_LEVELS; level++) {
        const int32_t first = tables->level_starts[level], n = 1 << (level + finer);
        const int32_t facets = n * n + (has_walls(tables, picture) ? 6 * n : 0);
        add(list, (HsDraw){HS_PROGRAM_SURFACE,
                           culling,
                           3 * facets * (tables->level_starts[level + 1] - first),
                           {first, n, pass}});
    }
}

static void add_strokes(DrawList *list, int pass, int32_t first, int32_t count)
{
    add(list, (HsDraw){HS_PROGRAM_STROKE, HS_CULL_NONE, 6 * count, {first, HOVER_PIECES, pass}});
}

static void add_overlay(DrawList *list, int pass)
{
    add(list, (HsDraw){HS_PROGRAM_OVERLAY, HS_CULL_NONE, 3, {0, 0, pass}});
}

int hs_draws_list(const HsTables *tables, const HsPicture *picture, HsDraw draws[HS_MAX_DRAWS])
{
    const HsView *view = &picture->view;
    const HsMesh *mesh = tables->scene->mesh;
    DrawList list = {draws, 0, view->camera.projection == HS_PROJECTION_MAP};
    const bool lifted = hs_picture_is_lifted(picture);
    if (mesh->screen)
        add_overlay(&list, HS_PASS_OUTLINE);
    add_surface(&list, tables, picture, HS_PASS_SURFACE,
                mesh->screen && !list.map ? HS_CULL_NONE : HS_CULL_BACK);
    if (lifted)
        add_surface(&list, tables, picture, HS_PASS_SILHOUETTE, HS_CULL_FRONT);
    else if (!mesh->screen)
        add_overlay(&list, HS_PASS_OUTLINE);

    if (picture->hover >= 0 && picture->hover < mesh->n_triangles)
        add_strokes(&list, HS_PASS_HOVER, 0, 6 * HOVER_PIECES);
    add_strokes(&list, HS_PASS_LISTED, 0, tables->n_rim_strokes);
    if (view->marks && picture->marks)
        add_strokes(&list, HS_PASS_MARK_DOTS, 0, mesh->n_triangles);
    if (view->arrow && hs_step_settings(tables->scene->step)->problem.kind == HS_PROBLEM_FLOW)
        add_overlay(&list, HS_PASS_ARROW);
    const int32_t hidden = view->sources ? 0 : tables->n_sources;
    add_strokes(&list, HS_PASS_LISTED, tables->n_rim_strokes + hidden,
                tables->n_sources - hidden + tables->n_goals);
    return list.n;
}
