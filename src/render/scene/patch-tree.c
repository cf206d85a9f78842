#include "render/scene/patch-tree.h"

#include <hypersphere/error.h>

#include "base/memory.h"
#include "mesh/triangle.h"

#define TOLERANCE 1e-3
#define MAX_DEPTH 24
#define MAX_EXTRA_PATCHES 32000

/* The triangles of a mesh with more are mostly a few pixels wide: only large ones are checked. */
#define FINE_MESH 40000
#define LARGE_PATCH 0.02

#define N_CHECKS 4
#define MAX_SAMPLES (HS_BERNSTEIN_MAX + N_CHECKS)

/* Points between the nodes, where the polynomial is compared with the field. */
static const double checks[N_CHECKS][3] = {
    {0.31, 0.33, 0.36}, {0.79, 0.12, 0.09}, {0.09, 0.79, 0.12}, {0.12, 0.09, 0.79}};

/* A patch that may yet be cut. */
typedef struct {
    int32_t patch;
    HsTriangleId triangle;
    int depth;
    double corners[3][3]; /* barycentric, in the triangle */
    double area, deviation, magnitude;
    bool unresolved; /* the problem has detail here that the samples may have missed */
} Piece;

typedef struct {
    HsPatchTree *patches;
    const HsStep *step;
    const HsField *field;
    HsFieldKind kind;
    const HsProgress *progress;
    HsVec3 *fault; /* a point where the field is not finite */
} Sampler;

static double interpolate(int degree, const double *values, const double b[3])
{
    double factors[3][HS_MAX_DEGREE + 1];
    for (int c = 0; c < 3; c++) {
        factors[c][0] = 1;
        for (int i = 0; i < degree; i++)
            factors[c][i + 1] = factors[c][i] * (degree * b[c] - i) * (1.0 / (i + 1));
    }
    double sum = 0;
    for (int row = 0; row <= degree; row++) {
        for (int k = 0; k <= row; k++)
            sum += *values++ * factors[0][degree - row] * factors[1][row - k] * factors[2][k];
    }
    return sum;
}

double hs_patch_tree_value(const HsPatchTree *patches, HsTriangleId triangle, const double b[3])
{
    const double scale = 1 / (b[0] + b[1] + b[2]);
    double local[3] = {scale * b[0], scale * b[1], scale * b[2]};
    int32_t patch = triangle;
    while (patches->children[patch]) {
        const int child = local[0] > 0.5 ? 0 : local[1] > 0.5 ? 1 : local[2] > 0.5 ? 2 : 3;
        for (int c = 0; c < 3; c++)
            local[c] = child == 3 ? 1 - 2 * local[c] : 2 * local[c] - (c == child);
        patch = patches->children[patch] + child;
    }
    return interpolate(patches->degree, patches->values + (size_t)patch * patches->n_nodes, local);
}

static Piece child_of(const Piece *parent, int child, int32_t first)
{
    Piece piece = {
        .patch = first + child, .triangle = parent->triangle, .depth = parent->depth + 1};
    for (int c = 0; c < 3; c++) {
        const double *a = parent->corners[child == 3 ? (c + 1) % 3 : c];
        const double *b = parent->corners[child == 3 ? (c + 2) % 3 : child];
        for (int i = 0; i < 3; i++)
            piece.corners[c][i] = (a[i] + b[i]) / 2;
    }
    return piece;
}

/* The point at coordinates b of a piece, kept `margin` away from the edges of its triangle. */
static HsVec3 point_of(const Piece *piece, const HsVec3 triangle[3], const double b[3],
                       double margin)
{
    double weights[3];
    for (int i = 0; i < 3; i++) {
        weights[i] = fmax(margin, b[0] * piece->corners[0][i] + b[1] * piece->corners[1][i] +
                                      b[2] * piece->corners[2][i]);
    }
    return hs_vec3_normalize(hs_vec3_combine(triangle, weights));
}

/* A formula may be singular at just a node, a pole say. A point beside it then stands in. */
static void evaluate(const Sampler *sampler, HsTriangleId triangle, HsVec3 centre, int n,
                     const HsVec3 *points, double *values)
{
    hs_field_values(sampler->field, triangle, n, points, values);
    for (int i = 0; i < n; i++) {
        if (isfinite(values[i]))
            continue;
        const HsVec3 beside = hs_vec3_normalize(hs_vec3_add_scaled(points[i], 0.05, centre));
        hs_field_values(sampler->field, triangle, 1, &beside, &values[i]);
        if (!isfinite(values[i])) {
#pragma omp critical(patch_fault)
            if (hs_vec3_norm(*sampler->fault) == 0 || beside.z < sampler->fault->z)
                *sampler->fault = beside;
        }
    }
}

static void sample(const Sampler *sampler, Piece *piece)
{
    const HsPatchTree *patches = sampler->patches;
    const HsMesh *mesh = hs_step_mesh(sampler->step);
    const int degree = patches->degree;
    HsVec3 triangle[3], corners[3], centre, points[MAX_SAMPLES];
    hs_mesh_corners(mesh, piece->triangle, triangle);
    for (int c = 0; c < 3; c++)
        corners[c] = hs_vec3_normalize(hs_vec3_combine(triangle, piece->corners[c]));
    const double radius = hs_triangle_cap(corners, &centre);
    piece->area = hs_triangle_area(corners);

    /* The residual has a logarithm along the edges, too thin to see and too steep to follow. */
    const bool residual = sampler->kind == HS_FIELD_RESIDUAL;
    const double margin = residual ? fmin(0.02, 0.002 / hs_triangle_size(triangle)) : 0;
    int n = 0;
    for (int row = 0; row <= degree; row++) {
        for (int k = 0; k <= row; k++) {
            const double b[3] = {1 - (double)row / degree, (double)(row - k) / degree,
                                 (double)k / degree};
            points[n++] = point_of(piece, triangle, b, margin);
        }
    }
    const bool checked = mesh->n_triangles <= FINE_MESH || radius > LARGE_PATCH;
    for (int i = 0; checked && i < N_CHECKS; i++)
        points[n++] = point_of(piece, triangle, checks[i], margin);

    double values[MAX_SAMPLES];
    evaluate(sampler, piece->triangle, centre, n, points, values);
    for (int i = 0; i < patches->n_nodes; i++) {
        patches->values[(size_t)piece->patch * patches->n_nodes + i] = values[i];
        piece->magnitude += fabs(values[i]) / patches->n_nodes;
    }
    if (!checked)
        return;

    piece->unresolved =
        sampler->kind != HS_FIELD_POTENTIAL &&
        hs_problem_needs_split(hs_step_problem(sampler->step), centre, radius, piece->depth, 1);
    if (residual && !piece->unresolved && radius < 3 * LARGE_PATCH)
        return;
    for (int i = 0; i < N_CHECKS; i++) {
        const double deviation =
            values[patches->n_nodes + i] - interpolate(degree, values, checks[i]);
        piece->deviation = fmax(piece->deviation, fabs(deviation));
    }
}

static bool sample_all(const Sampler *sampler, GArray *pieces, double from, double to,
                       GError **error)
{
    bool going = true;
#pragma omp parallel for schedule(dynamic, 8) firstprivate(going)
    for (guint i = 0; i < pieces->len; i++) {
        const double fraction = from + (to - from) * i / pieces->len;
        going = going && hs_progress_update(sampler->progress, "Sampling the field", fraction);
        if (going)
            sample(sampler, &g_array_index(pieces, Piece, i));
    }
    if (!hs_progress_check(sampler->progress, error))
        return false;
    if (hs_vec3_norm(*sampler->fault) > 0) {
        g_set_error(error, HS_ERROR, HS_ERROR_NUMERIC,
                    "the field “%s” is not finite at longitude %.0f°, latitude %.0f°",
                    hs_field_info(sampler->kind).name, hs_vec3_lon(*sampler->fault),
                    hs_vec3_lat(*sampler->fault));
        return false;
    }
    return true;
}

static void count_piece(const HsPatchTree *patches, const Piece *piece, HsHistogram *histogram)
{
    hs_histogram_add(histogram, patches->n_nodes,
                     patches->values + (size_t)piece->patch * patches->n_nodes, piece->area);
}

static int worst_first(const void *a, const void *b)
{
    const Piece *first = a, *second = b;
    return (first->deviation < second->deviation) - (first->deviation > second->deviation);
}

/* Cuts the pieces that miss by too much, worst first while half of `room` lasts, and returns their
 * children. The others are final, and go into the histogram. */
static GArray *cut(HsPatchTree *patches, GArray *pieces, double typical, int32_t room,
                   HsHistogram *histogram)
{
    g_autoptr(GArray) wanting = g_array_new(FALSE, FALSE, sizeof(Piece));
    for (guint i = 0; i < pieces->len; i++) {
        Piece piece = g_array_index(pieces, Piece, i);
        piece.deviation /= TOLERANCE * (piece.magnitude + typical) + DBL_MIN;
        if ((piece.deviation > 1 || piece.unresolved) && piece.depth < MAX_DEPTH)
            g_array_append_val(wanting, piece);
        else
            count_piece(patches, &piece, histogram);
    }
    g_array_sort(wanting, worst_first);

    GArray *children = g_array_new(FALSE, FALSE, sizeof(Piece));
    for (guint i = 0; i < wanting->len; i++) {
        const Piece *piece = &g_array_index(wanting, Piece, i);
        if ((int32_t)children->len + 4 > room / 2) {
            count_piece(patches, piece, histogram);
            continue;
        }
        patches->children[piece->patch] = patches->n_patches;
        for (int child = 0; child < 4; child++)
            g_array_append_vals(children, (Piece[]){child_of(piece, child, patches->n_patches)}, 1);
        patches->n_patches += 4;
    }
    return children;
}

static double typical_magnitude(const HsPatchTree *patches, const GArray *pieces)
{
    g_autofree HsHistogram *histogram = hs_histogram_new();
    for (guint i = 0; i < pieces->len; i++)
        count_piece(patches, &g_array_index(pieces, Piece, i), histogram);
    return hs_histogram_spread(histogram).median;
}

static int degree_for(const HsSpace *space, HsFieldKind kind)
{
    const int32_t n = space->mesh->n_triangles;
    const int least = n <= FINE_MESH / 8 ? 4 : n <= FINE_MESH ? 3 : 2;
    const bool smooth =
        kind == HS_FIELD_EXACT || kind == HS_FIELD_RHS || kind == HS_FIELD_POTENTIAL;
    return smooth ? least : CLAMP(space->degree + least - 1, least, HS_MAX_DEGREE);
}

HsPatchTree *hs_patch_tree_new(const HsStep *step, const HsField *field, HsFieldKind kind,
                               HsHistogram *histogram, const HsProgress *progress, GError **error)
{
    const int32_t n = hs_step_mesh(step)->n_triangles, most = n + MAX_EXTRA_PATCHES;
    const int degree = degree_for(hs_step_space(step), kind), n_nodes = hs_bernstein_count(degree);
    if (!hs_memory_check((double)most * (n_nodes * sizeof(double) + sizeof(Piece)), error,
                         "Drawing a field on %d triangles", n))
        return NULL;

    g_autoptr(HsPatchTree) patches = g_new(HsPatchTree, 1);
    *patches = (HsPatchTree){degree, n_nodes, n, g_new0(int32_t, most),
                             g_new0(double, (size_t)most *n_nodes)};
    g_autoptr(GArray) pieces = g_array_sized_new(FALSE, FALSE, sizeof(Piece), n);
    for (HsTriangleId t = 0; t < n; t++) {
        const Piece whole = {
            .patch = t, .triangle = t, .corners = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
        if (hs_mesh_on_surface(hs_step_mesh(step), t))
            g_array_append_val(pieces, whole);
    }

    const Sampler sampler = {patches, step, field, kind, progress, &(HsVec3){0}};
    double typical = NAN;
    while (pieces->len > 0) {
        const double from = (double)(patches->n_patches - pieces->len) / most;
        if (!sample_all(&sampler, pieces, from, (double)patches->n_patches / most, error))
            return NULL;
        if (isnan(typical))
            typical = typical_magnitude(patches, pieces);
        g_autoptr(GArray) sampled = pieces;
        pieces = cut(patches, sampled, typical, most - patches->n_patches, histogram);
    }
    patches->values = g_renew(double, patches->values, (size_t)patches->n_patches *n_nodes);
    return g_steal_pointer(&patches);
}

void hs_patch_tree_free(HsPatchTree *patches)
{
    if (!patches)
        return;
    g_free(patches->children);
    g_free(patches->values);
    g_free(patches);
}

size_t hs_patch_tree_bytes(const HsPatchTree *patches)
{
    return patches->n_patches * (sizeof(int32_t) + patches->n_nodes * sizeof(double));
}
