#include "harmonics/harmonics.h"

/* The recurrences carry P̄_lm times the square of this, since sin^m θ alone underflows at high
 * degrees where P̄_lm does not. */
#define ROOT_SCALE 0x1p250
#define UNSCALE 0x1p-500

/* A scaled sin^m θ under the square of this could never grow to matter, and subnormals are slow. */
#define LEAST_ROOT 1e-140

HsHarmonics *hs_harmonics_new(int degree)
{
    HsHarmonics *series = g_new(HsHarmonics, 1);
    series->degree = degree;
    series->c = g_new0(double, hs_harmonic_index(degree + 1, 0));
    series->s = g_new0(double, hs_harmonic_index(degree + 1, 0));
    return series;
}

void hs_harmonics_free(HsHarmonics *series)
{
    if (!series)
        return;
    g_free(series->c);
    g_free(series->s);
    g_free(series);
}

double hs_harmonics_power(const HsHarmonics *series, int l)
{
    double sum = 0;
    for (size_t k = hs_harmonic_index(l, 0); k <= hs_harmonic_index(l, l); k++)
        sum += series->c[k] * series->c[k] + series->s[k] * series->s[k];
    return sum;
}

double hs_harmonics_typical_degree(const HsHarmonics *series, int order)
{
    double total = 0, weighted = 0;
    for (int l = 0; l <= series->degree; l++) {
        const double power = hs_harmonics_power(series, l);
        total += power;
        weighted += power * pow(l, 2 * order);
    }
    return total > 0 ? pow(weighted / total, 0.5 / order) : 0;
}

void hs_harmonics_scale(HsHarmonics *series, int l, double factor)
{
    for (size_t k = hs_harmonic_index(l, 0); k <= hs_harmonic_index(l, l); k++) {
        series->c[k] *= factor;
        series->s[k] *= factor;
    }
}

/* P̄_mm / sin^m θ */
static double sectoral_factor(int m)
{
    double square = m > 0 ? 2 : 1;
    for (int k = 1; k <= m; k++)
        square *= 1 + 0.5 / k;
    return sqrt(square);
}

/* sin^m θ, scaled. */
static double scaled_power(double sine, int m)
{
    const double root = pow(sine, m / 2.0) * ROOT_SCALE;
    return root > LEAST_ROOT ? root * root : 0;
}

/* a_l in P̄_lm = a_l (cos θ P̄_{l−1,m} − P̄_{l−2,m} / a_{l−1}), for l > m. */
static double recurrence_factor(int l, int m)
{
    return sqrt((4.0 * l * l - 1) / ((double)(l - m) * (l + m)));
}

double hs_harmonic_value(int l, int m, HsVec3 x)
{
    const int order = abs(m);
    /* sin^m θ (cos mφ + i sin mφ) = (x + iy)^m */
    double real = ROOT_SCALE * ROOT_SCALE, imaginary = 0;
    for (int k = 0; k < order; k++) {
        const double next = real * x.x - imaginary * x.y;
        imaginary = real * x.y + imaginary * x.x;
        real = next;
        if (fabs(real) + fabs(imaginary) < LEAST_ROOT * LEAST_ROOT)
            return 0;
    }
    double before = 0, last_factor = 1, p = sectoral_factor(order) * (m < 0 ? imaginary : real);
    for (int k = order + 1; k <= l; k++) {
        const double factor = recurrence_factor(k, order);
        const double next = factor * x.z * p - factor / last_factor * before;
        before = p;
        p = next;
        last_factor = factor;
    }
    return p * UNSCALE / sqrt(4 * G_PI);
}

/* Between values on all rings and, on the northern ones, their even and odd parts about the
 * equator. The map is its own transpose. */
static void fold(int half, double *rings, double *parts, bool to_parts)
{
    for (int j = 0; j < half; j++) {
        double *north = &rings[j], *south = &rings[2 * half - 1 - j];
        double *even = &parts[j], *odd = &parts[half + j];
        if (to_parts) {
            *even = *north + *south;
            *odd = *north - *south;
        } else {
            *north = (*even + *odd) * UNSCALE;
            *south = (*even - *odd) * UNSCALE;
        }
    }
}

/* Adds a coefficient's share to the rings, or with `adjoint` collects it from them. */
static void exchange(int half, const double *p, double *coefficient, double *part, bool adjoint)
{
    if (adjoint) {
        double sums[2] = {0, 0};
        for (int j = 0; j + 1 < half; j += 2) {
            sums[0] += p[j] * part[j];
            sums[1] += p[j + 1] * part[j + 1];
        }
        *coefficient =
            (sums[0] + sums[1] + (half % 2 ? p[half - 1] * part[half - 1] : 0)) * UNSCALE;
        return;
    }
    const double factor = *coefficient;
#pragma omp simd
    for (int j = 0; j < half; j++)
        part[j] += factor * p[j];
}

void hs_harmonics_rings(HsHarmonics *series, int m, int n_rings, double *cosines, double *sines,
                        bool adjoint)
{
    const int half = n_rings / 2;
    g_autofree double *work = g_new0(double, 7 * half);
    double *height = work, *p = work + half, *before = work + 2 * half;
    double *cosine_parts = work + 3 * half, *sine_parts = work + 5 * half;
    double last_factor = 1;
    const double sectoral = sectoral_factor(m);
    for (int j = 0; j < half; j++) {
        const double theta = (j + 0.5) * G_PI / n_rings;
        height[j] = cos(theta);
        p[j] = sectoral * scaled_power(sin(theta), m);
    }
    if (adjoint) {
        fold(half, cosines, cosine_parts, true);
        fold(half, sines, sine_parts, true);
    }
    for (int l = m; l <= series->degree; l++) {
        const size_t k = hs_harmonic_index(l, m);
        const int parity = (l - m) % 2;
        exchange(half, p, &series->c[k], cosine_parts + parity * half, adjoint);
        exchange(half, p, &series->s[k], sine_parts + parity * half, adjoint);
        const double factor = recurrence_factor(l + 1, m), ratio = factor / last_factor;
#pragma omp simd
        for (int j = 0; j < half; j++) {
            const double next = factor * height[j] * p[j] - ratio * before[j];
            before[j] = p[j];
            p[j] = next;
        }
        last_factor = factor;
    }
    if (!adjoint) {
        fold(half, cosines, cosine_parts, false);
        fold(half, sines, sine_parts, false);
    }
}
