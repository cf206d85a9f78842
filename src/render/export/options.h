/* How a figure, plot or animation is to look. Plain data: copy it by assignment. */
#pragma once

#include "render/common/view.h"
#include "render/plot/convergence.h"

#define HS_TITLE_SIZE 512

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
    char title_text[HS_TITLE_SIZE];
    bool transparent, print, colour_bar, inset;
    bool mark_last; /* draw a solved step as its settings would mark it */

    bool plot; /* a page shows the convergence plot instead of the sphere */
    HsAbscissa abscissa;
    bool relative;

    double frame_seconds;
} HsExportOptions;

HsExportOptions hs_export_options_default(void);

/* Sets one option, other than the view's, by its long name without the dashes. A switch takes NULL.
 * Fails with HS_ERROR_USAGE, naming the option and the value, and then changes nothing. */
bool hs_export_options_set(HsExportOptions *options, const char *name, const char *value,
                           GError **error);

/* The options --size, --width, --plot and so on, which write into `options` as they are parsed. For
 * the view, add hs_view_option_group(&options->view). */
GOptionGroup *hs_export_option_group(HsExportOptions *options);

/* The words "--option=value" that turn the defaults into these options, apart from the view. Free
 * with g_strfreev. */
char **hs_export_options_to_arguments(const HsExportOptions *options);

/* A view as a saved run holds it: the words of a command line. Free with g_free. */
char *hs_export_view_to_text(const HsView *view);

/* Applies such text, which may be empty. */
bool hs_export_view_from_text(HsView *view, const char *text, GError **error);
