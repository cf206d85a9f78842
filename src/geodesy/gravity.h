/* Gravity in the spherical approximation, where the solution is a height in metres. */
#pragma once

#include "geodesy/gravity-model.h"
#include "harmonics/harmonics.h"

#define HS_WGS84_GM 3.986004418e14 /* m³/s² */
#define HS_WGS84_RADIUS 6378137.0  /* m */

/* Z = −a δg / γ for a gravity disturbance δg of 1 mGal on the Earth, with γ = GM/a². */
#define HS_NEUMANN_PER_MGAL                                                                        \
    (-1e-5 * HS_WGS84_RADIUS * HS_WGS84_RADIUS * HS_WGS84_RADIUS / HS_WGS84_GM)

/* By its mass and radius. */
bool hs_gravity_is_earth(const HsGravityModel *model);

/* The height of the level surface from degrees 2 to `degree`: over the WGS84 ellipsoid for the
 * Earth, and over the model's sphere for any other body. */
HsHarmonics *hs_gravity_heights(const HsGravityModel *model, int degree);

/* The built-in model, from EGM96. */
HsGravityModel *hs_gravity_model_new_earth(void);
