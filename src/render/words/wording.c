#include "render/words/wording.h"

#include "mesh/triangle.h"

/* To three digits. The text lives to the end of the enclosing block. */
#define NUMBER(value) hs_number_format((char[HS_NUMBER_SIZE]){0}, value, 3)

#define U_H "<i>u</i><sub><i>h</i></sub>"

static const char *estimator_symbol(const HsStep *step)
{
    return hs_estimator(hs_step_estimator(step))->symbol;
}

static void append_both_errors(GString *text, const HsStatistics *statistics)
{
    g_string_append_printf(text, "error %s", NUMBER(statistics->error));
    if (isfinite(statistics->relative_error))
        g_string_append_printf(text, " (%s%%)", NUMBER(100 * statistics->relative_error));
}

char *hs_wording_status(const HsStep *step, HsStage stage)
{
    const HsStatistics *statistics = hs_step_statistics(step);
    const int32_t n_triangles = hs_mesh_surface_size(hs_step_mesh(step));
    GString *text = g_string_new(NULL);
    g_string_printf(text, "Step %d · %d unknowns", hs_step_index(step), hs_step_dofs(step));
    if (stage == HS_STAGE_MESHED) {
        g_string_append_printf(text, " · %d triangles · not solved yet", n_triangles);
        return g_string_free(text, FALSE);
    }
    if (!isnan(statistics->error))
        append_both_errors(g_string_append(text, " · "), statistics);
    if (!isnan(hs_step_extrapolated_error(step)))
        g_string_append_printf(text, " · estimated error %s",
                               NUMBER(hs_step_extrapolated_error(step)));
    if (!isnan(hs_step_added_mass(step)))
        g_string_append_printf(
            text, " · added mass %s",
            hs_number_format((char[HS_NUMBER_SIZE]){0}, hs_step_added_mass(step), 5));
    if (hs_step_probe_values(step))
        g_string_append_printf(
            text, " · probe %s",
            hs_number_format((char[HS_NUMBER_SIZE]){0}, hs_step_probe_values(step)[0], 5));
    if (!isnan(hs_step_estimate(step)))
        g_string_append_printf(text, " · estimator %s = %s", estimator_symbol(step),
                               NUMBER(hs_step_estimate(step)));
    if (stage == HS_STAGE_MARKED)
        g_string_append_printf(text, " · %d of %d triangles marked", statistics->n_marked,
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
    static const char *const smoothness[] = {"", ", C¹", ", C²"};
    return g_strdup_printf("%s refinement · degree %d%s", hs_strategy_title(settings->strategy),
                           settings->degree, smoothness[CLAMP(settings->smoothness, 0, 2)]);
}

static void append_edges_of(GString *text, const HsMesh *mesh)
{
    int counts[3] = {0};
    for (HsEdgeId e = 0; mesh->edge_origins && e < mesh->n_edges; e++)
        counts[mesh->edge_origins[e]] += hs_mesh_on_surface(mesh, mesh->edge_triangles[e][0]);
    g_string_append(text, "<b>Refine.</b> Each marked triangle is cut in four");
    if (counts[HS_EDGE_CLOSURE] > 0)
        g_string_append_printf(text, ", and %d dashed edges close the mesh, so that no node hangs",
                               counts[HS_EDGE_CLOSURE]);
}

static void append_meshed(GString *text, const HsStep *step)
{
    const HsMesh *mesh = hs_step_mesh(step);
    if (hs_step_index(step) == 0)
        g_string_append_printf(text, "<b>Start.</b> The %s is split into %striangles",
                               mesh->screen ? "screen"
                               : mesh->body ? "surface"
                                            : "sphere",
                               mesh->body && mesh->body->faces ? "" : "curved ");
    else
        append_edges_of(text, mesh);
    g_string_append_printf(
        text, ".\n%d triangles,  <i>N</i> = dim <i>S</i><sub>%d</sub><sup>%d</sup> = %d",
        hs_mesh_surface_size(mesh), hs_step_space(step)->degree, hs_step_space(step)->smoothness,
        hs_step_dofs(step));
}

static void append_solved(GString *text, const HsStep *step)
{
    g_string_append_printf(text,
                           "<b>Solve.</b> Of all the splines on this mesh, with %d unknowns, " U_H
                           " is the nearest to the true solution.\n"
                           "<i>a</i>(" U_H ", <i>v</i>) = ∫ <i>f v</i> for every spline <i>v</i>",
                           hs_step_dofs(step));
    if (isfinite(hs_step_statistics(step)->relative_error))
        g_string_append_printf(text, ",  ‖<i>u</i> − " U_H "‖ / ‖<i>u</i>‖ = %s%%",
                               NUMBER(100 * hs_step_statistics(step)->relative_error));
    else if (!isnan(hs_step_estimate(step)))
        g_string_append_printf(text, ",  %s = %s", estimator_symbol(step),
                               NUMBER(hs_step_estimate(step)));
}

static void append_marking_formula(GString *text, const HsStep *step)
{
    const char *symbol = estimator_symbol(step);
    const double xi = hs_step_settings(step)->xi;
    if (hs_step_is_marked_by_hand(step))
        g_string_append_printf(text, "Σ<sub>marked</sub> %s(τ)² = %.2f %s²", symbol,
                               hs_step_statistics(step)->marked_share, symbol);
    else if (hs_step_settings(step)->marking == HS_MARKING_MAXIMUM)
        g_string_append_printf(text, "%s(τ) ≥ ξ max %s,  ξ = %g", symbol, symbol, xi);
    else
        g_string_append_printf(text, "Σ<sub>marked</sub> %s(τ)² ≥ ξ² %s²,  ξ = %g", symbol, symbol,
                               xi);
    g_string_append_printf(text, ",  %s", hs_estimator(hs_step_estimator(step))->definition);
}

static void append_marked(GString *text, const HsStep *step)
{
    const int32_t n_triangles = hs_mesh_surface_size(hs_step_mesh(step));
    const bool uniform =
        hs_step_settings(step)->strategy == HS_STRATEGY_UNIFORM && !hs_step_is_marked_by_hand(step);
    const bool one = hs_step_statistics(step)->n_marked == 1;
    if (uniform || !hs_step_indicators(step)) {
        g_string_append_printf(text,
                               "<b>Mark.</b> %d of the %d triangles %s marked, wherever the "
                               "error lies.\n<i>h</i> → <i>h</i> / 2",
                               hs_step_statistics(step)->n_marked, n_triangles, one ? "is" : "are");
        return;
    }
    if (one)
        g_string_append_printf(
            text, "<b>Mark.</b> Of %d triangles, the one %s carries", n_triangles,
            hs_step_is_marked_by_hand(step) ? "chosen by hand" : "with the largest indicator");
    else
        g_string_append_printf(text, "<b>Mark.</b> The %d of %d triangles %s carry",
                               hs_step_statistics(step)->n_marked, n_triangles,
                               hs_step_is_marked_by_hand(step) ? "chosen by hand"
                                                               : "with the largest indicators");
    g_string_append_printf(text, " %.0f%% of the squared estimate.\n",
                           100 * hs_step_statistics(step)->marked_share);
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
    hs_mesh_corners(hs_step_mesh(step), pick->triangle, corners);
    const double size = hs_triangle_size(corners);
    const double lat = hs_vec3_lat(pick->point), lon = hs_vec3_lon(pick->point);
    const int decimals = (int)CLAMP(-log10(size), 1, 8);

    GString *text = g_string_new(NULL);
    g_string_printf(text, "%.*f° %c, %.*f° %c", decimals, fabs(lat), lat < 0 ? 'S' : 'N', decimals,
                    fabs(lon), lon < 0 ? 'W' : 'E');
    if (!isnan(pick->value))
        g_string_append_printf(text, "\n%s: %s", hs_scene_label(scene), NUMBER(pick->value));
    g_string_append_printf(text, "\nTriangle %d · h = %s", pick->triangle,
                           NUMBER(hs_mesh_triangle_size(hs_step_mesh(step), pick->triangle)));
    for (HsEstimatorId id = 0; id < HS_N_ESTIMATORS; id++)
        if (hs_step_indicators_of(step, id))
            g_string_append_printf(text, " · %s = %s", hs_estimator(id)->symbol,
                                   NUMBER(hs_step_indicators_of(step, id)[pick->triangle]));
    return g_string_free(text, FALSE);
}

char *hs_wording_marks_by_hand(const HsStep *step)
{
    GString *text = g_string_new(NULL);
    g_string_printf(text, "By hand: %d of %d triangles", hs_step_statistics(step)->n_marked,
                    hs_mesh_surface_size(hs_step_mesh(step)));
    if (isfinite(hs_step_statistics(step)->marked_share))
        g_string_append_printf(text, " %s %.0f%% of the squared estimate",
                               hs_step_statistics(step)->n_marked == 1 ? "carries" : "carry",
                               100 * hs_step_statistics(step)->marked_share);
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

static HsEstimatorId second_estimator(const HsStep *step)
{
    return MAX(hs_step_estimator(step), HS_ESTIMATOR_HIERARCHICAL);
}

char *hs_wording_table_headings(const HsStep *step)
{
    return g_strdup_printf("\tStep\tUnknowns\tError\tL² error\tη\t%s\tEffectivity",
                           hs_estimator(second_estimator(step))->symbol);
}

char *hs_wording_table_row(const HsStep *step, const HsStep *headed_by)
{
    const HsStatistics *statistics = hs_step_statistics(step);
    return g_strdup_printf("\t%d\t%d\t%s\t%s\t%s\t%s\t%s", hs_step_index(step), hs_step_dofs(step),
                           NUMBER(statistics->error), NUMBER(statistics->l2_error),
                           NUMBER(statistics->estimates[HS_ESTIMATOR_RESIDUAL]),
                           NUMBER(statistics->estimates[second_estimator(headed_by)]),
                           NUMBER(hs_step_effectivity(step)));
}
