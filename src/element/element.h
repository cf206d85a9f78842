/* A body cut into curved elements, on which integrals are taken.
 *
 * An element is Y = σ X, for X in the flat triangle through its corners. The lift σ is a polynomial
 * that follows the body to within the tolerance of the integrals, and is 1 on a polyhedron. A
 * triangle of the mesh that is too curved for that is cut into several elements. */
#pragma once

#include "base/function.h"
#include "element/polynomial.h"
#include "hmatrix/supports.h"
#include "quadrature/panel.h"

typedef struct {
    HsVec3 corners[3];
    HsVec3 b[3];  /* their coordinates in the spherical triangle of the mesh */
    int degree;   /* of the lift; 0 where it is 1 */
    double *lift; /* owned, or NULL */
    HsVec3 middle;
    double radius; /* of a ball about that which holds the element */
    double length; /* of the longest side */
    double reach;  /* over which it, and splines on it, are smooth: 1 on the unit sphere */
    HsTriangleId triangle;
} HsElement;

/* On the directions `corners`, which are a whole triangle. False if that ought to be cut, though
 * the element can be used. `tolerance` is relative to its length. */
bool hs_element_init(HsElement *element, const HsBody *body, const HsVec3 corners[3],
                     double tolerance);
void hs_element_clear(HsElement *element);

/* The flat point at (s, t). */
static inline HsVec3 hs_element_flat(const HsElement *element, double s, double t)
{
    return hs_vec3_combine(element->corners, (const double[]){1 - s - t, s, t});
}

static inline HsVec3 hs_element_point(const HsElement *element, double s, double t)
{
    const double lift =
        element->lift ? hs_polynomial_value(element->degree, element->lift, s, t) : 1;
    return hs_vec3_scale(hs_element_flat(element, s, t), lift);
}

/* The corners as flat points, with the body's centre as the origin. */
static inline void hs_element_flat_points(const HsElement *element, HsFlatPoint flats[3])
{
    const HsVec3 corners[3] = {element->corners[0], element->corners[1], element->corners[2]};
    hs_flat_points_of_corners(corners, (HsVec3){0, 0, 0}, flats);
}

/* All of it, with a measure of 1. */
static inline HsPanel hs_element_panel(const HsElement *element)
{
    HsFlatPoint flats[3];
    hs_element_flat_points(element, flats);
    return hs_panel_new(2, flats, 1);
}

/* The rule on a panel of the element, for a density of `degree` and a singularity `gap` away. */
HsPanelRule hs_element_rule(const HsElement *element, const HsPanel *panel, int degree, double gap,
                            double decay);

/* Interpolates a function of the direction. Returns the largest error seen between the nodes. */
double hs_element_interpolate(const HsElement *element, HsFunction function, const void *data,
                              int degree, double *coefficients);

/* Immutable once built, so threads can share it. */
typedef struct {
    const HsMesh *coarse; /* borrowed */
    HsMesh *mesh;         /* refined from it, with a triangle for each element */
    HsElement *items;
    int32_t *starts; /* per triangle of the coarse mesh, its first element */
} HsElements;

/* Whether an element that follows the body is too large for something else. */
typedef bool (*HsElementTest)(const void *data, const HsElement *element);

/* Of a mesh on a body. `test` is nullable, and called from many threads. */
HsElements *hs_elements_new(const HsMesh *mesh, double tolerance, HsElementTest test,
                            const void *test_data, const HsProgress *progress, GError **error);
void hs_elements_free(HsElements *elements);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(HsElements, hs_elements_free)

/* One function for each triangle of the coarse mesh, or of the elements' own, with hulls. */
void hs_elements_supports(const HsElements *elements, const HsMesh *mesh, HsSupports *supports);
