#include "app/model/wording.h"

#include "mesh/triangle.h"

/* To three digits. The text lives to the end of the enclosing block. */
#define NUMBER(value) hs_number_format((char[HS_NUMBER_SIZE]){0}, value, 3)

#define U_H "<i>u</i><sub><i>h</i></sub>"

static const char *estimator_symbol(const HsStep *step)
{
    return step->theta && hs_step_indicators(step) == step->theta ? "θ" : "η";
}

static void append_both_errors(GString *text, const HsFigures *figures)
{
    g_string_append_printf(text, "error %s", NUMBER(figures->error));
    if (isfinite(figures->relative_error))
        g_string_append_printf(text, " (%s%%)", NUMBER(100 * figures->relative_error));
}

char *hs_wording_status(const HsStep *step, HsStage stage)
{
    const HsFigures *figures = &step->figures;
    const int32_t n_triangles = step->space->mesh->n_triangles;
    GString *text = g_string_new(NULL);
    g_string_printf(text, "Step %d · %d unknowns", step->index, step->space->dimension);
    if (stage == HS_STAGE_MESHED) {
        g_string_append_printf(text, " · %d triangles · not solved yet", n_triangles);
        return g_string_free(text, FALSE);
    }
    if (!isnan(figures->error))
        append_both_errors(g_string_append(text, " · "), figures);
    if (!isnan(hs_step_estimate(step)))
        g_string_append_printf(text, " · estimator %s = %s", estimator_symbol(step),
                               NUMBER(hs_step_estimate(step)));
    if (stage == HS_STAGE_MARKED)
        g_string_append_printf(text, " · %d of %d triangles marked", figures->n_marked,
                               n_triangles);
    return g_string_free(text, FALSE);
}

const HsExample *hs_wording_example(const HsProblemSpec *problem)
{
    size_t count = 0;
    const HsExample *examples = hs_gallery_examples(&count);
    for (size_t i = 0; i < count; i++)
        if (g_strcmp0(examples[i].name, problem->example) == 0)
            return &examples[i];
    return NULL;
}

char *hs_wording_problem(const HsProblemSpec *problem)
{
    const HsExample *example = hs_wording_example(problem);
    return example ? g_strdup(example->title) : hs_problem_spec_title(problem);
}

char *hs_wording_method(const HsSettings *settings)
{
    static const char *const strategies[] = {"Uniform", "Residual", "Hierarchical"};
    static const char *const smoothness[] = {"", ", C¹", ", C²"};
    return g_strdup_printf("%s refinement · degree %d%s", strategies[settings->strategy],
                           settings->degree, smoothness[CLAMP(settings->smoothness, 0, 2)]);
}

static void append_edges_of(GString *text, const HsMesh *mesh)
{
    int counts[3] = {0};
    for (HsEdgeId e = 0; mesh->edge_origins && e < mesh->n_edges; e++)
        counts[mesh->edge_origins[e]]++;
    g_string_append(text, "<b>Refine.</b> Each marked triangle is cut in four");
    if (counts[HS_EDGE_CLOSURE] > 0)
        g_string_append_printf(text, ", and %d dashed edges close the mesh, so that no node hangs",
                               counts[HS_EDGE_CLOSURE]);
}

static void append_meshed(GString *text, const HsStep *step)
{
    const HsMesh *mesh = step->space->mesh;
    if (step->index == 0)
        g_string_append(text, "<b>Start.</b> The sphere is split into curved triangles");
    else
        append_edges_of(text, mesh);
    g_string_append_printf(
        text, ".\n%d triangles,  <i>N</i> = dim <i>S</i><sub>%d</sub><sup>%d</sup> = %d",
        mesh->n_triangles, step->space->degree, step->space->smoothness, step->space->dimension);
}

static void append_solved(GString *text, const HsStep *step)
{
    g_string_append_printf(text,
                           "<b>Solve.</b> Of all the splines on this mesh, with %d unknowns, " U_H
                           " is the nearest to the true solution.\n"
                           "<i>a</i>(" U_H ", <i>v</i>) = ∫ <i>f v</i> for every spline <i>v</i>",
                           step->space->dimension);
    if (isfinite(step->figures.relative_error))
        g_string_append_printf(text, ",  ‖<i>u</i> − " U_H "‖ / ‖<i>u</i>‖ = %s%%",
                               NUMBER(100 * step->figures.relative_error));
    else if (!isnan(hs_step_estimate(step)))
        g_string_append_printf(text, ",  %s = %s", estimator_symbol(step),
                               NUMBER(hs_step_estimate(step)));
}

static void append_marking_formula(GString *text, const HsStep *step)
{
    const char *symbol = estimator_symbol(step);
    const double xi = step->settings->xi;
    if (step->marked_by_hand)
        g_string_append_printf(text, "Σ<sub>marked</sub> %s(τ)² = %.2f %s²", symbol,
                               step->figures.marked_share, symbol);
    else if (step->settings->marking == HS_MARKING_MAXIMUM)
        g_string_append_printf(text, "%s(τ) ≥ ξ max %s,  ξ = %g", symbol, symbol, xi);
    else
        g_string_append_printf(text, "Σ<sub>marked</sub> %s(τ)² ≥ ξ² %s²,  ξ = %g", symbol, symbol,
                               xi);
    if (hs_step_indicators(step) == step->eta)
        g_string_append(text, ",  η(τ) = <i>h</i><sup>1−<i>s</i></sup> ‖<i>R</i>‖<sub>τ</sub>");
    else
        g_string_append(text, ",  θ(τ)² = Σ (∫ <i>R B</i>)² / <i>a</i>(<i>B</i>, <i>B</i>)");
}

static void append_marked(GString *text, const HsStep *step)
{
    const int32_t n_triangles = step->space->mesh->n_triangles;
    const bool uniform = step->settings->strategy == HS_STRATEGY_UNIFORM && !step->marked_by_hand;
    const bool one = step->figures.n_marked == 1;
    if (uniform || !hs_step_indicators(step)) {
        g_string_append_printf(text,
                               "<b>Mark.</b> %d of the %d triangles %s marked, wherever the "
                               "error lies.\n<i>h</i> → <i>h</i> / 2",
                               step->figures.n_marked, n_triangles, one ? "is" : "are");
        return;
    }
    if (one)
        g_string_append_printf(
            text, "<b>Mark.</b> Of %d triangles, the one %s carries", n_triangles,
            step->marked_by_hand ? "chosen by hand" : "with the largest indicator");
    else
        g_string_append_printf(
            text, "<b>Mark.</b> The %d of %d triangles %s carry", step->figures.n_marked,
            n_triangles, step->marked_by_hand ? "chosen by hand" : "with the largest indicators");
    g_string_append_printf(text, " %.0f%% of the squared estimate.\n",
                           100 * step->figures.marked_share);
    append_marking_formula(text, step);
}

char *hs_wording_caption(const HsStep *step, HsStage stage)
{
    GString *text = g_string_new(NULL);
    if (stage == HS_STAGE_MESHED)
        append_meshed(text, step);
    else if (stage == HS_STAGE_SOLVED)
        append_solved(text, step);
    else
        append_marked(text, step);
    return g_string_free(text, FALSE);
}

char *hs_wording_readout(const HsScene *scene, const HsPick *pick)
{
    const HsStep *step = hs_scene_step(scene);
    HsVec3 corners[3];
    hs_mesh_corners(step->space->mesh, pick->triangle, corners);
    const double size = hs_triangle_size(corners);
    const double lat = hs_vec3_lat(pick->point), lon = hs_vec3_lon(pick->point);
    const int decimals = (int)CLAMP(-log10(size), 1, 8);

    GString *text = g_string_new(NULL);
    g_string_printf(text, "%.*f° %c, %.*f° %c", decimals, fabs(lat), lat < 0 ? 'S' : 'N', decimals,
                    fabs(lon), lon < 0 ? 'W' : 'E');
    if (!isnan(pick->value))
        g_string_append_printf(text, "\n%s: %s", hs_scene_label(scene), NUMBER(pick->value));
    g_string_append_printf(text, "\nTriangle %d · h = %s", pick->triangle, NUMBER(size));
    if (step->eta)
        g_string_append_printf(text, " · η = %s", NUMBER(step->eta[pick->triangle]));
    if (step->theta)
        g_string_append_printf(text, " · θ = %s", NUMBER(step->theta[pick->triangle]));
    return g_string_free(text, FALSE);
}

static void append_error(GString *text, const HsStep *step)
{
    if (isfinite(step->figures.relative_error))
        g_string_append_printf(text, "error %s%%", NUMBER(100 * step->figures.relative_error));
    else
        g_string_append_printf(text, "η = %s", NUMBER(step->figures.residual));
}

char *hs_wording_contender(const HsStep *step)
{
    GString *text = g_string_new(NULL);
    g_string_printf(text, "%d unknowns\n", step->space->dimension);
    append_error(text, step);
    return g_string_free(text, FALSE);
}

static void append_need(GString *text, HsComparison *comparison, int which)
{
    const HsStep *step = hs_comparison_get_step(comparison, which);
    g_string_append_printf(text, "\n<b>%s</b>: ", hs_comparison_get_title(comparison, which));
    if (!step) {
        g_string_append(text, "…");
        return;
    }
    const bool reached = hs_comparison_has_reached(comparison, which);
    g_string_append_printf(text, "%s%d unknowns", reached ? "" : "more than ",
                           step->space->dimension);
    if (which == 0 || !reached)
        return;
    const HsStep *first = hs_comparison_get_step(comparison, 0);
    const double saving = first ? (double)first->space->dimension / step->space->dimension : 0;
    if (saving >= 1.5 && hs_comparison_has_reached(comparison, 0))
        g_string_append_printf(text, ", %.*f× fewer", saving < 10 ? 1 : 0, saving);
}

char *hs_wording_comparison(HsComparison *comparison, const HsStep *by_hand)
{
    const HsStep *chosen = hs_comparison_get_chosen(comparison);
    if (!chosen)
        return g_strdup("Starting…");
    GString *text = g_string_new("To reach ");
    if (isfinite(chosen->figures.relative_error))
        append_both_errors(text, &chosen->figures);
    else
        append_error(text, chosen);
    for (int which = 0; which < HS_N_COMPARED; which++)
        append_need(text, comparison, which);
    if (by_hand) {
        g_string_append_printf(text, "\n<b>By hand</b>: %d unknowns for ",
                               by_hand->space->dimension);
        append_error(text, by_hand);
    }
    return g_string_free(text, FALSE);
}

static void append_what_is_shown(GString *text, HsComparison *comparison, const HsStep *chosen)
{
    const char *behind[HS_N_COMPARED];
    int n = 0;
    for (int which = 0; which < HS_N_COMPARED; which++)
        if (!hs_comparison_has_reached(comparison, which))
            behind[n++] = hs_comparison_get_title(comparison, which);
    const char *measure = isnan(chosen->figures.error) ? "η" : "error";
    if (n == 0)
        g_string_append_printf(text, "Each sphere shows the first mesh that reaches the chosen %s.",
                               measure);
    else if (n == 1)
        g_string_append_printf(text, "%s has not reached the chosen %s, and shows its last mesh.",
                               behind[0], measure);
    else
        g_string_append_printf(text,
                               "%s and %s have not reached the chosen %s, and show their last "
                               "meshes.",
                               behind[0], behind[1], measure);
}

char *hs_wording_comparison_caption(HsComparison *comparison)
{
    const HsStep *chosen = hs_comparison_get_chosen(comparison);
    if (!chosen)
        return g_strdup("<b>Compare.</b> Starting…");
    GString *text = g_string_new("<b>Compare.</b> ");
    append_what_is_shown(text, comparison, chosen);
    g_string_append_c(text, '\n');
    for (int which = 0; which < HS_N_COMPARED; which++) {
        const HsStep *step = hs_comparison_get_step(comparison, which);
        if (step)
            g_string_append_printf(text, "%s%s: <i>N</i> %s %d", which > 0 ? ",  " : "",
                                   hs_comparison_get_title(comparison, which),
                                   hs_comparison_has_reached(comparison, which) ? "=" : "&gt;",
                                   step->space->dimension);
    }
    return g_string_free(text, FALSE);
}

char *hs_wording_marks_by_hand(const HsStep *step)
{
    GString *text = g_string_new(NULL);
    g_string_printf(text, "By hand: %d of %d triangles", step->figures.n_marked,
                    step->space->mesh->n_triangles);
    if (isfinite(step->figures.marked_share))
        g_string_append_printf(text, " %s %.0f%% of the squared estimate",
                               step->figures.n_marked == 1 ? "carries" : "carry",
                               100 * step->figures.marked_share);
    return g_string_free(text, FALSE);
}

char *hs_wording_sentence(const char *message)
{
    if (!message)
        return NULL;
    char *sentence = g_utf8_make_valid(message, -1);
    const size_t first_word = strspn(sentence, G_CSET_a_2_z);
    if (first_word > 1 && sentence[first_word] == ' ')
        sentence[0] = g_ascii_toupper(sentence[0]);
    return sentence;
}

char *hs_wording_table_row(const HsStep *step)
{
    const HsFigures *figures = &step->figures;
    const double effectivity = figures->error > 0 ? hs_step_estimate(step) / figures->error : NAN;
    return g_strdup_printf("\t%d\t%d\t%s\t%s\t%s\t%s\t%s", step->index, step->space->dimension,
                           NUMBER(figures->error), NUMBER(figures->l2_error),
                           NUMBER(figures->residual), NUMBER(figures->hierarchical),
                           NUMBER(effectivity));
}
