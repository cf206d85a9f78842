#include "app/common/theme.h"

bool hs_theme_is_dark(void)
{
    return adw_style_manager_get_dark(adw_style_manager_get_default());
}

HsChartStyle hs_theme_chart_style(GtkWidget *widget)
{
    const PangoFontDescription *font =
        pango_context_get_font_description(gtk_widget_get_pango_context(widget));
    double size = pango_units_to_double(pango_font_description_get_size(font));
    if (!pango_font_description_get_size_is_absolute(font))
        size *= 96.0 / 72;
    return (HsChartStyle){
        .font_size = size,
        .family = pango_font_description_get_family(font),
        .dark = hs_theme_is_dark(),
    };
}

HsRgba hs_theme_ink(GtkWidget *widget)
{
    GdkRGBA colour;
    gtk_style_context_get_color(gtk_widget_get_style_context(widget), &colour);
    return (HsRgba){colour.red, colour.green, colour.blue, colour.alpha};
}

void hs_theme_set_class(void *widget, const char *name, bool present)
{
    if (present)
        gtk_widget_add_css_class(widget, name);
    else
        gtk_widget_remove_css_class(widget, name);
}
