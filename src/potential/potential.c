/* Inside, at radius ρ,  U = (1 − ρ²)/4π ∫ u(y) / |ρx − y|³.  Outside, U(r x) = U(x / r) / r.
 *
 * The triangles form a binary tree of clusters. A cluster that is far enough, or weighs little
 * enough, is replaced by its moments to second order; a near triangle is halved toward the point.
 */
#include "potential/potential.h"

#include "base/memory.h"
#include "mesh/locate.h"
#include "mesh/order.h"
#include "mesh/triangle.h"
#include "quadrature/charges.h"

/* Nearer the sphere than this, rounding shows in the kernel, and U is taken as linear in ρ. */
#define MIN_DEPTH 5e-10

/* What the error bound of one cluster and of one panel may be, in tolerances. The true errors are
 * smaller and partly cancel; test-potential.c checks their sum. */
#define CLUSTER_SHARE 10
#define PANEL_SHARE 0.2

/* Of radius over distance. Beyond it the third order says little about the error. */
#define MAX_OPENING 0.7

/* The children of a cluster of n triangles follow it, with 2n − 2 places between them. */
typedef struct {
    HsVec3 centre;
    double radius;
    /* ∫ u, ∫ u δ and ∫ u δ δᵀ for δ = y − centre; `across` holds yz, zx and xy. */
    double charge;
    HsVec3 dipole, diagonal, across;
    int32_t n_triangles;
    HsTriangleId triangle; /* of a leaf */
} Cluster;

struct HsPotential {
    HsSpace *space;
    const double *spline;
    double offset, tolerance;
    HsLocator *locator;
    Cluster *clusters;
};

static void find_source(const HsPotential *potential, HsTriangleId triangle,
                        HsSimplexDensity *source)
{
    source->dimension = 2;
    hs_mesh_corners(potential->space->mesh, triangle, source->corners);
    double local[HS_BERNSTEIN_MAX];
    hs_space_gather(potential->space, potential->spline, triangle, local);
    hs_density_init(&source->density, potential->space->degree, local);
}

/* ---- The tree ---- */

/* Symmetric in a and b: the entries yz, zx and xy of a bᵀ + b aᵀ. */
static HsVec3 across_products(HsVec3 a, HsVec3 b)
{
    return (HsVec3){a.y * b.z + a.z * b.y, a.z * b.x + a.x * b.z, a.x * b.y + a.y * b.x};
}

static HsVec3 diagonal_products(HsVec3 a, HsVec3 b)
{
    return (HsVec3){a.x * b.x, a.y * b.y, a.z * b.z};
}

/* Adds a charge and a dipole at `shift` from the centre. */
static void add_moments(Cluster *cluster, HsVec3 shift, double charge, HsVec3 dipole)
{
    const HsVec3 lever = hs_vec3_add_scaled(dipole, charge / 2, shift);
    cluster->charge += charge;
    cluster->dipole = hs_vec3_add(cluster->dipole, hs_vec3_add_scaled(dipole, charge, shift));
    cluster->diagonal = hs_vec3_add_scaled(cluster->diagonal, 2, diagonal_products(lever, shift));
    cluster->across = hs_vec3_add(cluster->across, across_products(lever, shift));
}

/* Not inlined, or every level of the recursion would hold room for the charges. */
G_GNUC_NO_INLINE static void build_leaf(const HsPotential *potential, HsTriangleId triangle,
                                        Cluster *leaf)
{
    HsSimplexDensity source;
    find_source(potential, triangle, &source);
    const HsVec3 *corners = source.corners;
    const HsVec3 centre = hs_triangle_centre(corners);
    *leaf = (Cluster){.centre = centre, .n_triangles = 1, .triangle = triangle};
    const HsPanel panel = hs_simplex_density_panel(&source, centre);
    HsPolygon polygon;
    hs_panel_polygon(&panel, centre, &polygon);
    if (hs_polygon_length(&polygon) > HS_PANEL_MAX_LENGTH) {
        leaf->radius = 2; /* never far enough for its moments */
        return;
    }
    for (int i = 0; i < 3; i++)
        leaf->radius = fmax(leaf->radius, hs_vec3_distance(centre, corners[i]));

    const HsPanelRule rule = hs_panel_rule(&panel, &polygon, source.density.degree + 1, INFINITY,
                                           hs_panel_decay(potential->tolerance / 100));
    HsCharges charges;
    HS_SIMD(hs_charges_find)(&charges, &source.density, &rule, centre);
    for (int i = 0; i < charges.n; i++)
        add_moments(leaf, (HsVec3){charges.x[i], charges.y[i], charges.z[i]}, charges.q[i],
                    (HsVec3){0, 0, 0});
}

static void join(Cluster *parent, const Cluster *first, const Cluster *second)
{
    /* The smallest ball about both. */
    const HsVec3 step = hs_vec3_sub(second->centre, first->centre);
    const double apart = hs_vec3_norm(step);
    const double t =
        apart > 0 ? CLAMP(0.5 + (second->radius - first->radius) / (2 * apart), 0, 1) : 0;
    *parent = (Cluster){.centre = hs_vec3_add_scaled(first->centre, t, step),
                        .radius = MAX(first->radius + t * apart, second->radius + (1 - t) * apart),
                        .n_triangles = first->n_triangles + second->n_triangles};
    for (int i = 0; i < 2; i++) {
        const Cluster *child = i ? second : first;
        add_moments(parent, hs_vec3_sub(child->centre, parent->centre), child->charge,
                    child->dipole);
        parent->diagonal = hs_vec3_add(parent->diagonal, child->diagonal);
        parent->across = hs_vec3_add(parent->across, child->across);
    }
}

/* How many of n ≥ 2 sorted keys lie in the first half of the smallest cell that holds them. */
static int32_t first_half(const HsKeyed *items, int32_t n)
{
    const uint64_t differing = items[0].key ^ items[n - 1].key;
    if (!differing)
        return n / 2;
    const uint64_t bit = UINT64_C(1) << (63 - __builtin_clzll(differing));
    int32_t count = 1;
    while (!(items[count].key & bit))
        count++;
    return count;
}

typedef struct {
    const HsPotential *potential;
    const HsProgress *progress;
    const HsKeyed *items;
} Builder;

/* False if cancelled. */
static bool build_cluster(const Builder *builder, int32_t first, int32_t n, Cluster *cluster)
{
    if (n == 1) {
        build_leaf(builder->potential, builder->items[first].index, cluster);
        return hs_progress_tick(builder->progress, "Preparing the potential", first,
                                builder->potential->space->mesh->n_triangles);
    }
    const int32_t half = first_half(&builder->items[first], n);
    Cluster *second = cluster + 2 * half;
    if (!build_cluster(builder, first, half, cluster + 1) ||
        !build_cluster(builder, first + half, n - half, second))
        return false;
    join(cluster, cluster + 1, second);
    return true;
}

static bool build_tree(HsPotential *potential, const HsProgress *progress)
{
    const HsMesh *mesh = potential->space->mesh;
    g_autofree HsKeyed *items = g_new(HsKeyed, mesh->n_triangles);
    for (HsTriangleId triangle = 0; triangle < mesh->n_triangles; triangle++) {
        HsVec3 corners[3];
        hs_mesh_corners(mesh, triangle, corners);
        items[triangle] = (HsKeyed){hs_order_key(hs_triangle_centre(corners)), triangle};
    }
    hs_order_sort(mesh->n_triangles, items);
    potential->clusters = g_new(Cluster, 2 * (size_t)mesh->n_triangles - 1);
    const Builder builder = {potential, progress, items};
    return build_cluster(&builder, 0, mesh->n_triangles, potential->clusters);
}

HsPotential *hs_potential_new(const HsSpace *space, const double *spline, double offset,
                              double tolerance, const HsProgress *progress, GError **error)
{
    const int32_t n = space->mesh->n_triangles;
    if (!hs_memory_check(2.0 * n * (sizeof(Cluster) + sizeof(HsKeyed)), error,
                         "The potential off a mesh of %d triangles", n))
        return NULL;
    g_autoptr(HsPotential) potential = g_new(HsPotential, 1);
    *potential = (HsPotential){hs_space_ref(space), spline, offset, tolerance, NULL, NULL};
    if (build_tree(potential, progress))
        potential->locator = hs_locator_new(space->mesh);
    return hs_progress_check(progress, error) ? g_steal_pointer(&potential) : NULL;
}

void hs_potential_free(HsPotential *potential)
{
    if (!potential)
        return;
    g_clear_pointer(&potential->locator, hs_locator_free);
    hs_space_unref(potential->space);
    g_free(potential->clusters);
    g_free(potential);
}

/* ---- Values ---- */

typedef struct {
    HsCharges *charges; /* scratch */
    HsVec3 x;
    double depth;  /* 1 − ρ */
    double factor; /* (1 − ρ²)/4π */
    double share;  /* of the tolerance, for one panel */
} Probe;

static double integrate_panel(const Probe *probe, const HsDensity *density, const HsPanel *panel)
{
    HsPolygon polygon;
    hs_panel_polygon(panel, probe->x, &polygon);
    const double aside =
        hs_polygon_contains(&polygon, probe->x) ? 0 : hs_polygon_distance(&polygon, probe->x);
    const double gap = sqrt(probe->depth * probe->depth + (1 - probe->depth) * aside * aside);
    if (hs_polygon_is_short(&polygon, gap)) {
        const double weight = probe->factor * polygon.along * polygon.across / (gap * gap * gap);
        const HsPanelRule rule = hs_panel_rule(panel, &polygon, density->degree, gap,
                                               hs_panel_decay(probe->share / weight));
        HS_SIMD(hs_charges_find)(probe->charges, density, &rule, probe->x);
        return HS_SIMD(hs_charges_cubic_potential)(probe->charges,
                                                   hs_vec3_scale(probe->x, -probe->depth));
    }
    HsPanel halves[2];
    hs_panel_halve(panel, halves);
    return integrate_panel(probe, density, &halves[0]) +
           integrate_panel(probe, density, &halves[1]);
}

/* Taylor's series of ∫ u / |z − δ|³, given 1/|z|. */
static double expand(const Cluster *cluster, HsVec3 z, double inverse)
{
    const HsVec3 diagonal = cluster->diagonal;
    const double square = inverse * inverse;
    const double form = hs_vec3_dot(diagonal, diagonal_products(z, z)) +
                        hs_vec3_dot(cluster->across, across_products(z, z));
    const double trace = diagonal.x + diagonal.y + diagonal.z;
    const double correction =
        3 * hs_vec3_dot(z, cluster->dipole) + 7.5 * square * form - 1.5 * trace;
    return inverse * square * (cluster->charge + square * correction);
}

static double integrate(const HsPotential *potential, HsVec3 x, double depth)
{
    HsCharges charges;
    const Probe probe = {&charges, x, depth, depth * (2 - depth) / (4 * G_PI),
                         PANEL_SHARE * potential->tolerance};
    const HsVec3 point = hs_vec3_scale(x, 1 - depth);
    const double allowed = CLUSTER_SHARE * potential->tolerance / depth;
    const Cluster *cluster = potential->clusters, *end = cluster + 2 * cluster->n_triangles - 1;
    double sum = 0;
    while (cluster < end) {
        /* All that lies about |z| away weighs depth/|z|, and errs by (radius/gap)³. */
        const HsVec3 z = hs_vec3_sub(point, cluster->centre);
        const double distance = hs_vec3_norm(z), radius = cluster->radius, gap = distance - radius;
        if (radius < MAX_OPENING * distance &&
            radius * radius * radius < allowed * distance * gap * gap * gap) {
            sum += expand(cluster, z, 1 / distance);
            cluster += 2 * cluster->n_triangles - 1;
            continue;
        }
        if (cluster->n_triangles == 1) {
            HsSimplexDensity source;
            find_source(potential, cluster->triangle, &source);
            const HsPanel panel = hs_simplex_density_panel(&source, x);
            sum += integrate_panel(&probe, &source.density, &panel);
        }
        cluster++;
    }
    return probe.factor * sum;
}

static double inner_value(const HsPotential *potential, HsVec3 x, double depth)
{
    if (depth >= MIN_DEPTH)
        return integrate(potential, x, depth);
    const HsTriangleId triangle = hs_locator_find(potential->locator, x, NULL);
    const double surface = hs_space_value(potential->space, potential->spline, triangle, x);
    if (depth == 0)
        return surface;
    return surface + depth / MIN_DEPTH * (integrate(potential, x, MIN_DEPTH) - surface);
}

double hs_potential_value(const HsPotential *potential, HsVec3 direction, double radius)
{
    if (!(radius >= 0) || !isfinite(hs_vec3_dot(direction, direction)))
        return NAN;
    if (radius <= 1)
        return inner_value(potential, direction, 1 - radius) + potential->offset;
    return (inner_value(potential, direction, 1 - 1 / radius) + potential->offset) / radius;
}
