#include "app/problem/body-picture.h"

#include "app/common/texture.h"
#include "render/globe/picture.h"

/* Of the octahedron, for a surface without faces of its own. */
#define LEVEL 3

GdkTexture *hs_body_picture_new(const HsProblemSpec *spec, int size, bool with_mesh,
                                const HsProgress *progress)
{
    g_autoptr(HsSettings) settings = hs_settings_new();
    hs_problem_spec_state_flow(&settings->problem, HS_DEFAULT_FLOW);
    hs_problem_spec_take_surface(&settings->problem, spec);
    settings->level = spec->body && spec->body->faces ? 0 : LEVEL;
    hs_settings_stop_at(settings, 0);
    g_autoptr(HsStep) step = hs_step_start(settings, progress, NULL);
    g_autoptr(HsScene) scene =
        step ? hs_scene_new(step, with_mesh ? HS_FIELD_MESH : HS_FIELD_RHS, 1, progress, NULL)
             : NULL;
    if (!scene)
        return NULL;
    HsView view = hs_view_default();
    view.camera.lon = 30;
    view.camera.lat = 25;
    view.edges = with_mesh;
    view.arrow = false;
    HsPicture picture = hs_picture_new(scene, &view);
    picture.line_width = 1.6;
    cairo_surface_t *image = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, size, size);
    cairo_t *cr = cairo_create(image);
    hs_picture_draw(&picture, cr, size, size, progress);
    cairo_destroy(cr);
    return hs_texture_take(image);
}
