/* The error where no solution is known. In nested spaces error² = a(u, u) − a(u_h, u_h), so what
 * is left to find is a(u, u). Each step uses only those before it, and so never changes. */
#include "adapt/step-private.h"

/* The squared estimate falls by this factor between the steps that are compared. */
#define LEAST_FALL 1.8

/* The unknowns grow by this factor, where there is no estimator. */
#define LEAST_GROWTH 2

static HsMilestone milestone_of(const HsStep *step)
{
    HsMilestone milestone = {.dofs = hs_step_dofs(step), .energy = hs_step_energy(step)};
    for (HsEstimatorId id = 0; id < HS_N_ESTIMATORS; id++)
        milestone.estimates[id] = hs_estimator(id)->uses_dual || (hs_estimator(id)->uses_sobolev &&
                                                                  step->settings->sobolev != 0.5)
                                      ? NAN
                                      : step->statistics.estimates[id];
    return milestone;
}

void hs_step_follow(HsStep *step, const HsStep *before)
{
    if (step->problem != before->problem || step->space->degree != before->space->degree ||
        step->space->smoothness != before->space->smoothness)
        return;
    HsTrail *trail = &step->trail;
    trail->n = MIN(before->trail.n + 1, (int)G_N_ELEMENTS(trail->milestones));
    trail->milestones[0] = milestone_of(before);
    for (int i = 1; i < trail->n; i++)
        trail->milestones[i] = before->trail.milestones[i - 1];
}

/* The energy gained since an earlier step; NaN if the operator's own error could be most of it. */
static double gain(const HsStep *step, const HsMilestone *later, const HsMilestone *earlier)
{
    const double noise = step->space->degree == 1 ? 1e-6 : 1e-9;
    const double gained = later->energy - earlier->energy;
    return gained > noise * later->energy ? gained : NAN;
}

/* The error is a constant times the estimate, and the gain in energy tells which. */
static double by_estimates(const HsStep *step, const HsMilestone *now, HsEstimatorId id)
{
    const double square = now->estimates[id] * now->estimates[id];
    for (int i = 0; i < step->trail.n; i++) {
        const HsMilestone *then = &step->trail.milestones[i];
        const double fall = then->estimates[id] * then->estimates[id] / square;
        if (fall >= LEAST_FALL)
            return sqrt(gain(step, now, then) / (fall - 1));
    }
    return NAN;
}

/* The latest with markedly fewer unknowns than the nullable `later`; or NULL. */
static const HsMilestone *well_before(const HsTrail *trail, const HsMilestone *later)
{
    for (int i = 0; later && i < trail->n; i++)
        if (LEAST_GROWTH * trail->milestones[i].dofs <= later->dofs)
            return &trail->milestones[i];
    return NULL;
}

/* Aitken's method for uneven steps: error² = c N^−p through three energies, p by bisection. On the
 * uniform meshes of a screen, p is known to be ½. */
static double by_energies(const HsStep *step, const HsMilestone *now)
{
    const HsMilestone *middle = well_before(&step->trail, now);
    const HsMilestone *first = well_before(&step->trail, middle);
    if (middle && step->space->mesh->screen && step->settings->strategy == HS_STRATEGY_UNIFORM)
        return sqrt(gain(step, now, middle) / (sqrt(now->dofs / middle->dofs) - 1));
    if (!first)
        return NAN;
    const double ratio = gain(step, middle, first) / gain(step, now, middle);
    const double near = now->dofs / middle->dofs, far = now->dofs / first->dofs;
    const double slowest = 0.1, fastest = step->space->degree + 0.5;
    double low = slowest, high = fastest;
    while (high - low > 1e-9) {
        const double p = (low + high) / 2;
        *((pow(far, p) - pow(near, p)) / (pow(near, p) - 1) < ratio ? &low : &high) = p;
    }
    return low > slowest ? sqrt(gain(step, now, middle) / (pow(near, low) - 1)) : NAN;
}

double hs_step_extrapolated_error(const HsStep *step)
{
    if (!step->solution || !isnan(step->statistics.error))
        return NAN;
    const HsMilestone now = milestone_of(step);
    const HsEstimatorId own = hs_step_estimator(step);
    const HsEstimatorId id = now.estimates[own] > 0 ? own : HS_ESTIMATOR_RESIDUAL;
    return now.estimates[id] > 0 ? by_estimates(step, &now, id) : by_energies(step, &now);
}
