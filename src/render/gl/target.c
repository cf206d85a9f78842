#include "render/gl/target.h"

static void attach(GLuint renderbuffer, GLenum attachment, GLenum format, int samples,
                   const HsGlBuffers *buffers)
{
    glBindRenderbuffer(GL_RENDERBUFFER, renderbuffer);
    glRenderbufferStorageMultisample(GL_RENDERBUFFER, samples, format, buffers->width,
                                     buffers->height);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, attachment, GL_RENDERBUFFER, renderbuffer);
}

static void bind(HsGlBuffers *buffers, int samples, int width, int height)
{
    if (!buffers->framebuffer) {
        glGenFramebuffers(1, &buffers->framebuffer);
        glGenRenderbuffers(1, &buffers->colour);
        glGenRenderbuffers(1, &buffers->depth);
    }
    glBindFramebuffer(GL_FRAMEBUFFER, buffers->framebuffer);
    if (width == buffers->width && height == buffers->height)
        return;
    buffers->width = width;
    buffers->height = height;
    attach(buffers->colour, GL_COLOR_ATTACHMENT0, GL_RGBA8, samples, buffers);
    attach(buffers->depth, GL_DEPTH_ATTACHMENT, GL_DEPTH_COMPONENT24, samples, buffers);
}

void hs_gl_target_begin(HsGlTarget *target)
{
    GLint most_samples = 0;
    glGetIntegerv(GL_MAX_SAMPLES, &most_samples);
    glGetIntegerv(GL_DRAW_FRAMEBUFFER_BINDING, &target->framebuffer);
    glGetIntegerv(GL_VIEWPORT, target->viewport);
    const int width = target->viewport[2], height = target->viewport[3];
    target->multisampling = most_samples >= 4;
    bind(&target->plain, 0, width, height);
    if (target->multisampling)
        bind(&target->multisampled, 4, width, height);
    glViewport(0, 0, width, height);
}

static void copy(const HsGlBuffers *from, GLuint to, int x, int y)
{
    glBindFramebuffer(GL_READ_FRAMEBUFFER, from->framebuffer);
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, to);
    glBlitFramebuffer(0, 0, from->width, from->height, x, y, x + from->width, y + from->height,
                      GL_COLOR_BUFFER_BIT, GL_NEAREST);
}

void hs_gl_target_end(HsGlTarget *target)
{
    /* OpenGL ES resolves samples only into the same format and place. */
    const GLint *viewport = target->viewport;
    if (target->multisampling)
        copy(&target->multisampled, target->plain.framebuffer, 0, 0);
    copy(&target->plain, target->framebuffer, viewport[0], viewport[1]);
    glBindFramebuffer(GL_FRAMEBUFFER, target->framebuffer);
    glViewport(viewport[0], viewport[1], viewport[2], viewport[3]);
}

static void clear_buffers(HsGlBuffers *buffers)
{
    glDeleteFramebuffers(1, &buffers->framebuffer);
    glDeleteRenderbuffers(1, &buffers->colour);
    glDeleteRenderbuffers(1, &buffers->depth);
    *buffers = (HsGlBuffers){0};
}

void hs_gl_target_clear(HsGlTarget *target)
{
    clear_buffers(&target->plain);
    clear_buffers(&target->multisampled);
}
