#include "io/run/variation.h"

#include "base/error.h"
#include "base/number.h"

static char *title_of(const char *option, const char *value, const HsSettings *settings)
{
    static const char *const symbols[][2] = {{"xi", "ξ = "},      {"sobolev", "s = "},
                                             {"omega", "ω = "},   {"degree", "Degree "},
                                             {"level", "Level "}, {"problem", ""}};
    if (g_str_equal(option, "refine"))
        return g_strdup(hs_strategy_title(settings->strategy));
    if (g_str_equal(option, "marking"))
        return g_strdup(settings->marking == HS_MARKING_DORFLER ? "Dörfler" : "Maximum");
    if (g_str_equal(option, "mesh") && settings->start_mesh)
        return g_filename_display_basename(value);
    if (g_str_equal(option, "mesh"))
        return g_strdup_printf("%c%s", g_ascii_toupper(value[0]), value + 1);
    for (size_t i = 0; i < G_N_ELEMENTS(symbols); i++)
        if (g_str_equal(option, symbols[i][0]))
            return g_strconcat(symbols[i][1], value, NULL);
    return g_strconcat(option, " = ", value, NULL);
}

/* The options, with the value in place of what they give for it. */
static HsOptions *options_with(const HsOptions *options, const char *name, const char *value,
                               GError **error)
{
    g_autoptr(HsOptions) own = hs_options_new();
    for (guint i = 0; options && i < options->words->len; i++) {
        const char *text;
        const HsOption *option = hs_settings_option(options->words->pdata[i], &text);
        if (!g_str_equal(option->name, name))
            hs_options_set(own, option->name, text, NULL);
    }
    return hs_options_set(own, name, value, error) ? g_steal_pointer(&own) : NULL;
}

static GStrv split_values(const char *text, GError **error)
{
    g_auto(GStrv) values = g_strsplit(text, strchr(text, ';') ? ";" : ",", -1);
    const guint n = g_strv_length(values);
    if (n < 2 || n > HS_MAX_VALUES) {
        hs_usage_error(error, "A study varies an option over 2 to %d values, not %u", HS_MAX_VALUES,
                       n);
        return NULL;
    }
    for (guint i = n; i-- > 0;) {
        if (!*g_strstrip(values[i]) ||
            g_strv_contains((const char *const *)values + i + 1, values[i])) {
            hs_usage_error(error, "Value %u of the study is %s", i + 1,
                           *values[i] ? "given twice" : "empty");
            return NULL;
        }
    }
    return g_steal_pointer(&values);
}

HsStudy *hs_variation_plan(const char *variation, const HsSettings *base, const HsOptions *options,
                           GPtrArray *notes, const HsProgress *progress, GError **error)
{
    g_auto(GStrv) sides = g_strsplit(variation + strspn(variation, " -"), "=", 2);
    if (g_strv_length(sides) < 2) {
        hs_usage_error(error, "Give the option to vary and its values, as in xi=0.3,0.5,0.7");
        return NULL;
    }
    const char *option = g_strstrip(sides[0]);
    g_auto(GStrv) values = split_values(sides[1], error);
    g_autoptr(HsStudy) study = hs_study_new(variation);
    for (char **value = values; value && *value; value++) {
        g_autofree char *name = g_strconcat(option, "=", *value, NULL);
        g_autoptr(HsOptions) own = options_with(options, option, *value, error);
        g_autoptr(HsSettings) settings =
            own ? hs_options_change(own, base, value == values ? notes : NULL, progress, error)
                : NULL;
        if (!settings) {
            g_prefix_error(error, "%s: ", own ? name : "In the study");
            return NULL;
        }
        /* Without errors, the runs are matched by an estimator that they share. */
        if (settings->estimators == HS_ESTIMATORS_DRIVING &&
            !(settings->compute_error && hs_problem_spec_has_exact(&settings->problem)))
            settings->estimators = 1 << HS_ESTIMATOR_RESIDUAL;
        g_autofree char *title = title_of(option, *value, settings);
        hs_study_append(study, (HsNamedRun){name, title, NULL, settings}, NULL);
    }
    return values ? g_steal_pointer(&study) : NULL;
}

bool hs_match_parse(const char *text, HsMatch *match)
{
    g_auto(GStrv) sides = g_strsplit(text, "=", 2);
    const int kind = sides[0] ? hs_option_find_word("error|size", sides[0]) : -1;
    double level = 0;
    if (kind < 0 || (sides[1] && !(hs_option_parse_numbers(sides[1], 1, &level) && level > 0)))
        return false;
    *match = (HsMatch){(HsMatchKind)kind, level};
    return true;
}

char *hs_match_text(HsMatch match)
{
    return g_strconcat(match.kind == HS_MATCH_SIZE ? "size" : "error", match.level > 0 ? "=" : NULL,
                       hs_number_exact(match.level).text, NULL);
}
