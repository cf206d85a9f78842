#include "quadrature/panel.h"

/* A triangle is flat if its height is under this part of its shortest side. */
#define FLAT 0.3

HsFlatPoint hs_flat_point_project(HsFlatPoint flat, HsVec3 origin)
{
    const double lift = 1 / hs_vec3_norm(hs_vec3_add(origin, flat.offset));
    return (HsFlatPoint){hs_vec3_add_scaled(hs_vec3_scale(flat.offset, lift), lift - 1, origin),
                         hs_vec3_scale(flat.b, lift)};
}

void hs_flat_points_of_corners(const HsVec3 corners[3], HsVec3 origin, HsFlatPoint flats[3])
{
    for (int i = 0; i < 3; i++)
        flats[i] = (HsFlatPoint){hs_vec3_sub(corners[i], origin), {i == 0, i == 1, i == 2}};
}

void hs_flat_points_quarter(const HsFlatPoint corners[3], HsFlatPoint quarters[4][3])
{
    HsFlatPoint *middles = quarters[3];
    for (int i = 0; i < 3; i++) {
        const HsFlatPoint *p = &corners[(i + 1) % 3], *q = &corners[(i + 2) % 3];
        middles[i] = (HsFlatPoint){hs_vec3_scale(hs_vec3_add(p->offset, q->offset), 0.5),
                                   hs_vec3_scale(hs_vec3_add(p->b, q->b), 0.5)};
    }
    for (int i = 0; i < 3; i++) {
        quarters[i][0] = corners[i];
        quarters[i][1] = middles[(i + 2) % 3];
        quarters[i][2] = middles[(i + 1) % 3];
    }
}

static double squared_distance(HsVec3 a, HsVec3 b)
{
    const HsVec3 step = hs_vec3_sub(a, b);
    return hs_vec3_dot(step, step);
}

HsPanel hs_panel_new(int dimension, const HsFlatPoint *corners, double measure)
{
    if (dimension < 2)
        return (HsPanel){dimension, corners[0], corners[dimension], corners[dimension], 0, measure};

    /* The apex faces the shortest side. */
    int apex = 0;
    double shortest = INFINITY;
    for (int i = 0; i < 3; i++) {
        const double side =
            squared_distance(corners[(i + 1) % 3].offset, corners[(i + 2) % 3].offset);
        if (side < shortest) {
            shortest = side;
            apex = i;
        }
    }
    return (HsPanel){2, corners[apex], corners[(apex + 1) % 3], corners[(apex + 2) % 3],
                     0, measure};
}

HsFlatPoint hs_panel_point(const HsPanel *panel, double u, double v)
{
    return hs_flat_point_between(panel->apex, hs_flat_point_between(panel->left, panel->right, v),
                                 u);
}

double hs_panel_along(const HsPanel *panel)
{
    const double left = squared_distance(panel->apex.offset, panel->left.offset);
    const double right = squared_distance(panel->apex.offset, panel->right.offset);
    return (1 - panel->start) * sqrt(MAX(left, right));
}

double hs_panel_across(const HsPanel *panel)
{
    return hs_vec3_distance(panel->left.offset, panel->right.offset);
}

int hs_panel_corners(const HsPanel *panel, HsVec3 offsets[4])
{
    offsets[0] = panel->apex.offset;
    offsets[1] = panel->left.offset;
    offsets[2] = panel->right.offset;
    int n = panel->dimension + 1;
    if (panel->start > 0) {
        offsets[0] = hs_flat_point_between(panel->apex, panel->left, panel->start).offset;
        offsets[n++] = hs_flat_point_between(panel->apex, panel->right, panel->start).offset;
    }
    return n;
}

void hs_panel_polygon(const HsPanel *panel, HsVec3 origin, HsPolygon *polygon)
{
    HsVec3 offsets[4];
    const int n = hs_panel_corners(panel, offsets);
    HsVec3 sum = {0, 0, 0};
    for (int i = 0; i < n; i++) {
        const HsVec3 flat = hs_vec3_add(origin, offsets[i]);
        polygon->corners[i] = hs_vec3_normalize(flat);
        sum = hs_vec3_add(sum, flat);
    }
    polygon->n_corners = n;
    polygon->n_sides = n > 2 ? n : n - 1;
    for (int i = 0; i < polygon->n_sides; i++)
        polygon->normals[i] = hs_vec3_cross(
            polygon->corners[i], hs_vec3_sub(offsets[i + 1 < n ? i + 1 : 0], offsets[i]));
    const double lift = n / hs_vec3_norm(sum);
    polygon->along = lift * hs_panel_along(panel);
    polygon->across = lift * hs_panel_across(panel);
}

/* A flat triangle is long in both u and v. Its altitude cuts it into two needles. */
static bool halve_if_flat(const HsPanel *panel, HsPanel halves[2])
{
    const HsVec3 apex = panel->apex.offset;
    const bool left_is_far =
        squared_distance(apex, panel->left.offset) > squared_distance(apex, panel->right.offset);
    const HsFlatPoint far = left_is_far ? panel->left : panel->right;
    const HsFlatPoint top = left_is_far ? panel->right : panel->left;
    const HsVec3 base = hs_vec3_sub(far.offset, apex);
    const double t = hs_vec3_dot(hs_vec3_sub(top.offset, apex), base) / hs_vec3_dot(base, base);
    const HsFlatPoint foot = hs_flat_point_between(panel->apex, far, t);
    if (hs_vec3_distance(top.offset, foot.offset) >= FLAT * hs_panel_across(panel))
        return false;
    halves[0] = hs_panel_new(2, (HsFlatPoint[]){panel->apex, foot, top}, t * panel->measure);
    halves[1] = hs_panel_new(2, (HsFlatPoint[]){far, top, foot}, (1 - t) * panel->measure);
    return true;
}

void hs_panel_halve(const HsPanel *panel, HsPanel halves[2])
{
    if (panel->dimension == 2 && panel->start == 0 && halve_if_flat(panel, halves))
        return;

    halves[0] = halves[1] = *panel;
    double share = 0.5;
    if (hs_panel_across(panel) > hs_panel_along(panel)) {
        halves[0].right = halves[1].left = hs_flat_point_between(panel->left, panel->right, 0.5);
    } else {
        const double start = panel->start, middle = (start + 1) / 2;
        halves[0].left = hs_flat_point_between(panel->apex, panel->left, middle);
        halves[0].right = hs_flat_point_between(panel->apex, panel->right, middle);
        halves[0].start = start / middle;
        if (panel->dimension == 2) {
            halves[1].start = middle;
            share = (start + middle) / (4 * middle);
        } else {
            halves[1].apex = halves[0].left;
        }
    }
    halves[0].measure *= share;
    halves[1].measure *= 1 - share;
}

/* The least of `best` and the squared distances to the sides that x lies abreast of. */
static double nearer_side(const HsPolygon *polygon, HsVec3 x, double best)
{
    for (int i = 0; i < polygon->n_sides; i++) {
        const HsVec3 from = polygon->corners[i];
        const HsVec3 to = polygon->corners[i + 1 < polygon->n_corners ? i + 1 : 0];
        const HsVec3 side = hs_vec3_sub(to, from), step = hs_vec3_sub(x, from);
        const double reached = hs_vec3_dot(step, side);
        if (reached <= 0 || reached >= hs_vec3_dot(side, side) ||
            hs_vec3_dot(x, hs_vec3_add(from, to)) <= 0)
            continue;
        const HsVec3 normal = polygon->normals[i];
        const double height = hs_vec3_dot(step, normal);
        best = MIN(best, height * height / hs_vec3_dot(normal, normal));
    }
    return best;
}

static double nearer_corner(const HsPolygon *polygon, HsVec3 x, double best)
{
    for (int i = 0; i < polygon->n_corners; i++) {
        const double corner = squared_distance(x, polygon->corners[i]);
        best = MIN(best, corner);
    }
    return best;
}

double hs_polygon_distance(const HsPolygon *polygon, HsVec3 x)
{
    return sqrt(nearer_side(polygon, x, nearer_corner(polygon, x, INFINITY)));
}

double hs_polygon_gap(const HsPolygon *a, const HsPolygon *b)
{
    double best = INFINITY;
    for (int i = 0; i < a->n_corners; i++)
        best = nearer_corner(b, a->corners[i], best);
    /* They share a corner. */
    if (best < 16 * DBL_EPSILON * DBL_EPSILON)
        return 0;
    for (int i = 0; i < a->n_corners; i++)
        best = nearer_side(b, a->corners[i], best);
    for (int i = 0; i < b->n_corners; i++)
        best = nearer_side(a, b->corners[i], best);
    return sqrt(best);
}

bool hs_polygon_contains(const HsPolygon *polygon, HsVec3 x)
{
    const HsVec3 *corners = polygon->corners;
    const double winding = hs_vec3_det(corners[0], corners[1], corners[2]);
    for (int i = 0; i < polygon->n_sides; i++)
        if (winding * hs_vec3_dot(hs_vec3_sub(x, corners[i]), polygon->normals[i]) < 0)
            return false;
    return true;
}

/* The error falls by a factor ρ with each degree, where ρ is the sum of the half-axes of the
 * largest ellipse about the arc that is free of singularities. */
double hs_panel_degree(double length, double gap, double decay)
{
    const double minor =
        2 / (length * sqrt(1 / (gap * gap) + 1 / (HS_PANEL_POLE_GAP * HS_PANEL_POLE_GAP)));
    return decay / log(minor + sqrt(1 + minor * minor));
}

static int order_for(double degree)
{
    return degree < 2 * HS_GRID_MAX - 1 ? (int)(degree / 2) + 1 : HS_GRID_MAX;
}

HsPanelRule hs_panel_rule_sized(const HsPanel *panel, double length, double width, int degree,
                                double gap, double decay)
{
    /* The Jacobian u costs a degree, unless the grid is made for it. */
    const bool radau = panel->dimension == 2 && panel->start == 0;
    int along = 1, across = 1;
    if (panel->dimension > 0)
        along = order_for(degree + (panel->start > 0) + hs_panel_degree(length, gap, decay));
    if (panel->dimension > 1)
        across = order_for(degree + hs_panel_degree(width, gap, decay));
    return (HsPanelRule){panel, hs_grid(along, across, radau)};
}

double hs_panel_rule_node(const HsPanelRule *rule, int node, HsFlatPoint *flat)
{
    const HsPanel *panel = rule->panel;
    const double u = panel->start + (1 - panel->start) * rule->grid->u[node];
    *flat = hs_panel_point(panel, u, rule->grid->v[node]);
    const double width = panel->dimension == 2 ? 2 * u / (1 + panel->start) : 1;
    return panel->measure * width * rule->grid->weights[node];
}
