/* The spline space S_d^r on a mesh. Immutable and shared.
 *
 * A spline is always held as its Bernstein–Bézier coefficients in S_d^0: one per vertex, numbered
 * as the vertices are, then d − 1 per edge, then those inside each triangle. On a screen the
 * splines vanish on the rim and beyond. */
#pragma once

#include "mesh/mesh.h"
#include "spline/bernstein.h"

/* The limits of spaces with r > 0: unknowns, not counting those that singular vertices add, and
 * edges at one vertex. */
#define HS_MAX_SMOOTH_UNKNOWNS 100000
#define HS_MAX_SMOOTH_VALENCE 64

typedef int32_t HsCoefficientId;
typedef struct HsSmoothBasis HsSmoothBasis;

typedef struct {
    HsMesh *mesh;
    int degree, smoothness;
    int32_t n_coefficients; /* the dimension of S_d^0 */
    int32_t dimension;      /* of S_d^r: the unknowns */
    HsSmoothBasis *basis;   /* NULL for r = 0; see spline/smooth.h */

    /* On a screen; else NULL. */
    bool *fixed;           /* per coefficient: whether it is always zero */
    HsCoefficientId *free; /* the others, which are the unknowns, rising */
} HsSpace;

/* False, with HS_ERROR_USAGE and the rule, for a pair that the theory does not cover. */
bool hs_space_check_pair(int degree, int smoothness, GError **error);

/* On a screen the smoothness is 0, and the dimension may be 0. */
HsSpace *hs_space_new(const HsMesh *mesh, int degree, int smoothness, const HsProgress *progress,
                      GError **error);
HsSpace *hs_space_ref(const HsSpace *space);
void hs_space_unref(HsSpace *space);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(HsSpace, hs_space_unref)

static inline bool hs_space_is_fixed(const HsSpace *space, HsCoefficientId i)
{
    return space->fixed && space->fixed[i];
}

/* For each coefficient its number among those of the surface's triangles, or −1. Free with g_free.
 */
int32_t *hs_space_number_surface(const HsSpace *space, int32_t *count);

/* The coefficients of a triangle, in the order of hs_bernstein_index. */
void hs_space_triangle_ids(const HsSpace *space, HsTriangleId triangle, HsCoefficientId *ids);

/* Those of every triangle, one after the other. Free with g_free. */
HsCoefficientId *hs_space_all_triangle_ids(const HsSpace *space);

/* Copies a triangle's coefficients out of `spline`, in that order. */
void hs_space_gather(const HsSpace *space, const double *spline, HsTriangleId triangle,
                     double *local);

/* The value at a unit vector x of the triangle. */
double hs_space_value(const HsSpace *space, const double *spline, HsTriangleId triangle, HsVec3 x);

/* The domain point of every coefficient, on the sphere. Free with g_free. */
HsVec3 *hs_space_domain_points(const HsSpace *space);

/* The same function in `fine`, a space of the same degree on a mesh refined once from that of
 * `coarse`. Free with g_free. */
double *hs_space_prolong(const HsSpace *coarse, const double *spline, const HsSpace *fine);
