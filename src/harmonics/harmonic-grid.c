#include "harmonics/harmonic-grid.h"

#include <cblas.h>

#include "base/memory.h"
#include "base/vector.h"
#include "harmonics/knots.h"

#define ORDER HS_KNOTS_ORDER
#define MARGIN 3 /* knots before θ = 0 and φ = −π */
#define TOLERANCE 1e-10
#define ROOMY_KNOTS 2560 /* 26 MB: more only where the degree itself needs them */
#define BLOCK 256 /* columns and lines of a matrix product between two looks at the progress */
#define BLOCK_LINES 512
#define BLAS_BYTES 135e6 /* the work space that OpenBLAS takes at its first call */
#define PHASE "Transforming harmonics"

struct HsHarmonicGrid {
    int degree;
    HsKnots knots;
};

void hs_harmonic_grid_add(const HsHarmonicGrid *grid, size_t n, const HsVec3 *points,
                          double *values)
{
    hs_knots_add[hs_isa](&grid->knots, n, points, values);
}

void hs_harmonic_grid_collect(HsHarmonicGrid *grid, size_t n, const HsVec3 *points,
                              const double *masses)
{
    hs_knots_collect[hs_isa](&grid->knots, n, points, masses);
}

/* The arrays between a series and the knots. Each has a line for cos mφ and one for sin mφ of every
 * order m, the even orders first: their factors are cosine series in θ, the others sine series. */
typedef struct {
    HsHarmonicGrid *grid;
    int n_rings, n_lines, n_even_lines;
    double *rings;     /* the factors on the rings of hs_harmonics_rings */
    double *waves;     /* their Fourier coefficients in θ */
    double *meridians; /* their B-spline coefficients in θ */
    double *gain;      /* what undoes the spline's damping of each wave number, and its 7! */
    bool adjoint;
    const HsProgress *progress;
} Transform;

/* One matrix product of the transform: output = input · entries, or its transpose. */
typedef struct {
    int n_lines, n_inner, n_outer;
    double *input, *output;
    bool input_by_columns;
    bool odd;
    double (*entry)(const Transform *transform, bool odd, int inner, int outer);
} Stage;

static double wave(bool odd, double angle)
{
    return odd ? sin(angle) : cos(angle);
}

static double ring_to_wave(const Transform *transform, bool odd, int ring, int k)
{
    return wave(odd, k * (ring + 0.5) * G_PI / transform->n_rings) * (k ? 2 : 1) /
           transform->n_rings;
}

static double wave_to_row(const Transform *transform, bool odd, int k, int row)
{
    return wave(odd, k * (row - MARGIN) * transform->grid->knots.step) * transform->gain[k];
}

static double line_to_column(const Transform *transform, bool odd, int line, int column)
{
    const int past_even = line - transform->n_even_lines;
    const int m = past_even < 0 ? line & ~1 : past_even | 1;
    return wave(line % 2, m * ((column - MARGIN) * transform->grid->knots.step - G_PI)) *
           transform->gain[m];
}

/* For the output's columns from `first`, and its lines from `line`. */
static void multiply_block(const Stage *stage, const double *entries, int first, int line,
                           bool adjoint)
{
    const int lines = MIN(BLOCK_LINES, stage->n_lines - line);
    const int inner = stage->n_inner, outer = stage->n_outer, width = MIN(BLOCK, outer - first);
    const bool by_columns = stage->input_by_columns;
    const int stride = by_columns ? stage->n_lines : inner;
    double *input = stage->input + (size_t)line * (by_columns ? 1 : inner);
    double *block = stage->output + (size_t)line * outer + first;
    if (!adjoint)
        cblas_dgemm(CblasRowMajor, by_columns ? CblasTrans : CblasNoTrans, CblasNoTrans, lines,
                    width, inner, 1, input, stride, entries, width, 0, block, outer);
    else if (by_columns)
        cblas_dgemm(CblasRowMajor, CblasNoTrans, CblasTrans, inner, lines, width, 1, entries, width,
                    block, outer, 1, input, stride);
    else
        cblas_dgemm(CblasRowMajor, CblasNoTrans, CblasTrans, lines, inner, width, 1, block, outer,
                    entries, width, 1, input, stride);
}

static void run_stage(const Transform *transform, const Stage *stage)
{
    g_autofree double *entries = g_malloc_n(stage->n_inner, BLOCK * sizeof(double));
    for (int first = 0; first < stage->n_outer; first += BLOCK) {
        const int width = MIN(BLOCK, stage->n_outer - first);
#pragma omp parallel for
        for (int i = 0; i < stage->n_inner; i++)
            for (int j = 0; j < width; j++)
                entries[i * width + j] = stage->entry(transform, stage->odd, i, first + j);
        for (int line = 0; line < stage->n_lines; line += BLOCK_LINES) {
            if (!hs_progress_update(transform->progress, PHASE, (double)first / stage->n_outer))
                return;
            multiply_block(stage, entries, first, line, transform->adjoint);
        }
    }
}

/* From the rings to the knots, or back. */
static void run_stages(const Transform *t)
{
    const int n_waves = t->grid->degree + 1, n_rows = t->grid->knots.n_rows;
    Stage stages[5];
    for (int odd = 0; odd < 2; odd++) {
        const size_t first = odd ? t->n_even_lines : 0;
        const int lines = odd ? t->n_lines - t->n_even_lines : t->n_even_lines;
        double *rings = t->rings + first * t->n_rings, *waves = t->waves + first * n_waves;
        double *meridians = t->meridians + first * n_rows;
        stages[odd] = (Stage){lines, t->n_rings, n_waves, rings, waves, false, odd, ring_to_wave};
        stages[2 + odd] =
            (Stage){lines, n_waves, n_rows, waves, meridians, false, odd, wave_to_row};
    }
    stages[4] = (Stage){
        n_rows, t->n_lines,    t->grid->knots.n_columns, t->meridians, t->grid->knots.values, true,
        false,  line_to_column};
    for (int i = 0; i < 5; i++)
        run_stage(t, &stages[t->adjoint ? 4 - i : i]);
}

/* From the series to the rings, or back. */
static void run_orders(const Transform *t, HsHarmonics *series)
{
#pragma omp parallel for schedule(dynamic) if (series->degree > 100)
    for (int m = 0; m <= series->degree; m++) {
        if (!hs_progress_update(t->progress, PHASE, m / (series->degree + 1.0)))
            continue;
        const size_t line = m % 2 ? t->n_even_lines + m - 1 : m;
        double *cosines = t->rings + line * t->n_rings;
        hs_harmonics_rings(series, m, t->n_rings, cosines, cosines + t->n_rings, t->adjoint);
    }
}

static bool transform(HsHarmonicGrid *grid, HsHarmonics *series, bool adjoint,
                      const HsProgress *progress, GError **error)
{
    const int n_rings = 2 * (grid->degree / 2 + 1), n_lines = 2 * (grid->degree + 1);
    g_autofree double *rings = g_malloc0_n(n_lines, n_rings * sizeof(double));
    g_autofree double *waves = g_malloc0_n(n_lines, n_rings * sizeof(double));
    g_autofree double *meridians = g_malloc0_n(n_lines, grid->knots.n_rows * sizeof(double));
    g_autofree double *gain = g_new(double, grid->degree + 1);
    for (int k = 0; k <= grid->degree; k++) {
        const double half_angle = k * grid->knots.step / 2;
        gain[k] = (k ? pow(half_angle / sin(half_angle), ORDER) : 1) / 5040;
    }
    const Transform t = {grid,  n_rings,   n_lines, n_rings, rings,
                         waves, meridians, gain,    adjoint, progress};
    if (!adjoint)
        run_orders(&t, series);
    run_stages(&t);
    if (adjoint)
        run_orders(&t, series);
    return hs_progress_check(progress, error);
}

static int most_knots(int degree)
{
    return MAX(ROOMY_KNOTS, 4 * degree);
}

/* `n_knots` around a great circle, an even number. */
static HsHarmonicGrid *grid_new(int degree, int n_knots, GError **error)
{
    const int n_rows = n_knots / 2 + ORDER, n_columns = n_knots + ORDER;
    const double doubles = (double)n_rows * n_columns + 2.0 * degree * (n_rows + 3.0 * degree);
    if (!hs_memory_check(doubles * sizeof(double) + BLAS_BYTES, error, "A series of degree %d",
                         degree))
        return NULL;
    HsHarmonicGrid *grid = g_new(HsHarmonicGrid, 1);
    *grid = (HsHarmonicGrid){
        degree,
        {n_rows, n_columns, 2 * G_PI / n_knots, hs_doubles_new((size_t)n_rows * n_columns)}};
    return grid;
}

static int knots_for(const HsHarmonics *series)
{
    const double typical = hs_harmonics_typical_degree(series, ORDER);
    const int wanted = (int)(typical * pow(TOLERANCE, -1.0 / ORDER)) + series->degree;
    const int least = MAX(128, 4 * series->degree);
    return CLAMP(wanted + wanted % 2, least, most_knots(series->degree));
}

HsHarmonicGrid *hs_harmonic_grid_new(const HsHarmonics *series, const HsProgress *progress,
                                     GError **error)
{
    g_autoptr(HsHarmonicGrid) grid = grid_new(series->degree, knots_for(series), error);
    if (!grid || !transform(grid, (HsHarmonics *)series, false, progress, error))
        return NULL;
    return g_steal_pointer(&grid);
}

void hs_harmonic_grid_free(HsHarmonicGrid *grid)
{
    if (!grid)
        return;
    g_aligned_free(grid->knots.values);
    g_free(grid);
}

HsHarmonicGrid *hs_harmonic_grid_new_collector(int degree, GError **error)
{
    return grid_new(degree, MIN(8 * degree + 256, most_knots(degree)), error);
}

HsHarmonics *hs_harmonic_grid_analyse(HsHarmonicGrid *grid, const HsProgress *progress,
                                      GError **error)
{
    g_autoptr(HsHarmonics) series = hs_harmonics_new(grid->degree);
    if (!transform(grid, series, true, progress, error))
        return NULL;
    for (int l = 0; l <= series->degree; l++)
        hs_harmonics_scale(series, l, 1 / (4 * G_PI));
    return g_steal_pointer(&series);
}
