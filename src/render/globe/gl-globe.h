/* Draws pictures with OpenGL 3.2 or OpenGL ES 3. Every call needs the same context to be current.
 * It keeps nothing of a scene, so one globe serves any number of them with no upload to wait for.
 */
#pragma once

#include "render/globe/picture.h"

typedef struct HsGlGlobe HsGlGlobe;

/* Fails with the reason if the context will not do: draw with hs_picture_draw then. */
HsGlGlobe *hs_gl_globe_new(GError **error);
void hs_gl_globe_free(HsGlGlobe *globe);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(HsGlGlobe, hs_gl_globe_free)

/* Fills the current GL viewport of the bound framebuffer, which needs no depth buffer, with the
 * picture on a transparent ground, premultiplied. `pixel_ratio` is the pixels to a viewport unit:
 * the widget's scale factor. */
void hs_gl_globe_draw(HsGlGlobe *globe, const HsPicture *picture, double pixel_ratio);
