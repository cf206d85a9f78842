#include "render/plot/convergence-curves.h"

#include "render/plot/convergence-names.h"
#include "render/plot/guides.h"

/* Of a run's stretches, only so many of the last have entries of their own in the legend. */
#define MAX_NAMED_STRETCHES 4

typedef enum {
    ERROR,     /* or the ordinate in its place */
    ESTIMATES, /* one for each estimator */
    EXTRAPOLATED = ESTIMATES + HS_N_ESTIMATORS,
    N_QUANTITIES,
} Quantity;

typedef struct {
    int step;
    double x;
    double y[N_QUANTITIES];
} Row;

/* A stretch of a run with at least one solved step, or points from elsewhere. */
typedef struct {
    char *label; /* nullable for a stretch */
    int run;     /* the number of its own run, or of the one that it looks like */
    GArray *rows;
    HsSettings *settings; /* of a stretch */
    Quantity estimate;    /* of the estimator that drives its last step */
} Record;

struct HsConvergence {
    HsPlotOptions options;
    int n_runs;
    GArray *stretches, *others; /* Record */
    char *title;
    int current_run, current_step;
};

static void record_clear(void *data)
{
    Record *record = data;
    g_free(record->label);
    g_array_unref(record->rows);
    hs_settings_unref(record->settings);
}

static GArray *records_new(void)
{
    GArray *records = g_array_new(FALSE, FALSE, sizeof(Record));
    g_array_set_clear_func(records, record_clear);
    return records;
}

static Record *records_add(GArray *records, const char *label, int run)
{
    const Record record = {
        .label = label ? g_utf8_make_valid(label, -1) : NULL,
        .run = run,
        .rows = g_array_new(FALSE, FALSE, sizeof(Row)),
    };
    g_array_append_val(records, record);
    return &g_array_index(records, Record, records->len - 1);
}

HsConvergence *hs_convergence_new(const HsPlotOptions *options)
{
    HsConvergence *plot = g_new(HsConvergence, 1);
    *plot = (HsConvergence){*options, 0, records_new(), records_new(), NULL, -1, -1};
    return plot;
}

void hs_convergence_free(HsConvergence *plot)
{
    if (!plot)
        return;
    g_array_unref(plot->stretches);
    g_array_unref(plot->others);
    g_free(plot->title);
    g_free(plot);
}

static Row row_of(const HsPlotOptions *options, const HsStep *step, double cumulative)
{
    const HsStatistics *statistics = hs_step_statistics(step);
    const double unit = options->ordinate != HS_ORDINATE_ERROR ? NAN
                        : options->relative                    ? statistics->norm
                                                               : 1;
    const double xs[] = {hs_step_dofs(step), statistics->seconds, cumulative};
    const double ys[] = {options->relative ? statistics->relative_error : statistics->error,
                         hs_step_effectivity(step), statistics->iterations};
    Row row = {
        .step = hs_step_index(step), .x = xs[options->abscissa], .y = {ys[options->ordinate]}};
    for (HsEstimatorId id = 0; id < HS_N_ESTIMATORS; id++)
        row.y[ESTIMATES + id] = statistics->estimates[id] / unit;
    row.y[EXTRAPOLATED] = hs_step_extrapolated_error(step) / unit;
    return row;
}

void hs_convergence_add_run(HsConvergence *plot, const HsRun *run, const char *label)
{
    Record *record = NULL;
    double cumulative = 0;
    for (int i = 0; i < hs_run_length(run); i++) {
        const HsStep *step = hs_run_step(run, i);
        if (hs_step_stage(step) == HS_STAGE_MESHED)
            continue;
        if (!record || hs_run_breaks_at(run, i)) {
            record = records_add(plot->stretches, label, plot->n_runs);
            record->settings = hs_settings_ref(hs_step_settings(step));
        }
        cumulative += hs_step_dofs(step);
        const Row row = row_of(&plot->options, step, cumulative);
        g_array_append_val(record->rows, row);
        record->estimate = ESTIMATES + hs_step_estimator(step);
    }
    plot->n_runs++;
}

void hs_convergence_add_study(HsConvergence *plot, const HsStudy *study)
{
    const int n = hs_study_length(study);
    for (int i = 0; i < n; i++)
        hs_convergence_add_run(plot, hs_study_run(study, i),
                               n > 1 ? hs_study_get(study, i).title : NULL);
}

void hs_convergence_add_points(HsConvergence *plot, const char *label, int like, int n,
                               const double *x, const double *y)
{
    Record *record = records_add(plot->others, label, like);
    for (int i = 0; i < n; i++) {
        const Row row = {.step = -1, .x = x[i], .y = {y[i]}};
        g_array_append_val(record->rows, row);
    }
}

void hs_convergence_set_title(HsConvergence *plot, const char *title)
{
    g_free(plot->title);
    plot->title = g_strdup(title);
}

void hs_convergence_set_current(HsConvergence *plot, int run, int step)
{
    plot->current_run = run;
    plot->current_step = step;
}

HsRgba hs_convergence_run_colour(const HsChartStyle *style, int run)
{
    return hs_chart_colour(style, run);
}

/* The series as they are gathered, and what the rest of the plot must know of them. */
typedef struct {
    const HsConvergence *plot;
    GPtrArray *series;
    int spare_look; /* the first that no series has */
    gulong rates;   /* bit k for the guide N^(−k/12) */
    bool has_errors, in_energy_norm;
} Gathering;

/* In markup. Free with g_free. */
static char *quantity_name(const HsConvergence *plot, Quantity quantity, bool in_full)
{
    static const char *const ordinates[] = {"Error", "Effectivity", "Iterations"};
    if (quantity == ERROR)
        return g_strdup(ordinates[plot->options.ordinate]);
    if (quantity == EXTRAPOLATED)
        return g_strdup(in_full ? "Error estimate, extrapolated" : "Error estimate");
    const HsEstimator *estimator = hs_estimator(quantity - ESTIMATES);
    return g_strconcat(in_full ? estimator->title : "", in_full ? " " : "", "<i>",
                       estimator->symbol, "</i>", NULL);
}

static const Record *stretch_at(const HsConvergence *plot, guint index)
{
    return &g_array_index(plot->stretches, Record, index);
}

static bool has_values(const Record *record, Quantity quantity)
{
    for (guint i = 0; i < record->rows->len; i++)
        if (!isnan(g_array_index(record->rows, Row, i).y[quantity]))
            return true;
    return false;
}

/* Several runs are compared by the residual estimator if they have no error, as a study's are. */
static Quantity main_quantity(const HsConvergence *plot, const Record *record)
{
    const Quantity shared = ESTIMATES + HS_ESTIMATOR_RESIDUAL;
    if (plot->options.ordinate != HS_ORDINATE_ERROR || has_values(record, ERROR))
        return ERROR;
    return plot->n_runs > 1 && has_values(record, shared) ? shared : record->estimate;
}

static bool shows_rates(const HsPlotOptions *options)
{
    return options->abscissa != HS_ABSCISSA_TIME && options->ordinate == HS_ORDINATE_ERROR;
}

static double rate_of(const HsConvergence *plot, const Record *record, Quantity quantity)
{
    const guint n = record->rows->len;
    g_autofree double *x = g_new(double, n), *y = g_new(double, n);
    for (guint i = 0; i < n; i++) {
        x[i] = g_array_index(record->rows, Row, i).x;
        y[i] = g_array_index(record->rows, Row, i).y[quantity];
    }
    return shows_rates(&plot->options) && !plot->options.no_slopes ? hs_fitted_rate((int)n, x, y)
                                                                   : NAN;
}

/* On a smooth surface, the rate of the splines on a smooth solution. On a screen and on the cube,
 * that of uniform and that of adaptive refinement, in any degree. Those of a shape model depend on
 * its angles. */
static gulong rates_of(const HsSettings *settings)
{
    const HsProblemSpec *spec = &settings->problem;
    if (spec->screen)
        return 1UL << 3 | 1UL << 6;
    if (hs_surface_is_file(spec->surface))
        return 0;
    const bool singular = spec->body && spec->body->faces && spec->kind != HS_PROBLEM_SOURCES;
    return singular ? 1UL << 4 | 1UL << 8 : 1UL << (6 * settings->degree + 3);
}

/* After a gap. */
static void extend(Gathering *all, HsSeries *series, const Record *record, Quantity quantity)
{
    const guint before = series->points->len;
    series->broken = true;
    for (guint i = 0; i < record->rows->len; i++) {
        const Row *row = &g_array_index(record->rows, Row, i);
        hs_series_add(series, row->x, row->y[quantity], row->step);
    }
    if (series->points->len == before)
        return;
    all->has_errors |= quantity == ERROR;
    const HsEstimator *estimator =
        quantity > ERROR && quantity < EXTRAPOLATED ? hs_estimator(quantity - ESTIMATES) : NULL;
    all->in_energy_norm |=
        !estimator || !(estimator->uses_dual || (estimator->uses_sobolev && record->settings &&
                                                 record->settings->sobolev != 0.5));
    if (record->settings)
        all->rates |= rates_of(record->settings);
}

/* Takes the series, and keeps it unless it is empty. */
static void keep(Gathering *all, HsSeries *series)
{
    if (series->points->len > 0)
        g_ptr_array_add(all->series, series);
    else
        hs_series_free(series);
}

static char *with_rate(const char *markup, double rate)
{
    if (!isfinite(rate))
        return g_strdup(markup);
    char digits[G_ASCII_DTOSTR_BUF_SIZE];
    return g_strdup_printf("%s, slope %s%s", markup, rate <= -0.005 ? "−" : "",
                           g_ascii_formatd(digits, sizeof digits, "%.2f", fabs(rate)));
}

/* Takes the labels. */
static HsSeries *series_of(Quantity quantity, char *label, char *short_label)
{
    const bool estimated = quantity == EXTRAPOLATED;
    HsSeries *series = hs_series_new(label, short_label, estimated ? ERROR : (int)quantity, 0);
    series->estimated = estimated;
    return series;
}

static void add_unbroken_run(Gathering *all, const Record *record)
{
    for (Quantity q = ERROR; q < N_QUANTITIES; q++) {
        const bool fitted =
            main_quantity(all->plot, record) == q || q == ESTIMATES + HS_ESTIMATOR_GOAL;
        const double rate = fitted ? rate_of(all->plot, record, q) : NAN;
        g_autofree char *full = quantity_name(all->plot, q, true),
                        *brief = quantity_name(all->plot, q, false);
        HsSeries *series = series_of(q, with_rate(full, rate), with_rate(brief, rate));
        extend(all, series, record, q);
        keep(all, series);
    }
}

static char *name_of(const HsConvergence *plot, guint stretch)
{
    g_autofree HsStretchOrigin *origins = g_new(HsStretchOrigin, plot->stretches->len);
    for (guint i = 0; i < plot->stretches->len; i++) {
        const Record *record = stretch_at(plot, i);
        origins[i] = (HsStretchOrigin){record->run, record->label, record->settings,
                                       g_array_index(record->rows, Row, 0).step};
    }
    return hs_convergence_name(origins, plot->stretches->len, stretch);
}

/* Without its points. The stretches of a lone run say which of its quantities they are. */
static HsSeries *series_for(const HsConvergence *plot, guint stretch, int look)
{
    const Record *record = stretch_at(plot, stretch);
    g_autofree char *name = name_of(plot, stretch);
    const double rate = rate_of(plot, record, main_quantity(plot, record));
    if (plot->n_runs == 1) {
        g_autofree char *quantity = quantity_name(plot, main_quantity(plot, record), false);
        g_autofree char *full = g_strconcat(quantity, ", ", name, NULL);
        return hs_series_new(with_rate(full, rate), with_rate(full, rate), look, 0);
    }
    if (!record->label)
        name[0] = g_ascii_toupper(name[0]);
    return hs_series_new(with_rate(name, rate), g_strdup(name), look, record->run);
}

/* The main quantity of the stretches from `first` to before `end`, which make up one run. */
static void add_stretches(Gathering *all, guint first, guint end)
{
    const HsConvergence *plot = all->plot;
    const int run = stretch_at(plot, first)->run;
    guint i = first;
    if (end - first > MAX_NAMED_STRETCHES) {
        HsSeries *early =
            hs_series_new(g_strdup("Earlier settings"), g_strdup("Earlier"), run, run);
        for (; end - i >= MAX_NAMED_STRETCHES; i++)
            extend(all, early, stretch_at(plot, i), main_quantity(plot, stretch_at(plot, i)));
        keep(all, early);
    }
    for (; i < end; i++) {
        HsSeries *series = series_for(plot, i, i == first ? run : all->spare_look++);
        extend(all, series, stretch_at(plot, i), main_quantity(plot, stretch_at(plot, i)));
        keep(all, series);
    }
}

static void add_broken_run(Gathering *all)
{
    const HsConvergence *plot = all->plot;
    all->spare_look = ESTIMATES + HS_N_ESTIMATORS;
    add_stretches(all, 0, plot->stretches->len);
    for (Quantity q = ESTIMATES; q < N_QUANTITIES; q++) {
        HsSeries *series =
            series_of(q, quantity_name(plot, q, true), quantity_name(plot, q, false));
        for (guint i = 0; i < plot->stretches->len; i++)
            if (main_quantity(plot, stretch_at(plot, i)) != q)
                extend(all, series, stretch_at(plot, i), q);
        keep(all, series);
    }
}

static void add_several_runs(Gathering *all)
{
    const HsConvergence *plot = all->plot;
    all->spare_look = plot->n_runs;
    for (guint first = 0, end = 0; first < plot->stretches->len; first = end) {
        while (end < plot->stretches->len &&
               stretch_at(plot, end)->run == stretch_at(plot, first)->run)
            end++;
        add_stretches(all, first, end);
    }
}

static void add_borrowed(Gathering *all, const Record *record)
{
    char *name = g_markup_escape_text(record->label, -1);
    HsSeries *series = hs_series_new(g_strdup(name), name, record->run, record->run);
    series->borrowed = true;
    extend(all, series, record, ERROR);
    keep(all, series);
}

static const char *y_title_of(const Gathering *all)
{
    const HsPlotOptions *options = &all->plot->options;
    if (options->ordinate != HS_ORDINATE_ERROR)
        return options->ordinate == HS_ORDINATE_EFFECTIVITY ? "Estimate / energy-norm error"
                                                            : "CG iterations";
    if (all->has_errors)
        return options->relative ? "Relative energy-norm error" : "Energy-norm error";
    if (!all->in_energy_norm)
        return options->relative ? "Relative estimate" : "Estimate";
    return options->relative ? "Relative energy-norm estimate" : "Energy-norm estimate";
}

static const char *absence_of(const HsConvergence *plot)
{
    static const char *const reasons[] = {"No error or estimate above zero",
                                          "It takes an error and an estimate of it",
                                          "Every solve so far was direct"};
    return plot->stretches->len > 0 ? reasons[plot->options.ordinate] : "Nothing is solved yet";
}

/* Markup of the author's words, or else a copy of the automatic markup. */
static char *words_or(const char *own, const char *automatic)
{
    g_autofree char *valid = g_utf8_make_valid(own, -1);
    return *own ? g_markup_escape_text(valid, -1) : g_strdup(automatic);
}

static void relabel(GPtrArray *all, const char *legend)
{
    g_auto(GStrv) entries = g_strsplit(legend, "\n", -1);
    for (guint i = 0; i < all->len && entries[i]; i++) {
        HsSeries *series = all->pdata[i];
        for (int brief = 0; brief < 2; brief++) {
            g_autofree char *automatic = series->labels[brief];
            series->labels[brief] = words_or(entries[i], automatic);
        }
    }
}

HsCurves hs_convergence_curves(const HsConvergence *plot)
{
    static const char *const abscissae[] = {"Unknowns <i>N</i>", "Time (s)", "Cumulative unknowns"};
    const HsPlotOptions *options = &plot->options;
    HsCurves curves = {
        .series = g_ptr_array_new_with_free_func((GDestroyNotify)hs_series_free),
        .slopes = g_array_new(FALSE, FALSE, sizeof(HsSlope)),
        .x_title = words_or(options->x_label, abscissae[options->abscissa]),
        .title = plot->title,
        .linear = options->ordinate != HS_ORDINATE_ERROR,
        .absence = absence_of(plot),
        .current_run = plot->current_run,
        .current_step = plot->current_step,
    };
    Gathering all = {.plot = plot, .series = curves.series};
    if (plot->n_runs > 1)
        add_several_runs(&all);
    else if (plot->stretches->len > 1)
        add_broken_run(&all);
    else if (plot->stretches->len == 1)
        add_unbroken_run(&all, stretch_at(plot, 0));
    for (guint i = 0; i < plot->others->len; i++)
        add_borrowed(&all, &g_array_index(plot->others, Record, i));

    if (shows_rates(options) && !options->no_guides)
        hs_guides_place(curves.series, all.rates, curves.slopes);
    relabel(curves.series, options->legend);
    curves.y_title = words_or(options->y_label, y_title_of(&all));
    return curves;
}

void hs_curves_clear(HsCurves *curves)
{
    g_clear_pointer(&curves->series, g_ptr_array_unref);
    g_clear_pointer(&curves->slopes, g_array_unref);
    g_clear_pointer(&curves->x_title, g_free);
    g_clear_pointer(&curves->y_title, g_free);
}
