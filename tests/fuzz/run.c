#include "fuzz/target.h"
#include "io/run/run-file.h"
#include "support/run-bytes.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    /* Sealed, or the checksum would stop nearly every input at the door. */
    g_autofree uint8_t *sealed = g_memdup2(data, size);
    hs_test_seal_run(sealed, size);
    g_autoptr(GError) error = NULL;
    g_autofree char *view = NULL;
    g_autoptr(HsStudy) study = hs_study_file_parse(sealed, size, "run", &view, NULL, &error);
    assert_outcome(study, error, NULL);
    for (int which = 0; study && which < hs_study_length(study); which++)
        g_assert_cmpint(hs_run_length(hs_study_run(study, which)), >, 0);
    const HsRun *run = study ? hs_study_run(study, hs_study_lead(study)) : NULL;
    for (int i = 0; run && i < hs_run_length(run); i++) {
        const HsStep *step = hs_run_step(run, i);
        g_assert_true(hs_mesh_validate(hs_step_mesh(step), NULL));
        g_assert_true(hs_settings_validate(hs_step_settings(step), NULL));
        g_assert_true(hs_step_stage(step) == HS_STAGE_MESHED || hs_step_solution(step));
        g_assert_true(hs_step_stage(step) != HS_STAGE_MARKED || hs_step_marks(step));
    }
    return 0;
}
