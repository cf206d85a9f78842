#include "operator/sphere.h"

#include "operator/kernels.h"
#include "quadrature/functional.h"

#define MAX_POINTS 256

/* The order rises by one for each so many times more functions in a cluster. */
#define MATRIX_GROWTH 8
#define WU_GROWTH 4

#define WU_LEAF_SIZE 8

void hs_sphere_sample_basis(const HsOperator *op, HsCoefficientId i, const HsRule *rule,
                            HsCloud *charges)
{
    g_assert(rule->n <= MAX_POINTS);
    const HsSupports *supports = &op->supports;
    const int degree = op->space->degree;
    for (int32_t k = supports->start[i]; k < supports->start[i + 1]; k++) {
        HsVec3 corners[3], points[MAX_POINTS];
        double weights[MAX_POINTS], b[MAX_POINTS][3], room[HS_BERNSTEIN_MAX];
        hs_mesh_corners(supports->mesh, supports->triangles[k], corners);
        hs_rule_map(rule, corners, points, weights, b);
        for (int q = 0; q < rule->n; q++) {
            const double *basis = hs_functional_basis(degree, b[q], room);
            hs_cloud_push(charges, points[q], weights[q] * basis[supports->locals[k]]);
        }
    }
}

typedef struct {
    const HsOperator *op;
    const HsRule *rule;
} Sampling;

static void basis_charges(const void *data, HsCoefficientId i, HsCloud *charges)
{
    const Sampling *sampling = data;
    hs_sphere_sample_basis(sampling->op, i, sampling->rule, charges);
}

/* The entries of a row nearly cancel on smooth functions, so errors in them would grow like 1/h.
 * This sets each diagonal entry so that its row is exact on the harmonic of degree 0 or 1 that is
 * flat there. What is left of the errors then multiplies differences of coefficients, as k does in
 * ⟨Wu, u⟩ = ½ ∫∫ k (u(x) − u(y))², and is relative to the energy on any mesh. */
static void correct_diagonal(HsOperator *op, const HsSphereScheme *scheme,
                             const HsProgress *progress)
{
    const size_t n = op->space->n_coefficients;
    const bool odd = op->space->degree % 2;
    g_autofree double *spline = g_new0(double, n);
    g_autofree double *product = g_new0(double, n);
    g_autofree double *defect = g_new0(double, n);
    g_autofree double *weight = g_new0(double, n);
    for (size_t axis = 0; axis < (odd ? 3 : 1) && hs_progress_check(progress, NULL); axis++) {
        scheme->low_harmonic(op->space, (HsVec3){axis == 0, axis == 1, axis == 2}, spline);
        hs_hmatrix_apply(&op->matrix, spline, product, progress);
        for (size_t i = 0; i < n; i++) {
            const double exact = odd ? 2 * op->integrals[(axis + 1) * n + i] / 3 : 0;
            defect[i] += spline[i] * (exact - product[i]);
            weight[i] += spline[i] * spline[i];
        }
    }
    /* The weight is near 1 but on huge triangles, whose rows do not cancel. */
    for (size_t i = 0; i < n; i++)
        if (weight[i] > 0.5)
            *hs_hmatrix_entry(&op->matrix, i, i) += defect[i] / weight[i];
}

bool hs_sphere_assemble(HsOperator *op, const HsSphereScheme *scheme, const HsProgress *progress,
                        GError **error)
{
    HsAdmissibility admissibility = scheme->admissibility;
    if (op->dense)
        admissibility.of_width = INFINITY;
    op->integrals = hs_functional_low_harmonics(op->space, "Clustering", progress, error);
    if (!op->integrals || !hs_hmatrix_init(&op->matrix, &op->supports, scheme->leaf_size,
                                           admissibility, progress, error))
        return false;
    scheme->fill_near(op, progress);
    if (!hs_progress_check(progress, error))
        return false;
    const HsKernel kernel = {HS_SIMD(hs_couple_hypersingular), NULL};
    hs_hmatrix_set_far_field(&op->matrix, kernel, scheme->order, MATRIX_GROWTH, basis_charges,
                             &(Sampling){op, scheme->rule}, progress);
    correct_diagonal(op, scheme, progress);
    return true;
}

static bool integrate_spline(HsWu *wu, const double *spline, const HsProgress *progress,
                             GError **error)
{
    g_autofree double *integrals =
        hs_functional_low_harmonics(wu->space, "Expanding", progress, error);
    if (!integrals)
        return false;
    const size_t n = wu->space->n_coefficients;
    wu->integral = hs_dot(n, spline, integrals);
    wu->moment = (HsVec3){hs_dot(n, spline, integrals + n), hs_dot(n, spline, integrals + 2 * n),
                          hs_dot(n, spline, integrals + 3 * n)};
    return true;
}

bool hs_sphere_wu_init(HsWu *wu, const double *spline, HsAdmissibility admissibility,
                       HsKernel kernel, int order, const HsProgress *progress, GError **error)
{
    g_auto(HsSupports) supports = {0};
    hs_supports_init_triangles(&supports, wu->space->mesh);
    if (!integrate_spline(wu, spline, progress, error) ||
        !hs_partition_init(&wu->partition, &supports, WU_LEAF_SIZE, admissibility, progress, error))
        return false;
    wu->far = hs_far_field_new(&wu->partition, kernel, order, WU_GROWTH);
    return true;
}
