/* The matrix of S_1^0. Its orders are set so that entries are within 1e-6 of the largest. */
#include "operator/kernels.h"
#include "operator/linear/linear.h"
#include "quadrature/functional.h"

#define ADMISSIBILITY ((HsAdmissibility){1.0, 1.5})
#define ORDER 8

/* The order rises by one for each so many times more hats in a cluster. */
#define GROWTH 8

#define RULE_DEGREE 5
#define RULE_POINTS 7

void hs_linear_sample_hat(const HsOperator *op, HsVertexId vertex, HsCloud *charges)
{
    const HsRule *rule = hs_rule(RULE_DEGREE);
    g_assert(rule->n == RULE_POINTS);
    const HsSupports *supports = &op->supports;
    for (int32_t k = supports->start[vertex]; k < supports->start[vertex + 1]; k++) {
        HsVec3 corners[3], points[RULE_POINTS];
        double weights[RULE_POINTS], b[RULE_POINTS][3];
        hs_mesh_corners(supports->mesh, supports->triangles[k], corners);
        hs_rule_map(rule, corners, points, weights, b);
        for (int q = 0; q < RULE_POINTS; q++)
            hs_cloud_push(charges, points[q], weights[q] * b[q][supports->locals[k]]);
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
        hs_linear_sample_hat(op, tree->indices[cluster->first + i], &charges);
        hs_cloud_pad(&charges);
        hs_chart_anterpolate[hs_isa](&cluster->chart, orders, 1, &charges,
                                     bases + i * HS_PADDED(hs_orders_count(orders)));
    }
}

/* The entries of a row nearly cancel on smooth functions, so errors in them would grow like 1/h.
 * This sets each diagonal entry so that its row is exact on the harmonic of degree 1 that is flat
 * there. What is left of the errors then multiplies differences of coefficients, as k does in
 * ⟨Wu, u⟩ = ½ ∫∫ k (u(x) − u(y))², and is relative to the energy on any mesh. */
static void correct_diagonal(HsOperator *op, const HsProgress *progress)
{
    const HsMesh *mesh = op->space->mesh;
    const size_t n = mesh->n_vertices;
    g_autofree double *spline = g_new(double, n);
    g_autofree double *product = g_new(double, n);
    g_autofree double *defect = g_new0(double, n);
    for (size_t axis = 0; axis < 3 && hs_progress_check(progress, NULL); axis++) {
        for (size_t i = 0; i < n; i++)
            spline[i] = hs_vec3_dot(mesh->vertices[i], (HsVec3){axis == 0, axis == 1, axis == 2});
        hs_hmatrix_apply(&op->matrix, spline, product, progress);
        for (size_t i = 0; i < n; i++)
            defect[i] += spline[i] * (2 * op->integrals[(axis + 1) * n + i] / 3 - product[i]);
    }
    for (size_t i = 0; i < n; i++)
        hs_hmatrix_add_to_diagonal(&op->matrix, (int32_t)i, defect[i]);
}

bool hs_linear_assemble(HsOperator *op, const HsProgress *progress, GError **error)
{
    HsAdmissibility admissibility = ADMISSIBILITY;
    if (op->dense)
        admissibility.of_width = INFINITY;
    op->integrals = hs_functional_low_harmonics(op->space, "Clustering", progress, error);
    if (!op->integrals || !hs_hmatrix_init(&op->matrix, &op->supports, HS_LINEAR_LEAF,
                                           admissibility, progress, error))
        return false;
    hs_linear_fill_near(op, progress);
    if (!hs_progress_check(progress, error))
        return false;
    const HsKernel kernel = {hs_couple_hypersingular[hs_isa], NULL, 1};
    hs_hmatrix_set_far_field(&op->matrix, kernel, ORDER, GROWTH, find_bases, op, progress);
    correct_diagonal(op, progress);
    return true;
}
