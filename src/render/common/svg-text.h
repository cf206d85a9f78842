/* Text as SVG elements, since cairo's SVG surface would turn it into outlines. */
#pragma once

#include <pango/pango.h>

#include "render/common/text.h"

/* From now on, text drawn through `cr` is appended to `elements`, which outlives it. */
void hs_svg_text_collect(cairo_t *cr, GString *elements);

/* Appends the layout's line as a <text> element, with the anchor of its baseline at the origin of
 * `cr`. False if `cr` collects no text. */
bool hs_svg_text_append(cairo_t *cr, PangoLayout *layout, const HsTextStyle *style);
