#include "app/export/request.h"

#include "app/common/texture.h"
#include "render/export/sheet.h"

HsExportRequest *hs_export_request_new(const HsExportSource *source)
{
    HsExportRequest *request = g_new(HsExportRequest, 1);
    *request = (HsExportRequest){
        .runs = g_ptr_array_new_with_free_func((GDestroyNotify)hs_run_free),
        .run = source->run,
        .step = source->step,
        .saved_path = g_strdup(source->saved_path),
        .options = hs_export_options_default(),
        .name = "figure.png",
    };
    request->options.view = source->view;
    for (int i = 0; i < source->n_runs; i++)
        g_ptr_array_add(request->runs, hs_run_copy(source->runs[i]));
    return request;
}

HsExportRequest *hs_export_request_copy(const HsExportRequest *request)
{
    HsExportRequest *copy = g_memdup2(request, sizeof *request);
    g_ptr_array_ref(copy->runs);
    copy->saved_path = g_strdup(request->saved_path);
    return copy;
}

void hs_export_request_free(HsExportRequest *request)
{
    if (!request)
        return;
    g_ptr_array_unref(request->runs);
    g_free(request->saved_path);
    g_free(request);
}

const HsRun *hs_export_request_run(const HsExportRequest *request)
{
    return request->runs->pdata[request->run];
}

const HsStep *hs_export_request_step(const HsExportRequest *request)
{
    return hs_run_step(hs_export_request_run(request), request->step);
}

int hs_export_request_index(const HsExportRequest *request)
{
    const HsExportKind kind = hs_export_kind_of(request->name);
    const bool moves = kind == HS_EXPORT_GIF || kind == HS_EXPORT_FRAMES;
    return moves ? hs_run_length(hs_export_request_run(request)) - 1 : request->step;
}

HsConvergence *hs_export_request_plot(const HsExportRequest *request)
{
    return hs_sheet_convergence(&request->options, (const HsRun *const *)request->runs->pdata,
                                (int)request->runs->len);
}

bool hs_export_request_write(const HsExportRequest *request, const char *path,
                             const HsProgress *progress, GError **error)
{
    if (request->options.plot && hs_export_kind_of(path) == HS_EXPORT_PAGE) {
        g_autoptr(HsConvergence) plot = hs_export_request_plot(request);
        return hs_export_write_plot(path, &request->options, plot, progress, error);
    }
    return hs_export_write(path, &request->options, hs_export_request_run(request),
                           hs_export_request_index(request), progress, error);
}

GdkTexture *hs_export_request_render(const HsExportRequest *request, const HsProgress *progress,
                                     GError **error)
{
    const HsExportOptions *options = &request->options;
    g_autoptr(HsConvergence) plot = NULL;
    g_autoptr(HsScene) scene = NULL;
    g_autoptr(HsSheet) sheet = NULL;
    if (options->plot) {
        plot = hs_export_request_plot(request);
        sheet = hs_sheet_new_plot(options, plot, error);
    } else {
        const HsStep *step = hs_export_request_step(request);
        scene = hs_scene_new(step, hs_sheet_field(options, step), options->view.radius, progress,
                             error);
        sheet = scene ? hs_sheet_new_figure(options, scene, error) : NULL;
    }
    cairo_surface_t *image = sheet ? hs_sheet_render(sheet, progress, error) : NULL;
    return image ? hs_texture_take(image) : NULL;
}
