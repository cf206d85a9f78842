/* How a figure, plot or animation is to look. Plain data: copy it by assignment. */
#pragma once

#include "render/common/view.h"
#include "render/plot/convergence.h"

/* The ranges of the options. */
#define HS_MIN_WIDTH_MM 20
#define HS_MAX_WIDTH_MM 2000
#define HS_MIN_DPI 10
#define HS_MAX_DPI 9600
#define HS_MIN_FONT_SIZE 3
#define HS_MAX_FONT_SIZE 96
#define HS_MIN_PAGE_PIXELS 16
#define HS_MIN_FRAME_SECONDS 0.02
#define HS_MAX_FRAME_SECONDS 60
#define HS_MAX_PANELS 24

typedef enum {
    HS_TITLE_DEFAULT, /* automatic in an animation, and otherwise none */
    HS_TITLE_NONE,
    HS_TITLE_AUTO,
    HS_TITLE_TEXT,
} HsTitleKind;

typedef struct {
    HsView view;

    /* Each is 0 where it is left to the others, or to its default. */
    double width; /* mm */
    int pixel_width, pixel_height;
    double dpi;

    double font_size; /* points */
    HsTitleKind title;
    char title_text[HS_LABEL_SIZE];
    /* Empty for the automatic ones. The captions of panels have a line each. */
    char font[HS_LABEL_SIZE], bar_label[HS_LABEL_SIZE], captions[HS_LABEL_SIZE];
    int columns; /* of panels; 0 for as many as fit */
    bool transparent, print, colour_bar, inset;
    bool mark_last; /* draw a solved step as its settings would mark it */

    bool plot;      /* a page shows the convergence plot instead of the sphere */
    bool with_plot; /* or as a panel beside it */
    HsPlotOptions chart;

    double frame_seconds;
} HsExportOptions;

HsExportOptions hs_export_options_default(void);

static inline bool hs_export_shows_figures(const HsExportOptions *options)
{
    return !options->plot || options->with_plot;
}

/* The options --size, --width, --plot and so on, over an HsExportOptions. Its view has its own. */
extern const HsOptionTable hs_page_options;
