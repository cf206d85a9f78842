#include "app/model/variations.h"

#include "io/run/variation.h"

const HsOfferedVariation *hs_variations_offered(void)
{
    static const HsOfferedVariation offered[] = {{"Strategies", "refine"},
                                                 {"Degrees", "degree"},
                                                 {"Values of ξ", "xi"},
                                                 {"Marking rules", "marking"},
                                                 {"Values of s", "sobolev"},
                                                 {"Start meshes", "mesh"},
                                                 {NULL, NULL}};
    return offered;
}

char *hs_variations_usual(const char *option, const HsSettings *settings)
{
    static const char *const fixed[][2] = {{"xi", "0.3,0.5,0.7,0.9"},
                                           {"marking", "dorfler,maximum"},
                                           {"sobolev", "0,0.25,0.5"},
                                           {"mesh", "octahedron,icosahedron"}};
    for (size_t i = 0; i < G_N_ELEMENTS(fixed); i++)
        if (g_str_equal(option, fixed[i][0]))
            return g_strconcat(option, "=", fixed[i][1], NULL);
    if (g_str_equal(option, "degree"))
        return g_strdup_printf("degree=1,2,%d", MAX(settings->degree, 3));
    const char *third = settings->strategy > HS_STRATEGY_RESIDUAL
                            ? hs_strategy_name(settings->strategy)
                        : settings->degree > 1 ? "h-h2"
                                               : "hierarchical";
    return g_strconcat("refine=uniform,residual,", third, NULL);
}

HsStudy *hs_variations_plan(const char *variation, const HsSettings *settings, GError **error)
{
    g_autoptr(HsSettings) base = hs_settings_copy(settings);
    base->estimators = HS_ESTIMATORS_USUAL;
    /* The same count of steps would mean very different sizes. */
    base->last_step = -1;
    base->max_dofs = base->max_dofs ? base->max_dofs : HS_DEFAULT_MAX_DOFS;
    const bool degrees = g_str_has_prefix(variation, "degree=");
    const bool marking =
        g_str_has_prefix(variation, "xi=") || g_str_has_prefix(variation, "marking=");
    base->smoothness *= !degrees;
    if ((degrees && !hs_strategy_check_degree(base->strategy, 2, NULL)) ||
        (marking && base->strategy == HS_STRATEGY_UNIFORM) ||
        g_str_has_prefix(variation, "sobolev="))
        base->strategy = HS_STRATEGY_RESIDUAL;
    return hs_variation_plan(variation, base, NULL, NULL, NULL, error);
}
