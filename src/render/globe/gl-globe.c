#include "render/globe/gl-globe.h"

#include <hypersphere/error.h>
#include <string.h>

#include "render/globe/gl-program.h"
#include "render/globe/gl-target.h"
#include "render/globe/tessellator.h"

/* Strokes in one draw call, so that their corners have 16-bit numbers. */
#define BATCH 8192

/* A corner of the rectangle around a stroke. */
typedef struct {
    float screen[3];
    float shape[4]; /* along and across from the middle; half the length; the reach across */
    HsRgba8 ink;
} StrokeCorner;

typedef struct {
    GLuint program, array, buffer;
    GLint size;
} Pipeline;

struct HsGlGlobe {
    Pipeline facets, strokes;
    GLint tint;
    GLuint indices, palette_texture;
    bool software;
    HsGlTarget target;
    HsPalette palette;
    HsDisplayList *list;
    StrokeCorner corners[4 * BATCH];
};

static void set_attribute(GLuint index, int count, GLenum type, size_t stride, size_t offset)
{
    glEnableVertexAttribArray(index);
    glVertexAttribPointer(index, count, type, type != GL_FLOAT, (GLsizei)stride, (void *)offset);
}

static bool init_pipeline(Pipeline *pipeline, const char *name, const char *const *attributes,
                          GError **error)
{
    pipeline->program = hs_gl_program_new(name, attributes, error);
    if (!pipeline->program)
        return false;
    pipeline->size = glGetUniformLocation(pipeline->program, "size");
    glGenVertexArrays(1, &pipeline->array);
    glBindVertexArray(pipeline->array);
    glGenBuffers(1, &pipeline->buffer);
    glBindBuffer(GL_ARRAY_BUFFER, pipeline->buffer);
    return true;
}

static bool init_facets(HsGlGlobe *globe, GError **error)
{
    if (!init_pipeline(&globe->facets, "facet", (const char *[]){"screen", "paint", NULL}, error))
        return false;
    set_attribute(0, 3, GL_FLOAT, sizeof(HsCorner), offsetof(HsCorner, x));
    set_attribute(1, 2, GL_FLOAT, sizeof(HsCorner), offsetof(HsCorner, position));
    globe->tint = glGetUniformLocation(globe->facets.program, "tint");
    const HsRgba shadow = hs_colour_from_hex(HS_SHADOW, 1);
    glUseProgram(globe->facets.program);
    glUniform3f(glGetUniformLocation(globe->facets.program, "shadow"), (float)shadow.red,
                (float)shadow.green, (float)shadow.blue);

    glGenTextures(1, &globe->palette_texture);
    glBindTexture(GL_TEXTURE_2D, globe->palette_texture);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
    return true;
}

static bool init_strokes(HsGlGlobe *globe, GError **error)
{
    if (!init_pipeline(&globe->strokes, "stroke", (const char *[]){"screen", "shape", "ink", NULL},
                       error))
        return false;
    set_attribute(0, 3, GL_FLOAT, sizeof(StrokeCorner), offsetof(StrokeCorner, screen));
    set_attribute(1, 4, GL_FLOAT, sizeof(StrokeCorner), offsetof(StrokeCorner, shape));
    set_attribute(2, 4, GL_UNSIGNED_BYTE, sizeof(StrokeCorner), offsetof(StrokeCorner, ink));

    static const int two_triangles[6] = {0, 1, 2, 2, 1, 3};
    g_autofree uint16_t *indices = g_new(uint16_t, 6 * BATCH);
    for (int i = 0; i < 6 * BATCH; i++)
        indices[i] = (uint16_t)(i / 6 * 4 + two_triangles[i % 6]);
    glGenBuffers(1, &globe->indices);
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, globe->indices);
    glBufferData(GL_ELEMENT_ARRAY_BUFFER, sizeof *indices * 6 * BATCH, indices, GL_STATIC_DRAW);
    return true;
}

HsGlGlobe *hs_gl_globe_new(GError **error)
{
    const bool desktop = epoxy_is_desktop_gl();
    const int version = epoxy_gl_version();
    if (version < (desktop ? 32 : 30)) {
        g_set_error(error, HS_ERROR, HS_ERROR_LIMIT, "OpenGL%s %d.%d is older than the %s needed",
                    desktop ? "" : " ES", version / 10, version % 10, desktop ? "3.2" : "3.0");
        return NULL;
    }

    g_autoptr(HsGlGlobe) globe = g_new0(HsGlGlobe, 1);
    const char *renderer = (const char *)glGetString(GL_RENDERER);
    globe->software = !renderer || strstr(renderer, "llvmpipe") || strstr(renderer, "softpipe");
    globe->list = hs_display_list_new();
    const bool ready = init_facets(globe, error) && init_strokes(globe, error);
    glBindVertexArray(0);
    return ready ? g_steal_pointer(&globe) : NULL;
}

static void clear_pipeline(const Pipeline *pipeline)
{
    glDeleteProgram(pipeline->program);
    glDeleteVertexArrays(1, &pipeline->array);
    glDeleteBuffers(1, &pipeline->buffer);
}

void hs_gl_globe_free(HsGlGlobe *globe)
{
    if (!globe)
        return;
    clear_pipeline(&globe->facets);
    clear_pipeline(&globe->strokes);
    glDeleteBuffers(1, &globe->indices);
    glDeleteTextures(1, &globe->palette_texture);
    hs_gl_target_clear(&globe->target);
    hs_display_list_free(globe->list);
    g_free(globe);
}

static void use_pipeline(const Pipeline *pipeline, const GLint viewport[4], float slack)
{
    glUseProgram(pipeline->program);
    glUniform3f(pipeline->size, (float)viewport[2], (float)viewport[3], slack);
    glBindVertexArray(pipeline->array);
    glBindBuffer(GL_ARRAY_BUFFER, pipeline->buffer);
}

static void draw_facets(const HsGlGlobe *globe, const GArray *facets, HsRgba tint)
{
    if (facets->len == 0)
        return;
    glUniform4f(globe->tint, (float)tint.red, (float)tint.green, (float)tint.blue,
                (float)tint.alpha);
    glBufferData(GL_ARRAY_BUFFER, (GLsizeiptr)(facets->len * sizeof(HsFacet)), facets->data,
                 GL_STREAM_DRAW);
    glDrawArrays(GL_TRIANGLES, 0, 3 * (GLsizei)facets->len);
}

/* A stroke thinner than a pixel is drawn a pixel wide, and fainter. */
static void stroke_quad(const HsStroke *stroke, StrokeCorner corners[4])
{
    const float width = MAX(stroke->width, 1), reach = width / 2 + 0.5F;
    const float dx = stroke->x[1] - stroke->x[0], dy = stroke->y[1] - stroke->y[0];
    const float length = sqrtf(dx * dx + dy * dy), cap = stroke->round ? reach : 0;
    const float ax = length > 1e-4F ? dx / length : 1, ay = length > 1e-4F ? dy / length : 0;
    HsRgba8 ink = stroke->ink;
    ink.alpha = (uint8_t)((float)ink.alpha * stroke->width / width + 0.5F);
    for (int i = 0; i < 4; i++) {
        const int end = i / 2;
        const float sense = end ? 1 : -1, across = i % 2 ? reach : -reach;
        corners[i] = (StrokeCorner){
            {stroke->x[end] + sense * cap * ax + across * ay,
             stroke->y[end] + sense * cap * ay - across * ax, stroke->depth[end]},
            {sense * (length / 2 + cap), across, length / 2, reach},
            ink,
        };
    }
}

static void draw_strokes(HsGlGlobe *globe, const GArray *strokes)
{
    for (guint first = 0; first < strokes->len; first += BATCH) {
        const int n = (int)MIN(BATCH, strokes->len - first);
        for (int i = 0; i < n; i++)
            stroke_quad(&g_array_index(strokes, HsStroke, first + i), &globe->corners[4 * i]);
        glBufferData(GL_ARRAY_BUFFER, (GLsizeiptr)sizeof(StrokeCorner) * 4 * n, globe->corners,
                     GL_STREAM_DRAW);
        glDrawElements(GL_TRIANGLES, 6 * n, GL_UNSIGNED_SHORT, NULL);
    }
}

static void draw_list(HsGlGlobe *globe, const GLint viewport[4])
{
    const HsDisplayList *list = globe->list;
    const HsBox box = list->projection.box;
    const int left = (int)round(box.left), bottom = (int)round(box.bottom);
    glScissor(viewport[0] + left, viewport[1] + viewport[3] - bottom, (int)round(box.right) - left,
              bottom - (int)round(box.top));
    (list->lifted ? glEnable : glDisable)(GL_DEPTH_TEST);

    glDepthMask(GL_TRUE);
    use_pipeline(&globe->facets, viewport, 0);
    draw_facets(globe, list->surface, (HsRgba){0});

    glDepthMask(GL_FALSE);
    use_pipeline(&globe->facets, viewport, HS_DEPTH_SLACK);
    draw_facets(globe, list->marked, globe->palette.mark_fill);
    draw_facets(globe, list->hovered, globe->palette.hover_fill);
    use_pipeline(&globe->strokes, viewport, HS_DEPTH_SLACK);
    draw_strokes(globe, list->strokes);
}

static void prepare(const HsGlGlobe *globe, const GLint viewport[4])
{
    glEnable(GL_SCISSOR_TEST);
    glScissor(viewport[0], viewport[1], viewport[2], viewport[3]);
    glDepthMask(GL_TRUE);
    glClearColor(0, 0, 0, 0);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);

    glDisable(GL_CULL_FACE);
    glDepthFunc(GL_LEQUAL);
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
    glActiveTexture(GL_TEXTURE0);
    glBindTexture(GL_TEXTURE_2D, globe->palette_texture);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, HS_PALETTE_SIZE, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE,
                 globe->palette.fills);
}

void hs_gl_globe_draw(HsGlGlobe *globe, const HsPicture *picture, double pixel_ratio)
{
    GLint viewport[4];
    glGetIntegerv(GL_VIEWPORT, viewport);
    if (viewport[2] <= 0 || viewport[3] <= 0)
        return;

    /* Lines smooth themselves, and the outline the silhouette. Multisampling adds little to that,
     * and is slow in software. */
    const bool has_depth =
        hs_relief_height(picture) > 0 || picture->scene->mesh->screen || hs_shape_of(picture).body;
    const bool own_target = has_depth || !globe->software;
    if (own_target) {
        hs_gl_target_begin(&globe->target, !globe->software);
        viewport[0] = viewport[1] = 0;
    }
    hs_palette_init(&globe->palette, picture);
    prepare(globe, viewport);

    HsProjection projections[2];
    const HsDrawRequest request = {picture, &globe->palette, .pixel_ratio = pixel_ratio};
    const int n = hs_projections(&picture->view.camera, viewport[2], viewport[3], projections);
    for (int i = 0; i < n; i++) {
        hs_display_list_build(globe->list, &request, &projections[i]);
        draw_list(globe, viewport);
    }

    glDepthMask(GL_TRUE);
    glDisable(GL_DEPTH_TEST);
    glDisable(GL_SCISSOR_TEST);
    glBindVertexArray(0);
    glUseProgram(0);
    if (own_target)
        hs_gl_target_end(&globe->target);
}
