/* δ = a(û − u_h, û − u_h)^½, for the solution û on the uniformly refined mesh: a lower bound of the
 * error. It is shared out in proportion to h^½ ‖∇(û − I û)‖, where I interpolates on the mesh. */
#include "base/group.h"
#include "base/vector.h"
#include "estimator/estimator.h"
#include "estimator/gradient.h"
#include "mesh/refine.h"
#include "mesh/triangle.h"
#include "problem/load.h"
#include "solver/cholesky.h"

typedef struct {
    const HsSpace *coarse, *fine;
    const double *solution;     /* û */
    int32_t *children, *starts; /* of each coarse triangle */
    double (*lattice)[3];       /* the multi-indices over the degree */
    double *interpolation;      /* row j: the polynomial that is 1 at point j of the lattice */
} Levels;

static bool prepare_interpolation(Levels *levels, GError **error)
{
    const int d = levels->coarse->degree;
    const size_t n = hs_bernstein_count(d);
    for (int j = 0; j <= d; j++)
        for (int k = 0; j + k <= d; k++)
            memcpy(levels->lattice[hs_bernstein_index(j, k)],
                   (double[]){(double)(d - j - k) / d, (double)j / d, (double)k / d},
                   sizeof *levels->lattice);
    g_autofree double *values = g_new(double, n *n);
    g_autofree double *normal = g_new(double, n *n);
    for (size_t j = 0; j < n; j++)
        hs_bernstein_basis(d, levels->lattice[j], values + j * n);
    memcpy(levels->interpolation, values, sizeof(double) * n * n);
    for (size_t j = 0; j < n; j++) {
        memset(normal, 0, sizeof(double) * n * n);
        for (size_t k = 0; k < n * n; k++)
            hs_add_scaled(n, values[k], values + k / n * n, normal + k % n * n);
        if (!hs_cholesky_solve((int32_t)n, normal, levels->interpolation + j * n, NULL, error))
            return false;
    }
    return true;
}

static double fine_value(const Levels *levels, HsTriangleId parent, HsVec3 x)
{
    HsTriangleId holder = 0;
    double deepest = -INFINITY;
    for (int32_t k = levels->starts[parent]; k < levels->starts[parent + 1]; k++) {
        HsVec3 corners[3];
        double b[3];
        hs_mesh_corners(levels->fine->mesh, levels->children[k], corners);
        hs_triangle_coordinates(corners, x, b);
        const double depth = fmin(b[0], fmin(b[1], b[2]));
        holder = depth > deepest ? levels->children[k] : holder;
        deepest = fmax(deepest, depth);
    }
    return hs_space_value(levels->fine, levels->solution, holder, x);
}

typedef struct {
    HsVec3 corners[3];
    int degree;
    double coefficients[HS_BERNSTEIN_MAX];
} Piece;

static HsVec3 gradient_of(const void *data, const double b[3])
{
    const Piece *piece = data;
    return hs_gradient_at(piece->corners, piece->degree, piece->coefficients, b);
}

/* ∫ |∇(û − I û)|² */
static double defect_square(const Levels *levels, HsTriangleId t)
{
    const int degree = levels->coarse->degree;
    const size_t n = hs_bernstein_count(degree);
    HsVec3 corners[3];
    hs_mesh_corners(levels->coarse->mesh, t, corners);
    double interpolant[HS_BERNSTEIN_MAX] = {0}, sum = 0;
    for (size_t j = 0; j < n; j++) {
        const HsVec3 flat = hs_vec3_combine(corners, levels->lattice[j]);
        hs_add_scaled(
            n, pow(hs_vec3_norm(flat), degree) * fine_value(levels, t, hs_vec3_normalize(flat)),
            levels->interpolation + j * n, interpolant);
    }
    for (int32_t k = levels->starts[t]; k < levels->starts[t + 1]; k++) {
        Piece piece = {.degree = degree};
        double within[3][3], rebased[HS_BERNSTEIN_MAX];
        hs_mesh_corners(levels->fine->mesh, levels->children[k], piece.corners);
        for (int i = 0; i < 3; i++)
            hs_triangle_coordinates(corners, piece.corners[i], within[i]);
        hs_bernstein_rebase(degree, interpolant, within, rebased);
        hs_space_gather(levels->fine, levels->solution, levels->children[k], piece.coefficients);
        hs_add_scaled(n, -1, rebased, piece.coefficients);
        sum += hs_gradient_square(levels->fine->mesh, levels->children[k], degree, gradient_of,
                                  &piece);
    }
    return sum;
}

/* Returns û, and sets δ². */
static double *solve_finer(const HsEstimatorInput *input, const HsSpace *fine, double *square,
                           const HsProgress *progress, GError **error)
{
    g_autofree double *load = hs_load_new(input->problem, fine, input->omega, progress, error);
    if (!load)
        return NULL;
    g_autofree double *difference = hs_space_prolong(input->space, input->solution, fine);
    g_autoptr(HsSystem) system =
        hs_system_new(fine, input->omega, input->method, hs_expected_error(fine, difference, load),
                      progress, error);
    g_autofree double *solution = g_memdup2(difference, sizeof(double) * fine->n_coefficients);
    if (!system || !hs_system_solve(system, load, solution, &(HsSolveReport){0}, progress, error))
        return NULL;
    hs_add_scaled(fine->n_coefficients, -1, solution, difference);
    *square = fmax(hs_system_energy(system, difference, progress), 0);
    return g_steal_pointer(&solution);
}

static bool indicate(const HsEstimatorInput *input, double *indicators, const HsProgress *progress,
                     GError **error)
{
    const HsSpace *space = input->space;
    const int32_t n = space->mesh->n_triangles;
    g_autoptr(HsMesh) mesh = hs_mesh_refine_uniform(space->mesh, error);
    g_autoptr(HsSpace) fine =
        mesh ? hs_space_new(mesh, space->degree, space->smoothness, progress, error) : NULL;
    double square = 0, sum = 0, lattice[HS_BERNSTEIN_MAX][3],
           interpolation[HS_BERNSTEIN_MAX * HS_BERNSTEIN_MAX];
    g_autofree double *solution = fine ? solve_finer(input, fine, &square, progress, error) : NULL;
    if (!solution)
        return false;
    g_autofree int32_t *starts = NULL;
    g_autofree int32_t *children = hs_group(mesh->n_triangles, mesh->parents, n, &starts);
    Levels levels = {space, fine, solution, children, starts, lattice, interpolation};
    if (!prepare_interpolation(&levels, error))
        return false;
#pragma omp parallel for schedule(dynamic, 16)
    for (HsTriangleId t = 0; t < n; t++)
        if (hs_progress_tick(progress, "Estimating", t, n) && hs_mesh_on_surface(space->mesh, t))
            indicators[t] = hs_mesh_triangle_size(space->mesh, t) * defect_square(&levels, t);
    for (HsTriangleId t = 0; t < n; t++)
        sum += indicators[t];
    for (HsTriangleId t = 0; t < n && sum > 0; t++)
        indicators[t] = sqrt(indicators[t] / sum * square);
    return hs_progress_check(progress, error);
}

const HsEstimator hs_estimator_h_h2 = {
    .name = "h-h2",
    .title = "h–h/2",
    .symbol = "δ",
    .latex = "$\\delta$",
    .definition = "δ(τ) ∝ <i>h</i><sup>½</sup> ‖∇(<i>û</i> − <i>I û</i>)‖<sub>τ</sub>",
    .field = "delta",
    .field_title = "h–h/2 indicator δ",
    .indicate = indicate,
};
