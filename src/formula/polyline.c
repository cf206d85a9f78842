#include "formula/polyline.h"

#include <string.h>

void hs_polyline_set(HsPolyline *line, int n, const double *places)
{
    const size_t size = sizeof(double) * 2 * n;
    if (n == line->n && memcmp(places, line->places, size) == 0)
        return;
    line->n = n;
    g_free(line->places);
    line->places = g_memdup2(places, size);
    line->points = g_renew(HsVec3, line->points, n);
    for (int i = 0; i < n; i++)
        line->points[i] = hs_vec3_from_lon_lat(places[2 * i], places[2 * i + 1]);
}

void hs_polyline_free(HsPolyline *line)
{
    g_free(line->places);
    g_free(line->points);
    g_free(line);
}

double hs_polyline_distance(const HsPolyline *line, HsVec3 point)
{
    double chord = hs_vec3_distance(line->points[0], point);
    for (int i = 1; i < line->n; i++)
        chord = fmin(chord, hs_arc_distance(line->points[i - 1], line->points[i], point));
    return 2 * asin(MIN(chord / 2, 1)) * (180 / G_PI);
}
