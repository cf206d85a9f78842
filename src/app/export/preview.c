#include "app/export/preview.h"

#include "io/extension.h"
#include "io/run/history.h"

void hs_export_preview_cache_clear(HsExportPreviewCache *cache)
{
    g_clear_pointer(&cache->scene, hs_scene_unref);
    g_clear_pointer(&cache->animation, hs_animation_free);
}

void hs_export_preview_free(HsExportPreview *preview)
{
    if (!preview)
        return;
    cairo_surface_destroy(preview->image);
    g_free(preview->text);
    g_free(preview->caption);
    g_free(preview);
}

static HsSheet *figure_sheet(const HsExportOptions *options, const HsStep *step,
                             HsExportPreviewCache *cache, const HsProgress *progress,
                             GError **error)
{
    const HsFieldKind field = hs_sheet_field(options, step);
    if (cache->scene && hs_scene_field(cache->scene) != field)
        g_clear_pointer(&cache->scene, hs_scene_unref);
    if (!cache->scene)
        cache->scene = hs_scene_new(step, field, options->view.radius, progress, error);
    return cache->scene ? hs_sheet_new_figure(options, cache->scene, error) : NULL;
}

static HsSheet *frame_sheet(const HsExportRequest *request, HsExportPreviewCache *cache, int frame,
                            const HsProgress *progress, GError **error)
{
    const HsExportOptions *options = &request->options;
    if (cache->animation_is_print != options->print)
        g_clear_pointer(&cache->animation, hs_animation_free);
    cache->animation_is_print = options->print;
    if (!cache->animation)
        cache->animation = hs_animation_new(options, hs_export_request_run(request),
                                            hs_export_request_index(request), progress, error);
    if (!cache->animation)
        return NULL;
    return hs_animation_frame(cache->animation, options,
                              frame % hs_animation_length(cache->animation), error);
}

static char *caption_of(const HsExportRequest *request, const HsPage *page, int frame, int n_frames)
{
    const HsStep *step = hs_export_request_step(request);
    if (hs_export_kind_of(request->name) == HS_EXPORT_MESH)
        return g_strdup_printf("Step %d · %d vertices · %d triangles", hs_step_index(step),
                               hs_mesh_count_surface(hs_step_mesh(step)).vertices,
                               hs_mesh_surface_size(hs_step_mesh(step)));
    int width, height;
    hs_page_pixels(page, &width, &height);
    if (n_frames > 0)
        return g_strdup_printf("%d × %d pixels · frame %d of %d", width, height,
                               frame % n_frames + 1, n_frames);

    GString *caption = g_string_new(NULL);
    g_string_printf(caption, "%.0f × %.0f mm", page->width / HS_POINTS_PER_MM,
                    page->height / HS_POINTS_PER_MM);
    if (hs_path_has_extension(request->name, ".png"))
        g_string_append_printf(caption, " · %d × %d pixels", width, height);
    return g_string_free(caption, FALSE);
}

static HsExportPreview *table_proof(const HsExportRequest *request)
{
    const HsRun *run = hs_export_request_run(request);
    const int rows = hs_animation_last_step(run, hs_run_length(run) - 1) + 1;
    HsExportPreview *preview = g_new0(HsExportPreview, 1);
    preview->text =
        (hs_path_has_extension(request->name, ".tex") ? hs_history_latex : hs_history_csv)(run);
    preview->caption = g_strdup_printf("%d solved %s", rows, rows == 1 ? "step" : "steps");
    return preview;
}

HsExportPreview *hs_export_preview_new(const HsExportRequest *request, HsExportPreviewCache *cache,
                                       int width, int height, int frame, const HsProgress *progress,
                                       GError **error)
{
    const HsExportKind kind = hs_export_kind_of(request->name);
    if (kind == HS_EXPORT_HISTORY)
        return table_proof(request);

    const bool moves = kind == HS_EXPORT_GIF || kind == HS_EXPORT_FRAMES;
    HsExportOptions options = request->options;
    if (hs_path_has_extension(request->name, ".off") ||
        hs_path_has_extension(request->name, ".obj"))
        options.view.field = HS_FIELD_MESH;
    g_autoptr(HsConvergence) plot = options.plot ? hs_export_request_plot(request) : NULL;
    g_autoptr(HsSheet) sheet =
        plot    ? hs_sheet_new_plot(&options, plot, error)
        : moves ? frame_sheet(request, cache, frame, progress, error)
                : figure_sheet(&options, hs_export_request_step(request), cache, progress, error);
    if (!sheet)
        return NULL;
    HsPage *page = &sheet->page;
    if ((moves || hs_path_has_extension(request->name, ".png")) &&
        !hs_page_check_image(page, error))
        return NULL;

    g_autoptr(HsExportPreview) preview = g_new0(HsExportPreview, 1);
    preview->n_frames = moves ? hs_animation_length(cache->animation) : 0;
    preview->caption = caption_of(request, page, frame, preview->n_frames);
    page->dpi = 72 * MIN(width / page->width, height / page->height);
    preview->image = hs_sheet_render(sheet, progress, error);
    return preview->image ? g_steal_pointer(&preview) : NULL;
}
