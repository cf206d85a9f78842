#include "render/export/sheet.h"

#include "base/error.h"
#include "base/number.h"

#define DEFAULT_WIDTH_MM 120
#define PANELS_WIDTH_MM 175
#define DEFAULT_DPI 300

/* The least page, in ems, that holds a picture beside its text. */
#define MIN_WIDTH_EMS 10
#define MIN_HEIGHT_EMS 6

void hs_sheet_free(HsSheet *sheet)
{
    if (!sheet)
        return;
    hs_convergence_free(sheet->plot);
    g_ptr_array_unref(sheet->texts);
    g_ptr_array_unref(sheet->marked);
    g_free(sheet);
}

/* In points. */
static double width_of(const HsExportOptions *options)
{
    if (options->width > 0)
        return options->width * HS_POINTS_PER_MM;
    if (options->pixel_width > 0 && options->dpi > 0)
        return 72 * options->pixel_width / options->dpi;
    /* On a long, low image the text follows the height. */
    const double aspect =
        options->pixel_height > 0 ? (double)options->pixel_width / options->pixel_height : 1;
    return DEFAULT_WIDTH_MM * HS_POINTS_PER_MM * MAX(1, aspect / 1.5);
}

bool hs_sheet_page(const HsExportOptions *options, HsPage *page, GError **error)
{
    if (options->width > 0 && options->pixel_width > 0 && options->dpi > 0)
        return hs_usage_error(
            error, "--size, --width and --dpi: give at most two, since they fix the third");
    if (*options->font && !hs_text_find_family(options->font))
        return hs_usage_error(error, "the font \"%s\" is not installed", options->font);
    *page = (HsPage){.width = width_of(options), .transparent = options->transparent};
    page->dpi = options->pixel_width > 0 ? 72 * options->pixel_width / page->width
                : options->dpi > 0       ? options->dpi
                                         : DEFAULT_DPI;
    page->height = 72 * options->pixel_height / page->dpi;

    const bool narrow = page->width < MIN_WIDTH_EMS * options->font_size;
    if (narrow || (page->height > 0 && page->height < MIN_HEIGHT_EMS * options->font_size))
        return hs_usage_error(error, "a font size of %s points is too large for a page %.0f mm %s",
                              hs_number_text(options->font_size, 6).text,
                              (narrow ? page->width : page->height) / HS_POINTS_PER_MM,
                              narrow ? "wide" : "high");
    return true;
}

HsFieldKind hs_sheet_field(const HsExportOptions *options, const HsStep *step)
{
    const bool too_early = hs_step_stage(step) == HS_STAGE_MESHED &&
                           !hs_field_available(step, options->view.field, NULL);
    return options->print || too_early ? HS_FIELD_MESH : options->view.field;
}

bool hs_sheet_can_show(const HsExportOptions *options, const HsStep *step, GError **error)
{
    const HsFieldKind field = hs_sheet_field(options, step);
    return hs_field_lacks_estimator(step, field, &(HsEstimatorId){0}) ||
           hs_field_available(step, field, error);
}

HsScene *hs_sheet_scene(const HsExportOptions *options, const HsStep *step,
                        const HsProgress *progress, GError **error)
{
    const HsFieldKind field = hs_sheet_field(options, step);
    HsEstimatorId lacking;
    g_autoptr(HsStep) full = hs_field_lacks_estimator(step, field, &lacking)
                                 ? hs_step_with_estimator(step, lacking, progress, error)
                                 : hs_step_ref(step);
    return full ? hs_scene_new(full, field, options->view.radius, progress, error) : NULL;
}

GPtrArray *hs_sheet_scenes(const HsExportOptions *options, const HsSelection *selection,
                           const HsProgress *progress, GError **error)
{
    g_autoptr(GPtrArray) scenes = g_ptr_array_new_with_free_func((GDestroyNotify)hs_scene_unref);
    HsSelected selected[HS_MAX_PANELS];
    const int n = hs_export_shows_figures(options) ? hs_selection_list(selection, selected) : 0;
    for (int i = 0; i < n; i++) {
        HsScene *scene = hs_sheet_scene(options, selected[i].step, progress, error);
        if (!scene)
            return NULL;
        g_ptr_array_add(scenes, scene);
    }
    return g_steal_pointer(&scenes);
}

/* Takes the nullable text, and keeps it as valid UTF-8. */
static const char *keep(HsSheet *sheet, char *text)
{
    char *valid = text ? g_utf8_make_valid(text, -1) : NULL;
    g_free(text);
    g_ptr_array_add(sheet->texts, valid);
    return valid;
}

static HsSheet *sheet_new(const HsExportOptions *options, GError **error)
{
    g_autoptr(HsSheet) sheet = g_new0(HsSheet, 1);
    sheet->texts = g_ptr_array_new_with_free_func(g_free);
    sheet->marked = g_ptr_array_new_with_free_func((GDestroyNotify)hs_step_unref);
    sheet->montage.columns = options->columns;
    sheet->montage.style = (HsChartStyle){
        .font_size = options->font_size,
        .family = keep(sheet, g_strdup(*options->font ? hs_text_find_family(options->font) : NULL)),
        .print = options->print,
        .page = true};
    return hs_sheet_page(options, &sheet->page, error) ? g_steal_pointer(&sheet) : NULL;
}

static HsSheet *finish(HsSheet *sheet, HsConvergence *plot)
{
    sheet->montage.plot = sheet->plot = plot;
    if (sheet->page.height == 0)
        sheet->page.height = hs_montage_height(&sheet->montage, sheet->page.width);
    return sheet;
}

HsSheet *hs_sheet_new_plot(const HsExportOptions *options, HsConvergence *plot, GError **error)
{
    g_autoptr(HsConvergence) own = plot;
    HsSheet *sheet = sheet_new(options, error);
    return sheet ? finish(sheet, g_steal_pointer(&own)) : NULL;
}

/* Of a page with n figures, of which the first shows `step`. */
static char *title_of(const HsExportOptions *options, const HsStudy *study, int n,
                      const HsStep *step)
{
    if (options->title != HS_TITLE_AUTO)
        return options->title == HS_TITLE_TEXT ? g_strdup(options->title_text) : NULL;
    g_autofree char *problem = hs_problem_spec_title(&hs_step_settings(step)->problem);
    if (n > 1 || hs_study_length(study) > 1)
        return g_steal_pointer(&problem);
    if (n == 0)
        return g_strdup_printf("%s, %s refinement", problem,
                               hs_strategy_name(hs_step_settings(step)->strategy));
    return g_strdup_printf("%s, step %d: %d unknowns", problem, hs_step_index(step),
                           hs_step_dofs(step));
}

static char *caption_of(const HsSelection *selection, HsSelected selected)
{
    const bool several = hs_study_length(selection->study) > 1;
    GString *caption =
        g_string_new(several ? hs_study_get(selection->study, selected.run).title : "");
    g_strdelimit(caption->str, "\n", ' ');
    if (!several || selection->n_steps > 0)
        g_string_append_printf(caption, "%s %d", several ? ", step" : "Step",
                               hs_step_index(selected.step));
    g_string_append_printf(caption, "\n%d unknowns", hs_step_dofs(selected.step));
    g_autofree char *error = hs_step_solution(selected.step)
                                 ? hs_study_describe_error(selection->study, selected.step)
                                 : NULL;
    if (error)
        g_string_append_printf(caption, "\n%s", error);
    return g_string_free(caption, FALSE);
}

static HsFigure figure_of(HsSheet *sheet, const HsExportOptions *options, const HsScene *scene)
{
    const HsStep *step = hs_scene_step(scene);
    HsFigure figure = {
        .picture = hs_picture_new(scene, &options->view),
        .font_size = options->font_size,
        .colour_bar = options->colour_bar,
        .inset = options->inset,
        .family = sheet->montage.style.family,
        .bar_label = keep(sheet, *options->bar_label ? g_strdup(options->bar_label) : NULL),
    };
    if (options->print)
        figure.picture.theme = HS_THEME_PRINT;
    if (options->mark_last && hs_step_stage(step) == HS_STAGE_SOLVED) {
        HsStep *marked = hs_step_mark(step);
        g_ptr_array_add(sheet->marked, marked);
        figure.picture.marks = hs_step_marks(marked);
    }
    return figure;
}

HsSheet *hs_sheet_new(const HsExportOptions *options, const HsSelection *selection,
                      const HsScene *const *scenes, GError **error)
{
    HsSelected selected[HS_MAX_PANELS];
    const int listed = hs_selection_list(selection, selected),
              n = hs_export_shows_figures(options) ? listed : 0;
    HsExportOptions page = *options;
    if (n + page.with_plot > 1 && page.width == 0 && !(page.pixel_width > 0 && page.dpi > 0))
        page.width = PANELS_WIDTH_MM;
    /* Marks would hide the meshes that panels are there to compare. */
    page.view.marks &= n == 1 || page.mark_last;
    HsSheet *sheet = sheet_new(&page, error);
    if (!sheet)
        return NULL;
    const char *title = keep(sheet, title_of(&page, selection->study, n, selected[0].step));
    const HsScale scale = hs_scale_new(&page.view, n, scenes);
    g_auto(GStrv) captions = g_strsplit(page.captions, "\n", -1);
    for (int i = 0; i < n; i++) {
        HsFigure *figure = &sheet->montage.figures[sheet->montage.n_figures++];
        *figure = figure_of(sheet, &page, scenes[i]);
        figure->title = title;
        figure->picture.scale = scale;
        const bool own = (guint)i < g_strv_length(captions) && *captions[i];
        sheet->montage.captions[i] =
            keep(sheet, own ? g_strdup(captions[i]) : caption_of(selection, selected[i]));
    }
    if (!page.plot && !page.with_plot)
        return finish(sheet, NULL);
    HsConvergence *plot = hs_convergence_new(&page.chart);
    hs_convergence_add_study(plot, selection->study);
    hs_convergence_set_title(plot, n == 0 ? title : NULL);
    return finish(sheet, plot);
}

static bool draw(cairo_t *cr, const HsPage *page, const void *sheet, const HsProgress *progress,
                 GError **error)
{
    hs_montage_draw(&((const HsSheet *)sheet)->montage, cr, page->width, page->height, progress);
    return hs_progress_check(progress, error);
}

cairo_surface_t *hs_sheet_render(const HsSheet *sheet, const HsProgress *progress, GError **error)
{
    return hs_page_render(&sheet->page, draw, sheet, progress, error);
}

cairo_surface_t *hs_sheet_render_within(const HsSheet *sheet, int width, int height,
                                        const HsProgress *progress, GError **error)
{
    HsPage page = sheet->page;
    page.dpi = 72 * MIN(width / page.width, height / page.height);
    return hs_page_render(&page, draw, sheet, progress, error);
}

bool hs_sheet_write(const HsSheet *sheet, const char *path, const HsProgress *progress,
                    GError **error)
{
    return hs_page_write(path, &sheet->page, draw, sheet, progress, error);
}
