#include "render/export/export.h"

#include "base/error.h"
#include "io/extension.h"
#include "io/mesh/mesh-file.h"
#include "io/run/history.h"
#include "io/run/run-file.h"
#include "render/export/animation.h"
#include "render/web/web-page.h"

#define POSTER_PIXELS 540

HsExportKind hs_export_kind_of(const char *path)
{
    g_autofree char *first_frame = hs_animation_frame_path(path, 0);
    HsPageFormat format;
    if (hs_page_format_of(path, &format))
        return format == HS_PAGE_PNG && first_frame ? HS_EXPORT_FRAMES : HS_EXPORT_PAGE;
    if (hs_path_has_extension(path, ".gif"))
        return HS_EXPORT_GIF;
    if (hs_path_has_extension(path, ".html") || hs_path_has_extension(path, ".htm"))
        return HS_EXPORT_WEB;
    if (hs_mesh_file_can_write(path))
        return HS_EXPORT_MESH;
    if (hs_history_can_write(path))
        return HS_EXPORT_HISTORY;
    return hs_run_file_can_write(path) ? HS_EXPORT_RUN : HS_EXPORT_UNKNOWN;
}

bool hs_export_check(const char *path, const HsExportOptions *options, GError **error)
{
    const HsExportKind kind = hs_export_kind_of(path);
    if (kind == HS_EXPORT_UNKNOWN)
        return hs_usage_error(
            error,
            "%s: the name must end in .png, .pdf, .svg, .gif, .html, .vtu, .msh, .off, .obj, .csv, "
            ".tex or " HS_RUN_FILE_EXTENSION,
            path);
    if (kind != HS_EXPORT_PAGE && kind != HS_EXPORT_GIF && kind != HS_EXPORT_FRAMES)
        return true;

    HsPage page;
    HsPageFormat format = HS_PAGE_PNG;
    hs_page_format_of(path, &format);
    const bool sized = kind == HS_EXPORT_PAGE || options->dpi > 0 || options->pixel_width > 0;
    return hs_sheet_page(options, &page, error) &&
           (format != HS_PAGE_PNG || !sized || hs_page_check_image(&page, error));
}

static bool write_page(const char *path, const HsExportOptions *options,
                       const HsSelection *selection, const HsProgress *progress, GError **error)
{
    g_autoptr(GPtrArray) scenes = hs_sheet_scenes(options, selection, progress, error);
    g_autoptr(HsSheet) sheet =
        scenes ? hs_sheet_new(options, selection, (const HsScene *const *)scenes->pdata, error)
               : NULL;
    return sheet && hs_sheet_write(sheet, path, progress, error);
}

static bool write_animation(const char *path, const HsExportOptions *options,
                            const HsSelection *selection, const HsProgress *progress,
                            GError **error)
{
    g_autoptr(HsAnimation) animation = hs_animation_new(options, selection, progress, error);
    if (!animation)
        return false;
    if (hs_export_kind_of(path) == HS_EXPORT_GIF)
        return hs_animation_write_gif(animation, options, path, progress, error);
    return hs_animation_write_frames(animation, options, path, progress, error);
}

/* Of a study that is cut to fit; without its poster. */
static HsWebPage web_page_of(const HsExportOptions *options, const HsSelection *selection,
                             const HsStudy *cut)
{
    const HsStep *last = hs_run_last(hs_study_run(cut, hs_study_lead(cut)));
    return (HsWebPage){
        .study = cut,
        .step = selection->n_steps > 0 ? MIN(selection->steps[0], hs_step_index(last)) : -1,
        .view = hs_web_page_view(&options->view, last),
        .title = options->title == HS_TITLE_TEXT ? options->title_text : NULL,
        .bar_label = *options->bar_label ? options->bar_label : NULL,
        .chart = &options->chart,
        .frame_seconds = options->frame_seconds,
    };
}

cairo_surface_t *hs_export_poster(const HsExportOptions *options, const HsSelection *selection,
                                  int width, int height, char **note, const HsProgress *progress,
                                  GError **error)
{
    g_autoptr(HsStudy) cut = hs_web_page_cut(selection->study, note, error);
    if (!cut)
        return NULL;
    const HsWebPage page = web_page_of(options, selection, cut);
    HsExportOptions own = hs_export_options_default();
    own.view = page.view;
    if (page.step >= 0)
        hs_study_choose(cut, hs_study_lead(cut), page.step);
    const HsSelection shown = {cut, page.step >= 0 && hs_study_length(cut) == 1, {page.step}};
    g_autoptr(GPtrArray) scenes = hs_sheet_scenes(&own, &shown, progress, error);
    g_autoptr(HsSheet) sheet =
        scenes ? hs_sheet_new(&own, &shown, (const HsScene *const *)scenes->pdata, error) : NULL;
    return sheet ? hs_sheet_render_within(sheet, width, height, progress, error) : NULL;
}

static bool write_web_page(const char *path, const HsExportOptions *options,
                           const HsSelection *selection, const HsProgress *progress, GError **error)
{
    g_autofree char *note = NULL;
    g_autoptr(HsStudy) cut = hs_web_page_cut(selection->study, &note, error);
    if (!cut)
        return false;
    HsWebPage page = web_page_of(options, selection, cut);
    page.poster = hs_export_poster(options, selection, 2 * POSTER_PIXELS, POSTER_PIXELS, NULL,
                                   progress, error);
    const bool written = page.poster && hs_web_page_write(path, &page, note, progress, error);
    cairo_surface_destroy(page.poster);
    return written;
}

static bool write_mesh(const char *path, const HsSelection *selection, const HsProgress *progress,
                       GError **error)
{
    HsSelected selected[HS_MAX_PANELS];
    if (hs_selection_list(selection, selected) > 1)
        return hs_usage_error(
            error,
            "%s: a mesh file holds one step of one run; render chooses it by --run and --step",
            path);
    return hs_mesh_file_write(path, selected[0].step, progress, error);
}

bool hs_export_write(const char *path, const HsExportOptions *options, const HsSelection *selection,
                     const HsProgress *progress, GError **error)
{
    if (!hs_export_check(path, options, error) || !hs_selection_check(selection, error))
        return false;
    switch (hs_export_kind_of(path)) {
    case HS_EXPORT_PAGE:
        return write_page(path, options, selection, progress, error);
    case HS_EXPORT_GIF:
    case HS_EXPORT_FRAMES:
        return write_animation(path, options, selection, progress, error);
    case HS_EXPORT_WEB:
        return write_web_page(path, options, selection, progress, error);
    case HS_EXPORT_MESH:
        return write_mesh(path, selection, progress, error);
    case HS_EXPORT_HISTORY:
        return hs_history_write(path, selection->study, error);
    default: {
        g_autofree char *view = hs_view_to_text(&options->view);
        return hs_study_file_write(path, selection->study, view, progress, error);
    }
    }
}
