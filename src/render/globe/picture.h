/* All that one drawing of the sphere depends on. Plain data that borrows its arrays; cheap to fill
 * in for every frame. Nothing is painted around the sphere. */
#pragma once

#include "render/scene/scale.h"

typedef enum {
    HS_THEME_LIGHT,
    HS_THEME_DARK,
    HS_THEME_PRINT, /* black mesh on white, with no field */
} HsTheme;

typedef struct {
    const HsScene *scene;
    HsView view; /* its field is not read: the scene's is drawn */
    HsScale scale;
    HsTheme theme;
    const uint8_t *marks; /* one for each triangle; nullable */
    HsTriangleId hover;   /* −1 for none */
    double growth;        /* from 0 to 1: how far the edges of the last refinement have grown */
    double morph;         /* from 0, a body, to 1, its parameter sphere */
    double line_width;    /* of a mesh edge, in viewport units; other lines and dots follow it */
    bool draft;           /* while moving: may give up detail of a few pixels for speed */
    bool thorough;        /* for a figure: all detail, however long it takes */
} HsPicture;

/* On the scene's own scale, with its step's marks: light, fully grown, lines 1 wide. */
HsPicture hs_picture_new(const HsScene *scene, const HsView *view);

typedef struct {
    HsVec3 point;
    HsTriangleId triangle;
    double value; /* as hs_scene_value */
} HsPick;

/* What is seen at (x, y), in relief too. False off the surface. */
bool hs_picture_pick(const HsPicture *picture, double width, double height, double x, double y,
                     HsPick *pick);

/* Where the point of the surface in a direction is, apart from any relief. False if it is hidden.
 */
bool hs_picture_project(const HsPicture *picture, double width, double height, HsVec3 direction,
                        double *x, double *y);

/* The radius of the sphere through what is seen at (x, y), or else in the middle: 1 but on a body.
 * The camera's pointer maths hold for that sphere if the zoom is multiplied by it. */
double hs_picture_radius_at(const HsPicture *picture, double width, double height, double x,
                            double y);

/* Draws into (0, 0) to (width, height) without GL: as vectors on a PDF or SVG page, otherwise as
 * pixels of the size that the matrix and the device scale of `cr` give. False only if cancelled. */
bool hs_picture_draw(const HsPicture *picture, cairo_t *cr, double width, double height,
                     const HsProgress *progress);
