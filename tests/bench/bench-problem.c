/* Processor time of preparing each kind of problem, and of evaluating it.
 * Usage: bench-problem [SAMPLES [DEGREE]] */
#include <stdio.h>
#include <stdlib.h>

#include "base/threads.h"
#include "geodesy/gravity.h"
#include "problem/gallery.h"
#include "problem/problem.h"
#include "support/meshes.h"
#include "support/stopwatch.h"

#define BATCH 30 /* points in a call, close together as those of a rule are */
#define N_BATCHES 20000

typedef struct {
    gint64 last, longest; /* microseconds of this thread's processor time */
} Silence;

/* The longest stretch without a report is the longest that Cancel can take. */
static void note_report(const char *phase, double fraction, void *data)
{
    Silence *silence = data;
    struct timespec time;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
    const gint64 now = time.tv_sec * 1000000 + time.tv_nsec / 1000;
    silence->longest = MAX(silence->longest, silence->last ? now - silence->last : 0);
    silence->last = now;
}

static double nanoseconds(const HsProblem *problem, const HsVec3 *points,
                          void (*function)(const HsProblem *, size_t, const HsVec3 *, double *))
{
    double values[BATCH];
    hs_test_lap();
    for (size_t k = 0; k < N_BATCHES; k++)
        function(problem, BATCH, points + k * BATCH, values);
    return hs_test_lap() * 1e9 / (BATCH * N_BATCHES);
}

static void report(const char *name, const HsProblemSpec *spec, const HsVec3 *points)
{
    Silence silence = {0};
    g_autoptr(GError) error = NULL;
    hs_test_lap();
    note_report(NULL, 0, &silence);
    g_autoptr(HsProblem) problem =
        hs_problem_new(spec, &(HsProgress){NULL, note_report, &silence}, &error);
    note_report(NULL, 1, &silence);
    const double preparing = hs_test_lap();
    if (!problem)
        g_error("%s", error->message);
    printf("%-20s %9.3f %10.0f %8.1f", name, preparing, silence.longest / 1e3,
           nanoseconds(problem, points, hs_problem_rhs));
    if (hs_problem_has_exact(problem))
        printf(" %8.1f", nanoseconds(problem, points, hs_problem_exact));
    printf("\n");
}

static void report_samples(size_t n, GRand *rand, const HsVec3 *points)
{
    g_auto(HsProblemSpec) spec = {
        .kind = HS_PROBLEM_SAMPLES, .samples = hs_samples_new(n), .omega = 1};
    for (size_t i = 0; i < n; i++) {
        spec.samples->points[i] = hs_test_random_point(rand);
        spec.samples->values[i] = sin(20 * spec.samples->points[i].x);
    }
    g_autofree char *name = g_strdup_printf("%zu samples", n);
    report(name, &spec, points);
}

/* With coefficients that fall off by Kaula's rule. */
static void report_model(int degree, GRand *rand, const HsVec3 *points)
{
    g_auto(HsProblemSpec) spec = {
        .kind = HS_PROBLEM_MODEL, .model = hs_gravity_model_new(degree), .omega = 1};
    spec.model->gm = HS_WGS84_GM;
    spec.model->radius = HS_WGS84_RADIUS;
    for (int l = 2; l <= degree; l++)
        for (int m = 0; m <= l; m++)
            spec.model->c[hs_harmonic_index(l, m)] = g_rand_double_range(rand, -2e-5, 2e-5) / l / l;
    g_autofree char *name = g_strdup_printf("model of degree %d", degree);
    report(name, &spec, points);
}

int main(int argc, char **argv)
{
    hs_threads_use(1);
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    g_autofree HsVec3 *points = g_new(HsVec3, BATCH * N_BATCHES);
    for (int i = 0; i < BATCH * N_BATCHES; i++) {
        points[i] = hs_test_random_point(rand);
        if (i % BATCH)
            points[i] = hs_vec3_normalize(hs_vec3_add_scaled(points[i - 1], 0.003, points[i]));
    }

    printf("%-20s %9s %10s %8s %8s\n", "problem", "prepare s", "cancel ms", "f ns", "u ns");
    size_t count;
    const HsExample *examples = hs_gallery_examples(&count);
    for (size_t i = 0; i < count; i++) {
        g_auto(HsProblemSpec) spec = {0};
        hs_gallery_load(examples[i].name, &spec, NULL);
        report(examples[i].name, &spec, points);
    }
    char z1[] = "(0.95*z - 1) / (1.9025 - 1.9*z)^1.5 + 1";
    report("Z_1 as a formula",
           &(HsProblemSpec){.kind = HS_PROBLEM_FORMULA, .formula = z1, .omega = 1}, points);
    report_samples(argc > 1 ? strtoul(argv[1], NULL, 10) : 1000000, rand, points);
    report_model(argc > 2 ? atoi(argv[2]) : 360, rand, points);
    return 0;
}
