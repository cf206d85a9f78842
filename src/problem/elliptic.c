#include "problem/elliptic.h"

#include <math.h>

/* Each duplication brings the arguments four times closer together; then a series of degree 5 in
 * their spread ends the job. */
double hs_carlson_rf(double x, double y, double z)
{
    for (;;) {
        const double mean = (x + y + z) / 3;
        const double dx = 1 - x / mean, dy = 1 - y / mean, dz = -dx - dy;
        if (!(fabs(dx) + fabs(dy) + fabs(dz) > 0.004)) {
            const double e2 = dx * dy - dz * dz, e3 = dx * dy * dz;
            return (1 - e2 / 10 + e3 / 14 + e2 * e2 / 24 - 3 * e2 * e3 / 44) / sqrt(mean);
        }
        const double shift = sqrt(x * y) + sqrt(y * z) + sqrt(z * x);
        x = (x + shift) / 4;
        y = (y + shift) / 4;
        z = (z + shift) / 4;
    }
}

/* Duplications alone, until the arguments are one to rounding. */
double hs_carlson_rd(double x, double y, double z)
{
    double sum = 0, weight = 1;
    for (int i = 0; i < 32; i++) {
        const double shift = sqrt(x * y) + sqrt(y * z) + sqrt(z * x);
        sum += 3 * weight / (sqrt(z) * (z + shift));
        weight /= 4;
        x = (x + shift) / 4;
        y = (y + shift) / 4;
        z = (z + shift) / 4;
    }
    return sum + weight / (z * sqrt(z));
}
