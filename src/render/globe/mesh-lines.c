#include "render/globe/mesh-lines.h"

#include "mesh/triangle.h"
#include "render/globe/pen.h"
#include "render/globe/surface.h"

/* The width of an edge of this length, both in pixels. Short edges are thin, so that lines never
 * cover more than about a third of the surface. */
static double thinned(const HsTessellator *tess, double length)
{
    const double relative = length / tess->line, gentle = sqrt(relative / 36);
    return tess->line * MIN(MIN(1, gentle), relative / 9);
}

/* The part of an edge's ink that is drawn as a line. The rest is spread as a tone, since lines much
 * closer than three pixels would only make moiré. */
static double fade(const HsTessellator *tess, double spacing)
{
    return hs_smooth_step(tess->lod.shortest_edge, 1.6 * tess->lod.shortest_edge, spacing);
}

static double mean_side(const HsTessellator *tess, HsTriangleId triangle)
{
    HsVec3 corners[3];
    double chords[3];
    hs_shape_corners(&tess->shape, triangle, corners);
    hs_triangle_chords(corners, chords);
    return tess->projection->scale * (chords[0] + chords[1] + chords[2]) / 3;
}

/* The side in pixels of equilateral triangles, seen face on, whose edges lie as densely as those of
 * this one. A slant with cosine c crowds about half of the edges, by 1 / c. */
static double spacing_of(const HsTessellator *tess, HsTriangleId triangle)
{
    const HsProjection *projection = tess->projection;
    HsVec3 corners[3];
    hs_shape_corners(&tess->shape, triangle, corners);
    const HsVec3 normal = hs_triangle_flat_normal(corners);
    const double twice_area = hs_vec3_norm(normal);
    const double facing =
        projection->map || tess->raised
            ? 1
            : fmax(fabs(hs_vec3_dot(normal, projection->out)) / twice_area, HS_STEEPEST);
    const double density =
        3 * mean_side(tess, triangle) / (twice_area * projection->scale * projection->scale);
    return HS_EDGE_DENSITY / density * 2 * facing / (1 + facing);
}

float hs_mesh_lines_tone(const HsTessellator *tess, HsTriangleId triangle)
{
    if (!tess->picture->view.edges)
        return 0;
    const double spacing = spacing_of(tess, triangle), spread = 1 - fade(tess, spacing);
    if (!(spread > 0))
        return 0;

    /* Where lines meet, their ink overlaps. */
    const double ink = HS_EDGE_DENSITY / spacing * thinned(tess, spacing) * spread;
    return (float)(ink * (1 - ink / 4));
}

/* The one of an edge's two triangles that draws it: in a stepped relief, the higher. */
static HsTriangleId owner_of(const HsTessellator *tess, HsEdgeId edge)
{
    const HsTriangleId *both = tess->scene->mesh->edge_triangles[edge];
    const double *values = tess->scene->constants;
    if (hs_mesh_is_rim(tess->scene->mesh, edge))
        return both[hs_mesh_on_surface(tess->scene->mesh, both[1])];
    return both[values && values[both[1]] > values[both[0]]];
}

static HsPen pen_for_edge(const HsTessellator *tess, HsEdgeOrigin origin, double length)
{
    const HsPalette *palette = tess->palette;
    const double width = thinned(tess, length) * fade(tess, length);
    if (origin == HS_EDGE_MARKED)
        return (HsPen){palette->marked_cut, HS_MARKED_CUT_WIDTH * width, .round = true};
    if (origin == HS_EDGE_CLOSURE)
        return (HsPen){palette->closure_cut, HS_CLOSURE_CUT_WIDTH * width, .dashed = true};
    return (HsPen){palette->line, width,
                   .glint = hs_smooth_step(HS_GLINT_CROWDED, HS_GLINT_ROOMY, length / tess->line)};
}

/* `data` says whether this is the turn of the highlighted cuts, or of all other edges. */
static void trace_edges(HsTessellator *tess, HsTriangleId triangle, void *data)
{
    const HsPicture *picture = tess->picture;
    const HsMesh *mesh = tess->scene->mesh;
    if (hs_tess_hides(tess, triangle))
        return;

    /* Edges fade by their triangle's size: by their own lengths, the long ones would be left. */
    const double spacing = spacing_of(tess, triangle);
    if (!(spacing > tess->lod.shortest_edge))
        return;

    const bool cuts = mesh->edge_origins && (picture->view.cuts || picture->growth < 1);
    for (int i = 0; i < 3; i++) {
        const HsEdgeId edge = mesh->triangle_edges[triangle][i];
        const HsEdgeOrigin origin = cuts ? mesh->edge_origins[edge] : HS_EDGE_OLD;
        if ((origin != HS_EDGE_OLD) != *(const bool *)data || owner_of(tess, edge) != triangle)
            continue;

        /* A cut grows from its newer end. */
        const HsVec3 from = mesh->vertices[mesh->edges[edge][1]];
        HsVec3 to = mesh->vertices[mesh->edges[edge][0]];
        if (origin != HS_EDGE_OLD && picture->growth <= 0)
            continue;
        if (origin != HS_EDGE_OLD && picture->growth < 1)
            to =
                hs_vec3_normalize(hs_vec3_add_scaled(from, picture->growth, hs_vec3_sub(to, from)));
        const HsPen pen = pen_for_edge(tess, origin, spacing);
        hs_pen_arc(tess, &pen, triangle, from, to);
    }
}

static void trace_rim(HsTessellator *tess, HsTriangleId triangle, void *pen)
{
    const HsMesh *mesh = tess->scene->mesh;
    const HsVertexId *corners = mesh->triangles[triangle];
    for (int i = 0; i < 3; i++)
        if (hs_mesh_is_rim(mesh, mesh->triangle_edges[triangle][i]))
            hs_pen_arc(tess, pen, triangle, mesh->vertices[corners[(i + 1) % 3]],
                       mesh->vertices[corners[(i + 2) % 3]]);
}

static void outline(HsTessellator *tess, const HsPen *pen, HsTriangleId triangle)
{
    HsVec3 corners[3];
    hs_mesh_corners(tess->scene->mesh, triangle, corners);
    for (int i = 0; i < 3; i++)
        hs_pen_arc(tess, pen, triangle, corners[i], corners[(i + 1) % 3]);
}

/* `data` is the last point that got a dot. */
static void trace_mark(HsTessellator *tess, HsTriangleId triangle, void *data)
{
    const uint8_t *marks = tess->picture->marks;
    if (!marks[triangle])
        return;
    const HsMesh *mesh = tess->scene->mesh;
    HsVec3 corners[3];
    hs_mesh_corners(mesh, triangle, corners);
    const double side = mean_side(tess, triangle);

    /* However small, a marked triangle is seen. */
    if (side < HS_MARK_DOT * tess->line) {
        HsPen pen = {.colour = tess->palette->mark_fill, .width = HS_MARK_DOT * tess->line};
        pen.colour.alpha = 1;
        if (tess->projection->scale * hs_vec3_distance(corners[0], *(HsVec3 *)data) <
            0.6 * pen.width)
            return;
        *(HsVec3 *)data = corners[0];
        hs_pen_dot(tess, &pen, triangle, corners[0]);
        return;
    }

    hs_surface_tint(tess, triangle, tess->list->marked);
    const HsPen pen = {tess->palette->mark_line, HS_MARK_LINE_WIDTH * thinned(tess, side),
                       .round = true};
    for (int i = 0; i < 3 && side > HS_SMALLEST_OUTLINED * tess->line; i++) {
        const HsTriangleId owner = owner_of(tess, mesh->triangle_edges[triangle][i]);
        if (owner == triangle || !marks[owner])
            hs_pen_arc(tess, &pen, triangle, corners[(i + 1) % 3], corners[(i + 2) % 3]);
    }
}

/* `data` is the pen, whose width is in sizes of a point. */
static void trace_domain_points(HsTessellator *tess, HsTriangleId triangle, void *data)
{
    const int degree = hs_step_space(tess->scene->step)->degree;
    HsVec3 corners[3];
    hs_mesh_corners(tess->scene->mesh, triangle, corners);
    const double spacing = mean_side(tess, triangle) / degree / tess->line;
    if (spacing < HS_POINT_SPACING)
        return;

    HsPen pen = *(const HsPen *)data;
    pen.width *= HS_POINT_SIZE(spacing) * tess->line;
    for (int j = 0; j <= degree; j++) {
        for (int k = 0; j + k <= degree; k++) {
            const HsVec3 point = hs_vec3_combine(corners, (double[]){degree - j - k, j, k});
            hs_pen_dot(tess, &pen, triangle, hs_vec3_normalize(point));
        }
    }
}

static void trace_hover(HsTessellator *tess, HsTriangleId triangle)
{
    hs_surface_tint(tess, triangle, tess->list->hovered);
    tess->pass++;
    outline(tess, &(HsPen){{HS_NEAR_BLACK}, HS_HOVER_HALO_WIDTH * tess->line, .round = true},
            triangle);
    tess->pass++;
    outline(tess, &(HsPen){{1, 1, 1, 1}, HS_HOVER_WIDTH * tess->line, .round = true}, triangle);
}

void hs_mesh_lines_trace(HsTessellator *tess)
{
    const HsPicture *picture = tess->picture;
    const HsView *view = &picture->view;
    tess->pass++;
    if (view->edges)
        hs_tess_walk(tess, tess->lod.shortest_edge, trace_edges, &(bool){false});
    tess->pass++;
    if (view->cuts || (view->edges && picture->growth < 1))
        hs_tess_walk(tess, tess->lod.shortest_edge, trace_edges, &(bool){true});
    tess->pass++;
    if (tess->scene->mesh->screen)
        hs_tess_walk(tess, 0, trace_rim,
                     &(HsPen){tess->palette->rim, HS_RIM_WIDTH * tess->line, .round = true});
    tess->pass++;
    if (view->marks && picture->marks)
        hs_tess_walk(tess, 0, trace_mark, &(HsVec3){0});

    const HsPen dots[] = {{.colour = {1, 1, 1, 1}, .width = HS_POINT_HALO},
                          {.colour = {HS_NEAR_BLACK}, .width = 1}};
    for (int i = 0; i < 2 && view->domain_points; i++) {
        tess->pass++;
        hs_tess_walk(tess, HS_POINT_SPACING * tess->line, trace_domain_points, (void *)&dots[i]);
    }
    if (picture->hover >= 0 && picture->hover < tess->scene->mesh->n_triangles)
        trace_hover(tess, picture->hover);
}
