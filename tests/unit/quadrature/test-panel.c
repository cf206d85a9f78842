#include "quadrature/panel.h"

static const HsVec3 POLE = {0, 0, 1};

/* A triangle near the pole, by the plane coordinates of its corners in thousandths. */
static HsPanel new_triangle(const double plane[3][2])
{
    HsVec3 corners[3];
    for (int i = 0; i < 3; i++)
        corners[i] = hs_vec3_normalize((HsVec3){1e-3 * plane[i][0], 1e-3 * plane[i][1], 1});
    HsFlatPoint flats[3];
    hs_flat_points_of_corners(corners, POLE, flats);
    return hs_panel_new(2, flats, 1);
}

/* Sums b0² b1 over the panels that are left when all are cut down to `length`. */
static double integrate(const HsPanel *panel, double length, int *n_panels)
{
    HsPolygon polygon;
    hs_panel_polygon(panel, POLE, &polygon);
    if (hs_polygon_length(&polygon) > length) {
        HsPanel halves[2];
        hs_panel_halve(panel, halves);
        return integrate(&halves[0], length, n_panels) + integrate(&halves[1], length, n_panels);
    }
    (*n_panels)++;
    const HsPanelRule rule = hs_panel_rule(panel, &polygon, 3, INFINITY, 0);
    double sum = 0;
    for (int i = 0; i < rule.grid->n; i++) {
        HsFlatPoint flat;
        const double weight = hs_panel_rule_node(&rule, i, &flat);
        sum += weight * flat.b.x * flat.b.x * flat.b.y;
    }
    return sum;
}

static void test_halving(void)
{
    const double shapes[3][3][2] = {
        {{0, 0}, {1, 0}, {0.4, 0.8}}, {{0, 0}, {1, 0}, {1, 0.01}}, {{0, 0}, {1, 0}, {0.3, 0.01}}};
    for (int shape = 0; shape < 3; shape++) {
        const HsPanel panel = new_triangle(shapes[shape]);
        int n_panels = 0;
        g_assert_cmpfloat_with_epsilon(integrate(&panel, 1e-3 / 30, &n_panels), 1.0 / 30, 1e-14);
        g_assert_cmpint(n_panels, >=, 30);
        if (shape > 0)
            g_assert_cmpint(n_panels, <=, 60);
    }
}

static void test_distance(void)
{
    const HsVec3 octant[3] = {{1, 0, 0}, {0, 1, 0}, POLE};
    HsFlatPoint flats[3];
    hs_flat_points_of_corners(octant, POLE, flats);
    const HsPanel panel = hs_panel_new(2, flats, 1);
    HsPolygon polygon;
    hs_panel_polygon(&panel, POLE, &polygon);

    const HsVec3 below = hs_vec3_from_lon_lat(40, -1e-3), beyond = hs_vec3_from_lon_lat(-10, -10);
    g_assert_cmpfloat_with_epsilon(hs_polygon_distance(&polygon, below), -below.z, 1e-15);
    g_assert_cmpfloat_with_epsilon(hs_polygon_distance(&polygon, beyond),
                                   hs_vec3_distance(beyond, octant[0]), 1e-15);
    g_assert_cmpfloat(hs_polygon_distance(&polygon, hs_vec3_from_lon_lat(225, 0)), >, 1);
    g_assert_true(hs_polygon_contains(&polygon, hs_vec3_from_lon_lat(40, 1e-3)));
    g_assert_false(hs_polygon_contains(&polygon, below));
    g_assert_false(hs_polygon_contains(&polygon, hs_vec3_from_lon_lat(225, -35)));
}

static void test_gap(void)
{
    const HsPanel upper = new_triangle((const double[3][2]){{0, 0}, {1, 0}, {0.5, 1}});
    const HsPanel lower = new_triangle((const double[3][2]){{0.3, -0.02}, {0, -1}, {1, -1}});
    HsPolygon a, b;
    hs_panel_polygon(&upper, POLE, &a);
    hs_panel_polygon(&lower, POLE, &b);
    g_assert_cmpfloat_with_epsilon(hs_polygon_gap(&a, &b), 2e-5, 1e-11);
    g_assert_cmpfloat_with_epsilon(hs_polygon_gap(&b, &a), 2e-5, 1e-11);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/panel/halves-tile-a-triangle-and-follow-a-sliver", test_halving);
    g_test_add_func("/panel/distance-is-to-the-arcs-and-not-their-chords", test_distance);
    g_test_add_func("/panel/the-gap-is-between-a-corner-and-a-side", test_gap);
    return g_test_run();
}
