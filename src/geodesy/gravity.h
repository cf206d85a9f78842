/* Gravity in the spherical approximation, where the solution is a height in metres. */
#pragma once

#include "geodesy/gravity-model.h"
#include "harmonics/harmonics.h"

#define HS_WGS84_GM 3.986004418e14 /* m³/s² */
#define HS_WGS84_RADIUS 6378137.0  /* m */

/* Z = −a δg / γ for a gravity disturbance δg of 1 mGal, with γ = GM/a². Here and below, a GM and
 * radius of 0 stand for those of WGS84. */
double hs_gravity_neumann_per_mgal(double gm, double radius);

bool hs_gravity_is_earth(double gm, double radius);

/* C̄_l0 of the WGS84 normal field, rescaled to the model's mass and radius. */
double hs_gravity_normal_coefficient(const HsGravityModel *model, int l);

/* Turns a model of the Earth's disturbing potential into one of the whole. */
void hs_gravity_add_normal_field(HsGravityModel *model);

/* The height of the level surface from degrees 2 to `degree`: over the WGS84 ellipsoid for the
 * Earth, and over the model's sphere for any other body. */
HsHarmonics *hs_gravity_heights(const HsGravityModel *model, int degree);

/* The built-in model, from EGM96. */
HsGravityModel *hs_gravity_model_new_earth(void);
