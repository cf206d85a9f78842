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
    COMPARE,
} Action;

typedef struct {
    const HsScene *scenes[HS_MAX_RUNS];
    Action action;
    int index; /* of the step in the lead run */
} Frame;

struct HsAnimation {
    HsStudy *study;
    GArray *frames;
    GHashTable *scenes; /* of each step, which it keeps too */
    GPtrArray *solved;  /* those that set the colour scale */
};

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
    g_autofree double *dual =
        hs_step_dual(step) ? hs_space_prolong(hs_step_space(step), hs_step_dual(step), fine) : NULL;
    HsStepResults results = {
        .solution = solution, .dual = dual, .statistics = *hs_step_statistics(step)};
    for (HsEstimatorId id = 0; id < HS_N_ESTIMATORS; id++) {
        const double *indicators = hs_step_indicators_of(step, id);
        for (size_t t = 0; indicators && t < n; t++)
            inherited[id * n + t] = indicators[fine->mesh->parents[t]];
        results.indicators[id] = indicators ? inherited + id * n : NULL;
    }
    return hs_step_restore(hs_step_settings(step), hs_step_problem(step), fine, step, &results);
}

/* Borrowed. A step that lacks the field shows its mesh. */
static const HsScene *scene_of(HsAnimation *animation, const HsExportOptions *options,
                               const HsStep *step, const HsProgress *progress, GError **error)
{
    HsScene *scene = g_hash_table_lookup(animation->scenes, step);
    if (scene)
        return scene;
    HsExportOptions own = *options;
    if (!hs_sheet_can_show(options, step, NULL))
        own.view.field = HS_FIELD_MESH;
    scene = hs_sheet_scene(&own, step, progress, error);
    if (!scene)
        return NULL;
    g_hash_table_insert(animation->scenes, hs_step_ref(step), scene);
    return hs_memory_check(4.0 * hs_scene_bytes(scene), error, "The animation") ? scene : NULL;
}

/* Solved, and with a next step also marked and refined. */
static bool add_stages(HsAnimation *animation, const HsExportOptions *options, int index,
                       bool is_last, const HsProgress *progress, GError **error)
{
    const HsRun *run = hs_study_run(animation->study, 0);
    const HsScene *scene = scene_of(animation, options, hs_run_step(run, index), progress, error);
    if (!scene)
        return false;
    g_ptr_array_add(animation->solved, (void *)scene);
    g_autoptr(HsStep) refined =
        is_last ? NULL : carried_over(hs_scene_step(scene), hs_run_step(run, index + 1));
    const Frame frames[] = {
        {{scene}, SOLVE, index},
        {{scene}, MARK, index},
        {{refined ? scene_of(animation, options, refined, progress, error) : scene},
         REFINE,
         index}};
    g_array_append_vals(animation->frames, frames, is_last ? 1 : 3);
    return frames[REFINE].scenes[0];
}

static HsStudy *matched_at(const HsAnimation *animation, int index)
{
    HsStudy *study = hs_study_copy(animation->study);
    hs_study_choose(study, hs_study_lead(study), index);
    return study;
}

static bool add_comparison(HsAnimation *animation, const HsExportOptions *options, int index,
                           const HsProgress *progress, GError **error)
{
    g_autoptr(HsStudy) study = matched_at(animation, index);
    HsSelected selected[HS_MAX_PANELS];
    const int n = hs_selection_list(&(HsSelection){.study = study}, selected);
    Frame frame = {.action = COMPARE, .index = index};
    for (int i = 0; i < n; i++) {
        frame.scenes[i] = scene_of(animation, options, selected[i].step, progress, error);
        if (!frame.scenes[i])
            return false;
        g_ptr_array_add(animation->solved, (void *)frame.scenes[i]);
    }
    g_array_append_val(animation->frames, frame);
    return true;
}

HsAnimation *hs_animation_new(const HsExportOptions *options, const HsSelection *selection,
                              const HsProgress *progress, GError **error)
{
    const bool several = hs_study_length(selection->study) > 1;
    const HsRun *run = hs_study_run(selection->study, hs_study_lead(selection->study));
    if (!hs_run_last_solved(run)) {
        g_set_error(error, HS_ERROR, HS_ERROR_USAGE, "an animation needs a solved step");
        return NULL;
    }
    const int last =
        MIN(hs_step_index(hs_run_last_solved(run)),
            selection->n_steps > 0 ? selection->steps[selection->n_steps - 1] : G_MAXINT);
    if (!hs_sheet_can_show(options, hs_run_step(run, last), error))
        return NULL;

    g_autoptr(HsAnimation) animation = g_new(HsAnimation, 1);
    *animation =
        (HsAnimation){hs_study_copy(selection->study), g_array_new(FALSE, FALSE, sizeof(Frame)),
                      g_hash_table_new_full(NULL, NULL, (GDestroyNotify)hs_step_unref,
                                            (GDestroyNotify)hs_scene_unref),
                      g_ptr_array_new()};
    const HsProgress quiet = hs_progress_silent(progress);
    for (int i = 0; i <= last; i++) {
        hs_progress_update(progress, "Preparing the frames", (double)i / (last + 1));
        if (!hs_progress_check(progress, error) ||
            !(several ? add_comparison(animation, options, i, &quiet, error)
                      : add_stages(animation, options, i, i == last, &quiet, error)))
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
    g_hash_table_unref(animation->scenes);
    hs_study_free(animation->study);
    g_free(animation);
}

int hs_animation_length(const HsAnimation *animation)
{
    return (int)animation->frames->len;
}

static void write_caption(char caption[HS_LABEL_SIZE], const Frame *frame)
{
    const HsStep *step = hs_scene_step(frame->scenes[0]);
    const int32_t n_triangles = hs_mesh_surface_size(hs_step_mesh(step));
    if (frame->action == SOLVE)
        g_snprintf(caption, HS_LABEL_SIZE, "Step %d · Solve: %d unknowns", hs_step_index(step),
                   hs_step_dofs(step));
    else if (frame->action == MARK)
        g_snprintf(caption, HS_LABEL_SIZE, "Step %d · Mark: %d of %d triangles",
                   hs_step_index(step), hs_step_statistics(step)->n_marked, n_triangles);
    else
        g_snprintf(caption, HS_LABEL_SIZE, "Step %d · Refine: %d triangles",
                   hs_step_index(step) - 1, n_triangles);
}

static HsSheet *sheet_of(const HsAnimation *animation, const HsExportOptions *options,
                         const Frame *frame, GError **error)
{
    HsExportOptions own = *options;
    own.mark_last = own.plot = false;
    own.view.marks = frame->action == MARK;
    own.view.cuts = frame->action == REFINE;
    if (own.pixel_width == 0 && own.dpi == 0)
        own.pixel_width = HS_ANIMATION_PIXELS;
    own.title = own.title == HS_TITLE_DEFAULT ? HS_TITLE_AUTO : own.title;
    if (own.title == HS_TITLE_AUTO && frame->action != COMPARE) {
        own.title = HS_TITLE_TEXT;
        write_caption(own.title_text, frame);
    }
    const HsScale scale = hs_scale_new(&own.view, animation->solved->len,
                                       (const HsScene *const *)animation->solved->pdata);
    if (!scale.empty)
        hs_scale_lock(&scale, &own.view);
    g_autoptr(HsStudy) study = matched_at(animation, frame->index);
    HsSheet *sheet =
        hs_sheet_new(&own, &(HsSelection){study, frame->action != COMPARE, {frame->index}},
                     frame->scenes, error);
    for (int i = 0; sheet && i < sheet->montage.n_figures; i++)
        if (hs_scene_field(frame->scenes[i]) != HS_FIELD_MESH)
            sheet->montage.figures[i].picture.scale = scale;
    if (sheet && sheet->plot)
        hs_convergence_set_current(sheet->plot, hs_study_lead(study), frame->index);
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
    const HsProgress quiet = hs_progress_silent(progress);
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
    const HsProgress quiet = hs_progress_silent(progress);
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
