#include "render/common/view.h"

#include <hypersphere/error.h>
#include <stddef.h>
#include <string.h>

#include "io/run/decimal.h"
#include "io/text.h"

#define MAX_ALTITUDE 1000

typedef struct Option Option;

struct Option {
    const char *name;
    const char *syntax; /* for a choice, its words in the order of the enumeration */
    const char *help;
    bool (*parse)(const Option *option, const char *text, HsView *view);
    char *(*print)(const Option *option, const HsView *view);
    size_t offset; /* of a choice or a switch in the view */
};

HsView hs_view_default(void)
{
    HsView view = {
        .field = HS_FIELD_SOLUTION,
        .radius = 1.1,
        .shading = true,
        .edges = true,
        .marks = true,
        .coastlines = true,
    };
    hs_camera_preset(&view.camera, HS_PRESET_HOME);
    return view;
}

/* The count of the numbers between commas, or 0 if they are more than `most` or one is none. */
static int parse_numbers(const char *text, int most, double *numbers)
{
    g_auto(GStrv) words = g_strsplit(text, ",", most + 1);
    int n = 0;
    for (; words[n]; n++) {
        const HsSpan word = hs_span_trim((HsSpan){words[n], words[n] + strlen(words[n])});
        if (n == most || !hs_span_to_double(word, '.', &numbers[n]))
            return 0;
    }
    return n;
}

static char *print_numbers(int n, const double *numbers)
{
    GString *text = g_string_new(NULL);
    for (int i = 0; i < n; i++) {
        if (i > 0)
            g_string_append_c(text, ',');
        hs_decimal_append(text, numbers[i]);
    }
    return g_string_free(text, FALSE);
}

/* The place of `text` among words between bars, or −1. */
static int find_word(const char *syntax, const char *text)
{
    g_auto(GStrv) words = g_strsplit(syntax, "|", -1);
    for (int i = 0; words[i]; i++) {
        if (g_ascii_strcasecmp(words[i], text) == 0)
            return i;
    }
    return -1;
}

static bool parse_choice(const Option *option, const char *text, HsView *view)
{
    const int choice = find_word(option->syntax, text);
    G_STRUCT_MEMBER(int, view, option->offset) = choice;
    return choice >= 0;
}

static char *print_choice(const Option *option, const HsView *view)
{
    g_auto(GStrv) words = g_strsplit(option->syntax, "|", -1);
    return g_strdup(words[G_STRUCT_MEMBER(int, view, option->offset)]);
}

static bool parse_switch(const Option *option, const char *text, HsView *view)
{
    const int choice = find_word(option->syntax, text);
    G_STRUCT_MEMBER(bool, view, option->offset) = choice == 0;
    return choice >= 0;
}

static char *print_switch(const Option *option, const HsView *view)
{
    return g_strdup(G_STRUCT_MEMBER(bool, view, option->offset) ? "on" : "off");
}

static char *print_field(const Option *option, const HsView *view)
{
    return g_strdup(hs_field_info(view->field)->name);
}

static bool parse_radius(const Option *option, const char *text, HsView *view)
{
    return parse_numbers(text, 1, &view->radius) && view->radius > 0 &&
           view->radius <= 1 + MAX_ALTITUDE;
}

static char *print_radius(const Option *option, const HsView *view)
{
    return print_numbers(1, &view->radius);
}

#define PRESETS "home|north|south|equator"

static bool parse_place(const Option *option, const char *text, HsView *view)
{
    HsCamera *camera = &view->camera;
    const int preset = find_word(PRESETS, text);
    if (preset >= 0) {
        const double zoom = camera->zoom;
        hs_camera_preset(camera, (HsPreset)preset);
        camera->zoom = zoom;
        return true;
    }
    double angles[3] = {0};
    const int n = parse_numbers(text, 3, angles);
    camera->lon = angles[0];
    camera->lat = angles[1];
    camera->roll = angles[2];
    return n >= 2 && fabs(angles[0]) <= 360 && fabs(angles[1]) <= 90 && fabs(angles[2]) <= 360;
}

static char *print_place(const Option *option, const HsView *view)
{
    const HsCamera *camera = &view->camera;
    g_auto(GStrv) presets = g_strsplit(PRESETS, "|", -1);
    for (int i = 0; presets[i]; i++) {
        HsCamera preset = *camera;
        hs_camera_preset(&preset, (HsPreset)i);
        if (preset.lon == camera->lon && preset.lat == camera->lat && camera->roll == 0)
            return g_strdup(presets[i]);
    }
    return print_numbers(camera->roll != 0 ? 3 : 2,
                         (double[]){camera->lon, camera->lat, camera->roll});
}

static bool parse_zoom(const Option *option, const char *text, HsView *view)
{
    double *zoom = &view->camera.zoom;
    return parse_numbers(text, 1, zoom) && *zoom >= HS_MIN_ZOOM && *zoom <= HS_MAX_ZOOM;
}

static char *print_zoom(const Option *option, const HsView *view)
{
    return print_numbers(1, &view->camera.zoom);
}

static bool parse_range(const Option *option, const char *text, HsView *view)
{
    double numbers[3] = {0};
    view->range_locked = find_word("auto", text) < 0;
    const int n = parse_numbers(text, 3, numbers);
    view->low = numbers[0];
    view->high = numbers[1];
    view->threshold = numbers[2];
    return !view->range_locked || (n >= 2 && view->low < view->high && view->threshold >= 0 &&
                                   isfinite(view->high - view->low));
}

static char *print_range(const Option *option, const HsView *view)
{
    if (!view->range_locked)
        return g_strdup("auto");
    return print_numbers(view->threshold > 0 ? 3 : 2,
                         (double[]){view->low, view->high, view->threshold});
}

#define CHOICE(member) parse_choice, print_choice, offsetof(HsView, member)
#define SWITCH(name, member, help)                                                                 \
    {                                                                                              \
        name, "on|off", help, parse_switch, print_switch, offsetof(HsView, member)                 \
    }

static const Option options[] = {
    {"field", "NAME", "What colours the sphere (solution)", NULL, print_field, 0},
    {"radius", "R", "Where the field “potential” is taken: above 0, up to 1001 (1.1)", parse_radius,
     print_radius, 0},
    {"projection", "globe|poles|map", "One globe, both poles, or a flat map (globe)",
     CHOICE(camera.projection)},
    {"view", "north|south|LON,LAT",
     "The point in the middle; also home, equator, or LON,LAT,ROLL in degrees (home)", parse_place,
     print_place, 0},
    {"zoom", "FACTOR", "Magnification, from 0.5 to 1e9 (1)", parse_zoom, print_zoom, 0},
    {"colours", "auto|viridis|inferno|cividis|blue-red|grey", "The colour map (auto)",
     CHOICE(colour_map)},
    {"scale", "auto|linear|log|symlog", "The colour scale (auto)", CHOICE(scale)},
    {"range", "LOW,HIGH[,THRESHOLD]",
     "A fixed range, LOW below HIGH, and where symlog turns linear (auto)", parse_range,
     print_range, 0},
    {"contours", "none|lines|bands", "Isolines or bands of colour (none)", CHOICE(contours)},
    SWITCH("relief", relief, "Lift the surface by the value (off)"),
    SWITCH("shading", shading, "Shade the globe (on)"),
    SWITCH("edges", edges, "The edges of the mesh (on)"),
    SWITCH("marks", marks, "Marked triangles (on)"),
    SWITCH("cuts", cuts, "The cuts of the last refinement (off)"),
    SWITCH("graticule", graticule, "Meridians and parallels (off)"),
    SWITCH("coastlines", coastlines, "Coastlines, for data on the Earth (on)"),
    SWITCH("source-markers", sources, "Markers over point sources (off)"),
    SWITCH("domain-points", domain_points, "The domain points of the spline (off)"),
};

static const Option *find_option(const char *name)
{
    for (size_t i = 0; i < G_N_ELEMENTS(options); i++) {
        if (strcmp(options[i].name, name) == 0)
            return &options[i];
    }
    return NULL;
}

bool hs_view_set(HsView *view, const char *option, const char *value, GError **error)
{
    const Option *found = find_option(option);
    if (!found) {
        g_set_error(error, HS_ERROR, HS_ERROR_USAGE, "there is no view option --%s", option);
        return false;
    }
    if (!found->parse)
        return hs_field_parse(value, &view->field, error);

    HsView changed = *view;
    if (!found->parse(found, value, &changed)) {
        g_set_error(error, HS_ERROR, HS_ERROR_USAGE, "--%s takes %s, not “%s”. %s", option,
                    found->syntax, hs_span_excerpt((HsSpan){value, value + strlen(value)}).text,
                    found->help);
        return false;
    }
    *view = changed;
    return true;
}

static gboolean on_option(const char *name, const char *value, void *view, GError **error)
{
    return hs_view_set(view, name + strspn(name, "-"), value, error);
}

GOptionGroup *hs_view_option_group(HsView *view)
{
    GOptionGroup *group =
        g_option_group_new("view", "View options:", "Show the view options", view, NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(options); i++) {
        const GOptionEntry entries[] = {
            {options[i].name, 0, G_OPTION_FLAG_FILENAME, G_OPTION_ARG_CALLBACK, (void *)on_option,
             options[i].help, options[i].syntax},
            G_OPTION_ENTRY_NULL,
        };
        g_option_group_add_entries(group, entries);
    }
    return group;
}

char **hs_view_to_arguments(const HsView *view)
{
    const HsView usual = hs_view_default();
    GPtrArray *words = g_ptr_array_new();
    for (size_t i = 0; i < G_N_ELEMENTS(options); i++) {
        g_autofree char *value = options[i].print(&options[i], view);
        g_autofree char *usual_value = options[i].print(&options[i], &usual);
        if (strcmp(value, usual_value) != 0)
            g_ptr_array_add(words, g_strdup_printf("--%s=%s", options[i].name, value));
    }
    g_ptr_array_add(words, NULL);
    return (char **)g_ptr_array_free(words, FALSE);
}

bool hs_view_from_arguments(HsView *view, const char *const *arguments, GError **error)
{
    for (; arguments && *arguments; arguments++) {
        g_auto(GStrv) parts = g_strsplit(*arguments + strspn(*arguments, "-"), "=", 2);
        if (g_strv_length(parts) == 2 && find_option(parts[0]) &&
            !hs_view_set(view, parts[0], parts[1], error))
            return false;
    }
    return true;
}
