#include "samples/interpolant.h"

#include "base/memory.h"
#include "mesh/locate.h"
#include "mesh/order.h"
#include "mesh/triangle.h"
#include "mesh/twins.h"
#include "quadrature/rule.h"
#include "samples/coverage.h"
#include "spline/space.h"

#define SAME_POINT 3e-6 /* radians: what single precision leaves between the copies of a seam */
#define SLOPE_ROUNDS 3
#define BYTES_PER_SAMPLE 400
#define PHASE "Interpolating the samples"

struct HsInterpolant {
    HsSpace *space;
    HsLocator *locator;
    double *spline;
};

/* The least-squares fit of a gradient at a vertex, in the plane that touches the sphere there. */
typedef struct {
    HsVec3 rows[3], right; /* the normal equations */
    HsVec3 gradient;
    double least, most; /* the rise to a neighbour */
} Slope;

static bool go_on(const HsProgress *progress, double fraction, GError **error)
{
    hs_progress_update(progress, PHASE, fraction);
    return hs_progress_check(progress, error);
}

/* The distinct points, each with the mean of its values. They are put in an order along the sphere,
 * which keeps the work that follows within the caches. */
static HsSamples *merge_samples(const HsSamples *samples, const HsProgress *progress,
                                GError **error)
{
    const int32_t n = (int32_t)samples->n;
    g_autofree HsVertexId *twins = hs_find_twins(n, samples->points, SAME_POINT);
    if (!go_on(progress, 0.1, error))
        return NULL;
    g_autofree HsKeyed *order = g_new(HsKeyed, n);
    g_autofree double *means = g_new0(double, n);
    g_autofree int32_t *counts = g_new0(int32_t, n);
    size_t n_distinct = 0;
    for (int32_t i = 0; i < n; i++) {
        const HsVertexId twin = twins[i];
        if (counts[twin]++ == 0)
            order[n_distinct++] = (HsKeyed){hs_order_key(samples->points[twin]), twin};
        means[twin] += (samples->values[i] - means[twin]) / counts[twin];
    }
    hs_order_sort(n_distinct, order);
    if (!go_on(progress, 0.2, error))
        return NULL;
    HsSamples *merged = hs_samples_new(n_distinct);
    for (size_t k = 0; k < n_distinct; k++) {
        merged->points[k] = samples->points[order[k].index];
        merged->values[k] = means[order[k].index];
    }
    return merged;
}

/* By the trapezoid rule, exact for quadratics, the rise along an edge is the mean of the gradients
 * at its ends times the chord. The gradients of the round before supply their difference. */
static void add_neighbour(Slope *slope, const Slope *other, HsVec3 vertex, HsVec3 neighbour,
                          double rise, bool first_round)
{
    const HsVec3 chord = hs_vec3_sub(neighbour, vertex);
    const HsVec3 way = hs_vec3_add_scaled(chord, -hs_vec3_dot(chord, vertex), vertex);
    const HsVec3 weighted = hs_vec3_scale(way, 1 / hs_vec3_norm(chord));
    const double bend = hs_vec3_dot(hs_vec3_sub(other->gradient, slope->gradient), chord) / 2;
    slope->right = hs_vec3_add_scaled(slope->right, rise - bend, weighted);
    if (!first_round)
        return;
    slope->rows[0] = hs_vec3_add_scaled(slope->rows[0], way.x, weighted);
    slope->rows[1] = hs_vec3_add_scaled(slope->rows[1], way.y, weighted);
    slope->rows[2] = hs_vec3_add_scaled(slope->rows[2], way.z, weighted);
    slope->least = MIN(slope->least, rise);
    slope->most = MAX(slope->most, rise);
}

/* For the symmetric matrix M of a plane, M⁻¹ = (tr M − M) / det M. */
static HsVec3 solve_slope(const Slope *slope)
{
    const HsVec3 *rows = slope->rows;
    const double trace = rows[0].x + rows[1].y + rows[2].z;
    double det = trace * trace / 2;
    for (int i = 0; i < 3; i++)
        det -= hs_vec3_dot(rows[i], rows[i]) / 2;
    const double right[3] = {slope->right.x, slope->right.y, slope->right.z};
    const HsVec3 adjugate =
        hs_vec3_sub(hs_vec3_scale(slope->right, trace), hs_vec3_combine(rows, right));
    return hs_vec3_scale(adjugate, 1 / fmax(det, 1e-12 * trace * trace));
}

/* The coefficient that gives an edge's middle the value of the cubic with the slopes of its ends.
 * Noise between close samples makes steep slopes, so the bulge is kept to a part of the range. */
static double edge_coefficient(const HsVec3 ends[2], const double values[2], const Slope *first,
                               const Slope *second)
{
    const HsVec3 chord = hs_vec3_sub(ends[1], ends[0]), sum = hs_vec3_add(ends[0], ends[1]);
    const double bulge = hs_vec3_dot(hs_vec3_sub(first->gradient, second->gradient), chord) / 8;
    const double limit = fmin(first->most - first->least, second->most - second->least) / 4;
    const double mean = (values[0] + values[1]) / 2;
    return (mean + CLAMP(bulge, -limit, limit)) * hs_vec3_dot(sum, sum) / 2 - mean;
}

static bool fit_slopes(const HsMesh *mesh, const double *values, int round, Slope *slopes,
                       const HsProgress *progress)
{
    for (HsEdgeId e = 0; e < mesh->n_edges; e++) {
        if (!hs_progress_tick(progress, PHASE, round * (int64_t)mesh->n_edges + e,
                              SLOPE_ROUNDS * (int64_t)mesh->n_edges))
            return false;
        for (int end = 0; end < 2; end++) {
            const HsVertexId a = mesh->edges[e][end], b = mesh->edges[e][1 - end];
            add_neighbour(&slopes[a], &slopes[b], mesh->vertices[a], mesh->vertices[b],
                          values[b] - values[a], round == 0);
        }
    }
    for (HsVertexId v = 0; v < mesh->n_vertices; v++) {
        slopes[v].gradient = solve_slope(&slopes[v]);
        slopes[v].right = (HsVec3){0, 0, 0};
    }
    return true;
}

/* Fills in the edges' coefficients from the vertices'. */
static void fit_edges(const HsMesh *mesh, double *spline, const HsProgress *progress)
{
    g_autofree Slope *slopes = g_new0(Slope, mesh->n_vertices);
    for (int round = 0; round < SLOPE_ROUNDS; round++)
        if (!fit_slopes(mesh, spline, round, slopes, progress))
            return;
#pragma omp parallel for
    for (HsEdgeId e = 0; e < mesh->n_edges; e++) {
        const HsVertexId a = mesh->edges[e][0], b = mesh->edges[e][1];
        const HsVec3 ends[2] = {mesh->vertices[a], mesh->vertices[b]};
        const double values[2] = {spline[a], spline[b]};
        spline[mesh->n_vertices + e] = edge_coefficient(ends, values, &slopes[a], &slopes[b]);
    }
}

HsInterpolant *hs_interpolant_new(const HsSamples *samples, double factor,
                                  const HsProgress *progress, GError **error)
{
    const HsCoverage coverage = hs_coverage_measure(samples);
    if (!hs_coverage_check(&coverage, error) || !go_on(progress, 0, error) ||
        !hs_memory_check((double)samples->n * BYTES_PER_SAMPLE, error, "Interpolating %zu samples",
                         samples->n))
        return NULL;
    g_autoptr(HsSamples) merged = merge_samples(samples, progress, error);
    if (!merged)
        return NULL;
    g_autoptr(HsMesh) mesh =
        hs_mesh_new_delaunay((int32_t)merged->n, merged->points, progress, error);
    HsSpace *space = mesh ? hs_space_new(mesh, 2, 0, progress, error) : NULL;
    if (!space)
        return NULL;

    g_autoptr(HsInterpolant) interpolant = g_new0(HsInterpolant, 1);
    interpolant->space = space;
    interpolant->spline = g_new0(double, space->n_coefficients);
    for (size_t i = 0; i < merged->n; i++)
        interpolant->spline[i] = factor * merged->values[i];
    fit_edges(mesh, interpolant->spline, progress);
    if (!go_on(progress, 1, error))
        return NULL;
    interpolant->locator = hs_locator_new(mesh);
    return g_steal_pointer(&interpolant);
}

void hs_interpolant_free(HsInterpolant *interpolant)
{
    if (!interpolant)
        return;
    g_clear_pointer(&interpolant->locator, hs_locator_free);
    hs_space_unref(interpolant->space);
    g_free(interpolant->spline);
    g_free(interpolant);
}

void hs_interpolant_values(const void *interpolant, size_t n, const HsVec3 *points, double *values)
{
    const HsInterpolant *self = interpolant;
    for (size_t i = 0; i < n; i++) {
        double b[3], local[6];
        const HsTriangleId triangle = hs_locator_find(self->locator, points[i], b);
        hs_space_gather(self->space, self->spline, triangle, local);
        values[i] = hs_bernstein_value(2, local, b);
    }
}

/* Half a square of side s has a cap of radius s/√2, which is the root of its area. */
double hs_interpolant_spacing(const HsInterpolant *interpolant)
{
    return sqrt(4 * G_PI / interpolant->space->mesh->n_triangles);
}

double hs_interpolant_spacing_at(const HsInterpolant *interpolant, HsVec3 x)
{
    HsVec3 corners[3];
    hs_mesh_corners(interpolant->space->mesh, hs_locator_find(interpolant->locator, x, NULL),
                    corners);
    return hs_triangle_cap(corners, NULL);
}

typedef struct {
    int degree;
    HsNodeSink sink;
    void *state;
} Visit;

/* Visits a quadratic on a triangle, cutting it while harmonics make many waves across it. */
static void visit_triangle(const Visit *visit, const HsVec3 corners[3], const double *local,
                           const HsVec3 part[3])
{
    enum {
        MOST_DEGREE = 14,
        MOST_NODES = 64
    };
    double chords[3];
    hs_triangle_chords(part, chords);
    const double longest = fmax(chords[0], fmax(chords[1], chords[2]));
    const int degree = 2 + (int)(0.7 * (visit->degree + 40) * longest);
    if (degree > MOST_DEGREE) {
        const int k = longest == chords[0] ? 0 : longest == chords[1] ? 1 : 2;
        const HsVec3 apex = part[k], left = part[(k + 1) % 3], right = part[(k + 2) % 3];
        const HsVec3 middle = hs_vec3_midpoint(left, right);
        visit_triangle(visit, corners, local, (HsVec3[]){apex, left, middle});
        visit_triangle(visit, corners, local, (HsVec3[]){apex, middle, right});
        return;
    }
    const HsRule *rule = hs_rule(degree);
    g_assert(rule->n <= MOST_NODES);
    HsVec3 points[MOST_NODES];
    double weights[MOST_NODES], values[MOST_NODES], b[MOST_NODES][3];
    hs_rule_map(rule, part, points, weights, b);
    for (int i = 0; i < rule->n; i++) {
        if (part != corners)
            hs_triangle_coordinates(corners, points[i], b[i]);
        values[i] = hs_bernstein_value(2, local, b[i]);
    }
    visit->sink(visit->state, rule->n, points, weights, values);
}

static void sweep_triangles(const void *data, int degree, HsNodeSink sink, void *state,
                            const HsProgress *progress)
{
    const HsInterpolant *self = data;
    const HsMesh *mesh = self->space->mesh;
    const Visit visit = {degree, sink, state};
    for (HsTriangleId t = 0; t < mesh->n_triangles; t++) {
        if (t % 64 == 0 && !hs_progress_update(progress, PHASE, (double)t / mesh->n_triangles))
            return;
        HsVec3 corners[3];
        double local[6];
        hs_mesh_corners(mesh, t, corners);
        hs_space_gather(self->space, self->spline, t, local);
        visit_triangle(&visit, corners, local, corners);
    }
}

HsSweep hs_interpolant_sweep(const HsInterpolant *interpolant)
{
    return (HsSweep){sweep_triangles, interpolant};
}
