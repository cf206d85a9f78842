/* The Delaunay triangulation of points on a sphere is their convex hull, which Qhull builds. It is
 * given the points one at a time, in rounds of growing density and along a space-filling curve in
 * each: that is quicker than its own order, and can be cancelled. */
#include <libqhull_r/qhull_ra.h>

#include "base/memory.h"
#include "hypersphere/error.h"
#include "mesh/build.h"
#include "mesh/order.h"

#define BYTES_PER_POINT 800
#define FIRST_BATCH 256

/* The cells of a grid have four corners in one plane, and its polar rows thousands, which Qhull is
 * slow to merge. So each point is lifted by a random amount, at most MAX_LIFT and too little to
 * hide a neighbour. The directions, and with them the validity of the triangles, stay the same. */
#define MAX_LIFT 1e-11
#define LIFT_PER_SQUARED_GAP 0.02

/* The points as Qhull gets them. */
typedef struct {
    int32_t n, n_first;
    HsKeyed *order; /* the index is the caller's number */
    HsVec3 *points;
} Queue;

static void queue_clear(Queue *queue)
{
    g_free(queue->order);
    g_free(queue->points);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Queue, queue_clear)

/* The distance to the nearest of the few points on either side along the curve. */
static double gap_at(const Queue *queue, const HsVec3 *points, int32_t place)
{
    double gap = 1;
    for (int32_t other = MAX(place - 3, 0); other < MIN(place + 4, queue->n); other++)
        if (other != place)
            gap = fmin(gap, hs_vec3_distance(points[queue->order[place].index],
                                             points[queue->order[other].index]));
    return gap;
}

/* Four points that span a solid if any do: each is the farthest from those before. */
static void find_simplex(int32_t n, const HsVec3 *points, HsVertexId simplex[4])
{
    HsVec3 axes[3] = {{0}};
    simplex[0] = 0;
    for (int k = 0; k < 3; k++) {
        double farthest = -1;
        HsVec3 axis = {0};
        for (HsVertexId v = 0; v < n; v++) {
            HsVec3 rest = hs_vec3_sub(points[v], points[0]);
            for (int j = 0; j < k; j++)
                rest = hs_vec3_add_scaled(rest, -hs_vec3_dot(rest, axes[j]), axes[j]);
            if (hs_vec3_dot(rest, rest) > farthest) {
                farthest = hs_vec3_dot(rest, rest);
                simplex[k + 1] = v;
                axis = rest;
            }
        }
        axes[k] = farthest > 0 ? hs_vec3_normalize(axis) : axis;
    }
}

static void queue_init(Queue *queue, int32_t n, const HsVec3 *points, double max_lift)
{
    queue->n = n;
    queue->n_first = MIN(n, FIRST_BATCH);
    queue->order = g_new(HsKeyed, n);
    for (HsVertexId v = 0; v < n; v++)
        queue->order[v] = (HsKeyed){hs_order_key(points[v]), v};
    hs_order_sort(n, queue->order);

    HsVertexId simplex[4] = {0};
    find_simplex(n, points, simplex);
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    g_autofree double *lifts = g_new(double, n);
    for (int32_t i = 0; i < n; i++) {
        const HsVertexId v = queue->order[i].index;
        const double gap = gap_at(queue, points, i);
        lifts[v] = g_rand_double(rand) * fmin(max_lift, LIFT_PER_SQUARED_GAP * gap * gap);
        /* Each round has four times the points of the one before. */
        const int round = 15 - g_bit_nth_lsf(g_rand_int(rand) | 1 << 28, -1) / 2;
        const bool leads = v == simplex[0] || v == simplex[1] || v == simplex[2] || v == simplex[3];
        queue->order[i].key = leads ? 0 : round;
    }
    hs_order_sort(n, queue->order);

    queue->points = g_new(HsVec3, n);
    for (int32_t i = 0; i < n; i++) {
        const HsVertexId v = queue->order[i].index;
        queue->points[i] = hs_vec3_scale(points[v], 1 + lifts[v]);
    }
}

static double height_above(const facetT *facet, const double *x)
{
    const double *normal = facet->normal;
    return facet->offset + normal[0] * x[0] + normal[1] * x[1] + normal[2] * x[2];
}

/* Over the facets this is a linear function on the polar polytope, and so has one local maximum. */
static double exposure(const qhT *qh, const facetT *facet, const double *x)
{
    return height_above(facet, x) / -height_above(facet, qh->interior_point);
}

/* A facet that x is clearly above, or NULL. Climbs from the newest facet; only where rounding
 * stalls the climb are all of them searched. */
static facetT *find_facet_below(qhT *qh, double *x)
{
    facetT *facet = qh->facet_tail->previous, *from = NULL;
    while (facet != from && height_above(facet, x) < qh->MINoutside) {
        from = facet;
        double best = exposure(qh, from, x);
        facetT *neighbor, **neighborp;
        FOREACHneighbor_(from)
        {
            const double score = exposure(qh, neighbor, x);
            if (score > best) {
                best = score;
                facet = neighbor;
            }
        }
    }
    if (facet != from)
        return facet;
    FORALLfacets
    {
        if (height_above(facet, x) >= qh->MINoutside)
            return facet;
    }
    return NULL;
}

/* Stops early at a point that is not outside the hull, and when cancelled. */
static void add_points(qhT *qh, const Queue *queue, const HsProgress *progress)
{
    qh->num_points = queue->n;
    for (int32_t i = queue->n_first; i < queue->n; i++) {
        if (i % 1024 == 0)
            hs_progress_update(progress, "Triangulating", (double)i / queue->n);
        if (!hs_progress_check(progress, NULL))
            break;
        double *x = &queue->points[i].x;
        facetT *facet = find_facet_below(qh, x);
        if (!facet)
            break;
        qh_addpoint(qh, x, facet, False);
    }
}

static bool grow_hull(qhT *qh, const Queue *queue, const HsProgress *progress, FILE *log)
{
    char command[] = "qhull Pp Q12";
    if (qh_new_qhull(qh, 3, queue->n_first, &queue->points->x, False, command, NULL, log) != 0)
        return false;
    if (setjmp(qh->errexit) != 0)
        return false;
    qh->NOerrexit = False;
    add_points(qh, queue, progress);
    return true;
}

/* Appends a fan over the corners of a facet, counter-clockwise about its normal. */
static void add_fan(qhT *qh, facetT *facet, const Queue *queue, GArray *triangles)
{
    setT *ring = qh_facet3vertex(qh, facet);
    const int n = qh_setsize(qh, ring);
    for (int i = 2; i < n; i++) {
        const int places[3] = {0, i, i - 1};
        HsVertexId corners[3];
        for (int k = 0; k < 3; k++)
            corners[k] =
                queue->order[qh_pointid(qh, SETelemt_(ring, places[k], vertexT)->point)].index;
        g_array_append_vals(triangles, corners, 1);
    }
    qh_settempfree(qh, &ring);
}

/* Returns how far the centre of the sphere is inside the hull; NaN on failure. */
static double read_hull(qhT *qh, const Queue *queue, const HsProgress *progress, GArray *triangles)
{
    if (setjmp(qh->errexit) != 0)
        return NAN;
    double depth = 1;
    facetT *facet;
    FORALLfacets
    {
        if (!hs_mesh_go_on(progress, (int32_t)triangles->len, 2 * queue->n, NULL))
            return NAN;
        depth = fmin(depth, -facet->offset);
        add_fan(qh, facet, queue, triangles);
    }
    return depth;
}

static double build_hull(const Queue *queue, const HsProgress *progress, GArray *triangles)
{
    /* Qhull explains its failures at length; the explanation is not for our users. */
    char ignored[64];
    FILE *log = fmemopen(ignored, sizeof ignored, "w");
    g_autofree qhT *qh = g_new(qhT, 1);
    qh_zero(qh, log);
    const double depth =
        grow_hull(qh, queue, progress, log) ? read_hull(qh, queue, progress, triangles) : NAN;
    qh->NOerrexit = True;
    int n_left, bytes_left;
    qh_freeqhull(qh, !qh_ALL);
    qh_memfreeshort(qh, &n_left, &bytes_left);
    if (log)
        fclose(log);
    return depth;
}

static HsMesh *refuse_hemisphere(GError **error)
{
    g_set_error(error, HS_ERROR, HS_ERROR_INPUT,
                "The points lie in one hemisphere, so no triangles between them cover the sphere");
    return NULL;
}

/* The first point in the queue that no triangle uses, or −1. */
static HsVertexId find_left_out(const Queue *queue, const GArray *triangles)
{
    g_autofree bool *used = g_new0(bool, queue->n);
    for (guint i = 0; i < 3 * triangles->len; i++)
        used[g_array_index(triangles, HsVertexId, i)] = true;
    for (int32_t i = 0; i < queue->n; i++)
        if (!used[queue->order[i].index])
            return queue->order[i].index;
    return -1;
}

/* Fills in the triangles and returns the depth of the centre in their hull, or fails with NaN. */
static double triangulate(int32_t n, const HsVec3 *points, double max_lift, GArray *triangles,
                          const HsProgress *progress, GError **error)
{
    if (!hs_progress_check(progress, error))
        return NAN;
    g_auto(Queue) queue = {0};
    queue_init(&queue, n, points, max_lift);
    g_array_set_size(triangles, 0);
    const double depth = build_hull(&queue, progress, triangles);
    hs_progress_update(progress, "Triangulating", 1);
    if (!hs_progress_check(progress, error))
        return NAN;
    if (isnan(depth)) {
        g_set_error(error, HS_ERROR, HS_ERROR_INPUT,
                    "The points cannot be triangulated: too many of them nearly coincide");
        return NAN;
    }
    const HsVertexId left_out = find_left_out(&queue, triangles);
    if (left_out >= 0) {
        g_set_error(error, HS_ERROR, HS_ERROR_INPUT,
                    "Point %d (counting from 0) is too close to another to be triangulated",
                    left_out);
        return NAN;
    }
    return depth;
}

static bool is_flat(int32_t n, const HsVec3 *points)
{
    HsVertexId simplex[4] = {0};
    find_simplex(n, points, simplex);
    HsVec3 spokes[3];
    for (int i = 0; i < 3; i++)
        spokes[i] = hs_vec3_sub(points[simplex[i + 1]], points[simplex[0]]);
    const HsVec3 normal = hs_vec3_cross(spokes[0], spokes[1]);
    return fabs(hs_vec3_dot(normal, spokes[2])) <= MAX_LIFT * hs_vec3_norm(normal);
}

HsMesh *hs_mesh_new_delaunay(int32_t n_points, const HsVec3 *points, const HsProgress *progress,
                             GError **error)
{
    for (HsVertexId v = 0; v < n_points; v++) {
        if (!hs_mesh_is_unit(points[v])) {
            g_set_error(error, HS_ERROR, HS_ERROR_INPUT,
                        "Point %d (counting from 0) is not on the unit sphere", v);
            return NULL;
        }
    }
    if (n_points < 4 || is_flat(n_points, points))
        return refuse_hemisphere(error);
    if (!hs_mesh_check_size(n_points, 2 * (int64_t)n_points - 4, error) ||
        !hs_memory_check((double)n_points * BYTES_PER_POINT, error, "Triangulating %d points",
                         n_points))
        return NULL;

    g_autoptr(GArray) triangles =
        g_array_sized_new(FALSE, FALSE, sizeof(HsVertexId[3]), 2 * n_points);
    double depth = triangulate(n_points, points, MAX_LIFT, triangles, progress, NULL);
    /* The gaps are estimates, so in a tight cluster a lift can hide a point after all. */
    if (isnan(depth))
        depth = triangulate(n_points, points, 0, triangles, progress, error);
    if (isnan(depth))
        return NULL;
    if (depth <= 2 * MAX_LIFT)
        return refuse_hemisphere(error);
    g_autoptr(HsMesh) mesh = hs_mesh_alloc(n_points, (int32_t)triangles->len);
    memcpy(mesh->vertices, points, n_points * sizeof *points);
    memcpy(mesh->triangles, triangles->data, triangles->len * sizeof *mesh->triangles);
    return hs_mesh_finish(mesh, NULL, progress, error) ? g_steal_pointer(&mesh) : NULL;
}
