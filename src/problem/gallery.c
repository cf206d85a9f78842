#include "problem/gallery.h"

#include "base/error.h"
#include "geodesy/gravity.h"
#include "problem/cap.h"
#include "problem/flow.h"

static void load_sources(HsProblemSpec *spec, size_t n)
{
    static const HsSource poles[] = {{{0, 0, 0.95}, 1}, {{0, 0, -0.95}, -1}};
    spec->kind = HS_PROBLEM_SOURCES;
    spec->n_sources = n;
    spec->sources = g_memdup2(poles, n * sizeof *poles);
}

static void load_f1(HsProblemSpec *spec)
{
    load_sources(spec, 1);
}

static void load_f2(HsProblemSpec *spec)
{
    load_sources(spec, 2);
}

static void load_harmonic(HsProblemSpec *spec)
{
    spec->kind = HS_PROBLEM_FORMULA;
    spec->data_kind = HS_DATA_RHS;
    spec->formula = g_strdup("12/7 * Y(3, 1)");
    spec->exact = g_strdup("Y(3, 1)");
}

static void load_jump(HsProblemSpec *spec)
{
    spec->kind = HS_PROBLEM_FORMULA;
    spec->data_kind = HS_DATA_NEUMANN;
    spec->formula = g_strdup(HS_CAP_FORMULA);
}

static void load_earth(HsProblemSpec *spec)
{
    spec->kind = HS_PROBLEM_MODEL;
    spec->data_kind = HS_DATA_GRAVITY;
    spec->model = hs_gravity_model_new_earth();
}

static void load_screen(HsProblemSpec *spec, const char *screen)
{
    spec->kind = HS_PROBLEM_FLOW;
    spec->flow = HS_DEFAULT_FLOW;
    spec->screen = g_strdup(screen);
}

static void load_bowl(HsProblemSpec *spec)
{
    load_screen(spec, HS_BOWL_FORMULA);
}

static void load_notch(HsProblemSpec *spec)
{
    load_screen(spec, "z > 0 && (x < 0 || y > 0)");
}

static void load_body(HsProblemSpec *spec, const char *surface, const char *formula)
{
    spec->kind = HS_PROBLEM_FLOW;
    spec->flow = HS_DEFAULT_FLOW;
    hs_problem_spec_set_surface(spec, surface, formula, NULL, NULL);
}

static void load_ellipsoid(HsProblemSpec *spec)
{
    load_body(spec, "1,0.75,0.5", NULL);
}

static void load_peanut(HsProblemSpec *spec)
{
    load_body(spec, NULL, "0.7 + 0.6*z^2");
}

static void load_cube(HsProblemSpec *spec)
{
    load_body(spec, "cube", NULL);
}

static const HsExample examples[] = {
    {"f1", "One source (f1)",
     "A sharp peak at the north pole: the mesh crowds there and stays coarse elsewhere."},
    {"f2", "Two sources (f2)",
     "A peak and a pit at opposite poles: the estimator finds both without being told."},
    {"harmonic", "A smooth harmonic",
     "The error is spread evenly, so adaptivity gains nothing over uniform refinement."},
    {"jump", "A jump along a circle",
     "Neumann data that jump at latitude 30°: the mesh traces a curve instead of a point."},
    {"earth", "The Earth",
     "The geoid from EGM96 gravity to degree 60: the mesh finds trenches and mountain ranges."},
    {"bowl", "A bowl in a stream",
     "Smooth data on half the sphere: the mesh finds the square root at the rim."},
    {"notch", "A bowl with a notch",
     "A screen with corners: the mesh crowds most where the rim turns inward."},
    {"ellipsoid", "An ellipsoid in a stream",
     "A smooth body with a known solution: the error falls as fast as on the sphere."},
    {"peanut", "A peanut in a stream",
     "A body with a waist, from a formula: the error is estimated, since no solution is known."},
    {"cube", "A cube in a stream",
     "The flow is singular where it turns an edge: the mesh crowds along the edges by itself."},
};

static void (*const loaders[])(HsProblemSpec *) = {
    load_f1,   load_f2,    load_harmonic,  load_jump,   load_earth,
    load_bowl, load_notch, load_ellipsoid, load_peanut, load_cube};
G_STATIC_ASSERT(G_N_ELEMENTS(loaders) == G_N_ELEMENTS(examples));

const HsExample *hs_gallery_examples(size_t *count)
{
    *count = G_N_ELEMENTS(examples);
    return examples;
}

bool hs_gallery_load(const char *name, HsProblemSpec *spec, GError **error)
{
    g_autoptr(GString) names = g_string_new(NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(examples); i++) {
        if (g_str_equal(name, examples[i].name)) {
            hs_problem_spec_clear(spec);
            spec->omega = 1;
            loaders[i](spec);
            spec->example = g_strdup(examples[i].name);
            return true;
        }
        g_string_append_printf(names, "%s%s", i ? ", " : "", examples[i].name);
    }
    return hs_usage_error(error, "There is no problem \"%s\": choose from %s", name, names->str);
}
