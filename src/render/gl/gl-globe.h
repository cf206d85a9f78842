/* Draws pictures with OpenGL 3.3 or OpenGL ES 3. A scene is uploaded once, and a frame then sets
 * only uniforms. Every call needs the same context to be current. */
#pragma once

#include "render/gl/tables.h"
#include "render/globe/picture.h"

typedef struct HsGlGlobe HsGlGlobe;

/* Fails with the reason if the context will not do: draw with hs_picture_draw then. */
HsGlGlobe *hs_gl_globe_new(GError **error);
void hs_gl_globe_free(HsGlGlobe *globe);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(HsGlGlobe, hs_gl_globe_free)

/* A scene on the card. */
typedef struct HsGlScene HsGlScene;

/* Keeps a reference to the tables. Fails with HS_ERROR_LIMIT if the card has no room for them. */
HsGlScene *hs_gl_scene_new(const HsTables *tables, GError **error);
void hs_gl_scene_free(HsGlScene *scene);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(HsGlScene, hs_gl_scene_free)

/* Borrowed. */
const HsTables *hs_gl_scene_tables(const HsGlScene *scene);

/* Uploads a byte for each triangle, which is drawn from now on wherever a picture has marks. */
void hs_gl_scene_set_marks(HsGlScene *scene, const uint8_t *marks);

/* Fills the current GL viewport of the bound framebuffer, which needs no depth buffer, with a
 * picture of that scene on a transparent ground, premultiplied. `pixel_ratio` is the pixels to a
 * viewport unit: the widget's scale factor. */
void hs_gl_globe_draw(HsGlGlobe *globe, HsGlScene *scene, const HsPicture *picture,
                      double pixel_ratio);
