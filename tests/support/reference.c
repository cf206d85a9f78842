#include "support/reference.h"

#include "operator/general/pairs.h"

#define TOLERANCE 1e-10

/* Adds the block of s and t, and that of t and s. */
static void scatter(const HsSpace *space, HsTriangleId s, HsTriangleId t, const double *block,
                    double *matrix)
{
    const int n = hs_bernstein_count(space->degree);
    const size_t size = space->n_coefficients;
    HsCoefficientId rows[HS_BERNSTEIN_MAX], columns[HS_BERNSTEIN_MAX];
    hs_space_triangle_ids(space, s, rows);
    hs_space_triangle_ids(space, t, columns);
    for (int a = 0; a < n; a++)
        for (int b = 0; b < n; b++) {
            matrix[rows[a] * size + columns[b]] += block[a * n + b];
            if (s != t)
                matrix[columns[b] * size + rows[a]] += block[a * n + b];
        }
}

double *hs_test_reference_matrix(const HsSpace *space)
{
    const size_t n = hs_bernstein_count(space->degree), size = space->n_coefficients;
    const HsPairs pairs = {space, TOLERANCE, NULL};
    g_autofree double *blocks = g_new(double, n *n * space->mesh->n_triangles);
    double *matrix = g_new0(double, size *size);
    for (HsTriangleId s = 0; s < space->mesh->n_triangles; s++) {
#pragma omp parallel for schedule(dynamic, 4)
        for (HsTriangleId t = 0; t <= s; t++)
            hs_pairs_curl(&pairs, s, t, &blocks[n * n * t]);
        for (HsTriangleId t = 0; t <= s; t++)
            scatter(space, s, t, &blocks[n * n * t], matrix);
    }
    return matrix;
}
