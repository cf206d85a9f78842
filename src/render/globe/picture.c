#include "render/globe/picture.h"

#include "render/common/page.h"
#include "render/globe/pixels.h"
#include "render/globe/tessellator.h"
#include "render/globe/vector.h"

/* Steps along a line of sight through a body or a relief, and halvings of the one that meets it. */
#define RAY_STEPS 200
#define RAY_HALVINGS 40

/* In a larger image, the step of one pixel is too small to see. */
#define SMOOTHED_PIXELS 3e7

HsPicture hs_picture_new(const HsScene *scene, const HsView *view)
{
    return (HsPicture){
        .scene = scene,
        .view = *view,
        .scale = hs_scale_new(view, 1, &scene),
        .theme = HS_THEME_LIGHT,
        .marks = hs_step_marks(hs_scene_step(scene)),
        .hover = -1,
        .growth = 1,
        .morph = view->parameter_sphere,
        .line_width = 1,
    };
}

static HsPick pick_at(const HsScene *scene, HsVec3 point)
{
    const HsTriangleId triangle = hs_scene_locate(scene, point);
    return (HsPick){point, triangle, hs_scene_value(scene, triangle, point)};
}

static bool is_under_surface(const HsPicture *picture, HsVec3 point)
{
    const HsShape shape = hs_shape_of(picture);
    const double radius = hs_vec3_norm(point), height = hs_relief_height(picture);
    if (radius == 0)
        return true;
    const HsVec3 direction = hs_vec3_scale(point, 1 / radius);
    const double position =
        height > 0 ? hs_scale_position(&picture->scale, pick_at(picture->scene, direction).value)
                   : 0;
    return radius <= hs_shape_radius(&shape, HS_ANY_TRIANGLE, direction, NULL) *
                         hs_relief_radius(&picture->scale, height, position);
}

/* Where the line of sight through (x, y) first meets a body or a relief. */
static bool meet_surface(const HsPicture *picture, const HsProjection *projection, double x,
                         double y, HsVec3 *point)
{
    const HsVec3 foot =
        hs_vec3_add(hs_vec3_scale(projection->right, (x - projection->x) / projection->scale),
                    hs_vec3_scale(projection->up, (projection->y - y) / projection->scale));
    const double height = hs_relief_height(picture), square = hs_vec3_dot(foot, foot);
    const HsShape shape = hs_shape_of(picture);
    const double least = shape.body ? shape.base + 0.9 * shape.scale * shape.body->smallest : 1;
    const double most = shape.body ? 1.01 : 1;
    const double outer =
        pow(most * hs_relief_radius(&picture->scale, height, 1.0) + height / 100, 2) - square;
    const double inner =
        pow(least * hs_relief_radius(&picture->scale, height, 0.0) - height / 100, 2) - square;
    if (outer <= 0)
        return false;

    double above = sqrt(outer);
    double step = (above - (inner > 0 ? sqrt(inner) : -above)) / RAY_STEPS;
    int steps = 0;
    for (; !is_under_surface(picture, hs_vec3_add_scaled(foot, above - step, projection->out));
         above -= step) {
        if (++steps == RAY_STEPS)
            return false;
    }
    for (int i = 0; i < RAY_HALVINGS; i++) {
        step /= 2;
        if (!is_under_surface(picture, hs_vec3_add_scaled(foot, above - step, projection->out)))
            above -= step;
    }
    *point = hs_vec3_normalize(hs_vec3_add_scaled(foot, above - step, projection->out));
    return true;
}

bool hs_picture_pick(const HsPicture *picture, double width, double height, double x, double y,
                     HsPick *pick)
{
    const HsProjection projection = hs_projection_at(&picture->view.camera, width, height, x, y);
    HsVec3 point;
    const bool met = (hs_relief_height(picture) > 0 || hs_shape_of(picture).body) && !projection.map
                         ? meet_surface(picture, &projection, x, y, &point)
                         : hs_unproject(&projection, x, y, &point);
    if (!met)
        return false;
    const HsMesh *mesh = picture->scene->mesh;
    *pick = pick_at(picture->scene, point);
    /* Through a gap, the inside of the far part is seen. */
    if (!hs_mesh_on_surface(mesh, pick->triangle) && !projection.map)
        *pick = pick_at(
            picture->scene,
            hs_vec3_add_scaled(point, -2 * hs_vec3_dot(point, projection.out), projection.out));
    return hs_mesh_on_surface(mesh, pick->triangle);
}

bool hs_picture_project(const HsPicture *picture, double width, double height, HsVec3 direction,
                        double *x, double *y)
{
    const HsShape shape = hs_shape_of(picture);
    if (!shape.body)
        return hs_camera_project(&picture->view.camera, width, height, direction, x, y);
    HsProjection projections[2];
    const int n = hs_projections(&picture->view.camera, width, height, projections);
    const HsProjection *projection = &projections[n == 2 && direction.z < 0];
    const HsVec3 point =
        hs_vec3_scale(direction, hs_shape_radius(&shape, HS_ANY_TRIANGLE, direction, NULL));
    hs_project(projection, point, 1, x, y);
    HsPicture bare = *picture;
    bare.view.relief = false;
    HsVec3 seen;
    return hs_box_holds(projection->box, *x, *y) &&
           (!meet_surface(&bare, projection, *x, *y, &seen) ||
            hs_vec3_distance(seen, direction) < 0.02);
}

double hs_picture_radius_at(const HsPicture *picture, double width, double height, double x,
                            double y)
{
    const HsShape shape = hs_shape_of(picture);
    const HsProjection projection = hs_projection_at(&picture->view.camera, width, height, x, y);
    HsVec3 direction = projection.out;
    if (shape.body)
        meet_surface(picture, &projection, x, y, &direction);
    return hs_shape_radius(&shape, HS_ANY_TRIANGLE, direction, NULL);
}

/* Changes the user units of `cr` to whole pixels, and returns how many make one of the old. The
 * old origin is then at `offset`, within half a pixel of the new. */
static double align_with_pixels(cairo_t *cr, double offset[2])
{
    double device_scale, unused;
    cairo_matrix_t matrix;
    cairo_surface_get_device_scale(cairo_get_group_target(cr), &device_scale, &unused);
    cairo_get_matrix(cr, &matrix);
    const double ratio = device_scale * hypot(matrix.xx, matrix.yx);
    offset[0] = remainder(matrix.x0 * device_scale, 1);
    offset[1] = remainder(matrix.y0 * device_scale, 1);
    matrix.x0 -= offset[0] / device_scale;
    matrix.y0 -= offset[1] / device_scale;
    cairo_set_matrix(cr, &matrix);
    cairo_scale(cr, 1 / ratio, 1 / ratio);
    return ratio;
}

bool hs_picture_draw(const HsPicture *picture, cairo_t *cr, double width, double height,
                     const HsProgress *progress)
{
    if (!(width > 0 && height > 0))
        return true;
    HsPalette palette;
    hs_palette_init(&palette, picture);
    HsDrawRequest request = {picture, &palette, .vector = hs_page_is_vector(cr),
                             .progress = progress};

    double offset[2] = {0};
    cairo_save(cr);
    cairo_new_path(cr);
    if (request.vector) {
        request.pixel_ratio =
            fmin(HS_VECTOR_PIXELS / sqrt(width * height), HS_VECTOR_PIXELS_PER_POINT);
        cairo_scale(cr, 1 / request.pixel_ratio, 1 / request.pixel_ratio);
    } else {
        request.pixel_ratio = align_with_pixels(cr, offset);
    }

    HsProjection projections[2];
    const int n = hs_projections(&picture->view.camera, width * request.pixel_ratio,
                                 height * request.pixel_ratio, projections);
    g_autoptr(HsDisplayList) list = hs_display_list_new();
    for (int i = 0; i < n; i++) {
        projections[i].x += offset[0];
        projections[i].y += offset[1];
        hs_display_list_build(list, &request, &projections[i]);
        const bool jumps =
            !palette.plain && (list->lifted || picture->scene->field != HS_FIELD_SOLUTION);
        if (request.vector)
            hs_vector_draw(list, &request, cr);
        else
            hs_pixels_draw(list, &palette,
                           jumps && picture->thorough &&
                               width * height * pow(request.pixel_ratio, 2) < SMOOTHED_PIXELS,
                           cr, progress);
    }
    cairo_restore(cr);
    return hs_progress_check(progress, NULL);
}
