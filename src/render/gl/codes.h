/* What the tables and the draws mean by their numbers. The shaders include this file too, so it
 * holds only macros, in ASCII. */
#ifndef HS_CODES_H
#define HS_CODES_H

/* A table is a texture of this many texels a row, of four 32-bit words each. */
#define HS_TABLE_WIDTH_BITS 11
#define HS_TABLE_WIDTH (1 << HS_TABLE_WIDTH_BITS)

/* A coordinate is a whole number of steps, so many to the unit, and a rest. */
#define HS_HIGH_STEPS 4194304.0

/* In a triangle's flags, each side has these bits: how often it is halved for drawing, and above
 * that its HsEdgeOrigin. */
#define HS_SIDE_BITS 5
#define HS_SIDE_LEVEL 7
#define HS_SIDE_ORIGIN_SHIFT 3
#define HS_ORIGIN_MARKED 1

/* The values of a field: one a triangle, the coefficients of a spline, or a patch tree's. */
#define HS_BASIS_CONSTANT 0
#define HS_BASIS_SPLINE 1
#define HS_BASIS_PATCHES 2
#define HS_HIGHEST_DEGREE 8
#define HS_HIGHEST_LEVELS 48

/* The side of a cell of the coastlines, in degrees. */
#define HS_COAST_CELL 2

#define HS_STROKE_SOURCE 0
#define HS_STROKE_SINK 1
#define HS_STROKE_GOAL 2
#define HS_STROKE_RIM 3
#define HS_STROKE_MARK 4
#define HS_STROKE_HOVER_HALO 5
#define HS_STROKE_HOVER 6

/* Of the surface, */
#define HS_PASS_SURFACE 0
#define HS_PASS_SILHOUETTE 1
/* of the strokes, */
#define HS_PASS_LISTED 2
#define HS_PASS_MARK_DOTS 3
#define HS_PASS_HOVER 4
/* and of the overlay. */
#define HS_PASS_OUTLINE 5
#define HS_PASS_ARROW 6

#endif
