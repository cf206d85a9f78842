#include "render/export/montage.h"

#include "render/plot/axes.h"

/* In ems. */
#define MARGIN 0.25
#define TITLE 1.9
#define LINE 1.25
#define ROW_GAP 0.6
#define LEAST_CELL 11
#define BAR_LENGTH 26
#define PLOT_WIDTH 34

#define PLOT_ASPECT 0.75

/* On a page of a fixed shape that is wider than this, the plot stands beside the figures,
 * as it does beside a lone one. */
#define WIDE 1.3
#define PLOT_SHARE 0.36

typedef struct {
    int columns, rows;
    double cell_width, cell_height, caption_height;
    double top; /* of the first cell */
    HsColourBar bar;
    double bar_length, bar_top;
    HsChartBox plot; /* without its letter */
    double title_top, height;
} Layout;

static HsFigure panel_of(const HsMontage *montage, int i)
{
    HsFigure figure = montage->figures[i];
    figure.title = NULL;
    figure.colour_bar = false;
    return figure;
}

static int count_lines(const HsMontage *montage)
{
    int most = 1;
    for (int i = 0; i < montage->n_figures; i++) {
        g_auto(GStrv) lines = g_strsplit(montage->captions[i], "\n", -1);
        most = MAX(most, (int)g_strv_length(lines));
    }
    return most;
}

/* Of the cells in so many columns. Returns how wide a picture comes out. */
static double fit_cells(Layout *layout, const HsMontage *montage, int columns, double width,
                        double height)
{
    const HsFigure figure = panel_of(montage, 0);
    layout->columns = columns;
    layout->rows = (montage->n_figures + columns - 1) / columns;
    layout->cell_width = width / columns;
    const double natural = hs_figure_height(&figure, layout->cell_width);
    layout->cell_height =
        CLAMP(height / layout->rows - layout->caption_height, figure.font_size, natural);
    return layout->cell_width * layout->cell_height / natural;
}

/* The fewest rows whose cells are wide enough, evenly filled; or on a fixed page the largest cells.
 */
static int choose_columns(Layout *layout, const HsMontage *montage, double width, double height)
{
    const int n = montage->n_figures;
    const double least =
        LEAST_CELL * montage->style.font_size * hs_figure_aspect(&montage->figures[0]);
    const int most = CLAMP((int)(width / least), 1, n), rows = (n + most - 1) / most;
    int best = (n + rows - 1) / rows;
    double largest = isfinite(height) ? 0 : INFINITY;
    for (int columns = n; columns >= 1; columns--) {
        const double size = fit_cells(layout, montage, columns, width, height);
        best = size > largest ? columns : best;
        largest = MAX(largest, 1.1 * size);
    }
    return montage->columns > 0 ? MIN(montage->columns, n) : best;
}

/* `height` may be infinite. */
static Layout lay_out(const HsMontage *montage, double width, double height)
{
    const double em = montage->style.font_size;
    const bool beside =
        montage->plot && (isfinite(height) ? width > WIDE * height : montage->n_figures == 1);
    const double across =
        beside ? (montage->n_figures == 1 ? 0.45 : 1 - PLOT_SHARE) * width : width;
    Layout layout = {.caption_height = (count_lines(montage) * LINE + ROW_GAP) * em,
                     .bar = hs_figure_colour_bar(&montage->figures[0]),
                     .bar_length = MIN(0.9 * across, BAR_LENGTH * em)};
    layout.bar.vertical = false;
    const double above = (MARGIN + (montage->figures[0].title ? TITLE : 0)) * em;
    const double bar = hs_colour_bar_breadth(&layout.bar, layout.bar_length) + MARGIN * em;
    HsChartBox plot = {.width = beside ? width - across : MIN(width, PLOT_WIDTH * em)};
    plot.height = beside ? MIN(1.25 * plot.width, height - above - 2 * LINE * em)
                         : MIN(PLOT_ASPECT * plot.width, 0.42 * height);
    const double below = montage->plot && !beside ? plot.height + (2 * ROW_GAP + LINE) * em : 0;

    const double room = height - above - bar - below;
    fit_cells(&layout, montage, choose_columns(&layout, montage, across, room), across, room);
    const double cells = layout.rows * (layout.cell_height + layout.caption_height);
    layout.height = above + cells + bar + below;
    layout.top = above + (isfinite(height) ? (height - layout.height) / 2 : 0);
    layout.title_top = beside ? MARGIN * em : layout.top - TITLE * em;
    layout.bar_top = layout.top + cells;
    if (beside && !isfinite(height)) {
        height = layout.height;
        plot.height = height - above - 1.5 * LINE * em;
    }
    plot.x = beside ? across : (width - plot.width) / 2;
    plot.y = beside ? (above + height - plot.height - LINE * em) / 2
                    : layout.bar_top + bar + ROW_GAP * em;
    layout.plot = plot;
    return layout;
}

static bool is_single(const HsMontage *montage)
{
    return montage->n_figures + (montage->plot != NULL) == 1;
}

double hs_montage_height(const HsMontage *montage, double width)
{
    if (!is_single(montage))
        return lay_out(montage, width, INFINITY).height;
    return montage->plot ? MAX(PLOT_ASPECT * width, 16 * montage->style.font_size)
                         : hs_figure_height(&montage->figures[0], width);
}

/* Centred, and a little smaller if it would not fit. */
static void draw_line(const HsMontage *montage, cairo_t *cr, HsChartBox box, const char *line)
{
    HsTextStyle text = hs_chart_text(&montage->style, 0.5, 1);
    text.markup = false;
    text.size *= CLAMP(0.95 * box.width / hs_text_width(&text, line), 0.75, 1);
    text.max_width = 0.98 * box.width;
    hs_text_draw(cr, &text, box.x + box.width / 2, box.y + montage->style.font_size, line);
}

static void draw_caption(const HsMontage *montage, cairo_t *cr, HsChartBox box, int panel,
                         const char *caption)
{
    g_autofree char *lettered =
        g_strdup_printf("(%c)%s%s", 'a' + panel, *caption ? " " : "", caption);
    g_auto(GStrv) lines = g_strsplit(lettered, "\n", -1);
    box.y += box.height;
    for (char **line = lines; *line; line++, box.y += LINE * montage->style.font_size)
        draw_line(montage, cr, box, *line);
}

static void draw_panels(const HsMontage *montage, cairo_t *cr, double width, double height,
                        const HsProgress *progress)
{
    const Layout layout = lay_out(montage, width, height);
    const double across = layout.columns * layout.cell_width;
    for (int i = 0; i < montage->n_figures && hs_progress_check(progress, NULL); i++) {
        const int row = i / layout.columns,
                  in_row = MIN(layout.columns, montage->n_figures - row * layout.columns);
        const HsChartBox cell = {(across - in_row * layout.cell_width) / 2 +
                                     i % layout.columns * layout.cell_width,
                                 layout.top + row * (layout.cell_height + layout.caption_height),
                                 layout.cell_width, layout.cell_height};
        const HsFigure figure = panel_of(montage, i);
        cairo_save(cr);
        cairo_translate(cr, cell.x, cell.y);
        hs_figure_draw(&figure, cr, cell.width, cell.height, progress);
        cairo_restore(cr);
        draw_caption(montage, cr, cell, i, montage->captions[i]);
    }
    hs_colour_bar_draw(&layout.bar, cr, (across - layout.bar_length) / 2, layout.bar_top,
                       layout.bar_length);
    if (montage->figures[0].title)
        draw_line(montage, cr, (HsChartBox){0, layout.title_top, width, 0},
                  montage->figures[0].title);
    if (!montage->plot)
        return;
    cairo_save(cr);
    cairo_translate(cr, layout.plot.x, layout.plot.y);
    hs_convergence_draw(montage->plot, cr, &montage->style, layout.plot.width, layout.plot.height);
    cairo_restore(cr);
    draw_caption(montage, cr, layout.plot, montage->n_figures, "");
}

void hs_montage_draw(const HsMontage *montage, cairo_t *cr, double width, double height,
                     const HsProgress *progress)
{
    if (!is_single(montage))
        draw_panels(montage, cr, width, height, progress);
    else if (montage->plot)
        hs_convergence_draw(montage->plot, cr, &montage->style, width, height);
    else
        hs_figure_draw(&montage->figures[0], cr, width, height, progress);
}
