/* Polynomials and the nodes of panels, lane by lane. */
#pragma once

#include "base/simd.h"
#include "quadrature/density.h"

/* Unrolled and instrumented, these files take a minute to compile. */
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
#define UNROLL
#else
#define UNROLL _Pragma("GCC unroll 64")
#endif

/* Runs a statement with `DEGREE` a constant, so that the loops over monomials unroll. */
#define DEGREE_CASE(value, statement)                                                              \
    case value: {                                                                                  \
        const int DEGREE = (value);                                                                \
        statement;                                                                                 \
        break;                                                                                     \
    }
#define WITH_DEGREE(degree, statement)                                                             \
    switch (degree) {                                                                              \
        DEGREE_CASE(0, statement)                                                                  \
        DEGREE_CASE(1, statement)                                                                  \
        DEGREE_CASE(2, statement)                                                                  \
        DEGREE_CASE(3, statement)                                                                  \
        DEGREE_CASE(4, statement)                                                                  \
        DEGREE_CASE(5, statement)                                                                  \
        DEGREE_CASE(6, statement)                                                                  \
        DEGREE_CASE(7, statement)                                                                  \
        DEGREE_CASE(8, statement)                                                                  \
    }
G_STATIC_ASSERT(HS_MAX_DEGREE == 8);

/* To full precision. */
HS_INLINE HsLanes inverse_root(HsLanes x)
{
    const HsLanes twice = hs_lanes_twice_rsqrt(x);
    return twice * (0.75 - x * 0.0625 * twice * twice);
}

/* To 40 bits or more, which is quicker. */
HS_INLINE HsLanes inverse_distance(Points points, HsVec3 to)
{
    const HsLanes square = squared_distance(points, to);
#if HS_LANES == 8
    const HsLanes rough = _mm512_rsqrt14_pd(square), defect = 1 - square * rough * rough;
    return rough * (1 + defect * (0.5 + 0.375 * defect));
#else
    return inverse_root(square);
#endif
}

HS_INLINE Points spread(HsVec3 a)
{
    return (Points){hs_lanes_all(a.x), hs_lanes_all(a.y), hs_lanes_all(a.z)};
}

HS_INLINE Points scaled(HsLanes a, Points p)
{
    return (Points){a * p.x, a * p.y, a * p.z};
}

/* a + s b */
HS_INLINE Points along_line(HsVec3 a, HsLanes s, HsVec3 b)
{
    return (Points){a.x + s * b.x, a.y + s * b.y, a.z + s * b.z};
}

HS_INLINE Points along_lines(HsVec3 a, HsLanes s, Points b)
{
    return (Points){a.x + s * b.x, a.y + s * b.y, a.z + s * b.z};
}

HS_INLINE HsLanes power(HsLanes base, int exponent)
{
    HsLanes result = hs_lanes_all(1);
    UNROLL
    for (int i = 0; i < exponent; i++)
        result *= base;
    return result;
}

HS_INLINE HsLanes evaluate(int degree, const double *monomials, Points b)
{
    HsLanes z_powers[HS_MAX_DEGREE + 1];
    z_powers[0] = hs_lanes_all(1);
    HsLanes value = hs_lanes_all(monomials[0]);
    UNROLL
    for (int m = 1; m <= degree; m++) {
        z_powers[m] = z_powers[m - 1] * b.z;
        HsLanes row = hs_lanes_all(monomials[hs_bernstein_index(m, 0)]);
        UNROLL
        for (int k = 1; k <= m; k++)
            row = row * b.y + monomials[hs_bernstein_index(m - k, k)] * z_powers[k];
        value = value * b.x + row;
    }
    return value;
}

/* Adds `weight` times each monomial to `sums`. */
HS_INLINE void add_monomials(int degree, HsLanes weight, Points b, HsLanes *sums)
{
    HsLanes rows[HS_MAX_DEGREE + 1], terms[HS_MAX_DEGREE + 1];
    rows[degree] = weight;
    UNROLL
    for (int m = degree; m > 0; m--)
        rows[m - 1] = rows[m] * b.x;
    terms[0] = hs_lanes_all(1);
    UNROLL
    for (int m = 0; m <= degree; m++) {
        if (m > 0)
            terms[m] = terms[m - 1] * b.z;
        UNROLL
        for (int k = 0; k <= m; k++) {
            if (k < m)
                terms[k] *= b.y;
            *sums++ += rows[m] * terms[k];
        }
    }
}

typedef struct {
    Points offset; /* of the point on the sphere */
    Points b;      /* summing to 1 */
    HsLanes lift;  /* 1 / |X| */
    HsLanes weight;
} Nodes;

HS_INLINE Points in_panel(HsVec3 apex, HsVec3 left, HsVec3 right, HsLanes u, HsLanes v)
{
    return along_lines(apex, u, along_line(hs_vec3_sub(left, apex), v, hs_vec3_sub(right, left)));
}

HS_INLINE Points points_cross(Points a, Points b)
{
    return (Points){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

typedef struct {
    HsLanes u, v, weight;
} PanelNodes;

HS_INLINE PanelNodes panel_nodes(const HsPanel *panel, const HsGrid *grid, int first)
{
    const HsLanes u = panel->start + (1 - panel->start) * hs_lanes_load(&grid->u[first]);
    HsLanes weight = panel->measure * hs_lanes_load(&grid->weights[first]);
    if (panel->dimension == 2)
        weight *= 2 / (1 + panel->start) * u;
    return (PanelNodes){u, hs_lanes_load(&grid->v[first]), weight};
}

/* From an offset of a flat point to that of its central projection. Sets `lift` to 1 / |X|. */
HS_INLINE Points lift_to_sphere(Points flat, HsVec3 origin, HsLanes *lift)
{
    *lift = inverse_root(squared_distance(flat, hs_vec3_scale(origin, -1)));
    /* The error of lift − 1 moves a point off the sphere, not along it. */
    const HsLanes rise = *lift - 1;
    return (Points){flat.x * *lift + origin.x * rise, flat.y * *lift + origin.y * rise,
                    flat.z * *lift + origin.z * rise};
}

HS_INLINE Nodes map_nodes(const HsPanel *panel, const HsGrid *grid, int first, HsVec3 origin)
{
    const PanelNodes nodes = panel_nodes(panel, grid, first);
    const HsLanes u = nodes.u, v = nodes.v;
    const Points flat = in_panel(panel->apex.offset, panel->left.offset, panel->right.offset, u, v);
    HsLanes lift;
    const Points offset = lift_to_sphere(flat, origin, &lift);
    return (Nodes){offset, in_panel(panel->apex.b, panel->left.b, panel->right.b, u, v), lift,
                   nodes.weight};
}
