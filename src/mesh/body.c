#include "mesh/body.h"

#include "mesh/mesh.h"

#define BATCH 64

/* The radius of a cap, over the resolution, on which a rule keeps its degree. */
#define FLAT_SHARE 0.25

HsBody *hs_body_new(const HsBodyKind *kind, void *data)
{
    HsBody body = {.kind = kind, .data = data};
    return g_atomic_rc_box_dup(sizeof body, &body);
}

HsBody *hs_body_ref(const HsBody *body)
{
    return body ? g_atomic_rc_box_acquire((HsBody *)body) : NULL;
}

static void clear(void *data)
{
    HsBody *body = data;
    if (body->data)
        body->kind->free_data(body->data);
    hs_mesh_unref(body->faces);
    g_free(body->corner_radii);
}

void hs_body_unref(HsBody *body)
{
    if (body)
        g_atomic_rc_box_release_full(body, clear);
}

static double radius_toward(const HsBody *body, HsVec3 ray)
{
    return isnormal(hs_vec3_dot(ray, ray)) ? hs_body_radius(body, hs_vec3_normalize(ray)) : 1;
}

HsVec3 hs_body_to_ball(const HsBody *body, HsVec3 point)
{
    const HsVec3 ray = hs_vec3_sub(point, hs_body_centre(body));
    return body ? hs_vec3_scale(ray, 1 / radius_toward(body, ray)) : point;
}

HsVec3 hs_body_from_ball(const HsBody *body, HsVec3 point)
{
    return body ? hs_vec3_add_scaled(body->centre, radius_toward(body, point), point) : point;
}

void hs_body_carry_weights(const HsBody *body, size_t n, const HsVec3 *directions, double *weights)
{
    for (size_t first = 0; body && first < n; first += BATCH) {
        double radii[BATCH];
        HsVec3 normals[BATCH];
        const size_t count = MIN(BATCH, n - first);
        body->kind->evaluate(body, count, directions + first, radii, normals);
        for (size_t i = 0; i < count; i++)
            weights[first + i] *=
                radii[i] * radii[i] / hs_vec3_dot(normals[i], directions[first + i]);
    }
}

bool hs_body_needs_split(const void *body, HsVec3 centre, double radius, int depth)
{
    const HsBody *self = body;
    return self && radius > FLAT_SHARE * self->kind->resolution(self, centre);
}
