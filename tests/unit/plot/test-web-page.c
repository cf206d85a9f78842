#include <hypersphere/error.h>

#include "render/web/json.h"
#include "render/web/payload.h"
#include "render/web/web-page.h"
#include "unit/globe/fixture.h"

/* Uniform steps from that level to the last, made without solving. */
static HsStudy *study_of(int first, int last)
{
    g_autoptr(HsRun) run = hs_run_new_empty();
    HsMesh *mesh = hs_mesh_new_octahedron();
    for (int level = 0; level <= last; level++) {
        g_autoptr(HsMesh) own = mesh;
        mesh = level < last ? hs_mesh_refine(own, NULL, NULL) : NULL;
        if (level < first)
            continue;
        g_autoptr(HsStep) alone = fixture_step("f1", hs_mesh_ref(own), 1);
        g_autoptr(HsStep) step = hs_step_restore(
            hs_step_settings(alone), hs_step_problem(alone), hs_step_space(alone), hs_run_last(run),
            &(HsStepResults){.solution = hs_step_solution(alone)});
        hs_run_put(run, step);
    }
    return hs_study_new_single(run);
}

static void test_cut(void)
{
    g_autoptr(HsStudy) study = study_of(6, 8);
    g_autofree char *note = NULL;
    g_autoptr(HsStudy) cut = hs_web_page_cut(study, &note, NULL);
    g_assert_cmpint(hs_run_length(hs_study_run(cut, 0)), ==, 2);
    g_assert_nonnull(strstr(note, "262146 unknowns and more are left out"));
    g_assert_nonnull(strstr(note, "24 MB"));

    g_autofree char *no_note = NULL;
    g_autoptr(HsStudy) again = hs_web_page_cut(cut, &no_note, NULL);
    g_assert_cmpint(hs_run_length(hs_study_run(again, 0)), ==, 2);
    g_assert_null(no_note);

    g_autoptr(HsStudy) huge = study_of(8, 8);
    g_autoptr(GError) error = NULL;
    g_assert_null(hs_web_page_cut(huge, NULL, &error));
    g_assert_error(error, HS_ERROR, HS_ERROR_LIMIT);
}

static void test_json(void)
{
    g_autoptr(GString) json = g_string_new(NULL);
    g_autoptr(HsPayload) payload = hs_payload_new();
    hs_json_open(json, NULL, '{');
    hs_json_string(json, "a", "</script>\"\\\n[");
    hs_payload_add(payload, json, "b", "abcde", 5);
    hs_payload_add(payload, json, "c", "xy", 2);
    hs_payload_add(payload, json, "d", "abc", 3);
    hs_json_close(json, '}');
    g_assert_cmpstr(
        json->str, ==,
        "{\"a\":\"\\u003c/script>\\u0022\\u005c\\u000a[\",\"b\":[0,5],\"c\":[8,2],\"d\":[0,3]}");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/web-page/a-large-run-is-cut-with-a-note", test_cut);
    g_test_add_func("/web-page/strings-are-escaped-and-arrays-shared", test_json);
    return g_test_run();
}
