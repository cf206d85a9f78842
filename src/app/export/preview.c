#include "app/export/preview.h"

#include "io/extension.h"
#include "io/run/history.h"

void hs_export_preview_cache_clear(HsExportPreviewCache *cache)
{
    g_clear_pointer(&cache->scenes, g_ptr_array_unref);
    g_clear_pointer(&cache->scenes_key, g_free);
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

static HsSheet *still_sheet(const HsExportRequest *request, const HsExportOptions *options,
                            const HsSelection *selection, HsExportPreviewCache *cache,
                            const HsProgress *progress, GError **error)
{
    if (!hs_export_shows_figures(options))
        return hs_sheet_new(options, selection, NULL, error);
    g_autofree char *key =
        g_strdup_printf("%d %d %s", options->print ? HS_FIELD_MESH : options->view.field,
                        hs_study_length(selection->study), request->steps);
    if (!cache->scenes || !g_str_equal(key, cache->scenes_key)) {
        g_clear_pointer(&cache->scenes, g_ptr_array_unref);
        g_free(cache->scenes_key);
        cache->scenes_key = g_steal_pointer(&key);
        cache->scenes = hs_sheet_scenes(options, selection, progress, error);
    }
    return cache->scenes ? hs_sheet_new(options, selection,
                                        (const HsScene *const *)cache->scenes->pdata, error)
                         : NULL;
}

static HsSheet *frame_sheet(const HsExportOptions *options, const HsSelection *selection,
                            HsExportPreviewCache *cache, int frame, const HsProgress *progress,
                            GError **error)
{
    if (cache->animation_is_print != options->print)
        g_clear_pointer(&cache->animation, hs_animation_free);
    cache->animation_is_print = options->print;
    if (!cache->animation)
        cache->animation = hs_animation_new(options, selection, progress, error);
    if (!cache->animation)
        return NULL;
    return hs_animation_frame(cache->animation, options,
                              frame % hs_animation_length(cache->animation), error);
}

static char *caption_of(const HsExportRequest *request, const HsPage *page, int frame, int n_frames)
{
    const HsStep *step =
        hs_run_step(hs_study_run(request->study, hs_study_lead(request->study)), request->step);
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
    int rows = 0;
    for (int i = 0; i < hs_study_length(request->study); i++) {
        const HsStep *last = hs_run_last_solved(hs_study_run(request->study, i));
        rows += last ? hs_step_index(last) + 1 : 0;
    }
    HsExportPreview *preview = g_new0(HsExportPreview, 1);
    preview->text = (hs_path_has_extension(request->name, ".tex") ? hs_history_latex
                                                                  : hs_history_csv)(request->study);
    preview->caption = g_strdup_printf("%d solved %s", rows, rows == 1 ? "step" : "steps");
    return preview;
}

static HsExportPreview *web_proof(const HsExportRequest *request, int width, int height,
                                  const HsProgress *progress, GError **error)
{
    g_autoptr(HsExportPreview) preview = g_new0(HsExportPreview, 1);
    preview->image = hs_export_poster(&request->options, &(HsSelection){.study = request->study},
                                      width, height, &preview->caption, progress, error);
    if (!preview->caption)
        preview->caption =
            g_strdup("Readers turn it, step through the run and drag ξ, in any browser");
    return preview->image ? g_steal_pointer(&preview) : NULL;
}

HsExportPreview *hs_export_preview_new(const HsExportRequest *request, HsExportPreviewCache *cache,
                                       int width, int height, int frame, const HsProgress *progress,
                                       GError **error)
{
    const HsExportKind kind = hs_export_kind_of(request->name);
    if (kind == HS_EXPORT_HISTORY)
        return table_proof(request);
    if (kind == HS_EXPORT_WEB)
        return web_proof(request, width, height, progress, error);

    const bool moves = kind == HS_EXPORT_GIF || kind == HS_EXPORT_FRAMES;
    HsExportOptions options = request->options;
    if (hs_path_has_extension(request->name, ".off") ||
        hs_path_has_extension(request->name, ".obj"))
        options.view.field = HS_FIELD_MESH;
    HsSelection selection;
    if (!hs_export_request_select(request, &selection, error))
        return NULL;
    g_autoptr(HsSheet) sheet =
        moves ? frame_sheet(&options, &selection, cache, frame, progress, error)
              : still_sheet(request, &options, &selection, cache, progress, error);
    if (!sheet)
        return NULL;
    const HsPage *page = &sheet->page;
    if ((moves || hs_path_has_extension(request->name, ".png")) &&
        !hs_page_check_image(page, error))
        return NULL;

    g_autoptr(HsExportPreview) preview = g_new0(HsExportPreview, 1);
    preview->n_frames = moves ? hs_animation_length(cache->animation) : 0;
    preview->caption = caption_of(request, page, frame, preview->n_frames);
    preview->image = hs_sheet_render_within(sheet, width, height, progress, error);
    return preview->image ? g_steal_pointer(&preview) : NULL;
}
