/* The point from which all the faces of a polyhedron are seen from inside. */
#pragma once

#include "mesh/mesh.h"

/* Degrees: the angle between the normal of a face and its rays must stay below this. */
#define HS_MAX_LEAN 89.9

/* Borrowed. The triangles are wound alike, either way. */
typedef struct {
    const HsVec3 *vertices;
    int32_t n_triangles;
    const HsVertexId (*triangles)[3];
} HsFaceList;

typedef struct {
    HsVec3 point;
    double lean;       /* in degrees, of the face that leans most; over 90 if it overhangs */
    HsTriangleId face; /* that one */
} HsCentre;

/* The origin if it will do, or else the centre of mass, or else the point furthest behind the
 * planes of all faces, which is the best there is even if it will not do. */
HsCentre hs_centre_find(const HsFaceList *faces);
