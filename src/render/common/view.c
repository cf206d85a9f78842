#include "render/common/view.h"

#include "base/span.h"
#include "io/input.h"
#include "io/run/command.h"

#define MAX_RADIUS 1001
#define PRESETS "home|north|south|equator"

HsView hs_view_default(void)
{
    HsView view = {
        .field = HS_FIELD_SOLUTION,
        .radius = 1.1,
        .shading = true,
        .edges = true,
        .marks = true,
        .coastlines = true,
        .arrow = true,
    };
    hs_camera_preset(&view.camera, HS_PRESET_HOME);
    return view;
}

static const char *field_word(int i)
{
    return i < HS_N_FIELDS ? hs_field_info(i).name : NULL;
}

static bool parse_direction(const HsOption *option, const char *text, void *member)
{
    HsCamera *camera = member;
    const double zoom = camera->zoom;
    const int preset = hs_option_find_word(PRESETS, text);
    double angles[3] = {0};
    if (preset >= 0) {
        hs_camera_preset(camera, (HsPreset)preset);
        camera->zoom = zoom;
        return true;
    }
    if (hs_option_parse_numbers(text, 3, angles) < 2 || fabs(angles[0]) > 360 ||
        fabs(angles[1]) > 90 || fabs(angles[2]) > 360)
        return false;
    *camera = (HsCamera){camera->projection, angles[0], angles[1], angles[2], zoom};
    return true;
}

static void print_direction(const HsOption *option, const void *member, GPtrArray *texts)
{
    const HsCamera *camera = member;
    g_auto(GStrv) presets = g_strsplit(PRESETS, "|", -1);
    for (int i = 0; presets[i]; i++) {
        HsCamera preset = *camera;
        hs_camera_preset(&preset, (HsPreset)i);
        if (preset.lon == camera->lon && preset.lat == camera->lat && camera->roll == 0) {
            g_ptr_array_add(texts, g_strdup(presets[i]));
            return;
        }
    }
    hs_option_print_numbers(camera->roll != 0 ? 3 : 2,
                            (double[]){camera->lon, camera->lat, camera->roll}, texts);
}

static char *describe_direction(const HsOption *option)
{
    return g_strdup(PRESETS ", or LON,LAT[,ROLL] in degrees");
}

static const HsOptionType direction_type = {parse_direction, print_direction, describe_direction};

static bool parse_range(const HsOption *option, const char *text, void *member)
{
    HsView *view = member;
    double numbers[3] = {0};
    const bool locked = hs_option_find_word("auto", text) < 0;
    if (locked && (hs_option_parse_numbers(text, 3, numbers) < 2 || numbers[0] >= numbers[1] ||
                   numbers[2] < 0 || !isfinite(numbers[1] - numbers[0])))
        return false;
    view->range_locked = locked;
    view->low = numbers[0];
    view->high = numbers[1];
    view->threshold = numbers[2];
    return true;
}

static void print_range(const HsOption *option, const void *member, GPtrArray *texts)
{
    const HsView *view = member;
    if (view->range_locked)
        hs_option_print_numbers(view->threshold > 0 ? 3 : 2,
                                (double[]){view->low, view->high, view->threshold}, texts);
}

static char *describe_range(const HsOption *option)
{
    return g_strdup("auto, or LOW,HIGH[,THRESHOLD] with LOW below HIGH");
}

static const HsOptionType range_type = {parse_range, print_range, describe_range};

#define AT(member) .offset = offsetof(HsView, member)

static const HsOption options[] = {
    {"field", "NAME", "What colours the surface (solution)", &hs_option_choice, AT(field),
     .word = field_word},
    {"radius", "R", "Where the field \"potential\" is taken: above 0, up to 1001 (1.1)",
     &hs_option_real, AT(radius), DBL_TRUE_MIN, MAX_RADIUS},
    {"projection", "globe|poles|map", "One globe, both poles, or a flat map (globe)",
     &hs_option_choice, AT(camera.projection)},
    {"view", "north|south|LON,LAT",
     "The point in the middle; also home, equator, or LON,LAT,ROLL in degrees (home)",
     &direction_type, AT(camera)},
    {"zoom", "FACTOR", "Magnification, from 0.5 to 1e9 (1)", &hs_option_real, AT(camera.zoom),
     HS_MIN_ZOOM, HS_MAX_ZOOM},
    {"colours", "auto|viridis|inferno|cividis|blue-red|grey", "The colour map (auto)",
     &hs_option_choice, AT(colour_map)},
    {"scale", "auto|linear|log|symlog", "The colour scale (auto)", &hs_option_choice, AT(scale)},
    {"range", "LOW,HIGH[,THRESHOLD]",
     "A fixed range, LOW below HIGH, and where symlog turns linear (auto)", &range_type,
     .offset = 0},
    {"contours", "none|lines|bands", "Isolines or bands of colour (none)", &hs_option_choice,
     AT(contours)},
    {"parameter-sphere", "on|off", "Show a body's mesh on the sphere that it comes from (off)",
     &hs_option_switch, AT(parameter_sphere)},
    {"relief", "on|off", "Lift the surface by the value (off)", &hs_option_switch, AT(relief)},
    {"shading", "on|off", "Shade the globe (on)", &hs_option_switch, AT(shading)},
    {"edges", "on|off", "The edges of the mesh (on)", &hs_option_switch, AT(edges)},
    {"marks", "on|off", "Marked triangles (on)", &hs_option_switch, AT(marks)},
    {"cuts", "on|off", "The cuts of the last refinement (off)", &hs_option_switch, AT(cuts)},
    {"graticule", "on|off", "Meridians and parallels (off)", &hs_option_switch, AT(graticule)},
    {"coastlines", "on|off", "Coastlines, for data on the Earth (on)", &hs_option_switch,
     AT(coastlines)},
    {"source-markers", "on|off", "Markers over point sources (off)", &hs_option_switch,
     AT(sources)},
    {"domain-points", "on|off", "The domain points of the spline (off)", &hs_option_switch,
     AT(domain_points)},
    {"arrow", "on|off", "The direction of the stream, for a flow (on)", &hs_option_switch,
     AT(arrow)},
    {NULL},
};

const HsOptionTable hs_view_options = {"view", "View options:", "Show the view options", options};

GPtrArray *hs_view_words(const HsView *view)
{
    const HsView usual = hs_view_default();
    GPtrArray *words = g_ptr_array_new_with_free_func(g_free);
    hs_option_table_print(&hs_view_options, view, &usual, words);
    return words;
}

char *hs_view_to_text(const HsView *view)
{
    GString *text = g_string_new(NULL);
    g_autoptr(GPtrArray) words = hs_view_words(view);
    for (guint i = 0; i < words->len; i++)
        hs_command_append(text, words->pdata[i]);
    return g_string_free(text, FALSE);
}

bool hs_view_from_text(HsView *view, const char *text, GError **error)
{
    const HsSpan span = hs_span_of_string(text);
    g_auto(GStrv) words = NULL;
    int n = 0;
    if (!hs_span_is_empty(hs_span_trim(span)) && !g_shell_parse_argv(text, &n, &words, NULL))
        return hs_input_refuse(error, "the saved view \"%s\" is not a list of options",
                               hs_span_excerpt(span).text);
    return hs_option_table_apply(&hs_view_options, n, (const char *const *)words, view, error);
}
