#include <string.h>

#include "io/run/history.h"
#include "unit/io-run/support.h"

static char *table_of(char *(*write)(const HsStudy *), const HsRun *run)
{
    g_autoptr(HsStudy) study = hs_study_new_single(run);
    return write(study);
}

static GStrv csv_cells(const HsRun *run, int line)
{
    g_autofree char *csv = table_of(hs_history_csv, run);
    g_auto(GStrv) lines = g_strsplit(csv, "\n", -1);
    g_assert_cmpint(g_strv_length(lines), >, line);
    return g_strsplit(lines[line], ",", -1);
}

static void test_csv(void)
{
    g_autoptr(HsRun) run = run_of("--steps 1 --probe 0,90 --probe 0,0,2");
    g_autofree char *csv = table_of(hs_history_csv, run);
    g_assert_true(g_str_has_prefix(csv, "step,dofs,triangles,error,relative_error,residual,"
                                        "hierarchical,marked,iterations,seconds,probe1,probe2,"
                                        "l2_error,energy,added_mass,estimate,extrapolated_error,"
                                        "h-h2,averaging,goal\n"
                                        "0,6,8,4.866"));
    const HsStep *last = hs_run_last(run);
    g_auto(GStrv) cells = csv_cells(run, 2);
    g_assert_cmpint(g_strv_length(cells), ==, 20);
    g_assert_cmpfloat(g_ascii_strtod(cells[3], NULL), ==, hs_step_error(last));
    g_assert_cmpfloat(g_ascii_strtod(cells[11], NULL), ==, hs_step_probe_values(last)[1]);
    g_assert_cmpfloat(g_ascii_strtod(cells[12], NULL), ==, hs_step_statistics(last)->l2_error);
    g_assert_cmpstr(cells[6], ==, "");
    g_assert_cmpstr(cells[7], ==, "");
}

static void test_changed_probes(void)
{
    g_autoptr(HsRun) run = run_of("--steps 1 --probe 0,90");
    resume(run, "--steps 1 --probe 0,0 --probe 0,90");
    g_auto(GStrv) cells = csv_cells(run, 1);
    g_assert_cmpstr(cells[10], ==, "");
    g_assert_cmpfloat(g_ascii_strtod(cells[11], NULL), ==,
                      hs_step_probe_values(hs_run_step(run, 0))[0]);
}

static void test_unsolved(void)
{
    g_autoptr(HsSettings) settings = hs_settings_new();
    g_autoptr(HsRun) run = start_run(settings);
    g_autofree char *csv = table_of(hs_history_csv, run);
    g_autofree char *header = hs_history_csv_header(settings);
    g_assert_cmpstr(csv, ==, header);
}

static void test_latex(void)
{
    g_autoptr(HsRun) run = run_of("--steps 1 --refine uniform --estimators none");
    g_autofree char *table = table_of(hs_history_latex, run);
    g_assert_nonnull(strstr(table, "r@{}}\n\\toprule\nStep & $N$ & Error & "
                                   "Rel.\\ error & $L^2$ error & Time (s) \\\\\n\\midrule\n"));
    g_assert_nonnull(strstr(table, "$1$ & $18$ & $3.90\\phantom{{\\cdot}10^{-1}}$ & "
                                   "$7.29{\\cdot}10^{-1}$ & "));
    g_assert_true(g_str_has_suffix(table, " \\\\\n\\bottomrule\n\\end{tabular}\n"));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/history/csv-has-fixed-columns-and-exact-numbers", test_csv);
    g_test_add_func("/history/a-probe-keeps-its-column-when-the-probes-change",
                    test_changed_probes);
    g_test_add_func("/history/an-unsolved-step-has-no-row", test_unsolved);
    g_test_add_func("/history/latex-leaves-out-what-was-not-computed", test_latex);
    return g_test_run();
}
