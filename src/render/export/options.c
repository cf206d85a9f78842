#include "render/export/options.h"

#include <string.h>

#include "render/common/page.h"

HsExportOptions hs_export_options_default(void)
{
    return (HsExportOptions){
        .view = hs_view_default(),
        .font_size = 9,
        .colour_bar = true,
        .frame_seconds = 0.7,
    };
}

static bool parse_pixels(const char *text, int *pixels)
{
    static const HsOption side = {.least = HS_MIN_PAGE_PIXELS, .most = HS_MAX_PAGE_PIXELS};
    return hs_option_integer.parse(&side, text, pixels);
}

static bool parse_size(const HsOption *option, const char *text, void *member)
{
    HsExportOptions *options = member;
    g_autoptr(GString) plain = g_string_new(text);
    g_string_replace(plain, "×", "x", 0);
    g_auto(GStrv) sides = g_strsplit_set(plain->str, "xX", 2);
    int width, height = 0;
    if (!sides[0] || !parse_pixels(sides[0], &width) ||
        (sides[1] && !parse_pixels(sides[1], &height)))
        return false;
    options->pixel_width = width;
    options->pixel_height = height;
    return true;
}

static void print_size(const HsOption *option, const void *member, GPtrArray *texts)
{
    const HsExportOptions *options = member;
    const int width = options->pixel_width, height = options->pixel_height;
    if (width > 0)
        g_ptr_array_add(texts, height > 0 ? g_strdup_printf("%dx%d", width, height)
                                          : g_strdup_printf("%d", width));
}

static char *describe_size(const HsOption *option)
{
    return g_strdup_printf("WIDTHxHEIGHT or WIDTH, from %d to %d pixels a side", HS_MIN_PAGE_PIXELS,
                           HS_MAX_PAGE_PIXELS);
}

static const HsOptionType size_type = {parse_size, print_size, describe_size};

static bool parse_title(const HsOption *option, const char *text, void *member)
{
    HsExportOptions *options = member;
    if (strlen(text) >= HS_LABEL_SIZE)
        return false;
    options->title = g_str_equal(text, "auto")             ? HS_TITLE_AUTO
                     : g_str_equal(text, "none") || !*text ? HS_TITLE_NONE
                                                           : HS_TITLE_TEXT;
    g_strlcpy(options->title_text, options->title == HS_TITLE_TEXT ? text : "", HS_LABEL_SIZE);
    return true;
}

static void print_title(const HsOption *option, const void *member, GPtrArray *texts)
{
    const HsExportOptions *options = member;
    const char *const titles[] = {
        [HS_TITLE_NONE] = "none", [HS_TITLE_AUTO] = "auto", [HS_TITLE_TEXT] = options->title_text};
    if (options->title != HS_TITLE_DEFAULT)
        g_ptr_array_add(texts, g_strdup(titles[options->title]));
}

static char *describe_title(const HsOption *option)
{
    return g_strdup_printf("text shorter than %d bytes", HS_LABEL_SIZE);
}

static const HsOptionType title_type = {parse_title, print_title, describe_title};

static bool parse_label(const HsOption *option, const char *text, void *member)
{
    return strlen(text) < HS_LABEL_SIZE && g_strlcpy(member, text, HS_LABEL_SIZE) < HS_LABEL_SIZE;
}

static void print_label(const HsOption *option, const void *member, GPtrArray *texts)
{
    if (*(const char *)member)
        g_ptr_array_add(texts, g_strdup(member));
}

static const HsOptionType label_type = {parse_label, print_label, describe_title};

static bool parse_line(const HsOption *option, const char *text, void *member)
{
    g_autofree char *line = g_strdelimit(g_strdup(text), "\n", ' ');
    g_autofree char *lines = g_strconcat(member, line, "\n", NULL);
    return parse_label(option, lines, member);
}

static void print_lines(const HsOption *option, const void *member, GPtrArray *texts)
{
    g_auto(GStrv) lines = g_strsplit(member, "\n", -1);
    for (char **line = lines; *line && (**line || line[1]); line++)
        g_ptr_array_add(texts, g_strdup(*line));
}

static const HsOptionType lines_type = {parse_line, print_lines, describe_title};

static bool parse_plot(const HsOption *option, const char *text, void *member)
{
    HsExportOptions *options = member;
    const bool known = hs_option_choice.parse(option, text, &options->chart.abscissa);
    options->plot |= known;
    return known;
}

static void print_plot(const HsOption *option, const void *member, GPtrArray *texts)
{
    const HsExportOptions *options = member;
    if (options->plot)
        hs_option_choice.print(option, &options->chart.abscissa, texts);
}

static const HsOptionType plot_type = {parse_plot, print_plot, NULL};

static bool forget_view(const HsOption *option, const char *text, void *view)
{
    *(HsView *)view = hs_view_default();
    return true;
}

static const HsOptionType default_view_type = {forget_view, NULL, NULL};

#define AT(member) .offset = offsetof(HsExportOptions, member)

static const HsOption rows[] = {
    {"plot", "unknowns|time|cumulative", "Draw the convergence plot instead of the sphere",
     &plot_type, .offset = 0},
    {"with-plot", NULL, "Draw both, the plot as the last panel", &hs_option_flag, AT(with_plot)},
    {"quantity", "error|effectivity|iterations", "What the plot shows (error)", &hs_option_choice,
     AT(chart.ordinate)},
    {"columns", "N", "Panels in a row (as many as fit)", &hs_option_integer, AT(columns), 1,
     HS_MAX_PANELS},
    {"size", "W[xH]", "Pixels of an image; of PDF and SVG, the shape", &size_type, .offset = 0},
    {"width", "MM", "Width on paper (120)", &hs_option_real, AT(width), HS_MIN_WIDTH_MM,
     HS_MAX_WIDTH_MM},
    {"dpi", "DPI", "Resolution of an image (300)", &hs_option_real, AT(dpi), HS_MIN_DPI,
     HS_MAX_DPI},
    {"font-size", "POINTS", "Size of text at that width; lines follow it (9)", &hs_option_real,
     AT(font_size), HS_MIN_FONT_SIZE, HS_MAX_FONT_SIZE},
    {"font", "FAMILY", "An installed font, or latin-modern for LaTeX's (DejaVu Sans)", &label_type,
     AT(font)},
    {"frame-time", "SECONDS", "Time for each frame of a GIF or web page (0.7)", &hs_option_real,
     AT(frame_seconds), HS_MIN_FRAME_SECONDS, HS_MAX_FRAME_SECONDS},
    {"title", "TEXT|auto|none", "A title (none; auto in an animation)", &title_type, .offset = 0},
    {"caption", "TEXT", "Under the next panel; repeatable", &lines_type, AT(captions)},
    {"bar-label", "TEXT", "On the colour bar", &label_type, AT(bar_label)},
    {"x-label", "TEXT", "Under the plot", &label_type, AT(chart.x_label)},
    {"y-label", "TEXT", "Beside the plot", &label_type, AT(chart.y_label)},
    {"legend", "TEXT", "The next entry of the plot's legend; repeatable", &lines_type,
     AT(chart.legend)},
    {"no-slopes", NULL, "Leave the fitted slopes out of the legend", &hs_option_flag,
     AT(chart.no_slopes)},
    {"no-guides", NULL, "Leave out the lines that show rates", &hs_option_flag,
     AT(chart.no_guides)},
    {"transparent", NULL, "No white background", &hs_option_flag, AT(transparent)},
    {"print", NULL, "Black on white: the mesh alone, or a plot without colour", &hs_option_flag,
     AT(print)},
    {"no-colour-bar", NULL, "Leave out the colour bar", &hs_option_no_flag, AT(colour_bar)},
    {"inset", NULL, "Add a magnified view of the finest region", &hs_option_flag, AT(inset)},
    {"mark-last", NULL, "Show what the last step would mark", &hs_option_flag, AT(mark_last)},
    {"relative", NULL, "Plot the relative error", &hs_option_flag, AT(chart.relative)},
    {"default-view", NULL, "Forget the saved view; put it before other view options",
     &default_view_type, AT(view)},
    {NULL},
};

const HsOptionTable hs_page_options = {
    "page", "Figures, plots and animations:", "Show the options of a page", rows};
