/* Between a study and its record, which holds that of each run. */
#include "io/input.h"
#include "io/run/run-layout.h"
#include "io/run/variation.h"

static GVariant *named_record(HsNamedRun named)
{
    HS_RECORD(record);
    hs_record_put(&record, "name", g_variant_new_string(named.name));
    hs_record_put(&record, "title", g_variant_new_string(named.title));
    hs_record_put(&record, "planned", g_variant_new_boolean(named.settings != NULL));
    hs_record_put(&record, "steps", hs_run_steps_new(named.run));
    return g_variant_builder_end(&record);
}

GVariant *hs_study_record_new(const HsStudy *study, const char *view)
{
    HS_RECORD(record);
    hs_record_put(&record, "view", g_variant_new_bytestring(view ? view : ""));
    if (hs_study_length(study) == 1) {
        hs_record_put(&record, "steps", hs_run_steps_new(hs_study_run(study, 0)));
        return g_variant_builder_end(&record);
    }
    g_auto(GVariantBuilder) runs = G_VARIANT_BUILDER_INIT(G_VARIANT_TYPE("aa{sv}"));
    for (int i = 0; i < hs_study_length(study); i++)
        if (hs_run_length(hs_study_run(study, i)) > 0)
            g_variant_builder_add_value(&runs, named_record(hs_study_get(study, i)));
    hs_record_put(&record, "runs", g_variant_builder_end(&runs));
    hs_record_put(&record, "match",
                  g_variant_new_take_string(hs_match_text(hs_study_get_match(study))));
    if (hs_study_variation(study))
        hs_record_put(&record, "variation", g_variant_new_bytestring(hs_study_variation(study)));
    return g_variant_builder_end(&record);
}

static bool append_run(HsStudy *study, GVariant *record, const char *name,
                       const HsProgress *progress, GError **error)
{
    g_autofree char *own_name = NULL, *title = NULL;
    gboolean planned = FALSE;
    g_variant_lookup(record, "name", "s", &own_name);
    g_variant_lookup(record, "title", "s", &title);
    g_variant_lookup(record, "planned", "b", &planned);
    g_autoptr(HsRun) run = hs_run_record_read(record, progress, error);
    return run &&
           hs_study_append(study,
                           (HsNamedRun){own_name ? own_name : name, title ? title : name, run,
                                        planned ? hs_step_settings(hs_run_last(run)) : NULL},
                           error);
}

HsStudy *hs_study_record_read(GVariant *record, const char *name, const HsProgress *progress,
                              GError **error)
{
    g_autoptr(GVariant) runs = g_variant_lookup_value(record, "runs", G_VARIANT_TYPE("aa{sv}"));
    const size_t n = runs ? g_variant_n_children(runs) : 1;
    if (n == 0 || n > HS_MAX_RUNS) {
        hs_input_refuse(error, "the study has %zu runs, and this Hypersphere opens 1 to %d", n,
                        HS_MAX_RUNS);
        return NULL;
    }
    g_autofree char *variation = NULL, *text = NULL;
    g_variant_lookup(record, "variation", "^ay", &variation);
    g_autoptr(HsStudy) study = hs_study_new(variation);
    for (size_t i = 0; i < n; i++) {
        g_autoptr(GVariant) own = runs ? g_variant_get_child_value(runs, i) : g_variant_ref(record);
        if (!append_run(study, own, name, progress, error))
            return NULL;
    }
    HsMatch match;
    if (g_variant_lookup(record, "match", "s", &text) && hs_match_parse(text, &match))
        hs_study_set_match(study, match);
    return g_steal_pointer(&study);
}
