/* The shaders, for OpenGL here and for WebGL in a page. */
#pragma once

#include <epoxy/gl.h>

#include "render/gl/uniforms.h"

/* The text of a program's vertex or fragment shader, with its #include lines replaced, for GLSL ES
 * 3.00 or else GLSL 3.30. Free with g_free. */
char *hs_shader_source(HsProgramId program, bool vertex, bool es);

/* The binding points of the blocks. Table i is on texture unit i. */
enum {
    HS_BINDING_LOOK,
    HS_BINDING_FRAME,
};

/* In the current context. Returns 0 on failure. */
GLuint hs_gl_program_new(HsProgramId id, GError **error);
