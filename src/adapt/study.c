#include "adapt/study.h"

#include "base/error.h"

typedef struct {
    char *name, *title;
    HsRun *run;
    HsSettings *settings;
} Member;

struct HsStudy {
    char *variation;
    int n;
    Member members[HS_MAX_RUNS];
    HsMatch match;
    int chosen_run, chosen_index; /* −1 for none */
};

HsStudy *hs_study_new(const char *variation)
{
    const HsStudy study = {.variation = g_strdup(variation), .chosen_run = -1};
    return g_memdup2(&study, sizeof study);
}

HsStudy *hs_study_new_single(const HsRun *run)
{
    HsStudy *study = hs_study_new(NULL);
    hs_study_append(study, (HsNamedRun){"run", "Run", run, NULL}, NULL);
    return study;
}

HsStudy *hs_study_copy(const HsStudy *study)
{
    HsStudy *copy = hs_study_new(study->variation);
    for (int i = 0; i < study->n; i++)
        hs_study_append(copy, hs_study_get(study, i), NULL);
    copy->match = study->match;
    copy->chosen_run = study->chosen_run;
    copy->chosen_index = study->chosen_index;
    return copy;
}

static void member_clear(Member *member)
{
    g_free(member->name);
    g_free(member->title);
    hs_run_free(member->run);
    hs_settings_unref(member->settings);
}

void hs_study_free(HsStudy *study)
{
    if (!study)
        return;
    for (int i = 0; i < study->n; i++)
        member_clear(&study->members[i]);
    g_free(study->variation);
    g_free(study);
}

int hs_study_length(const HsStudy *study)
{
    return study->n;
}

HsNamedRun hs_study_get(const HsStudy *study, int which)
{
    g_assert(which >= 0 && which < study->n);
    const Member *member = &study->members[which];
    return (HsNamedRun){member->name, member->title, member->run, member->settings};
}

const char *hs_study_variation(const HsStudy *study)
{
    return study->variation;
}

static bool is_taken(const HsStudy *study, const char *name)
{
    for (int i = 0; i < study->n; i++)
        if (g_str_equal(study->members[i].name, name))
            return true;
    return false;
}

static char *numbered(const char *text, int number)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    return number > 1 ? g_strdup_printf("%s (%d)", valid, number) : g_steal_pointer(&valid);
}

bool hs_study_append(HsStudy *study, HsNamedRun named, GError **error)
{
    if (study->n == HS_MAX_RUNS)
        return hs_usage_error(error, "A study holds at most %d runs", HS_MAX_RUNS);
    int number = 1;
    char *name = numbered(named.name, number);
    while (is_taken(study, name)) {
        g_free(name);
        name = numbered(named.name, ++number);
    }
    study->members[study->n++] = (Member){name, numbered(named.title, number),
                                          named.run ? hs_run_copy(named.run) : hs_run_new_empty(),
                                          named.settings ? hs_settings_ref(named.settings) : NULL};
    return true;
}

bool hs_study_append_from(HsStudy *study, const HsStudy *other, bool only_added, GError **error)
{
    for (int i = 0; i < other->n; i++) {
        HsNamedRun named = hs_study_get(other, i);
        const bool wanted = !(only_added && named.settings) && hs_run_length(named.run) > 0;
        named.settings = NULL;
        if (wanted && !hs_study_append(study, named, error))
            return false;
    }
    return true;
}

/* They follow the planned ones. */
void hs_study_remove_added(HsStudy *study)
{
    while (study->n > 0 && !study->members[study->n - 1].settings)
        member_clear(&study->members[--study->n]);
    if (study->chosen_run >= study->n)
        study->chosen_run = -1;
}

void hs_study_set_run(HsStudy *study, int which, const HsRun *run)
{
    HsRun *copy = hs_run_copy(run);
    hs_run_free(study->members[which].run);
    study->members[which].run = copy;
}

/* Computing */

int hs_study_hindmost(const HsStudy *study, unsigned passed_over)
{
    int which = -1;
    int32_t fewest = G_MAXINT32;
    for (int i = 0; i < study->n; i++) {
        const Member *member = &study->members[i];
        const HsStep *last = hs_run_last(member->run);
        const int32_t dofs = last ? hs_step_dofs(last) : 0;
        if (member->settings && !(passed_over >> i & 1) && dofs < fewest &&
            !hs_run_is_finished(member->run)) {
            which = i;
            fewest = dofs;
        }
    }
    return which;
}

HsRun *hs_study_extend(const HsStudy *study, int which, const HsProgress *progress, GError **error)
{
    g_autoptr(HsRun) run = hs_run_copy(study->members[which].run);
    if (hs_run_length(run) == 0) {
        g_autoptr(HsStep) start = hs_step_start(study->members[which].settings, progress, error);
        if (!start)
            return NULL;
        hs_run_put(run, start);
    }
    return hs_run_cycle(run, progress, error) ? g_steal_pointer(&run) : NULL;
}

/* Matching */

HsMatch hs_study_get_match(const HsStudy *study)
{
    return study->match;
}

void hs_study_set_match(HsStudy *study, HsMatch match)
{
    study->match = match;
    study->chosen_run = -1;
}

static bool knows_errors(const HsStudy *study)
{
    for (int i = 0; i < study->n; i++) {
        const HsStep *last = hs_run_last_solved(study->members[i].run);
        if (last && isnan(hs_step_error(last)))
            return false;
    }
    return true;
}

/* Estimators differ by constants, so the runs are held to the one that they share, if they do. */
static HsEstimatorId common_estimator(const HsStep *step)
{
    return hs_step_indicators_of(step, HS_ESTIMATOR_RESIDUAL) ? HS_ESTIMATOR_RESIDUAL
                                                              : hs_step_estimator(step);
}

static double measure(const HsStudy *study, const HsStep *step)
{
    if (study->match.kind == HS_MATCH_SIZE)
        return hs_step_dofs(step);
    return knows_errors(study) ? hs_step_error(step)
                               : hs_step_statistics(step)->estimates[common_estimator(step)];
}

void hs_study_choose(HsStudy *study, int which, int index)
{
    const HsRun *run = study->members[which].run;
    if (!hs_run_last_solved(run))
        return;
    study->chosen_run = which;
    study->chosen_index = CLAMP(index, 0, hs_step_index(hs_run_last_solved(run)));
    study->match.level = measure(study, hs_run_step(run, study->chosen_index));
}

double hs_study_level(const HsStudy *study)
{
    if (study->match.level > 0)
        return study->match.level;
    double level = NAN;
    for (int i = 0; i < study->n; i++) {
        const HsStep *last = hs_run_last_solved(study->members[i].run);
        if (last && (study->members[i].settings || !study->members[0].settings))
            level = (study->match.kind == HS_MATCH_SIZE ? fmin : fmax)(level, measure(study, last));
    }
    return level;
}

static double distance_from(const HsStudy *study, const HsStep *step, double level)
{
    return step ? fabs(log(measure(study, step) / level)) : INFINITY;
}

const HsStep *hs_study_matched(const HsStudy *study, int which)
{
    const HsRun *run = study->members[which].run;
    if (which == study->chosen_run)
        return hs_run_step(run, study->chosen_index);
    const double level = hs_study_level(study);
    const HsStep *best = hs_run_last_solved(run);
    for (int i = best ? hs_step_index(best) : 0; i-- > 0;) {
        const HsStep *step = hs_run_step(run, i);
        if (study->match.kind == HS_MATCH_SIZE
                ? distance_from(study, step, level) < distance_from(study, best, level)
                : measure(study, step) <= level * (1 + 1e-9))
            best = step;
    }
    return best;
}

bool hs_study_has_reached(const HsStudy *study, int which)
{
    const HsStep *step = hs_study_matched(study, which);
    return step && (study->match.kind == HS_MATCH_SIZE ||
                    measure(study, step) <= hs_study_level(study) * (1 + 1e-9));
}

int hs_study_lead(const HsStudy *study)
{
    if (study->chosen_run >= 0)
        return study->chosen_run;
    const double level = hs_study_level(study);
    int lead = 0;
    for (int i = 1; i < study->n; i++)
        if (distance_from(study, hs_study_matched(study, i), level) <
            distance_from(study, hs_study_matched(study, lead), level))
            lead = i;
    return lead;
}

char *hs_study_describe_error(const HsStudy *study, const HsStep *step)
{
    const HsStatistics *statistics = hs_step_statistics(step);
    const HsEstimatorId id = common_estimator(step);
    const bool known = knows_errors(study);
    const double value = known ? 100 * statistics->relative_error : statistics->estimates[id];
    char digits[G_ASCII_DTOSTR_BUF_SIZE];
    g_ascii_formatd(digits, sizeof digits, value >= 99.95 && value < 1e6 ? "%.0f" : "%#.3g", value);
    if (isnan(value))
        return g_strdup("no estimate");
    return known ? g_strdup_printf("error %s%%", digits)
                 : g_strdup_printf("%s = %s", hs_estimator(id)->symbol, digits);
}
