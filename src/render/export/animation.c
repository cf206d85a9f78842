#include "render/export/animation.h"

#include <hypersphere/error.h>
#include <string.h>

#include "base/memory.h"
#include "render/export/gif-file.h"

/* The last frame stays this many times as long as the others. */
#define LAST_FRAME_REST 4

typedef enum {
    SOLVE,
    MARK,
    REFINE,
} Action;

typedef struct {
    HsScene *scene;
    Action action;
} Frame;

struct HsAnimation {
    GArray *frames;
    GPtrArray *solved; /* the scenes that set the colour scale, borrowed from the frames */
};

int hs_animation_last_step(const HsRun *run, int index)
{
    while (index >= 0 && hs_step_stage(hs_run_step(run, index)) == HS_STAGE_MESHED)
        index--;
    return index;
}

/* The results of `step` on the mesh of `next`: refining changes the edges, and only the next solve
 * the colours. Where the settings changed in between, it is `next` itself. */
static HsStep *carried_over(const HsStep *step, const HsStep *next)
{
    const HsSpace *fine = hs_step_space(next);
    if (!fine->mesh->parents || !hs_step_solution(step) ||
        hs_step_space(step)->degree != fine->degree)
        return hs_step_ref(next);
    const size_t n = fine->mesh->n_triangles;
    g_autofree double *solution =
        hs_space_prolong(hs_step_space(step), hs_step_solution(step), fine);
    g_autofree double *inherited = g_new(double, n *HS_N_ESTIMATORS);
    HsStepResults results = {.solution = solution, .statistics = *hs_step_statistics(step)};
    for (HsEstimatorId id = 0; id < HS_N_ESTIMATORS; id++) {
        const double *indicators = hs_step_indicators_of(step, id);
        for (size_t t = 0; indicators && t < n; t++)
            inherited[id * n + t] = indicators[fine->mesh->parents[t]];
        results.indicators[id] = indicators ? inherited + id * n : NULL;
    }
    return hs_step_restore(hs_step_settings(step), hs_step_problem(step), fine, step, &results);
}

static bool add_frame(HsAnimation *animation, const HsExportOptions *options, const HsStep *step,
                      Action action, const HsProgress *progress, GError **error)
{
    HsFieldKind field = hs_sheet_field(options, step);
    if (!hs_field_available(step, field, NULL))
        field = HS_FIELD_MESH;
    const Frame frame = {hs_scene_new(step, field, options->view.radius, progress, error), action};
    if (!frame.scene)
        return false;
    g_array_append_val(animation->frames, frame);
    if (action == SOLVE)
        g_ptr_array_add(animation->solved, frame.scene);
    return hs_memory_check(4.0 * hs_scene_bytes(frame.scene), error, "The animation");
}

static void frame_clear(void *frame)
{
    hs_scene_unref(((Frame *)frame)->scene);
}

/* Progress that only cancels, for the parts of a task that reports its own. */
static HsProgress silent(const HsProgress *progress)
{
    return (HsProgress){.cancellable = progress ? progress->cancellable : NULL};
}

HsAnimation *hs_animation_new(const HsExportOptions *options, const HsRun *run, int index,
                              const HsProgress *progress, GError **error)
{
    const int last = hs_animation_last_step(run, index);
    if (last < 0) {
        g_set_error(error, HS_ERROR, HS_ERROR_USAGE, "an animation needs a solved step");
        return NULL;
    }
    const HsStep *final = hs_run_step(run, last);
    if (!hs_field_available(final, hs_sheet_field(options, final), error))
        return NULL;

    g_autoptr(HsAnimation) animation = g_new(HsAnimation, 1);
    *animation = (HsAnimation){g_array_new(FALSE, FALSE, sizeof(Frame)), g_ptr_array_new()};
    g_array_set_clear_func(animation->frames, frame_clear);
    const HsProgress quiet = silent(progress);
    for (int i = 0; i <= last; i++) {
        const HsStep *step = hs_run_step(run, i);
        hs_progress_update(progress, "Preparing the frames", (double)i / (last + 1));
        if (!hs_progress_check(progress, error) ||
            !add_frame(animation, options, step, SOLVE, &quiet, error))
            return NULL;
        if (i == last)
            break;
        const Frame marked = {hs_scene_ref(animation->solved->pdata[i]), MARK};
        g_array_append_val(animation->frames, marked);
        g_autoptr(HsStep) refined = carried_over(step, hs_run_step(run, i + 1));
        if (!add_frame(animation, options, refined, REFINE, &quiet, error))
            return NULL;
    }
    return g_steal_pointer(&animation);
}

void hs_animation_free(HsAnimation *animation)
{
    if (!animation)
        return;
    g_array_unref(animation->frames);
    g_ptr_array_unref(animation->solved);
    g_free(animation);
}

int hs_animation_length(const HsAnimation *animation)
{
    return (int)animation->frames->len;
}

static void write_caption(char caption[HS_TITLE_SIZE], const Frame *frame)
{
    const HsStep *step = hs_scene_step(frame->scene);
    const int32_t n_triangles = hs_mesh_surface_size(hs_step_mesh(step));
    if (frame->action == SOLVE)
        g_snprintf(caption, HS_TITLE_SIZE, "Step %d · Solve: %d unknowns", hs_step_index(step),
                   hs_step_dofs(step));
    else if (frame->action == MARK)
        g_snprintf(caption, HS_TITLE_SIZE, "Step %d · Mark: %d of %d triangles",
                   hs_step_index(step), hs_step_statistics(step)->n_marked, n_triangles);
    else
        g_snprintf(caption, HS_TITLE_SIZE, "Step %d · Refine: %d triangles",
                   hs_step_index(step) - 1, n_triangles);
}

static HsSheet *sheet_of(const HsAnimation *animation, const HsExportOptions *options,
                         const Frame *frame, GError **error)
{
    HsExportOptions own = *options;
    own.mark_last = false;
    own.view.marks = frame->action == MARK;
    own.view.cuts = frame->action == REFINE;
    if (own.pixel_width == 0 && own.dpi == 0)
        own.pixel_width = HS_ANIMATION_PIXELS;
    if (own.title == HS_TITLE_DEFAULT || own.title == HS_TITLE_AUTO) {
        own.title = HS_TITLE_TEXT;
        write_caption(own.title_text, frame);
    }
    const HsScale scale = hs_scale_new(&own.view, animation->solved->len,
                                       (const HsScene *const *)animation->solved->pdata);
    if (!scale.empty)
        hs_scale_lock(&scale, &own.view);
    HsSheet *sheet = hs_sheet_new_figure(&own, frame->scene, error);
    if (sheet && hs_scene_field(frame->scene) != HS_FIELD_MESH)
        sheet->figure.picture.scale = scale;
    return sheet;
}

HsSheet *hs_animation_frame(const HsAnimation *animation, const HsExportOptions *options, int frame,
                            GError **error)
{
    const Frame *frames = (const Frame *)animation->frames->data;
    g_autoptr(HsSheet) last =
        sheet_of(animation, options, &frames[animation->frames->len - 1], error);
    HsSheet *sheet = last ? sheet_of(animation, options, &frames[frame], error) : NULL;
    if (!sheet)
        return NULL;

    int width, height;
    hs_page_pixels(&last->page, &width, &height);
    sheet->page = last->page;
    if (options->pixel_width == 0)
        sheet->page.width = 72 * (width + width % 2) / sheet->page.dpi;
    if (options->pixel_height == 0)
        sheet->page.height = 72 * (height + height % 2) / sheet->page.dpi;
    return sheet;
}

char *hs_animation_frame_path(const char *pattern, int frame)
{
    const char *slash = strrchr(pattern, '/');
    for (const char *c = slash ? slash : pattern; (c = strchr(c, '%')); c++) {
        const bool padded = c[1] == '0' && g_ascii_isdigit(c[2]);
        const char *letter = c + (padded ? 3 : 1);
        /* "50%done.png" is a plain name. */
        if (letter[0] == 'd' && !g_ascii_isalpha(letter[1]))
            return g_strdup_printf("%.*s%0*d%s", (int)(c - pattern), pattern,
                                   padded ? c[2] - '0' : 1, frame, letter + 1);
    }
    return NULL;
}

static HsSheet *begin_frame(const HsAnimation *animation, const HsExportOptions *options, int frame,
                            const HsProgress *progress, GError **error)
{
    hs_progress_update(progress, "Drawing the frames", (double)frame / animation->frames->len);
    return hs_progress_check(progress, error) ? hs_animation_frame(animation, options, frame, error)
                                              : NULL;
}

bool hs_animation_write_frames(const HsAnimation *animation, const HsExportOptions *options,
                               const char *pattern, const HsProgress *progress, GError **error)
{
    const HsProgress quiet = silent(progress);
    for (int i = 0; i < hs_animation_length(animation); i++) {
        g_autoptr(HsSheet) sheet = begin_frame(animation, options, i, progress, error);
        g_autofree char *path = hs_animation_frame_path(pattern, i);
        if (!sheet || !hs_sheet_write(sheet, path, &quiet, error))
            return false;
    }
    return true;
}

bool hs_animation_write_gif(const HsAnimation *animation, const HsExportOptions *options,
                            const char *path, const HsProgress *progress, GError **error)
{
    g_autoptr(HsGif) gif = hs_gif_open(path, error);
    if (!gif)
        return false;
    const HsProgress quiet = silent(progress);
    const int length = hs_animation_length(animation);
    for (int i = 0; i < length; i++) {
        g_autoptr(HsSheet) sheet = begin_frame(animation, options, i, progress, error);
        if (!sheet)
            return false;
        /* A GIF's transparency is all or nothing, which would leave a fringe. */
        sheet->page.transparent = false;
        const double seconds = options->frame_seconds * (i == length - 1 ? LAST_FRAME_REST : 1);
        cairo_surface_t *image = hs_sheet_render(sheet, &quiet, error);
        const bool added = image && hs_gif_add_frame(gif, image, seconds, &quiet, error);
        cairo_surface_destroy(image);
        if (!added)
            return false;
    }
    return hs_gif_commit(gif, error);
}
