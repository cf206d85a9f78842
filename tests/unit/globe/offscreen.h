/* An OpenGL context with no display, and a framebuffer to draw in. */
#pragma once

#include <cairo.h>
#include <epoxy/egl.h>
#include <epoxy/gl.h>
#include <glib.h>
#include <stdbool.h>

/* Makes them current, for the rest of the process. */
static inline void offscreen_open(bool gles, int width, int height)
{
    EGLDisplay display = eglGetPlatformDisplayEXT(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL);
    g_assert_true(eglInitialize(display, NULL, NULL));
    g_assert_true(eglBindAPI(gles ? EGL_OPENGL_ES_API : EGL_OPENGL_API));
    const EGLint version[] = {EGL_CONTEXT_MAJOR_VERSION, 3, EGL_CONTEXT_MINOR_VERSION, gles ? 0 : 3,
                              EGL_NONE};
    EGLContext context = eglCreateContext(display, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, version);
    g_assert_true(eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, context));
    g_assert_cmpint(epoxy_is_desktop_gl(), ==, !gles);

    GLuint framebuffer, colour;
    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glGenRenderbuffers(1, &colour);
    glBindRenderbuffer(GL_RENDERBUFFER, colour);
    glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA8, width, height);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, colour);
    glViewport(0, 0, width, height);
}

/* What is in the viewport. */
static inline cairo_surface_t *offscreen_read(void)
{
    GLint box[4];
    glGetIntegerv(GL_VIEWPORT, box);
    const int width = box[2], height = box[3];
    g_autofree uint8_t *bytes = g_malloc((size_t)4 * width * height);
    glReadPixels(box[0], box[1], width, height, GL_RGBA, GL_UNSIGNED_BYTE, bytes);
    g_assert_cmphex(glGetError(), ==, GL_NO_ERROR);

    cairo_surface_t *image = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, width, height);
    uint32_t *pixels = (uint32_t *)(void *)cairo_image_surface_get_data(image);
    for (int i = 0; i < width * height; i++) {
        const uint8_t *rgba = bytes + (size_t)4 * ((height - 1 - i / width) * width + i % width);
        pixels[i] = (uint32_t)rgba[3] << 24 | rgba[0] << 16 | rgba[1] << 8 | rgba[2];
    }
    cairo_surface_mark_dirty(image);
    return image;
}
