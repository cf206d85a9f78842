#include "fixture.h"

#define WIDTH 480
#define HEIGHT 320

/* Compares each pixel well inside the sphere with the colour of the value picked there. Returns the
 * part of them that are off by more than `tolerance`. */
static double part_miscoloured(const HsScene *scene, const char *options, double tolerance)
{
    HsView view = fixture_view(options);
    view.edges = view.shading = false;
    HsPicture picture = hs_picture_new(scene, &view);
    picture.thorough = true;
    g_autoptr(cairo_surface_t) image = fixture_image(&picture, WIDTH, HEIGHT);
    double count = 0, wrong = 0;
    for (int y = 0; y < HEIGHT; y++) {
        for (int x = y % 2; x < WIDTH; x += 2) {
            HsPick pick;
            const double dx = x < WIDTH / 2 ? -4 : 4, dy = y < HEIGHT / 2 ? -4 : 4;
            if (!hs_picture_pick(&picture, WIDTH, HEIGHT, x + dx, y + dy, &pick))
                continue;
            g_assert_true(hs_picture_pick(&picture, WIDTH, HEIGHT, x + 0.5, y + 0.5, &pick));
            const HsRgba pixel = fixture_pixel(image, x, y);
            const double position = hs_scale_position(&picture.scale, pick.value);
            g_assert_cmpfloat(pixel.alpha, ==, 1);
            wrong += fixture_distance(pixel, hs_scale_colour(&picture.scale, position)) > tolerance;
            count++;
        }
    }
    g_assert_cmpfloat(count, >, 10000);
    return wrong / count;
}

static void test_true_splines(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(4);
    for (int degree = 1; degree <= HS_MAX_DEGREE; degree++) {
        HsStep *step = fixture_step("f1", hs_mesh_new_icosahedron(), degree);
        for (int i = 0; i < hs_step_space(step)->n_coefficients; i++)
            ((double *)hs_step_solution(step))[i] = g_rand_double_range(rand, -1, 1);
        g_autoptr(HsScene) scene = fixture_scene(step, HS_FIELD_SOLUTION);
        g_assert_cmpfloat(part_miscoloured(scene, degree % 2 ? "" : "--projection=map", 0.04), <,
                          0.002);
    }
}

static void test_narrow_peak(void)
{
    g_autoptr(HsScene) scene =
        fixture_scene(fixture_step("f1", hs_test_mesh_irregular(12, 3), 1), HS_FIELD_RHS);
    g_assert_cmpfloat(part_miscoloured(scene, "--scale=linear --zoom=3 --view=north", 0.03), ==, 0);
    g_assert_cmpfloat(part_miscoloured(scene, "", 0.03), ==, 0);
}

static void test_smallest_triangle(void)
{
    const HsVec3 point = hs_vec3_from_lon_lat(37, 41);
    HsStep *step = fixture_step("f1", hs_test_mesh_graded(NULL, point, 24), 1);
    g_autoptr(HsScene) scene = fixture_scene(step, HS_FIELD_SIZE);

    /* Only pixels on an edge between two sizes may differ. */
    g_assert_cmpfloat(part_miscoloured(scene, "--view=37,41 --zoom=3e6", 0.01), <, 0.02);
    g_assert_cmpfloat(part_miscoloured(scene, "--view=37,41 --zoom=3e6 --projection=map", 0.01), <,
                      0.02);
    g_assert_cmpfloat(part_miscoloured(scene, "--view=37,41 --zoom=1e9", 0.01), <, 0.02);
}

static void test_crowded_mesh(void)
{
    g_autoptr(HsScene) scene =
        fixture_scene(fixture_step("f1", hs_test_mesh_uniform(8), 1), HS_FIELD_SOLUTION);
    g_assert_cmpfloat(part_miscoloured(scene, "--projection=map", 0.04), <, 0.002);

    const HsView view = fixture_view("--shading=off");
    g_autoptr(HsScene) mesh = fixture_scene(hs_step_ref(hs_scene_step(scene)), HS_FIELD_MESH);
    HsPicture picture = hs_picture_new(mesh, &view);
    picture.theme = HS_THEME_PRINT;
    g_autoptr(cairo_surface_t) image = fixture_image(&picture, WIDTH, HEIGHT);
    g_assert_cmpfloat_with_epsilon(fixture_pixel(image, WIDTH / 2.0, HEIGHT / 2.0).red, 0.6, 0.15);
}

/* The part of the light that the edges take from each of a row of squares across the sphere. */
static void measure_ink(const HsScene *scene, bool draft, double *least, double *most)
{
    HsPicture picture = hs_picture_new(scene, (HsView[]){fixture_view("--range=-100,100")});
    picture.draft = draft;
    g_autoptr(cairo_surface_t) inked = fixture_image(&picture, WIDTH, HEIGHT);
    picture.view.edges = false;
    g_autoptr(cairo_surface_t) bare = fixture_image(&picture, WIDTH, HEIGHT);
    const int side = 40;
    *least = 1;
    *most = 0;
    for (int left = WIDTH / 2 - 3 * side; left < WIDTH / 2 + 3 * side; left += side) {
        double ink = 0;
        for (int y = (HEIGHT - side) / 2; y < (HEIGHT + side) / 2; y++) {
            for (int x = left; x < left + side; x++)
                ink += 1 - fixture_pixel(inked, x, y).red / fixture_pixel(bare, x, y).red;
        }
        *least = fmin(*least, ink / (side * side));
        *most = fmax(*most, ink / (side * side));
    }
}

static void test_ink_rises(void)
{
    double before[2] = {0};
    for (int level = 3; level <= 7; level++) {
        g_autoptr(HsScene) scene =
            fixture_scene(fixture_step("f1", hs_test_mesh_uniform(level), 1), HS_FIELD_SOLUTION);
        for (int draft = 0; draft < 2; draft++) {
            double least, most;
            measure_ink(scene, draft, &least, &most);
            g_assert_cmpfloat(least, >, before[draft]);
            g_assert_cmpfloat(most, <, fmin(0.3, least + 0.06));
            before[draft] = least;
        }
    }
}

/* The darkest red within a pixel of a point. */
static double ink_near(const HsPicture *picture, cairo_surface_t *image, HsVec3 point)
{
    double x, y, least = 1;
    g_assert_true(hs_camera_project(&picture->view.camera, WIDTH, HEIGHT, point, &x, &y));
    for (int i = 0; i < 4; i++)
        least = fmin(least, fixture_pixel(image, x - 0.5 + (i & 1), y - 0.5 + (i >> 1)).red);
    return least;
}

static HsPicture print_picture(const HsScene *scene, const char *options)
{
    const HsView view = fixture_view(options);
    HsPicture picture = hs_picture_new(scene, &view);
    picture.theme = HS_THEME_PRINT;
    picture.line_width = 2;
    return picture;
}

static void test_round_octahedron(void)
{
    g_autoptr(HsScene) scene =
        fixture_scene(fixture_step("f1", hs_mesh_new_octahedron(), 1), HS_FIELD_MESH);
    const HsPicture picture = print_picture(scene, "--view=30,30");
    g_autoptr(cairo_surface_t) image = fixture_image(&picture, WIDTH, HEIGHT);
    for (int angle = 10; angle < 85; angle += 5) {
        g_assert_cmpfloat(ink_near(&picture, image, hs_vec3_from_lon_lat(angle, 0)), <, 0.1);
        g_assert_cmpfloat(ink_near(&picture, image, hs_vec3_from_lon_lat(0, angle)), <, 0.1);
        g_assert_cmpfloat(ink_near(&picture, image, hs_vec3_from_lon_lat(angle, 2)), ==, 1);
    }

    /* The coverage of every pixel is that of a disc, with half of the rim's line outside it. */
    const double radius = hs_camera_scale(&picture.view.camera, WIDTH, HEIGHT) + 1.2;
    for (int y = 0; y < HEIGHT; y++) {
        for (int x = 0; x < WIDTH; x++) {
            const double inside = radius - hypot(x + 0.5 - WIDTH / 2.0, y + 0.5 - HEIGHT / 2.0);
            g_assert_cmpfloat_with_epsilon(fixture_pixel(image, x, y).alpha,
                                           CLAMP(inside + 0.5, 0, 1), 0.3);
        }
    }
}

static void test_marks_and_hover(void)
{
    const HsVec3 point = hs_vec3_from_lon_lat(30, 40);
    g_autoptr(HsScene) scene =
        fixture_scene(fixture_step("f1", hs_test_mesh_graded(NULL, point, 20), 1),
                      HS_FIELD_INDICATORS + HS_ESTIMATOR_RESIDUAL);
    const HsView view = hs_view_default();
    HsPicture picture = hs_picture_new(scene, &view);
    g_autoptr(cairo_surface_t) before = fixture_image(&picture, WIDTH, HEIGHT);

    /* A large triangle, and one of a ten-thousandth of a pixel. */
    const HsVec3 places[] = {hs_vec3_from_lon_lat(-35, 62), point};
    g_autofree uint8_t *marks = g_new0(uint8_t, hs_step_mesh(hs_scene_step(scene))->n_triangles);
    for (int i = 0; i < 2; i++)
        marks[hs_scene_locate(scene, places[i])] = 1;
    picture.marks = marks;
    g_autoptr(cairo_surface_t) marked = fixture_image(&picture, WIDTH, HEIGHT);
    picture.hover = hs_scene_locate(scene, places[0]);
    g_autoptr(cairo_surface_t) hovered = fixture_image(&picture, WIDTH, HEIGHT);

    for (int i = 0; i < 2; i++) {
        double x, y;
        hs_camera_project(&view.camera, WIDTH, HEIGHT, places[i], &x, &y);
        const HsRgba colour = fixture_pixel(marked, x, y);
        g_assert_cmpfloat(fixture_distance(fixture_pixel(before, x, y), colour), >, 0.4);
        g_assert_cmpint(fixture_distance(fixture_pixel(hovered, x, y), colour) > 0.1, ==, i == 0);
    }
}

/* The part of the first half of an edge, from its newer end, and of the second, that is inked. */
static void inked_halves(const HsPicture *picture, HsEdgeId edge, double parts[2])
{
    const HsMesh *mesh = hs_step_mesh(hs_scene_step(picture->scene));
    const HsVec3 from = mesh->vertices[mesh->edges[edge][1]],
                 to = mesh->vertices[mesh->edges[edge][0]];
    g_autoptr(cairo_surface_t) image = fixture_image(picture, WIDTH, HEIGHT);
    for (int half = 0; half < 2; half++) {
        parts[half] = 0;
        for (int i = 0; i < 64; i++) {
            const double t = 0.1 + 0.45 * half + 0.35 * i / 64;
            const HsVec3 point =
                hs_vec3_normalize(hs_vec3_add_scaled(from, t, hs_vec3_sub(to, from)));
            parts[half] += (ink_near(picture, image, point) < 0.5) / 64.0;
        }
    }
}

static void test_cuts(void)
{
    HsMesh *mesh = hs_test_mesh_graded(NULL, hs_vec3_from_lon_lat(45, 30), 1);
    g_autoptr(HsScene) scene = fixture_scene(fixture_step("f1", mesh, 1), HS_FIELD_MESH);
    for (HsEdgeId edge = 0; edge < mesh->n_edges; edge++) {
        HsPicture picture = print_picture(scene, "--cuts=on");
        const HsVec3 middle = hs_vec3_midpoint(mesh->vertices[mesh->edges[edge][0]],
                                               mesh->vertices[mesh->edges[edge][1]]);
        picture.view.camera.lon = hs_vec3_lon(middle);
        picture.view.camera.lat = hs_vec3_lat(middle);
        double grown[2], growing[2];
        inked_halves(&picture, edge, grown);
        picture.growth = 0.5;
        inked_halves(&picture, edge, growing);

        const HsEdgeOrigin origin = mesh->edge_origins[edge];
        g_assert_cmpfloat_with_epsilon(grown[1], origin == HS_EDGE_CLOSURE ? 0.7 : 1, 0.2);
        g_assert_cmpfloat(growing[0], >, 0.5);
        g_assert_cmpfloat(growing[1], ==, origin == HS_EDGE_OLD);
    }
}

static void test_relief(void)
{
    g_autoptr(HsScene) scene =
        fixture_scene(fixture_step("f1", fixture_adaptive_mesh(500), 1), HS_FIELD_SOLUTION);
    const HsView view = fixture_view("--relief=on --view=equator");
    const HsPicture picture = hs_picture_new(scene, &view);
    g_autoptr(cairo_surface_t) image = fixture_image(&picture, WIDTH, HEIGHT);

    /* The peak rises over the unit sphere, the far side sinks, and picking follows both. */
    const double radius = hs_camera_scale(&view.camera, WIDTH, HEIGHT);
    const double top = HEIGHT / 2.0 - 1.03 * radius, bottom = HEIGHT / 2.0 + 0.9 * radius;
    HsPick pick;
    g_assert_cmpfloat(fixture_pixel(image, WIDTH / 2.0, top).alpha, ==, 1);
    g_assert_true(hs_picture_pick(&picture, WIDTH, HEIGHT, WIDTH / 2.0, top, &pick));
    g_assert_cmpfloat(pick.value, >, 5);
    g_assert_cmpfloat(fixture_pixel(image, WIDTH / 2.0, bottom).alpha, ==, 0);
    g_assert_false(hs_picture_pick(&picture, WIDTH, HEIGHT, WIDTH / 2.0, bottom, &pick));
}

static void test_isolines(void)
{
    g_autoptr(HsScene) scene =
        fixture_scene(fixture_step("f1", hs_mesh_new_octahedron(), 1), HS_FIELD_EXACT);
    const HsPicture picture = hs_picture_new(
        scene, (HsView[]){fixture_view("--contours=lines --edges=off --shading=off")});
    g_autoptr(cairo_surface_t) image = fixture_image(&picture, WIDTH, HEIGHT);

    /* u = 1/|x − p| − 1 vanishes where z = 0.475. */
    const double lat = asin(0.475) * 180 / G_PI;
    for (int lon = -20; lon < 60; lon += 7) {
        g_assert_cmpfloat(ink_near(&picture, image, hs_vec3_from_lon_lat(lon, lat)), <, 0.7);
        g_assert_cmpfloat(ink_near(&picture, image, hs_vec3_from_lon_lat(lon, lat + 1.5)), >, 0.9);
    }
}

static void test_places(void)
{
    g_autoptr(HsScene) earth =
        fixture_scene(fixture_step("earth", hs_mesh_new_octahedron(), 3), HS_FIELD_MESH);
    HsPicture picture = print_picture(earth, "--view=30,-20 --zoom=2 --edges=off --graticule=on");
    g_autoptr(cairo_surface_t) image = fixture_image(&picture, WIDTH, HEIGHT);
    const HsVec3 cape_agulhas = hs_vec3_from_lon_lat(20, -34.8),
                 mid_ocean = hs_vec3_from_lon_lat(5, -20);
    g_assert_cmpfloat(ink_near(&picture, image, cape_agulhas), <, 0.3);
    g_assert_cmpfloat(ink_near(&picture, image, mid_ocean), ==, 1);
    g_assert_cmpfloat(ink_near(&picture, image, hs_vec3_from_lon_lat(5, -30)), <, 0.6);

    picture = print_picture(earth, "--view=45,35 --edges=off --coastlines=off --domain-points=on");
    g_autoptr(cairo_surface_t) dotted = fixture_image(&picture, WIDTH, HEIGHT);
    g_assert_cmpfloat(ink_near(&picture, dotted, hs_vec3_normalize((HsVec3){1, 1, 1})), <, 0.1);

    g_autoptr(HsScene) f1 =
        fixture_scene(fixture_step("f1", hs_mesh_new_octahedron(), 1), HS_FIELD_MESH);
    picture = print_picture(f1, "--view=30,30 --edges=off --source-markers=on");
    g_autoptr(cairo_surface_t) source = fixture_image(&picture, WIDTH, HEIGHT);
    g_assert_cmpfloat(ink_near(&picture, source, (HsVec3){0, 0, 1}), <, 0.1);
    g_assert_cmpfloat(ink_near(&picture, source, cape_agulhas), ==, 1);
}

/* The range of luma across the edge at longitude 0, where the whole field has one colour. */
static double edge_contrast(const HsScene *scene, HsColourMap map, double position, double *mean)
{
    const HsView view = fixture_view("--view=0,45 --zoom=30 --shading=off");
    HsPicture picture = hs_picture_new(scene, &view);
    picture.scale = (HsScale){
        .kind = HS_SCALE_LINEAR, .colour_map = map, .start = -1e9 * position, .span = 1e9};
    if (map == HS_COLOUR_MAP_BLUE_RED)
        picture.scale.kind = HS_SCALE_LOG;
    g_autoptr(cairo_surface_t) image = fixture_image(&picture, 41, 41);
    double least = 1, most = 0;
    *mean = 0;
    for (int x = 16; x <= 24; x++) {
        const HsRgba pixel = fixture_pixel(image, x, 20);
        const double luma = 0.3 * pixel.red + 0.59 * pixel.green + 0.11 * pixel.blue;
        least = fmin(least, luma);
        most = fmax(most, luma);
        *mean += luma / 9;
    }
    return most - least;
}

static void test_edges_on_every_colour(void)
{
    g_autoptr(HsScene) scene =
        fixture_scene(fixture_step("f1", hs_mesh_new_octahedron(), 1), HS_FIELD_SOLUTION);
    for (HsColourMap map = HS_COLOUR_MAP_VIRIDIS; map < HS_N_COLOUR_MAPS; map++) {
        double before = NAN, mean;
        for (int i = 0; i <= 100; i++) {
            g_assert_cmpfloat(edge_contrast(scene, map, i / 100.0, &mean), >, 0.35);
            g_assert_false(fabs(mean - before) > 0.03);
            before = mean;
        }
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/picture/splines-of-every-degree-are-true-inside-triangles",
                    test_true_splines);
    g_test_add_func("/picture/the-peak-of-f1-is-right-on-a-coarse-mesh", test_narrow_peak);
    g_test_add_func("/picture/the-smallest-triangles-are-drawn-where-they-are",
                    test_smallest_triangle);
    g_test_add_func("/picture/a-crowded-mesh-keeps-its-colours-and-is-no-black-ball",
                    test_crowded_mesh);
    g_test_add_func("/picture/over-a-field-a-finer-mesh-is-evenly-darker", test_ink_rises);
    g_test_add_func("/picture/the-octahedron-is-round-with-great-circle-edges",
                    test_round_octahedron);
    g_test_add_func("/picture/marks-of-any-size-and-the-hovered-triangle-stand-out",
                    test_marks_and_hover);
    g_test_add_func("/picture/new-edges-grow-and-closure-cuts-are-dashed", test_cuts);
    g_test_add_func("/picture/relief-lifts-the-surface-and-picking-follows", test_relief);
    g_test_add_func("/picture/an-isoline-lies-on-its-level", test_isolines);
    g_test_add_func("/picture/coasts-graticule-domain-points-and-sources-are-in-place",
                    test_places);
    g_test_add_func("/picture/edges-show-on-every-colour-and-never-flip",
                    test_edges_on_every_colour);
    return g_test_run();
}
