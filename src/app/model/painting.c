#include "app/model/painting.h"

#include "base/number.h"

/* A thinner stroke could slip through the scan for the rim. */
#define LEAST_DEGREES 1.0

/* The tremor of a hand, in radii of the brush. Each bend that is kept makes a corner in the rim. */
#define TREMOR 0.12

static void append_place(GString *text, HsVec3 point)
{
    g_string_append_printf(text, "%s,%s",
                           hs_number_text(round(10 * hs_vec3_lon(point)) / 10, 5).text,
                           hs_number_text(round(10 * hs_vec3_lat(point)) / 10, 5).text);
}

/* The places after the first, thinned by Douglas and Peucker's rule. */
static void append_thinned(GString *text, const HsVec3 *first, const HsVec3 *last, double tolerance)
{
    const HsVec3 *farthest = NULL;
    double most = tolerance;
    for (const HsVec3 *point = first + 1; point < last; point++) {
        const double distance = hs_arc_distance(*first, *last, *point);
        if (distance > most) {
            most = distance;
            farthest = point;
        }
    }
    if (farthest) {
        append_thinned(text, first, farthest, tolerance);
        append_thinned(text, farthest, last, tolerance);
    } else if (last > first) {
        append_place(g_string_append(text, ", "), *last);
    }
}

char *hs_painting_formula(const char *screen, size_t n, const HsVec3 *path, double radius,
                          bool erases)
{
    GString *text = g_string_new(NULL);
    if (screen)
        g_string_printf(text, "(%s) > 0 %s ", screen, erases ? "&&" : "||");
    append_place(g_string_append(text, "dist("), path[0]);
    append_thinned(text, path, path + n - 1, TREMOR * radius);
    g_string_append_printf(text, ") %c %s", erases ? '>' : '<',
                           hs_number_text(fmax(radius * 180 / G_PI, LEAST_DEGREES), 3).text);
    return g_string_free(text, FALSE);
}

void hs_painting_apply(HsWorkspace *workspace, size_t n, const HsVec3 *path, double radius,
                       bool erases)
{
    g_autoptr(HsSettings) settings = hs_workspace_copy_settings(workspace);
    HsProblemSpec *problem = &settings->problem;
    if (!hs_problem_spec_suits_screen(problem))
        hs_problem_spec_state_flow(problem, HS_DEFAULT_FLOW);
    g_autofree char *screen = hs_painting_formula(problem->screen, n, path, radius, erases);
    hs_problem_spec_set_screen(problem, screen);
    g_clear_pointer(&problem->exact, g_free);
    problem->omega = 1;
    settings->smoothness = 0;
    settings->n_probes = 0;
    hs_session_replay(hs_workspace_get_session(workspace), settings, NULL);
}
