/* The matrix in any degree, between clusters of triangles and for the three components of the curl.
 */
#pragma once

#include "operator/backend.h"

bool hs_general_assemble(HsOperator *op, const HsProgress *progress, GError **error);
