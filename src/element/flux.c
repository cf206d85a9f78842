#include "element/flux.h"

#include "mesh/locate.h"
#include "mesh/triangle.h"

struct HsFlux {
    const HsElements *elements;
    const HsLogFit *fit;
    HsLocator *locator;
    double *coefficients; /* element by element */
};

HsFlux *hs_flux_new(const HsElements *elements, const HsLayerPotential *layer, int degree,
                    const HsProgress *progress, GError **error)
{
    const HsLogFit *fit = hs_log_fit(degree);
    const int32_t n = elements->mesh->n_triangles;
    g_autofree double *coefficients = g_new(double, (size_t)n * fit->n_terms);
#pragma omp parallel for schedule(dynamic, 4)
    for (int32_t i = 0; i < n; i++) {
        if (!hs_progress_tick(progress, "Integrating over the surface", i, n))
            continue;
        double values[HS_MAX_TARGETS];
        hs_layer_potential_fluxes(layer, i, fit, values);
        hs_log_fit_solve(fit, values, coefficients + (size_t)i * fit->n_terms);
    }
    if (!hs_progress_check(progress, error))
        return NULL;
    const HsFlux flux = {elements, fit, hs_locator_new(elements->mesh),
                         g_steal_pointer(&coefficients)};
    return g_memdup2(&flux, sizeof flux);
}

void hs_flux_free(HsFlux *flux)
{
    if (!flux)
        return;
    hs_locator_free(flux->locator);
    g_free(flux->coefficients);
    g_free(flux);
}

void hs_flux_values(const HsFlux *flux, HsTriangleId triangle, size_t n, const HsVec3 *directions,
                    double *values)
{
    const HsElements *elements = flux->elements;
    const bool whole =
        triangle >= 0 && elements->starts[triangle + 1] == elements->starts[triangle] + 1;
    for (size_t q = 0; q < n; q++) {
        const int32_t i = whole ? elements->starts[triangle]
                                : hs_locator_find(flux->locator, directions[q], NULL);
        HsVec3 corners[3];
        double b[3];
        hs_mesh_corners(elements->mesh, i, corners);
        hs_triangle_coordinates(corners, directions[q], b);
        for (int k = 0; k < 3; k++)
            b[k] /= elements->mesh->radii[elements->mesh->triangles[i][k]];
        const double scale = 1 / (b[0] + b[1] + b[2]);
        values[q] = hs_log_fit_value(flux->fit, flux->coefficients + (size_t)i * flux->fit->n_terms,
                                     scale * b[1], scale * b[2]);
    }
}
