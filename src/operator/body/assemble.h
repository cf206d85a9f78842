/* The Galerkin matrix on a body. */
#pragma once

#include "operator/backend.h"

bool hs_body_assemble(HsOperator *op, const HsProgress *progress, GError **error);
