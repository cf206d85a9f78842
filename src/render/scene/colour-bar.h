/* The labelled colour bar. */
#pragma once

#include "render/scene/scale.h"

typedef struct {
    HsScale scale;
    const char *label; /* plain text, borrowed */
    bool verbatim;     /* or else the label gets a word on a scale that is not linear */
    bool vertical;
    double font_size;   /* in user units; all else scales with it */
    const char *family; /* nullable, borrowed */
    HsRgba ink;
} HsColourBar;

/* The room that a bar of this length takes across, with its text; 0 for an empty scale. */
double hs_colour_bar_breadth(const HsColourBar *bar, double length);

/* Draws into the box of that length and breadth whose top left corner is (x, y). */
void hs_colour_bar_draw(const HsColourBar *bar, cairo_t *cr, double x, double y, double length);
