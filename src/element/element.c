#include "element/element.h"

#include "mesh/refine.h"
#include "mesh/triangle.h"
#include "spline/bernstein.h"

/* An element longer than this many times its reach is cut. */
#define MOST_REACHES 0.8

/* Radians: no element is cut further to follow a smooth body, or a kink, which it never will. */
#define FINEST 1e-3
#define FINEST_AT_KINK 0.06
#define DEGREE_AT_KINK 2

/* Of ρ: what rounding leaves in doubt. */
#define ROUNDING 1e-14

#define N_CHECKS 4
#define HULL 7

static const double checks[N_CHECKS][2] = {
    {0.31, 0.36}, {0.045, 0.03}, {0.92, 0.045}, {0.03, 0.92}};
static const double hull[HULL][2] = {
    {0, 0}, {1, 0}, {0, 1}, {0.5, 0}, {0, 0.5}, {0.5, 0.5}, {1.0 / 3, 1.0 / 3}};

static HsVec3 point_at(const HsElement *element, const double at[2])
{
    return hs_element_point(element, at[0], at[1]);
}

/* Of the function, or if `over_distance` of it over |X|. */
static double interpolate(const HsElement *element, HsFunction function, const void *data,
                          bool over_distance, int degree, double *coefficients)
{
    const int n = hs_bernstein_count(degree);
    double nodes[HS_POLYNOMIAL_MAX + N_CHECKS][2], values[HS_POLYNOMIAL_MAX + N_CHECKS];
    double inverses[HS_POLYNOMIAL_MAX + N_CHECKS];
    HsVec3 directions[HS_POLYNOMIAL_MAX + N_CHECKS] = {0};
    hs_polynomial_nodes(degree, nodes);
    memcpy(nodes + n, checks, sizeof checks);
    for (int i = 0; i < n + N_CHECKS; i++) {
        const HsVec3 flat = hs_element_flat(element, nodes[i][0], nodes[i][1]);
        inverses[i] = 1 / hs_vec3_norm(flat);
        directions[i] = hs_vec3_scale(flat, inverses[i]);
    }
    function(data, n + N_CHECKS, directions, values);
    for (int i = 0; over_distance && i < n + N_CHECKS; i++)
        values[i] *= inverses[i];
    memcpy(coefficients, values, n * sizeof *values);
    hs_polynomial_interpolate(degree, coefficients);
    double error = 0;
    for (int i = 0; i < N_CHECKS; i++)
        error = fmax(error, fabs(values[n + i] - hs_polynomial_value(degree, coefficients,
                                                                     checks[i][0], checks[i][1])));
    return error;
}

double hs_element_interpolate(const HsElement *element, HsFunction function, const void *data,
                              int degree, double *coefficients)
{
    return interpolate(element, function, data, false, degree, coefficients);
}

static void radii_of(const void *data, size_t n, const HsVec3 *directions, double *radii)
{
    const HsBody *body = data;
    body->kind->evaluate(body, n, directions, radii, NULL);
}

/* Takes the lowest degree that will do, and tells whether one does. */
static bool fit_lift(HsElement *element, const HsBody *body, double tolerance)
{
    static const int degrees[] = {2, 3, 4, 6, 8, HS_POLYNOMIAL_MAX_DEGREE};
    const double size = element->length / hs_vec3_norm(element->corners[0]);
    double lift[HS_POLYNOMIAL_MAX];
    bool fits = false;
    for (size_t i = 0; i < G_N_ELEMENTS(degrees) && !fits; i++) {
        element->degree = degrees[i];
        fits = interpolate(element, radii_of, body, true, element->degree, lift) <=
               tolerance * size + ROUNDING;
    }
    if (!fits && body->has_kinks && size < 2 * FINEST_AT_KINK) {
        element->degree = DEGREE_AT_KINK;
        interpolate(element, radii_of, body, true, element->degree, lift);
    }
    element->lift = g_memdup2(lift, hs_bernstein_count(element->degree) * sizeof *lift);
    return fits;
}

/* The reach is the least of the distance from the centre, where 1/|X| is singular, the radius of
 * curvature, and what the degree of the lift betrays. */
static void measure(HsElement *element, double tolerance)
{
    const HsVec3 normal = hs_vec3_normalize(hs_triangle_flat_normal(element->corners));
    element->middle = point_at(element, hull[HULL - 1]);
    element->reach = INFINITY;
    double bulge = 0;
    for (int i = 0; i < HULL; i++) {
        const HsVec3 point = point_at(element, hull[i]);
        element->radius = fmax(element->radius, hs_vec3_distance(point, element->middle));
        element->reach = fmin(element->reach, hs_vec3_norm(point));
        bulge = fmax(bulge, fabs(hs_vec3_dot(hs_vec3_sub(point, element->corners[0]), normal)));
    }
    const double length = element->length;
    if (bulge > 100 * ROUNDING * element->reach)
        element->reach = fmin(element->reach, length * length / (6 * bulge));
    if (element->degree >= 6)
        element->reach =
            fmin(element->reach, 0.6 * length * sinh(-log(tolerance) / (element->degree - 1)));
}

bool hs_element_init(HsElement *element, const HsBody *body, const HsVec3 corners[3],
                     double tolerance)
{
    double radii[3], sides[3];
    radii_of(body, 3, corners, radii);
    *element = (HsElement){.b = {{radii[0], 0, 0}, {0, radii[1], 0}, {0, 0, radii[2]}}};
    for (int i = 0; i < 3; i++)
        element->corners[i] = hs_vec3_scale(corners[i], radii[i]);
    hs_triangle_chords(element->corners, sides);
    element->length = fmax(sides[0], fmax(sides[1], sides[2]));
    const bool fits = body->faces || fit_lift(element, body, tolerance);
    measure(element, tolerance);
    hs_triangle_chords(corners, sides);
    return (fits && element->length <= MOST_REACHES * element->reach) ||
           fmax(sides[0], fmax(sides[1], sides[2])) < (body->has_kinks ? FINEST_AT_KINK : FINEST);
}

void hs_element_clear(HsElement *element)
{
    g_clear_pointer(&element->lift, g_free);
}

HsPanelRule hs_element_rule(const HsElement *element, const HsPanel *panel, int degree, double gap,
                            double decay)
{
    const double unit = 1 / element->reach;
    HsPanelRule rule =
        hs_panel_rule_sized(panel, unit * hs_panel_along(panel), unit * hs_panel_across(panel),
                            degree, unit * gap, decay);
    if (rule.grid->n == 9 && rule.grid == hs_grid(3, 3, true))
        rule.grid = hs_grid_radon();
    return rule;
}

/* Makes the elements that are new, and marks those of them that have to be cut. */
static int32_t make_new(HsElements *self, double tolerance, HsElementTest test, const void *data,
                        uint8_t *marks, const HsProgress *progress)
{
    const HsMesh *mesh = self->mesh;
    int32_t n_marked = 0;
#pragma omp parallel for schedule(dynamic, 16) reduction(+ : n_marked)
    for (HsTriangleId t = 0; t < mesh->n_triangles; t++) {
        HsElement *element = &self->items[t];
        if (element->length > 0 ||
            !hs_progress_tick(progress, "Following the surface", t, mesh->n_triangles))
            continue;
        const HsTriangleId triangle = element->triangle;
        HsVec3 corners[3], whole[3];
        hs_mesh_corners(mesh, t, corners);
        hs_mesh_corners(self->coarse, triangle, whole);
        marks[t] = !hs_element_init(element, mesh->body, corners, tolerance) ||
                   (test && test(data, element));
        n_marked += marks[t];
        element->triangle = triangle;
        bool is_part = false;
        for (int i = 0; i < 3; i++)
            is_part |= hs_vec3_distance(corners[i], whole[i]) > 0;
        for (int i = 0; i < 3 && is_part; i++) {
            double b[3];
            hs_triangle_coordinates(whole, corners[i], b);
            element->b[i] =
                hs_vec3_scale((HsVec3){b[0], b[1], b[2]}, hs_vec3_norm(element->corners[i]));
        }
    }
    return n_marked;
}

/* Takes the mesh, and keeps the elements that it has not cut. */
static void move_to(HsElements *self, HsMesh *fine)
{
    HsElement *items = g_new0(HsElement, fine->n_triangles);
    for (HsTriangleId t = 0; t < fine->n_triangles; t++) {
        const HsTriangleId parent = fine->parents[t];
        if (memcmp(fine->triangles[t], self->mesh->triangles[parent], sizeof *fine->triangles) ==
            0) {
            items[t] = self->items[parent];
        } else {
            items[t].triangle = self->items[parent].triangle;
            hs_element_clear(&self->items[parent]);
        }
    }
    g_free(self->items);
    hs_mesh_unref(self->mesh);
    self->items = items;
    self->mesh = fine;
}

HsElements *hs_elements_new(const HsMesh *mesh, double tolerance, HsElementTest test,
                            const void *test_data, const HsProgress *progress, GError **error)
{
    g_autoptr(HsElements) self = g_new(HsElements, 1);
    *self = (HsElements){mesh, hs_mesh_ref(mesh), g_new0(HsElement, mesh->n_triangles),
                         g_new0(int32_t, mesh->n_triangles + 1)};
    for (HsTriangleId t = 0; t < mesh->n_triangles; t++)
        self->items[t].triangle = t;
    for (;;) {
        g_autofree uint8_t *marks = g_malloc0(self->mesh->n_triangles);
        const int32_t n_marked = make_new(self, tolerance, test, test_data, marks, progress);
        if (!hs_progress_check(progress, error))
            return NULL;
        if (n_marked == 0)
            break;
        HsMesh *fine = hs_mesh_refine(self->mesh, marks, error);
        if (!fine)
            return NULL;
        move_to(self, fine);
    }
    for (int32_t i = 0; i < self->mesh->n_triangles; i++)
        self->starts[self->items[i].triangle + 1] = i + 1;
    return g_steal_pointer(&self);
}

void hs_elements_free(HsElements *elements)
{
    if (!elements)
        return;
    for (int32_t i = 0; i < elements->mesh->n_triangles; i++)
        hs_element_clear(&elements->items[i]);
    hs_mesh_unref(elements->mesh);
    g_free(elements->items);
    g_free(elements->starts);
    g_free(elements);
}

void hs_elements_supports(const HsElements *elements, const HsMesh *mesh, HsSupports *supports)
{
    hs_supports_init_triangles(supports, mesh);
    if (mesh->body->faces)
        return;
    const int32_t n = elements->mesh->n_triangles;
    supports->hull_start = g_new(int32_t, mesh->n_triangles + 1);
    for (HsTriangleId t = 0; t <= mesh->n_triangles; t++)
        supports->hull_start[t] = HULL * (mesh == elements->mesh ? t : elements->starts[t]);
    supports->hulls = g_new(HsVec3, (size_t)HULL * n);
#pragma omp parallel for schedule(static)
    for (int32_t i = 0; i < n; i++)
        for (int k = 0; k < HULL; k++)
            supports->hulls[(size_t)HULL * i + k] = point_at(&elements->items[i], hull[k]);
}
