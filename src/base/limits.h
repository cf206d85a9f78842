/* The stated limits. Past one, the answer is HS_ERROR_LIMIT or HS_ERROR_USAGE, given at once. */
#pragma once

#define HS_MAX_FILE_BYTES ((size_t)4 << 30)
#define HS_MAX_POINTS 50000000   /* samples in a data file */
#define HS_MAX_UNKNOWNS 20000000 /* and vertices of a mesh */
#define HS_MAX_DEGREE 8          /* of a spline */
#define HS_MAX_HARMONIC_DEGREE 2190
#define HS_MAX_FORMULA_BYTES 10000
#define HS_MAX_FORMULA_DEPTH 1000 /* of brackets, signs and powers within each other */
#define HS_MAX_SOURCES 1000
#define HS_MAX_THREADS 1024

/* Radians. Below this, rounding in the vertices shows in the matrix. */
#define HS_MIN_EDGE 1e-8

/* Of a point source below the surface. */
#define HS_MIN_SOURCE_DEPTH 1e-6
#define HS_MIN_BODY_DEPTH 1e-4 /* the same in a body, over ρ */

/* Of weights and data, so that their squares stay far from overflow. */
#define HS_MAX_MAGNITUDE 1e100

#define HS_MIN_OMEGA 1e-4
#define HS_MAX_OMEGA 1e4
