/* The matrix of S_1^0. */
#include "operator/kernels.h"
#include "operator/linear/linear.h"
#include "quadrature/functional.h"

/* With the last, entries are within 1e-6 of the largest. The others move the energy by as much. */
static const HsLinearScheme SCHEMES[] = {
    {{0.8, 1.5}, 7, 2.3, 1.3, 2e-4},
    {{0.8, 1.5}, 8, 2.3, 1.5, 4e-5},
    {{1.0, 1.5}, 8, 3.0, 2.5, 0},
};

/* The order rises by one for each so many times more hats in a cluster. */
#define GROWTH 8

static void find_bases(const void *data, const HsHMatrix *matrix, HsLeafId leaf, double *bases)
{
    const HsHatLeaf *hats = (const HsHatLeaf *)data + leaf;
    const HsClusterTree *tree = matrix->partition.tree;
    const HsCluster *cluster = hs_cluster_tree_leaf(tree, leaf);
    const HsOrders orders = matrix->far->orders[tree->leaves[leaf]];
    g_auto(HsCloud) charges = {0};
    for (int32_t i = 0; i < cluster->count; i++) {
        charges.n = 0;
        for (int p = 0; p < HS_HAT_POINTS; p++) {
            const HsVec3 point = {hats->vertices[0][i] + hats->offsets[p][0][i],
                                  hats->vertices[1][i] + hats->offsets[p][1][i],
                                  hats->vertices[2][i] + hats->offsets[p][2][i]};
            hs_cloud_push(&charges, point, hats->masses[i] * hats->shares[p][i]);
        }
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
    double *defect = g_new0(double, n);
    for (size_t axis = 0; axis < 3 && hs_progress_check(progress, NULL); axis++) {
        for (size_t i = 0; i < n; i++)
            spline[i] = hs_vec3_dot(mesh->vertices[i], (HsVec3){axis == 0, axis == 1, axis == 2});
        hs_hmatrix_apply(&op->matrix, spline, product, progress);
        for (size_t i = 0; i < n; i++)
            defect[i] += spline[i] * (2 * op->integrals[(axis + 1) * n + i] / 3 - product[i]);
    }
    op->matrix.diagonal = defect;
}

bool hs_linear_assemble(HsOperator *op, const HsProgress *progress, GError **error)
{
    const HsLinearScheme *first = SCHEMES;
    while (first->least_error > op->expected_error)
        first++;
    HsLinearScheme scheme = *first;
    op->least_error = scheme.least_error;
    if (op->dense)
        scheme.admissibility.of_width = INFINITY;
    op->integrals = hs_functional_low_harmonics(op->space, "Clustering", progress, error);
    if (!op->integrals || !hs_hmatrix_init(&op->matrix, &op->supports, HS_LINEAR_LEAF,
                                           scheme.admissibility, progress, error))
        return false;
    HsHatLeaf *hats = hs_linear_hats_new(op, progress);
    hs_linear_fill_near(op, &scheme, hats, progress);
    const HsKernel kernel = {hs_couple_hypersingular[hs_isa], NULL, 1};
    if (hs_progress_check(progress, NULL))
        hs_hmatrix_set_far_field(&op->matrix, kernel, scheme.order, GROWTH, find_bases, hats,
                                 progress);
    g_aligned_free(hats);
    correct_diagonal(op, progress);
    return true;
}
