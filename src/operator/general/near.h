/* The near field for any degree. */
#pragma once

#include "operator/backend.h"

void hs_general_fill_near(HsOperator *op, const HsProgress *progress);
