/* The measures of a picture. The shaders include this file too, so it holds only macros, in ASCII.
 * Widths are in widths of a mesh edge, unless they are said to be in pixels. */
#ifndef HS_MEASURES_H
#define HS_MEASURES_H

/* A stroke or a tint is seen down to this far behind the surface, in radii. */
#define HS_DEPTH_SLACK 0.02

/* A depth that nothing hides. */
#define HS_IN_FRONT 1.2

#define HS_PALETTE_SIZE 2048
#define HS_NEAR_BLACK 0.06, 0.08, 0.12, 1.0

#define HS_OUTLINE_WIDTH 1.2
#define HS_GHOST_OPACITY 0.3
#define HS_RIM_WIDTH 2.2
#define HS_MARKED_CUT_WIDTH 2.4
#define HS_CLOSURE_CUT_WIDTH 1.7
#define HS_MARK_LINE_WIDTH 1.5
#define HS_GRATICULE_WIDTH 0.8
#define HS_COAST_WIDTH 1.1
#define HS_HOVER_WIDTH 1.8
#define HS_HOVER_HALO_WIDTH 3.4

/* How far these lines are darkened from the colour under them. */
#define HS_ISOLINE_SHADE 0.8
#define HS_BAND_LINE_SHADE 0.25
#define HS_SILHOUETTE_SHADE 0.55

/* Between the lines of the graticule, in degrees. */
#define HS_GRATICULE_SPACING(zoom) ((zoom) < 2.5 ? 30 : (zoom) < 8.0 ? 10 : 5)

/* Domain points that lie closer are left out. The halo is in sizes of the point. */
#define HS_POINT_SPACING 6.0
#define HS_POINT_SIZE(spacing) ((spacing) < 9.6 ? 1.76 : (spacing) < 24.0 ? (spacing) / 5.45 : 4.4)
#define HS_POINT_HALO 1.41

/* A source is a white disc in a dark ring, with its sign; a goal has a dark eye instead. */
#define HS_SOURCE_SIZE 14.0
#define HS_SOURCE_DISC 11.0
#define HS_SIGN_ARM 3.5
#define HS_SIGN_WIDTH 1.5
#define HS_GOAL_SIZE 11.0
#define HS_GOAL_DISC 8.5
#define HS_GOAL_EYE 4.0

/* A dash and its gap. */
#define HS_DASH_PERIOD 7.0

/* A marked triangle with shorter sides has no outline, and with far shorter ones is a dot. */
#define HS_SMALLEST_OUTLINED 9.0
#define HS_MARK_DOT 2.5

/* In pixels: the shortest edge that is drawn as a line. */
#define HS_FINEST_EDGE 2.0

/* The length of edge in a unit of area, in a mesh of equilateral triangles of side 1: 2 sqrt(3). */
#define HS_EDGE_DENSITY 3.464

/* The cosine past which the outline of the globe thins the edges no further. */
#define HS_STEEPEST 0.15

/* A dark line has a pale glint along its lower side, as if engraved. That sets in as the luma of
 * the colour under it falls from the first of these to the second. A line that turned pale instead
 * would vanish on the way, or else flip along a false contour. */
#define HS_GLINT_BEGINS 0.62
#define HS_GLINT_FULL 0.18
#define HS_GLINT_OPACITY 0.62
#define HS_LUMA 0.3, 0.59, 0.11

/* The lower side is that toward (HS_GLINT_SLANT, 1), with y downward: few lines run that way. */
#define HS_GLINT_SLANT 0.27

/* Edges have no glint up to the first spacing, and all of it from the second. */
#define HS_GLINT_CROWDED 2.5
#define HS_GLINT_ROOMY 9.0

/* Without relief, the globe is shaded as by a radial gradient: 0 at this focus, in radii with y
 * upward, and 1 on the outline. */
#define HS_LIGHT_X (-0.34)
#define HS_LIGHT_Y 0.42

/* The light along that gradient, by the square of the way gone. */
#define HS_LIGHT_ALONG(square) (1.0 - (square) * (0.09 + 0.19 * (square) * (square)))

/* Bodies and relief are lit from here: right, up, and toward the viewer. */
#define HS_SUN -0.4, 0.48, 0.78

/* The light inside a screen, over that outside. */
#define HS_INSIDE_LIGHT 0.84

/* The part of the relief's height that stays at radius 1. */
#define HS_RELIEF_LEVEL 0.78

/* The arrow of a stream, in half heights of the picture. One that is more foreshortened than the
 * last of these is a dot or a cross in a ring: it comes, or it goes. */
#define HS_ARROW_HALF_LENGTH 0.125
#define HS_ARROW_INSET 0.15
#define HS_ARROW_LEAST_SLANT 0.25

/* Its parts: the ends of a barb and of the cross in half lengths, and the widths. */
#define HS_ARROW_BARB -0.55, 0.3
#define HS_ARROW_CROSS 0.34
#define HS_ARROW_WIDTH 2.6
#define HS_ARROW_RING_WIDTH 2.2
#define HS_ARROW_DOT 7.0

#endif
