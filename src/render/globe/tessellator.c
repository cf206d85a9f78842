#include "render/globe/tessellator.h"

static const HsDetail thorough_detail = {0.2, 1.5, 3.5, 3.5, 0.003F, 0.15F, 150000};
static const HsDetail usual_detail = {0.2, 8, 7, 5, 0.004F, 1, 30000};
static const HsDetail draft_detail = {0.4, 24, 13, 6.5, 0.012F, 1, 16000};

/* The longest facet, in pixels. */
#define LONGEST 64
#define LONGEST_IN_RELIEF 20

/* In pixels: the shortest edge that is drawn as a line, where the triangles in sight are few. */
#define FINEST_EDGE 2.0
#define EDGE_CLASSES 16

/* Hammer's projection stretches no length by more. */
#define MAP_STRETCH 2.5

#define RELIEF_HEIGHT 0.36
#define RELIEF_LEVEL 0.78 /* the part of the height that stays at radius 1 */

double hs_relief_height(const HsPicture *picture)
{
    const bool flat = !picture->view.relief || picture->scale.empty ||
                      picture->theme == HS_THEME_PRINT || picture->scene->field == HS_FIELD_MESH;
    return flat ? 0 : RELIEF_HEIGHT / fmax(picture->view.camera.zoom, 1);
}

double hs_relief_radius(const HsScale *scale, double height, double position)
{
    double level = CLAMP(position, 0, 1);
    if (scale->kind == HS_SCALE_SYMLOG) {
        const double grown = exp(scale->start + level * scale->span);
        const double value = scale->threshold * (grown - 1 / grown) / 2;
        level = (value - scale->low) / (scale->high - scale->low);
    }
    return 1 + height * (level - RELIEF_LEVEL);
}

/* Counts the triangles in sight by the length of their edges, and lowers the detail's shortest edge
 * toward FINEST_EDGE for as long as they are not too many. It moves smoothly with the camera. */
static void take_census(HsTracer *tracer)
{
    const HsBox *box = &tracer->lens->box;
    const double pixels = (box->right - box->left) * (box->bottom - box->top);
    const double most =
        tracer->detail.most_triangles * (tracer->picture->thorough ? fmax(1, pixels / 1e6) : 1);
    const double step = (tracer->detail.shortest_edge - FINEST_EDGE) / EDGE_CLASSES;
    double counts[EDGE_CLASSES + 1] = {0}, all = 0;
    for (int32_t i = 0; i < tracer->scene->n_blocks; i++) {
        const HsBlock *block = &tracer->scene->blocks[i];
        if (!hs_tracer_sees(tracer, block))
            continue;
        const double rank = (block->longest * tracer->lens->scale - FINEST_EDGE) / step;
        all += HS_BLOCK_SIZE;
        if (rank >= 0)
            counts[(int)MIN(rank, EDGE_CLASSES)] += HS_BLOCK_SIZE;
    }
    tracer->crowded = all > most;

    /* A picture at rest has time for more lines. On a vector page each costs bytes, and those of a
     * mesh alone cannot be so fine. */
    double share = tracer->picture->draft ? 1 : 6;
    if (tracer->vector)
        share = tracer->palette->plain ? 0 : 0.1;
    double room = share * most - counts[EDGE_CLASSES];
    for (int i = EDGE_CLASSES - 1; i >= 0 && room > 0 && step > 0; room -= counts[i--])
        tracer->detail.shortest_edge -= step * (counts[i] > room ? room / counts[i] : 1);
}

void hs_tracer_init(HsTracer *tracer, HsSketch *sketch, const HsSketchRequest *request)
{
    const HsPicture *picture = request->picture;
    const double scale = sketch->lens.scale, relief = hs_relief_height(picture);
    const double longest = relief > 0 && picture->thorough ? LONGEST_IN_RELIEF : LONGEST;
    HsDetail detail = picture->thorough ? thorough_detail
                      : picture->draft  ? draft_detail
                                        : usual_detail;
    if (!picture->thorough) {
        /* A dense screen gets no more facets than a plain one. */
        detail.shortest_arc *= request->pixel_ratio;
        detail.shortest_side *= request->pixel_ratio;
        detail.shortest_edge *= request->pixel_ratio;
    }
    sketch->lifted = relief > 0 && !sketch->lens.map;

    /* A peak shows over the horizon of the lowest ground. */
    const double ratio =
        hs_relief_radius(&picture->scale, relief, 0) / hs_relief_radius(&picture->scale, relief, 1);
    *tracer = (HsTracer){
        .sketch = sketch,
        .lens = &sketch->lens,
        .picture = picture,
        .scene = picture->scene,
        .palette = request->palette,
        .progress = request->progress,
        .vector = request->vector,
        .detail = detail,
        .line = picture->line_width * request->pixel_ratio,
        .max_chord = fmin(fmin(0.1, sqrt(8 * detail.stray / scale)), longest / scale),
        .relief = relief,
        .horizon = sketch->lifted ? -sqrt(1 - ratio * ratio) : 0,
        .half = 1,
    };
    take_census(tracer);
}

float hs_tracer_position(const HsTracer *tracer, HsTriangleId triangle, HsVec3 point)
{
    if (triangle == HS_ANY_TRIANGLE)
        triangle = hs_scene_locate(tracer->scene, point);
    const double position =
        hs_scale_position(&tracer->picture->scale, hs_scene_value(tracer->scene, triangle, point));
    return position > -2 ? (float)MIN(position, 3) : -2;
}

HsNode hs_tracer_node(const HsTracer *tracer, HsTriangleId triangle, HsVec3 point)
{
    HsNode node = {.point = point};
    if (tracer->sketch->lifted) {
        node.position = hs_tracer_position(tracer, triangle, point);
        point = hs_vec3_scale(
            point, hs_relief_radius(&tracer->picture->scale, tracer->relief, node.position));
        node.depth = (float)hs_vec3_dot(point, tracer->lens->out);
    }
    hs_lens_project(tracer->lens, point, tracer->half, &node.x, &node.y);
    return node;
}

static double chord_squared(const HsNode *a, const HsNode *b)
{
    const HsVec3 chord = hs_vec3_sub(a->point, b->point);
    return hs_vec3_dot(chord, chord);
}

/* Whether an arc that is not long may still look bent. */
static bool may_bend(const HsTracer *tracer, const HsNode *a, const HsNode *b, double square)
{
    const double scale = tracer->lens->scale, shortest = tracer->detail.shortest_arc;
    if (tracer->sketch->lifted) {
        const double dx = a->x - b->x, dy = a->y - b->y;
        return square * scale * scale > 2 &&
               MAX(square * scale * scale, dx * dx + dy * dy) > shortest * shortest;
    }

    /* On the map, the curvature of an arc is under 2 / cos(latitude). */
    const double ring_squared = 1 - MAX(a->point.z * a->point.z, b->point.z * b->point.z);
    const double stray = square * scale / 4 / tracer->detail.stray;
    return tracer->lens->map && square * scale * scale > 2 && stray * stray > ring_squared - square;
}

bool hs_tracer_bends(const HsTracer *tracer, HsTriangleId triangle, const HsNode *a,
                     const HsNode *b, HsNode *middle)
{
    const double square = chord_squared(a, b), stray = tracer->detail.stray;
    const bool long_arc = square > tracer->max_chord * tracer->max_chord;
    if (!long_arc && !may_bend(tracer, a, b, square))
        return false;

    *middle = hs_tracer_node(tracer, triangle, hs_vec3_midpoint(a->point, b->point));
    const double dx = middle->x - (a->x + b->x) / 2, dy = middle->y - (a->y + b->y) / 2;
    return long_arc || dx * dx + dy * dy > 2 * stray * stray;
}

static bool outside(const HsTracer *tracer, HsBox bounds, double margin)
{
    const HsBox *box = &tracer->lens->box;
    margin += 8 * tracer->line;
    if (tracer->sketch->lifted)
        margin += tracer->relief * tracer->lens->scale;
    return bounds.right + margin < box->left || bounds.left - margin > box->right ||
           bounds.bottom + margin < box->top || bounds.top - margin > box->bottom;
}

bool hs_tracer_misses(const HsTracer *tracer, int n, const HsNode *nodes)
{
    HsBox bounds = {INFINITY, INFINITY, -INFINITY, -INFINITY};
    double square = 0, nearest = -1;
    for (int i = 0; i < n; i++) {
        bounds = (HsBox){MIN(bounds.left, nodes[i].x), MIN(bounds.top, nodes[i].y),
                         MAX(bounds.right, nodes[i].x), MAX(bounds.bottom, nodes[i].y)};
        const double side = chord_squared(&nodes[i], &nodes[i + 1 < n ? i + 1 : 0]);
        const double depth = hs_vec3_dot(nodes[i].point, tracer->lens->out);
        square = MAX(square, side);
        nearest = MAX(nearest, depth);
    }
    if (tracer->sketch->lifted && nearest + square < tracer->horizon)
        return true;

    /* The sphere bulges from the plane of the nodes by less than a third of the square. */
    const double bulge = tracer->lens->map ? MAP_STRETCH * sqrt(square) : square / 2;
    return outside(tracer, bounds, tracer->lens->scale * bulge);
}

bool hs_tracer_sees(const HsTracer *tracer, const HsBlock *block)
{
    const HsLens *lens = tracer->lens;
    const double depth = hs_vec3_dot(block->centre, lens->out);
    const double side = hs_vec3_dot(block->centre, lens->right);
    if (lens->map && fabs(side) <= block->radius && depth <= block->radius)
        return true; /* on the seam, and so at both ends of the map */
    if (!lens->map && depth + block->radius < tracer->horizon)
        return false;

    double x, y;
    hs_lens_project(lens, block->centre, hs_lens_half(lens, block->centre), &x, &y);
    const double stretch = lens->map ? MAP_STRETCH * G_PI_2 : 1;
    return !outside(tracer, (HsBox){x, y, x, y}, lens->scale * stretch * block->radius);
}

int hs_tracer_clip(const HsTracer *tracer, int n, const HsVec3 *corners, HsVec3 clipped[4])
{
    const HsLens *lens = tracer->lens;
    const HsVec3 pole = lens->map ? hs_vec3_scale(lens->right, tracer->half) : lens->out;
    double heights[3];
    for (int i = 0; i < n; i++)
        heights[i] = tracer->sketch->lifted ? 1 : hs_vec3_dot(corners[i], pole);

    int count = 0;
    for (int i = 0; i < n; i++) {
        const int next = i + 1 < n ? i + 1 : 0;
        if (heights[i] >= 0)
            clipped[count++] = corners[i];
        if (heights[i] * heights[next] < 0 && (n > 2 || i == 0)) {
            const HsVec3 crossing = hs_vec3_add(hs_vec3_scale(corners[i], fabs(heights[next])),
                                                hs_vec3_scale(corners[next], fabs(heights[i])));
            clipped[count++] = hs_vec3_normalize(crossing);
        }
    }
    return count < n ? 0 : count;
}

void hs_tracer_walk(HsTracer *tracer, double min_pixels,
                    void (*visit)(HsTracer *tracer, HsTriangleId triangle, void *data), void *data)
{
    const HsScene *scene = tracer->scene;
    for (int32_t i = 0; i < scene->n_blocks; i++) {
        const HsBlock *block = &scene->blocks[i];
        if (block->longest * tracer->lens->scale < min_pixels || !hs_tracer_sees(tracer, block))
            continue;
        if (!hs_progress_check(tracer->progress, NULL))
            return;
        const HsTriangleId end = MIN((i + 1) * HS_BLOCK_SIZE, scene->mesh->n_triangles);
        for (HsTriangleId t = i * HS_BLOCK_SIZE; t < end; t++)
            visit(tracer, t, data);
    }
}
