#include "io/data/candidates.h"

#include "io/input.h"
#include "io/label.h"

#define MAX_LISTED 12

typedef struct {
    const HsCandidate *items;
    int n;
    const char *noun;
} Candidates;

/* A name like "z" is as good as an unknown one, once the place is settled without it. */
HsRole hs_candidate_role(const char *name, const char *description, const char *unit)
{
    HsRole role = hs_name_role(hs_span_of_string(name));
    role = role < HS_ROLE_X ? HS_ROLE_FLAG : role <= HS_ROLE_Z ? HS_ROLE_UNKNOWN : role;
    if (role != HS_ROLE_UNKNOWN && role != HS_ROLE_HEIGHT && role != HS_ROLE_TIME)
        return role;
    const HsRole described =
        *description ? hs_name_role(hs_span_of_string(description)) : HS_ROLE_UNKNOWN;
    g_autofree char *label = g_strdup_printf("%s %s [%s]", name, description, unit);
    if (described != HS_ROLE_LABEL &&
        hs_label_unit(label, HS_DIMENSION_ACCELERATION).unit.dimension == HS_DIMENSION_ACCELERATION)
        return HS_ROLE_GRAVITY;
    const bool tells = described >= HS_ROLE_FLAG && described != HS_ROLE_TIME;
    return role == HS_ROLE_UNKNOWN && tells ? MIN(described, HS_ROLE_GRAVITY) : role;
}

/* What --variable calls it: its name, or its number if that name is none or not its own. */
static char *handle_of(const Candidates *all, int i)
{
    bool is_own = *all->items[i].name != '\0';
    for (int k = 0; k < all->n; k++)
        is_own = is_own && (k == i || g_strcmp0(all->items[k].name, all->items[i].name) != 0);
    return is_own ? g_strdup(all->items[i].name) : g_strdup_printf("%d", i + 1);
}

/* All but one, which may be −1. */
static char *list(const Candidates *all, int omitted)
{
    GString *text = g_string_new(NULL);
    for (int i = 0, n_listed = 0; i < all->n && n_listed <= MAX_LISTED; i++) {
        if (!all->items[i].name || i == omitted)
            continue;
        g_autofree char *handle = handle_of(all, i);
        g_string_append(text, text->len ? ", " : "");
        if (n_listed++ == MAX_LISTED)
            g_string_append(text, "…");
        else
            g_string_append_printf(text, "“%s”", hs_span_excerpt(hs_span_of_string(handle)).text);
    }
    return g_string_free(text, FALSE);
}

/* From the strictest way to the loosest: as it is, in any case, without its unit, by number. */
static bool answers_to(const Candidates *all, int i, const char *wanted, int way)
{
    g_autofree char *name = way == 3   ? g_strdup_printf("%d", i + 1)
                            : way == 2 ? hs_label_stem(all->items[i].name)
                                       : g_strdup(all->items[i].name);
    return way == 0 ? g_str_equal(name, wanted) : g_ascii_strcasecmp(name, wanted) == 0;
}

static int find_wanted(const Candidates *all, const char *wanted, GError **error)
{
    int found = -1, n_found = 0;
    for (int way = 0; way < 4 && n_found == 0; way++) {
        for (int i = 0; i < all->n; i++) {
            if (all->items[i].name && answers_to(all, i, wanted, way)) {
                found = i;
                n_found++;
            }
        }
    }
    if (n_found == 1)
        return found;
    g_autofree char *names = list(all, -1);
    hs_input_refuse(error, "%s %s of values is called “%s”; --variable takes %s",
                    n_found ? "more than one" : "no", all->noun,
                    hs_span_excerpt(hs_span_of_string(wanted)).text, names);
    return -1;
}

/* Whole numbers under an unknown name may be codes, so they do not outrank a height. */
static HsRole rank(const HsCandidate *candidate)
{
    const bool may_be_codes = candidate->role == HS_ROLE_UNKNOWN && candidate->is_whole;
    return may_be_codes ? HS_ROLE_HEIGHT : candidate->role;
}

static int find_likeliest(const Candidates *all, GError **error)
{
    const HsCandidate *items = all->items;
    int best = -1, rival = -1;
    for (int i = 0; i < all->n; i++)
        if (items[i].name && (best < 0 || items[i].role > items[best].role))
            best = i;
    for (int i = all->n - 1; i >= 0; i--)
        if (items[i].name && i != best && items[i].role >= rank(&items[best]))
            rival = i;
    if (items[best].role != HS_ROLE_FLAG && rival < 0)
        return best;

    if (items[best].role == HS_ROLE_FLAG) {
        g_autofree char *names = list(all, -1);
        hs_input_refuse(error,
                        "a mask, count or flag is not taken for the values unasked, and there is "
                        "no other %s; --variable takes %s",
                        all->noun, names);
        return -1;
    }
    g_autofree char *first = handle_of(all, best), *second = handle_of(all, rival);
    hs_input_refuse(error, "either “%s” or “%s” may hold the values; choose the %s (--variable)",
                    hs_span_excerpt(hs_span_of_string(first)).text,
                    hs_span_excerpt(hs_span_of_string(second)).text, all->noun);
    return -1;
}

static void report_guess(const Candidates *all, int chosen, GPtrArray *notes)
{
    const HsCandidate *guess = &all->items[chosen];
    g_autofree char *others = list(all, chosen);
    if (guess->role <= HS_ROLE_LABEL && *guess->name)
        hs_input_warn(notes, "“%s” does not sound like the values, but no %s is likelier.",
                      hs_span_excerpt(hs_span_of_string(guess->name)).text, all->noun);
    if (*others)
        hs_input_note(notes, "Of several %ss, passed over %s; --variable chooses another.",
                      all->noun, others);
}

int hs_candidates_choose(HsReading *reading, const HsCandidate *candidates, int n, const char *noun,
                         GError **error)
{
    const Candidates all = {candidates, n, noun};
    HsDataOffer *offer = reading->request.offer;
    g_autoptr(GStrvBuilder) handles = g_strv_builder_new();
    for (int i = 0; i < n; i++) {
        g_autofree char *handle = candidates[i].name ? handle_of(&all, i) : NULL;
        if (handle)
            g_strv_builder_add(handles, handle);
    }
    offer->variables = g_strv_builder_end(handles);
    if (!offer->variables[0]) {
        hs_input_refuse(error, "there are places, but no %s with values", noun);
        return -1;
    }
    const char *wanted = reading->request.variable;
    const int chosen = wanted ? find_wanted(&all, wanted, error) : find_likeliest(&all, error);
    if (chosen >= 0)
        offer->chosen = handle_of(&all, chosen);
    if (chosen >= 0 && !wanted)
        report_guess(&all, chosen, reading->notes);
    return chosen;
}
