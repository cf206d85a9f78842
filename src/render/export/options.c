#include "render/export/options.h"

#include <hypersphere/error.h>
#include <string.h>

#include "io/run/command.h"
#include "io/run/decimal.h"
#include "io/text.h"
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

/* A switch is given when its flag is not at the default. */
static const struct {
    const char *name;
    size_t offset;
    bool sets_to;
} switches[] = {
    {"transparent", offsetof(HsExportOptions, transparent), true},
    {"print", offsetof(HsExportOptions, print), true},
    {"no-colour-bar", offsetof(HsExportOptions, colour_bar), false},
    {"inset", offsetof(HsExportOptions, inset), true},
    {"mark-last", offsetof(HsExportOptions, mark_last), true},
    {"relative", offsetof(HsExportOptions, relative), true},
};

static const struct {
    const char *name;
    size_t offset;
    double low, high;
    const char *unit;
} numbers[] = {
    {"width", offsetof(HsExportOptions, width), HS_MIN_WIDTH_MM, HS_MAX_WIDTH_MM, "mm"},
    {"dpi", offsetof(HsExportOptions, dpi), HS_MIN_DPI, HS_MAX_DPI, "dots an inch"},
    {"font-size", offsetof(HsExportOptions, font_size), HS_MIN_FONT_SIZE, HS_MAX_FONT_SIZE,
     "points"},
    {"frame-time", offsetof(HsExportOptions, frame_seconds), HS_MIN_FRAME_SECONDS,
     HS_MAX_FRAME_SECONDS, "seconds"},
};

static bool refuse(const char *name, const char *value, const char *expected, GError **error)
{
    g_set_error(error, HS_ERROR, HS_ERROR_USAGE, "--%s: \"%s\" is not %s", name,
                hs_span_excerpt(hs_span_of_string(value)).text, expected);
    return false;
}

static bool refuse_number(size_t i, const char *value, GError **error)
{
    g_autoptr(GString) expected = g_string_new("a number from ");
    hs_decimal_append(expected, numbers[i].low);
    g_string_append_printf(expected, " to %.0f (%s)", numbers[i].high, numbers[i].unit);
    return refuse(numbers[i].name, value, expected->str, error);
}

static bool parse_pixels(const char *text, int *pixels)
{
    int64_t value;
    if (!hs_span_to_integer(hs_span_trim(hs_span_of_string(text)), &value) ||
        value < HS_MIN_PAGE_PIXELS || value > HS_MAX_PAGE_PIXELS)
        return false;
    *pixels = (int)value;
    return true;
}

static bool set_size(HsExportOptions *options, const char *value, GError **error)
{
    static const char expected[] = "WIDTHxHEIGHT or WIDTH, from " G_STRINGIFY(
        HS_MIN_PAGE_PIXELS) " to " G_STRINGIFY(HS_MAX_PAGE_PIXELS) " pixels a side";
    g_autoptr(GString) text = g_string_new(value);
    g_string_replace(text, "×", "x", 0);
    g_auto(GStrv) sides = g_strsplit_set(text->str, "xX", 2);
    int width, height = 0;
    if (!sides[0] || !parse_pixels(sides[0], &width) ||
        (sides[1] && !parse_pixels(sides[1], &height)))
        return refuse("size", value, expected, error);
    options->pixel_width = width;
    options->pixel_height = height;
    return true;
}

static bool set_title(HsExportOptions *options, const char *value, GError **error)
{
    if (strlen(value) >= HS_TITLE_SIZE)
        return refuse("title", value, "shorter than " G_STRINGIFY(HS_TITLE_SIZE) " bytes", error);
    options->title = g_str_equal(value, "auto")              ? HS_TITLE_AUTO
                     : g_str_equal(value, "none") || !*value ? HS_TITLE_NONE
                                                             : HS_TITLE_TEXT;
    g_strlcpy(options->title_text, options->title == HS_TITLE_TEXT ? value : "", HS_TITLE_SIZE);
    return true;
}

static bool set_plot(HsExportOptions *options, const char *value, GError **error)
{
    const bool time = g_str_equal(value, "time");
    if (!time && !g_str_equal(value, "unknowns"))
        return refuse("plot", value, "unknowns or time", error);
    options->plot = true;
    options->abscissa = time ? HS_ABSCISSA_TIME : HS_ABSCISSA_UNKNOWNS;
    return true;
}

bool hs_export_options_set(HsExportOptions *options, const char *name, const char *value,
                           GError **error)
{
    for (size_t i = 0; i < G_N_ELEMENTS(switches); i++) {
        if (g_str_equal(name, switches[i].name)) {
            G_STRUCT_MEMBER(bool, options, switches[i].offset) = switches[i].sets_to;
            return true;
        }
    }
    if (g_str_equal(name, "default-view")) {
        options->view = hs_view_default();
        return true;
    }
    value = value ? value : "";
    for (size_t i = 0; i < G_N_ELEMENTS(numbers); i++) {
        double number;
        if (!g_str_equal(name, numbers[i].name))
            continue;
        if (!hs_span_to_double(hs_span_trim(hs_span_of_string(value)), '.', &number) ||
            number < numbers[i].low || number > numbers[i].high)
            return refuse_number(i, value, error);
        G_STRUCT_MEMBER(double, options, numbers[i].offset) = number;
        return true;
    }
    if (g_str_equal(name, "size"))
        return set_size(options, value, error);
    if (g_str_equal(name, "title"))
        return set_title(options, value, error);
    if (g_str_equal(name, "plot"))
        return set_plot(options, value, error);
    g_set_error(error, HS_ERROR, HS_ERROR_USAGE, "unknown option --%s",
                hs_span_excerpt(hs_span_of_string(name)).text);
    return false;
}

static gboolean on_option(const char *option, const char *value, void *options, GError **error)
{
    return hs_export_options_set(options, option + strlen("--"), value, error);
}

GOptionGroup *hs_export_option_group(HsExportOptions *options)
{
    /* As file names, values reach us byte for byte, so that a title survives the C locale. */
#define VALUE G_OPTION_FLAG_FILENAME, G_OPTION_ARG_CALLBACK, (void *)on_option
#define SWITCH G_OPTION_FLAG_NO_ARG, G_OPTION_ARG_CALLBACK, (void *)on_option
    static const GOptionEntry entries[] = {
        {"size", 0, VALUE, "Pixels of an image; of PDF and SVG, the shape", "W[xH]"},
        {"width", 0, VALUE, "Width on paper (120)", "MM"},
        {"dpi", 0, VALUE, "Resolution of an image (300)", "DPI"},
        {"font-size", 0, VALUE, "Size of text at that width; lines follow it (9)", "POINTS"},
        {"title", 0, VALUE, "A title (none; auto in an animation)", "TEXT|auto|none"},
        {"transparent", 0, SWITCH, "No white background", NULL},
        {"print", 0, SWITCH, "Black on white: the mesh alone, or a plot without colour", NULL},
        {"no-colour-bar", 0, SWITCH, "Leave out the colour bar", NULL},
        {"inset", 0, SWITCH, "Add a magnified view of the finest region", NULL},
        {"mark-last", 0, SWITCH, "Show what the last step would mark", NULL},
        {"default-view", 0, SWITCH, "Forget the saved view; put it before other view options",
         NULL},
        {"plot", 0, VALUE, "Draw the convergence plot instead of the sphere", "unknowns|time"},
        {"relative", 0, SWITCH, "Plot the relative error", NULL},
        {"frame-time", 0, VALUE, "Time for each frame of a GIF (0.7)", "SECONDS"},
        G_OPTION_ENTRY_NULL,
    };
#undef VALUE
#undef SWITCH
    GOptionGroup *group = g_option_group_new(
        "page", "Figures, plots and animations:", "Show the options of a page", options, NULL);
    g_option_group_add_entries(group, entries);
    return group;
}

static void add_numbers(GPtrArray *words, const HsExportOptions *options)
{
    const HsExportOptions defaults = hs_export_options_default();
    for (size_t i = 0; i < G_N_ELEMENTS(numbers); i++) {
        const double value = G_STRUCT_MEMBER(double, options, numbers[i].offset);
        if (value == G_STRUCT_MEMBER(double, &defaults, numbers[i].offset))
            continue;
        GString *word = g_string_new(NULL);
        g_string_printf(word, "--%s=", numbers[i].name);
        hs_decimal_append(word, value);
        g_ptr_array_add(words, g_string_free(word, FALSE));
    }
}

char **hs_export_options_to_arguments(const HsExportOptions *options)
{
    GPtrArray *words = g_ptr_array_new();
    if (options->plot)
        g_ptr_array_add(words, g_strdup(options->abscissa == HS_ABSCISSA_TIME ? "--plot=time"
                                                                              : "--plot=unknowns"));
    if (options->pixel_width > 0 && options->pixel_height > 0)
        g_ptr_array_add(
            words, g_strdup_printf("--size=%dx%d", options->pixel_width, options->pixel_height));
    else if (options->pixel_width > 0)
        g_ptr_array_add(words, g_strdup_printf("--size=%d", options->pixel_width));
    add_numbers(words, options);

    const char *const titles[] = {
        [HS_TITLE_NONE] = "none", [HS_TITLE_AUTO] = "auto", [HS_TITLE_TEXT] = options->title_text};
    if (options->title != HS_TITLE_DEFAULT)
        g_ptr_array_add(words, g_strconcat("--title=", titles[options->title], NULL));
    for (size_t i = 0; i < G_N_ELEMENTS(switches); i++)
        if (G_STRUCT_MEMBER(bool, options, switches[i].offset) == switches[i].sets_to)
            g_ptr_array_add(words, g_strconcat("--", switches[i].name, NULL));
    g_ptr_array_add(words, NULL);
    return (char **)g_ptr_array_free(words, FALSE);
}

char *hs_export_view_to_text(const HsView *view)
{
    GString *text = g_string_new(NULL);
    g_auto(GStrv) words = hs_view_to_arguments(view);
    for (char **word = words; *word; word++)
        hs_command_append(text, *word);
    return g_string_free(text, FALSE);
}

bool hs_export_view_from_text(HsView *view, const char *text, GError **error)
{
    if (hs_span_is_empty(hs_span_trim(hs_span_of_string(text))))
        return true;
    g_auto(GStrv) words = NULL;
    if (!g_shell_parse_argv(text, NULL, &words, NULL)) {
        g_set_error(error, HS_ERROR, HS_ERROR_INPUT,
                    "the saved view \"%s\" is not a list of options",
                    hs_span_excerpt(hs_span_of_string(text)).text);
        return false;
    }
    return hs_view_from_arguments(view, (const char *const *)words, error);
}
