/* The Stokes coefficients of a body. */
#pragma once

#include <glib.h>
#include <stdbool.h>

/* A gravity model. Filled in by its maker, then immutable and shared. */
typedef struct {
    double gm;     /* m³/s² */
    double radius; /* m */
    int max_degree;
    double *c, *s; /* fully normalised, degree l and order m at l (l + 1) / 2 + m */
} HsGravityModel;

/* With all coefficients zero. */
HsGravityModel *hs_gravity_model_new(int max_degree);
HsGravityModel *hs_gravity_model_ref(const HsGravityModel *model);
void hs_gravity_model_unref(HsGravityModel *model);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(HsGravityModel, hs_gravity_model_unref)

/* Either may be NULL. */
bool hs_gravity_model_equal(const HsGravityModel *a, const HsGravityModel *b);
