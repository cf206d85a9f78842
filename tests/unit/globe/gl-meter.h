/* Counts what is handed to OpenGL. While it runs, nothing is uploaded or drawn. */
#pragma once

#include "offscreen.h"

typedef struct {
    size_t bytes;   /* of textures, buffers and uniforms */
    size_t corners; /* of the facets to be drawn */
} GlCounts;

static GlCounts gl_counts;

static void count_buffer(GLenum target, GLsizeiptr size, const void *data, GLenum usage)
{
    gl_counts.bytes += size;
}

static void count_texels(GLenum target, GLint level, GLint x, GLint y, GLsizei width,
                         GLsizei height, GLenum format, GLenum type, const void *texels)
{
    gl_counts.bytes += (size_t)16 * width * height;
}

static void count_uniform(GLint place, GLsizei n, const GLint *values)
{
    gl_counts.bytes += (size_t)16 * n;
}

static void count_corners(GLenum mode, GLint first, GLsizei n)
{
    gl_counts.corners += n;
}

static void skip_clear(GLbitfield buffers)
{
}

static void skip_blit(GLint x0, GLint y0, GLint x1, GLint y1, GLint u0, GLint v0, GLint u1,
                      GLint v1, GLbitfield buffers, GLenum filter)
{
}

#define GL_METER_SWAP(call, counter)                                                               \
    do {                                                                                           \
        static __typeof__(call) other = (counter);                                                 \
        const __typeof__(call) present = (call);                                                   \
        (call) = other;                                                                            \
        other = present;                                                                           \
    } while (0)

static inline void gl_meter_swap(void)
{
    GL_METER_SWAP(glBufferData, count_buffer);
    GL_METER_SWAP(glTexSubImage2D, count_texels);
    GL_METER_SWAP(glUniform4iv, count_uniform);
    GL_METER_SWAP(glDrawArrays, count_corners);
    GL_METER_SWAP(glClear, skip_clear);
    GL_METER_SWAP(glBlitFramebuffer, skip_blit);
}

static inline void gl_meter_start(void)
{
    gl_counts = (GlCounts){0};
    gl_meter_swap();
}

static inline GlCounts gl_meter_stop(void)
{
    gl_meter_swap();
    return gl_counts;
}
