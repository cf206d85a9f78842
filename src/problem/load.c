#include "problem/load.h"

#include "base/place-text.h"
#include "hypersphere/error.h"
#include "quadrature/functional.h"

/* Squares of the load, and their sums, have to stay finite. */
#define MAX_LOAD 1e140

/* An error in ∫f shifts u by that over 4πω², which below this is worth a second pass. */
#define SMALL_OMEGA 0.1

bool hs_load_needs_split(const void *problem, HsVec3 centre, double radius, int depth)
{
    return hs_problem_needs_split(problem, centre, radius, depth, 1);
}

bool hs_error_needs_split(const void *problem, HsVec3 centre, double radius, int depth)
{
    return hs_problem_needs_split(problem, centre, radius, depth, HS_ERROR_SLACK);
}

bool hs_load_refuse(const HsProblem *problem, size_t n, const HsVec3 *points, GError **error)
{
    for (size_t q = 0; q < n; q++) {
        double f = 0;
        double u = 0;
        hs_problem_rhs(problem, 1, &points[q], &f);
        if (hs_problem_has_exact(problem))
            hs_problem_exact(problem, 1, &points[q], &u);
        if (!isfinite(f) || !isfinite(u)) {
            g_set_error(error, HS_ERROR, HS_ERROR_NUMERIC, "The %s is not finite at %s",
                        isfinite(f) ? "exact solution" : "right-hand side",
                        hs_place_text(points[q]).text);
            return false;
        }
    }
    g_set_error_literal(error, HS_ERROR, HS_ERROR_NUMERIC,
                        "The problem's values are too large to compute with; scale them down");
    return false;
}

static void fill_nodes(HsNodes *nodes, const HsProblem *problem, const HsSpace *space,
                       HsTriangleId triangle)
{
    HsVec3 corners[3];
    hs_mesh_corners(space->mesh, triangle, corners);
    hs_nodes_fill(nodes, space->mesh->body, corners, hs_functional_rule(space->degree),
                  hs_load_needs_split, problem);
}

static bool refuse_triangle(const HsProblem *problem, const HsSpace *space, HsTriangleId triangle,
                            GError **error)
{
    g_auto(HsNodes) nodes = {0};
    fill_nodes(&nodes, problem, space, triangle);
    return hs_load_refuse(problem, nodes.n, nodes.points, error);
}

static void evaluate_rhs(const void *problem, size_t n, const HsVec3 *points, double *values)
{
    hs_problem_rhs(problem, n, points, values);
}

/* The triangle with the most coefficients out of range, or −1. */
static HsTriangleId worst_triangle(const HsSpace *space, const double *load)
{
    HsTriangleId worst = -1;
    int most = 0;
    for (HsTriangleId t = 0; t < space->mesh->n_triangles; t++) {
        double local[HS_BERNSTEIN_MAX];
        hs_space_gather(space, load, t, local);
        int count = 0;
        for (int a = 0; a < hs_bernstein_count(space->degree); a++)
            count += hs_mesh_on_surface(space->mesh, t) && !(fabs(local[a]) < MAX_LOAD);
        if (count > most) {
            most = count;
            worst = t;
        }
    }
    return worst;
}

/* ∫f by the nodes of the load. */
static double total_load(const HsProblem *problem, const HsSpace *space, const HsProgress *progress)
{
    const int32_t n = space->mesh->n_triangles;
    g_auto(HsNodes) nodes = {0};
    double sum = 0;
    for (HsTriangleId t = 0; t < n && hs_progress_tick(progress, "Integrating", t, n); t++) {
        fill_nodes(&nodes, problem, space, t);
        hs_problem_rhs(problem, nodes.n, nodes.points, nodes.values);
        for (int q = 0; q < nodes.n; q++)
            sum += nodes.weights[q] * nodes.values[q];
    }
    return sum;
}

static bool remove_mean(const HsProblem *problem, const HsSpace *space, double *load,
                        const HsProgress *progress, GError **error)
{
    const double mean = total_load(problem, space, progress) / hs_body_area(space->mesh->body);
    g_autofree double *masses = hs_functional_masses(space, "Integrating", progress, error);
    for (int32_t i = 0; masses && i < space->n_coefficients; i++)
        load[i] -= mean * masses[i];
    return masses != NULL;
}

double *hs_load_integrate(const HsProblem *problem, const HsSpace *space,
                          const HsProgress *progress, GError **error)
{
    const HsIntegrand rhs = {.n_functions = 1,
                             .evaluate = evaluate_rhs,
                             .needs_split = hs_load_needs_split,
                             .data = problem,
                             .on_surface = true};
    g_autofree double *load = hs_functional_integrate(space, &rhs, "Integrating", progress, error);
    const HsTriangleId worst = load ? worst_triangle(space, load) : -1;
    if (worst >= 0 && !refuse_triangle(problem, space, worst, error))
        return NULL;
    return g_steal_pointer(&load);
}

typedef struct {
    const HsProblem *problem;
    int degree;
    double local[HS_BERNSTEIN_MAX];
    double sum;
} SquaredError;

static void add_squares(void *data, HsNodes *nodes)
{
    SquaredError *error = data;
    hs_problem_exact(error->problem, nodes->n, nodes->points, nodes->values);
    double sum = 0;
    for (int q = 0; q < nodes->n; q++) {
        const double difference =
            nodes->values[q] - hs_bernstein_value(error->degree, error->local, nodes->b[q]);
        sum += nodes->weights[q] * difference * difference;
    }
    error->sum += sum;
}

static double squared_error(HsNodes *nodes, const HsProblem *problem, const HsSpace *space,
                            const double *solution, HsTriangleId triangle)
{
    SquaredError error = {.problem = problem, .degree = space->degree};
    hs_space_gather(space, solution, triangle, error.local);
    HsVec3 corners[3];
    hs_mesh_corners(space->mesh, triangle, corners);
    hs_nodes_visit(nodes, space->mesh->body, corners, hs_functional_rule(space->degree),
                   hs_error_needs_split, problem, add_squares, &error);
    return error.sum;
}

bool hs_load_l2_error(const HsProblem *problem, const HsSpace *space, const double *solution,
                      double *l2_error, const HsProgress *progress, GError **error)
{
    const int32_t n = space->mesh->n_triangles;
    g_autofree double *squares = g_new0(double, n);
#pragma omp parallel
    {
        g_auto(HsNodes) nodes = {0};
#pragma omp for schedule(dynamic, CLAMP(n / 256, 1, 32))
        for (HsTriangleId t = 0; t < n; t++)
            if (hs_progress_tick(progress, "Measuring the error", t, n) &&
                hs_mesh_on_surface(space->mesh, t))
                squares[t] = squared_error(&nodes, problem, space, solution, t);
    }
    double sum = 0;
    for (HsTriangleId t = 0; t < n; t++) {
        sum += squares[t];
        if (!isfinite(sum))
            return refuse_triangle(problem, space, t, error);
    }
    *l2_error = sqrt(sum);
    return hs_progress_check(progress, error);
}

double *hs_load_new(const HsProblem *problem, const HsSpace *space, double omega,
                    const HsProgress *progress, GError **error)
{
    g_autofree double *load = hs_load_integrate(problem, space, progress, error);
    const bool magnified = fabs(omega) * pow(hs_body_size(space->mesh->body), 1.5) < SMALL_OMEGA;
    if (load && magnified && hs_problem_has_zero_mean(problem) &&
        !remove_mean(problem, space, load, progress, error))
        return NULL;
    return g_steal_pointer(&load);
}
