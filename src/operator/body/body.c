/* W on a body, in any degree: the curl form over pairs of curved elements. */
#include "element/flux.h"
#include "element/pairs.h"
#include "operator/body/assemble.h"
#include "quadrature/functional.h"

#define HAT_TOLERANCE 5e-5

typedef struct {
    HsElements *elements;
    HsFlux *flux;
} Sources;

static void free_sources(void *data)
{
    Sources *sources = data;
    hs_flux_free(sources->flux);
    hs_elements_free(sources->elements);
    g_free(sources);
}

/* The residual is about h^d times W u. */
static double wu_tolerance(const HsSpace *space)
{
    const double h = fmin(2 / sqrt(space->mesh->n_triangles), 0.1);
    return fmax(2e-3 * pow(h, space->degree), 1e-9);
}

static bool wu_init(HsWu *wu, const double *spline, const HsProgress *progress, GError **error)
{
    const HsSpace *space = wu->space;
    const double tolerance = wu_tolerance(space);
    g_autofree double *masses = hs_functional_masses(space, "Expanding", progress, error);
    if (!masses)
        return false;
    wu->integral = hs_dot(space->n_coefficients, masses, spline);
    Sources *sources = wu->sources = g_new0(Sources, 1);
    wu->free_sources = free_sources;
    sources->elements = hs_elements_new(space->mesh, tolerance / 10, NULL, NULL, progress, error);
    if (!sources->elements)
        return false;
    g_autoptr(HsLayerPotential) layer = hs_layer_potential_of_spline(
        sources->elements, HS_SAMPLE_CURL, space, spline, tolerance, progress, error);
    sources->flux =
        layer ? hs_flux_new(sources->elements, layer, space->degree + 2, progress, error) : NULL;
    return sources->flux;
}

static void wu_values(const HsWu *wu, HsTriangleId triangle, size_t n, const HsVec3 *points,
                      HsCloud *cloud, double *values)
{
    hs_flux_values(((const Sources *)wu->sources)->flux, triangle, n, points, values);
}

/* ∫ of the function that is 1 at corner 0. */
static double hat_integral(const HsBody *body, const HsVec3 corners[3])
{
    const HsRule *rule = hs_rule(5);
    HsVec3 points[HS_PAD];
    double weights[HS_PAD], b[HS_PAD][3], sum = 0;
    hs_rule_map(rule, corners, points, weights, b);
    hs_body_carry_weights(body, rule->n, points, weights);
    for (int q = 0; q < rule->n; q++)
        sum += weights[q] * b[q][0];
    return sum;
}

static double hat_energy(const HsBody *body, HsVec3 centre, const HsVec3 ring[6], double omega)
{
    g_autoptr(HsElementPairs) pairs = hs_element_pairs_new(1, HAT_TOLERANCE);
    HsElement elements[6];
    HsSampledElement sampled[6] = {0};
    double energy = 0, integral = 0;
    for (int i = 0; i < 6; i++) {
        const HsVec3 corners[3] = {centre, ring[i], ring[(i + 1) % 6]};
        hs_element_init(&elements[i], body, corners, HAT_TOLERANCE);
        hs_sampled_element_reset(&sampled[i], &elements[i]);
        integral += hat_integral(body, corners);
        for (int j = 0; j <= i; j++)
            energy += (j < i ? 2 : 1) * *hs_element_pairs_curl(pairs, &sampled[i], &sampled[j]);
    }
    for (int i = 0; i < 6; i++) {
        hs_sampled_element_clear(&sampled[i]);
        hs_element_clear(&elements[i]);
    }
    return energy + omega * omega * integral * integral;
}

static HsOperatorCosts costs(int degree)
{
    return (HsOperatorCosts){.coefficients = degree == 1 ? "unknowns" : "coefficients",
                             .fast_bytes = degree == 1 ? 1.2e4 : 1.5e4 + 3e3 * degree * degree,
                             .dense_bytes = degree == 1 ? 22 : 16,
                             .max_dense = degree == 1 ? 300 : 400 * degree * degree,
                             .tolerance = degree == 1 ? 2e-7 : 1e-9,
                             .calls_lapack = degree > 1};
}

const HsBackend hs_backend_body = {
    .costs = costs,
    .assemble = hs_body_assemble,
    .wu_init = wu_init,
    .wu_values = wu_values,
    .hat_energy = hat_energy,
};
