/* A picture as the shaders are told of it. The two blocks are laid out as in shaders/inputs.glsl,
 * by the rules of std140. */
#pragma once

#include <cglm/types.h>

#include "render/gl/tables.h"
#include "render/globe/palette.h"

/* What stays the same while the camera moves. A flag is 0 or 1. */
typedef struct {
    vec4 line, coast, outline, rim, mark_fill, mark_line, hover_fill, marked_cut, closure_cut;
    vec4 shadow, stream;
    float levels[HS_MAX_LEVELS];
    /* A value v of the table is at (T(gain v + bias) − start) / span on the colour bar. */
    float gain, bias, start, span;
    float relief; /* its height at zoom 1 */
    float least_radius, coast_width;
    int32_t n_levels, basis, degree, spline_degree, body_side;
    int32_t finer;            /* added to every level, for a relief to follow the field */
    int32_t logarithm, asinh; /* which T is, if not the identity */
    int32_t bands, plain, screen, faces, shaded, edges, graticule, coastlines, domain_points;
} HsLookBlock;

void hs_look_block_init(HsLookBlock *look, const HsTables *tables, const HsPicture *picture,
                        const HsPalette *palette);

/* One projection of one frame. All are reals, so that a web page can write them as one array. */
typedef struct {
    mat4 turn;                  /* from the world to the eye */
    mat4 lens;                  /* from there, in radii from the focus, to clip space */
    vec4 focus_high, focus_low; /* the HsSplit of the point in the middle of the box */
    vec2 reach;                 /* from there to the sides of the box, in pixels */
    float scale, line, zoom, growth, morph;
    float pan, pan_excess; /* the focus's height on the map, in half heights; its square less 1 */
    float hover, map, marks, cuts;
} HsFrameBlock;

/* The projection is into a viewport of `width` by `height` pixels. */
void hs_frame_block_init(HsFrameBlock *frame, const HsPicture *picture,
                         const HsProjection *projection, int width, int height, double pixel_ratio);

typedef enum {
    HS_PROGRAM_SURFACE, /* the only one that writes depths */
    HS_PROGRAM_STROKE,
    HS_PROGRAM_OVERLAY,
    HS_N_PROGRAMS,
} HsProgramId;

typedef enum {
    HS_CULL_NONE,
    HS_CULL_BACK,
    HS_CULL_FRONT,
} HsCulling;

/* Facets that have no attributes: the vertex shader works from their numbers. */
typedef struct {
    HsProgramId program;
    HsCulling culling;
    int32_t n_corners;
    int32_t batch[4]; /* the first item, the pieces of a side, the pass, and the half of the map */
} HsDraw;

#define HS_MAX_DRAWS (4 * HS_N_LEVELS + 12)

/* In their order. Returns how many there are. */
int hs_draws_list(const HsTables *tables, const HsPicture *picture, HsDraw draws[HS_MAX_DRAWS]);
