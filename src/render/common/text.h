/* Text in figures. Draw all of it through here: on an SVG page it then stays text, and lies over
 * everything else. */
#pragma once

#include <cairo.h>
#include <stdbool.h>

typedef struct {
    double red, green, blue, alpha;
} HsRgba;

static inline void hs_rgba_set_source(cairo_t *cr, HsRgba colour)
{
    cairo_set_source_rgba(cr, colour.red, colour.green, colour.blue, colour.alpha);
}

/* All but the size and the colour may be left zero. */
typedef struct {
    double size; /* the em, in user units */
    HsRgba colour;
    const char *family; /* NULL for the figures' own sans serif */
    bool bold;
    bool markup; /* the text is Pango markup with <i>, <b>, <sub> and <sup>, not plain */

    /* The point of the text that is put at (x, y): from 0, the left end or the top of the capitals,
     * to 1, the right end or the baseline. */
    double anchor_x, anchor_y;
    double angle;     /* radians, clockwise: −π/2 reads upward */
    double max_width; /* a longer text ends in an ellipsis; 0 for no limit */
} HsTextStyle;

/* The family for a font that people name, which may be that name itself; or NULL if it is not
 * installed. "Latin Modern" stands for the text and the mathematics of LaTeX. */
const char *hs_text_find_family(const char *name);

/* One line. Safe on any thread. Leaves the state of `cr` as it was. */
void hs_text_draw(cairo_t *cr, const HsTextStyle *style, double x, double y, const char *text);

/* In user units, along the line. The same on every kind of page, so that all share one layout. */
double hs_text_width(const HsTextStyle *style, const char *text);
