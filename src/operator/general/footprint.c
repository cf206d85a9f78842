#include "operator/general/footprint.h"

#include "mesh/triangle.h"
#include "quadrature/density.h"

HsFootprint *hs_footprints_new(const HsMesh *mesh)
{
    HsFootprint *footprints = g_new(HsFootprint, mesh->n_triangles);
    for (HsTriangleId t = 0; t < mesh->n_triangles; t++) {
        HsFootprint *own = &footprints[t];
        double chords[3];
        hs_mesh_corners(mesh, t, own->corners);
        hs_triangle_chords(own->corners, chords);
        own->centre = hs_triangle_centre(own->corners);
        const double longest = fmax(fmax(chords[0], chords[1]), chords[2]);
        own->length =
            longest /
            hs_vec3_norm(hs_vec3_combine(own->corners, (double[]){1.0 / 3, 1.0 / 3, 1.0 / 3}));
        own->det = hs_vec3_det(own->corners[0], own->corners[1], own->corners[2]);
        hs_density_turned_gradients(own->corners, own->turned);
        own->bulge = longest * longest / 6;
    }
    return footprints;
}
