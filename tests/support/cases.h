/* Awkward meshes, and splines for which the integrals are known. */
#pragma once

#include "mesh/triangle.h"
#include "support/meshes.h"
#include "support/splines.h"

static const HsVec3 AXIS = {2.0 / 7, -3.0 / 7, 6.0 / 7};

/* With a base at the latitude −19.47°, it is regular. */
static inline HsMesh *new_tetrahedron(double base_latitude)
{
    const HsVec3 vertices[4] = {{0, 0, 1},
                                hs_vec3_from_lon_lat(0, base_latitude),
                                hs_vec3_from_lon_lat(120, base_latitude),
                                hs_vec3_from_lon_lat(240, base_latitude)};
    const HsVertexId triangles[4][3] = {{0, 1, 2}, {0, 2, 3}, {0, 3, 1}, {3, 2, 1}};
    return hs_mesh_new(4, vertices, 4, triangles, NULL, NULL, NULL);
}

/* The icosahedron with two more vertices: one just off an edge, which makes a flat triangle, and
 * one just off a corner, which makes two needles. Their angles are about 1°. */
static inline HsMesh *new_slivers(void)
{
    g_autoptr(HsMesh) start = hs_mesh_new_icosahedron();
    HsVec3 vertices[14];
    HsVertexId triangles[24][3];
    memcpy(vertices, start->vertices, 12 * sizeof *vertices);
    memcpy(triangles, start->triangles, 20 * sizeof *triangles);
    const double weights[2][3] = {{0.4, 0.6, 0.01}, {1, 0.02, 0.02}};
    for (int k = 0; k < 2; k++) {
        HsVec3 corners[3];
        hs_mesh_corners(start, k, corners);
        vertices[12 + k] = hs_vec3_normalize(hs_vec3_combine(corners, weights[k]));
        for (int i = 0; i < 3; i++) {
            HsVertexId *part = triangles[i ? 19 + 2 * k + i : k];
            memcpy(part, start->triangles[k], sizeof *triangles);
            part[i] = 12 + k;
        }
    }
    return hs_mesh_new(14, vertices, 24, (const HsVertexId(*)[3])triangles, NULL, NULL, NULL);
}

/* Its smallest triangles, about AXIS, are some 1e-7 across. */
static inline HsMesh *new_deeply_graded(void)
{
    return hs_test_mesh_graded(NULL, AXIS, 23);
}

/* Takes over the mesh. */
static inline HsSpace *space_on(HsMesh *mesh, int degree)
{
    g_assert_nonnull(mesh);
    HsSpace *space = hs_test_space(mesh, degree, 0);
    hs_mesh_unref(mesh);
    return space;
}

/* (AXIS · x)^d, which holds harmonics of the degrees d, d − 2, … */
static inline double *new_power_spline(const HsSpace *space)
{
    const int degree = space->degree;
    double *spline = g_new(double, space->n_coefficients);
    for (HsTriangleId t = 0; t < space->mesh->n_triangles; t++) {
        HsVec3 corners[3];
        HsCoefficientId ids[HS_BERNSTEIN_MAX];
        hs_mesh_corners(space->mesh, t, corners);
        hs_space_triangle_ids(space, t, ids);
        for (int j = 0; j <= degree; j++)
            for (int k = 0; j + k <= degree; k++)
                spline[ids[hs_bernstein_index(j, k)]] =
                    pow(hs_vec3_dot(AXIS, corners[0]), degree - j - k) *
                    pow(hs_vec3_dot(AXIS, corners[1]), j) * pow(hs_vec3_dot(AXIS, corners[2]), k);
    }
    return spline;
}

/* Its harmonic of each degree at x. Multiplying by z takes P_ℓ to ((ℓ+1) P_ℓ+1 + ℓ P_ℓ−1)/(2ℓ+1).
 */
static inline void power_harmonics(int degree, HsVec3 x, double harmonics[HS_MAX_DEGREE + 1])
{
    double weights[HS_MAX_DEGREE + 2] = {1};
    for (int power = 0; power < degree; power++)
        for (int l = power % 2; l <= power; l += 2) {
            weights[l + 1] += weights[l] * (l + 1) / (2 * l + 1);
            if (l > 0)
                weights[l - 1] += weights[l] * l / (2 * l + 1);
            weights[l] = 0;
        }
    const double z = hs_vec3_dot(AXIS, x);
    double below = 0, legendre = 1;
    for (int l = 0; l <= HS_MAX_DEGREE; l++) {
        harmonics[l] = weights[l] * legendre;
        const double next = ((2 * l + 1) * z * legendre - l * below) / (l + 1);
        below = legendre;
        legendre = next;
    }
}

/* W of that spline. */
static inline double power_wu(int degree, HsVec3 x)
{
    double harmonics[HS_MAX_DEGREE + 1], sum = 0;
    power_harmonics(degree, x, harmonics);
    for (int l = 0; l <= degree; l++)
        sum += harmonics[l] * l * (l + 1) / (2 * l + 1);
    return sum;
}

static inline HsVec3 point_in(const HsMesh *mesh, HsTriangleId t, const double weights[3])
{
    HsVec3 corners[3];
    hs_mesh_corners(mesh, t, corners);
    return hs_vec3_normalize(hs_vec3_combine(corners, weights));
}

static inline HsTriangleId smallest_triangle(const HsMesh *mesh)
{
    HsTriangleId smallest = 0;
    double least = INFINITY;
    for (HsTriangleId t = 0; t < mesh->n_triangles; t++) {
        HsVec3 corners[3];
        hs_mesh_corners(mesh, t, corners);
        if (hs_triangle_area(corners) < least) {
            least = hs_triangle_area(corners);
            smallest = t;
        }
    }
    return smallest;
}

/* Each value is within `tolerance` times the largest that is expected. NaN fails. */
static inline void assert_all_close(size_t n, const double *values, const double *expected,
                                    double tolerance)
{
    double largest = 0;
    for (size_t i = 0; i < n; i++)
        largest = fmax(largest, fabs(expected[i]));
    for (size_t i = 0; i < n; i++)
        g_assert_cmpfloat(fabs(values[i] - expected[i]) / largest, <=, tolerance);
}
