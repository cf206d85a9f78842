/* A problem made ready to evaluate. Immutable and shared; every function is thread-safe, and gives
 * the same bits for a point whatever the thread or the other points of the call. */
#pragma once

#include "base/progress.h"
#include "problem/spec.h"

typedef struct HsProblem HsProblem;

/* May take seconds: Neumann data are turned into a right-hand side here. */
HsProblem *hs_problem_new(const HsProblemSpec *spec, const HsProgress *progress, GError **error);
HsProblem *hs_problem_ref(const HsProblem *problem);
void hs_problem_unref(HsProblem *problem);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(HsProblem, hs_problem_unref)

/* f at n unit vectors. A formula may give values that are not finite: the caller says where. */
void hs_problem_rhs(const HsProblem *problem, size_t n, const HsVec3 *points, double *values);

bool hs_problem_has_exact(const HsProblem *problem);

/* The solution u of the integral equation, where it is known. */
void hs_problem_exact(const HsProblem *problem, size_t n, const HsVec3 *points, double *values);

/* a(u, u) where a closed form or a smooth integral gives it, or else NaN. */
double hs_problem_energy(const HsProblem *problem);

/* Whether u is the trace of a potential outside the surface, but for a constant. */
bool hs_problem_is_exterior(const HsProblem *problem);

/* The part of that constant that the data give, or else 0: on the sphere all of it, −mean(Z). See
 * hs_step_offset. */
double hs_problem_offset(const HsProblem *problem);

/* What the exact solution is shown with. */
double hs_problem_exact_offset(const HsProblem *problem);

/* The part of the potential off the surface that the data give, at `radius` times ρ. On the sphere:
 * that of a flow, less the decaying one with its values there. On a body or a screen: the stream,
 * or ∓VZ. */
double hs_problem_known_potential(const HsProblem *problem, HsVec3 direction, double radius);

/* Whether ∫f is exactly zero, as it is unless f itself was given. What a quadrature leaves of it
 * shifts the solution by that over 4πω². */
bool hs_problem_has_zero_mean(const HsProblem *problem);

/* Whether f has detail in a cap that a rule of degree 9 would miss, so that a triangle with this
 * cap has to be cut in four. `depth` counts the cuts already made of the mesh triangle. The answer
 * turns false at a depth where more would not pay: at a jump, or at the spacing of samples. With
 * a `slack` above 1, caps may be so many times wider. */
bool hs_problem_has_detail(const HsProblem *problem, HsVec3 centre, double radius, int depth,
                           double slack);

/* That, or the cap is too curved for such a rule. */
bool hs_problem_needs_split(const HsProblem *problem, HsVec3 centre, double radius, int depth,
                            double slack);

/* What the solution is, such as "Geoid height", and its unit or "". Static strings. */
const char *hs_problem_quantity(const HsProblem *problem);
const char *hs_problem_unit(const HsProblem *problem);

/* Whether positions are places on the Earth, so that coastlines belong in the picture. */
bool hs_problem_is_earth(const HsProblem *problem);
