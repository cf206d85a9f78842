/* A camera's projection into one rectangle of a viewport. */
#pragma once

#include "render/common/camera.h"

typedef struct {
    double left, top, right, bottom;
} HsBox;

static inline bool hs_box_holds(HsBox box, double x, double y)
{
    return x >= box.left && x <= box.right && y >= box.top && y <= box.bottom;
}

typedef struct {
    HsBox box;
    bool map;
    HsVec3 right, up,
        out;      /* `out` points at the viewer; on the map, at the middle of the equator */
    double x, y;  /* where `out` is on the screen */
    double scale; /* the length of a radian there */
} HsProjection;

/* The camera's projections: two for both poles, otherwise one. */
int hs_projections(const HsCamera *camera, double width, double height,
                   HsProjection projections[2]);

/* The projection whose box holds (x, y), or is nearest to it. */
HsProjection hs_projection_at(const HsCamera *camera, double width, double height, double x,
                              double y);

/* The half-axes of the sphere's outline. */
void hs_projection_outline(const HsProjection *projection, double *across, double *down);

/* Whether the outline lies inside the box. */
bool hs_projection_shows_all(const HsProjection *projection);

/* Hammer's projection of a unit vector on the map's eastern (`half` = 1) or western (−1) half, in
 * radians with y upward. */
void hs_project_hammer(const HsProjection *projection, HsVec3 point, int half, double *x,
                       double *y);

/* The half of the map that holds a point. */
static inline int hs_projection_half(const HsProjection *projection, HsVec3 point)
{
    return hs_vec3_dot(point, projection->right) < 0 ? -1 : 1;
}

/* The screen position of a vector, seen or not. `half` is for the map. */
static inline void hs_project(const HsProjection *projection, HsVec3 point, int half, double *x,
                              double *y)
{
    if (projection->map) {
        hs_project_hammer(projection, point, half, x, y);
    } else {
        *x = hs_vec3_dot(point, projection->right);
        *y = hs_vec3_dot(point, projection->up);
    }
    *x = projection->x + projection->scale * *x;
    *y = projection->y - projection->scale * *y;
}

/* The screen position of a unit vector, and whether it is on the near side and in the box. */
bool hs_projection_to_screen(const HsProjection *projection, HsVec3 point, double *x, double *y);

/* As hs_camera_unproject. */
bool hs_unproject(const HsProjection *projection, double x, double y, HsVec3 *point);
