/* Shows frames with OpenGL. The tables of a new scene are packed on a thread, and the frame before
 * stays until they are ready. Emits "failed", with the reason, if OpenGL cannot do it. */
#pragma once

#include "app/canvas/frame.h"

#define HS_TYPE_GL_VIEW (hs_gl_view_get_type())
G_DECLARE_FINAL_TYPE(HsGlView, hs_gl_view, HS, GL_VIEW, GtkGLArea)

void hs_gl_view_show(HsGlView *self, const HsFrame *frame);
