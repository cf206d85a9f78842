/* A camera's projection into one rectangle of a viewport. */
#pragma once

#include "render/common/camera.h"

typedef struct {
    double left, top, right, bottom;
} HsBox;

typedef struct {
    HsBox box;
    bool map;
    HsVec3 right, up,
        out;      /* `out` points at the viewer; on the map, at the middle of the equator */
    double x, y;  /* the place of `out` */
    double scale; /* the length of a radian there */
} HsLens;

/* The camera's lenses: two for both poles, otherwise one. */
int hs_lenses(const HsCamera *camera, double width, double height, HsLens lenses[2]);

/* The lens whose box holds (x, y), or is nearest to it. */
HsLens hs_lens_at(const HsCamera *camera, double width, double height, double x, double y);

/* The half-axes of the sphere's outline. */
void hs_lens_outline(const HsLens *lens, double *across, double *down);

/* Whether the outline lies inside the box. */
bool hs_lens_shows_all(const HsLens *lens);

/* Hammer's projection of a unit vector on the map's eastern (`half` = 1) or western (−1) half, in
 * radians with y upward. */
void hs_lens_hammer(const HsLens *lens, HsVec3 point, int half, double *x, double *y);

/* The half of the map that holds a point. */
static inline int hs_lens_half(const HsLens *lens, HsVec3 point)
{
    return hs_vec3_dot(point, lens->right) < 0 ? -1 : 1;
}

/* The place of a vector, seen or not. `half` is for the map. */
static inline void hs_lens_project(const HsLens *lens, HsVec3 point, int half, double *x, double *y)
{
    if (lens->map) {
        hs_lens_hammer(lens, point, half, x, y);
    } else {
        *x = hs_vec3_dot(point, lens->right);
        *y = hs_vec3_dot(point, lens->up);
    }
    *x = lens->x + lens->scale * *x;
    *y = lens->y - lens->scale * *y;
}

/* The place of a unit vector, and whether it is on the near side and in the box. */
bool hs_lens_place(const HsLens *lens, HsVec3 point, double *x, double *y);

/* As hs_camera_unproject. */
bool hs_lens_unproject(const HsLens *lens, double x, double y, HsVec3 *point);
