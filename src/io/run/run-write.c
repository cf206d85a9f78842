/* From a run to its record. */
#include "io/run/run-layout.h"
#include "io/run/settings-table.h"

const HsSavedStatistic hs_saved_statistics[] = {
    {"norm", offsetof(HsStatistics, norm)},
    {"error", offsetof(HsStatistics, error)},
    {"relative-error", offsetof(HsStatistics, relative_error)},
    {"l2-error", offsetof(HsStatistics, l2_error)},
    {"seconds", offsetof(HsStatistics, seconds)},
    {NULL, 0},
};

/* Leaves out an array that is NULL. `type` is "ad", "ai" or "ay". */
static void put_array(GVariantBuilder *record, const char *tag, const char *type, const void *items,
                      size_t size)
{
    if (items)
        hs_record_put(record, tag,
                      g_variant_new_from_data(G_VARIANT_TYPE(type), items, size, TRUE, NULL, NULL));
}

static GVariant *mesh_record(const void *part)
{
    const HsMesh *mesh = part;
    const size_t n = mesh->n_triangles;
    HS_RECORD(record);
    put_array(&record, "vertices", "ad", mesh->vertices, mesh->n_vertices * sizeof(HsVec3));
    put_array(&record, "triangles", "ai", mesh->triangles, n * sizeof *mesh->triangles);
    put_array(&record, "parents", "ai", mesh->parents, n * sizeof *mesh->parents);
    put_array(&record, "edge-origins", "ay", mesh->edge_origins, mesh->n_edges);
    put_array(&record, "screen", "ay", mesh->screen, n);
    return g_variant_builder_end(&record);
}

static GVariant *samples_record(const void *part)
{
    const HsSamples *samples = part;
    HS_RECORD(record);
    put_array(&record, "points", "ad", samples->points, samples->n * sizeof(HsVec3));
    put_array(&record, "values", "ad", samples->values, samples->n * sizeof(double));
    hs_record_put(&record, "gm", g_variant_new_double(samples->gm));
    hs_record_put(&record, "radius", g_variant_new_double(samples->radius));
    return g_variant_builder_end(&record);
}

static GVariant *model_record(const void *part)
{
    const HsGravityModel *model = part;
    const size_t size = sizeof(double) * (model->max_degree + 1) * (model->max_degree + 2) / 2;
    HS_RECORD(record);
    hs_record_put(&record, "gm", g_variant_new_double(model->gm));
    hs_record_put(&record, "radius", g_variant_new_double(model->radius));
    hs_record_put(&record, "degree", g_variant_new_int32(model->max_degree));
    put_array(&record, "c", "ad", model->c, size);
    put_array(&record, "s", "ad", model->s, size);
    return g_variant_builder_end(&record);
}

static GVariant *shape_record(const void *part)
{
    const HsBody *body = part;
    HS_RECORD(record);
    hs_record_put(&record, "faces", mesh_record(body->faces));
    put_array(&record, "radii", "ad", body->corner_radii, body->faces->n_vertices * sizeof(double));
    put_array(&record, "centre", "ad", &body->centre, sizeof body->centre);
    return g_variant_builder_end(&record);
}

/* A part that may be large is stored once for all the steps that share it. */
static void put_shared(GVariantBuilder *record, const char *tag, const void *part,
                       const void *before, GVariant *(*record_of)(const void *part))
{
    if (part)
        hs_record_put(record, tag, part == before ? g_variant_new_boolean(TRUE) : record_of(part));
}

static GVariant *settings_record(const HsStep *step, const HsSettings *before)
{
    const HsSettings *settings = hs_step_settings(step);
    /* The number of threads belongs to a machine, and no result depends on it. */
    g_autoptr(HsSettings) portable = hs_settings_copy(settings);
    portable->threads = 0;
    if (settings->problem.exact_callback)
        g_clear_pointer(&portable->problem.exact, g_free);
    g_autoptr(GPtrArray) words = hs_settings_words(portable);
    HS_RECORD(record);
    hs_record_put(&record, "options",
                  g_variant_new_bytestring_array((const char *const *)words->pdata, words->len));
    if (hs_is_callback_text(settings->problem.formula))
        hs_record_put(&record, "offset",
                      g_variant_new_double(hs_problem_offset(hs_step_problem(step))));
    put_shared(&record, "samples", settings->problem.samples, before->problem.samples,
               samples_record);
    put_shared(&record, "model", settings->problem.model, before->problem.model, model_record);
    if (hs_surface_is_file(settings->problem.surface))
        put_shared(&record, "shape", settings->problem.body, before->problem.body, shape_record);
    put_shared(&record, "start-mesh", settings->start_mesh, before->start_mesh, mesh_record);
    return g_variant_builder_end(&record);
}

static GVariant *step_record(const HsStep *step, const HsSettings *before)
{
    const HsSettings *settings = hs_step_settings(step);
    const HsStatistics *statistics = hs_step_statistics(step);
    const size_t spline_size = hs_step_space(step)->n_coefficients * sizeof(double);
    const size_t n_triangles = hs_step_mesh(step)->n_triangles;
    HS_RECORD(record);
    if (settings != before)
        hs_record_put(&record, "settings", settings_record(step, before));
    hs_record_put(&record, "mesh", mesh_record(hs_step_mesh(step)));
    for (const HsSavedStatistic *saved = hs_saved_statistics; saved->tag; saved++)
        hs_record_put(&record, saved->tag,
                      g_variant_new_double(G_STRUCT_MEMBER(double, statistics, saved->offset)));
    hs_record_put(&record, "iterations", g_variant_new_int32(statistics->iterations));
    put_array(&record, "guess", "ad", hs_step_guess(step), spline_size);
    put_array(&record, "solution", "ad", hs_step_solution(step), spline_size);
    put_array(&record, "dual", "ad", hs_step_dual(step), spline_size);
    for (HsEstimatorId id = 0; id < HS_N_ESTIMATORS; id++)
        put_array(&record, hs_estimator(id)->name, "ad", hs_step_indicators_of(step, id),
                  n_triangles * sizeof(double));
    put_array(&record, "probes", "ad", hs_step_probe_values(step),
              settings->n_probes * sizeof(double));
    put_array(&record, "marks", "ay", hs_step_marks(step), n_triangles);
    hs_record_put(&record, "marked-by-hand",
                  g_variant_new_boolean(hs_step_is_marked_by_hand(step)));
    return g_variant_builder_end(&record);
}

GVariant *hs_run_steps_new(const HsRun *run)
{
    g_autoptr(HsSettings) none = hs_settings_new_blank();
    g_auto(GVariantBuilder) steps = G_VARIANT_BUILDER_INIT(G_VARIANT_TYPE("aa{sv}"));
    for (int i = 0; i < hs_run_length(run); i++)
        g_variant_builder_add_value(
            &steps,
            step_record(hs_run_step(run, i), i ? hs_step_settings(hs_run_step(run, i - 1)) : none));
    return g_variant_builder_end(&steps);
}
