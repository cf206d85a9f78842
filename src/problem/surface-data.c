#include "problem/surface-data.h"

#include <float.h>

#include "element/flux.h"
#include "mesh/locate.h"
#include "mesh/triangle.h"
#include "quadrature/nodes.h"

#define DEGREE 8
#define TOLERANCE 3e-6
#define GEOMETRY_TOLERANCE 1e-8

/* In radians, the radius of an element: the largest, so that no detail of 2° is missed; and the
 * least, where the error falls no faster than at a jump or a kink, or between samples. */
#define WIDEST 0.2
#define FINEST_ROUGH 0.03
#define FINEST_SAMPLED 0.07
#define FINEST 1e-6

/* Cuts of a mesh triangle that are worth making at a jump. */
#define ROUGH_DEPTH 3

#define N_PROBES 400

/* A model with more faces gets a cheaper fit of K'Z. */
#define MANY_ELEMENTS 2000

struct HsSurfaceData {
    HsFunction function;
    const void *data;
    bool sampled;
    double size; /* about the mean of its absolute value */
    HsMesh *start;
    HsElements *elements;
    HsLocator *locator;
    bool *rough; /* per element */
    HsMoments moments;
    HsLayerPotential *layer;
    HsFlux *flux;
};

static double angular_radius(const HsElement *element)
{
    HsVec3 corners[3];
    for (int i = 0; i < 3; i++)
        corners[i] = hs_vec3_normalize(element->corners[i]);
    return hs_triangle_cap(corners, NULL);
}

/* The error over what is allowed. On a small element it weighs less. */
static double excess(const HsSurfaceData *self, const HsElement *element, int degree)
{
    double coefficients[HS_POLYNOMIAL_MAX];
    const double error =
        hs_element_interpolate(element, self->function, self->data, degree, coefficients);
    const double own = fabs(hs_polynomial_value(degree, coefficients, 1.0 / 3, 1.0 / 3));
    return error / (TOLERANCE * (own + self->size * WIDEST / angular_radius(element)) + DBL_MIN);
}

/* Below the scale of FINEST_ROUGH only a peak is followed: there a higher degree gains much, or the
 * values tower over the rest. */
static bool is_too_large(const void *data, const HsElement *element)
{
    const HsSurfaceData *self = data;
    const double radius = angular_radius(element);
    if (radius > WIDEST)
        return true;
    const double miss = excess(self, element, DEGREE);
    if (!(miss > 1) || radius < (self->sampled ? FINEST_SAMPLED : FINEST))
        return false;
    const HsVec3 middle = hs_vec3_normalize(element->middle);
    double value;
    self->function(self->data, 1, &middle, &value);
    return radius > FINEST_ROUGH || fabs(value) * radius > FINEST_ROUGH * 10 * self->size ||
           excess(self, element, DEGREE / 2) > 30 * miss;
}

/* On a spiral of even density. */
static bool probe(HsSurfaceData *self, GError **error)
{
    HsVec3 points[N_PROBES];
    double values[N_PROBES];
    for (int i = 0; i < N_PROBES; i++)
        points[i] =
            hs_vec3_from_lon_lat(137.508 * i + 1, asin((2 * i + 1.0) / N_PROBES - 1) * 180 / G_PI);
    self->function(self->data, N_PROBES, points, values);
    for (int i = 0; i < N_PROBES; i++)
        self->size += fabs(values[i]) / N_PROBES;
    return hs_check_values(N_PROBES, points, values, error);
}

static void sweep(const void *data, int degree, HsNodeSink sink, void *state,
                  const HsProgress *progress)
{
    const HsSurfaceData *self = data;
    const HsMesh *mesh = self->elements->mesh;
    g_auto(HsNodes) nodes = {0};
    for (HsTriangleId t = 0; t < mesh->n_triangles && hs_progress_check(progress, NULL); t++) {
        HsVec3 corners[3];
        hs_mesh_corners(mesh, t, corners);
        hs_nodes_fill(&nodes, mesh->body, corners, hs_rule(DEGREE + 4), NULL, NULL);
        self->function(self->data, nodes.n, nodes.points, nodes.values);
        sink(state, nodes.n, nodes.points, nodes.weights, nodes.values);
    }
}

HsSweep hs_surface_data_sweep(const HsSurfaceData *self)
{
    return (HsSweep){sweep, self};
}

HsSurfaceData *hs_surface_data_new(const HsBody *body, HsFunction function, const void *data,
                                   bool sampled, const HsProgress *progress, GError **error)
{
    g_autoptr(HsSurfaceData) self = g_new(HsSurfaceData, 1);
    g_autoptr(HsMesh) octahedron = hs_mesh_new_octahedron();
    *self =
        (HsSurfaceData){function, data, sampled,
                        .start = hs_mesh_with_body(body->faces ? body->faces : octahedron, body)};
    if (!probe(self, error))
        return NULL;
    self->elements =
        hs_elements_new(self->start, GEOMETRY_TOLERANCE, is_too_large, self, progress, error);
    if (!self->elements ||
        !hs_sweep_moments(hs_surface_data_sweep(self), &self->moments, progress, error) ||
        !hs_check_size(self->moments.size, error))
        return NULL;
    const int32_t n = self->elements->mesh->n_triangles;
    self->locator = hs_locator_new(self->elements->mesh);
    self->rough = g_new(bool, n);
#pragma omp parallel for schedule(dynamic, 16)
    for (int32_t i = 0; i < n; i++)
        self->rough[i] = excess(self, &self->elements->items[i], DEGREE) > 1;
    return g_steal_pointer(&self);
}

void hs_surface_data_free(HsSurfaceData *self)
{
    if (!self)
        return;
    hs_flux_free(self->flux);
    hs_layer_potential_free(self->layer);
    hs_locator_free(self->locator);
    hs_elements_free(self->elements);
    hs_mesh_unref(self->start);
    g_free(self->rough);
    g_free(self);
}

HsMoments hs_surface_data_moments(const HsSurfaceData *self)
{
    return self->moments;
}

bool hs_surface_data_is_rough(const HsSurfaceData *self)
{
    return memchr(self->rough, true, self->elements->mesh->n_triangles) != NULL;
}

bool hs_surface_data_needs_split(const HsSurfaceData *self, HsVec3 centre, double radius, int depth)
{
    const int32_t i = hs_locator_find(self->locator, centre, NULL);
    if (self->rough[i] && depth < (self->sampled ? 1 : ROUGH_DEPTH))
        return true;
    /* The slack leaves the elements of a model's own faces whole. */
    return radius > 1.4 * angular_radius(&self->elements->items[i]);
}

bool hs_surface_data_make_layer(HsSurfaceData *self, double shift, const HsProgress *progress,
                                GError **error)
{
    const int32_t n = self->elements->mesh->n_triangles;
    const size_t count = hs_bernstein_count(DEGREE);
    double *coefficients = g_new0(double, n *count);
#pragma omp parallel for schedule(dynamic, 16)
    for (int32_t i = 0; i < n; i++) {
        double *own = coefficients + i * count;
        hs_element_interpolate(&self->elements->items[i], self->function, self->data, DEGREE, own);
        own[count - 1] -= shift;
    }
    const bool cheap = n > MANY_ELEMENTS || hs_surface_data_is_rough(self);
    self->layer = hs_layer_potential_new(
        self->elements, (HsElementDensity){HS_SAMPLE_CHARGES, DEGREE, coefficients},
        cheap ? 3e-5 : 1e-6, progress, error);
    self->flux = self->layer
                     ? hs_flux_new(self->elements, self->layer, cheap ? 4 : 6, progress, error)
                     : NULL;
    return self->flux;
}

void hs_surface_data_flux(const void *self, size_t n, const HsVec3 *directions, double *values)
{
    hs_flux_values(((const HsSurfaceData *)self)->flux, -1, n, directions, values);
}

double hs_surface_data_single_layer(const HsSurfaceData *self, HsVec3 point)
{
    return hs_layer_potential_value(self->layer, point);
}
