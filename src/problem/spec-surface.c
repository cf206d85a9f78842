/* The surface of a problem, as it is named. */
#include "base/error.h"
#include "base/excerpt.h"
#include "base/span.h"
#include "problem/spec.h"
#include "surface/bodies.h"

#define LONGEST_IN_TITLE 28

/* Returns how many numbers there are between commas, up to 4, or 0 if anything else is. */
static int parse_semi_axes(const char *surface, double numbers[4])
{
    g_auto(GStrv) words = g_strsplit(surface, ",", 4);
    int n = 0;
    for (; words[n]; n++) {
        char *end;
        numbers[n] = g_ascii_strtod(g_strstrip(words[n]), &end);
        if (end == words[n] || (*end && n < 3))
            return 0;
    }
    return n;
}

static bool is_word(const char *surface, const char *word)
{
    return surface && g_ascii_strcasecmp(surface, word) == 0;
}

bool hs_surface_is_file(const char *surface)
{
    double numbers[4];
    return surface && !is_word(surface, "sphere") && !is_word(surface, "cube") &&
           parse_semi_axes(surface, numbers) < 2;
}

bool hs_surface_is_ellipsoid(const char *surface)
{
    double numbers[4];
    return surface && parse_semi_axes(surface, numbers) == 3;
}

static HsBody *make_body(const char *surface, const char *formula, GError **error)
{
    if (formula)
        return hs_body_new_formula(formula, error);
    if (is_word(surface, "cube"))
        return hs_body_new_cube();
    double axes[4];
    if (parse_semi_axes(surface, axes) == 3)
        return hs_body_new_ellipsoid((HsVec3){axes[0], axes[1], axes[2]}, error);
    hs_usage_error(error,
                   "--surface takes sphere, cube, three semi-axes A,B,C or a file, not \"%s\"",
                   hs_span_excerpt(hs_span_of_string(surface)).text);
    return NULL;
}

bool hs_problem_spec_set_surface(HsProblemSpec *spec, const char *surface, const char *formula,
                                 const HsBody *made, GError **error)
{
    if (surface && formula)
        return hs_usage_error(
            error, "--surface and --surface-formula each state a surface: give one of them");
    g_auto(HsProblemSpec) other = {.surface = is_word(surface, "sphere") ? NULL : g_strdup(surface),
                                   .surface_formula = g_strdup(formula)};
    if (other.surface || formula) {
        other.body = made ? hs_body_ref(made) : make_body(surface, formula, error);
        if (!other.body)
            return false;
    }
    if (spec->example && !hs_problem_spec_same_surface(spec, &other)) {
        /* Its solution was that of the example's own surface. */
        g_clear_pointer(&spec->example, g_free);
        g_clear_pointer(&spec->exact, g_free);
    }
    const HsProblemSpec old = {
        .surface = spec->surface, .surface_formula = spec->surface_formula, .body = spec->body};
    spec->surface = other.surface;
    spec->surface_formula = other.surface_formula;
    spec->body = other.body;
    other = old;
    return true;
}

/* A file may have changed under its name. */
bool hs_problem_spec_same_surface(const HsProblemSpec *a, const HsProblemSpec *b)
{
    if (!a->body || !b->body)
        return a->body == b->body;
    return g_strcmp0(a->surface, b->surface) == 0 &&
           g_strcmp0(a->surface_formula, b->surface_formula) == 0 &&
           a->body->volume == b->body->volume && a->body->area == b->body->area &&
           hs_vec3_distance(a->body->centre, b->body->centre) == 0;
}

char *hs_problem_spec_surface_title(const HsProblemSpec *spec)
{
    const char *formula = spec->surface_formula;
    if (formula)
        return g_strconcat("ρ = ", hs_excerpt(formula, strlen(formula), LONGEST_IN_TITLE).text,
                           NULL);
    if (hs_surface_is_file(spec->surface))
        return g_filename_display_basename(spec->surface);
    if (spec->body && !spec->body->faces)
        return g_strconcat("the ellipsoid ",
                           hs_excerpt(spec->surface, strlen(spec->surface), LONGEST_IN_TITLE).text,
                           NULL);
    return g_strdup(spec->body ? "the cube" : "the sphere");
}
