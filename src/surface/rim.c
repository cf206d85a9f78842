#include "surface/rim.h"

#define ROWS 360
#define COLUMNS (2 * ROWS)
#define SPACING (G_PI / ROWS)
#define BISECTED_TO 1e-10

/* The grid is turned a little, so that no point of it lies on a line that people name. */
static HsVec3 grid_point(int row, int column)
{
    return hs_vec3_from_lon_lat((column + 1 / G_E) * 360 / COLUMNS,
                                90 - (row + 1 / G_SQRT2 - 0.2) * 180 / ROWS);
}

static void scan_row(const HsFormula *screen, int row, bool on[COLUMNS])
{
    HsVec3 points[COLUMNS];
    double values[COLUMNS];
    for (int column = 0; column < COLUMNS; column++)
        points[column] = grid_point(row, column);
    hs_formula_values(screen, COLUMNS, points, values);
    for (int column = 0; column < COLUMNS; column++)
        on[column] = values[column] > 0;
}

bool hs_rim_is_absent(const HsFormula *screen)
{
    for (int row = 0; row < ROWS; row++) {
        bool on[COLUMNS];
        /* In strides, to meet any large gap early. */
        scan_row(screen, row * 137 % ROWS, on);
        for (int column = 0; column < COLUMNS; column++)
            if (!on[column])
                return false;
    }
    return true;
}

HsVec3 hs_rim_crossing(const HsFormula *screen, HsVec3 on, HsVec3 off)
{
    while (hs_vec3_distance(on, off) > BISECTED_TO) {
        const HsVec3 middle = hs_vec3_midpoint(on, off);
        *(hs_screen_holds(screen, middle) ? &on : &off) = middle;
    }
    return on;
}

/* By Crofton's formula, a crossing stands for π/4 of the distance between the lines of its kind. */
static void add_crossing(HsRim *rim, HsVec3 a, HsVec3 b, bool a_is_on, double apart)
{
    const HsVec3 point = hs_rim_crossing(rim->screen, a_is_on ? a : b, a_is_on ? b : a);
    g_array_append_val(rim->points, point);
    rim->length += G_PI / 4 * apart;
}

HsRim hs_rim_scan(const HsFormula *screen, const HsProgress *progress)
{
    HsRim rim = {screen, g_array_new(FALSE, FALSE, sizeof(HsVec3)), 0, 0};
    g_autofree bool *grid = g_new0(bool, ROWS *COLUMNS);
#pragma omp parallel for schedule(dynamic)
    for (int row = 0; row < ROWS; row++)
        if (hs_progress_tick(progress, "Finding the rim", row, ROWS))
            scan_row(screen, row, grid + row * COLUMNS);
    for (int row = 0; row < ROWS && hs_progress_check(progress, NULL); row++) {
        const bool *on = grid + row * COLUMNS;
        const double width = SPACING * sin((row + 0.5) * SPACING);
        for (int column = 0; column < COLUMNS; column++) {
            rim.area += on[column] * width * SPACING;
            if (on[column] != on[(column + 1) % COLUMNS])
                add_crossing(&rim, grid_point(row, column), grid_point(row, column + 1), on[column],
                             SPACING);
            if (row > 0 && on[column] != on[column - COLUMNS])
                add_crossing(&rim, grid_point(row, column), grid_point(row - 1, column), on[column],
                             width);
        }
    }
    return rim;
}

void hs_rim_clear(HsRim *rim)
{
    g_clear_pointer(&rim->points, g_array_unref);
}
