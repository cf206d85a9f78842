#include "problem/flow.h"

bool hs_flow_is_known(HsVec3 velocity, const char *screen)
{
    return !screen || (velocity.x == 0 && velocity.y == 0 &&
                       g_regex_match_simple("^ *(z|lat) *>=? *0 *$", screen, 0, 0));
}

void hs_flow_rhs(const void *flow, size_t n, const HsVec3 *points, double *values)
{
    for (size_t i = 0; i < n; i++)
        values[i] = hs_vec3_dot(((const HsFlow *)flow)->velocity, points[i]);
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
                                  : 1.5 * hs_vec3_dot(self->velocity, points[i]);
}

double hs_flow_energy(const HsFlow *flow)
{
    return hs_vec3_dot(flow->velocity, flow->velocity) *
           (flow->on_bowl ? G_PI + 4.0 / 3 : 2 * G_PI);
}
