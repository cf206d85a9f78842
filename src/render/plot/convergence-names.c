#include "render/plot/convergence-names.h"

#include "base/number.h"

static char *problem_words(const HsSettings *settings)
{
    g_autofree char *title = hs_problem_spec_title(&settings->problem);
    return g_markup_escape_text(title, -1);
}

static char *omega_words(const HsSettings *settings)
{
    return g_strconcat("<i>ω</i> = ", hs_number_text(settings->problem.omega, 4).text, NULL);
}

static char *strategy_words(const HsSettings *settings)
{
    return g_strdup(hs_strategy_name(settings->strategy));
}

static char *marking_words(const HsSettings *settings)
{
    return g_strdup(settings->marking == HS_MARKING_DORFLER ? "Dörfler" : "maximum");
}

static char *space_words(const HsSettings *settings)
{
    if (settings->smoothness == 0)
        return g_strdup_printf("degree %d", settings->degree);
    return g_strdup_printf("degree %d <i>C</i><sup>%d</sup>", settings->degree,
                           settings->smoothness);
}

static char *sobolev_words(const HsSettings *settings)
{
    return g_strconcat("<i>s</i> = ", hs_number_text(settings->sobolev, 4).text, NULL);
}

typedef struct {
    char *(*words)(const HsSettings *settings);
    bool names_runs; /* or else only the stretches of one run */
} Trait;

static const Trait TRAITS[] = {
    {problem_words, false}, {omega_words, false}, {strategy_words, true},
    {marking_words, false}, {space_words, true},  {sobolev_words, false},
};

static bool sets_apart(const Trait *trait, const HsStretchOrigin *origins, size_t n, size_t which)
{
    const HsStretchOrigin *own = &origins[which];
    g_autofree char *words = trait->words(own->settings);
    for (size_t i = 0; i < n; i++) {
        if (origins[i].run != own->run && (own->label || !trait->names_runs))
            continue;
        g_autofree char *other = trait->words(origins[i].settings);
        if (!g_str_equal(words, other))
            return true;
    }
    return false;
}

/* Takes the part. */
static void append_part(GString *name, char *part)
{
    g_string_append_printf(name, "%s%s", name->len > 0 ? ", " : "", part);
    g_free(part);
}

static GString *list_traits(const HsStretchOrigin *origins, size_t n, size_t which)
{
    const HsStretchOrigin *own = &origins[which];
    GString *name = g_string_new(NULL);
    if (own->label)
        append_part(name, g_markup_escape_text(own->label, -1));
    for (const Trait *trait = TRAITS; trait < TRAITS + G_N_ELEMENTS(TRAITS); trait++)
        if (sets_apart(trait, origins, n, which))
            append_part(name, trait->words(own->settings));
    if (name->len == 0)
        append_part(name, strategy_words(own->settings));
    return name;
}

char *hs_convergence_name(const HsStretchOrigin *origins, size_t n, size_t which)
{
    GString *name = list_traits(origins, n, which);
    /* A source that has moved, say, leaves the problem's title as it was. */
    if (which > 0 && origins[which - 1].run == origins[which].run) {
        g_autoptr(GString) before = list_traits(origins, n, which - 1);
        if (g_string_equal(name, before))
            g_string_append_printf(name, ", new data from step %d", origins[which].first_step);
    }
    return g_string_free(name, FALSE);
}
