#include "render/globe/gl-program.h"

#include <hypersphere/error.h>

#include "render-resources.h"

static GBytes *load_source(const char *name, const char *extension)
{
    g_autofree char *path = g_strconcat("/org/hypersphere/render/", name, extension, NULL);
    return g_resource_lookup_data(hs_render_get_resource(), path, 0, NULL);
}

static void attach_shader(GLuint program, GLenum type, const char *name)
{
    const gboolean vertex = type == GL_VERTEX_SHADER;
    g_autoptr(GBytes) shared = load_source("clip", ".glsl");
    g_autoptr(GBytes) own = load_source(name, vertex ? ".vert" : ".frag");
    const char *parts[] = {
        epoxy_is_desktop_gl() ? "#version 150\n" : "#version 300 es\nprecision highp float;\n",
        vertex ? g_bytes_get_data(shared, NULL) : "",
        g_bytes_get_data(own, NULL),
    };
    const GLuint shader = glCreateShader(type);
    glShaderSource(shader, G_N_ELEMENTS(parts), parts, NULL);
    glCompileShader(shader);
    glAttachShader(program, shader);
    glDeleteShader(shader);
}

GLuint hs_gl_program_new(const char *name, const char *const *attributes, GError **error)
{
    const GLuint program = glCreateProgram();
    attach_shader(program, GL_VERTEX_SHADER, name);
    attach_shader(program, GL_FRAGMENT_SHADER, name);
    for (GLuint i = 0; attributes[i]; i++)
        glBindAttribLocation(program, i, attributes[i]);
    glLinkProgram(program);

    GLint linked = 0;
    glGetProgramiv(program, GL_LINK_STATUS, &linked);
    if (linked)
        return program;

    char log[256] = "";
    glGetProgramInfoLog(program, sizeof log, NULL, log);
    glDeleteProgram(program);
    g_set_error(error, HS_ERROR, HS_ERROR_LIMIT, "the graphics driver refuses the %s shader: %s",
                name, g_strstrip(g_strdelimit(log, "\n", ' ')));
    return 0;
}
