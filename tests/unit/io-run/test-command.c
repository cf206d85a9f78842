#include "io/run/command.h"
#include "unit/io-run/support.h"

static void test_round_trip(void)
{
    static const char *const lines[] = {
        "",
        "--problem f2 --omega 0.30000000000000004",
        "--problem earth --max-degree 12",
        "--source 0.1,-0.2,1e-30 --source 0,0,0.5,-2 --probe 10,20 --probe 0,-90,1.5",
        "--neumann 'z * (x > 0 ? 1 : -1)' --exact z --interior",
        "--rhs x+y --mesh icosahedron --level 1 --degree 5 --smoothness 1 --sobolev 0",
        "--refine hierarchical --marking maximum --mark-ties --xi 0.1 --method dense",
        "--steps 0 --max-dofs 20000000 --tol 0.001 --estimators both --no-error --threads 3",
    };
    for (size_t i = 0; i < G_N_ELEMENTS(lines); i++) {
        g_autoptr(HsSettings) settings = settings_of(lines[i]);
        g_autoptr(GString) command = g_string_new(NULL);
        hs_command_append_settings(command, settings);
        g_assert_cmpstr(command->str, ==, lines[i]);
    }
}

static void test_quoting(void)
{
    const char *const words[] = {"plain", "", "it's $HOME; `x` \"*\"\n", "~", "#", "größe", NULL};
    g_autoptr(GString) command = g_string_new("printf '[%s]'");
    g_autoptr(GString) expected = g_string_new(NULL);
    for (size_t i = 0; words[i]; i++) {
        hs_command_append(command, words[i]);
        g_string_append_printf(expected, "[%s]", words[i]);
    }
    g_autoptr(GSubprocess) shell =
        g_subprocess_new(G_SUBPROCESS_FLAGS_STDOUT_PIPE, NULL, "/bin/sh", "-c", command->str, NULL);
    g_autofree char *printed = NULL;
    g_assert_true(g_subprocess_communicate_utf8(shell, NULL, NULL, &printed, NULL, NULL));
    g_assert_cmpstr(printed, ==, expected->str);
}

static void test_moved_source(void)
{
    g_autoptr(HsSettings) settings = hs_settings_new();
    settings->problem.sources[0].position.z = 0.5;
    settings->estimators = HS_ESTIMATORS_ALL;
    g_autoptr(GString) command = g_string_new(NULL);
    hs_command_append_settings(command, settings);
    g_assert_cmpstr(command->str, ==, "--source 0,0,0.5 --estimators all");
}

static void test_runs(void)
{
    g_autoptr(HsRun) run = run_of("--problem f2 --tol 1e-9 --steps 2");
    g_autoptr(GString) command = hs_command_for_run(run, 1);
    g_assert_cmpstr(command->str, ==, "hypersphere-cli solve --problem f2 --steps 1");

    g_autoptr(HsRun) by_hand = hs_run_copy(run);
    refine_by_hand(by_hand);
    g_assert_null(hs_command_for_run(by_hand, 3));
    resume(run, "--xi 0.5 --steps 1");
    g_assert_null(hs_command_for_run(run, 3));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/command/gives-back-the-options-that-made-the-settings", test_round_trip);
    g_test_add_func("/command/any-word-survives-the-shell", test_quoting);
    g_test_add_func("/command/a-changed-example-is-spelt-out", test_moved_source);
    g_test_add_func("/command/there-is-none-for-a-run-that-changed-course", test_runs);
    return g_test_run();
}
