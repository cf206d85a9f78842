/* Where the sphere is seen from, and the pointer maths. A viewport is `width` by `height` in any
 * unit, with y downward. Globes are orthographic; the map is Hammer's, which keeps areas. */
#pragma once

#include <stdbool.h>

#include "base/vec3.h"

#define HS_MIN_ZOOM 0.5
#define HS_MAX_ZOOM 1e9

typedef enum {
    HS_PROJECTION_GLOBE,
    HS_PROJECTION_POLES, /* north and south side by side; of the camera, `lon` and `zoom` act */
    HS_PROJECTION_MAP,   /* `lon` is the central meridian, and `lat` pans once zoomed in */
} HsProjectionKind;

typedef struct {
    HsProjectionKind projection;
    double lon, lat; /* degrees, of the point in the middle */
    double roll;     /* degrees that north is turned clockwise from straight up */
    double zoom;     /* 1 fits the sphere in the viewport */
} HsCamera;

typedef enum {
    HS_PRESET_HOME, /* tilted so that the north pole shows */
    HS_PRESET_NORTH,
    HS_PRESET_SOUTH,
    HS_PRESET_EQUATOR,
} HsPreset;

/* Zooms out too. The projection stays. */
void hs_camera_preset(HsCamera *camera, HsPreset preset);

/* Centres a triangle, with its neighbours in view. Both poles give way to the globe. */
void hs_camera_frame(HsCamera *camera, const HsVec3 corners[3]);

/* The screen position of a unit vector. False if it is on the far side or out of view. */
bool hs_camera_project(const HsCamera *camera, double width, double height, HsVec3 point, double *x,
                       double *y);

/* The unit vector at (x, y). False off the sphere, where `point` is one on the nearest rim. */
bool hs_camera_unproject(const HsCamera *camera, double width, double height, double x, double y,
                         HsVec3 *point);

/* The length of a radian in the middle of the picture. */
double hs_camera_scale(const HsCamera *camera, double width, double height);

/* Carries the point at (x0, y0) to (x1, y1). Call it for each motion of the pointer; from the
 * middle of the viewport it serves for arrow keys and touchpad scrolling. */
void hs_camera_drag(HsCamera *camera, double width, double height, double x0, double y0, double x1,
                    double y1);

/* Multiplies the zoom, and keeps the point at (x, y) there. Both poles zoom about the poles. */
void hs_camera_zoom_at(HsCamera *camera, double width, double height, double x, double y,
                       double factor);

/* The same for a point on a sphere of another radius, as on a body. */
void hs_camera_zoom_on(HsCamera *camera, double radius, double width, double height, double x,
                       double y, double factor);

/* Turns the sphere eastward about its axis. */
void hs_camera_spin(HsCamera *camera, double degrees);

/* The camera a `fraction` of the way along a flight, which ends exactly at `to`. */
HsCamera hs_camera_between(const HsCamera *from, const HsCamera *to, double fraction);
