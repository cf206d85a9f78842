#include "render/common/text.h"

#include <pango/pangocairo.h>

#include "render/common/page.h"
#include "render/common/svg-text.h"

#define FIGURE_FAMILY "DejaVu Sans"
#define LATEX_FAMILY "LM Roman 10,Latin Modern Math"

/* Text is laid out unhinted at this em and then scaled, so its shape is the same at every size. */
#define LAYOUT_EM 64.0

/* Of the em. */
#define CAP_HEIGHT 0.73
#define ELLIPSIS_BEARING 0.115

static PangoContext *thread_context(void)
{
    static GPrivate key = G_PRIVATE_INIT(g_object_unref);
    PangoContext *context = g_private_get(&key);
    if (context)
        return context;

    /* A font map of our own shares nothing with the toolkit's, or with another thread's. */
    g_autoptr(PangoFontMap) fonts = pango_cairo_font_map_new();
    context = pango_font_map_create_context(fonts);
    cairo_font_options_t *options = cairo_font_options_create();
    cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_NONE);
    cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
    pango_cairo_context_set_font_options(context, options);
    cairo_font_options_destroy(options);
    pango_context_set_round_glyph_positions(context, FALSE);
    pango_context_set_language(context, pango_language_from_string("en"));
    g_private_set(&key, context);
    return context;
}

/* Valid UTF-8, with a space for each character that a line or an XML file cannot hold. */
static char *one_line(const char *text)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    GString *line = g_string_new(NULL);
    for (const char *c = valid; *c; c = g_utf8_next_char(c)) {
        const gunichar u = g_utf8_get_char(c);
        const bool unfit = g_unichar_iscntrl(u) || u == 0x2028 || u == 0x2029 || (u | 1) == 0xffff;
        g_string_append_unichar(line, unfit ? ' ' : u);
    }
    return g_string_free(line, FALSE);
}

static bool is_installed(const char *family)
{
    return pango_font_map_get_family(pango_context_get_font_map(thread_context()), family);
}

const char *hs_text_find_family(const char *name)
{
    if (!g_ascii_strcasecmp(name, "latin modern") || !g_ascii_strcasecmp(name, "latin-modern"))
        return is_installed("Latin Modern Roman") ? LATEX_FAMILY : NULL;
    g_autofree PangoFontFamily **families = NULL;
    int n = 0;
    pango_context_list_families(thread_context(), &families, &n);
    for (int i = 0; i < n; i++)
        if (!g_ascii_strcasecmp(name, pango_font_family_get_name(families[i])))
            return name;
    return NULL;
}

/* Few fonts have all the raised and lowered characters, and those of another font would stand out.
 */
static char *with_scripts(const char *text, bool is_markup)
{
    static const char *const scripts[][2] = {{"⁰", "0"}, {"¹", "1"}, {"²", "2"}, {"³", "3"},
                                             {"⁴", "4"}, {"⁵", "5"}, {"⁶", "6"}, {"⁷", "7"},
                                             {"⁸", "8"}, {"⁹", "9"}, {"⁻", "−"}};
    GString *markup = g_string_new(NULL);
    g_autofree char *escaped = is_markup ? g_strdup(text) : g_markup_escape_text(text, -1);
    g_string_append(markup, escaped);
    for (size_t i = 0; i < G_N_ELEMENTS(scripts); i++) {
        g_autofree char *raised = g_strconcat("<sup>", scripts[i][1], "</sup>", NULL);
        g_string_replace(markup, scripts[i][0], raised, 0);
    }
    g_string_replace(markup, "</sup><sup>", "", 0);
    g_string_replace(markup, "ₕ", "<sub>h</sub>", 0);
    return g_string_free(markup, FALSE);
}

static PangoLayout *layout_new(const HsTextStyle *style, const char *text)
{
    PangoLayout *layout = pango_layout_new(thread_context());
    PangoFontDescription *font = pango_font_description_new();
    pango_font_description_set_family(font, style->family ? style->family : FIGURE_FAMILY);
    pango_font_description_set_absolute_size(font, LAYOUT_EM * PANGO_SCALE);
    pango_font_description_set_weight(font, style->bold ? PANGO_WEIGHT_BOLD : PANGO_WEIGHT_NORMAL);
    pango_layout_set_font_description(layout, font);
    pango_font_description_free(font);

    g_autofree char *line = one_line(text);
    g_autofree char *scripted = style->family ? with_scripts(line, style->markup) : NULL;
    if (scripted || style->markup)
        pango_layout_set_markup(layout, scripted ? scripted : line, -1);
    else
        pango_layout_set_text(layout, line, -1);
    pango_layout_set_auto_dir(layout, FALSE);
    if (style->max_width > 0) {
        const double ems = MIN(style->max_width / style->size, 10000);
        pango_layout_set_width(layout, (int)(ems * LAYOUT_EM * PANGO_SCALE) + 1);
        pango_layout_set_ellipsize(layout, PANGO_ELLIPSIZE_END);
    }
    return layout;
}

static double layout_width(PangoLayout *layout)
{
    PangoRectangle ink, logical;
    pango_layout_get_extents(layout, &ink, &logical);
    /* Pango widens an ellipsis to fill the line, which would move the text off its anchor. */
    if (pango_layout_is_ellipsized(layout))
        return (double)(ink.x + ink.width) / PANGO_SCALE + ELLIPSIS_BEARING * LAYOUT_EM;
    return (double)logical.width / PANGO_SCALE;
}

double hs_text_width(const HsTextStyle *style, const char *text)
{
    g_autoptr(PangoLayout) layout = layout_new(style, text);
    return layout_width(layout) * style->size / LAYOUT_EM;
}

static void paint_line(cairo_t *cr, PangoLayout *layout, const HsTextStyle *style)
{
    PangoLayoutLine *line = pango_layout_get_line_readonly(layout, 0);
    hs_rgba_set_source(cr, style->colour);
    cairo_move_to(cr, -style->anchor_x * layout_width(layout), 0);
    if (hs_page_is_vector(cr)) {
        pango_cairo_show_layout_line(cr, line);
        return;
    }
    /* As glyphs, cairo would snap each letter to a whole pixel. */
    pango_cairo_layout_line_path(cr, line);
    cairo_set_fill_rule(cr, CAIRO_FILL_RULE_WINDING);
    cairo_set_antialias(cr, CAIRO_ANTIALIAS_GRAY);
    cairo_fill(cr);
}

void hs_text_draw(cairo_t *cr, const HsTextStyle *style, double x, double y, const char *text)
{
    if (!*text || !(style->size > 0))
        return;
    g_autoptr(PangoLayout) layout = layout_new(style, text);
    cairo_path_t *path = cairo_copy_path(cr);
    cairo_new_path(cr);

    cairo_save(cr);
    cairo_translate(cr, x, y);
    cairo_rotate(cr, style->angle);
    cairo_translate(cr, 0, (1 - style->anchor_y) * CAP_HEIGHT * style->size);
    cairo_scale(cr, style->size / LAYOUT_EM, style->size / LAYOUT_EM);
    if (!hs_svg_text_append(cr, layout, style))
        paint_line(cr, layout, style);
    cairo_restore(cr);

    cairo_new_path(cr);
    cairo_append_path(cr, path);
    cairo_path_destroy(path);
}
