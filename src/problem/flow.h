/* A uniform stream of velocity e past the surface: f = e·n. */
#pragma once

#include "mesh/body.h"

/* The screen on which the solution is known, for a stream along its axis. */
#define HS_BOWL_FORMULA "z > 0"

typedef struct {
    HsVec3 velocity;
    bool on_bowl;       /* or else on a closed surface */
    const HsBody *body; /* nullable, borrowed */
    HsVec3 slope;       /* on the sphere or an ellipsoid, u = slope · y */
} HsFlow;

/* The screen and the body are nullable. */
HsFlow hs_flow_past(HsVec3 velocity, const char *screen, const HsBody *body);
bool hs_flow_is_known(HsVec3 velocity, const char *screen, const HsBody *body);

/* HsFunctions of a flow. */
void hs_flow_rhs(const void *flow, size_t n, const HsVec3 *points, double *values);
void hs_flow_solution(const void *flow, size_t n, const HsVec3 *points, double *values);

/* a(u, u) */
double hs_flow_energy(const HsFlow *flow);
