#include "render/common/projection.h"

/* The part of its box that the sphere spans at zoom 1. The rest is for the relief. */
#define GLOBE_FILL 0.92
#define MAP_FILL 0.97

/* Between the two poles' boxes, as a part of the viewport's longer side. */
#define POLES_GAP 0.02

static HsLens lens_over(HsBox box, double lon, double lat, double roll)
{
    const HsVec3 out = hs_vec3_from_lon_lat(lon, lat);
    const HsVec3 east = hs_vec3_from_lon_lat(lon + 90, 0);
    const HsVec3 north = hs_vec3_cross(out, east);
    const double c = cos(roll * G_PI / 180), s = sin(roll * G_PI / 180);
    return (HsLens){
        .box = box,
        .right = hs_vec3_add_scaled(hs_vec3_scale(east, c), s, north),
        .up = hs_vec3_add_scaled(hs_vec3_scale(north, c), -s, east),
        .out = out,
        .x = (box.left + box.right) / 2,
        .y = (box.top + box.bottom) / 2,
    };
}

static HsLens globe_lens(HsBox box, double lon, double lat, double roll, double zoom)
{
    HsLens lens = lens_over(box, lon, lat, roll);
    lens.scale = zoom * GLOBE_FILL * fmin(box.right - box.left, box.bottom - box.top) / 2;
    return lens;
}

static HsLens map_lens(HsBox box, const HsCamera *camera)
{
    HsLens lens = lens_over(box, camera->lon, 0, 0);
    lens.map = true;
    lens.scale = camera->zoom * MAP_FILL * fmin(box.right / 2, box.bottom) / (2 * G_SQRT2);

    /* The whole map stays centred; the closer the view, the nearer it may pan to a pole. */
    const double reach = G_SQRT2 * fmax(0, 1 - 1 / (camera->zoom * camera->zoom));
    const double pan = 2 * sin(camera->lat * G_PI / 360);
    lens.y += lens.scale * CLAMP(pan, -reach, reach);
    return lens;
}

int hs_lenses(const HsCamera *camera, double width, double height, HsLens lenses[2])
{
    const HsBox whole = {0, 0, fmax(width, 1), fmax(height, 1)};
    if (camera->projection == HS_PROJECTION_MAP) {
        lenses[0] = map_lens(whole, camera);
        return 1;
    }
    if (camera->projection == HS_PROJECTION_GLOBE) {
        lenses[0] = globe_lens(whole, camera->lon, camera->lat, camera->roll, camera->zoom);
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
    lenses[0] = globe_lens(north, camera->lon, 90, 0, camera->zoom);
    lenses[1] = globe_lens(south, camera->lon, -90, 0, camera->zoom);
    return 2;
}

HsLens hs_lens_at(const HsCamera *camera, double width, double height, double x, double y)
{
    HsLens lenses[2];
    const int last = hs_lenses(camera, width, height, lenses) - 1;
    const double to_first = hypot(x - lenses[0].x, y - lenses[0].y);
    return lenses[hypot(x - lenses[last].x, y - lenses[last].y) < to_first ? last : 0];
}

void hs_lens_outline(const HsLens *lens, double *across, double *down)
{
    *down = lens->scale * (lens->map ? G_SQRT2 : 1);
    *across = *down * (lens->map ? 2 : 1);
}

bool hs_lens_shows_all(const HsLens *lens)
{
    double across, down;
    hs_lens_outline(lens, &across, &down);
    return lens->x - across >= lens->box.left && lens->x + across <= lens->box.right &&
           lens->y - down >= lens->box.top && lens->y + down <= lens->box.bottom;
}

/* Halve the longitude, take Lambert's azimuthal projection, and stretch it twofold. */
void hs_lens_hammer(const HsLens *lens, HsVec3 point, int half, double *x, double *y)
{
    const double a = hs_vec3_dot(point, lens->out), b = hs_vec3_dot(point, lens->right);
    const double ring = sqrt(a * a + b * b);

    /* cos(lat) times the cosine and the sine of half the longitude, without cancellation. */
    const double large = sqrt(ring * (ring + fabs(a)) / 2);
    const double small = large > 0 ? ring * fabs(b) / (2 * large) : 0;
    const double cosine = a >= 0 ? large : small, sine = a >= 0 ? small : large;

    const double stretch = sqrt(2 / (1 + cosine));
    *x = 2 * half * stretch * sine;
    *y = stretch * point.z;
}

bool hs_lens_place(const HsLens *lens, HsVec3 point, double *x, double *y)
{
    hs_lens_project(lens, point, hs_lens_half(lens, point), x, y);
    return (lens->map || hs_vec3_dot(point, lens->out) >= 0) && *x >= lens->box.left &&
           *x <= lens->box.right && *y >= lens->box.top && *y <= lens->box.bottom;
}

bool hs_lens_unproject(const HsLens *lens, double x, double y, HsVec3 *point)
{
    double across, down;
    hs_lens_outline(lens, &across, &down);
    double u = (x - lens->x) / across, v = (lens->y - y) / down;
    const double radius = hypot(u, v);
    if (radius > 1) {
        u /= radius;
        v /= radius;
    }

    const double square = fmin(u * u + v * v, 1);
    double local[3] = {u, v, sqrt(1 - square)};
    if (lens->map) {
        const double stretch = sqrt(2 - square), sine = u * stretch, cosine = 1 - square;
        const double lon = 2 * atan2(sine, cosine), ring = hypot(sine, cosine);
        local[0] = ring * sin(lon);
        local[1] = v * stretch;
        local[2] = ring * cos(lon);
    }
    *point = hs_vec3_combine((HsVec3[]){lens->right, lens->up, lens->out}, local);
    return radius <= 1;
}
