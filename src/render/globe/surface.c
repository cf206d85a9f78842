#include "render/globe/surface.h"

#include "mesh/triangle.h"
#include "render/globe/mesh-lines.h"
#include "render/globe/pen.h"
#include "render/globe/silhouette.h"

/* Pixels by which the facets of a cut grow, to close pinholes beside an uncut neighbour. */
#define OVERLAP 0.02

/* An error in the tone of the edges counts as this much of one in the colour. */
#define TONE_WEIGHT 0.15F

#define MOST_BENDS 18

/* The corners met last, by vertex number. Six triangles share one, mostly close in order. */
#define CACHE_SIZE 2048

typedef struct {
    HsVertexId vertex[CACHE_SIZE]; /* plus 1 */
    float position[CACHE_SIZE], light[CACHE_SIZE];
} VertexCache;

/* The facets of one triangle, or with HS_ANY_TRIANGLE of any part of the sphere. */
typedef struct {
    HsTessellator *tess;
    HsTriangleId triangle;
    GArray *facets;
    bool tint;                /* only the outlines matter */
    HsSilhouette *silhouette; /* nullable */
    float tone;               /* of the triangle; the position, where there is no field */
    double step;              /* for the slope of the relief */
    VertexCache *cache;       /* NULL unless the field and the light are continuous */
} Cover;

/* Lambert's law, with the sun at the upper left. */
static float sunlight(const HsTessellator *tess, HsVec3 normal)
{
    const HsProjection *projection = tess->projection;
    const HsVec3 frame[3] = {projection->right, projection->up, projection->out};
    const HsVec3 sun = hs_vec3_combine(frame, (double[]){HS_SUN});
    const bool inside = tess->scene->mesh->screen && hs_vec3_dot(normal, projection->out) < 0;
    return (float)MIN(1, 0.66 + 0.38 * MAX((inside ? -1 : 1) * hs_vec3_dot(normal, sun), -0.4));
}

static HsVec3 shape_normal(const Cover *cover, const HsNode *node)
{
    HsVec3 normal;
    hs_shape_radius(&cover->tess->shape, cover->triangle, node->point, &normal);
    return normal;
}

/* On the map, north is up and nothing is round. */
static float relief_light(const Cover *cover, const HsNode *node)
{
    const HsTessellator *tess = cover->tess;
    const HsProjection *projection = tess->projection;
    const HsVec3 point = node->point;
    const HsVec3 axis = fabs(point.z) < 1 - 1e-15 ? (HsVec3){0, 0, 1} : projection->up;
    const HsVec3 east = hs_vec3_normalize(hs_vec3_cross(axis, point));
    const HsVec3 tangents[3] = {east, hs_vec3_cross(point, east), point};

    const double radius = hs_relief_radius(&tess->picture->scale, tess->relief, node->position);
    double slope[3] = {0, 0, radius};
    for (int i = 0; i < 2; i++) {
        const HsVec3 beside =
            hs_vec3_normalize(hs_vec3_add_scaled(point, cover->step, tangents[i]));
        const float position = hs_tess_position(tess, cover->triangle, beside);
        slope[i] = (radius - hs_relief_radius(&tess->picture->scale, tess->relief, position)) /
                   cover->step;
    }
    const HsVec3 ground = shape_normal(cover, node);
    for (int i = 0; tess->shape.body && i < 2; i++)
        slope[i] += radius * hs_vec3_dot(ground, tangents[i]) / hs_vec3_dot(ground, point);
    const HsVec3 frame[3] = {projection->right, projection->up, projection->out};
    return sunlight(tess,
                    hs_vec3_normalize(hs_vec3_combine(projection->map ? frame : tangents, slope)));
}

/* A hollow is lit on the side away from the sun. */
static float ball_light(const HsProjection *projection, const HsNode *node)
{
    if (node->depth >= 0)
        return (float)hs_ball_light(projection, node->x, node->y);
    return (float)(HS_INSIDE_LIGHT * hs_ball_light(projection, 2 * projection->x - node->x,
                                                   2 * projection->y - node->y));
}

/* Sets the tone, and the position unless the relief has. */
static void sample(const Cover *cover, HsNode *node, bool has_position)
{
    const HsTessellator *tess = cover->tess;
    HsTriangleId triangle = cover->triangle;
    node->tone = cover->tone;
    if (triangle == HS_ANY_TRIANGLE) {
        triangle = hs_scene_locate(tess->scene, node->point);
        node->tone = hs_mesh_lines_tone(tess, triangle);
    }
    if (tess->palette->plain)
        node->position = node->tone;
    else if (!has_position)
        node->position = hs_tess_position(tess, triangle, node->point);
}

/* The vector writer shades a whole ball itself. */
static void shade(const Cover *cover, HsNode *node)
{
    const HsTessellator *tess = cover->tess;
    const HsPicture *picture = tess->picture;
    if (cover->tint)
        return;
    sample(cover, node, tess->raised);

    node->light = 1;
    if (tess->relief > 0)
        node->light = relief_light(cover, node);
    else if (hs_ball_is_shaded(picture) && tess->shape.body)
        node->light = sunlight(tess, shape_normal(cover, node));
    else if (hs_ball_is_shaded(picture) && (!tess->vector || tess->list->lifted))
        node->light = ball_light(tess->projection, node);
}

static float lowest(const HsNode nodes[3])
{
    return MIN(MIN(nodes[0].position, nodes[1].position), nodes[2].position);
}

static float highest(const HsNode nodes[3])
{
    return MAX(MAX(nodes[0].position, nodes[1].position), nodes[2].position);
}

static void trace_contours(HsTessellator *tess, const HsNode nodes[3])
{
    const HsScale *scale = &tess->picture->scale;
    const float low = lowest(nodes), high = highest(nodes);
    for (int level = 0; level < scale->n_levels; level++) {
        if (scale->levels[level] < low - 1e-3F || scale->levels[level] > high + 1e-3F)
            continue;
        /* Where the palette changes, for bands to meet their lines. */
        const float at = roundf((float)scale->levels[level] * HS_PALETTE_SIZE) / HS_PALETTE_SIZE;
        HsNode ends[2];
        int n = 0;
        for (int i = 0; i < 3; i++) {
            const HsNode *a = &nodes[i], *b = &nodes[(i + 1) % 3];
            if ((a->position < at) != (b->position < at))
                ends[n++] = hs_node_between(a, b, (at - a->position) / (b->position - a->position));
        }
        if (n == 2) {
            const HsPen pen = hs_pen_for_contour(scale, level, tess->line);
            hs_pen_stroke(tess, &pen, &ends[0], &ends[1], at);
        }
    }
}

static double longest_side_squared(const HsNode nodes[3])
{
    double longest = 0;
    for (int i = 0; i < 3; i++) {
        const double dx = nodes[i].x - nodes[(i + 1) % 3].x, dy = nodes[i].y - nodes[(i + 1) % 3].y;
        longest = MAX(longest, dx * dx + dy * dy);
    }
    return longest;
}

static void emit(const Cover *cover, const HsNode nodes[3], bool overlapping)
{
    const double x = (nodes[0].x + nodes[1].x + nodes[2].x) / 3;
    const double y = (nodes[0].y + nodes[1].y + nodes[2].y) / 3;
    double growth = 0;
    if (overlapping) {
        const double twice_area = fabs((nodes[1].x - nodes[0].x) * (nodes[2].y - nodes[0].y) -
                                       (nodes[2].x - nodes[0].x) * (nodes[1].y - nodes[0].y));
        growth = 3 * OVERLAP * sqrt(longest_side_squared(nodes)) / (twice_area + 1e-9);
        growth = MIN(growth, 0.1);
    }

    /* Over a field the ink of the edges is all but the colour of shadow, and is drawn as that. */
    const HsPalette *palette = cover->tess->palette;
    const float ink = palette->plain ? 0 : (float)palette->line.alpha;
    HsFacet facet;
    for (int i = 0; i < 3; i++) {
        const HsNode *node = &nodes[i];
        facet.corners[i] = (HsCorner){(float)(node->x + growth * (node->x - x)),
                                      (float)(node->y + growth * (node->y - y)), node->depth,
                                      node->position, node->light * (1 - ink * node->tone)};
    }
    g_array_append_val(cover->facets, facet);
    if (!cover->tint && !cover->tess->palette->plain && !cover->tess->vector)
        trace_contours(cover->tess, nodes);
}

/* A contour through a facet must be right to a third of a pixel, however gentle the slope. */
static float tolerance_of(const Cover *cover, const HsNode nodes[3], double length)
{
    const HsScale *scale = &cover->tess->picture->scale;
    const float tolerance = cover->tess->lod.tolerance;
    const float low = lowest(nodes);
    const float high = highest(nodes);
    for (int i = 0; i < scale->n_levels; i++) {
        if (scale->levels[i] > low - tolerance && scale->levels[i] < high + tolerance)
            return MIN(tolerance, 60 * tolerance * (high - low) / (float)length);
    }
    return tolerance;
}

static float colour_distance(float a, float b)
{
    return fabsf(CLAMP(a, 0, 1) - CLAMP(b, 0, 1));
}

/* A linear spline is all but affine on a facet. Then only the curve of a symmetric-log scale can
 * make an error, and its second derivative is at most the square of its first. */
static bool is_surely_flat(const Cover *cover, const HsNode nodes[3], float tolerance)
{
    const HsScene *scene = cover->tess->scene;
    const HsScale *scale = &cover->tess->picture->scale;
    if (scene->field != HS_FIELD_SOLUTION || hs_step_space(scene->step)->degree > 1 ||
        cover->triangle == HS_ANY_TRIANGLE || scale->kind == HS_SCALE_LOG || scale->low > 0 ||
        scale->high < 0 || scene->offset != 0)
        return false;
    const double rise = highest(nodes) - lowest(nodes);
    return scale->kind == HS_SCALE_LINEAR || rise * rise * scale->span / 8 < tolerance / 2;
}

/* Cuts a flat facet in four until blending its corners gives the field. `error` is by how much the
 * facet that it was cut from failed to. */
static void follow_field(const Cover *cover, const HsNode nodes[3], float error)
{
    const HsTessellator *tess = cover->tess;
    const bool was_cut = error > 0;
    const double length = sqrt(longest_side_squared(nodes));
    const float tolerance = tolerance_of(cover, nodes, length);
    if (length <= tess->lod.shortest_side * (error > tess->lod.gross_error ? 0.3 : 1) ||
        is_surely_flat(cover, nodes, tolerance)) {
        emit(cover, nodes, was_cut);
        return;
    }

    HsNode middles[3];
    error = 0;
    for (int i = 0; i < 3; i++) {
        const HsNode *a = &nodes[(i + 1) % 3], *b = &nodes[(i + 2) % 3];
        middles[i] = hs_node_between(a, b, 0.5F);
        const float blended = middles[i].position, tone = middles[i].tone;
        middles[i].point = hs_vec3_midpoint(a->point, b->point);
        sample(cover, &middles[i], false);
        const float own = colour_distance(middles[i].position, blended) +
                          TONE_WEIGHT * fabsf(middles[i].tone - tone);
        error = MAX(error, own);
    }

    /* A cubic can vanish on all three sides, or be odd about their middles. */
    if (error <= tolerance &&
        (tess->scene->patches || hs_step_space(tess->scene->step)->degree > 2)) {
        const HsVec3 corners[3] = {nodes[0].point, nodes[1].point, nodes[2].point};
        const HsVec3 inside = hs_vec3_normalize(hs_vec3_combine(corners, (double[]){2, 1, 1}));
        error =
            colour_distance(hs_tess_position(tess, cover->triangle, inside),
                            (2 * nodes[0].position + nodes[1].position + nodes[2].position) / 4);
    }
    if (error <= tolerance) {
        emit(cover, nodes, was_cut);
        return;
    }
    for (int i = 0; i < 3; i++)
        follow_field(cover, (HsNode[]){nodes[i], middles[(i + 2) % 3], middles[(i + 1) % 3]},
                     error);
    follow_field(cover, middles, error);
}

/* Bisects the longest side that bends. Bit i of `straight` says that the side opposite corner i is
 * known not to. `bends` counts the short sides bisected so far: that need not shrink a triangle
 * whose longest side is straight, and so has a limit. */
static void follow_sphere(const Cover *cover, const HsNode nodes[3], unsigned straight, int bends)
{
    const HsTessellator *tess = cover->tess;
    if (hs_tess_culls(tess, 3, nodes))
        return;

    /* The dot product of two unit vectors would lose the lengths of tiny sides. */
    double sides[3];
    for (int i = 0; i < 3; i++) {
        const HsVec3 side = hs_vec3_sub(nodes[(i + 1) % 3].point, nodes[(i + 2) % 3].point);
        sides[i] = straight >> i & 1 ? -1 : hs_vec3_dot(side, side);
    }
    while (straight != 7 && bends < MOST_BENDS) {
        const int longer = sides[1] > sides[0], i = sides[2] > sides[longer] ? 2 : longer;
        const int j = (i + 1) % 3, k = (i + 2) % 3;
        HsNode middle;
        if (hs_tess_bends(tess, cover->triangle, &nodes[j], &nodes[k], &middle)) {
            if (sides[i] > 0.01 && !hs_progress_check(tess->progress, NULL))
                return;
            shade(cover, &middle);
            bends += sides[i] <= tess->max_chord * tess->max_chord;
            follow_sphere(cover, (HsNode[]){middle, nodes[i], nodes[j]}, straight >> k & 1, bends);
            follow_sphere(cover, (HsNode[]){middle, nodes[k], nodes[i]}, straight >> j & 1, bends);
            return;
        }
        straight |= 1U << i;
        sides[i] = -1;
    }

    if (cover->silhouette)
        hs_silhouette_add(cover->silhouette, tess, nodes);
    const double turn = (nodes[1].x - nodes[0].x) * (nodes[2].y - nodes[0].y) -
                        (nodes[2].x - nodes[0].x) * (nodes[1].y - nodes[0].y);
    if (tess->shape.body && turn > 0)
        return;
    const bool constant = tess->scene->constants && cover->triangle != HS_ANY_TRIANGLE;
    if (cover->tint || tess->palette->plain || constant)
        emit(cover, nodes, false);
    else
        follow_field(cover, nodes, 0);
}

/* As shade, for what may be corner i of the triangle. */
static void shade_corner(const Cover *cover, int i, HsNode *node)
{
    const HsMesh *mesh = cover->tess->scene->mesh;
    const HsVertexId vertex = cover->cache && i < 3 ? mesh->triangles[cover->triangle][i] : -1;
    if (vertex < 0 || hs_vec3_distance(mesh->vertices[vertex], node->point) > 0) {
        shade(cover, node);
        return;
    }
    VertexCache *cache = cover->cache;
    const int slot = vertex % CACHE_SIZE;
    if (cache->vertex[slot] != vertex + 1) {
        shade(cover, node);
        cache->vertex[slot] = vertex + 1;
        cache->position[slot] = node->position;
        cache->light[slot] = node->light;
    }
    node->position = cache->position[slot];
    node->light = cache->light[slot];
    node->tone = cover->tone;
}

static void cover_triangle(const Cover *cover, const HsVec3 corners[3])
{
    HS_FOR_EACH_HALF(cover->tess)
    {
        HsVec3 points[4];
        HsNode nodes[4];
        const int n = hs_tess_clip(cover->tess, 3, corners, points);
        for (int i = 0; i < n; i++) {
            nodes[i] = hs_tess_node(cover->tess, cover->triangle, points[i]);
            shade_corner(cover, i, &nodes[i]);
        }
        for (int i = 2; i < n; i++)
            follow_sphere(cover, (HsNode[]){nodes[0], nodes[i - 1], nodes[i]}, 0, 0);
    }
}

/* In the relief of a field of triangles, the wall from an arc down to the lower neighbour. */
static void build_wall(const Cover *cover, HsTriangleId lower, const HsNode top[2])
{
    const HsTessellator *tess = cover->tess;
    HsNode middle;
    if (hs_tess_culls(tess, 2, top))
        return;
    if (hs_tess_bends(tess, cover->triangle, &top[0], &top[1], &middle)) {
        build_wall(cover, lower, (HsNode[]){top[0], middle});
        build_wall(cover, lower, (HsNode[]){middle, top[1]});
        return;
    }

    const HsVec3 normal = hs_vec3_normalize(hs_vec3_cross(top[1].point, top[0].point));
    HsNode quad[4] = {top[0], top[1], hs_tess_node(tess, lower, top[0].point),
                      hs_tess_node(tess, lower, top[1].point)};
    for (int i = 0; i < 4; i++) {
        quad[i].position = top[0].position;
        quad[i].light = (float)(0.66 - 0.14 * hs_vec3_dot(normal, tess->projection->right));
    }
    emit(cover, quad, true);
    emit(cover, quad + 1, true);
}

static void build_walls(const Cover *cover, const HsVec3 corners[3])
{
    const HsScene *scene = cover->tess->scene;
    const HsTriangleId t = cover->triangle;
    for (int i = 0; i < 3; i++) {
        const HsTriangleId other = hs_mesh_neighbour(scene->mesh, t, i);
        if (hs_mesh_on_surface(scene->mesh, other) &&
            scene->constants[other] < scene->constants[t]) {
            build_wall(cover, other,
                       (HsNode[]){hs_tess_node(cover->tess, t, corners[(i + 1) % 3]),
                                  hs_tess_node(cover->tess, t, corners[(i + 2) % 3])});
        }
    }
}

static void trace_triangle(HsTessellator *tess, HsTriangleId triangle, void *data)
{
    if (hs_tess_hides(tess, triangle))
        return;
    Cover cover = *(const Cover *)data;
    HsVec3 corners[3];
    hs_mesh_corners(tess->scene->mesh, triangle, corners);
    cover.triangle = triangle;
    cover.tone = hs_mesh_lines_tone(tess, triangle);
    if (tess->relief > 0)
        cover.step = fmin(cover.step, hs_vec3_distance(corners[0], corners[1]) / 16);
    cover_triangle(&cover, corners);
    if (tess->raised && tess->scene->constants)
        build_walls(&cover, corners);
}

/* The field as a function on the sphere, over the faces of an octahedron, or of a polyhedron that
 * has few. Those shrink a little, so that each point has the normal of its own face. */
static void trace_crowd(const Cover *cover)
{
    const HsBody *body = cover->tess->shape.body;
    if (body && body->faces && 4 * body->faces->n_triangles < cover->tess->lod.most_triangles) {
        for (HsTriangleId face = 0; face < body->faces->n_triangles; face++) {
            HsVec3 corners[3];
            hs_mesh_corners(body->faces, face, corners);
            const HsVec3 centre = hs_triangle_centre(corners);
            for (int i = 0; i < 3; i++)
                corners[i] = hs_vec3_normalize(hs_vec3_add_scaled(corners[i], 1e-11, centre));
            cover_triangle(cover, corners);
        }
        return;
    }
    for (int face = 0; face < 8; face++) {
        const double x = face & 1 ? -1 : 1, y = face & 2 ? -1 : 1, z = face & 4 ? -1 : 1;
        const HsVec3 ends[2] = {{x, 0, 0}, {0, y, 0}};
        const bool mirrored = x * y * z < 0;
        cover_triangle(cover, (HsVec3[]){ends[mirrored], ends[!mirrored], {0, 0, z}});
    }
}

void hs_surface_trace(HsTessellator *tess)
{
    HsSilhouette *silhouette = tess->list->lifted ? hs_silhouette_new() : NULL;
    Cover cover = {
        .tess = tess,
        .triangle = HS_ANY_TRIANGLE,
        .facets = tess->list->surface,
        .silhouette = silhouette,
        .step = 1 / tess->projection->scale,
    };
    if (tess->crowded) {
        trace_crowd(&cover);
    } else {
        /* The light on a relief breaks at the edges. Only a figure has the time to show that. */
        const bool continuous = tess->scene->field == HS_FIELD_SOLUTION && !tess->palette->plain &&
                                (tess->relief == 0 || !tess->picture->thorough) &&
                                !(tess->shape.body && tess->shape.body->faces);
        g_autofree VertexCache *cache = continuous ? g_new0(VertexCache, 1) : NULL;
        cover.cache = cache;
        hs_tess_walk(tess, 0, trace_triangle, &cover);
    }
    if (silhouette)
        hs_silhouette_finish(silhouette, tess);
}

void hs_surface_tint(HsTessellator *tess, HsTriangleId triangle, GArray *facets)
{
    HsVec3 corners[3];
    hs_mesh_corners(tess->scene->mesh, triangle, corners);
    cover_triangle(&(Cover){.tess = tess, .triangle = triangle, .facets = facets, .tint = true},
                   corners);
}
