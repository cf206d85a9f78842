/* Steps with a known solution on any mesh, made without solving, and images of them. */
#pragma once

#include <string.h>

#include "mesh/refine.h"
#include "mesh/triangle.h"
#include "problem/gallery.h"
#include "render/globe/picture.h"
#include "support/meshes.h"

G_DEFINE_AUTOPTR_CLEANUP_FUNC(cairo_surface_t, cairo_surface_destroy)

/* A solved step of an example. Takes the mesh. The coefficients are the exact solution at the
 * domain points, and η is the size of each triangle times |f|. */
static inline HsStep *fixture_step(const char *example, HsMesh *mesh, int degree)
{
    g_autoptr(HsMesh) taken = mesh;
    g_autoptr(HsSettings) settings = hs_settings_new();
    g_assert_true(hs_gallery_load(example, &settings->problem, NULL));
    settings->degree = degree;
    g_autoptr(HsProblem) problem = hs_problem_new(&settings->problem, NULL, NULL);
    g_autoptr(HsSpace) space = hs_space_new(taken, degree, 0, NULL, NULL);

    g_autofree HsVec3 *points = hs_space_domain_points(space);
    g_autofree double *solution = g_new(double, space->n_coefficients);
    hs_problem_exact(problem, space->n_coefficients, points, solution);

    g_autofree double *eta = g_new(double, mesh->n_triangles);
    for (HsTriangleId t = 0; t < mesh->n_triangles; t++) {
        HsVec3 corners[3];
        hs_mesh_corners(mesh, t, corners);
        hs_problem_rhs(problem, 1, (HsVec3[]){hs_triangle_centre(corners)}, &eta[t]);
        eta[t] = hs_triangle_size(corners) * (0.01 + fabs(eta[t]));
    }
    return hs_step_restore(settings, problem, space, 0,
                           &(HsStepResults){.solution = solution, .indicators = {eta}});
}

/* Takes the step. */
static inline HsScene *fixture_scene(HsStep *step, HsFieldKind field)
{
    g_autoptr(HsStep) taken = step;
    g_autoptr(GError) error = NULL;
    HsScene *scene = hs_scene_new(taken, field, 1.1, NULL, &error);
    g_assert_no_error(error);
    return scene;
}

/* A mesh of at least that many triangles, graded toward the north pole as f1 makes it. */
static inline HsMesh *fixture_adaptive_mesh(int32_t n_triangles)
{
    HsMesh *mesh = hs_mesh_new_octahedron();
    for (int round = 0; mesh->n_triangles < n_triangles; round++) {
        g_autoptr(HsMesh) coarse = mesh;
        g_autofree uint8_t *marks = g_new(uint8_t, coarse->n_triangles);
        for (HsTriangleId t = 0; t < coarse->n_triangles; t++) {
            HsVec3 corners[3];
            hs_mesh_corners(coarse, t, corners);
            const double away = hs_vec3_distance(hs_triangle_centre(corners), (HsVec3){0, 0, 0.95});
            marks[t] = hs_triangle_size(corners) > away * pow(0.93, round);
        }
        const bool any = memchr(marks, 1, coarse->n_triangles);
        mesh = any ? hs_mesh_refine(coarse, marks, NULL) : hs_mesh_ref(coarse);
    }
    return mesh;
}

static inline cairo_surface_t *fixture_image(const HsPicture *picture, int width, int height)
{
    cairo_surface_t *image = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, width, height);
    cairo_t *cr = cairo_create(image);
    g_assert_true(hs_picture_draw(picture, cr, width, height, NULL));
    g_assert_cmpint(cairo_status(cr), ==, CAIRO_STATUS_SUCCESS);
    cairo_destroy(cr);
    cairo_surface_flush(image);
    return image;
}

/* Premultiplied. */
static inline HsRgba fixture_pixel(cairo_surface_t *image, double x, double y)
{
    const uint8_t *row =
        cairo_image_surface_get_data(image) + (size_t)y * cairo_image_surface_get_stride(image);
    const uint32_t pixel = ((const uint32_t *)(const void *)row)[(int)x];
    const bool opaque = cairo_image_surface_get_format(image) == CAIRO_FORMAT_RGB24;
    return hs_colour_from_hex(pixel & 0xffffff, opaque ? 1 : (pixel >> 24) / 255.0);
}

/* The largest difference in any channel. */
static inline double fixture_distance(HsRgba a, HsRgba b)
{
    return fmax(fmax(fabs(a.red - b.red), fabs(a.green - b.green)),
                fmax(fabs(a.blue - b.blue), fabs(a.alpha - b.alpha)));
}

/* The mean of that over two images, and the part of the pixels where it is over a quarter. */
static inline double fixture_difference(cairo_surface_t *a, cairo_surface_t *b, double *far_off)
{
    const int width = cairo_image_surface_get_width(a), height = cairo_image_surface_get_height(a);
    g_assert_cmpint(cairo_image_surface_get_width(b), >=, width);
    g_assert_cmpint(cairo_image_surface_get_height(b), >=, height);
    double sum = 0, count = 0;
    for (int y = 0; y < height; y++) {
        for (int x = 0; x < width; x++) {
            const double distance =
                fixture_distance(fixture_pixel(a, x, y), fixture_pixel(b, x, y));
            sum += distance;
            count += distance > 0.25;
        }
    }
    *far_off = count / (width * height);
    return sum / (width * height);
}

/* The default view with options such as "--relief=on --zoom=2". */
static inline HsView fixture_view(const char *options)
{
    HsView view = hs_view_default();
    g_assert_true(hs_view_from_text(&view, options, NULL));
    return view;
}
