/* The potential of a solved step, on the surface and off it. */
#pragma once

#include "adapt/step.h"

/* Immutable once built, so threads can share it. */
typedef struct HsStepPotential HsStepPotential;

/* Borrows the step. `tolerance` is relative. NULL if cancelled or short of memory. */
HsStepPotential *hs_step_potential_new(const HsStep *step, double tolerance,
                                       const HsProgress *progress, GError **error);
void hs_step_potential_free(HsStepPotential *potential);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(HsStepPotential, hs_step_potential_free)

/* At `radius` times ρ in a direction. NaN if the radius is, or is on the wrong side of a body. */
double hs_step_potential_value(const HsStepPotential *potential, HsVec3 direction, double radius);
