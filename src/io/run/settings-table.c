#include "io/run/settings-table.h"

#include "base/limits.h"
#include "io/angle.h"

static bool parse_source(const HsOption *option, const char *text, void *member)
{
    HsProblemSpec *spec = member;
    double numbers[4] = {0, 0, 0, 1};
    if (hs_option_parse_numbers(text, 4, numbers) < 3)
        return false;
    spec->sources = g_renew(HsSource, spec->sources, spec->n_sources + 1);
    spec->sources[spec->n_sources++] = (HsSource){{numbers[0], numbers[1], numbers[2]}, numbers[3]};
    return true;
}

static void print_sources(const HsOption *option, const void *member, GPtrArray *texts)
{
    const HsProblemSpec *spec = member;
    for (size_t i = 0; i < spec->n_sources; i++) {
        const HsVec3 p = spec->sources[i].position;
        const double weight = spec->sources[i].weight;
        hs_option_print_numbers(weight == 1 ? 3 : 4, (double[]){p.x, p.y, p.z, weight}, texts);
    }
}

static const HsOptionType source_type = {parse_source, print_sources, NULL};

static bool parse_flow(const HsOption *option, const char *text, void *member)
{
    HsProblemSpec *spec = member;
    double numbers[3];
    if (hs_option_parse_numbers(text, 3, numbers) < 3)
        return false;
    spec->kind = HS_PROBLEM_FLOW;
    spec->flow = (HsVec3){numbers[0], numbers[1], numbers[2]};
    return true;
}

static void print_flow(const HsOption *option, const void *member, GPtrArray *texts)
{
    const HsProblemSpec *spec = member;
    if (spec->kind == HS_PROBLEM_FLOW)
        hs_option_print_numbers(3, (double[]){spec->flow.x, spec->flow.y, spec->flow.z}, texts);
}

static const HsOptionType flow_type = {parse_flow, print_flow, NULL};

/* --rhs and --neumann share the formula, and set what it stands for. */
static HsDataKind formula_kind(const HsOption *option)
{
    return g_str_equal(option->name, "rhs") ? HS_DATA_RHS : HS_DATA_NEUMANN;
}

static bool parse_formula(const HsOption *option, const char *text, void *member)
{
    HsProblemSpec *spec = member;
    if (!hs_option_text.parse(option, text, &spec->formula))
        return false;
    spec->kind = HS_PROBLEM_FORMULA;
    spec->data_kind = formula_kind(option);
    return true;
}

static void print_formula(const HsOption *option, const void *member, GPtrArray *texts)
{
    const HsProblemSpec *spec = member;
    if (spec->data_kind == formula_kind(option))
        hs_option_text.print(option, &spec->formula, texts);
}

static char *describe_formula(const HsOption *option)
{
    return hs_option_text.describe(option);
}

static const HsOptionType formula_type = {parse_formula, print_formula, describe_formula};

static bool parse_data_kind(const HsOption *option, const char *text, void *member)
{
    return hs_option_choice.parse(option, text, &((HsProblemSpec *)member)->data_kind);
}

/* It has no default: without it a file is taken for what it seems to hold. */
static void print_data_kind(const HsOption *option, const void *member, GPtrArray *texts)
{
    const HsProblemSpec *spec = member;
    if (spec->samples)
        hs_option_choice.print(option, &spec->data_kind, texts);
}

static const HsOptionType data_kind_type = {parse_data_kind, print_data_kind, NULL};

static const char *strategy_word(int i)
{
    return i < HS_N_STRATEGIES ? hs_strategy_name(i) : NULL;
}

#define BOTH (1 << HS_ESTIMATOR_RESIDUAL | 1 << HS_ESTIMATOR_HIERARCHICAL)

/* Each estimator alone, and then these. */
static const struct {
    const char *word;
    HsEstimatorSet set;
} estimator_sets[] = {{"both", BOTH},
                      {"all", HS_ESTIMATORS_ALL},
                      {"usual", HS_ESTIMATORS_USUAL},
                      {"none", 0},
                      {NULL, 0}};

static const char *estimators_word(int i)
{
    return i < HS_N_ESTIMATORS ? hs_estimator(i)->name : estimator_sets[i - HS_N_ESTIMATORS].word;
}

static HsEstimatorSet estimator_set(int i)
{
    return i < HS_N_ESTIMATORS ? 1 << i : estimator_sets[i - HS_N_ESTIMATORS].set;
}

static bool parse_estimators(const HsOption *option, const char *text, void *member)
{
    int i;
    if (!hs_option_choice.parse(option, text, &i))
        return false;
    *(HsEstimatorSet *)member = estimator_set(i);
    return true;
}

static void print_estimators(const HsOption *option, const void *member, GPtrArray *texts)
{
    for (int i = 0; estimators_word(i); i++)
        if (estimator_set(i) == *(const HsEstimatorSet *)member)
            g_ptr_array_add(texts, g_strdup(estimators_word(i)));
}

static char *describe_estimators(const HsOption *option)
{
    return hs_option_choice.describe(option);
}

static const HsOptionType estimators_type = {parse_estimators, print_estimators,
                                             describe_estimators};

/* The longitude comes first, unless a hemisphere says otherwise, as in 30S,70W. */
static bool parse_position(char **words, HsProbe *probe)
{
    HsAngle angles[2];
    for (int i = 0; i < 2; i++)
        if (!hs_angle_parse(hs_span_of_string(words[i]), &angles[i]))
            return false;
    const int first = hs_hemisphere_axis(angles[0].hemisphere);
    const int second = hs_hemisphere_axis(angles[1].hemisphere);
    const bool swapped = first == 1 || second == 0;
    probe->lon = angles[swapped].degrees;
    probe->lat = angles[!swapped].degrees;
    return first < 0 || first != second;
}

static bool parse_probe(const HsOption *option, const char *text, void *member)
{
    HsSettings *settings = member;
    g_auto(GStrv) words = g_strsplit(text, ",", 3);
    HsProbe probe = {.radius = 1};
    if (g_strv_length(words) < 2 || !parse_position(words, &probe) ||
        (words[2] && !hs_option_parse_numbers(words[2], 1, &probe.radius)))
        return false;
    settings->probes = g_renew(HsProbe, settings->probes, settings->n_probes + 1);
    settings->probes[settings->n_probes++] = probe;
    return true;
}

static void print_probes(const HsOption *option, const void *member, GPtrArray *texts)
{
    const HsSettings *settings = member;
    for (size_t i = 0; i < settings->n_probes; i++) {
        const HsProbe probe = settings->probes[i];
        hs_option_print_numbers(probe.radius == 1 ? 2 : 3,
                                (double[]){probe.lon, probe.lat, probe.radius}, texts);
    }
}

static const HsOptionType probe_type = {parse_probe, print_probes, NULL};

#define AT(member) .offset = offsetof(HsSettings, member)

static const HsOption problem_options[] = {
    {"problem", "NAME", "A built-in example (f1)", &hs_option_text, AT(problem.example)},
    {"source", "X,Y,Z[,WEIGHT]", "A point source inside the surface; repeatable", &source_type,
     AT(problem)},
    {"flow", "X,Y,Z", "A uniform stream of this velocity past the surface", &flow_type,
     AT(problem)},
    {"rhs", "EXPR", "The right-hand side, in x y z nx ny nz lon lat theta phi", &formula_type,
     AT(problem)},
    {"neumann", "EXPR", "Neumann data, in the same variables", &formula_type, AT(problem)},
    {"data", "FILE", "A table or grid of samples, or a gravity model", &hs_option_path,
     AT(problem.data_path)},
    {"variable", "NAME", "The column or netCDF variable with the values", &hs_option_text,
     AT(problem.variable)},
    {"data-kind", "neumann|rhs|gravity", "What the samples stand for", &data_kind_type,
     AT(problem)},
    {"exact", "EXPR", "The exact solution, for the error", &hs_option_text, AT(problem.exact)},
    {"interior", NULL, "Solve the Neumann problem inside the surface", &hs_option_flag,
     AT(problem.interior)},
    {"max-degree", "L", "Cut a gravity model at this degree", &hs_option_integer,
     AT(problem.max_degree), 2, HS_MAX_HARMONIC_DEGREE},
    {"screen", "EXPR", "Solve only on the part of the sphere where this holds", &hs_option_text,
     AT(problem.screen)},
    {"surface", "sphere|cube|A,B,C|FILE",
     "The unit sphere, the cube, an ellipsoid or a shape model", &hs_option_path,
     AT(problem.surface)},
    {"surface-formula", "EXPR", "The surface with this radius in each direction", &hs_option_text,
     AT(problem.surface_formula)},
    {"omega", "W", "The weight of the mean in the equation (1)", &hs_option_real,
     AT(problem.omega)},
    {NULL},
};

static const HsOption space_options[] = {
    {"mesh", "NAME|FILE", "octahedron (the default), icosahedron or a file", &hs_option_path,
     AT(mesh_name)},
    {"level", "K", "Uniform refinements of the start mesh (0)", &hs_option_integer, AT(level), 0,
     G_MAXINT},
    {"degree", "D", "The degree of the splines (1)", &hs_option_integer, AT(degree), 1,
     HS_MAX_DEGREE},
    {"smoothness", "R", "Their continuous derivatives, if D >= 3R+2 (0)", &hs_option_integer,
     AT(smoothness), 0, G_MAXINT},
    {NULL},
};

static const HsOption loop_options[] = {
    {"refine", "", "What drives refinement (residual)", &hs_option_choice, AT(strategy),
     .word = strategy_word},
    {"marking", "dorfler|maximum", "The rule that marks triangles (dorfler)", &hs_option_choice,
     AT(marking)},
    {"mark-ties", NULL, "Mark equal indicators alike, to keep symmetry", &hs_option_flag,
     AT(mark_ties)},
    {"xi", "X", "The marking parameter, between 0 and 1 (0.7)", &hs_option_real, AT(xi)},
    {"sobolev", "S", "The norm of the residual estimator, 0 to 0.5 (0.5)", &hs_option_real,
     AT(sobolev)},
    {"steps", "N", "Stop after N refinements; 0 solves once", &hs_option_integer, AT(last_step), 0,
     HS_MAX_LAST_STEP},
    {"max-dofs", "N", "Stop at the first step with at least N unknowns", &hs_option_integer,
     AT(max_dofs), 1, HS_MAX_UNKNOWNS},
    {"tol", "T", "Stop when estimator / norm of solution <= T", &hs_option_real, AT(tolerance)},
    {NULL},
};

static const HsOption work_options[] = {
    {"estimators", "WHICH",
     "One of those of --refine, both, usual, all or none (the one that drives)", &estimators_type,
     AT(estimators), .word = estimators_word},
    {"no-error", NULL, "Do not compute the true error", &hs_option_no_flag, AT(compute_error)},
    {"method", "auto|dense|fast", "How the operator is held (auto)", &hs_option_choice, AT(method)},
    {"threads", "N", "Threads to compute with (one for each core)", &hs_option_integer, AT(threads),
     1, HS_MAX_THREADS},
    {"probe", "LON,LAT[,RADIUS]", "Report the potential there; repeatable", &probe_type,
     .offset = 0},
    {NULL},
};

const HsOptionTable hs_settings_tables[HS_N_OPTION_GROUPS] = {
    {"problem", "Problem:", "Show the options of the problem", problem_options},
    {"space", "Space:", "Show the options of the mesh and the splines", space_options},
    {"loop", "Loop:", "Show the options of marking and stopping", loop_options},
    {"work", "Work:", "Show the options of what is computed, and how", work_options},
};

const HsOption *hs_settings_option(const char *word, const char **text)
{
    const HsOption *option = NULL;
    for (HsOptionsGroup group = 0; !option && group < HS_N_OPTION_GROUPS; group++)
        option = hs_option_of_word(&hs_settings_tables[group], word, text);
    return option;
}

HsSettings *hs_settings_new_blank(void)
{
    HsSettings *settings = hs_settings_new();
    hs_problem_spec_restate(&settings->problem);
    return settings;
}

GPtrArray *hs_settings_words(const HsSettings *settings)
{
    g_autoptr(HsSettings) blank = hs_settings_new_blank();
    GPtrArray *words = g_ptr_array_new_with_free_func(g_free);
    for (HsOptionsGroup group = 0; group < HS_N_OPTION_GROUPS; group++)
        hs_option_table_print(&hs_settings_tables[group], settings, blank, words);
    return words;
}
