/* Inside, at radius ρ,  U = (1 − ρ²)/4π ∫ u(y) / |ρx − y|³.  Outside, U(r x) = U(x / r) / r.
 *
 * A cluster of triangles that is far enough, or weighs little enough, is replaced by its moments to
 * second order; a near triangle is halved toward the point. */
#include "potential/potential.h"

#include "base/memory.h"
#include "hmatrix/cluster-tree.h"
#include "mesh/locate.h"
#include "mesh/triangle.h"
#include "quadrature/density.h"

#define LEAF_SIZE 4

/* Nearer the sphere than this, rounding shows in the kernel, and U is taken as linear in ρ. */
#define MIN_DEPTH 5e-10

/* What the error bound of one cluster and of one panel may be, in tolerances. The true errors are
 * smaller and partly cancel; test-potential.c checks their sum. */
#define CLUSTER_SHARE 10
#define PANEL_SHARE 0.2

/* Of radius over distance. Beyond it the third order says little about the error. */
#define MAX_OPENING 0.7

/* Of the part of u that lies within `radius` of `centre`. */
typedef struct {
    HsVec3 centre;
    double radius;
    /* ∫ u, ∫ u δ and ∫ u δ δᵀ for δ = y − centre; `across` holds yz, zx and xy. */
    double charge;
    HsVec3 dipole, diagonal, across;
} Multipole;

struct HsPotential {
    HsSpace *space;
    const double *spline;
    double offset, tolerance;
    HsLocator *locator;
    HsClusterTree *tree;
    Multipole *triangles; /* by position */
    Multipole *clusters;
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

/* ---- Multipoles ---- */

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
static void add_moments(Multipole *multipole, HsVec3 shift, double charge, HsVec3 dipole)
{
    const HsVec3 lever = hs_vec3_add_scaled(dipole, charge / 2, shift);
    multipole->charge += charge;
    multipole->dipole = hs_vec3_add(multipole->dipole, hs_vec3_add_scaled(dipole, charge, shift));
    multipole->diagonal =
        hs_vec3_add_scaled(multipole->diagonal, 2, diagonal_products(lever, shift));
    multipole->across = hs_vec3_add(multipole->across, across_products(lever, shift));
}

static void expand_triangle(const HsPotential *potential, HsTriangleId triangle,
                            Multipole *multipole)
{
    HsSimplexDensity source;
    find_source(potential, triangle, &source);
    const HsVec3 *corners = source.corners;
    const HsVec3 centre = hs_triangle_centre(corners);
    *multipole = (Multipole){.centre = centre};
    const HsPanel panel = hs_simplex_density_panel(&source, centre);
    HsPolygon polygon;
    hs_panel_polygon(&panel, centre, &polygon);
    if (hs_polygon_length(&polygon) > HS_PANEL_MAX_LENGTH) {
        multipole->radius = 2; /* never far enough for its moments */
        return;
    }
    for (int i = 0; i < 3; i++)
        multipole->radius = fmax(multipole->radius, hs_vec3_distance(centre, corners[i]));

    const HsPanelRule rule = hs_panel_rule(&panel, &polygon, source.density.degree + 1, INFINITY,
                                           hs_panel_decay(potential->tolerance / 100));
    HsCharges charges;
    hs_charges_find[hs_isa](&charges, &source.density, &rule, centre);
    for (int i = 0; i < charges.n; i++)
        add_moments(multipole, (HsVec3){charges.x[i], charges.y[i], charges.z[i]}, charges.q[i],
                    (HsVec3){0, 0, 0});
}

static Multipole join(const Multipole *first, const Multipole *second)
{
    /* The smallest ball about both. */
    const HsVec3 step = hs_vec3_sub(second->centre, first->centre);
    const double apart = hs_vec3_norm(step);
    const double t =
        apart > 0 ? CLAMP(0.5 + (second->radius - first->radius) / (2 * apart), 0, 1) : 0;
    Multipole parent = {.centre = hs_vec3_add_scaled(first->centre, t, step),
                        .radius = MAX(first->radius + t * apart, second->radius + (1 - t) * apart)};
    for (int i = 0; i < 2; i++) {
        const Multipole *child = i ? second : first;
        add_moments(&parent, hs_vec3_sub(child->centre, parent.centre), child->charge,
                    child->dipole);
        parent.diagonal = hs_vec3_add(parent.diagonal, child->diagonal);
        parent.across = hs_vec3_add(parent.across, child->across);
    }
    return parent;
}

static Multipole join_range(const Multipole *parts, int32_t n)
{
    if (n == 1)
        return *parts;
    const Multipole first = join_range(parts, n / 2), second = join_range(parts + n / 2, n - n / 2);
    return join(&first, &second);
}

static bool expand_clusters(HsPotential *potential, const HsProgress *progress, GError **error)
{
    const HsClusterTree *tree = potential->tree;
    potential->triangles = g_new(Multipole, tree->n);
    potential->clusters = g_new(Multipole, tree->n_clusters);
#pragma omp parallel for schedule(dynamic, 64)
    for (int32_t position = 0; position < tree->n; position++)
        if (hs_progress_tick(progress, "Preparing the potential", position, tree->n))
            expand_triangle(potential, tree->indices[position], &potential->triangles[position]);
    for (HsClusterId c = tree->n_clusters - 1; c >= 0 && hs_progress_check(progress, NULL); c--) {
        const HsCluster *cluster = &tree->clusters[c];
        potential->clusters[c] =
            cluster->child ? join_range(potential->clusters + cluster->child, 2)
                           : join_range(potential->triangles + cluster->first, cluster->count);
    }
    return hs_progress_check(progress, error);
}

HsPotential *hs_potential_new(const HsSpace *space, const double *spline, double offset,
                              double tolerance, const HsProgress *progress, GError **error)
{
    const int32_t n = space->mesh->n_triangles;
    const double bytes =
        sizeof(Multipole) + 2.0 * (sizeof(Multipole) + sizeof(HsCluster)) / LEAF_SIZE;
    if (!hs_memory_check(n * bytes, error, "The potential off a mesh of %d triangles", n))
        return NULL;
    g_autoptr(HsPotential) potential = g_new(HsPotential, 1);
    *potential = (HsPotential){hs_space_ref(space), spline, offset, .tolerance = tolerance};
    g_auto(HsSupports) supports = {0};
    hs_supports_init_triangles(&supports, space->mesh);
    potential->tree = hs_cluster_tree_new(&supports, LEAF_SIZE, progress, error);
    if (!potential->tree || !expand_clusters(potential, progress, error))
        return NULL;
    potential->locator = hs_locator_new(space->mesh);
    return g_steal_pointer(&potential);
}

void hs_potential_free(HsPotential *potential)
{
    if (!potential)
        return;
    g_clear_pointer(&potential->locator, hs_locator_free);
    hs_space_unref(potential->space);
    hs_cluster_tree_free(potential->tree);
    g_free(potential->triangles);
    g_free(potential->clusters);
    g_free(potential);
}

/* ---- Values ---- */

typedef struct {
    HsCharges *charges; /* scratch */
    HsVec3 x;
    double depth;   /* 1 − ρ */
    double factor;  /* (1 − ρ²)/4π */
    double share;   /* of the tolerance, for one panel */
    double allowed; /* the same for one multipole, over the depth */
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
        hs_charges_find[hs_isa](probe->charges, density, &rule, probe->x);
        return hs_charges_cubic_potential[hs_isa](probe->charges,
                                                  hs_vec3_scale(probe->x, -probe->depth));
    }
    HsPanel halves[2];
    hs_panel_halve(panel, halves);
    return integrate_panel(probe, density, &halves[0]) +
           integrate_panel(probe, density, &halves[1]);
}

/* Taylor's series of ∫ u / |z − δ|³, given 1/|z|. */
static double taylor_series(const Multipole *multipole, HsVec3 z, double inverse)
{
    const HsVec3 diagonal = multipole->diagonal;
    const double square = inverse * inverse;
    const double form = hs_vec3_dot(diagonal, diagonal_products(z, z)) +
                        hs_vec3_dot(multipole->across, across_products(z, z));
    const double trace = diagonal.x + diagonal.y + diagonal.z;
    const double correction =
        3 * hs_vec3_dot(z, multipole->dipole) + 7.5 * square * form - 1.5 * trace;
    return inverse * square * (multipole->charge + square * correction);
}

/* Adds its part to the sum, unless it is too near. All that lies about |z| away weighs depth/|z|,
 * and errs by (radius/gap)³. */
static inline bool add_if_far(const Probe *probe, const Multipole *multipole, double *sum)
{
    const HsVec3 z = hs_vec3_sub(hs_vec3_scale(probe->x, 1 - probe->depth), multipole->centre);
    const double distance = hs_vec3_norm(z), radius = multipole->radius, gap = distance - radius;
    const bool far = radius < MAX_OPENING * distance &&
                     radius * radius * radius < probe->allowed * distance * gap * gap * gap;
    if (far)
        *sum += taylor_series(multipole, z, 1 / distance);
    return far;
}

static double integrate_cluster(const HsPotential *potential, const Probe *probe, HsClusterId c)
{
    double sum = 0;
    if (add_if_far(probe, &potential->clusters[c], &sum))
        return sum;
    const HsCluster *cluster = &potential->tree->clusters[c];
    if (cluster->child)
        return integrate_cluster(potential, probe, cluster->child) +
               integrate_cluster(potential, probe, cluster->child + 1);
    for (int32_t k = cluster->first; k < cluster->first + cluster->count; k++) {
        if (add_if_far(probe, &potential->triangles[k], &sum))
            continue;
        HsSimplexDensity source;
        find_source(potential, potential->tree->indices[k], &source);
        const HsPanel panel = hs_simplex_density_panel(&source, probe->x);
        sum += integrate_panel(probe, &source.density, &panel);
    }
    return sum;
}

static double integrate(const HsPotential *potential, HsVec3 x, double depth)
{
    HsCharges charges;
    const Probe probe = {&charges,
                         x,
                         depth,
                         depth * (2 - depth) / (4 * G_PI),
                         PANEL_SHARE * potential->tolerance,
                         CLUSTER_SHARE * potential->tolerance / depth};
    return probe.factor * integrate_cluster(potential, &probe, 0);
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
