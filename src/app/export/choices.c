#include "app/export/choices.h"

#include "app/common/preferences.h"
#include "io/extension.h"
#include "render/export/animation.h"

/* PDF and SVG take their shape from a size in pixels; this width gives the listed shapes exactly.
 */
#define NOMINAL_PIXELS 1600

#define FILE_NAME "export.ini"

static const char *const fonts[] = {"", "latin-modern", "serif"};

const char *hs_own_text_key(HsOwnText text)
{
    static const char *const keys[HS_N_OWN_TEXTS] = {
        "title_text", "steps", "captions", "bar_label", "x_label", "y_label", "legend"};
    return keys[text];
}

const HsChoiceInfo *hs_choice_info(HsChoice choice)
{
    static const HsChoiceInfo infos[HS_N_CHOICES] = {
        [HS_CHOICE_WIDTH] = {"width", HS_MIN_WIDTH_MM, HS_MAX_WIDTH_MM, HS_ONE_COLUMN_MM},
        [HS_CHOICE_DPI] = {"dpi", HS_MIN_DPI, HS_MAX_DPI, 300},
        [HS_CHOICE_PIXELS] = {"pixels", HS_MIN_PAGE_PIXELS, HS_MAX_PAGE_PIXELS, 0},
        [HS_CHOICE_SHAPE] = {"shape", 0, HS_SHAPE_CUSTOM, HS_SHAPE_FIT},
        [HS_CHOICE_ASPECT] = {"aspect", 1e-4, 1e4, 1},
        [HS_CHOICE_FONT_SIZE] = {"font_size", HS_MIN_FONT_SIZE, HS_MAX_FONT_SIZE, 8},
        [HS_CHOICE_TITLE] = {"title", 0, 1, 0},
        [HS_CHOICE_COLOUR_BAR] = {"colour_bar", 0, 1, 1},
        [HS_CHOICE_BOTH_POLES] = {"both_poles", 0, 1, 0},
        [HS_CHOICE_INSET] = {"inset", 0, 1, 0},
        [HS_CHOICE_PRINT] = {"print", 0, 1, 0},
        [HS_CHOICE_TRANSPARENT] = {"transparent", 0, 1, 0},
        [HS_CHOICE_ABSCISSA] = {"abscissa", 0, HS_ABSCISSA_CUMULATIVE, HS_ABSCISSA_UNKNOWNS},
        [HS_CHOICE_ORDINATE] = {"ordinate", 0, HS_ORDINATE_ITERATIONS, HS_ORDINATE_ERROR},
        [HS_CHOICE_WITH_PLOT] = {"with_plot", 0, 1, 0},
        [HS_CHOICE_SLOPES] = {"slopes", 0, 1, 1},
        [HS_CHOICE_GUIDES] = {"guides", 0, 1, 1},
        [HS_CHOICE_FONT] = {"font", 0, G_N_ELEMENTS(fonts) - 1, 0},
        [HS_CHOICE_RELATIVE] = {"relative", 0, 1, 0},
        [HS_CHOICE_FRAME_TIME] = {"frame_time", HS_MIN_FRAME_SECONDS, HS_MAX_FRAME_SECONDS, 0.7},
    };
    return &infos[choice];
}

const HsFormat *hs_subject_formats(HsSubject subject)
{
    static const HsFormat formats[HS_N_SUBJECTS][7] = {
        [HS_SUBJECT_FIGURE] = {{"PDF", "Vectors, for LaTeX", "figure.pdf"},
                               {"SVG", "Vectors, with text to edit", "figure.svg"},
                               {"PNG", "Pixels, for anywhere", "figure.png"}},
        [HS_SUBJECT_PLOT] = {{"PDF", "Vectors, for LaTeX", "convergence.pdf"},
                             {"SVG", "Vectors, with text to edit", "convergence.svg"},
                             {"PNG", "Pixels, for anywhere", "convergence.png"}},
        [HS_SUBJECT_ANIMATION] = {{"GIF", "Plays in slides and browsers", "refinement.gif"},
                                  {"PNG frames", "One numbered file each", "frame-%03d.png"}},
        [HS_SUBJECT_WEB] = {{"HTML", "One file to turn and step through, offline",
                             "refinement.html"}},
        [HS_SUBJECT_DATA] = {{"CSV", "The table of steps", "history.csv"},
                             {"LaTeX", "The table of steps, for booktabs", "history.tex"},
                             {"VTU", "Mesh and fields, for ParaView", "fields.vtu"},
                             {"MSH", "Mesh and fields, for Gmsh", "fields.msh"},
                             {"OFF", "The mesh alone", "mesh.off"},
                             {"OBJ", "The mesh alone", "mesh.obj"}},
    };
    return formats[subject];
}

const char *hs_subject_name(HsSubject subject)
{
    static const char *const names[HS_N_SUBJECTS] = {"figure", "plot", "animation", "web", "data"};
    return names[subject];
}

HsSubject hs_subject_of_name(const char *name)
{
    for (HsSubject subject = 0; subject < HS_N_SUBJECTS; subject++)
        if (g_strcmp0(name, hs_subject_name(subject)) == 0)
            return subject;
    return HS_SUBJECT_FIGURE;
}

static HsPageChoices page_defaults(HsSubject subject)
{
    HsPageChoices page = {.subject = subject};
    for (HsChoice choice = 0; choice < HS_N_CHOICES; choice++)
        page.value[choice] = hs_choice_info(choice)->initial;
    if (subject == HS_SUBJECT_ANIMATION) {
        page.value[HS_CHOICE_PIXELS] = HS_ANIMATION_PIXELS;
        page.value[HS_CHOICE_FONT_SIZE] = hs_export_options_default().font_size;
    }
    page.value[HS_CHOICE_TITLE] = subject == HS_SUBJECT_ANIMATION || subject == HS_SUBJECT_WEB;
    return page;
}

static void load_page(HsPageChoices *page, GKeyFile *file)
{
    const char *group = hs_subject_name(page->subject);
    const HsFormat *formats = hs_subject_formats(page->subject);
    g_autofree char *format = g_key_file_get_string(file, group, "format", NULL);
    for (int i = 0; formats[i].label; i++)
        if (g_strcmp0(format, formats[i].label) == 0)
            page->format = i;

    for (HsChoice choice = 0; choice < HS_N_CHOICES; choice++) {
        const HsChoiceInfo *info = hs_choice_info(choice);
        g_autoptr(GError) error = NULL;
        const double value = g_key_file_get_double(file, group, info->key, &error);
        if (!error && value >= info->low && value <= info->high)
            page->value[choice] = value;
    }
}

void hs_export_choices_load(HsExportChoices *choices)
{
    g_autoptr(GKeyFile) file = hs_preferences_load(FILE_NAME);
    g_autofree char *subject = g_key_file_get_string(file, "dialog", "page", NULL);
    choices->subject = hs_subject_of_name(subject);
    for (HsSubject s = 0; s < HS_N_SUBJECTS; s++) {
        choices->pages[s] = page_defaults(s);
        load_page(&choices->pages[s], file);
    }
}

bool hs_export_choices_save(const HsExportChoices *choices, GError **error)
{
    g_autoptr(GKeyFile) file = g_key_file_new();
    g_key_file_set_string(file, "dialog", "page", hs_subject_name(choices->subject));
    for (HsSubject s = 0; s < HS_N_SUBJECTS; s++) {
        const HsPageChoices *page = &choices->pages[s], defaults = page_defaults(s);
        g_key_file_set_string(file, hs_subject_name(s), "format",
                              hs_subject_formats(s)[page->format].label);
        for (HsChoice choice = 0; choice < HS_N_CHOICES; choice++)
            if (page->value[choice] != defaults.value[choice])
                g_key_file_set_double(file, hs_subject_name(s), hs_choice_info(choice)->key,
                                      page->value[choice]);
    }
    return hs_preferences_save(FILE_NAME, file, error);
}

bool hs_page_choices_is_image(const HsPageChoices *page)
{
    return page->subject == HS_SUBJECT_ANIMATION ||
           hs_path_has_extension(hs_subject_formats(page->subject)[page->format].name, ".png");
}

static int clamp_pixels(double pixels)
{
    return (int)lround(CLAMP(pixels, HS_MIN_PAGE_PIXELS, HS_MAX_PAGE_PIXELS));
}

int hs_page_choices_pixels(const HsPageChoices *page)
{
    const double *value = page->value;
    return clamp_pixels(value[HS_CHOICE_PIXELS] > 0
                            ? value[HS_CHOICE_PIXELS]
                            : value[HS_CHOICE_WIDTH] / 25.4 * value[HS_CHOICE_DPI]);
}

static void apply_size(const HsPageChoices *page, HsExportOptions *options)
{
    const double aspects[] = {0, 1, 4.0 / 3, 16.0 / 9, page->value[HS_CHOICE_ASPECT]};
    const double aspect = aspects[(int)page->value[HS_CHOICE_SHAPE]];
    const bool image = hs_page_choices_is_image(page);
    if (page->subject != HS_SUBJECT_ANIMATION)
        options->width = page->value[HS_CHOICE_WIDTH];
    if (image && (aspect > 0 || page->value[HS_CHOICE_PIXELS] > 0))
        options->pixel_width = hs_page_choices_pixels(page);
    else if (image)
        options->dpi = page->value[HS_CHOICE_DPI];
    else if (aspect > 0)
        options->pixel_width = NOMINAL_PIXELS;
    if (aspect > 0)
        options->pixel_height = clamp_pixels(options->pixel_width / aspect);
}

/* An entry has semicolons where the options have lines. */
static void copy_lines(char lines[HS_LABEL_SIZE], const char *text)
{
    g_auto(GStrv) parts = g_strsplit(text, ";", -1);
    for (char **part = parts; *part; part++)
        g_strstrip(*part);
    g_autofree char *joined = g_strjoinv("\n", parts);
    g_strlcpy(lines, joined, HS_LABEL_SIZE);
}

static void apply_plot(const HsPageChoices *page, HsPlotOptions *chart)
{
    const double *value = page->value;
    *chart = (HsPlotOptions){.abscissa = (HsAbscissa)value[HS_CHOICE_ABSCISSA],
                             .ordinate = (HsOrdinate)value[HS_CHOICE_ORDINATE],
                             .relative = value[HS_CHOICE_RELATIVE],
                             .no_slopes = !value[HS_CHOICE_SLOPES],
                             .no_guides = !value[HS_CHOICE_GUIDES]};
    g_strlcpy(chart->x_label, page->texts[HS_OWN_X_LABEL], HS_LABEL_SIZE);
    g_strlcpy(chart->y_label, page->texts[HS_OWN_Y_LABEL], HS_LABEL_SIZE);
    copy_lines(chart->legend, page->texts[HS_OWN_LEGEND]);
}

static void apply_web(const HsPageChoices *page, HsExportOptions *options)
{
    options->frame_seconds = page->value[HS_CHOICE_FRAME_TIME];
    options->title = *page->texts[HS_OWN_TITLE] ? HS_TITLE_TEXT : HS_TITLE_DEFAULT;
    g_strlcpy(options->title_text, page->texts[HS_OWN_TITLE], HS_LABEL_SIZE);
    g_strlcpy(options->bar_label, page->texts[HS_OWN_BAR_LABEL], HS_LABEL_SIZE);
    apply_plot(page, &options->chart);
}

void hs_page_choices_apply(const HsPageChoices *page, HsExportRequest *request)
{
    HsExportOptions *options = &request->options;
    const double *value = page->value;
    request->name = hs_subject_formats(page->subject)[page->format].name;
    if (hs_export_kind_of(request->name) == HS_EXPORT_MESH)
        hs_export_request_narrow(request);
    if (page->subject == HS_SUBJECT_WEB)
        apply_web(page, options);
    if (page->subject == HS_SUBJECT_DATA || page->subject == HS_SUBJECT_WEB)
        return;

    apply_size(page, options);
    const bool gif = hs_export_kind_of(request->name) == HS_EXPORT_GIF;
    options->font_size = value[HS_CHOICE_FONT_SIZE];
    options->print = value[HS_CHOICE_PRINT];
    options->transparent = value[HS_CHOICE_TRANSPARENT] && !gif;
    if (gif)
        options->frame_seconds = value[HS_CHOICE_FRAME_TIME];
    if (value[HS_CHOICE_TITLE]) {
        options->title = *page->texts[HS_OWN_TITLE] ? HS_TITLE_TEXT : HS_TITLE_AUTO;
        g_strlcpy(options->title_text, page->texts[HS_OWN_TITLE], HS_LABEL_SIZE);
    } else if (page->subject == HS_SUBJECT_ANIMATION) {
        options->title = HS_TITLE_NONE;
    }

    options->plot = page->subject == HS_SUBJECT_PLOT;
    options->with_plot = value[HS_CHOICE_WITH_PLOT] && !options->plot;
    if (options->plot || options->with_plot)
        apply_plot(page, &options->chart);
    g_strlcpy(options->font, fonts[(int)value[HS_CHOICE_FONT]], HS_LABEL_SIZE);
    g_strlcpy(options->bar_label, page->texts[HS_OWN_BAR_LABEL], HS_LABEL_SIZE);
    copy_lines(options->captions, page->texts[HS_OWN_CAPTIONS]);
    g_strlcpy(request->steps, page->texts[HS_OWN_STEPS], HS_LABEL_SIZE);
    options->colour_bar = value[HS_CHOICE_COLOUR_BAR];
    options->inset = value[HS_CHOICE_INSET];
    if (value[HS_CHOICE_BOTH_POLES])
        options->view.camera.projection = HS_PROJECTION_POLES;
}
