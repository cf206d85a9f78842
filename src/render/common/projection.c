#include "render/common/projection.h"

/* The part of its box that the sphere spans at zoom 1. The rest is for the relief. */
#define GLOBE_FILL 0.92
#define MAP_FILL 0.97

/* Between the two poles' boxes, as a part of the viewport's longer side. */
#define POLES_GAP 0.02

static HsProjection projection_over(HsBox box, double lon, double lat, double roll)
{
    const HsVec3 out = hs_vec3_from_lon_lat(lon, lat);
    const HsVec3 east = hs_vec3_from_lon_lat(lon + 90, 0);
    const HsVec3 north = hs_vec3_cross(out, east);
    const double c = cos(roll * G_PI / 180), s = sin(roll * G_PI / 180);
    return (HsProjection){
        .box = box,
        .right = hs_vec3_add_scaled(hs_vec3_scale(east, c), s, north),
        .up = hs_vec3_add_scaled(hs_vec3_scale(north, c), -s, east),
        .out = out,
        .x = (box.left + box.right) / 2,
        .y = (box.top + box.bottom) / 2,
    };
}

static HsProjection globe_projection(HsBox box, double lon, double lat, double roll, double zoom)
{
    HsProjection projection = projection_over(box, lon, lat, roll);
    projection.scale = zoom * GLOBE_FILL * fmin(box.right - box.left, box.bottom - box.top) / 2;
    return projection;
}

static HsProjection map_projection(HsBox box, const HsCamera *camera)
{
    HsProjection projection = projection_over(box, camera->lon, 0, 0);
    projection.map = true;
    projection.scale = camera->zoom * MAP_FILL * fmin(box.right / 2, box.bottom) / (2 * G_SQRT2);

    /* The whole map stays centred; the closer the view, the nearer it may pan to a pole. */
    const double reach = G_SQRT2 * fmax(0, 1 - 1 / (camera->zoom * camera->zoom));
    const double pan = 2 * sin(camera->lat * G_PI / 360);
    projection.y += projection.scale * CLAMP(pan, -reach, reach);
    return projection;
}

int hs_projections(const HsCamera *camera, double width, double height, HsProjection projections[2])
{
    const HsBox whole = {0, 0, fmax(width, 1), fmax(height, 1)};
    if (camera->projection == HS_PROJECTION_MAP) {
        projections[0] = map_projection(whole, camera);
        return 1;
    }
    if (camera->projection == HS_PROJECTION_GLOBE) {
        projections[0] =
            globe_projection(whole, camera->lon, camera->lat, camera->roll, camera->zoom);
        return 1;
    }

    HsBox north = whole, south = whole;
    if (width >= 0.8 * height) {
        north.right = whole.right * (1 - POLES_GAP) / 2;
        south.left = whole.right - north.right;
    } else {
        north.bottom = whole.bottom * (1 - POLES_GAP) / 2;
        south.top = whole.bottom - north.bottom;
    }
    projections[0] = globe_projection(north, camera->lon, 90, 0, camera->zoom);
    projections[1] = globe_projection(south, camera->lon, -90, 0, camera->zoom);
    return 2;
}

HsProjection hs_projection_at(const HsCamera *camera, double width, double height, double x,
                              double y)
{
    HsProjection projections[2];
    const int last = hs_projections(camera, width, height, projections) - 1;
    const double to_first = hypot(x - projections[0].x, y - projections[0].y);
    return projections[hypot(x - projections[last].x, y - projections[last].y) < to_first ? last
                                                                                          : 0];
}

void hs_projection_outline(const HsProjection *projection, double *across, double *down)
{
    *down = projection->scale * (projection->map ? G_SQRT2 : 1);
    *across = *down * (projection->map ? 2 : 1);
}

bool hs_projection_shows_all(const HsProjection *projection)
{
    double across, down;
    hs_projection_outline(projection, &across, &down);
    return projection->x - across >= projection->box.left &&
           projection->x + across <= projection->box.right &&
           projection->y - down >= projection->box.top &&
           projection->y + down <= projection->box.bottom;
}

/* Halve the longitude, take Lambert's azimuthal projection, and stretch it twofold. */
void hs_project_hammer(const HsProjection *projection, HsVec3 point, int half, double *x, double *y)
{
    const double a = hs_vec3_dot(point, projection->out), b = hs_vec3_dot(point, projection->right);
    const double ring = sqrt(a * a + b * b);

    /* cos(lat) times the cosine and the sine of half the longitude, without cancellation. */
    const double large = sqrt(ring * (ring + fabs(a)) / 2);
    const double small = large > 0 ? ring * fabs(b) / (2 * large) : 0;
    const double cosine = a >= 0 ? large : small, sine = a >= 0 ? small : large;

    const double stretch = sqrt(2 / (1 + cosine));
    *x = 2 * half * stretch * sine;
    *y = stretch * point.z;
}

bool hs_projection_to_screen(const HsProjection *projection, HsVec3 point, double *x, double *y)
{
    hs_project(projection, point, hs_projection_half(projection, point), x, y);
    return (projection->map || hs_vec3_dot(point, projection->out) >= 0) &&
           hs_box_holds(projection->box, *x, *y);
}

bool hs_unproject(const HsProjection *projection, double x, double y, HsVec3 *point)
{
    double across, down;
    hs_projection_outline(projection, &across, &down);
    double u = (x - projection->x) / across, v = (projection->y - y) / down;
    const double radius = hypot(u, v);
    if (radius > 1) {
        u /= radius;
        v /= radius;
    }

    const double square = fmin(u * u + v * v, 1);
    double local[3] = {u, v, sqrt(1 - square)};
    if (projection->map) {
        const double stretch = sqrt(2 - square), sine = u * stretch, cosine = 1 - square;
        const double lon = 2 * atan2(sine, cosine), ring = hypot(sine, cosine);
        local[0] = ring * sin(lon);
        local[1] = v * stretch;
        local[2] = ring * cos(lon);
    }
    *point = hs_vec3_combine((HsVec3[]){projection->right, projection->up, projection->out}, local);
    return radius <= 1;
}
