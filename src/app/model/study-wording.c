#include "app/model/study-wording.h"

static bool is_by_size(const HsStudy *study)
{
    return hs_study_get_match(study).kind == HS_MATCH_SIZE;
}

static void append_need(GString *text, const HsStudy *study, int which)
{
    const HsStep *step = hs_study_matched(study, which), *first = hs_study_matched(study, 0);
    const HsNamedRun named = hs_study_get(study, which);
    g_autofree char *title = g_markup_escape_text(named.title, -1);
    g_string_append_printf(text, "\n<b>%s</b>: %s", title, step ? "" : "…");
    if (!step)
        return;
    const bool reached = hs_study_has_reached(study, which);
    if (is_by_size(study) || (!reached && !named.settings)) {
        g_autofree char *error = hs_study_describe_error(study, step);
        g_string_append_printf(text, "%d unknowns for %s", hs_step_dofs(step), error);
        return;
    }
    g_string_append_printf(text, "%s%d unknowns", reached ? "" : "more than ", hs_step_dofs(step));
    const double saving = first ? (double)hs_step_dofs(first) / hs_step_dofs(step) : 0;
    if (saving >= 1.5 && reached && hs_study_has_reached(study, 0))
        g_string_append_printf(text, ", %.*f× fewer", saving < 10 ? 1 : 0, saving);
}

char *hs_wording_comparison(const HsStudy *study)
{
    const HsStep *chosen = hs_study_matched(study, hs_study_lead(study));
    if (!chosen)
        return g_strdup("Starting…");
    g_autofree char *error = hs_study_describe_error(study, chosen);
    GString *text = g_string_new(NULL);
    if (is_by_size(study))
        g_string_printf(text, "With about %d unknowns", hs_step_dofs(chosen));
    else
        g_string_printf(text, "To reach %s", error);
    for (int which = 0; which < hs_study_length(study); which++)
        append_need(text, study, which);
    return g_string_free(text, FALSE);
}

char *hs_wording_comparison_caption(const HsStudy *study)
{
    const HsStep *chosen = hs_study_matched(study, hs_study_lead(study));
    if (!chosen)
        return g_strdup("<b>Compare.</b> Starting…");
    g_autoptr(GString) behind = g_string_new(NULL);
    g_autoptr(GString) sizes = g_string_new(NULL);
    int n_behind = 0;
    for (int which = 0; which < hs_study_length(study); which++) {
        const HsStep *step = hs_study_matched(study, which);
        const bool reached = hs_study_has_reached(study, which);
        g_autofree char *title = g_markup_escape_text(hs_study_get(study, which).title, -1);
        if (!reached)
            g_string_append_printf(behind, "%s%s", n_behind++ ? " and " : "", title);
        if (step)
            g_string_append_printf(sizes, "%s%s: <i>N</i> %s %d", sizes->len ? ",  " : "", title,
                                   reached ? "=" : "&gt;", hs_step_dofs(step));
    }
    const char *measure = isnan(hs_step_error(chosen)) ? "η" : "error";
    if (is_by_size(study))
        return g_strdup_printf(
            "<b>Compare.</b> Each sphere shows the mesh that is nearest to the chosen size.\n%s",
            sizes->str);
    if (n_behind == 0)
        return g_strdup_printf(
            "<b>Compare.</b> Each sphere shows the first mesh that reaches the chosen %s.\n%s",
            measure, sizes->str);
    return g_strdup_printf("<b>Compare.</b> %s %s not reached the chosen %s, and %s.\n%s",
                           behind->str, n_behind > 1 ? "have" : "has", measure,
                           n_behind > 1 ? "show their last meshes" : "shows its last mesh",
                           sizes->str);
}
