/* From a record to its run. No count is believed, and no field is taken to be there. */
#include <float.h>
#include <string.h>

#include "base/limits.h"
#include "io/input.h"
#include "io/run/run-layout.h"
#include "io/run/settings-table.h"
#include "surface/bodies.h"

/* The first fault is kept. */
typedef struct {
    GPtrArray *held; /* the fields that arrays point into */
    GError *error;
} Reader;

/* Unless the condition holds, records that `subject` is damaged. Tells whether all is well. */
static bool require(Reader *reader, bool condition, const char *subject)
{
    if (!condition && !reader->error)
        hs_input_refuse(&reader->error, "the saved run is damaged: bad %s", subject);
    return !reader->error;
}

/* Borrowed; NULL if the nullable record has no such field. */
static GVariant *field(Reader *reader, GVariant *record, const char *tag, const char *type)
{
    GVariant *value = record ? g_variant_lookup_value(record, tag, G_VARIANT_TYPE(type)) : NULL;
    if (value)
        g_ptr_array_add(reader->held, value);
    return value;
}

/* The number of items of `size` bytes in an array that may be absent. */
static size_t count(Reader *reader, GVariant *record, const char *tag, size_t size)
{
    GVariant *array = field(reader, record, tag, "a?");
    return array ? g_variant_get_size(array) / size : 0;
}

/* An array of just `size` bytes, or NULL if it is absent. */
static const void *take_array(Reader *reader, GVariant *record, const char *tag, const char *type,
                              size_t size)
{
    GVariant *array = field(reader, record, tag, "*");
    const bool fits = array && g_variant_is_of_type(array, G_VARIANT_TYPE(type)) &&
                      g_variant_get_size(array) == size;
    return array && require(reader, fits, tag) ? g_variant_get_data(array) : NULL;
}

/* The same for n finite doubles, none below `least`. */
static const double *take_reals(Reader *reader, GVariant *record, const char *tag, size_t n,
                                double least)
{
    const double *values = take_array(reader, record, tag, "ad", n * sizeof(double));
    for (size_t i = 0; values && i < n; i++)
        if (!require(reader, isfinite(values[i]) && values[i] >= least, tag))
            return NULL;
    return values;
}

/* The same for n bytes, none above `most`. */
static const uint8_t *take_bytes(Reader *reader, GVariant *record, const char *tag, size_t n,
                                 int most)
{
    const uint8_t *bytes = take_array(reader, record, tag, "ay", n);
    for (size_t i = 0; bytes && i < n; i++)
        if (!require(reader, bytes[i] <= most, tag))
            return NULL;
    return bytes;
}

static double take_real(Reader *reader, GVariant *record, const char *tag, double otherwise)
{
    g_variant_lookup(record, tag, "d", &otherwise);
    require(reader, !isinf(otherwise), tag);
    return otherwise;
}

/* `before` is the mesh that this one refines, if the file has it. */
static HsMesh *take_mesh(Reader *reader, GVariant *record, const HsMesh *before)
{
    const size_t n_vertices = count(reader, record, "vertices", sizeof(HsVec3));
    if (!require(reader, n_vertices >= 4 && n_vertices <= HS_MAX_UNKNOWNS, "mesh"))
        return NULL;
    const size_t n = 2 * n_vertices - 4, n_before = before ? (size_t)before->n_triangles : n;
    const void *vertices = take_reals(reader, record, "vertices", 3 * n_vertices, -2);
    const void *triangles = take_array(reader, record, "triangles", "ai", 3 * n * sizeof(int32_t));
    const uint32_t *parents = take_array(reader, record, "parents", "ai", n * sizeof(int32_t));
    const uint8_t *origins = take_bytes(reader, record, "edge-origins", 3 * n / 2, HS_EDGE_CLOSURE);
    const uint8_t *screen = take_bytes(reader, record, "screen", n, 1);
    bool descends = !parents == !origins && (!before || (parents && n > n_before));
    for (size_t t = 0; parents && t < n; t++)
        descends = descends && parents[t] < n_before;
    if (!require(reader, vertices && triangles && descends, "mesh"))
        return NULL;
    g_autoptr(HsMesh) mesh = hs_mesh_new((int32_t)n_vertices, vertices, (int32_t)n, triangles,
                                         (const HsTriangleId *)parents, origins, &reader->error);
    return mesh && screen ? hs_mesh_with_screen(mesh, screen) : g_steal_pointer(&mesh);
}

static HsSamples *take_samples(Reader *reader, GVariant *record)
{
    const size_t n = count(reader, record, "values", sizeof(double));
    const double *points = take_reals(reader, record, "points", 3 * n, -2);
    const double *values = take_reals(reader, record, "values", n, -INFINITY);
    if (!require(reader, points && values && n <= HS_MAX_POINTS, "samples"))
        return NULL;
    HsSamples *samples = hs_samples_new(n);
    memcpy(samples->points, points, n * sizeof(HsVec3));
    memcpy(samples->values, values, n * sizeof(double));
    for (size_t i = 0; i < n; i++)
        require(reader, fabs(hs_vec3_norm(samples->points[i]) - 1) < 1e-9, "samples");
    const double gm = samples->gm = take_real(reader, record, "gm", 0);
    const double radius = samples->radius = take_real(reader, record, "radius", 0);
    require(reader, (gm == 0 && radius == 0) || (gm > 0 && radius > 0), "samples");
    return samples;
}

static HsGravityModel *take_model(Reader *reader, GVariant *record)
{
    const double gm = take_real(reader, record, "gm", 0);
    const double radius = take_real(reader, record, "radius", 0);
    int32_t degree = -1;
    g_variant_lookup(record, "degree", "i", &degree);
    const bool plausible = isnormal(gm) && gm > 0 && isnormal(radius) && radius > 0 &&
                           degree >= 0 && degree <= HS_MAX_HARMONIC_DEGREE;
    if (!require(reader, plausible, "gravity model"))
        return NULL;
    const size_t n = (size_t)(degree + 1) * (degree + 2) / 2;
    const double *c = take_reals(reader, record, "c", n, -INFINITY);
    const double *s = take_reals(reader, record, "s", n, -INFINITY);
    if (!require(reader, c && s, "gravity model"))
        return NULL;
    HsGravityModel *model = hs_gravity_model_new(degree);
    model->gm = gm;
    model->radius = radius;
    memcpy(model->c, c, n * sizeof *c);
    memcpy(model->s, s, n * sizeof *s);
    return model;
}

static HsBody *take_shape(Reader *reader, GVariant *record)
{
    g_autoptr(HsMesh) faces = take_mesh(reader, field(reader, record, "faces", "a{sv}"), NULL);
    const double *radii =
        faces ? take_reals(reader, record, "radii", faces->n_vertices, DBL_MIN) : NULL;
    const double *centre = take_reals(reader, record, "centre", 3, -INFINITY);
    if (!require(reader, radii && centre && !faces->screen, "shape") || !radii || !centre)
        return NULL;
    return hs_body_new_polyhedron(faces, radii, (HsVec3){centre[0], centre[1], centre[2]},
                                  &reader->error);
}

/* The options have named the surface, and a shape model has been read. */
static void make_surface(Reader *reader, HsProblemSpec *spec)
{
    g_auto(HsProblemSpec) named = {.surface = g_steal_pointer(&spec->surface),
                                   .surface_formula = g_steal_pointer(&spec->surface_formula),
                                   .body = g_steal_pointer(&spec->body)};
    char *example = g_steal_pointer(&spec->example);
    if (require(reader, hs_surface_is_file(named.surface) == (named.body != NULL), "shape"))
        hs_problem_spec_set_surface(spec, named.surface, named.surface_formula, named.body,
                                    &reader->error);
    spec->example = example;
}

/* One field of the settings. A shared part is a record, or "true" for that of the step before. */
static void take_setting(Reader *reader, const char *tag, GVariant *value, HsSettings *settings,
                         const HsSettings *before)
{
    HsProblemSpec *spec = &settings->problem;
    const bool own = g_variant_is_of_type(value, G_VARIANT_TYPE_VARDICT);
    const bool first_problem = spec->kind == HS_PROBLEM_SOURCES && !spec->sources;
    if (g_str_equal(tag, "samples")) {
        if (!require(reader, first_problem && (own || before->problem.samples), tag))
            return;
        spec->kind = HS_PROBLEM_SAMPLES;
        spec->samples = own ? take_samples(reader, value) : hs_samples_ref(before->problem.samples);
    } else if (g_str_equal(tag, "model")) {
        if (!require(reader, first_problem && (own || before->problem.model), tag))
            return;
        spec->kind = HS_PROBLEM_MODEL;
        spec->data_kind = HS_DATA_GRAVITY;
        spec->model = own ? take_model(reader, value) : hs_gravity_model_ref(before->problem.model);
    } else if (g_str_equal(tag, "start-mesh")) {
        if (require(reader, !settings->start_mesh && (own || before->start_mesh), tag))
            settings->start_mesh =
                own ? take_mesh(reader, value, NULL) : hs_mesh_ref(before->start_mesh);
    } else if (g_str_equal(tag, "shape")) {
        if (require(reader, !spec->body && (own || hs_surface_is_file(before->problem.surface)),
                    tag))
            spec->body = own ? take_shape(reader, value) : hs_body_ref(before->problem.body);
    } else if (!g_str_equal(tag, "options") && !g_str_equal(tag, "offset")) {
        hs_input_refuse(&reader->error, "it takes a newer Hypersphere to know its \"%s\"",
                        hs_span_excerpt(hs_span_of_string(tag)).text);
    }
}

/* To pass over a setting would be to show the run as what it is not. */
static void take_options(Reader *reader, GVariant *options, HsSettings *settings)
{
    if (!require(reader, options, "settings"))
        return;
    g_autofree const char **words = g_variant_get_bytestring_array(options, NULL);
    for (const char **word = words; *word && !reader->error; word++) {
        const char *text;
        const HsOption *option = hs_settings_option(*word, &text);
        if (!option || !hs_option_set(option, text, settings, NULL, NULL))
            hs_input_refuse(&reader->error, "it takes a newer Hypersphere to know its \"%s\"",
                            hs_span_excerpt(hs_span_of_string(*word)).text);
    }
    require(reader, !settings->problem.formula || !settings->problem.sources, "settings");
}

static HsSettings *take_settings(Reader *reader, GVariant *record, const HsSettings *before)
{
    if (!record)
        return require(reader, before, "settings") ? hs_settings_ref(before) : NULL;
    g_autoptr(HsSettings) settings = hs_settings_new_blank();
    g_autoptr(HsSettings) none = hs_settings_new_blank();
    take_options(reader, field(reader, record, "options", "aay"), settings);
    settings->problem.saved_offset = take_real(reader, record, "offset", 0);
    for (size_t i = 0; !reader->error && i < g_variant_n_children(record); i++) {
        g_autofree char *tag = NULL;
        g_autoptr(GVariant) value = NULL;
        g_variant_get_child(record, i, "{sv}", &tag, &value);
        take_setting(reader, tag, value, settings, before ? before : none);
    }
    make_surface(reader, &settings->problem);
    if (reader->error || !hs_settings_validate(settings, &reader->error))
        return NULL;
    return g_steal_pointer(&settings);
}

static HsStepResults take_results(Reader *reader, GVariant *record, const HsSpace *space,
                                  size_t n_probes)
{
    const size_t n_triangles = space->mesh->n_triangles;
    HsStepResults results = {
        .guess = take_reals(reader, record, "guess", space->n_coefficients, -INFINITY),
        .solution = take_reals(reader, record, "solution", space->n_coefficients, -INFINITY),
        .dual = take_reals(reader, record, "dual", space->n_coefficients, -INFINITY),
        .probe_values = take_reals(reader, record, "probes", n_probes, -INFINITY),
        .marks = take_bytes(reader, record, "marks", n_triangles, 1),
        .statistics.iterations = -1,
    };
    for (HsEstimatorId id = 0; id < HS_N_ESTIMATORS; id++)
        results.indicators[id] = take_reals(reader, record, hs_estimator(id)->name, n_triangles, 0);
    for (const HsSavedStatistic *saved = hs_saved_statistics; saved->tag; saved++)
        G_STRUCT_MEMBER(double, &results.statistics, saved->offset) =
            take_real(reader, record, saved->tag, NAN);
    gboolean by_hand = FALSE;
    g_variant_lookup(record, "marked-by-hand", "b", &by_hand);
    results.marked_by_hand = by_hand;
    g_variant_lookup(record, "iterations", "i", &results.statistics.iterations);
    require(reader, results.solution || !(results.marks || results.probe_values), "step");
    return results;
}

static HsStep *take_step(Reader *reader, GVariant *record, const HsStep *before,
                         const HsProgress *progress)
{
    if (!require(reader, !before || hs_step_solution(before), "step"))
        return NULL;
    g_autoptr(HsSettings) settings =
        take_settings(reader, field(reader, record, "settings", "a{sv}"),
                      before ? hs_step_settings(before) : NULL);
    g_autoptr(HsMesh) mesh = take_mesh(reader, field(reader, record, "mesh", "a{sv}"),
                                       before ? hs_step_mesh(before) : NULL);
    if (!settings || !mesh ||
        !require(reader, !mesh->screen == !settings->problem.screen, "screen") ||
        !require(reader, hs_body_suits_mesh(settings->problem.body, mesh), "mesh"))
        return NULL;
    if (settings->problem.body) {
        g_autoptr(HsMesh) sphere = mesh;
        mesh = hs_mesh_with_body(sphere, settings->problem.body);
    }
    g_autoptr(HsSpace) space =
        hs_space_new(mesh, settings->degree, settings->smoothness, progress, &reader->error);
    if (!space || !require(reader, space->dimension > 0, "screen"))
        return NULL;
    const HsStepResults results = take_results(reader, record, space, settings->n_probes);
    if (reader->error)
        return NULL;
    g_autoptr(HsProblem) problem =
        before && hs_problem_spec_equal(&hs_step_settings(before)->problem, &settings->problem)
            ? hs_problem_ref(hs_step_problem(before))
            : hs_problem_new(&settings->problem, progress, &reader->error);
    return problem ? hs_step_restore(settings, problem, space, before, &results) : NULL;
}

HsRun *hs_run_record_read(GVariant *record, const HsProgress *progress, GError **error)
{
    g_autoptr(GPtrArray) held = g_ptr_array_new_with_free_func((GDestroyNotify)g_variant_unref);
    g_autoptr(HsRun) run = hs_run_new_empty();
    Reader reader = {held, NULL};
    GVariant *steps = field(&reader, record, "steps", "aa{sv}");
    const size_t n_steps = steps ? g_variant_n_children(steps) : 0;
    for (size_t i = 0; i < n_steps && !reader.error; i++) {
        hs_progress_update(progress, "Opening", (double)i / (double)n_steps);
        g_autoptr(GVariant) fields = g_variant_get_child_value(steps, i);
        g_autoptr(HsStep) step = hs_progress_check(progress, &reader.error)
                                     ? take_step(&reader, fields, hs_run_last(run), progress)
                                     : NULL;
        if (step)
            hs_run_put(run, step);
    }
    if (require(&reader, n_steps > 0, "number of steps"))
        return g_steal_pointer(&run);
    /* Settings that cannot be are the fault of the file, not of the command. */
    if (g_error_matches(reader.error, HS_ERROR, HS_ERROR_USAGE))
        reader.error->code = HS_ERROR_INPUT;
    g_propagate_error(error, reader.error);
    return NULL;
}
