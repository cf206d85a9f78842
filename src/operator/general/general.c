/* W on the sphere in any degree: the curl form over pairs of triangles, and W u = −V(Δu). */
#include "operator/general/assemble.h"
#include "operator/general/distant.h"
#include "operator/kernels.h"
#include "operator/sphere.h"
#include "quadrature/functional.h"

/* Of each triangle's part for a rough spline; on a smooth one the error is far smaller. */
#define FINEST_LAYER 3e-6

static const HsAdmissibility WU_ADMISSIBILITY = {0.9, 1.5};

typedef struct {
    HsLayer *layer;
    HsDistantCharges *distant;
} Sources;

static void free_sources(void *data)
{
    Sources *sources = data;
    hs_distant_charges_free(sources->distant);
    hs_layer_free(sources->layer);
    g_free(sources);
}

static void leaf_charges(const void *data, HsLeafId leaf, HsCloud *charges)
{
    const HsWu *wu = data;
    const HsClusterTree *tree = wu->partition.tree;
    const HsCluster *cluster = hs_cluster_tree_leaf(tree, leaf);
    const double distance = fmax(WU_ADMISSIBILITY.of_radius * cluster->max_radius,
                                 WU_ADMISSIBILITY.of_width * hs_cluster_width(cluster));
    for (int32_t k = tree->triangle_start[leaf]; k < tree->triangle_start[leaf + 1]; k++)
        hs_layer_charges(((const Sources *)wu->sources)->layer, tree->triangles[k], distance,
                         charges);
}

static bool wu_init(HsWu *wu, const double *spline, const HsProgress *progress, GError **error)
{
    /* The residual is needed to a percent, and is about h^d times W u. */
    const double digits = -log10(wu->expected_error + DBL_MIN);
    const int order = (int)CLAMP(ceil(4 + digits), 5, MIN(8 + 2 * wu->space->degree, HS_MAX_ORDER));
    const double tolerance = CLAMP(0.1 * sqrt(wu->expected_error), FINEST_LAYER, 1e-3);
    const HsKernel kernel = {hs_couple_coulomb[hs_isa], NULL, 1};
    if (!hs_sphere_wu_init(wu, &(HsWuScheme){8, WU_ADMISSIBILITY, order, 4}, kernel, progress,
                           error))
        return false;
    g_autofree double *masses = hs_functional_masses(wu->space, "Expanding", progress, error);
    if (!masses)
        return false;
    wu->integral = hs_dot(wu->space->n_coefficients, masses, spline);
    Sources *sources = wu->sources = g_new(Sources, 1);
    sources->layer = hs_layer_new(wu->space, spline, tolerance);
    sources->distant = hs_distant_charges_new(sources->layer, progress);
    wu->free_sources = free_sources;
    hs_far_field_expand(wu->far, leaf_charges, wu, progress);
    hs_far_field_evaluate(wu->far, progress);
    return true;
}

static void wu_values(const HsWu *wu, HsTriangleId triangle, size_t n, const HsVec3 *points,
                      HsCloud *cloud, double *values)
{
    const HsClusterTree *tree = wu->partition.tree;
    const HsBlockList *near = &wu->partition.near;
    const HsLeafId leaf = tree->positions[triangle] / tree->leaf_size;
    hs_far_field_interpolate(wu->far, leaf, cloud, cloud->w);

    g_autoptr(GArray) sources = g_array_new(FALSE, FALSE, sizeof(HsTriangleId));
    for (int32_t k = 0; k < hs_block_list_n_neighbours(near, leaf); k++) {
        const int32_t *start = tree->triangle_start + hs_block_list_neighbour(near, leaf, k);
        g_array_append_vals(sources, tree->triangles + start[0], start[1] - start[0]);
    }
    const Sources *own = wu->sources;
    HsTriangleId *listed = &g_array_index(sources, HsTriangleId, 0);
    const int n_close =
        hs_distant_charges_add(own->distant, (int)sources->len, listed, triangle, cloud, cloud->w);
    memcpy(values, cloud->w, n * sizeof *values);
    hs_layer_add_near(own->layer, n_close, listed, triangle, n, points, values);
}

/* The near field grows with the coefficients of a triangle. */
static HsOperatorCosts costs(int degree)
{
    return (HsOperatorCosts){.coefficients = "coefficients",
                             .fast_bytes = 1.7e4 + 200 * degree * degree,
                             .dense_bytes = 16,
                             .max_dense = 600,
                             .tolerance = 1e-10,
                             .calls_lapack = true};
}

const HsBackend hs_backend_general = {
    .costs = costs,
    .assemble = hs_general_assemble,
    .wu_init = wu_init,
    .wu_values = wu_values,
};
