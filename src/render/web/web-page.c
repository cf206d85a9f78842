#include "render/web/web-page.h"

#include <hypersphere/error.h>
#include <string.h>

#include "base/error.h"
#include "io/output.h"
#include "render/common/page.h"
#include "render/common/projection.h"
#include "render/common/resource.h"
#include "render/gl/program.h"
#include "render/scene/colour-bar.h"
#include "render/web/json.h"
#include "render/web/web-step.h"
#include "render/words/wording.h"

/* Of the charts, which the page scales to fit. */
#define FONT_SIZE 13
#define PLOT_WIDTH 340
#define PLOT_HEIGHT 320
#define BAR_LENGTH 340

typedef struct {
    const HsWebPage *page;
    GString *json;
    HsPayload *payload;
    GPtrArray *scenes[HS_N_WEB_FIELDS]; /* of each step, run by run */
    HsScale scales[HS_N_WEB_FIELDS];
    const HsProgress *progress;
} Writer;

static HsFieldKind indicators_of(const HsView *view, const HsStep *step)
{
    HsEstimatorId chosen;
    if (hs_field_is_indicators(view->field, &chosen) && hs_step_indicators_of(step, chosen))
        return view->field;
    return hs_step_indicators(step) ? HS_FIELD_INDICATORS + hs_step_estimator(step) : HS_FIELD_MESH;
}

HsView hs_web_page_view(const HsView *view, const HsStep *step)
{
    HsView own = *view;
    const bool indicators =
        hs_field_is_indicators(view->field, &(HsEstimatorId){0}) && hs_step_indicators(step);
    own.field = indicators ? indicators_of(view, step) : HS_FIELD_SOLUTION;
    own.range_locked &= own.field == view->field;
    own.marks = own.cuts = false;
    if (view->camera.projection != HS_PROJECTION_GLOBE)
        own.camera = hs_view_default().camera;
    return own;
}

/* The run whose next solved step has the fewest unknowns; or −1. */
static int next_to_keep(const HsStudy *study, const int *kept)
{
    int next = -1;
    int32_t fewest = INT32_MAX;
    for (int which = 0; which < hs_study_length(study); which++) {
        const HsRun *run = hs_study_run(study, which);
        const HsStep *step =
            kept[which] < hs_run_length(run) ? hs_run_step(run, kept[which]) : NULL;
        if (step && hs_step_solution(step) && (kept[which] ? hs_step_dofs(step) : 0) < fewest) {
            fewest = kept[which] ? hs_step_dofs(step) : 0;
            next = which;
        }
    }
    return next;
}

HsStudy *hs_web_page_cut(const HsStudy *study, char **note, GError **error)
{
    int kept[HS_MAX_RUNS] = {0}, which;
    int32_t too_many = 0;
    for (double room = 1e6 * HS_WEB_PAGE_MEGABYTES; (which = next_to_keep(study, kept)) >= 0;
         kept[which]++) {
        const HsStep *step = hs_run_step(hs_study_run(study, which), kept[which]);
        room -= (double)hs_web_step_bytes(step);
        if (room < 0) {
            too_many = hs_step_dofs(step);
            break;
        }
    }
    if (which >= 0 && kept[which] == 0) {
        g_set_error(error, HS_ERROR, HS_ERROR_LIMIT,
                    "a web page holds %d MB of meshes and fields, which a first step of %d "
                    "unknowns exceeds",
                    HS_WEB_PAGE_MEGABYTES, too_many);
        return NULL;
    }

    g_autoptr(HsStudy) cut = hs_study_new(hs_study_variation(study));
    for (int i = 0; i < hs_study_length(study); i++) {
        HsNamedRun named = hs_study_get(study, i);
        g_autoptr(HsRun) run = hs_run_new_empty();
        for (int index = 0; index < kept[i]; index++)
            hs_run_put(run, hs_run_step(named.run, index));
        named.run = run;
        if (kept[i] > 0)
            hs_study_append(cut, named, NULL);
    }
    if (hs_study_length(cut) == 0) {
        hs_usage_error(error, "a web page needs a solved step");
        return NULL;
    }
    hs_study_set_match(cut, hs_study_get_match(study));
    if (note && which >= 0)
        *note = g_strdup_printf("Steps of %d unknowns and more are left out: a web page holds %d "
                                "MB of meshes and fields.",
                                too_many, HS_WEB_PAGE_MEGABYTES);
    return g_steal_pointer(&cut);
}

static const HsStep *opening_step(const HsWebPage *page)
{
    const int lead = hs_study_lead(page->study);
    const HsRun *run = hs_study_run(page->study, lead);
    if (page->step >= 0)
        return hs_run_step(run, MIN(page->step, hs_run_length(run) - 1));
    return hs_study_length(page->study) > 1 ? hs_study_matched(page->study, lead)
                                            : hs_run_last(run);
}

static HsWebField opening_field(const HsWebPage *page)
{
    return page->view.field == HS_FIELD_SOLUTION ? HS_WEB_SOLUTION : HS_WEB_INDICATORS;
}

/* Each field has one scale for all the steps. */
static bool prepare_scenes(Writer *writer, GError **error)
{
    const HsWebPage *page = writer->page;
    const HsProgress quiet = hs_progress_silent(writer->progress);
    for (HsWebField field = 0; field < HS_N_WEB_FIELDS; field++) {
        for (int which = 0; which < hs_study_length(page->study); which++) {
            const HsRun *run = hs_study_run(page->study, which);
            for (int index = 0; index < hs_run_length(run); index++) {
                const HsStep *step = hs_run_step(run, index);
                const HsFieldKind kinds[] = {HS_FIELD_SOLUTION, indicators_of(&page->view, step),
                                             HS_FIELD_MESH};
                HsScene *scene = hs_scene_new(step, kinds[field], 1, &quiet, error);
                if (!scene)
                    return false;
                g_ptr_array_add(writer->scenes[field], scene);
            }
        }
        HsView view = page->view;
        if (field != opening_field(page)) {
            view.range_locked = false;
            view.scale = HS_SCALE_AUTO;
        }
        writer->scales[field] = hs_scale_new(&view, writer->scenes[field]->len,
                                             (const HsScene *const *)writer->scenes[field]->pdata);
    }
    return true;
}

static void write_matches(GString *json, const HsStudy *study, int which, int index)
{
    g_autoptr(HsStudy) matched = hs_study_copy(study);
    hs_study_choose(matched, which, index);
    hs_json_open(json, "matches", '[');
    for (int other = 0; other < hs_study_length(study); other++)
        hs_json_number(json, NULL,
                       other == which ? index : hs_step_index(hs_study_matched(matched, other)));
    hs_json_close(json, ']');
    g_autofree char *error =
        hs_study_describe_error(study, hs_run_step(hs_study_run(study, which), index));
    hs_json_string(json, "error", error ? error : "");
}

/* The steps go last first, so that the payload can share their vertices. */
static bool write_run(Writer *writer, int which, guint first, GError **error)
{
    const HsNamedRun named = hs_study_get(writer->page->study, which);
    GString *json = writer->json;
    g_autofree char *method = hs_wording_method(hs_step_settings(hs_run_last(named.run)));
    hs_json_open(json, NULL, '{');
    hs_json_string(json, "title", hs_study_length(writer->page->study) > 1 ? named.title : method);
    hs_json_open(json, "colours", '[');
    for (int dark = 0; dark < 2; dark++) {
        const HsRgba8 ink =
            hs_rgba8(hs_convergence_run_colour(&(HsChartStyle){.dark = dark}, which));
        g_autofree char *colour = g_strdup_printf("#%02x%02x%02x", ink.red, ink.green, ink.blue);
        hs_json_string(json, NULL, colour);
    }
    hs_json_close(json, ']');

    hs_json_open(json, "steps", '[');
    for (int index = hs_run_length(named.run) - 1; index >= 0; index--) {
        const HsScene *scenes[HS_N_WEB_FIELDS];
        for (HsWebField field = 0; field < HS_N_WEB_FIELDS; field++)
            scenes[field] = writer->scenes[field]->pdata[first + index];
        hs_json_open(json, NULL, '{');
        if (!hs_web_step_write(json, writer->payload, &writer->page->view, scenes, writer->scales,
                               writer->progress, error))
            return false;
        write_matches(json, writer->page->study, which, index);
        hs_json_close(json, '}');
    }
    hs_json_close(json, ']');
    hs_json_close(json, '}');
    return true;
}

static void write_text(Writer *writer, const char *text)
{
    hs_payload_add(writer->payload, writer->json, NULL, text, text ? strlen(text) : 0);
}

typedef struct {
    const HsConvergence *plot; /* or else the bar */
    HsChartStyle style;
    HsColourBar bar;
} Chart;

static bool draw_chart(cairo_t *cr, const HsPage *page, const void *data,
                       const HsProgress *progress, GError **error)
{
    const Chart *chart = data;
    if (chart->plot)
        hs_convergence_draw(chart->plot, cr, &chart->style, page->width, page->height);
    else
        hs_colour_bar_draw(&chart->bar, cr, 0, 1, page->width);
    return true;
}

/* As SVG, for the light theme and the dark. */
static void write_chart(Writer *writer, const char *key, Chart chart, double width, double height)
{
    hs_json_open(writer->json, key, '[');
    for (int dark = 0; dark < 2; dark++) {
        chart.style.dark = dark;
        chart.bar.ink = hs_colour_from_hex(dark ? 0xe6e6e6 : 0x323232, 1);
        g_autofree char *svg = hs_page_svg(&(HsPage){width, height, .transparent = true},
                                           draw_chart, &chart, NULL, NULL);
        write_text(writer, svg);
    }
    hs_json_close(writer->json, ']');
}

static void write_bars(Writer *writer)
{
    hs_json_open(writer->json, "bars", '[');
    for (HsWebField field = 0; field < HS_WEB_MESH && !writer->scales[field].empty; field++) {
        const GPtrArray *scenes = writer->scenes[field];
        const char *label = NULL;
        for (guint i = 0; i < scenes->len; i++) {
            const char *own = hs_scene_label(scenes->pdata[i]);
            if (*own)
                label = !label || g_str_equal(label, own) ? own
                        : field == HS_WEB_SOLUTION        ? "Solution"
                                                          : "Indicators";
        }
        const char *given = field == opening_field(writer->page) ? writer->page->bar_label : NULL;
        const HsColourBar bar = {writer->scales[field], given ? given : label, given != NULL,
                                 .font_size = FONT_SIZE};
        write_chart(writer, NULL, (Chart){.bar = bar}, BAR_LENGTH,
                    hs_colour_bar_breadth(&bar, BAR_LENGTH) + 2);
    }
    hs_json_close(writer->json, ']');
}

static void write_plot(Writer *writer)
{
    g_autoptr(HsConvergence) plot = hs_convergence_new(writer->page->chart);
    hs_convergence_add_study(plot, writer->page->study);
    const Chart chart = {plot, .style = {.font_size = FONT_SIZE}};
    write_chart(writer, "plot", chart, PLOT_WIDTH, PLOT_HEIGHT);
    g_autoptr(GArray) points = hs_convergence_points(plot, &chart.style, PLOT_WIDTH, PLOT_HEIGHT);
    hs_json_open(writer->json, "points", '[');
    for (guint i = 0; i < points->len; i++) {
        const HsPlotPoint point = g_array_index(points, HsPlotPoint, i);
        hs_json_numbers(
            writer->json, NULL, 4,
            (double[]){round(10 * point.x) / 10, round(10 * point.y) / 10, point.run, point.step});
    }
    hs_json_close(writer->json, ']');
}

static void write_shaders(Writer *writer)
{
    hs_json_open(writer->json, "shaders", '[');
    for (HsProgramId program = 0; program < HS_N_PROGRAMS; program++) {
        hs_json_open(writer->json, NULL, '[');
        for (int vertex = 1; vertex >= 0; vertex--) {
            g_autofree char *source = hs_shader_source(program, vertex, true);
            write_text(writer, source);
        }
        hs_json_close(writer->json, ']');
    }
    hs_json_close(writer->json, ']');
    hs_json_open(writer->json, "samplers", '[');
    for (HsTableId table = 0; table < HS_N_TABLES; table++)
        hs_json_string(writer->json, NULL, hs_table_name(table));
    hs_json_close(writer->json, ']');
    hs_json_number(writer->json, "tableWidth", HS_TABLE_WIDTH);
    hs_json_number(writer->json, "highSteps", HS_HIGH_STEPS);
}

static void write_opening(GString *json, const HsWebPage *page)
{
    const HsProjection projection = hs_projection_at(&page->view.camera, 1, 1, 0, 0);
    hs_json_open(json, "axes", '[');
    for (int i = 0; i < 3; i++) {
        const HsVec3 axis = (HsVec3[]){projection.right, projection.up, projection.out}[i];
        hs_json_numbers(json, NULL, 3, (double[]){axis.x, axis.y, axis.z});
    }
    hs_json_close(json, ']');
    hs_json_number(json, "zoom", page->view.camera.zoom);
    hs_json_numbers(json, "zooms", 2, (double[]){HS_MIN_ZOOM, HS_MAX_ZOOM});
    hs_json_number(json, "fill", projection.scale / page->view.camera.zoom);
    hs_json_number(json, "morph", page->view.parameter_sphere);
    hs_json_number(json, "run", hs_study_lead(page->study));
    hs_json_number(json, "step", hs_step_index(opening_step(page)));
    hs_json_number(json, "field", opening_field(page));
    hs_json_number(json, "frameSeconds", page->frame_seconds);
}

/* A Data of types.d.ts. */
static bool write_data(Writer *writer, GError **error)
{
    const HsStudy *study = writer->page->study;
    hs_json_open(writer->json, NULL, '{');
    write_opening(writer->json, writer->page);
    write_shaders(writer);
    write_bars(writer);
    write_plot(writer);
    hs_json_open(writer->json, "runs", '[');
    for (int which = 0, first = 0; which < hs_study_length(study); which++) {
        if (!write_run(writer, which, first, error))
            return false;
        first += hs_run_length(hs_study_run(study, which));
    }
    hs_json_close(writer->json, ']');
    hs_json_close(writer->json, '}');
    return true;
}

static cairo_status_t to_array(void *array, const unsigned char *bytes, unsigned int length)
{
    g_byte_array_append(array, bytes, length);
    return CAIRO_STATUS_SUCCESS;
}

static char *encode_poster(cairo_surface_t *poster)
{
    g_autoptr(GByteArray) png = g_byte_array_new();
    cairo_surface_write_to_png_stream(poster, to_array, png);
    return g_base64_encode(png->data, png->len);
}

static char *as_html(const char *text)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    return g_markup_escape_text(valid, -1);
}

/* Each {{name}} of page.html is one of the pairs of names and texts, or else a file beside it. */
static bool fill_in(const char *path, const char *const *pairs, GError **error)
{
    g_autoptr(HsOutput) output = hs_output_open(path, error);
    if (!output)
        return false;
    g_autoptr(GBytes) html = hs_resource_get("page.html");
    g_auto(GStrv) parts =
        g_regex_split_simple("\\{\\{([a-z.]+)\\}\\}", g_bytes_get_data(html, NULL), 0, 0);
    for (int i = 0; parts[i]; i++) {
        const char *const *pair = pairs;
        while (i % 2 && *pair && !g_str_equal(*pair, parts[i]))
            pair += 2;
        g_autoptr(GBytes) file = i % 2 && !*pair ? hs_resource_get(parts[i]) : NULL;
        const char *text = file ? g_bytes_get_data(file, NULL) : i % 2 ? pair[1] : parts[i];
        hs_output_write(output, text, strlen(text));
    }
    return hs_output_commit(output, error);
}

bool hs_web_page_write(const char *path, const HsWebPage *page, const char *note,
                       const HsProgress *progress, GError **error)
{
    g_autoptr(GString) json = g_string_new(NULL);
    g_autoptr(HsPayload) payload = hs_payload_new();
    Writer writer = {page, json, payload, .progress = progress};
    for (HsWebField field = 0; field < HS_N_WEB_FIELDS; field++)
        writer.scenes[field] = g_ptr_array_new_with_free_func((GDestroyNotify)hs_scene_unref);
    hs_progress_update(progress, "Packing the steps", 0);
    const bool packed = prepare_scenes(&writer, error) && write_data(&writer, error);
    for (HsWebField field = 0; field < HS_N_WEB_FIELDS; field++)
        g_ptr_array_unref(writer.scenes[field]);
    if (!packed)
        return false;

    hs_progress_update(progress, "Compressing", 0.5);
    g_autofree char *problem = hs_wording_problem(&hs_step_settings(opening_step(page))->problem);
    g_autofree char *title = as_html(page->title ? page->title : problem);
    g_autofree char *remark = as_html(note ? note : "");
    g_autofree char *poster = encode_poster(page->poster);
    g_autofree char *bulk = hs_payload_encode(payload);
    const char *const pairs[] = {"title",   title,      "note",    remark,    "poster",
                                 poster,    "data",     json->str, "payload", bulk,
                                 "version", HS_VERSION, NULL};
    return hs_progress_check(progress, error) && fill_in(path, pairs, error);
}
