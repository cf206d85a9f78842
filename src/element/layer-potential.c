#include "element/layer-potential.h"

#include "element/principal-value.h"
#include "hmatrix/far-field.h"

#define LEAF_SIZE 8

/* A cluster is far if it is so many times its width away. */
#define FAR 1.5

/* The logarithm of the factor by which each order divides the error of its moments, as measured. */
#define RATE 2.0

/* A panel is halved for the targets within so many times its radius of its middle. */
#define NEAR 1.7

/* The field of what is so many radii of an element away is interpolated on that. */
#define SMOOTH 3

/* Halvings, by which a panel is down to rounding. */
#define MAX_DEPTH 100

struct HsLayerPotential {
    const HsElements *elements;
    HsElementDensity density;
    double decay;
    HsPartition partition;
    HsFarField *far;
};

/* Targets, in an order that the panels change. */
typedef struct {
    HsTargets targets;
    int n;
    int order[HS_MAX_TARGETS];
} Group;

typedef struct {
    const HsLayerPotential *layer;
    Group all;
    Group lattice; /* on an element: fewer targets, which stand for all where the field is smooth */
    HsVec3 middle; /* of a ball around them */
    double radius;
    int32_t own; /* the element that they lie on, or −1 */
    double room[HS_SAMPLE_ROOM(3)];
} Sum;

static HsElementDensity density_on(const HsLayerPotential *layer, int32_t element)
{
    HsElementDensity density = layer->density;
    density.coefficients += (size_t)element * hs_bernstein_count(density.degree);
    return density;
}

static void add_moments(const HsLayerPotential *layer, HsLeafId leaf)
{
    const HsClusterTree *tree = layer->partition.tree;
    const HsCluster *cluster = hs_cluster_tree_leaf(tree, leaf);
    double room[HS_SAMPLE_ROOM(3)];
    for (int32_t k = tree->triangle_start[leaf]; k < tree->triangle_start[leaf + 1]; k++) {
        const HsElement *element = &layer->elements->items[tree->triangles[k]];
        const HsElementDensity density = density_on(layer, tree->triangles[k]);
        const HsPanel panel = hs_element_panel(element);
        const HsPanelRule rule =
            hs_element_rule(element, &panel, hs_element_density_degree(&density),
                            FAR * hs_cluster_width(cluster), layer->decay);
        const HsCloud sample = hs_element_sample[hs_isa](element, &density, &rule, room);
        hs_chart_anterpolate[hs_isa](&cluster->chart, layer->far->orders[tree->leaves[leaf]],
                                     layer->far->kernel.rows, &sample,
                                     hs_far_field_nodes(layer->far, tree->leaves[leaf]).w);
    }
}

HsLayerPotential *hs_layer_potential_new(const HsElements *elements, HsElementDensity density,
                                         double tolerance, const HsProgress *progress,
                                         GError **error)
{
    g_autoptr(HsLayerPotential) layer = g_new(HsLayerPotential, 1);
    *layer = (HsLayerPotential){
        .elements = elements, .density = density, .decay = hs_panel_decay(tolerance)};
    g_auto(HsSupports) supports = {0};
    hs_elements_supports(elements, elements->mesh, &supports);
    if (!hs_partition_init(&layer->partition, &supports, LEAF_SIZE, (HsAdmissibility){FAR, 0},
                           progress, error))
        return NULL;
    const HsKernel moments_only = {.rows = density.kind == HS_SAMPLE_CHARGES ? 1 : 3};
    const int order = (int)fmin(ceil(layer->decay / RATE), HS_MAX_ORDER);
    layer->far = hs_far_field_new(&layer->partition, moments_only, order, 64);
    const int32_t n_leaves = layer->partition.tree->n_leaves;
#pragma omp parallel for schedule(dynamic, 8)
    for (HsLeafId leaf = 0; leaf < n_leaves; leaf++)
        if (hs_progress_tick(progress, "Expanding", leaf, n_leaves))
            add_moments(layer, leaf);
    hs_far_field_gather(layer->far);
    return hs_progress_check(progress, error) ? g_steal_pointer(&layer) : NULL;
}

HsLayerPotential *hs_layer_potential_of_spline(const HsElements *elements, HsSampleKind kind,
                                               const HsSpace *space, const double *spline,
                                               double tolerance, const HsProgress *progress,
                                               GError **error)
{
    const size_t n = elements->mesh->n_triangles, count = hs_bernstein_count(space->degree);
    double *coefficients = g_new(double, n *count);
    for (size_t i = 0; i < n; i++)
        hs_space_gather(space, spline, elements->items[i].triangle, coefficients + i * count);
    return hs_layer_potential_new(elements, (HsElementDensity){kind, space->degree, coefficients},
                                  tolerance, progress, error);
}

void hs_layer_potential_free(HsLayerPotential *layer)
{
    if (!layer)
        return;
    hs_far_field_free(layer->far);
    hs_partition_clear(&layer->partition);
    g_free((double *)layer->density.coefficients);
    g_free(layer);
}

/* Of a ball around a panel of an element, the radius. */
static double enclose_panel(const HsElement *element, const HsPanel *panel, HsVec3 *middle)
{
    HsVec3 corners[4];
    const int n = hs_panel_corners(panel, corners);
    const HsFlatPoint flat = hs_panel_point(panel, n == 4 ? (1 + panel->start) / 2 : 0.6, 0.5);
    double square = 0;
    for (int i = 0; i < n; i++) {
        const HsVec3 step = hs_vec3_sub(corners[i], flat.offset);
        square = MAX(square, hs_vec3_dot(step, step));
    }
    *middle = hs_element_point(element, flat.b.y, flat.b.z);
    return sqrt(square);
}

/* Serves the first n targets: those that keep their distance by one rule, the rest by the halves.
 */
static void add_panel(Sum *sum, Group *group, const HsElement *element,
                      const HsElementDensity *density, const HsPanel *panel, int n, int depth)
{
    HsVec3 middle;
    const double radius = enclose_panel(element, panel, &middle);
    double nearest = INFINITY;
    int n_near = 0;
    for (int i = 0; i < n; i++) {
        const int target = group->order[i];
        const HsVec3 step = hs_vec3_sub(group->targets.points[target], middle);
        const double square = hs_vec3_dot(step, step);
        if (square < NEAR * NEAR * radius * radius) {
            group->order[i] = group->order[n_near];
            group->order[n_near++] = target;
        } else {
            nearest = MIN(nearest, square);
        }
    }
    if (n_near < n) {
        const HsPanelRule rule =
            hs_element_rule(element, panel, hs_element_density_degree(density),
                            sqrt(nearest - radius * radius), sum->layer->decay);
        if (rule.grid->n <= HS_PRODUCT_MAX_NODES) {
            const HsCloud sample = hs_element_sample[hs_isa](element, density, &rule, sum->room);
            hs_targets_add[hs_isa](&group->targets, n - n_near, group->order + n_near,
                                   density->kind, &sample);
        } else {
            n_near = n;
        }
    }
    if (n_near == 0 || depth == MAX_DEPTH)
        return;
    HsPanel halves[2];
    hs_panel_halve(panel, halves);
    for (int i = 0; i < 2; i++)
        add_panel(sum, group, element, density, &halves[i], n_near, depth + 1);
}

/* For sources at a distance from the middle. */
static Group *group_for(Sum *sum, double distance)
{
    return sum->lattice.n > 0 && distance > SMOOTH * sum->radius ? &sum->lattice : &sum->all;
}

static void add_element(Sum *sum, int32_t index)
{
    const HsElement *element = &sum->layer->elements->items[index];
    const HsElementDensity density = density_on(sum->layer, index);
    const HsPanel panel = hs_element_panel(element);
    Group *group = group_for(sum, hs_vec3_distance(element->middle, sum->middle) - element->radius);
    add_panel(sum, group, element, &density, &panel, group->n, 0);
}

static void add_cluster(Sum *sum, HsClusterId c)
{
    const HsLayerPotential *layer = sum->layer;
    const HsClusterTree *tree = layer->partition.tree;
    const HsCluster *cluster = &tree->clusters[c];
    const HsCloud nodes = hs_far_field_nodes(layer->far, c);
    const double distance = hs_cluster_distance(cluster, sum->middle);
    if (nodes.n > 0 && distance - sum->radius >= FAR * hs_cluster_width(cluster)) {
        const Group *group = group_for(sum, distance);
        hs_targets_add[hs_isa](&group->targets, group->n, group->order, layer->density.kind,
                               &nodes);
        return;
    }
    for (int k = 0; cluster->child && k < 2; k++)
        add_cluster(sum, cluster->child + k);
    for (int32_t i = 0; !cluster->child && i < cluster->count; i++)
        if (tree->indices[cluster->first + i] != sum->own)
            add_element(sum, tree->indices[cluster->first + i]);
}

static void init_group(Group *group, HsTargets targets, int n)
{
    group->targets = targets;
    group->n = n;
    for (int i = 0; i < n; i++)
        group->order[i] = i;
}

double hs_layer_potential_value(const HsLayerPotential *layer, HsVec3 point)
{
    double value = 0;
    Sum sum = {.layer = layer, .middle = point, .own = -1};
    init_group(&sum.all, (HsTargets){&point, NULL, &value}, 1);
    add_cluster(&sum, 0);
    return value / (4 * G_PI);
}

void hs_layer_potential_fluxes(const HsLayerPotential *layer, int32_t element, const HsLogFit *fit,
                               double *values)
{
    const HsElement *own = &layer->elements->items[element];
    const HsElementDensity density = density_on(layer, element);
    Sum sum = {.layer = layer, .middle = own->middle, .radius = own->radius, .own = element};
    HsVec3 points[HS_MAX_TARGETS], normals[HS_MAX_TARGETS];
    g_assert(fit->n_nodes <= HS_MAX_TARGETS);
    init_group(&sum.all, (HsTargets){points, normals, values}, fit->n_nodes);
    for (int i = 0; i < fit->n_nodes; i++)
        values[i] = hs_principal_value(own, &density, fit->nodes[i][0], fit->nodes[i][1],
                                       layer->decay, &points[i], &normals[i]);

    HsVec3 lattice[HS_POLYNOMIAL_MAX], lattice_normals[HS_POLYNOMIAL_MAX];
    double nodes[HS_POLYNOMIAL_MAX][2], smooth[HS_POLYNOMIAL_MAX] = {0};
    hs_polynomial_nodes(fit->degree, nodes);
    init_group(&sum.lattice, (HsTargets){lattice, lattice_normals, smooth},
               hs_bernstein_count(fit->degree));
    for (int i = 0; i < sum.lattice.n; i++) {
        HsVec3 tangents[2];
        lattice[i] = hs_element_frame(own, nodes[i][0], nodes[i][1], tangents, &lattice_normals[i]);
    }
    add_cluster(&sum, 0);
    hs_polynomial_interpolate(fit->degree, smooth);
    for (int i = 0; i < fit->n_nodes; i++)
        values[i] = (values[i] +
                     hs_polynomial_value(fit->degree, smooth, fit->nodes[i][0], fit->nodes[i][1])) /
                    (4 * G_PI);
}
