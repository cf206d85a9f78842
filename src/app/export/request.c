#include "app/export/request.h"

#include "app/common/texture.h"
#include "render/export/sheet.h"

HsExportRequest *hs_export_request_new(const HsExportSource *source)
{
    HsExportRequest *request = g_new(HsExportRequest, 1);
    *request = (HsExportRequest){
        .study = hs_study_copy(source->study),
        .step = source->step,
        .saved_path = g_strdup(source->saved_path),
        .options = hs_export_options_default(),
        .name = "figure.png",
    };
    request->options.view = source->view;
    return request;
}

HsExportRequest *hs_export_request_copy(const HsExportRequest *request)
{
    HsExportRequest *copy = g_memdup2(request, sizeof *request);
    copy->study = hs_study_copy(request->study);
    copy->saved_path = g_strdup(request->saved_path);
    return copy;
}

void hs_export_request_free(HsExportRequest *request)
{
    if (!request)
        return;
    hs_study_free(request->study);
    g_free(request->saved_path);
    g_free(request);
}

bool hs_export_request_select(const HsExportRequest *request, HsSelection *selection,
                              GError **error)
{
    const HsExportKind kind = hs_export_kind_of(request->name);
    const bool whole = kind == HS_EXPORT_GIF || kind == HS_EXPORT_FRAMES || kind == HS_EXPORT_WEB;
    *selection = (HsSelection){
        request->study, !whole && hs_study_length(request->study) == 1, {request->step}};
    return !*request->steps || hs_selection_parse(selection, request->steps, error);
}

void hs_export_request_narrow(HsExportRequest *request)
{
    g_autoptr(HsStudy) whole = request->study;
    request->study = hs_study_new_single(hs_study_run(whole, hs_study_lead(whole)));
    if (hs_study_length(whole) > 1)
        g_clear_pointer(&request->saved_path, g_free);
}

bool hs_export_request_write(const HsExportRequest *request, const char *path,
                             const HsProgress *progress, GError **error)
{
    HsSelection selection;
    return hs_export_request_select(request, &selection, error) &&
           hs_export_write(path, &request->options, &selection, progress, error);
}

GdkTexture *hs_export_request_render(const HsExportRequest *request, const HsProgress *progress,
                                     GError **error)
{
    HsSelection selection;
    g_autoptr(GPtrArray) scenes =
        hs_export_request_select(request, &selection, error)
            ? hs_sheet_scenes(&request->options, &selection, progress, error)
            : NULL;
    g_autoptr(HsSheet) sheet = scenes ? hs_sheet_new(&request->options, &selection,
                                                     (const HsScene *const *)scenes->pdata, error)
                                      : NULL;
    cairo_surface_t *image = sheet ? hs_sheet_render(sheet, progress, error) : NULL;
    return image ? hs_texture_take(image) : NULL;
}
