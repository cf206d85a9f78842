/* The boundary of a volume mesh. */
#pragma once

#include "io/mesh/faces.h"

/* Puts in place of the triangles those sides of the solids that no other solid shares. A solid that
 * is listed more than once counts once. */
void hs_solids_take_boundary(HsFaces *faces, HsScanner *scanner);
