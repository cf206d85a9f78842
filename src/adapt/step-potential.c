/* On the sphere the Poisson integral continues the trace. On a body Green's formula does: outside
 * U = Du − VZ, or e·y + Du in a stream, and inside U = VZ − Du. On both sides of a screen it is Du,
 * and the stream. */
#include "adapt/step-potential.h"

#include "base/threads.h"
#include "element/layer-potential.h"
#include "mesh/locate.h"
#include "potential/potential.h"
#include "quadrature/functional.h"
#include "surface/bodies.h"

#define PROBE_TOLERANCE 1e-7

/* Of ρ. Closer than this the elements could put a point on the wrong side, and it counts as on the
 * surface. */
#define SKIN 1e-6

struct HsStepPotential {
    const HsStep *step;
    double offset;
    HsPotential *poisson;
    HsMesh *mesh; /* on a body, which for a screen is the unit ball */
    HsElements *elements;
    HsLayerPotential *double_layer;
    HsLocator *locator;
};

/* Inside a body the exterior formula gives zero, and at the centre Du is minus the mean of u over
 * all directions. */
double hs_step_offset(const HsStep *step)
{
    const HsProblem *problem = hs_step_problem(step);
    const HsSpace *space = hs_step_space(step);
    if (!space->mesh->body || !hs_problem_is_exterior(problem) || !hs_step_solution(step))
        return hs_problem_offset(problem);
    const HsIntegrand one = {
        .n_functions = 1, .evaluate = hs_functional_one, .is_linear = true, .on_sphere = true};
    g_autofree double *masses = hs_functional_integrate(space, &one, "", NULL, NULL);
    return hs_problem_offset(problem) -
           hs_dot(space->n_coefficients, masses, hs_step_solution(step)) / (4 * G_PI);
}

HsStepPotential *hs_step_potential_new(const HsStep *step, double tolerance,
                                       const HsProgress *progress, GError **error)
{
    const HsSpace *space = hs_step_space(step);
    g_autoptr(HsStepPotential) self = g_new(HsStepPotential, 1);
    *self = (HsStepPotential){.step = step, .offset = hs_step_offset(step)};
    if (!space->mesh->body && !space->mesh->screen) {
        self->poisson = hs_potential_new(space, hs_step_solution(step), self->offset, tolerance,
                                         progress, error);
        return self->poisson ? g_steal_pointer(&self) : NULL;
    }
    self->locator = hs_locator_new(space->mesh);
    g_autoptr(HsBody) ball = hs_body_new_ellipsoid((HsVec3){1, 1, 1}, NULL);
    self->mesh =
        space->mesh->body ? hs_mesh_ref(space->mesh) : hs_mesh_with_body(space->mesh, ball);
    self->elements = hs_elements_new(self->mesh, SKIN / 100, NULL, NULL, progress, error);
    if (self->elements)
        self->double_layer =
            hs_layer_potential_of_spline(self->elements, HS_SAMPLE_DIPOLES, space,
                                         hs_step_solution(step), tolerance, progress, error);
    return self->double_layer ? g_steal_pointer(&self) : NULL;
}

void hs_step_potential_free(HsStepPotential *potential)
{
    if (!potential)
        return;
    g_clear_pointer(&potential->poisson, hs_potential_free);
    hs_layer_potential_free(potential->double_layer);
    hs_elements_free(potential->elements);
    hs_locator_free(potential->locator);
    hs_mesh_unref(potential->mesh);
    g_free(potential);
}

double hs_step_potential_value(const HsStepPotential *potential, HsVec3 direction, double radius)
{
    const HsStep *step = potential->step;
    const HsProblem *problem = hs_step_problem(step);
    if (potential->poisson)
        return hs_potential_value(potential->poisson, direction, radius) +
               hs_problem_known_potential(problem, direction, radius);
    const bool open = hs_step_mesh(step)->screen;
    if (fabs(radius - 1) <= SKIN)
        return open ? NAN
                    : potential->offset +
                          hs_space_value(hs_step_space(step), hs_step_solution(step),
                                         hs_locator_find(potential->locator, direction, NULL),
                                         direction);
    const bool exterior = open || hs_problem_is_exterior(problem);
    if (!(open ? radius >= 0 : exterior ? radius > 1 : radius >= 0 && radius < 1))
        return NAN;
    const HsVec3 point =
        hs_vec3_scale(direction, radius * hs_body_radius(hs_step_mesh(step)->body, direction));
    return (exterior ? 1 : -1) * hs_layer_potential_value(potential->double_layer, point) +
           hs_problem_known_potential(problem, direction, radius);
}

bool hs_step_potentials(const HsStep *step, size_t n, const HsVec3 *directions, const double *radii,
                        double *values, const HsProgress *progress, GError **error)
{
    const HsSettings *settings = hs_step_settings(step);
    bool off_surface = !settings->problem.body;
    for (size_t i = 0; i < n; i++)
        off_surface |= fabs(radii[i] - 1) > SKIN;
    if (off_surface && !hs_problem_spec_check_potential(&settings->problem, error))
        return false;
    hs_threads_use(settings->threads);
    g_autoptr(HsStepPotential) potential =
        hs_step_potential_new(step, PROBE_TOLERANCE, progress, error);
    if (!potential)
        return false;
#pragma omp parallel for schedule(dynamic) if (n > 1)
    for (size_t i = 0; i < n; i++)
        if (hs_progress_tick(progress, "Evaluating the potential", (int64_t)i, (int64_t)n))
            values[i] = hs_step_potential_value(potential, directions[i], radii[i]);
    return hs_progress_check(progress, error);
}
