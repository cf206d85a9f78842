#include "render/export/export.h"

#include "base/error.h"
#include "io/extension.h"
#include "io/mesh/mesh-file.h"
#include "io/run/history.h"
#include "io/run/run-file.h"
#include "render/export/animation.h"

HsExportKind hs_export_kind_of(const char *path)
{
    g_autofree char *first_frame = hs_animation_frame_path(path, 0);
    HsPageFormat format;
    if (hs_page_format_of(path, &format))
        return format == HS_PAGE_PNG && first_frame ? HS_EXPORT_FRAMES : HS_EXPORT_PAGE;
    if (hs_path_has_extension(path, ".gif"))
        return HS_EXPORT_GIF;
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
            "%s: the name must end in .png, .pdf, .svg, .gif, .vtu, .msh, .off, .obj, .csv, "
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

bool hs_export_write_plot(const char *path, const HsExportOptions *options,
                          const HsConvergence *plot, const HsProgress *progress, GError **error)
{
    g_autoptr(HsSheet) sheet = hs_sheet_new_plot(options, plot, error);
    return sheet && hs_sheet_write(sheet, path, progress, error);
}

static bool write_page(const char *path, const HsExportOptions *options, const HsRun *run,
                       const HsStep *step, const HsProgress *progress, GError **error)
{
    if (options->plot) {
        g_autoptr(HsConvergence) plot = hs_sheet_convergence(options, &run, 1);
        return hs_export_write_plot(path, options, plot, progress, error);
    }
    g_autoptr(HsScene) scene =
        hs_scene_new(step, hs_sheet_field(options, step), options->view.radius, progress, error);
    g_autoptr(HsSheet) sheet = scene ? hs_sheet_new_figure(options, scene, error) : NULL;
    return sheet && hs_sheet_write(sheet, path, progress, error);
}

static bool write_animation(const char *path, const HsExportOptions *options, const HsRun *run,
                            int index, const HsProgress *progress, GError **error)
{
    g_autoptr(HsAnimation) animation = hs_animation_new(options, run, index, progress, error);
    if (!animation)
        return false;
    if (hs_export_kind_of(path) == HS_EXPORT_GIF)
        return hs_animation_write_gif(animation, options, path, progress, error);
    return hs_animation_write_frames(animation, options, path, progress, error);
}

bool hs_export_write(const char *path, const HsExportOptions *options, const HsRun *run, int index,
                     const HsProgress *progress, GError **error)
{
    if (!hs_export_check(path, options, error))
        return false;
    index = index == -1 ? hs_run_length(run) - 1 : index;
    if (index < 0 || index >= hs_run_length(run))
        return hs_usage_error(error, "there is no step %d: the run has 0 to %d", index,
                              hs_run_length(run) - 1);

    switch (hs_export_kind_of(path)) {
    case HS_EXPORT_PAGE:
        return write_page(path, options, run, hs_run_step(run, index), progress, error);
    case HS_EXPORT_GIF:
    case HS_EXPORT_FRAMES:
        return write_animation(path, options, run, index, progress, error);
    case HS_EXPORT_MESH:
        return hs_mesh_file_write(path, hs_run_step(run, index), progress, error);
    case HS_EXPORT_HISTORY:
        return hs_history_write(path, run, error);
    default: {
        g_autofree char *view = hs_view_to_text(&options->view);
        return hs_run_file_write(path, run, view, progress, error);
    }
    }
}
