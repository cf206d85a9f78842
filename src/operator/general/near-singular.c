/* Points at some distance take a rule on the panel. The nearest take polar coordinates, or halves
 * of the panel. */
#include "operator/general/near-singular.h"

#include "mesh/triangle.h"

/* Polar coordinates continue the density beyond its triangle, where it soon grows. They serve the
 * points whose coordinates are all above minus this. */
#define POLAR_MARGIN 0.1

void hs_near_singular_init(HsNearSingular *sum, HsVec3 origin, int n, const HsVec3 *points,
                           double decay)
{
    *sum = (HsNearSingular){
        decay, origin, n, points, .order = g_new(int, n), .beyond = g_new(double, HS_PADDED(n))};
    hs_cloud_reserve(&sum->cloud, n);
    hs_cloud_reserve(&sum->picked, n);
    for (int i = 0; i < n; i++) {
        hs_cloud_push(&sum->cloud, hs_vec3_sub(points[i], origin), 0);
        sum->order[i] = i;
    }
    hs_cloud_pad(&sum->cloud);
}

void hs_near_singular_clear(HsNearSingular *sum)
{
    hs_cloud_clear(&sum->cloud);
    hs_cloud_clear(&sum->picked);
    g_free(sum->order);
    g_free(sum->beyond);
}

void hs_near_singular_add_rule(HsNearSingular *sum, const HsSimplexDensity *source,
                               const HsPanel *panel, const HsPolygon *polygon, double gap,
                               HsCloud *cloud)
{
    const HsPanelRule rule = hs_panel_rule(panel, polygon, source->density.degree, gap, sum->decay);
    hs_charges_find[hs_isa](&sum->charges, &source->density, &rule, sum->origin);
    HsCharges *found = &sum->charges;
    const HsCloud charges = {found->n, 0, found->x, found->y, found->z, found->q};
    hs_cloud_add_potential[hs_isa](&charges, cloud, cloud->w);
}

/* Serves those of the first n points that one rule on the panel can. Returns how many are left. */
static int add_by_rule(HsNearSingular *sum, const HsSimplexDensity *source, const HsPanel *panel,
                       const HsPolygon *polygon, int n)
{
    if (n == 0)
        return 0;
    HsCloud *picked = &sum->picked;
    for (int i = 0; i < HS_PADDED(n); i++)
        hs_cloud_set(picked, i, hs_cloud_point(&sum->cloud, sum->order[MIN(i, n - 1)]), 0);
    picked->n = HS_PADDED(n);
    const double gap = hs_polygon_length(polygon) / HS_PANEL_MAX_GAPS;
    if (!hs_polygon_find_beyond[hs_isa](polygon, sum->origin, gap, picked, sum->beyond))
        return n;

    /* At all of them, which is quicker than picking again. */
    hs_near_singular_add_rule(sum, source, panel, polygon, gap, picked);
    int n_left = 0;
    for (int i = 0; i < n; i++) {
        const int point = sum->order[i];
        sum->cloud.w[point] += sum->beyond[i] * picked->w[i];
        sum->order[i] = sum->order[n_left];
        sum->order[n_left] = point;
        n_left += sum->beyond[i] == 0;
    }
    return n_left;
}

static void move_to_front(HsNearSingular *sum, int k, int *n_front)
{
    const int point = sum->order[k];
    sum->order[k] = sum->order[*n_front];
    sum->order[(*n_front)++] = point;
}

/* For the first n points, which lie outside the panel. */
static void add_by_halving(HsNearSingular *sum, const HsSimplexDensity *source,
                           const HsPanel *panel, int n)
{
    HsPolygon polygon;
    hs_panel_polygon(panel, sum->origin, &polygon);
    const int n_left = add_by_rule(sum, source, panel, &polygon, n);
    if (n_left == 0 || hs_polygon_length(&polygon) < DBL_EPSILON)
        return;
    HsPanel halves[2];
    hs_panel_halve(panel, halves);
    for (int i = 0; i < 2; i++)
        add_by_halving(sum, source, &halves[i], n_left);
}

static HsFan fan_for(const HsNearSingular *sum, const HsPolygon *polygon)
{
    return (HsFan){.decay = sum->decay,
                   .bend = hs_panel_degree(hs_polygon_length(polygon), INFINITY, sum->decay)};
}

/* Given fan->x and fan->b_x. */
static void aim_fan(const HsNearSingular *sum, const HsFlatPoint *from, const HsFlatPoint *to,
                    HsFan *fan)
{
    fan->start = hs_vec3_sub(from->offset, hs_vec3_sub(fan->x, sum->origin));
    fan->step = hs_vec3_sub(to->offset, from->offset);
    fan->b_start = hs_vec3_sub(from->b, fan->b_x);
    fan->b_step = hs_vec3_sub(to->b, from->b);
}

static void add_segment(HsNearSingular *sum, const HsSimplexDensity *source, const HsPanel *panel,
                        const HsPolygon *polygon)
{
    const int n_left = add_by_rule(sum, source, panel, polygon, sum->n);
    HsFan fan = fan_for(sum, polygon);
    const HsFlatPoint from = hs_flat_point_project(panel->apex, sum->origin),
                      to = hs_flat_point_project(panel->left, sum->origin);
    for (int i = 0; i < n_left; i++) {
        fan.x = sum->points[sum->order[i]];
        aim_fan(sum, &from, &to, &fan);
        sum->cloud.w[sum->order[i]] += hs_arc_potential[hs_isa](&source->density, &fan);
    }
}

void hs_near_singular_add(HsNearSingular *sum, const HsSimplexDensity *source, const HsPanel *panel,
                          const HsPolygon *polygon)
{
    if (panel->dimension == 1) {
        add_segment(sum, source, panel, polygon);
        return;
    }
    const HsFlatPoint flats[3] = {hs_flat_point_project(panel->apex, sum->origin),
                                  hs_flat_point_project(panel->left, sum->origin),
                                  hs_flat_point_project(panel->right, sum->origin)};
    HsVec3 gradients[3];
    hs_density_gradients(polygon->corners, gradients);
    HsFan fan = fan_for(sum, polygon);
    int n_left = 0;
    for (int i = 0; i < sum->n; i++) {
        fan.x = sum->points[sum->order[i]];
        bool near = true;
        for (int k = 0; k < 3; k++)
            near &= hs_vec3_dot(gradients[k], hs_vec3_sub(fan.x, polygon->corners[(k + 1) % 3])) >
                    -POLAR_MARGIN;
        if (!near) {
            move_to_front(sum, i, &n_left);
            continue;
        }
        double b[3];
        hs_triangle_coordinates(source->corners, fan.x, b);
        fan.b_x = (HsVec3){b[0], b[1], b[2]};
        for (int k = 0; k < 3; k++) {
            aim_fan(sum, &flats[k], &flats[(k + 1) % 3], &fan);
            sum->cloud.w[sum->order[i]] += hs_fan_potential[hs_isa](&source->density, &fan);
        }
    }
    add_by_halving(sum, source, panel, n_left);
}
