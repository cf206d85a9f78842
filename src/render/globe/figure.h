/* The sphere as a figure: title, picture, inset and colour bar, laid out on a page. */
#pragma once

#include "render/globe/picture.h"
#include "render/scene/colour-bar.h"

typedef struct {
    HsPicture picture; /* HS_THEME_PRINT gives the print style; the line width follows the font */
    const char *title; /* plain text, borrowed; NULL for none */
    double font_size;  /* in points */
    bool colour_bar;
    bool inset;                     /* a magnified view of where the mesh is finest */
    const char *family, *bar_label; /* nullable, borrowed */
} HsFigure;

/* The width of its picture and inset, over their height. */
double hs_figure_aspect(const HsFigure *figure);

/* Its scale is empty if the figure has none. */
HsColourBar hs_figure_colour_bar(const HsFigure *figure);

/* The height that wastes no room at this width. Both are in points. */
double hs_figure_height(const HsFigure *figure, double width);

/* Draws into (0, 0) to (width, height), in points, and paints no background. False only if
 * cancelled. */
bool hs_figure_draw(const HsFigure *figure, cairo_t *cr, double width, double height,
                    const HsProgress *progress);
