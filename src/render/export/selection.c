#include "render/export/selection.h"

#include "base/error.h"
#include "base/span.h"

bool hs_selection_parse(HsSelection *selection, const char *text, GError **error)
{
    g_auto(GStrv) words = g_strsplit(text, ",", -1);
    const guint n = g_strv_length(words);
    bool valid = n > 0 && n <= HS_MAX_PANELS;
    for (guint i = 0; valid && i < n; i++) {
        int64_t index;
        valid = hs_span_to_integer(hs_span_of_string(g_strstrip(words[i])), &index) && index >= 0 &&
                index < G_MAXINT;
        selection->steps[i] = valid ? (int)index : 0;
    }
    selection->n_steps = valid ? (int)n : 0;
    return valid ? hs_selection_check(selection, error)
                 : hs_usage_error(error, "--step takes up to %d steps, such as 0,3,6, not \"%s\"",
                                  HS_MAX_PANELS, text);
}

bool hs_selection_check(const HsSelection *selection, GError **error)
{
    const int n_runs = hs_study_length(selection->study);
    for (int which = 0; which < n_runs; which++) {
        const HsNamedRun named = hs_study_get(selection->study, which);
        for (int i = 0; i < selection->n_steps; i++)
            if (selection->steps[i] < 0 || selection->steps[i] >= hs_run_length(named.run))
                return hs_usage_error(error, "--step takes 0 to %d for %s, not %d",
                                      hs_run_length(named.run) - 1, named.name,
                                      selection->steps[i]);
    }
    return n_runs * selection->n_steps <= HS_MAX_PANELS ||
           hs_usage_error(error, "A figure holds at most %d panels", HS_MAX_PANELS);
}

int hs_selection_list(const HsSelection *selection, HsSelected selected[HS_MAX_PANELS])
{
    const int n_runs = hs_study_length(selection->study);
    int n = 0;
    for (int which = 0; which < n_runs; which++) {
        const HsRun *run = hs_study_run(selection->study, which);
        for (int i = 0; i < selection->n_steps; i++)
            selected[n++] = (HsSelected){which, hs_run_step(run, selection->steps[i])};
        const HsStep *solved =
            n_runs > 1 ? hs_study_matched(selection->study, which) : hs_run_last_solved(run);
        if (selection->n_steps == 0 && hs_run_length(run) > 0)
            selected[n++] = (HsSelected){which, solved ? solved : hs_run_last(run)};
    }
    return n;
}
