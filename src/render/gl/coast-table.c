#include "render/gl/coast-table.h"

#include "render/gl/codes.h"
#include "render/globe/geography.h"

#define COLUMNS (360 / HS_COAST_CELL)
#define ROWS (180 / HS_COAST_CELL)

/* The degrees that a line and its glint may reach, on a small globe. */
#define MARGIN 0.6

static uint32_t packed(HsVec3 point)
{
    return (uint32_t)(uint16_t)lrint(100 * hs_vec3_lat(point)) << 16 |
           (uint16_t)lrint(100 * hs_vec3_lon(point));
}

static int cell_at(double degrees)
{
    return (int)floor(degrees / HS_COAST_CELL);
}

static void add_segment(GArray **cells, HsVec3 a, HsVec3 b)
{
    const uint32_t words[2] = {packed(a), packed(b)};
    const double lon = hs_vec3_lon(a), other = lon + remainder(hs_vec3_lon(b) - lon, 360);
    const double south = fmin(hs_vec3_lat(a), hs_vec3_lat(b)) + 90 - MARGIN;
    const double north = fmax(hs_vec3_lat(a), hs_vec3_lat(b)) + 90 + MARGIN;
    const double margin = MARGIN / fmax(hypot(a.x, a.y), 0.1);
    for (int row = MAX(cell_at(south), 0); row <= MIN(cell_at(north), ROWS - 1); row++) {
        for (int column = cell_at(fmin(lon, other) + 540 - margin);
             column <= cell_at(fmax(lon, other) + 540 + margin); column++) {
            GArray **cell = &cells[row * COLUMNS + column % COLUMNS];
            *cell = *cell ? *cell : g_array_new(FALSE, FALSE, sizeof(uint32_t));
            g_array_append_vals(*cell, words, 2);
        }
    }
}

static void *build(void *unused)
{
    const GArray *all = hs_coastline_points();
    const HsVec3 *points = (const HsVec3 *)(const void *)all->data;
    g_autofree GArray **cells = g_new0(GArray *, ROWS * COLUMNS);
    for (guint i = 0; i + 1 < all->len; i++)
        if (!hs_coastline_ends(points[i]) && !hs_coastline_ends(points[i + 1]))
            add_segment(cells, points[i], points[i + 1]);

    g_autoptr(GArray) table = g_array_new(FALSE, FALSE, sizeof(uint32_t));
    g_array_set_size(table, ROWS * COLUMNS + 1);
    for (int c = 0; c < ROWS * COLUMNS; c++) {
        g_array_index(table, uint32_t, c) = table->len;
        g_autoptr(GArray) cell = cells[c];
        if (cell)
            g_array_append_vals(table, cell->data, cell->len);
    }
    g_array_index(table, uint32_t, ROWS * COLUMNS) = table->len;
    return g_bytes_new(table->data, table->len * sizeof(uint32_t));
}

GBytes *hs_coast_table(void)
{
    static GOnce once = G_ONCE_INIT;
    return g_once(&once, build, NULL);
}
