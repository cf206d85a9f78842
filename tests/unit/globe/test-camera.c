#include "mesh/triangle.h"
#include "render/common/camera.h"
#include "support/meshes.h"

#define WIDTH 1280
#define HEIGHT 800

static HsVec3 point_at(const HsCamera *camera, double x, double y)
{
    HsVec3 point;
    g_assert_true(hs_camera_unproject(camera, WIDTH, HEIGHT, x, y, &point));
    return point;
}

static void assert_seen_at(const HsCamera *camera, HsVec3 point, double x, double y)
{
    double seen_x, seen_y;
    g_assert_true(hs_camera_project(camera, WIDTH, HEIGHT, point, &seen_x, &seen_y));
    g_assert_cmpfloat(hypot(seen_x - x, seen_y - y), <, 0.01);
}

static void test_projection_inverts(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    for (HsProjectionKind projection = 0; projection <= HS_PROJECTION_MAP; projection++) {
        const HsCamera camera = {projection, 33, -20, 70, 1};
        int seen = 0;
        for (int i = 0; i < 1000; i++) {
            const HsVec3 point = hs_test_random_point(rand);
            double x, y;
            if (!hs_camera_project(&camera, WIDTH, HEIGHT, point, &x, &y))
                continue;
            seen++;
            g_assert_cmpfloat(hs_vec3_distance(point_at(&camera, x, y), point), <, 1e-9);
        }
        g_assert_cmpfloat_with_epsilon(seen, projection == HS_PROJECTION_GLOBE ? 500 : 1000, 60);
    }
}

static void test_east_is_right(void)
{
    static const HsProjectionKind projections[] = {HS_PROJECTION_GLOBE, HS_PROJECTION_MAP};
    for (int i = 0; i < 2; i++) {
        const HsVec3 point = point_at(&(HsCamera){projections[i], 0, 0, 0, 1}, 700, 350);
        g_assert_cmpfloat(hs_vec3_lon(point), >, 5);
        g_assert_cmpfloat(hs_vec3_lat(point), >, 5);
    }
}

static void test_map_keeps_areas(void)
{
    const HsCamera camera = {HS_PROJECTION_MAP, 0, 0, 0, 1};
    const double side = 0.01, area = pow(side / hs_camera_scale(&camera, WIDTH, HEIGHT), 2) / 2;
    for (int i = 0; i < 10; i++) {
        const double x = 200 + 90 * i, y = 220 + 35 * i;
        const HsVec3 corners[3] = {point_at(&camera, x, y), point_at(&camera, x, y + side),
                                   point_at(&camera, x + side, y)};
        g_assert_cmpfloat_with_epsilon(hs_triangle_area(corners) / area, 1, 1e-3);
    }
}

static void test_drag_holds_point(void)
{
    static const HsCamera cameras[] = {
        {HS_PROJECTION_GLOBE, 20, 50, 0, 1},   {HS_PROJECTION_GLOBE, 0, 90, 0, 1e3},
        {HS_PROJECTION_GLOBE, 0, -90, 0, 1e9}, {HS_PROJECTION_GLOBE, 123, 7, 40, 1e9},
        {HS_PROJECTION_MAP, 170, 30, 0, 4},    {HS_PROJECTION_MAP, -50, -70, 0, 1e8},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cameras); i++) {
        HsCamera camera = cameras[i];
        const HsVec3 held = point_at(&camera, 500, 300);
        for (int j = 0; j < 100; j++)
            hs_camera_drag(&camera, WIDTH, HEIGHT, 500 + 3 * j, 300 + 2 * j, 503 + 3 * j,
                           302 + 2 * j);
        assert_seen_at(&camera, held, 800, 500);
    }
}

static void test_poles_turn_like_dials(void)
{
    for (int south = 0; south < 2; south++) {
        HsCamera camera = {HS_PROJECTION_POLES, 0, 0, 0, 1};
        double x, y;
        hs_camera_project(&camera, WIDTH, HEIGHT, (HsVec3){0, 0, south ? -1 : 1}, &x, &y);
        g_assert_cmpint(x > WIDTH / 2.0, ==, south);
        const HsVec3 held = point_at(&camera, x + 100, y);
        hs_camera_drag(&camera, WIDTH, HEIGHT, x + 100, y, x + 60, y - 80);
        assert_seen_at(&camera, held, x + 60, y - 80);
    }
}

static void test_zoom_holds_point(void)
{
    static const HsProjectionKind projections[] = {HS_PROJECTION_GLOBE, HS_PROJECTION_MAP};
    for (int i = 0; i < 2; i++) {
        HsCamera camera = {projections[i], 20, 50, 0, 1};
        const HsVec3 held = point_at(&camera, 800, 250);
        for (int j = 0; j < 30; j++) {
            const HsVec3 under = point_at(&camera, 800, 250);
            hs_camera_zoom_at(&camera, WIDTH, HEIGHT, 800, 250, 2.5);
            assert_seen_at(&camera, under, 800, 250);
        }
        g_assert_cmpfloat(camera.zoom, ==, HS_MAX_ZOOM);
        g_assert_cmpfloat(hs_vec3_distance(point_at(&camera, 800, 250), held), <, 1e-12);
    }
}

static void test_flight_frames_tiny_triangle(void)
{
    const HsVec3 corners[3] = {hs_vec3_from_lon_lat(-170, 10),
                               hs_vec3_from_lon_lat(-170 + 1e-6, 10),
                               hs_vec3_from_lon_lat(-170, 10 + 1e-6)};
    const HsCamera from = {HS_PROJECTION_GLOBE, 175, 0, 30, 1};
    HsCamera to = from;
    hs_camera_frame(&to, corners);
    double x[2], y[2];
    for (int i = 0; i <= 20; i++) {
        const HsCamera camera = hs_camera_between(&from, &to, i / 20.0);
        for (int c = 0; c < 2; c++) {
            g_assert_true(hs_camera_project(&camera, WIDTH, HEIGHT, corners[c], &x[c], &y[c]));
            g_assert_cmpfloat(hypot(x[c] - WIDTH / 2.0, y[c] - HEIGHT / 2.0), <, 250);
        }
    }
    g_assert_cmpfloat(x[1] - x[0], >, 50);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/camera/unprojecting-undoes-projecting", test_projection_inverts);
    g_test_add_func("/camera/east-is-right-and-north-is-up", test_east_is_right);
    g_test_add_func("/camera/the-map-keeps-areas", test_map_keeps_areas);
    g_test_add_func("/camera/a-drag-holds-its-point-at-any-zoom", test_drag_holds_point);
    g_test_add_func("/camera/both-poles-turn-like-dials", test_poles_turn_like_dials);
    g_test_add_func("/camera/zooming-holds-the-point-under-the-pointer", test_zoom_holds_point);
    g_test_add_func("/camera/a-flight-to-a-tiny-triangle-keeps-it-in-sight",
                    test_flight_frames_tiny_triangle);
    return g_test_run();
}
