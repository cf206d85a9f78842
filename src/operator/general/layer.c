#include "operator/general/layer.h"

#include <string.h>

/* The rules' errors stay under their bounds by this factor; see test-layer.c. */
#define SLACK 10

/* Adds the inward derivative across the edge that faces corner i. */
static void add_jump(HsLayer *layer, HsTriangleId triangle, int i, const double *local,
                     const HsVec3 gradients[3])
{
    const HsMesh *mesh = layer->space->mesh;
    const HsEdgeId edge = mesh->triangle_edges[triangle][i];
    const int degree = layer->space->degree - 1;
    HsDensity slope;
    hs_density_init_slope(&slope, degree + 1, local, gradients, hs_vec3_normalize(gradients[i]));
    const int end = mesh->triangles[triangle][(i + 1) % 3] == mesh->edges[edge][1] ? 1 : 2;
    for (int j = 0; j <= degree; j++) {
        int powers[3] = {0};
        powers[(i + end) % 3] = j;
        powers[(i + 3 - end) % 3] = degree - j;
        layer->lines[(size_t)edge * (degree + 1) + j] -=
            slope.monomials[hs_bernstein_index(powers[1], powers[2])] / (4 * G_PI);
    }
}

HsLayer *hs_layer_new(const HsSpace *space, const double *spline, double tolerance)
{
    const HsMesh *mesh = space->mesh;
    const size_t n = hs_bernstein_count(space->degree);
    HsLayer *layer = g_new(HsLayer, 1);
    layer->space = space;
    layer->decay = hs_panel_decay(SLACK * tolerance);
    layer->areas = g_new(double, n * mesh->n_triangles);
    layer->lines = g_new0(double, (size_t)space->degree * mesh->n_edges);
    for (HsTriangleId triangle = 0; triangle < mesh->n_triangles; triangle++) {
        HsVec3 corners[3], gradients[3];
        hs_mesh_corners(mesh, triangle, corners);
        hs_density_gradients(corners, gradients);
        double local[HS_BERNSTEIN_MAX];
        hs_space_gather(space, spline, triangle, local);
        HsDensity laplacian;
        hs_density_init_surface_laplacian(&laplacian, space->degree, local, corners);
        for (size_t a = 0; a < n; a++)
            layer->areas[n * triangle + a] = -laplacian.monomials[a] / (4 * G_PI);
        for (int i = 0; i < 3; i++)
            add_jump(layer, triangle, i, local, gradients);
    }
    return layer;
}

void hs_layer_free(HsLayer *layer)
{
    g_free(layer->areas);
    g_free(layer->lines);
    g_free(layer);
}

int hs_layer_sources(const HsLayer *layer, HsTriangleId triangle, HsSimplexDensity sources[4])
{
    const HsMesh *mesh = layer->space->mesh;
    const int degree = layer->space->degree;
    const size_t n = hs_bernstein_count(degree);
    sources[0].dimension = 2;
    hs_mesh_corners(mesh, triangle, sources[0].corners);
    sources[0].density.degree = degree;
    memcpy(sources[0].density.monomials, &layer->areas[n * triangle], n * sizeof(double));

    int count = 1;
    for (int i = 0; i < 3; i++) {
        const HsEdgeId edge = mesh->triangle_edges[triangle][i];
        if (mesh->edge_triangles[edge][0] != triangle)
            continue;
        HsSimplexDensity *line = &sources[count++];
        line->dimension = 1;
        line->corners[0] = mesh->vertices[mesh->edges[edge][0]];
        line->corners[1] = line->corners[2] = mesh->vertices[mesh->edges[edge][1]];
        line->density.degree = degree - 1;
        memset(line->density.monomials, 0, n * sizeof(double));
        for (int j = 0; j < degree; j++)
            line->density.monomials[hs_bernstein_index(j, 0)] =
                layer->lines[(size_t)edge * degree + j];
    }
    return count;
}

void hs_layer_charges(const HsLayer *layer, HsTriangleId triangle, double distance,
                      HsCloud *charges)
{
    HsSimplexDensity sources[4];
    const int n_sources = hs_layer_sources(layer, triangle, sources);
    const HsVec3 origin = sources[0].corners[0];
    for (int i = 0; i < n_sources; i++) {
        const HsPanel panel = hs_simplex_density_panel(&sources[i], origin);
        HsPolygon polygon;
        hs_panel_polygon(&panel, origin, &polygon);
        const HsPanelRule rule =
            hs_panel_rule(&panel, &polygon, sources[i].density.degree, distance, layer->decay);
        HsCharges part;
        hs_charges_find[hs_isa](&part, &sources[i].density, &rule, origin);
        for (int k = 0; k < part.n; k++)
            hs_cloud_push(charges, hs_vec3_add(origin, (HsVec3){part.x[k], part.y[k], part.z[k]}),
                          part.q[k]);
    }
}
