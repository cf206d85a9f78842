/* Places in messages, the same in every locale. */
#pragma once

#include "base/number.h"
#include "base/vec3.h"

/* "longitude 12.5°, latitude -30°" */
HsNumberText hs_place_text(HsVec3 point);
