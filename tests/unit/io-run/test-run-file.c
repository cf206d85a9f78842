#include <glib/gstdio.h>
#include <string.h>

#include "hypersphere/error.h"
#include "io/run/command.h"
#include "io/run/history.h"
#include "io/run/run-file.h"
#include "support/meshes.h"
#include "support/run-bytes.h"
#include "unit/io-run/support.h"

static HsRun *parse_run(const void *bytes, size_t length, char **view, const HsProgress *progress,
                        GError **error)
{
    g_autoptr(HsStudy) study = hs_study_file_parse(bytes, length, "run", view, progress, error);
    return study ? hs_run_copy(hs_study_run(study, 0)) : NULL;
}

static void remove_file(void *path)
{
    g_remove(path);
}

/* A file that lasts to the end of the test. */
static const char *scratch_path(void)
{
    char *path = NULL;
    g_assert_true(g_close(g_file_open_tmp("run-XXXXXX.hsphere", &path, NULL), NULL));
    g_test_queue_free(path);
    g_test_queue_destroy(remove_file, path);
    return path;
}

static char *save(const HsRun *run, const char *view, size_t *length)
{
    const char *path = scratch_path();
    char *bytes = NULL;
    g_assert_true(hs_run_file_write(path, run, view, NULL, NULL));
    g_assert_true(g_file_get_contents(path, &bytes, length, NULL));
    return bytes;
}

static void assert_same_box(const void *first, const void *second)
{
    void *a = (void *)first, *b = (void *)second;
    g_assert_cmpmem(a, a ? g_atomic_rc_box_get_size(a) : 0, b, b ? g_atomic_rc_box_get_size(b) : 0);
}

static void assert_same_mesh(const HsMesh *a, const HsMesh *b)
{
    g_assert_cmpmem(a->vertices, a->n_vertices * sizeof(HsVec3), b->vertices,
                    b->n_vertices * sizeof(HsVec3));
    const size_t size = a->n_triangles * sizeof(int32_t);
    g_assert_cmpmem(a->triangles, 3 * size, b->triangles, 3 * size);
    g_assert_cmpmem(a->parents, a->parents ? size : 0, b->parents, b->parents ? size : 0);
    g_assert_cmpmem(a->edge_origins, a->parents ? a->n_edges : 0, b->edge_origins,
                    b->parents ? b->n_edges : 0);
}

static void assert_same_results(const HsRun *first, const HsRun *second)
{
    g_assert_cmpint(hs_run_length(first), ==, hs_run_length(second));
    for (int i = 0; i < hs_run_length(first); i++) {
        const HsStep *a = hs_run_step(first, i);
        const HsStep *b = hs_run_step(second, i);
        assert_same_mesh(hs_step_mesh(a), hs_step_mesh(b));
        assert_same_box(hs_step_guess(a), hs_step_guess(b));
        assert_same_box(hs_step_solution(a), hs_step_solution(b));
        for (HsEstimatorId id = 0; id < HS_N_ESTIMATORS; id++)
            assert_same_box(hs_step_indicators_of(a, id), hs_step_indicators_of(b, id));
        assert_same_box(hs_step_probe_values(a), hs_step_probe_values(b));
        assert_same_box(hs_step_marks(a), hs_step_marks(b));
        g_assert_cmpmem(hs_step_statistics(a), offsetof(HsStatistics, seconds),
                        hs_step_statistics(b), offsetof(HsStatistics, seconds));
        g_assert_cmpint(hs_step_statistics(a)->iterations, ==, hs_step_statistics(b)->iterations);
        g_assert_cmpint(hs_step_stage(a), ==, hs_step_stage(b));
        g_assert_cmpint(hs_step_is_marked_by_hand(a), ==, hs_step_is_marked_by_hand(b));
        g_assert_true(
            hs_problem_spec_equal(&hs_step_settings(a)->problem, &hs_step_settings(b)->problem));
    }
}

/* Reads back what was saved, and checks that saving that gives the same bytes again. */
static HsRun *through_a_file(const HsRun *run)
{
    size_t length = 0;
    size_t second_length = 0;
    g_autofree char *bytes = save(run, "--view=south", &length);
    g_autofree char *view = NULL;
    g_autoptr(GError) error = NULL;
    HsRun *copy = parse_run(bytes, length, &view, NULL, &error);
    g_assert_no_error(error);
    g_assert_cmpstr(view, ==, "--view=south");
    assert_same_results(run, copy);
    g_autofree char *second = save(copy, view, &second_length);
    g_assert_cmpmem(bytes, length, second, second_length);
    return copy;
}

typedef struct {
    const char *name, *line;
    int saved_steps;
} Resumed;

static void test_resume(const void *data)
{
    const Resumed *kind = data;
    g_autofree char *whole_line =
        g_strdup_printf("%s --steps %d", kind->line, kind->saved_steps + 1);
    g_autofree char *part_line = g_strdup_printf("%s --steps %d", kind->line, kind->saved_steps);
    g_autoptr(HsRun) whole = run_of(whole_line);
    g_autoptr(HsRun) part = run_of(part_line);
    g_autoptr(HsRun) resumed = through_a_file(part);
    resume(resumed, "--steps 1");
    assert_same_results(whole, resumed);
}

static void test_winding_history(void)
{
    g_autoptr(HsRun) run = run_of("--steps 1 --probe 5,80");
    refine_by_hand(run);
    resume(run, "--steps 1 --rhs x*z --degree 2 --xi 0.4");
    g_autoptr(HsStep) marked = hs_step_mark(hs_run_last(run));
    g_autoptr(HsStep) meshed = hs_step_refine(marked, NULL, NULL);
    hs_run_put(run, marked);
    hs_run_put(run, meshed);
    g_autoptr(HsRun) copy = through_a_file(run);
    g_assert_true(hs_step_is_marked_by_hand(hs_run_step(copy, 1)));
    g_assert_nonnull(hs_step_guess(hs_run_last(copy)));
}

static HsSettings *settings_with_own_data(void)
{
    HsSettings *settings = settings_of("--rhs z --steps 1");
    g_autoptr(HsMesh) places = hs_test_mesh_uniform(3);
    HsSamples *samples = hs_samples_new(places->n_vertices);
    for (size_t i = 0; i < samples->n; i++) {
        samples->points[i] = places->vertices[i];
        samples->values[i] = places->vertices[i].z;
    }
    g_clear_pointer(&settings->problem.formula, g_free);
    settings->problem.kind = HS_PROBLEM_SAMPLES;
    settings->problem.samples = samples;
    settings->problem.data_path = g_strdup("gone\xff.csv");
    settings->problem.variable = g_strdup("δg = 'z'");
    samples->gm = 4.9e12;
    samples->radius = 1.7e6;
    g_free(settings->mesh_name);
    settings->mesh_name = g_strdup("gone.off");
    settings->start_mesh = hs_test_mesh_irregular(12, 1);
    return settings;
}

static void test_own_data(void)
{
    g_autoptr(HsSettings) settings = settings_with_own_data();
    g_autoptr(HsRun) run = start_run(settings);
    finish(run);
    resume(run, "--xi 0.5");
    g_autoptr(HsRun) copy = through_a_file(run);
    const HsSettings *first = hs_step_settings(hs_run_step(copy, 0));
    g_assert_true(first->problem.samples == hs_step_settings(hs_run_last(copy))->problem.samples);
    assert_same_mesh(first->start_mesh, settings->start_mesh);
    resume(run, "--steps 1");
    resume(copy, "--steps 1");
    assert_same_results(run, copy);
}

static void assert_refused(const char *bytes, size_t length, const char *words)
{
    g_autofree char *exact = g_memdup2(bytes, length);
    g_autoptr(GError) error = NULL;
    g_assert_null(parse_run(exact, length, NULL, NULL, &error));
    g_assert_error(error, HS_ERROR, HS_ERROR_INPUT);
    g_assert_nonnull(strstr(error->message, words));
}

static void test_refusals(void)
{
    g_autoptr(HsRun) run = run_of("--steps 1");
    size_t length = 0;
    g_autofree char *bytes = save(run, NULL, &length);
    for (size_t cut = 1; cut < length; cut++)
        assert_refused(bytes, cut, "cut off");
    assert_refused("step,dofs\n", 10, "not a saved run");
    for (size_t at = 24; at < length; at++) {
        bytes[at] ^= 4;
        assert_refused(bytes, length, "checksum");
        bytes[at] ^= 4;
    }
    bytes[12] = HS_RUN_FILE_VERSION + 1;
    assert_refused(bytes, length, "newer");
}

/* Past the checksum, a changed byte gives a clear refusal or a sound run. */
static void assert_damage_is_caught(const char *bytes, size_t length)
{
    int refusals = 0;
    for (size_t at = 24; at < length; at++) {
        g_autofree uint8_t *changed = g_memdup2(bytes, length);
        changed[at] = 0xff;
        hs_test_seal_run(changed, length);
        g_autoptr(GError) error = NULL;
        g_autoptr(HsRun) read = parse_run(changed, length, NULL, NULL, &error);
        g_assert_true(read ? hs_mesh_validate(hs_step_mesh(hs_run_last(read)), NULL)
                           : error != NULL);
        refusals += !read;
    }
    g_assert_cmpint(refusals, >, 500);
}

static char *version_1_path(const char *name, const char *extension)
{
    g_autofree char *file = g_strconcat(name, extension, NULL);
    return g_test_build_filename(G_TEST_DIST, "data", "version-1", file, NULL);
}

static void test_sealed_damage(void)
{
    g_autoptr(HsRun) run = run_of("--steps 1 --probe 0,0");
    size_t length = 0;
    g_autofree char *bytes = save(run, NULL, &length);
    assert_damage_is_caught(bytes, length);
    g_autofree char *path = version_1_path("window", ".hsphere");
    g_autofree char *old = NULL;
    g_assert_true(g_file_get_contents(path, &old, &length, NULL));
    assert_damage_is_caught(old, length);
}

static void rename_field(char *bytes, size_t length, const char *old, const char *new)
{
    char *found = memmem(bytes, length, old, strlen(old));
    g_assert_nonnull(found);
    for (size_t i = 0; new[i]; i++)
        found[i] = new[i];
    hs_test_seal_run(bytes, length);
}

static void test_later_fields(void)
{
    g_autoptr(HsRun) run = run_of("--steps 0 --xi 0.5");
    size_t length = 0;
    g_autofree char *bytes = save(run, NULL, &length);
    rename_field(bytes, length, "l2-error", "l7-error");
    g_autoptr(HsRun) read = parse_run(bytes, length, NULL, NULL, NULL);
    g_assert_cmpfloat(hs_step_error(hs_run_last(read)), ==, hs_step_error(hs_run_last(run)));
    rename_field(bytes, length, "--xi", "--nu");
    assert_refused(bytes, length, "newer Hypersphere to know its \"--nu=0.5\"");
}

static void test_cancelled_write(void)
{
    g_autoptr(HsRun) run = run_of("--steps 0");
    const char *path = scratch_path();
    g_assert_true(g_file_set_contents(path, "old", -1, NULL));
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    g_cancellable_cancel(cancellable);
    g_assert_false(
        hs_run_file_write(path, run, NULL, &(HsProgress){cancellable, NULL, NULL}, NULL));
    g_autofree char *left = NULL;
    g_assert_true(g_file_get_contents(path, &left, NULL, NULL));
    g_assert_cmpstr(left, ==, "old");
}

/* The files are never to be written again: they stand for what users have on their disks. */
static const struct {
    const char *name, *options, *view;
} version_1[] = {
    {"sources",
     "--problem f2 --refine hierarchical --marking maximum --mark-ties --xi 0.6 --steps 2 "
     "--estimators both --method dense --probe 0,90",
     "--field=theta"},
    {"rhs",
     "--rhs '1.2*x*y' --exact 'x*y' --omega 0.5 --sobolev 0.25 --steps 1 --max-dofs 500 "
     "--tol 0.0001 --method fast",
     ""},
    {"interior",
     "--neumann 'x*z' --interior --mesh icosahedron --steps 0 --estimators none --probe 10,20,0.5",
     ""},
    {"samples", "--data samples.csv --data-kind gravity --xi 0.3 --steps 2 --no-error", ""},
    {"model", "--data small.gfc --max-degree 2 --refine uniform --steps 1", ""},
    {"earth", "--problem earth --max-degree 3 --steps 0", ""},
    {"start-mesh", "--source 0.1,0.2,0.3,-2 --source 0,0,0.5 --mesh start.off --level 1 --steps 1",
     ""},
    {"smooth", "--problem harmonic --degree 5 --smoothness 1 --steps 0", ""},
    {"window", "--degree 2 --estimators all", "--projection=map --range=-1,2 --cuts=on"},
};

/* Beside each file is the CSV that its release made of it. */
static void assert_same_history(const HsRun *run, const char *name)
{
    g_autofree char *path = version_1_path(name, ".csv");
    g_autofree char *text = NULL;
    g_assert_true(g_file_get_contents(path, &text, NULL, NULL));
    g_auto(GStrv) lines = g_strsplit(g_strchomp(text), "\n", -1);
    for (int i = 0; lines[i + 1]; i++) {
        g_autofree char *row =
            hs_history_csv_row(hs_run_step(run, i), hs_step_settings(hs_run_last(run)));
        g_auto(GStrv) now = g_strsplit(g_strchomp(row), ",", -1);
        g_auto(GStrv) then = g_strsplit(lines[i + 1], ",", -1);
        for (int k = 0; then[k]; k++) {
            const double value = g_ascii_strtod(then[k], NULL);
            g_assert_cmpint(!*now[k], ==, !*then[k]);
            /* The estimates are summed afresh. */
            g_assert_cmpfloat(fabs(g_ascii_strtod(now[k], NULL) - value), <=, 1e-13 * fabs(value));
        }
    }
}

static void test_version_1(void)
{
    for (size_t i = 0; i < G_N_ELEMENTS(version_1); i++) {
        g_autofree char *path = version_1_path(version_1[i].name, ".hsphere");
        g_autofree char *view = NULL;
        g_autoptr(GError) error = NULL;
        g_autoptr(HsRun) run = hs_run_file_read(path, &view, NULL, &error);
        g_assert_no_error(error);
        g_assert_nonnull(strstr(view, version_1[i].view));
        g_autoptr(GString) options = g_string_new(NULL);
        hs_command_append_settings(options, hs_step_settings(hs_run_last(run)));
        g_assert_cmpstr(options->str, ==, version_1[i].options);
        assert_same_history(run, version_1[i].name);
        g_autoptr(HsRun) copy = through_a_file(run);

        /* Only the same data on the same mesh give the same energy again. */
        const HsStep *first = hs_run_step(copy, 0);
        g_assert_cmpint(hs_step_is_marked_by_hand(first), ==, i == G_N_ELEMENTS(version_1) - 1);
        g_autoptr(HsStep) again = hs_step_solve(first, NULL, NULL);
        g_assert_cmpfloat_with_epsilon(hs_step_energy(again), hs_step_energy(first),
                                       1e-5 * hs_step_energy(first) + 1e-12);
    }
}

static void test_version_1_goes_on(void)
{
    g_autofree char *path = version_1_path("window", ".hsphere");
    g_autoptr(HsRun) run = hs_run_file_read(path, NULL, NULL, NULL);
    g_assert_cmpint(hs_step_stage(hs_run_step(run, 2)), ==, HS_STAGE_MESHED);
    g_assert_nonnull(hs_step_guess(hs_run_step(run, 2)));
    resume(run, "--steps 1");
    g_assert_cmpfloat(hs_step_error(hs_run_step(run, 3)), <, hs_step_error(hs_run_step(run, 1)));
}

int main(int argc, char **argv)
{
    static const Resumed resumed[] = {
        {"sources", "--problem f2 --estimators both --probe 10,80,1.2", 3},
        {"the-fast-operator", "--method fast --level 3 --refine hierarchical", 2},
        {"a-formula", "--neumann x*exp(z) --mesh icosahedron", 1},
        {"a-gravity-model", "--problem earth --max-degree 4", 1},
        {"smooth-splines", "--degree 5 --smoothness 1 --refine uniform --no-error", 0},
    };
    g_test_init(&argc, &argv, NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(resumed); i++) {
        g_autofree char *name =
            g_strconcat("/run-file/resumes-bit-for-bit-with-", resumed[i].name, NULL);
        g_test_add_data_func(name, &resumed[i], test_resume);
    }
    g_test_add_func("/run-file/keeps-hand-marks-changed-settings-and-an-unsolved-step",
                    test_winding_history);
    g_test_add_func("/run-file/carries-its-samples-and-start-mesh-once", test_own_data);
    g_test_add_func("/run-file/a-cut-off-changed-or-newer-file-is-refused", test_refusals);
    g_test_add_func("/run-file/no-count-is-trusted", test_sealed_damage);
    g_test_add_func("/run-file/a-cancelled-write-leaves-the-old-file", test_cancelled_write);
    g_test_add_func("/run-file/a-later-result-is-passed-over-and-a-later-setting-refused",
                    test_later_fields);
    g_test_add_func("/run-file/version-1-files-of-each-kind-open-whole", test_version_1);
    g_test_add_func("/run-file/a-version-1-file-goes-on", test_version_1_goes_on);
    return g_test_run();
}
