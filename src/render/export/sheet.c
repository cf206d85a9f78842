#include "render/export/sheet.h"

#include "base/error.h"
#include "base/number.h"

#define DEFAULT_WIDTH_MM 120
#define DEFAULT_DPI 300
#define PLOT_ASPECT 0.75

/* The least page, in ems, that holds a picture beside its text. */
#define MIN_WIDTH_EMS 10
#define MIN_HEIGHT_EMS 6

void hs_sheet_free(HsSheet *sheet)
{
    if (!sheet)
        return;
    g_free(sheet->title);
    g_clear_pointer(&sheet->marked, hs_step_unref);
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

static HsSheet *sheet_new(const HsExportOptions *options, GError **error)
{
    g_autoptr(HsSheet) sheet = g_new0(HsSheet, 1);
    return hs_sheet_page(options, &sheet->page, error) ? g_steal_pointer(&sheet) : NULL;
}

static char *figure_title(const HsExportOptions *options, const HsStep *step)
{
    if (options->title == HS_TITLE_TEXT)
        return g_utf8_make_valid(options->title_text, -1);
    if (options->title != HS_TITLE_AUTO)
        return NULL;
    g_autofree char *problem = hs_problem_spec_title(&hs_step_settings(step)->problem);
    return g_strdup_printf("%s, step %d: %d unknowns", problem, hs_step_index(step),
                           hs_step_dofs(step));
}

HsSheet *hs_sheet_new_figure(const HsExportOptions *options, const HsScene *scene, GError **error)
{
    HsSheet *sheet = sheet_new(options, error);
    if (!sheet)
        return NULL;
    const HsStep *step = hs_scene_step(scene);
    sheet->title = figure_title(options, step);
    sheet->figure = (HsFigure){
        .picture = hs_picture_new(scene, &options->view),
        .title = sheet->title,
        .font_size = options->font_size,
        .colour_bar = options->colour_bar,
        .inset = options->inset,
    };
    if (options->print)
        sheet->figure.picture.theme = HS_THEME_PRINT;
    if (options->mark_last && hs_step_stage(step) == HS_STAGE_SOLVED) {
        sheet->marked = hs_step_mark(step);
        sheet->figure.picture.marks = hs_step_marks(sheet->marked);
    }
    if (sheet->page.height == 0)
        sheet->page.height = hs_figure_height(&sheet->figure, sheet->page.width);
    return sheet;
}

HsSheet *hs_sheet_new_plot(const HsExportOptions *options, const HsConvergence *plot,
                           GError **error)
{
    HsSheet *sheet = sheet_new(options, error);
    if (!sheet)
        return NULL;
    sheet->plot = plot;
    sheet->style =
        (HsChartStyle){.font_size = options->font_size, .print = options->print, .page = true};
    if (sheet->page.height == 0)
        sheet->page.height = MAX(PLOT_ASPECT * sheet->page.width, 16 * options->font_size);
    return sheet;
}

HsConvergence *hs_sheet_convergence(const HsExportOptions *options, const HsRun *const *runs,
                                    int n_runs)
{
    HsConvergence *plot = hs_convergence_new(options->abscissa, options->relative);
    const HsSettings *settings = NULL;
    for (int i = 0; i < n_runs; i++) {
        hs_convergence_add_run(plot, runs[i], NULL);
        if (hs_run_last(runs[i]))
            settings = hs_step_settings(hs_run_last(runs[i]));
    }
    if (options->title == HS_TITLE_TEXT) {
        hs_convergence_set_title(plot, options->title_text);
    } else if (options->title == HS_TITLE_AUTO && settings) {
        g_autofree char *problem = hs_problem_spec_title(&settings->problem);
        g_autofree char *full =
            g_strdup_printf("%s, %s refinement", problem, hs_strategy_name(settings->strategy));
        hs_convergence_set_title(plot, n_runs == 1 ? full : problem);
    }
    return plot;
}

static bool draw(cairo_t *cr, const HsPage *page, const void *data, const HsProgress *progress,
                 GError **error)
{
    const HsSheet *sheet = data;
    if (sheet->plot)
        hs_convergence_draw(sheet->plot, cr, &sheet->style, page->width, page->height);
    else
        hs_figure_draw(&sheet->figure, cr, page->width, page->height, progress);
    return hs_progress_check(progress, error);
}

cairo_surface_t *hs_sheet_render(const HsSheet *sheet, const HsProgress *progress, GError **error)
{
    return hs_page_render(&sheet->page, draw, sheet, progress, error);
}

bool hs_sheet_write(const HsSheet *sheet, const char *path, const HsProgress *progress,
                    GError **error)
{
    return hs_page_write(path, &sheet->page, draw, sheet, progress, error);
}
