#include "quadrature/functional.h"

#include "mesh/triangle.h"

/* Triangles integrated in parallel before their parts are added up, in order. */
#define BATCH 4096

/* Below this, four degrees more than the basis has give the moments to 1e-9. */
#define TINY_PERIMETER 0.2

const HsRule *hs_functional_rule(int degree)
{
    return hs_rule(8 + 2 * degree);
}

typedef struct {
    const HsIntegrand *integrand;
    int degree;
    double *parts;
} Sums;

static void add_nodes(void *data, HsNodes *nodes)
{
    const Sums *sums = data;
    const HsIntegrand *integrand = sums->integrand;
    integrand->evaluate(integrand->data, nodes->n, nodes->points, nodes->values);
    for (size_t c = 0; c < (size_t)integrand->n_functions; c++)
        hs_nodes_add_moments[hs_isa](nodes, nodes->values + c * nodes->n, sums->degree,
                                     sums->parts + c * hs_bernstein_count(sums->degree));
}

static void integrate_triangle(const HsSpace *space, const HsIntegrand *integrand,
                               HsTriangleId triangle, HsNodes *nodes, double *parts)
{
    memset(parts, 0, sizeof(double) * integrand->n_functions * hs_bernstein_count(space->degree));
    if (integrand->on_surface && !hs_mesh_on_surface(space->mesh, triangle))
        return;
    HsVec3 corners[3];
    hs_mesh_corners(space->mesh, triangle, corners);
    double chords[3];
    hs_triangle_chords(corners, chords);
    const HsBody *body = integrand->on_sphere ? NULL : space->mesh->body;
    const double resolution = body ? body->kind->resolution(body, hs_triangle_centre(corners)) : 1;
    const bool easy =
        integrand->is_linear && chords[0] + chords[1] + chords[2] < TINY_PERIMETER * resolution;
    hs_nodes_visit(nodes, body, corners,
                   easy ? hs_rule(space->degree + 4) : hs_functional_rule(space->degree),
                   integrand->needs_split, integrand->data, add_nodes,
                   &(Sums){integrand, space->degree, parts});
}

double *hs_functional_integrate(const HsSpace *space, const HsIntegrand *integrand,
                                const char *phase, const HsProgress *progress, GError **error)
{
    const int32_t n_triangles = space->mesh->n_triangles;
    const int count = hs_bernstein_count(space->degree);
    const size_t stride = (size_t)integrand->n_functions * count;
    g_autofree double *totals =
        g_new0(double, (size_t)integrand->n_functions * space->n_coefficients);
    g_autofree double *parts = g_new(double, MIN(BATCH, n_triangles) * stride);

    for (HsTriangleId first = 0; first < n_triangles; first += BATCH) {
        const HsTriangleId end = MIN(first + BATCH, n_triangles);
#pragma omp parallel
        {
            HsNodes nodes = {0};
#pragma omp for schedule(dynamic, CLAMP(n_triangles / 256, 1, 32))
            for (HsTriangleId t = first; t < end; t++)
                if (hs_progress_tick(progress, phase, t, n_triangles))
                    integrate_triangle(space, integrand, t, &nodes, parts + (t - first) * stride);
            hs_nodes_clear(&nodes);
        }
        if (!hs_progress_check(progress, error))
            return NULL;

        for (HsTriangleId t = first; t < end; t++) {
            HsCoefficientId ids[HS_BERNSTEIN_MAX];
            hs_space_triangle_ids(space, t, ids);
            const double *part = parts + (t - first) * stride;
            for (int c = 0; c < integrand->n_functions; c++)
                for (int a = 0; a < count; a++)
                    totals[(size_t)c * space->n_coefficients + ids[a]] += part[c * count + a];
        }
    }
    return g_steal_pointer(&totals);
}

static void evaluate_low_harmonics(const void *data, size_t n, const HsVec3 *points, double *values)
{
    for (size_t q = 0; q < n; q++) {
        values[q] = 1;
        values[n + q] = points[q].x;
        values[2 * n + q] = points[q].y;
        values[3 * n + q] = points[q].z;
    }
}

double *hs_functional_low_harmonics(const HsSpace *space, const char *phase,
                                    const HsProgress *progress, GError **error)
{
    const HsIntegrand harmonics = {
        .n_functions = 4, .evaluate = evaluate_low_harmonics, .is_linear = true};
    return hs_functional_integrate(space, &harmonics, phase, progress, error);
}

void hs_functional_one(const void *data, size_t n, const HsVec3 *points, double *values)
{
    for (size_t q = 0; q < n; q++)
        values[q] = 1;
}

double *hs_functional_masses(const HsSpace *space, const char *phase, const HsProgress *progress,
                             GError **error)
{
    const HsIntegrand one = {.n_functions = 1, .evaluate = hs_functional_one, .is_linear = true};
    return hs_functional_integrate(space, &one, phase, progress, error);
}
