#include "spline/mass.h"

#include <lapacke.h>
#include <string.h>

#include "base/gauss.h"
#include "mesh/triangle.h"

#define NODES_PER_RADIAN 40

/* The nodes of the rule at one distance from the first corner. */
typedef struct {
    HsVec3 points[HS_GAUSS_MAX];
    double b[HS_GAUSS_MAX][3];
    double weights[HS_GAUSS_MAX];
} Row;

/* Central projection of the flat triangle, whose area element is det / |flat|³. */
static void place_row(const HsVec3 corners[3], const HsGauss *gauss, int outward, Row *row)
{
    const double s = gauss->nodes[outward];
    const double scale =
        s * gauss->weights[outward] * hs_vec3_det(corners[0], corners[1], corners[2]);
    for (int q = 0; q < gauss->n; q++) {
        const double flat[3] = {1 - s, s * (1 - gauss->nodes[q]), s * gauss->nodes[q]};
        const double lift = 1 / hs_vec3_norm(hs_vec3_combine(corners, flat));
        for (int i = 0; i < 3; i++)
            row->b[q][i] = lift * flat[i];
        row->points[q] = hs_vec3_combine(corners, row->b[q]);
        row->weights[q] = scale * gauss->weights[q] * lift * lift * lift;
    }
}

static const HsGauss *choose_rule(int degree, const HsVec3 corners[3])
{
    double lengths[3];
    hs_triangle_chords(corners, lengths);
    const double longest = fmax(lengths[0], fmax(lengths[1], lengths[2]));
    return hs_gauss(MIN(degree + 2 + (int)(NODES_PER_RADIAN * longest), HS_GAUSS_MAX));
}

void hs_mass_integrate(int degree, const HsVec3 corners[3], double *mass)
{
    const int n = hs_bernstein_count(degree);
    const HsGauss *gauss = choose_rule(degree, corners);
    memset(mass, 0, sizeof *mass * n * n);
    for (int outward = 0; outward < gauss->n; outward++) {
        Row row;
        double basis[HS_BERNSTEIN_MAX];
        place_row(corners, gauss, outward, &row);
        for (int q = 0; q < gauss->n; q++) {
            hs_bernstein_basis(degree, row.b[q], basis);
            for (int a = 0; a < n; a++) {
                const double weighted = row.weights[q] * basis[a];
#pragma omp simd
                for (int b = 0; b <= a; b++)
                    mass[a * n + b] += weighted * basis[b];
            }
        }
    }
    for (int a = 0; a < n; a++)
        for (int b = 0; b < a; b++)
            mass[b * n + a] = mass[a * n + b];
}

/* A function at the nodes of a triangle's rule, row by row. */
typedef struct {
    const HsVec3 *corners;
    const HsGauss *gauss;
    double values[HS_GAUSS_MAX][HS_GAUSS_MAX];
} Sampled;

/* moments[a] = ∫ (v − p) B_a, for the polynomial p with those coefficients. */
static void integrate_remainder(int degree, const Sampled *v, const double *coefficients,
                                double *moments)
{
    const int n = hs_bernstein_count(degree);
    memset(moments, 0, sizeof *moments * n);
    for (int outward = 0; outward < v->gauss->n; outward++) {
        Row row;
        double basis[HS_BERNSTEIN_MAX];
        place_row(v->corners, v->gauss, outward, &row);
        for (int q = 0; q < v->gauss->n; q++) {
            hs_bernstein_basis(degree, row.b[q], basis);
            double remainder = v->values[outward][q];
            for (int a = 0; a < n; a++)
                remainder -= coefficients[a] * basis[a];
            for (int a = 0; a < n; a++)
                moments[a] += row.weights[q] * remainder * basis[a];
        }
    }
}

/* The normal equations square the condition number of the basis, and in degree 8 lose up to nine
 * digits. A second pass fits what the first has left at the nodes, and wins them back. */
bool hs_mass_project(int degree, const HsVec3 corners[3], HsFunction v, const void *data,
                     double *coefficients)
{
    Sampled sampled;
    sampled.corners = corners;
    sampled.gauss = choose_rule(degree, corners);
    for (int outward = 0; outward < sampled.gauss->n; outward++) {
        Row row;
        place_row(corners, sampled.gauss, outward, &row);
        v(data, sampled.gauss->n, row.points, sampled.values[outward]);
    }

    const int n = hs_bernstein_count(degree);
    double mass[HS_BERNSTEIN_MAX * HS_BERNSTEIN_MAX], correction[HS_BERNSTEIN_MAX];
    hs_mass_integrate(degree, corners, mass);
    memset(coefficients, 0, sizeof *coefficients * n);
    lapack_int status = 0;
    for (int pass = 0; pass < 2 && status == 0; pass++) {
        integrate_remainder(degree, &sampled, coefficients, correction);
        /* One at a time: OpenBLAS maps 128 MB for each thread that is inside it at once. The first
         * pass leaves the factor in `mass`. */
#pragma omp critical(hs_mass_solve)
        status = pass == 0
                     ? LAPACKE_dposv_work(LAPACK_COL_MAJOR, 'L', n, 1, mass, n, correction, n)
                     : LAPACKE_dpotrs_work(LAPACK_COL_MAJOR, 'L', n, 1, mass, n, correction, n);
        for (int a = 0; a < n; a++)
            coefficients[a] += correction[a];
    }
    return status == 0 && isfinite(coefficients[0]);
}
