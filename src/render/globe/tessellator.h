/* Turns triangles and arcs of the sphere into the facets and strokes of a display list. */
#pragma once

#include "render/globe/display-list.h"
#include "render/globe/shape.h"
#include "render/scene/scene-private.h"

/* How closely a display list follows the truth. Lengths are in pixels. */
typedef struct {
    double flatness;      /* of a stroke from its arc */
    double shortest_arc;  /* that is checked for bends on the map and in relief */
    double shortest_side; /* a facet with none longer is not cut to follow the field */
    double shortest_edge; /* of the mesh that is drawn as a line */
    float tolerance;      /* of the colour, as a part of the colour bar */
    float gross_error;    /* an error that is worth shorter sides still */
    int most_triangles;   /* in sight, to a million pixels; more are not drawn one by one */
} HsLevelOfDetail;

typedef struct {
    HsDisplayList *list;
    const HsProjection *projection;
    const HsPicture *picture;
    const HsScene *scene;
    const HsPalette *palette;
    const HsProgress *progress;
    HsShape shape;
    bool vector;
    HsLevelOfDetail lod;
    bool crowded;     /* more triangles are in sight than are drawn one by one */
    double line;      /* the width of a mesh edge, in pixels */
    double max_chord; /* of an arc that looks straight */
    double relief;    /* its height from the lowest colour to the highest, in radii; 0 for none */
    bool raised;      /* the relief moves the points, as it does but on the map */
    double horizon;   /* nothing whose depth on the sphere is less can be seen */
    int half;         /* of the map, which is traced one half after the other */
    uint8_t pass;
} HsTessellator;

/* A point of the sphere and its screen position. */
typedef struct {
    HsVec3 point;
    double x, y;
    float depth, position, light; /* as in HsCorner; the last two once they are needed */
    float tone;                   /* over a field, as hs_mesh_lines_tone */
} HsNode;

/* A blend of all but the points. */
static inline HsNode hs_node_between(const HsNode *a, const HsNode *b, float t)
{
    return (HsNode){
        .x = a->x + t * (b->x - a->x),
        .y = a->y + t * (b->y - a->y),
        .depth = a->depth + t * (b->depth - a->depth),
        .position = a->position + t * (b->position - a->position),
        .light = a->light + t * (b->light - a->light),
        .tone = a->tone + t * (b->tone - a->tone),
    };
}

void hs_tess_init(HsTessellator *tess, HsDisplayList *list, const HsDrawRequest *request);

/* The height of a picture's relief, and the radius of its surface at a position. It rises with the
 * value itself, so that a peak is a peak; on a log scale, with the logarithm. */
double hs_relief_height(const HsPicture *picture);
double hs_relief_radius(const HsScale *scale, double height, double position);

/* Whether the depths matter: in relief, on a screen and on a body, but never on the map. */
bool hs_picture_is_lifted(const HsPicture *picture);

/* The position of the field's value at a point. */
float hs_tess_position(const HsTessellator *tess, HsTriangleId triangle, HsVec3 point);

/* On a body or in relief the point is lifted; in relief the position is set. */
HsNode hs_tess_node(const HsTessellator *tess, HsTriangleId triangle, HsVec3 point);

/* Whether the arc between two nodes does not look straight, and if so its middle. The answer is the
 * same from both sides of an edge, so that no crack opens. */
bool hs_tess_bends(const HsTessellator *tess, HsTriangleId triangle, const HsNode *a,
                   const HsNode *b, HsNode *middle);

/* Whether an arc or a triangle with these nodes is surely out of sight. */
bool hs_tess_culls(const HsTessellator *tess, int n, const HsNode *nodes);

/* Whether a body turns its back on the viewer at a point, which it then hides. */
bool hs_tess_faces_away(const HsTessellator *tess, HsTriangleId triangle, HsVec3 point);

/* Whether it surely does so on all of a triangle, well away from the outline. Quick. */
bool hs_tess_hides(const HsTessellator *tess, HsTriangleId triangle);

/* The part of an arc (n = 2) or a triangle (n = 3) that is in the present half, or on the near side
 * of a globe: its corners, and their count. */
int hs_tess_clip(const HsTessellator *tess, int n, const HsVec3 *corners, HsVec3 clipped[4]);

/* Calls `visit` for each triangle of the surface in a meshlet that may be in sight and has an edge
 * at least `min_pixels` long. */
void hs_tess_walk(HsTessellator *tess, double min_pixels,
                  void (*visit)(HsTessellator *tess, HsTriangleId triangle, void *data),
                  void *data);

/* Runs the statement after it once for a globe, and for each half of the map. */
#define HS_FOR_EACH_HALF(tess)                                                                     \
    for ((tess)->half = (tess)->projection->map ? -1 : 1; (tess)->half <= 1; (tess)->half += 2)
