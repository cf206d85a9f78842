/* A body whose ρ is a formula. */
#include "base/error.h"
#include "base/place-text.h"
#include "base/vector.h"
#include "formula/formula.h"
#include "mesh/refine.h"
#include "mesh/triangle.h"
#include "quadrature/nodes.h"
#include "surface/bodies.h"

#define BATCH 32

/* Radians: of the central differences that give the normal to ten digits. */
#define STEP 4e-6

/* The edges of this level of the octahedron, 3° long, are searched for jumps. */
#define SCAN_LEVEL 5
#define HALVINGS 48
#define LEAST_JUMP 1e-6

/* Cells are cut until a rule on them is right to this, or they are as small as that. */
#define TOLERANCE 1e-9
#define SMALLEST_CELL 0.012
#define LEAST_RESOLUTION 0.2

typedef struct {
    HsFormula *formula;
    double resolution;
} Shape;

static void free_shape(void *data)
{
    hs_formula_free(((Shape *)data)->formula);
    g_free(data);
}

static void find_tangents(HsVec3 x, HsVec3 tangents[2])
{
    tangents[0] = hs_vec3_normalize(
        hs_vec3_cross(fabs(x.z) < 0.9 ? (HsVec3){0, 0, 1} : (HsVec3){1, 0, 0}, x));
    tangents[1] = hs_vec3_cross(x, tangents[0]);
}

/* The normal is along ρ x − ∇ρ. */
static void evaluate(const HsBody *body, size_t n, const HsVec3 *directions, double *radii,
                     HsVec3 *normals)
{
    const HsFormula *formula = ((const Shape *)body->data)->formula;
    hs_formula_values(formula, n, directions, radii);
    for (size_t first = 0; normals && first < n; first += BATCH) {
        const size_t count = MIN(BATCH, n - first);
        HsVec3 tangents[BATCH][2], beside[4 * BATCH];
        double values[4 * BATCH];
        for (size_t i = 0; i < count; i++) {
            find_tangents(directions[first + i], tangents[i]);
            for (int k = 0; k < 4; k++)
                beside[4 * i + k] =
                    hs_vec3_add_scaled(hs_vec3_scale(directions[first + i], 1 - STEP * STEP / 2),
                                       k % 2 ? STEP : -STEP, tangents[i][k / 2]);
        }
        hs_formula_values(formula, 4 * count, beside, values);
        for (size_t i = 0; i < count; i++) {
            const double *v = values + 4 * i;
            const HsVec3 frame[3] = {tangents[i][0], tangents[i][1], directions[first + i]};
            normals[first + i] = hs_vec3_normalize(hs_vec3_combine(
                frame, (const double[]){v[0] - v[1], v[2] - v[3], 2 * STEP * radii[first + i]}));
        }
    }
}

static double resolution(const HsBody *body, HsVec3 direction)
{
    return ((const Shape *)body->data)->resolution;
}

static bool check_radius(double radius, HsVec3 x, GError **error)
{
    if (!isfinite(radius))
        return hs_usage_error(error, "The radius of the surface is %s at %s",
                              isnan(radius) ? "undefined" : "infinite", hs_place_text(x).text);
    return radius > 0 ||
           hs_usage_error(error, "The radius of the surface must be positive, but it is %s at %s",
                          hs_number_text(radius, 4).text, hs_place_text(x).text);
}

/* From a point to the least ρ nearby, or with a sign of −1 the largest. */
static double descend(const HsBody *body, double sign, HsVec3 *x)
{
    double best = hs_body_radius(body, *x), step = 0.04;
    for (int tries = 0; tries < 2000 && step > 1e-7; tries++) {
        HsVec3 tangents[2];
        find_tangents(*x, tangents);
        const HsVec3 from = *x;
        for (int k = 0; k < 4; k++) {
            const HsVec3 next =
                hs_vec3_normalize(hs_vec3_add_scaled(from, k % 2 ? step : -step, tangents[k / 2]));
            const double radius = hs_body_radius(body, next);
            if (sign * radius < sign * best || isnan(radius)) {
                best = radius;
                *x = next;
            }
        }
        step /= hs_vec3_distance(from, *x) > 0 ? 1 : 2;
    }
    return best;
}

static bool check_range(HsBody *body, const HsMesh *scan, GError **error)
{
    HsVertexId least = 0, most = 0;
    for (HsVertexId v = 0; v < scan->n_vertices; v++) {
        if (!isfinite(scan->radii[v]))
            return check_radius(scan->radii[v], scan->vertices[v], error);
        least = scan->radii[v] < scan->radii[least] ? v : least;
        most = scan->radii[v] > scan->radii[most] ? v : most;
    }
    HsVec3 low = scan->vertices[least], high = scan->vertices[most];
    body->smallest = descend(body, 1, &low);
    body->largest = descend(body, -1, &high);
    if (!check_radius(body->smallest, low, error) || !check_radius(body->largest, high, error))
        return false;
    if (body->largest > HS_MAX_ELONGATION * body->smallest)
        return hs_usage_error(error,
                              "The radius of the surface must stay positive and within a factor of "
                              "%d, but it goes from %s at %s to %s",
                              HS_MAX_ELONGATION, hs_number_text(body->smallest, 4).text,
                              hs_place_text(low).text, hs_number_text(body->largest, 4).text);
    return hs_body_check_lengths(body, error);
}

/* Follows the half of an edge on which ρ is further from its chord. That fades unless ρ jumps. */
static bool check_edge(const HsBody *body, const HsMesh *scan, HsEdgeId e, GError **error)
{
    HsVec3 x[5] = {scan->vertices[scan->edges[e][0]], [4] = scan->vertices[scan->edges[e][1]]};
    double radii[5];
    for (int i = 0; i < HALVINGS; i++) {
        x[2] = hs_vec3_midpoint(x[0], x[4]);
        x[1] = hs_vec3_midpoint(x[0], x[2]);
        x[3] = hs_vec3_midpoint(x[2], x[4]);
        evaluate(body, 5, x, radii, NULL);
        for (int k = 1; k < 4; k++)
            if (!check_radius(radii[k], x[k], error))
                return false;
        const double first = fabs(radii[0] - 2 * radii[1] + radii[2]),
                     second = fabs(radii[2] - 2 * radii[3] + radii[4]);
        if (fmax(first, second) < LEAST_JUMP * body->largest)
            return true;
        x[first > second ? 4 : 0] = x[2];
    }
    return hs_usage_error(
        error, "The radius of the surface jumps by %s at %s, so the surface is not closed",
        hs_number_text(fmax(fabs(radii[4] - radii[0]), fabs(radii[2] - radii[0])), 3).text,
        hs_place_text(x[0]).text);
}

/* The volume of the cone over a cell, and the area. */
static void integrate(const HsBody *body, const HsCell *cell, HsNodes *nodes, double sums[2])
{
    nodes->n = 0;
    hs_nodes_add(nodes, cell, hs_rule(10));
    evaluate(body, nodes->n, nodes->points, nodes->values, NULL);
    sums[0] = sums[1] = 0;
    for (int q = 0; q < nodes->n; q++)
        sums[0] += nodes->weights[q] * pow(nodes->values[q], 3) / 3;
    hs_body_carry_weights(body, nodes->n, nodes->points, nodes->weights);
    for (int q = 0; q < nodes->n; q++)
        sums[1] += nodes->weights[q];
}

/* Adds a cell to the volume and the area, and learns how smooth the body is. */
static void measure(HsBody *body, const HsCell *cell, const double whole[2], HsNodes *nodes)
{
    HsCell quarters[4];
    double parts[4][2], sums[2] = {0, 0};
    hs_cell_quarter(cell, quarters);
    for (int i = 0; i < 4; i++) {
        integrate(body, &quarters[i], nodes, parts[i]);
        hs_add_scaled(2, 1, parts[i], sums);
    }
    const double radius = hs_triangle_cap(cell->corners, NULL);
    const double error = fmax(fabs(whole[0] / sums[0] - 1), fabs(whole[1] / sums[1] - 1)) * radius;
    if (radius > 0.3 || (error > TOLERANCE && radius > 2 * SMALLEST_CELL)) {
        for (int i = 0; i < 4; i++)
            measure(body, &quarters[i], parts[i], nodes);
        return;
    }
    Shape *shape = body->data;
    shape->resolution = fmin(shape->resolution, fmax(6 * radius, LEAST_RESOLUTION));
    body->has_kinks |= error > 100 * TOLERANCE;
    body->volume += sums[0];
    body->area += sums[1];
}

static HsMesh *scan_mesh(const HsBody *body)
{
    g_autoptr(HsMesh) mesh = hs_mesh_new_octahedron();
    for (int level = 0; level < SCAN_LEVEL; level++) {
        g_autoptr(HsMesh) coarse = mesh;
        mesh = hs_mesh_refine_uniform(coarse, NULL);
    }
    return hs_mesh_with_body(mesh, body);
}

HsBody *hs_body_new_formula(const char *text, GError **error)
{
    static const HsBodyKind kind = {evaluate, resolution, free_shape};
    const Shape shape = {hs_formula_parse("the surface", text, error), 1};
    if (!shape.formula)
        return NULL;
    g_autoptr(HsBody) body = hs_body_new(&kind, g_memdup2(&shape, sizeof shape));
    g_autoptr(HsMesh) scan = scan_mesh(body);
    if (!check_range(body, scan, error))
        return NULL;
    for (HsEdgeId e = 0; e < scan->n_edges; e++)
        if (!check_edge(body, scan, e, error))
            return NULL;

    g_autoptr(HsMesh) octahedron = hs_mesh_new_octahedron();
    g_auto(HsNodes) nodes = {0};
    for (HsTriangleId t = 0; t < octahedron->n_triangles; t++) {
        HsVec3 corners[3];
        hs_mesh_corners(octahedron, t, corners);
        const HsCell whole = hs_cell_whole(corners);
        measure(body, &whole, (const double[]){0, 0}, &nodes);
    }
    if (isfinite(body->area + body->volume))
        return g_steal_pointer(&body);
    hs_usage_error(error, "The radius of the surface is not finite everywhere");
    return NULL;
}
