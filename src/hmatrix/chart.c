#include "hmatrix/chart.h"

HsVec3 hs_chart_point(const HsChart *chart, double a, double b)
{
    const double s = chart->centre[0] + a * chart->half[0];
    const double t = chart->centre[1] + b * chart->half[1];
    const double lift = 1 / (1 + (s * s + t * t) / 4);
    const HsVec3 frame[3] = {chart->u, chart->v, chart->w};
    return hs_vec3_combine(frame, (const double[]){s * lift, t * lift, 2 * lift - 1});
}
