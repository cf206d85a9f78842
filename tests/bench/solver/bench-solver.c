/* Time by phase, memory and iterations of the solver, and the speed of its kernels.
 *
 *     bench-solver kernels
 *     bench-solver uniform LEVEL [DEGREE [SMOOTHNESS]]                   one bare solve
 *     bench-solver residual|hierarchical UNKNOWNS [DEGREE [SMOOTHNESS]]  f1, click by click */
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>

#include "adapt/run.h"
#include "operator/kernels.h"
#include "peak.h"

typedef struct {
    int n, current;
    const char *names[16];
    double seconds[16];
    double since;
} Phases;

static double now(void)
{
    return (double)g_get_monotonic_time() / G_USEC_PER_SEC;
}

static void enter_phase(const char *name, double fraction, void *data)
{
    Phases *phases = data;
    const double time = now();
    phases->seconds[phases->current] += time - phases->since;
    phases->since = time;
    for (phases->current = 0; phases->current < phases->n; phases->current++)
        if (g_str_equal(phases->names[phases->current], name))
            return;
    g_assert(phases->n < (int)G_N_ELEMENTS(phases->names));
    phases->names[phases->n++] = name;
}

static int run_case(const HsSettings *settings)
{
    const double began = now();
    Phases phases = {.n = 1, .names = {"Refining"}, .since = began};
    const HsProgress progress = {.report = enter_phase, .user_data = &phases};
    g_autoptr(GError) error = NULL;
    g_autoptr(HsRun) run = hs_run_new_empty();
    g_autoptr(HsStep) first = hs_step_start(settings, &progress, &error);
    if (first)
        hs_run_put(run, first);

    printf("%9s %10s %10s %14s %12s\n", "unknowns", "click/ms", "iterations", "relative error",
           "x N^rate");
    for (double since = began; !error && !hs_run_is_finished(run); since = now()) {
        if (!hs_run_cycle(run, &progress, &error))
            break;
        const HsStep *step = hs_run_last(run);
        const double error_times_rate = hs_step_statistics(step)->relative_error *
                                        pow(hs_step_dofs(step), (2 * settings->degree + 1) / 4.0);
        printf("%9d %10.1f %10d %14.4e %12.3f\n", hs_step_dofs(step), 1e3 * (now() - since),
               MAX(hs_step_statistics(step)->iterations, 0),
               hs_step_statistics(step)->relative_error, error_times_rate);
    }
    if (error) {
        fprintf(stderr, "%s\n", error->message);
        return 1;
    }

    enter_phase("Refining", 0, &phases);
    const double total = now() - began;
    for (int i = 0; i < phases.n; i++)
        printf("%-22s %8.3f s %5.1f%%\n", phases.names[i], phases.seconds[i],
               100 * phases.seconds[i] / total);
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    const double n = hs_step_dofs(hs_run_last(run));
    const double bytes = 1024.0 * (double)usage.ru_maxrss;
    printf("%.3f s and %.0f MB in all; %.1f us and %.0f bytes for each of %.0f unknowns\n", total,
           bytes / 1e6, 1e6 * total / n, bytes / n, n);
    return 0;
}

/* The far field's kernel k between two charts of 8 × 8 nodes, on one core. */
static void time_kernels(void)
{
    enum {
        NODES = 64,
        ROUNDS = 100000
    };
    /* For each value: 3 differences, 6 for r², 4 for Newton's step, 3 for k, 4 for the two sums. */
    const double operations_per_value = 20;
    HsCloud clouds[2] = {{0}};
    for (int i = 0; i < 2 * NODES; i++)
        hs_cloud_push(&clouds[i % 2], hs_vec3_from_lon_lat(90.0 * (i % 2) + 0.1 * i, 0.2 * i), 1);
    double fields[2][NODES] = {{0}};

    double began = now();
    const double operations = hs_bench_peak[hs_isa](50000000);
    const double peak = operations / (now() - began);
    began = now();
    for (int round = 0; round < ROUNDS; round++)
        hs_couple_hypersingular[hs_isa](NULL, &clouds[0], &clouds[1], fields[0], fields[1]);
    const double rate = (double)ROUNDS * NODES * NODES / (now() - began);
    printf("%-9s %5.2f billion values/s a core, %5.1f of %5.1f GFLOP/s: %3.0f%% of the peak\n",
           hs_isa_names[hs_isa], rate / 1e9, operations_per_value * rate / 1e9, peak / 1e9,
           100 * operations_per_value * rate / peak);
    hs_cloud_clear(&clouds[0]);
    hs_cloud_clear(&clouds[1]);
}

static int argument(int argc, char **argv, int i, int otherwise)
{
    return i < argc ? (int)strtol(argv[i], NULL, 10) : otherwise;
}

int main(int argc, char **argv)
{
    if (argc < 2 || g_str_equal(argv[1], "kernels")) {
        for (int isa = hs_isa_best(); isa >= 0; isa--) {
            hs_isa = isa;
            time_kernels();
        }
        return 0;
    }
    g_autoptr(HsSettings) settings = hs_settings_new();
    settings->degree = argument(argc, argv, 3, 1);
    settings->smoothness = argument(argc, argv, 4, 0);
    if (g_str_equal(argv[1], "uniform")) {
        settings->level = argument(argc, argv, 2, 5);
        settings->last_step = 0;
        settings->estimators = 0;
        settings->compute_error = false;
    } else {
        settings->max_dofs = argument(argc, argv, 2, 1000);
        if (g_str_equal(argv[1], "hierarchical"))
            settings->strategy = HS_STRATEGY_HIERARCHICAL;
    }
    return run_case(settings);
}
