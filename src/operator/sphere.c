#include "operator/sphere.h"

#include "operator/kernels.h"
#include "quadrature/density.h"
#include "quadrature/functional.h"

#define MAX_POINTS 256

/* The order rises by one for each so many times more functions in a cluster. */
#define MATRIX_GROWTH 8
#define WU_GROWTH 4

#define WU_LEAF_SIZE 8

void hs_sphere_sample_basis(const void *data, HsCoefficientId i, HsCloud *charges)
{
    const HsOperator *op = data;
    const HsRule *rule = op->rule;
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

static void find_bases(const void *op, const HsHMatrix *matrix, HsLeafId leaf, double *bases)
{
    const HsClusterTree *tree = matrix->partition.tree;
    const HsCluster *cluster = hs_cluster_tree_leaf(tree, leaf);
    const HsOrders orders = matrix->far->orders[tree->leaves[leaf]];
    g_auto(HsCloud) charges = {0};
    for (int32_t i = 0; i < cluster->count; i++) {
        charges.n = 0;
        hs_sphere_sample_basis(op, tree->indices[cluster->first + i], &charges);
        hs_cloud_pad(&charges);
        hs_chart_anterpolate[hs_isa](&cluster->chart, orders, 1, &charges,
                                     bases + i * HS_PADDED(hs_orders_count(orders)));
    }
}

/* Multiplies a polynomial of some degree, with plain monomial coefficients, by Σ form[i] b_i. */
static void times_linear(int degree, const double *polynomial, const double form[3], double *sum)
{
    for (int j = 0; j <= degree; j++) {
        for (int k = 0; j + k <= degree; k++) {
            const double c = polynomial[hs_bernstein_index(j, k)];
            sum[hs_bernstein_index(j, k)] += c * form[0];
            sum[hs_bernstein_index(j + 1, k)] += c * form[1];
            sum[hs_bernstein_index(j, k + 1)] += c * form[2];
        }
    }
}

/* The Bernstein coefficients, on one triangle, of 1 in an even degree and of x · axis in an odd
 * one: that times the power of x · x which makes up the degree. */
static void low_harmonic_on(const HsVec3 corners[3], int degree, HsVec3 axis, double *coefficients)
{
    double polynomial[HS_BERNSTEIN_MAX] = {1};
    for (int i = 0; degree % 2 && i < 3; i++)
        polynomial[i] = hs_vec3_dot(corners[i], axis);
    for (int reached = degree % 2; reached < degree; reached += 2) {
        double product[HS_BERNSTEIN_MAX] = {0};
        for (int i = 0; i < 3; i++) {
            double once[HS_BERNSTEIN_MAX] = {0};
            const double gram[3] = {hs_vec3_dot(corners[i], corners[0]),
                                    hs_vec3_dot(corners[i], corners[1]),
                                    hs_vec3_dot(corners[i], corners[2])};
            times_linear(reached, polynomial, gram, once);
            times_linear(reached + 1, once, (const double[]){i == 0, i == 1, i == 2}, product);
        }
        memcpy(polynomial, product, sizeof polynomial);
    }
    for (int a = 0; a < hs_bernstein_count(degree); a++)
        coefficients[a] = polynomial[a] / hs_density_factors(degree)[a];
}

static void low_harmonic(const HsSpace *space, HsVec3 axis, double *spline)
{
    for (HsTriangleId t = 0; t < space->mesh->n_triangles; t++) {
        HsVec3 corners[3];
        HsCoefficientId ids[HS_BERNSTEIN_MAX];
        double coefficients[HS_BERNSTEIN_MAX];
        hs_mesh_corners(space->mesh, t, corners);
        hs_space_triangle_ids(space, t, ids);
        low_harmonic_on(corners, space->degree, axis, coefficients);
        for (int a = 0; a < hs_bernstein_count(space->degree); a++)
            spline[ids[a]] = coefficients[a];
    }
}

/* The entries of a row nearly cancel on smooth functions, so errors in them would grow like 1/h.
 * This sets each diagonal entry so that its row is exact on the harmonic of degree 0 or 1 that is
 * flat there. What is left of the errors then multiplies differences of coefficients, as k does in
 * ⟨Wu, u⟩ = ½ ∫∫ k (u(x) − u(y))², and is relative to the energy on any mesh. */
static void correct_diagonal(HsOperator *op, const HsProgress *progress)
{
    const size_t n = op->space->n_coefficients;
    const bool odd = op->space->degree % 2;
    g_autofree double *spline = g_new0(double, n);
    g_autofree double *product = g_new0(double, n);
    g_autofree double *defect = g_new0(double, n);
    g_autofree double *weight = g_new0(double, n);
    for (size_t axis = 0; axis < (odd ? 3 : 1) && hs_progress_check(progress, NULL); axis++) {
        low_harmonic(op->space, (HsVec3){axis == 0, axis == 1, axis == 2}, spline);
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
            hs_hmatrix_add_to_diagonal(&op->matrix, (int32_t)i, defect[i] / weight[i]);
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
    const HsKernel kernel = {hs_couple_hypersingular[hs_isa], NULL, 1};
    hs_hmatrix_set_far_field(&op->matrix, kernel, scheme->order, MATRIX_GROWTH, find_bases, op,
                             progress);
    correct_diagonal(op, progress);
    return true;
}

bool hs_sphere_wu_init(HsWu *wu, const double *spline, HsAdmissibility admissibility,
                       HsKernel kernel, int order, const HsProgress *progress, GError **error)
{
    g_autofree double *integrals =
        hs_functional_low_harmonics(wu->space, "Expanding", progress, error);
    g_auto(HsSupports) supports = {0};
    hs_supports_init_triangles(&supports, wu->space->mesh);
    if (!integrals ||
        !hs_partition_init(&wu->partition, &supports, WU_LEAF_SIZE, admissibility, progress, error))
        return false;
    const size_t n = wu->space->n_coefficients;
    wu->integral = hs_dot(n, spline, integrals);
    wu->moment = (HsVec3){hs_dot(n, spline, integrals + n), hs_dot(n, spline, integrals + 2 * n),
                          hs_dot(n, spline, integrals + 3 * n)};
    wu->far = hs_far_field_new(&wu->partition, kernel, order, WU_GROWTH);
    return true;
}
