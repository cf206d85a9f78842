#include "render/common/svg-text.h"

#include <math.h>

#include "base/number.h"

static const cairo_user_data_key_t elements_key;

void hs_svg_text_collect(cairo_t *cr, GString *elements)
{
    cairo_set_user_data(cr, &elements_key, elements, NULL);
}

static void append_number(GString *svg, const char *before, double value, const char *after)
{
    const HsNumberText number = hs_number_text(fabs(value) < 1e-9 ? 0 : value, 7);
    g_string_append_printf(svg, "%s%s%s", before, number.text, after);
}

static void append_escaped(GString *svg, const char *text, gssize length)
{
    g_autofree char *escaped = g_markup_escape_text(text, length);
    g_string_append(svg, escaped);
}

static int channel(double value)
{
    return (int)lround(255 * CLAMP(value, 0, 1));
}

/* `unit` is the length on the page of a unit of the layout. Taking it out of the matrix leaves the
 * true font size for an editor to show. */
static void open_element(GString *svg, const cairo_matrix_t *m, double unit,
                         const PangoFontDescription *font, const HsTextStyle *style)
{
    const double entries[] = {m->xx / unit, m->yx / unit, m->xy / unit, m->yy / unit, m->x0, m->y0};
    g_string_append(svg, "<text xml:space=\"preserve\" transform=\"matrix(");
    for (int i = 0; i < 6; i++)
        append_number(svg, "", entries[i], i < 5 ? " " : ")\"");

    g_string_append(svg, " font-family=\"'");
    g_auto(GStrv) families = g_strsplit(pango_font_description_get_family(font), ",", -1);
    for (char **family = families; *family; family++) {
        g_string_append(svg, family > families ? "', '" : "");
        append_escaped(svg, *family, -1);
    }
    g_string_append(svg, "', Verdana, sans-serif\"");
    append_number(svg, " font-size=\"", unit * pango_font_description_get_size(font) / PANGO_SCALE,
                  "\"");

    const HsRgba colour = style->colour;
    g_string_append_printf(svg, " fill=\"#%02x%02x%02x\"", channel(colour.red),
                           channel(colour.green), channel(colour.blue));
    if (colour.alpha < 1)
        append_number(svg, " fill-opacity=\"", colour.alpha, "\"");
}

/* Anchoring keeps the text in place even where the viewer has another font. */
static void append_anchor(GString *svg, double anchor, double width)
{
    const double nearest = round(2 * CLAMP(anchor, 0, 1)) / 2;
    if (nearest > 0)
        g_string_append_printf(svg, " text-anchor=\"%s\"", nearest < 1 ? "middle" : "end");
    if (nearest != anchor)
        append_number(svg, " x=\"", (nearest - anchor) * width, "\"");
}

/* `rise` is that of the run before, and is updated. */
static void append_run(GString *svg, const PangoGlyphItem *run, const char *text, int base_size,
                       double unit, int *rise)
{
    PangoFontDescription *font = pango_font_describe_with_absolute_size(run->item->analysis.font);
    const int size = pango_font_description_get_size(font);
    g_autoptr(GString) attributes = g_string_new(NULL);
    if (pango_font_description_get_style(font) != PANGO_STYLE_NORMAL)
        g_string_append(attributes, " font-style=\"italic\"");
    if (pango_font_description_get_weight(font) >= PANGO_WEIGHT_SEMIBOLD)
        g_string_append(attributes, " font-weight=\"bold\"");
    if (ABS(size - base_size) > base_size / 100)
        append_number(attributes, " font-size=\"", unit * size / PANGO_SCALE, "\"");
    if (run->y_offset != *rise)
        append_number(attributes, " dy=\"", unit * (*rise - run->y_offset) / PANGO_SCALE, "\"");
    *rise = run->y_offset;
    pango_font_description_free(font);

    if (attributes->len > 0)
        g_string_append_printf(svg, "<tspan%s>", attributes->str);
    if (run->item->analysis.flags & PANGO_ANALYSIS_FLAG_IS_ELLIPSIS)
        g_string_append(svg, "…");
    else
        append_escaped(svg, text + run->item->offset, run->item->length);
    if (attributes->len > 0)
        g_string_append(svg, "</tspan>");
}

static int compare_offsets(const void *a, const void *b)
{
    const PangoGlyphItem *first = a, *second = b;
    return first->item->offset - second->item->offset;
}

bool hs_svg_text_append(cairo_t *cr, PangoLayout *layout, const HsTextStyle *style)
{
    GString *svg = cairo_get_user_data(cr, &elements_key);
    if (!svg)
        return false;

    cairo_matrix_t matrix;
    cairo_get_matrix(cr, &matrix);
    const double unit = hypot(matrix.xx, matrix.yx);
    const PangoFontDescription *font = pango_layout_get_font_description(layout);
    int width;
    pango_layout_get_size(layout, &width, NULL);
    open_element(svg, &matrix, unit, font, style);
    append_anchor(svg, style->anchor_x, unit * width / PANGO_SCALE);
    g_string_append_c(svg, '>');

    /* Pango lists the runs as they are seen, and SVG wants them as they are read. */
    g_autoptr(GSList) runs = g_slist_copy(pango_layout_get_line_readonly(layout, 0)->runs);
    runs = g_slist_sort(runs, compare_offsets);
    int rise = 0;
    for (const GSList *run = runs; run; run = run->next)
        append_run(svg, run->data, pango_layout_get_text(layout),
                   pango_font_description_get_size(font), unit, &rise);
    g_string_append(svg, "</text>\n");
    return true;
}
