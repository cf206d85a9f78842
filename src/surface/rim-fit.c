/* Delaunay refinement restricted to the rim, after Boissonnat and Oudot. A triangle is on the
 * screen if its circumcentre is. An edge between the two kinds stands for the rim, and has an empty
 * ball about the point where its Voronoi edge crosses the true rim. That point is inserted while
 * the edge is a poor likeness, and the circumcentre of a triangle while it has a poor shape. */
#include "base/error.h"
#include "mesh/locate.h"
#include "mesh/triangle.h"
#include "surface/rim.h"

/* The distance of an edge from the rim: under a pixel, and small beside the edge's length. A chord
 * cuts off 2/3 of that times its length, so the share of area over length keeps the area to 0.1%.
 */
#define MOST_GAP 8e-4
#define GAP_PER_LENGTH 0.025
#define GAP_PER_WIDTH 1.2e-3

/* Circumradius over shortest edge, for angles of 24° and more; and the circumradius itself. */
#define WORST_RATIO 1.23
#define LARGEST_RADIUS 0.97

#define SEED_SPACING 0.3
#define MOST_ADDED 40000

/* Holds no vertex. Its radius is a chord. */
typedef struct {
    HsVec3 centre;
    double radius;
    bool on_rim;
} Ball;

typedef struct {
    const HsRim *rim;
    double gap, least_radius;
    GArray *points, *on_rim; /* of HsVec3 and of bool */

    /* Of one round. */
    HsMesh *mesh;
    GArray *rim_balls, *wanted; /* of Ball */
} Fit;

static void fit_clear(Fit *fit)
{
    g_array_unref(fit->points);
    g_array_unref(fit->on_rim);
    hs_mesh_unref(fit->mesh);
    g_array_unref(fit->rim_balls);
    g_array_unref(fit->wanted);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Fit, fit_clear)

static void add_point(Fit *fit, HsVec3 point, bool on_rim)
{
    g_array_append_val(fit->points, point);
    g_array_append_val(fit->on_rim, on_rim);
}

/* Whether no point, from the one numbered `first` on, is within a radius. */
static bool is_clear(const GArray *points, guint first, HsVec3 centre, double radius)
{
    for (guint i = points->len; i-- > first;) {
        const HsVec3 offset = hs_vec3_sub(centre, g_array_index(points, HsVec3, i));
        if (hs_vec3_dot(offset, offset) < radius * radius)
            return false;
    }
    return true;
}

static void seed(Fit *fit, const HsMesh *start)
{
    const GArray *rim = fit->rim->points;
    for (guint i = 0; i < rim->len; i++)
        if (is_clear(fit->points, 0, g_array_index(rim, HsVec3, i), SEED_SPACING))
            add_point(fit, g_array_index(rim, HsVec3, i), true);

    g_autofree double *room = g_new0(double, start->n_vertices);
    for (HsEdgeId e = 0; e < start->n_edges; e++) {
        const HsVertexId *ends = start->edges[e];
        const double length = hs_vec3_distance(start->vertices[ends[0]], start->vertices[ends[1]]);
        for (int i = 0; i < 2; i++)
            room[ends[i]] = fmin(fmax(room[ends[i]], length / 2), SEED_SPACING / 2);
    }
    for (HsVertexId v = 0; v < start->n_vertices; v++)
        if (is_clear(rim, 0, start->vertices[v], room[v]))
            add_point(fit, start->vertices[v], false);

    /* So that no hemisphere is empty. */
    g_autoptr(HsMesh) spread = hs_mesh_new_icosahedron();
    for (HsVertexId v = 0; v < spread->n_vertices; v++)
        if (is_clear(fit->points, 0, spread->vertices[v], 0.8))
            add_point(fit, spread->vertices[v], false);
}

static Ball circumball(const HsMesh *mesh, HsTriangleId t)
{
    HsVec3 c[3];
    hs_mesh_corners(mesh, t, c);
    const HsVec3 centre = hs_triangle_circumcentre(c);
    return (Ball){centre, hs_vec3_distance(centre, c[0]), false};
}

static bool triangulate(Fit *fit, const HsProgress *progress, GError **error)
{
    const HsProgress silent = {.cancellable = progress ? progress->cancellable : NULL};
    g_autoptr(HsMesh) mesh = hs_mesh_new_delaunay(
        (int32_t)fit->points->len, (const HsVec3 *)fit->points->data, &silent, error);
    if (!mesh)
        return false;
    g_autofree uint8_t *on = g_new(uint8_t, mesh->n_triangles);
    for (HsTriangleId t = 0; t < mesh->n_triangles; t++)
        on[t] = hs_screen_holds(fit->rim->screen, circumball(mesh, t).centre);
    hs_mesh_unref(fit->mesh);
    fit->mesh = hs_mesh_with_screen(mesh, on);
    return true;
}

static void want(Fit *fit, Ball ball)
{
    if (ball.radius > fit->least_radius)
        g_array_append_val(fit->wanted, ball);
}

static void check_rim_edge(Fit *fit, HsEdgeId e)
{
    const HsMesh *mesh = fit->mesh;
    const HsTriangleId *sides = mesh->edge_triangles[e];
    const HsVertexId *ends = mesh->edges[e];
    const HsVec3 a = mesh->vertices[ends[0]], b = mesh->vertices[ends[1]];
    const int off = hs_mesh_on_surface(mesh, sides[0]);
    const HsVec3 centre = hs_rim_crossing(fit->rim->screen, circumball(mesh, sides[!off]).centre,
                                          circumball(mesh, sides[off]).centre);
    const Ball ball = {centre, hs_vec3_distance(centre, a), true};
    g_array_append_val(fit->rim_balls, ball);
    if (!g_array_index(fit->on_rim, bool, ends[0]) || !g_array_index(fit->on_rim, bool, ends[1]) ||
        hs_arc_distance(a, b, centre) > fmin(fit->gap, GAP_PER_LENGTH * hs_vec3_distance(a, b)))
        want(fit, ball);
}

/* A circumcentre in the ball of a rim edge would break that edge, which is split instead. */
static void check_shape(Fit *fit, HsTriangleId t)
{
    HsVec3 corners[3];
    double chords[3];
    hs_mesh_corners(fit->mesh, t, corners);
    hs_triangle_chords(corners, chords);
    const double shortest = fmin(chords[0], fmin(chords[1], chords[2]));
    const Ball ball = circumball(fit->mesh, t);
    if (ball.radius <= fmin(WORST_RATIO * shortest, LARGEST_RADIUS) ||
        ball.radius <= 2 * fit->least_radius)
        return;
    for (guint i = 0; i < fit->rim_balls->len; i++) {
        const Ball other = g_array_index(fit->rim_balls, Ball, i);
        if (other.radius > fit->least_radius &&
            hs_vec3_distance(other.centre, ball.centre) < other.radius) {
            want(fit, other);
            return;
        }
    }
    want(fit, ball);
}

/* Finds the pieces, holes and corners that no edge stands for yet. */
static void check_rim_point(Fit *fit, HsTriangleId t, HsVec3 point)
{
    const HsMesh *mesh = fit->mesh;
    Ball ball = {point, INFINITY, true};
    for (int k = 0; k < 4; k++) {
        const HsTriangleId near = k < 3 ? hs_mesh_neighbour(mesh, t, k) : t;
        HsVec3 c[3];
        hs_mesh_corners(mesh, near, c);
        for (int i = 0; i < 3; i++) {
            if (hs_mesh_is_rim(mesh, mesh->triangle_edges[near][i]) &&
                hs_arc_distance(c[(i + 1) % 3], c[(i + 2) % 3], point) < 2 * fit->gap)
                return;
            ball.radius = fmin(ball.radius, hs_vec3_distance(c[i], point));
        }
    }
    want(fit, ball);
}

/* The rim comes first, and the shapes once it is right. */
static void find_wanted(Fit *fit)
{
    g_array_set_size(fit->wanted, 0);
    g_array_set_size(fit->rim_balls, 0);
    for (HsEdgeId e = 0; e < fit->mesh->n_edges; e++)
        if (hs_mesh_is_rim(fit->mesh, e))
            check_rim_edge(fit, e);
    if (fit->wanted->len > 0)
        return;
    g_autoptr(HsLocator) locator = hs_locator_new(fit->mesh);
    for (guint i = 0; i < fit->rim->points->len; i++) {
        const HsVec3 point = g_array_index(fit->rim->points, HsVec3, i);
        check_rim_point(fit, hs_locator_find(locator, point, NULL), point);
    }
    if (fit->wanted->len > 0)
        return;
    for (HsTriangleId t = 0; t < fit->mesh->n_triangles; t++)
        check_shape(fit, t);
}

static int by_falling_radius(const void *a, const void *b)
{
    const double first = ((const Ball *)a)->radius, second = ((const Ball *)b)->radius;
    return (first < second) - (first > second);
}

/* A ball that an earlier one's centre falls in is no longer empty, and waits for the next round. */
static void insert_wanted(Fit *fit)
{
    const guint first = fit->points->len;
    g_array_sort(fit->wanted, by_falling_radius);
    for (guint i = 0; i < fit->wanted->len; i++) {
        const Ball ball = g_array_index(fit->wanted, Ball, i);
        if (is_clear(fit->points, first, ball.centre, ball.radius))
            add_point(fit, ball.centre, ball.on_rim);
    }
}

HsMesh *hs_rim_fit(const HsRim *rim, const HsMesh *start, const HsProgress *progress,
                   GError **error)
{
    const double gap = fmin(MOST_GAP, GAP_PER_WIDTH * rim->area / rim->length);
    g_auto(Fit) fit = {.rim = rim,
                       .gap = gap,
                       .least_radius = 2 * gap,
                       .points = g_array_new(FALSE, FALSE, sizeof(HsVec3)),
                       .on_rim = g_array_new(FALSE, FALSE, sizeof(bool)),
                       .rim_balls = g_array_new(FALSE, FALSE, sizeof(Ball)),
                       .wanted = g_array_new(FALSE, FALSE, sizeof(Ball))};
    seed(&fit, start);
    for (int round = 0; (int)fit.points->len < start->n_vertices + MOST_ADDED; round++) {
        hs_progress_update(progress, "Fitting the mesh to the rim", round / (round + 15.0));
        if (!hs_progress_check(progress, error) || !triangulate(&fit, progress, error))
            return NULL;
        find_wanted(&fit);
        if (fit.wanted->len == 0)
            return g_steal_pointer(&fit.mesh);
        insert_wanted(&fit);
    }
    hs_usage_error(error, "The rim of the screen needs over %d vertices: simplify it", MOST_ADDED);
    return NULL;
}
