#include "render/gl/gl-globe.h"

#include <hypersphere/error.h>
#include <string.h>

#include "render/gl/program.h"
#include "render/gl/target.h"
#include "render/scene/scene-private.h"

#define ROW_BYTES (16 * (size_t)HS_TABLE_WIDTH)

struct HsGlGlobe {
    GLuint programs[HS_N_PROGRAMS];
    GLint batches[HS_N_PROGRAMS]; /* the place of that uniform */
    GLuint no_attributes, frame_buffer;
    HsGlTarget target;
};

struct HsGlScene {
    HsTables *tables;
    GLuint textures[HS_N_TABLES], look_buffer;
    /* As they are on the card. */
    HsLookBlock look;
    HsPalette palette;
};

HsGlGlobe *hs_gl_globe_new(GError **error)
{
    const bool desktop = epoxy_is_desktop_gl();
    const int version = epoxy_gl_version();
    if (version < (desktop ? 33 : 30)) {
        g_set_error(error, HS_ERROR, HS_ERROR_LIMIT, "OpenGL%s %d.%d is older than the %s needed",
                    desktop ? "" : " ES", version / 10, version % 10, desktop ? "3.3" : "3.0");
        return NULL;
    }

    g_autoptr(HsGlGlobe) globe = g_new0(HsGlGlobe, 1);
    for (HsProgramId id = 0; id < HS_N_PROGRAMS; id++) {
        globe->programs[id] = hs_gl_program_new(id, error);
        if (!globe->programs[id])
            return NULL;
        globe->batches[id] = glGetUniformLocation(globe->programs[id], "batch");
    }
    glGenVertexArrays(1, &globe->no_attributes);
    glGenBuffers(1, &globe->frame_buffer);
    return g_steal_pointer(&globe);
}

void hs_gl_globe_free(HsGlGlobe *globe)
{
    if (!globe)
        return;
    for (HsProgramId id = 0; id < HS_N_PROGRAMS; id++)
        glDeleteProgram(globe->programs[id]);
    glDeleteVertexArrays(1, &globe->no_attributes);
    glDeleteBuffers(1, &globe->frame_buffer);
    hs_gl_target_clear(&globe->target);
    g_free(globe);
}

static void upload_table(GLuint texture, const uint8_t *bytes, size_t size)
{
    const GLsizei rows = (GLsizei)(size / ROW_BYTES);
    glBindTexture(GL_TEXTURE_2D, texture);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA32I, HS_TABLE_WIDTH, rows + 1, 0, GL_RGBA_INTEGER, GL_INT,
                 NULL);
    if (rows > 0)
        glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, HS_TABLE_WIDTH, rows, GL_RGBA_INTEGER, GL_INT,
                        bytes);
    const size_t rest = size % ROW_BYTES;
    if (rest == 0)
        return;
    g_autofree uint8_t *last = g_malloc0(rest + 15);
    memcpy(last, bytes + size - rest, rest);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, rows, (GLsizei)(rest + 15) / 16, 1, GL_RGBA_INTEGER,
                    GL_INT, last);
}

HsGlScene *hs_gl_scene_new(const HsTables *tables, GError **error)
{
    g_autoptr(HsGlScene) scene = g_new0(HsGlScene, 1);
    scene->tables = hs_tables_ref(tables);
    glGenTextures(HS_N_TABLES, scene->textures);
    glGenBuffers(1, &scene->look_buffer);
    (void)glGetError();
    for (HsTableId table = 0; table < HS_N_TABLES; table++) {
        size_t size = 0;
        const uint8_t *bytes =
            table < HS_N_SCENE_TABLES ? g_bytes_get_data(tables->words[table], &size) : NULL;
        upload_table(scene->textures[table], bytes, size);
    }
    if (glGetError() == GL_NO_ERROR)
        return g_steal_pointer(&scene);
    g_set_error(error, HS_ERROR, HS_ERROR_LIMIT, "the graphics card has no room for %d triangles",
                tables->scene->mesh->n_triangles);
    return NULL;
}

void hs_gl_scene_free(HsGlScene *scene)
{
    if (!scene)
        return;
    glDeleteTextures(HS_N_TABLES, scene->textures);
    glDeleteBuffers(1, &scene->look_buffer);
    hs_tables_unref(scene->tables);
    g_free(scene);
}

const HsTables *hs_gl_scene_tables(const HsGlScene *scene)
{
    return scene->tables;
}

void hs_gl_scene_set_marks(HsGlScene *scene, const uint8_t *marks)
{
    upload_table(scene->textures[HS_TABLE_MARKS], marks, scene->tables->scene->mesh->n_triangles);
}

static void upload_block(GLuint buffer, const void *block, size_t size)
{
    glBindBuffer(GL_UNIFORM_BUFFER, buffer);
    glBufferData(GL_UNIFORM_BUFFER, (GLsizeiptr)size, block, GL_DYNAMIC_DRAW);
}

/* Uploads what differs from the frame before. */
static void update_look(HsGlScene *scene, const HsPicture *picture)
{
    HsPalette palette;
    hs_palette_init(&palette, picture);
    if (memcmp(palette.fills, scene->palette.fills, sizeof palette.fills) != 0)
        upload_table(scene->textures[HS_TABLE_RAMP], (const uint8_t *)palette.fills,
                     sizeof palette.fills);
    scene->palette = palette;

    HsLookBlock look;
    hs_look_block_init(&look, scene->tables, picture, &palette);
    if (memcmp((const char *)&look, (const char *)&scene->look, sizeof look) != 0)
        upload_block(scene->look_buffer, &look, sizeof look);
    scene->look = look;
}

static void begin(const HsGlGlobe *globe, const HsGlScene *scene)
{
    glDisable(GL_SCISSOR_TEST);
    glDepthMask(GL_TRUE);
    glClearColor(0, 0, 0, 0);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glEnable(GL_SCISSOR_TEST);
    glEnable(GL_DEPTH_TEST);
    glDepthFunc(GL_LEQUAL);
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE_MINUS_SRC_ALPHA);

    glBindVertexArray(globe->no_attributes);
    glBindBufferBase(GL_UNIFORM_BUFFER, HS_BINDING_LOOK, scene->look_buffer);
    for (int table = HS_N_TABLES - 1; table >= 0; table--) {
        glActiveTexture(GL_TEXTURE0 + table);
        glBindTexture(GL_TEXTURE_2D, scene->textures[table]);
    }
}

static void end(void)
{
    glDepthMask(GL_TRUE);
    glDisable(GL_DEPTH_TEST);
    glDisable(GL_SCISSOR_TEST);
    glDisable(GL_CULL_FACE);
    glBindVertexArray(0);
    glUseProgram(0);
}

static void run_draw(const HsGlGlobe *globe, const HsDraw *draw)
{
    glUseProgram(globe->programs[draw->program]);
    glUniform4iv(globe->batches[draw->program], 1, draw->batch);
    glDepthMask(draw->program == HS_PROGRAM_SURFACE);
    (draw->culling == HS_CULL_NONE ? glDisable : glEnable)(GL_CULL_FACE);
    glCullFace(draw->culling == HS_CULL_FRONT ? GL_FRONT : GL_BACK);
    glDrawArrays(GL_TRIANGLES, 0, draw->n_corners);
}

void hs_gl_globe_draw(HsGlGlobe *globe, HsGlScene *scene, const HsPicture *picture,
                      double pixel_ratio)
{
    g_assert(picture->scene == scene->tables->scene);
    GLint viewport[4];
    glGetIntegerv(GL_VIEWPORT, viewport);
    const int width = viewport[2], height = viewport[3];
    if (width <= 0 || height <= 0)
        return;

    update_look(scene, picture);
    hs_gl_target_begin(&globe->target);
    begin(globe, scene);
    HsDraw draws[HS_MAX_DRAWS];
    HsProjection projections[2];
    const int n_draws = hs_draws_list(scene->tables, picture, draws);
    const int n_projections = hs_projections(&picture->view.camera, width, height, projections);
    for (int i = 0; i < n_projections; i++) {
        HsFrameBlock frame;
        hs_frame_block_init(&frame, picture, &projections[i], width, height, pixel_ratio);
        upload_block(globe->frame_buffer, &frame, sizeof frame);
        glBindBufferBase(GL_UNIFORM_BUFFER, HS_BINDING_FRAME, globe->frame_buffer);
        const HsBox box = projections[i].box;
        const int left = (int)round(box.left), bottom = (int)round(box.bottom);
        glScissor(left, height - bottom, (int)round(box.right) - left,
                  bottom - (int)round(box.top));
        for (int k = 0; k < n_draws; k++)
            run_draw(globe, &draws[k]);
    }
    end();
    hs_gl_target_end(&globe->target);
}
