/* A framebuffer of our own, with a depth buffer and four samples a pixel if it can have them, which
 * stands in for the current viewport of the caller's. */
#pragma once

#include <epoxy/gl.h>
#include <stdbool.h>

typedef struct {
    GLuint framebuffer, colour, depth;
    int width, height;
} HsGlBuffers;

/* All zero at first. */
typedef struct {
    HsGlBuffers plain, multisampled;
    bool multisampling;
    GLint framebuffer, viewport[4]; /* the caller's */
} HsGlTarget;

/* Binds it, with a viewport of the same size at the origin. */
void hs_gl_target_begin(HsGlTarget *target);

/* Copies what was drawn to the caller's framebuffer, and binds that again. */
void hs_gl_target_end(HsGlTarget *target);

void hs_gl_target_clear(HsGlTarget *target);
