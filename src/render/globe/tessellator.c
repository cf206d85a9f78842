#include "render/globe/tessellator.h"

#include "mesh/triangle.h"

static const HsLevelOfDetail thorough_lod = {0.2, 1.5, 3.5, 3.5, 0.003F, 0.15F, 150000};
static const HsLevelOfDetail usual_lod = {0.2, 8, 7, 5, 0.004F, 1, 30000};
static const HsLevelOfDetail draft_lod = {0.4, 24, 13, 6.5, 0.012F, 1, 16000};

/* The longest facet, in pixels. */
#define LONGEST 64
#define LONGEST_IN_RELIEF 20

#define EDGE_CLASSES 16

/* Hammer's projection stretches no length by more. */
#define MAP_STRETCH 2.5

#define RELIEF_HEIGHT 0.36

double hs_relief_height(const HsPicture *picture)
{
    const bool flat = !picture->view.relief || picture->scale.empty ||
                      picture->theme == HS_THEME_PRINT || picture->scene->field == HS_FIELD_MESH;
    return flat ? 0 : RELIEF_HEIGHT / fmax(picture->view.camera.zoom, 1);
}

double hs_relief_radius(const HsScale *scale, double height, double position)
{
    if (height == 0)
        return 1;
    double level = CLAMP(position, 0, 1);
    if (scale->kind == HS_SCALE_SYMLOG) {
        const double grown = exp(scale->start + level * scale->span);
        const double value = scale->threshold * (grown - 1 / grown) / 2;
        level = (value - scale->low) / (scale->high - scale->low);
    }
    return 1 + height * (level - HS_RELIEF_LEVEL);
}

bool hs_picture_is_lifted(const HsPicture *picture)
{
    return picture->view.camera.projection != HS_PROJECTION_MAP &&
           (hs_relief_height(picture) > 0 || picture->scene->mesh->screen ||
            hs_shape_of(picture).body);
}

static bool outside(const HsTessellator *tess, HsBox bounds, double margin)
{
    const HsBox *box = &tess->projection->box;
    margin += 8 * tess->line;
    if (tess->raised)
        margin += tess->relief * tess->projection->scale;
    return bounds.right + margin < box->left || bounds.left - margin > box->right ||
           bounds.bottom + margin < box->top || bounds.top - margin > box->bottom;
}

static bool may_see(const HsTessellator *tess, const HsMeshlet *meshlet)
{
    const HsProjection *projection = tess->projection;
    const double depth = hs_vec3_dot(meshlet->centre, projection->out);
    const double side = hs_vec3_dot(meshlet->centre, projection->right);
    if (projection->map && fabs(side) <= meshlet->radius && depth <= meshlet->radius)
        return true; /* on the seam, and so at both ends of the map */
    if (!projection->map && depth + meshlet->radius < tess->horizon)
        return false;

    const HsShape *shape = &tess->shape;
    const HsVec3 middle =
        hs_vec3_scale(meshlet->centre, shape->base + shape->scale * meshlet->lowest);
    double x, y;
    hs_project(projection, middle, hs_projection_half(projection, middle), &x, &y);
    const double stretch = projection->map ? MAP_STRETCH * G_PI_2 : shape->body ? 2 : 1;
    const double reach =
        stretch * meshlet->radius + shape->scale * (meshlet->highest - meshlet->lowest);
    return !outside(tess, (HsBox){x, y, x, y}, projection->scale * reach);
}

/* In pixels. */
static double longest_edge(const HsTessellator *tess, const HsMeshlet *meshlet)
{
    return tess->projection->scale *
           (tess->shape.base * meshlet->longest + tess->shape.scale * meshlet->longest_carried);
}

/* Counts the triangles in sight by the length of their edges, and lowers the detail's shortest edge
 * toward HS_FINEST_EDGE for as long as they are not too many. It moves smoothly with the camera. */
static void choose_shortest_edge(HsTessellator *tess)
{
    const HsBox *box = &tess->projection->box;
    const double pixels = (box->right - box->left) * (box->bottom - box->top);
    const double most =
        tess->lod.most_triangles * (tess->picture->thorough ? fmax(1, pixels / 1e6) : 1);
    const double step = (tess->lod.shortest_edge - HS_FINEST_EDGE) / EDGE_CLASSES;
    double counts[EDGE_CLASSES + 1] = {0}, all = 0;
    for (int32_t i = 0; i < tess->scene->n_meshlets; i++) {
        const HsMeshlet *meshlet = &tess->scene->meshlets[i];
        if (!may_see(tess, meshlet))
            continue;
        const double rank = (longest_edge(tess, meshlet) - HS_FINEST_EDGE) / step;
        all += HS_MESHLET_SIZE;
        if (rank >= 0)
            counts[(int)MIN(rank, EDGE_CLASSES)] += HS_MESHLET_SIZE;
    }
    /* Of a body, the far half was counted too. */
    const double seen = tess->shape.body ? 0.5 : 1;
    for (int i = 0; i <= EDGE_CLASSES; i++)
        counts[i] *= seen;
    tess->crowded = seen * all > most && !tess->scene->mesh->screen;

    /* A picture at rest has time for more lines. On a vector page each costs bytes, and those of a
     * mesh alone cannot be so fine. */
    double share = tess->picture->draft ? 1 : 6;
    if (tess->vector)
        share = tess->palette->plain ? 0 : 0.1;
    double room = share * most - counts[EDGE_CLASSES];
    for (int i = EDGE_CLASSES - 1; i >= 0 && room > 0 && step > 0; room -= counts[i--])
        tess->lod.shortest_edge -= step * (counts[i] > room ? room / counts[i] : 1);
}

void hs_tess_init(HsTessellator *tess, HsDisplayList *list, const HsDrawRequest *request)
{
    const HsPicture *picture = request->picture;
    const double scale = list->projection.scale, relief = hs_relief_height(picture);
    const double longest = relief > 0 && picture->thorough ? LONGEST_IN_RELIEF : LONGEST;
    HsLevelOfDetail lod = picture->thorough ? thorough_lod : picture->draft ? draft_lod : usual_lod;
    if (!picture->thorough) {
        /* A dense screen gets no more facets than a plain one. */
        lod.shortest_arc *= request->pixel_ratio;
        lod.shortest_side *= request->pixel_ratio;
        lod.shortest_edge *= request->pixel_ratio;
    }
    const bool open = picture->scene->mesh->screen;
    const HsShape shape = hs_shape_of(picture);
    list->lifted = hs_picture_is_lifted(picture);

    /* A peak shows over the horizon of the lowest ground. */
    const double ratio =
        hs_relief_radius(&picture->scale, relief, 0) / hs_relief_radius(&picture->scale, relief, 1);
    *tess = (HsTessellator){
        .list = list,
        .projection = &list->projection,
        .picture = picture,
        .scene = picture->scene,
        .palette = request->palette,
        .progress = request->progress,
        .shape = shape,
        .vector = request->vector,
        .lod = lod,
        .line = picture->line_width * request->pixel_ratio,
        .max_chord = fmin(fmin(0.1, sqrt(8 * lod.flatness / scale)), longest / scale),
        .relief = relief,
        .raised = list->lifted && relief > 0,
        .horizon = !list->lifted        ? 0
                   : open || shape.body ? -2
                                        : -sqrt(1 - ratio * ratio),
        .half = 1,
    };
    choose_shortest_edge(tess);
}

float hs_tess_position(const HsTessellator *tess, HsTriangleId triangle, HsVec3 point)
{
    if (triangle == HS_ANY_TRIANGLE)
        triangle = hs_scene_locate(tess->scene, point);
    const double position =
        hs_scale_position(&tess->picture->scale, hs_scene_value(tess->scene, triangle, point));
    return position > -2 ? (float)MIN(position, 3) : -2;
}

HsNode hs_tess_node(const HsTessellator *tess, HsTriangleId triangle, HsVec3 point)
{
    HsNode node = {.point = point};
    if (tess->shape.body)
        point = hs_vec3_scale(point, hs_shape_radius(&tess->shape, triangle, point, NULL));
    if (tess->raised) {
        node.position = hs_tess_position(tess, triangle, node.point);
        point = hs_vec3_scale(point,
                              hs_relief_radius(&tess->picture->scale, tess->relief, node.position));
    }
    if (tess->list->lifted)
        node.depth = (float)hs_vec3_dot(point, tess->projection->out);
    hs_project(tess->projection, point, tess->half, &node.x, &node.y);
    return node;
}

static double chord_squared(const HsNode *a, const HsNode *b)
{
    const HsVec3 chord = hs_vec3_sub(a->point, b->point);
    return hs_vec3_dot(chord, chord);
}

/* Whether an arc that is not long may still look bent. */
static bool may_bend(const HsTessellator *tess, const HsNode *a, const HsNode *b, double square)
{
    const double scale = tess->projection->scale, shortest = tess->lod.shortest_arc;
    if (tess->raised || tess->shape.body) {
        const double dx = a->x - b->x, dy = a->y - b->y;
        return square * scale * scale > 2 &&
               MAX(square * scale * scale, dx * dx + dy * dy) > shortest * shortest;
    }

    /* On the map, the curvature of an arc is under 2 / cos(latitude). */
    const double ring_squared = 1 - MAX(a->point.z * a->point.z, b->point.z * b->point.z);
    const double flatness = square * scale / 4 / tess->lod.flatness;
    return tess->projection->map && square * scale * scale > 2 &&
           flatness * flatness > ring_squared - square;
}

bool hs_tess_bends(const HsTessellator *tess, HsTriangleId triangle, const HsNode *a,
                   const HsNode *b, HsNode *middle)
{
    const double square = chord_squared(a, b), flatness = tess->lod.flatness;
    const bool long_arc = square > tess->max_chord * tess->max_chord;
    if (!long_arc && !may_bend(tess, a, b, square))
        return false;

    *middle = hs_tess_node(tess, triangle, hs_vec3_midpoint(a->point, b->point));
    const double dx = middle->x - (a->x + b->x) / 2, dy = middle->y - (a->y + b->y) / 2;
    return long_arc || dx * dx + dy * dy > 2 * flatness * flatness;
}

bool hs_tess_culls(const HsTessellator *tess, int n, const HsNode *nodes)
{
    HsBox bounds = {INFINITY, INFINITY, -INFINITY, -INFINITY};
    double square = 0, nearest = -1;
    for (int i = 0; i < n; i++) {
        bounds = (HsBox){MIN(bounds.left, nodes[i].x), MIN(bounds.top, nodes[i].y),
                         MAX(bounds.right, nodes[i].x), MAX(bounds.bottom, nodes[i].y)};
        const double side = chord_squared(&nodes[i], &nodes[i + 1 < n ? i + 1 : 0]);
        const double depth = hs_vec3_dot(nodes[i].point, tess->projection->out);
        square = MAX(square, side);
        nearest = MAX(nearest, depth);
    }
    if (tess->list->lifted && nearest + square < tess->horizon)
        return true;

    /* The sphere bulges from the plane of the nodes by less than a third of the square. */
    const double bulge = tess->projection->map ? MAP_STRETCH * sqrt(square)
                         : tess->shape.body    ? sqrt(square)
                                               : square / 2;
    return outside(tess, bounds, tess->projection->scale * bulge);
}

bool hs_tess_faces_away(const HsTessellator *tess, HsTriangleId triangle, HsVec3 point)
{
    if (!tess->shape.body || tess->raised)
        return false;
    HsVec3 normal;
    hs_shape_radius(&tess->shape, triangle, point, &normal);
    return hs_vec3_dot(normal, tess->projection->out) < -1e-9;
}

bool hs_tess_hides(const HsTessellator *tess, HsTriangleId triangle)
{
    const HsBody *body = tess->shape.body;
    if (!body || tess->raised)
        return false;
    HsVec3 corners[3];
    double sides[3];
    hs_mesh_corners(tess->scene->mesh, triangle, corners);
    hs_triangle_chords(corners, sides);
    const bool flat = body->faces && tess->shape.base == 0;
    const double turn = flat ? 1e-9
                             : 2 * (sides[0] + sides[1] + sides[2]) /
                                   (body->faces ? 1 : body->kind->resolution(body, corners[0]));
    /* The sides of a face may be on the outline, whose line needs the facets on both. */
    for (int i = body->faces ? 0 : 3; i < 4; i++) {
        hs_shape_corners(&tess->shape,
                         i < 3 ? hs_mesh_neighbour(tess->scene->mesh, triangle, i) : triangle,
                         corners);
        const HsVec3 normal = hs_triangle_flat_normal(corners);
        if (hs_vec3_dot(normal, tess->projection->out) > -turn * hs_vec3_norm(normal))
            return false;
    }
    return true;
}

int hs_tess_clip(const HsTessellator *tess, int n, const HsVec3 *corners, HsVec3 clipped[4])
{
    const HsProjection *projection = tess->projection;
    const HsVec3 pole =
        projection->map ? hs_vec3_scale(projection->right, tess->half) : projection->out;
    double heights[3];
    for (int i = 0; i < n; i++)
        heights[i] = tess->list->lifted ? 1 : hs_vec3_dot(corners[i], pole);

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

void hs_tess_walk(HsTessellator *tess, double min_pixels,
                  void (*visit)(HsTessellator *tess, HsTriangleId triangle, void *data), void *data)
{
    const HsScene *scene = tess->scene;
    for (int32_t i = 0; i < scene->n_meshlets; i++) {
        const HsMeshlet *meshlet = &scene->meshlets[i];
        if (longest_edge(tess, meshlet) < min_pixels || !may_see(tess, meshlet))
            continue;
        if (!hs_progress_check(tess->progress, NULL))
            return;
        const HsTriangleId end = MIN((i + 1) * HS_MESHLET_SIZE, scene->mesh->n_triangles);
        for (HsTriangleId t = i * HS_MESHLET_SIZE; t < end; t++)
            if (hs_mesh_on_surface(scene->mesh, t))
                visit(tess, t, data);
    }
}
