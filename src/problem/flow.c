#include "problem/flow.h"

#include "problem/carried.h"
#include "problem/elliptic.h"

/* 1/(1 − L), for a stream along the semi-axis c. */
static double ellipsoid_factor(double a, double b, double c)
{
    return 1 / (1 - a * b * c / 3 * hs_carlson_rd(a * a, b * b, c * c));
}

HsFlow hs_flow_past(HsVec3 velocity, const char *screen, const HsBody *body)
{
    HsFlow flow = {velocity, screen != NULL, body, hs_vec3_scale(velocity, 1.5)};
    const HsVec3 a = body ? body->semi_axes : (HsVec3){0, 0, 0};
    if (a.x > 0)
        flow.slope = (HsVec3){velocity.x * ellipsoid_factor(a.y, a.z, a.x),
                              velocity.y * ellipsoid_factor(a.z, a.x, a.y),
                              velocity.z * ellipsoid_factor(a.x, a.y, a.z)};
    return flow;
}

bool hs_flow_is_known(HsVec3 velocity, const char *screen, const HsBody *body)
{
    if (body)
        return body->semi_axes.x > 0;
    return !screen || (velocity.x == 0 && velocity.y == 0 &&
                       g_regex_match_simple("^ *(z|lat) *>=? *0 *$", screen, 0, 0));
}

static void normal_velocity(const void *flow, size_t n, const HsSurfacePoints *at, double *values)
{
    for (size_t i = 0; i < n; i++)
        values[i] = hs_vec3_dot(((const HsFlow *)flow)->velocity, at->normals[i]);
}

void hs_flow_rhs(const void *flow, size_t n, const HsVec3 *points, double *values)
{
    const HsFlow *self = flow;
    if (self->body)
        hs_carried_values(&(HsCarried){self->body, normal_velocity, self}, n, points, values);
    else
        normal_velocity(self, n, &(HsSurfacePoints){points, points, points}, values);
}

/* The solution for a cap, at the angle 90°. */
static double bowl_solution(double z)
{
    const double root = sqrt(fmax(z, 0));
    return ((1 + 3 * z) * atan(root) + 3 * root) / G_PI;
}

void hs_flow_solution(const void *flow, size_t n, const HsVec3 *points, double *values)
{
    const HsFlow *self = flow;
    for (size_t i = 0; i < n; i++)
        values[i] = self->on_bowl ? self->velocity.z * bowl_solution(points[i].z)
                                  : hs_body_radius(self->body, points[i]) *
                                        hs_vec3_dot(self->slope, points[i]);
}

double hs_flow_energy(const HsFlow *flow)
{
    if (flow->body)
        return flow->body->volume * hs_vec3_dot(flow->velocity, flow->slope);
    return hs_vec3_dot(flow->velocity, flow->velocity) *
           (flow->on_bowl ? G_PI + 4.0 / 3 : 2 * G_PI);
}
