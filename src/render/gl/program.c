#include "render/gl/program.h"

#include <hypersphere/error.h>
#include <string.h>

#include "render/common/resource.h"

static const char *const names[HS_N_PROGRAMS] = {"surface", "stroke", "overlay"};

static void append_file(GString *source, const char *name)
{
    static const char directive[] = "#include \"";
    g_autoptr(GBytes) text = hs_resource_get(name);
    g_auto(GStrv) lines = g_strsplit(g_bytes_get_data(text, NULL), "\n", -1);
    for (char **line = lines; *line; line++) {
        if (g_str_has_prefix(*line, directive))
            append_file(source, g_strdelimit(*line + strlen(directive), "\"", '\0'));
        else
            g_string_append_printf(source, "%s\n", *line);
    }
}

char *hs_shader_source(HsProgramId program, bool vertex, bool es)
{
    GString *source = g_string_new(
        es ? "#version 300 es\nprecision highp float;\nprecision highp int;\n" : "#version 330\n");
    g_autofree char *name = g_strconcat(names[program], vertex ? ".vert" : ".frag", NULL);
    append_file(source, name);
    return g_string_free(source, FALSE);
}

static void connect_inputs(GLuint program)
{
    glUseProgram(program);
    for (HsTableId table = 0; table < HS_N_TABLES; table++)
        glUniform1i(glGetUniformLocation(program, hs_table_name(table)), (GLint)table);
    glUniformBlockBinding(program, glGetUniformBlockIndex(program, "Look"), HS_BINDING_LOOK);
    glUniformBlockBinding(program, glGetUniformBlockIndex(program, "Frame"), HS_BINDING_FRAME);
    glUseProgram(0);
}

GLuint hs_gl_program_new(HsProgramId id, GError **error)
{
    const GLuint program = glCreateProgram();
    char log[256] = "";
    for (int vertex = 0; vertex < 2; vertex++) {
        g_autofree char *source = hs_shader_source(id, vertex, !epoxy_is_desktop_gl());
        const GLuint shader = glCreateShader(vertex ? GL_VERTEX_SHADER : GL_FRAGMENT_SHADER);
        glShaderSource(shader, 1, (const char *[]){source}, NULL);
        glCompileShader(shader);
        GLint compiled = 0;
        glGetShaderiv(shader, GL_COMPILE_STATUS, &compiled);
        if (!compiled)
            glGetShaderInfoLog(shader, sizeof log, NULL, log);
        glAttachShader(program, shader);
        glDeleteShader(shader);
    }
    glLinkProgram(program);

    GLint linked = 0;
    glGetProgramiv(program, GL_LINK_STATUS, &linked);
    if (linked) {
        connect_inputs(program);
        return program;
    }
    if (!*log)
        glGetProgramInfoLog(program, sizeof log, NULL, log);
    glDeleteProgram(program);
    g_set_error(error, HS_ERROR, HS_ERROR_LIMIT, "the graphics driver refuses the %s shader: %s",
                names[id], g_strstrip(g_strdelimit(log, "\n", ' ')));
    return 0;
}
