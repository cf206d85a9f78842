#include "render/common/camera.h"

#include "mesh/triangle.h"
#include "render/common/projection.h"

#define DEGREE (G_PI / 180)

void hs_camera_preset(HsCamera *camera, HsPreset preset)
{
    static const double lon_lat[][2] = {
        [HS_PRESET_HOME] = {20, 50},
        [HS_PRESET_NORTH] = {0, 90},
        [HS_PRESET_SOUTH] = {0, -90},
        [HS_PRESET_EQUATOR] = {0, 0},
    };
    *camera = (HsCamera){camera->projection, lon_lat[preset][0], lon_lat[preset][1], 0, 1};
}

void hs_camera_frame(HsCamera *camera, const HsVec3 corners[3])
{
    HsVec3 centre;
    const double radius = hs_triangle_cap(corners, &centre);
    if (camera->projection == HS_PROJECTION_POLES)
        camera->projection = HS_PROJECTION_GLOBE;
    camera->lon = hs_vec3_lon(centre);
    camera->lat = hs_vec3_lat(centre);
    camera->roll = 0;
    camera->zoom = CLAMP(0.2 / radius, 1, HS_MAX_ZOOM);
}

bool hs_camera_project(const HsCamera *camera, double width, double height, HsVec3 point, double *x,
                       double *y)
{
    HsProjection projections[2];
    const int n = hs_projections(camera, width, height, projections);
    return hs_projection_to_screen(&projections[n == 2 && point.z < 0], point, x, y);
}

bool hs_camera_unproject(const HsCamera *camera, double width, double height, double x, double y,
                         HsVec3 *point)
{
    const HsProjection projection = hs_projection_at(camera, width, height, x, y);
    return hs_unproject(&projection, x, y, point);
}

double hs_camera_scale(const HsCamera *camera, double width, double height)
{
    return hs_projection_at(camera, width, height, 0, 0).scale;
}

/* Turns v by the smallest rotation that takes the unit vector `from` to `to`: two reflections. */
static HsVec3 rotate(HsVec3 v, HsVec3 from, HsVec3 to)
{
    const HsVec3 middle = hs_vec3_midpoint(from, to);
    v = hs_vec3_add_scaled(v, -2 * hs_vec3_dot(v, middle), middle);
    return hs_vec3_add_scaled(v, -2 * hs_vec3_dot(v, to), to);
}

/* Turns the camera with its projection by that rotation. */
static void turn(HsCamera *camera, const HsProjection *projection, HsVec3 from, HsVec3 to)
{
    if (hs_vec3_dot(from, to) < -0.999999)
        return;
    const HsVec3 out = rotate(projection->out, from, to),
                 right = rotate(projection->right, from, to);
    camera->lon = hs_vec3_lon(out);
    camera->lat = hs_vec3_lat(out);
    const HsVec3 east = hs_vec3_from_lon_lat(camera->lon + 90, 0);
    camera->roll =
        atan2(hs_vec3_dot(right, hs_vec3_cross(out, east)), hs_vec3_dot(right, east)) / DEGREE;
}

/* The point of a globe at (x, y). Past the rim it goes on round the back, so that a drag does. */
static HsVec3 grip(const HsProjection *projection, double x, double y)
{
    HsVec3 point;
    if (hs_unproject(projection, x, y, &point))
        return point;
    const double beyond = hypot(x - projection->x, y - projection->y) / projection->scale - 1;
    return hs_vec3_add_scaled(hs_vec3_scale(point, cos(beyond)), -sin(beyond), projection->out);
}

static void pan_map(HsCamera *camera, double pan)
{
    camera->lat = 2 * asin(CLAMP(pan, -G_SQRT2, G_SQRT2) / 2) / DEGREE;
    camera->lat = CLAMP(camera->lat, -90, 90);
}

/* Sets the central meridian and the pan so that a point lies at (x, y). */
static void hold_on_map(HsCamera *camera, const HsProjection *projection, HsVec3 point, double x,
                        double y)
{
    const double ring = hypot(point.x, point.y), wanted = (x - projection->x) / projection->scale;
    double low = -G_PI, high = G_PI, map_x, map_y = 0;
    for (int i = 0; i < 60; i++) {
        const double lon = (low + high) / 2;
        const double local[3] = {ring * sin(lon), point.z, ring * cos(lon)};
        const HsVec3 trial =
            hs_vec3_combine((HsVec3[]){projection->right, projection->up, projection->out}, local);
        hs_project_hammer(projection, trial, lon < 0 ? -1 : 1, &map_x, &map_y);
        *(map_x < wanted ? &low : &high) = lon;
    }
    camera->lon = remainder(hs_vec3_lon(point) - low / DEGREE, 360);
    if (camera->zoom > 1)
        pan_map(camera, map_y - (projection->box.bottom / 2 - y) / projection->scale);
}

static void drag_map(HsCamera *camera, const HsProjection *projection, double x0, double y0,
                     double x1, double y1)
{
    HsVec3 point;
    if (hs_unproject(projection, x0, y0, &point)) {
        hold_on_map(camera, projection, point, x1, y1);
        return;
    }
    hs_camera_spin(camera, (x1 - x0) / projection->scale / DEGREE);
    if (camera->zoom > 1)
        pan_map(camera, (projection->y - projection->box.bottom / 2 + y1 - y0) / projection->scale);
}

/* Both poles turn like dials. */
static void drag_poles(HsCamera *camera, const HsProjection *projection, double x0, double y0,
                       double x1, double y1)
{
    const double turned = atan2(y0 - projection->y, x0 - projection->x) -
                          atan2(y1 - projection->y, x1 - projection->x);
    hs_camera_spin(camera, copysign(1, projection->out.z) * turned / DEGREE);
}

void hs_camera_drag(HsCamera *camera, double width, double height, double x0, double y0, double x1,
                    double y1)
{
    const HsProjection projection = hs_projection_at(camera, width, height, x0, y0);
    if (camera->projection == HS_PROJECTION_MAP)
        drag_map(camera, &projection, x0, y0, x1, y1);
    else if (camera->projection == HS_PROJECTION_POLES)
        drag_poles(camera, &projection, x0, y0, x1, y1);
    else
        turn(camera, &projection, grip(&projection, x1, y1), grip(&projection, x0, y0));
}

void hs_camera_zoom_at(HsCamera *camera, double width, double height, double x, double y,
                       double factor)
{
    hs_camera_zoom_on(camera, 1, width, height, x, y, factor);
}

void hs_camera_zoom_on(HsCamera *camera, double radius, double width, double height, double x,
                       double y, double factor)
{
    HsVec3 before, after;
    HsProjection projection = hs_projection_at(camera, width, height, x, y);
    projection.scale *= radius;
    const bool held = hs_unproject(&projection, x, y, &before);
    camera->zoom = fmin(fmax(camera->zoom * factor, HS_MIN_ZOOM), HS_MAX_ZOOM);

    projection = hs_projection_at(camera, width, height, x, y);
    projection.scale *= radius;
    if (!held || camera->projection == HS_PROJECTION_POLES)
        return;
    const bool still_held = hs_unproject(&projection, x, y, &after);
    if (projection.map && (still_held || factor > 1))
        hold_on_map(camera, &projection, before, x, y);
    else if (still_held)
        turn(camera, &projection, after, before);
}

void hs_camera_spin(HsCamera *camera, double degrees)
{
    camera->lon = remainder(camera->lon - degrees, 360);
}

HsCamera hs_camera_between(const HsCamera *from, const HsCamera *to, double fraction)
{
    if (fraction >= 1)
        return *to;

    /* The centre moves in step with the width of the view, so that the closer end of the flight
     * stays in sight throughout. */
    const double zoom = from->zoom * pow(to->zoom / from->zoom, fraction);
    const double change = 1 / to->zoom - 1 / from->zoom;
    const double moved =
        fabs(change) * zoom > 1e-6 ? (1 / zoom - 1 / from->zoom) / change : fraction;
    return (HsCamera){
        .projection = to->projection,
        .lon = remainder(from->lon + moved * remainder(to->lon - from->lon, 360), 360),
        .lat = from->lat + moved * (to->lat - from->lat),
        .roll = from->roll + moved * remainder(to->roll - from->roll, 360),
        .zoom = zoom,
    };
}
