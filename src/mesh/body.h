/* A star-shaped surface {centre + ρ(x) x} over the unit sphere. Meshes and splines stay on the
 * sphere and are carried onto it. Immutable and shared. Each kind is a file in surface/.
 *
 * Inside the library, points of a body count from its centre. */
#pragma once

#include <stdbool.h>

#include "base/vec3.h"

typedef struct HsBody HsBody;

typedef struct {
    /* ρ, and the nullable unit normals, in n directions. Called from several threads at once. */
    void (*evaluate)(const HsBody *body, size_t n, const HsVec3 *directions, double *radii,
                     HsVec3 *normals);
    /* The angle over which ρ and the normal are smooth, within a face: 1 for a sphere. */
    double (*resolution)(const HsBody *body, HsVec3 direction);
    void (*free_data)(void *data);
} HsBodyKind;

struct HsBody {
    const HsBodyKind *kind;
    void *data;
    HsVec3 centre;
    double volume, area;
    double smallest, largest; /* of ρ */
    bool has_kinks;           /* that no mesh is known to follow */
    HsVec3 semi_axes;         /* of an ellipsoid; else zero */
    struct HsMesh *faces;     /* of a polyhedron, their shadow on the sphere; else NULL */
    double *corner_radii;     /* ρ at its vertices */
};

/* Takes the data. The rest is for its maker to fill in. */
HsBody *hs_body_new(const HsBodyKind *kind, void *data);

/* Both take NULL, which stands for the unit sphere. */
HsBody *hs_body_ref(const HsBody *body);
void hs_body_unref(HsBody *body);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(HsBody, hs_body_unref)

static inline double hs_body_radius(const HsBody *body, HsVec3 direction)
{
    double radius = 1;
    if (body)
        body->kind->evaluate(body, 1, &direction, &radius, NULL);
    return radius;
}

/* Returns the point, and sets the normal. */
static inline HsVec3 hs_body_point(const HsBody *body, HsVec3 direction, HsVec3 *normal)
{
    double radius = 1;
    *normal = direction;
    if (body)
        body->kind->evaluate(body, 1, &direction, &radius, normal);
    return hs_vec3_scale(direction, radius);
}

/* The radius of the ball of equal volume. */
static inline double hs_body_size(const HsBody *body)
{
    return body ? cbrt(3 * body->volume / (4 * G_PI)) : 1;
}

static inline double hs_body_area(const HsBody *body)
{
    return body ? body->area : 4 * G_PI;
}

static inline HsVec3 hs_body_centre(const HsBody *body)
{
    return body ? body->centre : (HsVec3){0, 0, 0};
}

/* Between a point in the user's coordinates and the same direction from the centre, with the radius
 * as a multiple of ρ. */
HsVec3 hs_body_to_ball(const HsBody *body, HsVec3 point);
HsVec3 hs_body_from_ball(const HsBody *body, HsVec3 point);

/* Turns weights in area on the sphere into those on the body. */
void hs_body_carry_weights(const HsBody *body, size_t n, const HsVec3 *directions, double *weights);

/* Whether a cap is too wide for a fixed rule to follow the body. An HsCellTest. */
bool hs_body_needs_split(const void *body, HsVec3 centre, double radius, int depth);
