/* A smooth body for the shaders: |p|² / ρ(p)², with the largest ρ taken as 1, on a grid over each
 * face of the cube [−1, 1]³. For an ellipsoid that is a quadratic, which cubics reproduce.
 *
 * The faces are +x, −x, +y, −y, +z, −z. On each, the columns run along the next axis and the rows
 * along the one after that, with `side` cells from −1 to 1 and one more beyond each end. */
#pragma once

#include "mesh/body.h"

GBytes *hs_body_table_new(const HsBody *body, int *side);
