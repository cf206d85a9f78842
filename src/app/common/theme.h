/* The desktop's theme and fonts, for what is drawn by cairo or OpenGL. */
#pragma once

#include <adwaita.h>

#include "render/plot/chart.h"

bool hs_theme_is_dark(void);

/* In the widget's font, whose name is borrowed until the widget's style changes. */
HsChartStyle hs_theme_chart_style(GtkWidget *widget);

/* The colour of the widget's text. */
HsRgba hs_theme_ink(GtkWidget *widget);

/* Adds or removes a style class. */
void hs_theme_set_class(void *widget, const char *name, bool present);
