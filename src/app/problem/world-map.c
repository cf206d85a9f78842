#include "app/problem/world-map.h"

#include "render/common/colour-map.h"
#include "render/common/projection.h"

/* In pixels: twice the size on the screen. */
#define MAP_WIDTH 600
#define MAP_HEIGHT 300
#define LEGEND_WIDTH 128

/* Past this many, a mesh's edges would only fill the map. */
#define MOST_EDGES 20000

/* Values on the pixels of an ellipse that fills the picture; NaN where there is none. */
typedef struct {
    int width, height;
    double *values;
} Raster;

/* Linear near zero and logarithmic far from it, so that both a peak and the rest can be seen. */
typedef struct {
    HsColourMap map;
    double knee, from, to;
} Scale;

static void raster_clear(Raster *raster)
{
    g_free(raster->values);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Raster, raster_clear)

static Raster raster_new(int width, int height)
{
    const Raster raster = {width, height, g_new(double, width *height)};
    for (int k = 0; k < width * height; k++)
        raster.values[k] = NAN;
    return raster;
}

/* The part of a pixel that is inside the ellipse. */
static double pixel_cover(const Raster *raster, int column, int row)
{
    const double radius =
        hypot((2 * column + 1.0) / raster->width - 1, (2 * row + 1.0) / raster->height - 1);
    return CLAMP((1 - radius) * raster->height / 2, 0, 1);
}

/* With no margin around the sphere. */
static HsProjection full_projection(const HsCamera *camera, int width, int height)
{
    HsProjection projection = hs_projection_at(camera, width, height, 0, 0);
    double across, down;
    hs_projection_outline(&projection, &across, &down);
    projection.scale *= height / (2 * down);
    return projection;
}

static HsProjection map_projection(void)
{
    return full_projection(&(HsCamera){HS_PROJECTION_MAP, .zoom = 1}, MAP_WIDTH, MAP_HEIGHT);
}

static void paint_function(Raster *raster, HsProjection projection, HsFunction function,
                           const void *data, const HsProgress *progress)
{
    HsVec3 points[MAP_WIDTH];
    for (int row = 0; row < raster->height && hs_progress_check(progress, NULL); row++) {
        for (int column = 0; column < raster->width; column++)
            hs_unproject(&projection, column + 0.5, row + 0.5, &points[column]);
        function(data, raster->width, points, raster->values + row * raster->width);
    }
}

static Scale fit_scale(const Raster *raster, double *low, double *high)
{
    double size = 0, count = 0;
    *low = INFINITY;
    *high = -INFINITY;
    for (int k = 0; k < raster->width * raster->height; k++) {
        const double value = raster->values[k];
        if (isfinite(value)) {
            *low = MIN(*low, value);
            *high = MAX(*high, value);
            size += (fabs(value) - size) / ++count;
        }
    }
    const double knee = size > 0 ? 2 * size : 1, reach = asinh(fmax(-*low, *high) / knee);
    if (*low < 0 && *high > 0)
        return (Scale){HS_COLOUR_MAP_BLUE_RED, knee, -reach, reach};
    return (Scale){HS_COLOUR_MAP_VIRIDIS, knee, asinh(*low / knee), asinh(*high / knee)};
}

/* `level` is asinh(value / knee). */
static void put_colour(const Scale *scale, double level, double alpha, uint8_t *pixel)
{
    const double t =
        scale->to > scale->from ? (level - scale->from) / (scale->to - scale->from) : 0.5;
    const HsRgba colour =
        isfinite(level) ? hs_colour_map_at(scale->map, t) : (HsRgba){0.5, 0.5, 0.5, 0.25};
    const double parts[4] = {colour.red, colour.green, colour.blue, colour.alpha * alpha};
    for (int k = 0; k < 4; k++)
        pixel[k] = (uint8_t)lround(255 * parts[k]);
}

/* Takes the pixels, four bytes each. */
static GdkTexture *texture_new(int width, int height, GdkMemoryFormat format, uint8_t *pixels)
{
    g_autoptr(GBytes) bytes = g_bytes_new_take(pixels, (size_t)4 * width * height);
    return gdk_memory_texture_new(width, height, format, bytes, (size_t)4 * width);
}

static GdkTexture *legend_new(const Scale *scale, double low, double high)
{
    uint8_t *pixels = g_malloc_n(LEGEND_WIDTH, 4);
    const double from = asinh(low / scale->knee), to = asinh(high / scale->knee);
    for (int k = 0; k < LEGEND_WIDTH; k++)
        put_colour(scale, from + (to - from) * k / (LEGEND_WIDTH - 1), 1, pixels + 4 * k);
    return texture_new(LEGEND_WIDTH, 1, GDK_MEMORY_R8G8B8A8, pixels);
}

static HsWorldMap colour_in(const Raster *raster)
{
    HsWorldMap map;
    const Scale scale = fit_scale(raster, &map.low, &map.high);
    uint8_t *pixels = g_malloc_n((size_t)raster->width * raster->height, 4);
    for (int k = 0; k < raster->width * raster->height; k++) {
        const double alpha = pixel_cover(raster, k % raster->width, k / raster->width);
        put_colour(&scale, asinh(raster->values[k] / scale.knee), alpha, pixels + 4 * k);
    }
    map.picture = texture_new(raster->width, raster->height, GDK_MEMORY_R8G8B8A8, pixels);
    map.legend = legend_new(&scale, map.low, map.high);
    return map;
}

void hs_world_map_clear(HsWorldMap *map)
{
    g_clear_object(&map->picture);
    g_clear_object(&map->legend);
}

HsWorldMap hs_world_map_of_function(HsFunction function, const void *data,
                                    const HsProgress *progress)
{
    g_auto(Raster) raster = raster_new(MAP_WIDTH, MAP_HEIGHT);
    paint_function(&raster, map_projection(), function, data, progress);
    return colour_in(&raster);
}

HsWorldMap hs_world_map_globe(HsFunction function, const void *data)
{
    g_auto(Raster) raster = raster_new(HS_GLOBE_ICON_SIZE, HS_GLOBE_ICON_SIZE);
    /* From so near the equator that the glow of either pole shows. */
    const HsCamera camera = {HS_PROJECTION_GLOBE, .lon = 40, .lat = 12, .zoom = 1};
    paint_function(&raster, full_projection(&camera, HS_GLOBE_ICON_SIZE, HS_GLOBE_ICON_SIZE),
                   function, data, NULL);
    return colour_in(&raster);
}

/* A dot for each sample, just large enough for an even spread of them to close up. Where dots
 * overlap, the nearer sample wins. */
HsWorldMap hs_world_map_of_samples(const HsSamples *samples)
{
    g_auto(Raster) raster = raster_new(MAP_WIDTH, MAP_HEIGHT);
    g_auto(Raster) nearest = raster_new(MAP_WIDTH, MAP_HEIGHT);
    const double radius = CLAMP(sqrt((double)MAP_WIDTH * MAP_HEIGHT / samples->n), 1, 5);
    const HsProjection projection = map_projection();
    for (size_t i = 0; i < samples->n; i++) {
        double x, y;
        hs_projection_to_screen(&projection, samples->points[i], &x, &y);
        for (int row = MAX(y - radius, 0); row < MIN(y + radius, MAP_HEIGHT); row++) {
            for (int column = MAX(x - radius, 0); column < MIN(x + radius, MAP_WIDTH); column++) {
                const double distance = pow(column + 0.5 - x, 2) + pow(row + 0.5 - y, 2);
                const int k = row * MAP_WIDTH + column;
                if (distance <= radius * radius && !(nearest.values[k] <= distance)) {
                    nearest.values[k] = distance;
                    raster.values[k] = samples->values[i];
                }
            }
        }
    }
    return colour_in(&raster);
}

/* In short pieces, of which those across the map's rim are left out. */
static void trace_arc(cairo_t *cr, const HsProjection *projection, HsVec3 a, HsVec3 b)
{
    const int n = 1 + (int)(hs_vec3_distance(a, b) * 80);
    HsVec3 last = a;
    for (int k = 0; k <= n; k++) {
        const HsVec3 p = hs_vec3_normalize(hs_vec3_add_scaled(hs_vec3_scale(a, n - k), k, b));
        double x, y;
        hs_projection_to_screen(projection, p, &x, &y);
        if (k == 0 ||
            (p.x < 0 && hs_projection_half(projection, p) != hs_projection_half(projection, last)))
            cairo_move_to(cr, x, y);
        else
            cairo_line_to(cr, x, y);
        last = p;
    }
}

HsWorldMap hs_world_map_of_mesh(const HsMesh *mesh)
{
    uint8_t *pixels = g_malloc0_n((size_t)MAP_WIDTH * MAP_HEIGHT, 4);
    cairo_surface_t *surface = cairo_image_surface_create_for_data(
        pixels, CAIRO_FORMAT_ARGB32, MAP_WIDTH, MAP_HEIGHT, 4 * MAP_WIDTH);
    cairo_t *cr = cairo_create(surface);
    cairo_save(cr);
    cairo_scale(cr, MAP_WIDTH / 2.0, MAP_HEIGHT / 2.0);
    cairo_arc(cr, 1, 1, 1, 0, 2 * G_PI);
    cairo_restore(cr);
    cairo_clip(cr);
    cairo_set_source_rgb(cr, 0.84, 0.89, 0.96);
    cairo_paint(cr);

    cairo_set_source_rgb(cr, 0.1, 0.25, 0.5);
    cairo_set_line_width(cr, CLAMP(30 / sqrt(mesh->n_edges), 0.4, 1.6));
    const HsProjection projection = map_projection();
    const int32_t stride = 1 + mesh->n_edges / MOST_EDGES;
    for (HsEdgeId e = 0; e < mesh->n_edges; e += stride) {
        trace_arc(cr, &projection, mesh->vertices[mesh->edges[e][0]],
                  mesh->vertices[mesh->edges[e][1]]);
        cairo_stroke(cr);
    }
    cairo_destroy(cr);
    cairo_surface_destroy(surface);
    return (HsWorldMap){.picture = texture_new(MAP_WIDTH, MAP_HEIGHT, GDK_MEMORY_DEFAULT, pixels)};
}
