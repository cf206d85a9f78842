#include "render/plot/convergence-curves.h"

#include "render/plot/convergence-names.h"

/* Between a reference line and the curves, as a share of its fall across the plot. */
#define SLOPE_GAP 0.1

/* Of a run's stretches, only so many of the last have entries of their own in the legend. */
#define MAX_NAMED_STRETCHES 4

typedef enum {
    ERROR,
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
    double rate;
} Record;

struct HsConvergence {
    HsAbscissa abscissa;
    bool relative;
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
        .rate = NAN,
    };
    g_array_append_val(records, record);
    return &g_array_index(records, Record, records->len - 1);
}

HsConvergence *hs_convergence_new(HsAbscissa abscissa, bool relative)
{
    HsConvergence *plot = g_new(HsConvergence, 1);
    *plot = (HsConvergence){abscissa, relative, 0, records_new(), records_new(), NULL, -1, -1};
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

static Row row_of(const HsConvergence *plot, const HsStep *step)
{
    const HsStatistics *statistics = hs_step_statistics(step);
    const double unit = plot->relative ? statistics->norm : 1;
    Row row = {
        .step = hs_step_index(step),
        .x = plot->abscissa == HS_ABSCISSA_TIME ? statistics->seconds : hs_step_dofs(step),
        .y = {plot->relative ? statistics->relative_error : statistics->error},
    };
    for (HsEstimatorId id = 0; id < HS_N_ESTIMATORS; id++)
        row.y[ESTIMATES + id] = statistics->estimates[id] / unit;
    row.y[EXTRAPOLATED] = hs_step_extrapolated_error(step) / unit;
    return row;
}

void hs_convergence_add_run(HsConvergence *plot, const HsRun *run, const char *label)
{
    Record *record = NULL;
    for (int i = 0; i < hs_run_length(run); i++) {
        const HsStep *step = hs_run_step(run, i);
        if (hs_step_stage(step) == HS_STAGE_MESHED)
            continue;
        if (!record || hs_run_breaks_at(run, i)) {
            record = records_add(plot->stretches, label, plot->n_runs);
            record->settings = hs_settings_ref(hs_step_settings(step));
        }
        const Row row = row_of(plot, step);
        g_array_append_val(record->rows, row);
        record->estimate = ESTIMATES + hs_step_estimator(step);
        if (plot->abscissa == HS_ABSCISSA_UNKNOWNS)
            record->rate = hs_run_rate(run, i);
    }
    plot->n_runs++;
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
    bool has_errors, has_estimates;
} Gathering;

/* In markup. Free with g_free. */
static char *quantity_name(Quantity quantity, bool in_full)
{
    if (quantity == ERROR)
        return g_strdup("Error");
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

/* The one whose rate hs_run_rate gives. */
static Quantity main_quantity(const Record *record)
{
    for (guint i = 0; i < record->rows->len; i++)
        if (!isnan(g_array_index(record->rows, Row, i).y[ERROR]))
            return ERROR;
    return record->estimate;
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
    all->has_estimates |= quantity != ERROR;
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
        const double rate = main_quantity(record) == q ? record->rate : NAN;
        g_autofree char *full = quantity_name(q, true), *brief = quantity_name(q, false);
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
    if (plot->n_runs == 1) {
        g_autofree char *quantity = quantity_name(main_quantity(record), false);
        g_autofree char *full = g_strconcat(quantity, ", ", name, NULL);
        return hs_series_new(with_rate(full, record->rate), with_rate(full, record->rate), look, 0);
    }
    if (!record->label)
        name[0] = g_ascii_toupper(name[0]);
    return hs_series_new(with_rate(name, record->rate), g_strdup(name), look, record->run);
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
            extend(all, early, stretch_at(plot, i), main_quantity(stretch_at(plot, i)));
        keep(all, early);
    }
    for (; i < end; i++) {
        HsSeries *series = series_for(plot, i, i == first ? run : all->spare_look++);
        extend(all, series, stretch_at(plot, i), main_quantity(stretch_at(plot, i)));
        keep(all, series);
    }
}

static void add_broken_run(Gathering *all)
{
    const HsConvergence *plot = all->plot;
    all->spare_look = ESTIMATES + HS_N_ESTIMATORS;
    add_stretches(all, 0, plot->stretches->len);
    for (Quantity q = ESTIMATES; q < N_QUANTITIES; q++) {
        HsSeries *series = series_of(q, quantity_name(q, true), quantity_name(q, false));
        for (guint i = 0; i < plot->stretches->len; i++)
            if (main_quantity(stretch_at(plot, i)) != q)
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

/* Of the straight line between two points on logarithmic axes. */
static double height_between(const HsSeriesPoint *a, const HsSeriesPoint *b, double x)
{
    const double t = log(x / a->x) / log(b->x / a->x);
    return pow(a->y, 1 - t) * pow(b->y, t);
}

/* Where the curve that ends lowest ends. */
static double end_of_lowest(const HsCurves *curves)
{
    HsSeriesPoint lowest = {.y = INFINITY};
    for (guint i = 0; i < curves->series->len; i++) {
        const HsSeries *series = curves->series->pdata[i];
        const HsSeriesPoint *end = hs_series_point(series, series->points->len - 1);
        if (series->points->len > 1 && end->y < lowest.y)
            lowest = *end;
    }
    return lowest.x;
}

/* One line lies along the later half of the lowest curve. Several fan out from one point, and are
 * shorter to leave room for a label at each end. All start under every curve. */
static void add_slopes(HsCurves *curves, gulong rates)
{
    g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(HsSeriesPoint));
    for (guint i = 0; i < curves->series->len; i++) {
        const HsSeries *series = curves->series->pdata[i];
        g_array_append_vals(points, series->points->data, series->points->len);
    }
    const HsSeriesPoint *begin = (const HsSeriesPoint *)points->data;
    const double last = end_of_lowest(curves);
    double first = INFINITY;
    for (guint i = 0; i < points->len; i++)
        first = MIN(first, begin[i].x);
    if (!(last > first) || rates == 0)
        return;

    const double span = last / first, start = first * sqrt(span);
    const double end = (rates & (rates - 1)) != 0 ? first * pow(span, 0.75) : last;
    const double flattest = -g_bit_nth_lsf(rates, -1) / 12.0;
    double height = INFINITY;
    for (const HsSeriesPoint *point = begin; point < begin + points->len; point++) {
        if (point->x < start)
            continue;
        height = MIN(height, point->y * pow(start / MIN(point->x, end), flattest));
        if (point->joined && point[-1].x < start)
            height = MIN(height, height_between(point - 1, point, start));
    }
    height *= pow(span, SLOPE_GAP * flattest);

    for (int k = -1; (k = g_bit_nth_lsf(rates, k)) >= 0;) {
        const double exponent = -k / 12.0;
        const HsSlope slope = {
            exponent, {start, end}, {height, height * pow(end / start, exponent)}};
        if (slope.y[1] > 1e-290)
            g_array_append_val(curves->slopes, slope);
    }
}

static const char *y_title_of(const Gathering *all)
{
    const bool relative = all->plot->relative;
    if (!all->has_estimates)
        return relative ? "Relative error" : "Error";
    if (!all->has_errors)
        return relative ? "Relative estimate" : "Estimate";
    return relative ? "Relative error, estimate" : "Error and estimate";
}

HsCurves hs_convergence_curves(const HsConvergence *plot)
{
    HsCurves curves = {
        .series = g_ptr_array_new_with_free_func((GDestroyNotify)hs_series_free),
        .slopes = g_array_new(FALSE, FALSE, sizeof(HsSlope)),
        .x_title = plot->abscissa == HS_ABSCISSA_TIME ? "Time (s)" : "Unknowns <i>N</i>",
        .title = plot->title,
        .absence =
            plot->stretches->len > 0 ? "No error or estimate above zero" : "Nothing is solved yet",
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

    if (plot->abscissa == HS_ABSCISSA_UNKNOWNS)
        add_slopes(&curves, all.rates);
    curves.y_title = y_title_of(&all);
    return curves;
}

void hs_curves_clear(HsCurves *curves)
{
    g_clear_pointer(&curves->series, g_ptr_array_unref);
    g_clear_pointer(&curves->slopes, g_array_unref);
}
