#include "render/web/web-step.h"

#include "adapt/marking.h"
#include "render/gl/uniforms.h"
#include "render/web/json.h"
#include "render/words/wording.h"

/* ξ is dragged in so many steps. */
#define XI_STEPS 100

size_t hs_web_step_bytes(const HsStep *step)
{
    /* Half a vertex, the corners and neighbours, two orders, an indicator and a mark. */
    const size_t per_triangle =
        16 + 32 + 8 + 4 + 1 + 4 * (size_t)hs_bernstein_count(hs_step_space(step)->degree);
    return per_triangle * hs_step_mesh(step)->n_triangles + 10000;
}

static void write_draws(GString *json, const HsTables *tables, const HsPicture *picture)
{
    HsDraw draws[HS_MAX_DRAWS];
    const int n = hs_draws_list(tables, picture, draws);
    hs_json_open(json, "draws", '[');
    for (const HsDraw *draw = draws; draw < draws + n; draw++)
        hs_json_numbers(json, NULL, 7,
                        (double[]){draw->program, draw->culling, draw->n_corners, draw->batch[0],
                                   draw->batch[1], draw->batch[2], draw->batch[3]});
    hs_json_close(json, ']');
}

static void write_scene(GString *json, HsPayload *payload, const HsTables *tables,
                        HsPicture picture)
{
    hs_json_open(json, NULL, '{');
    hs_json_open(json, "tables", '[');
    for (HsTableId table = 0; table < HS_N_SCENE_TABLES; table++)
        hs_payload_add(payload, json, NULL, g_bytes_get_data(tables->words[table], NULL),
                       g_bytes_get_size(tables->words[table]));
    hs_json_close(json, ']');

    hs_json_open(json, "themes", '[');
    for (picture.theme = HS_THEME_LIGHT; picture.theme <= HS_THEME_DARK; picture.theme++) {
        HsPalette palette;
        HsLookBlock look;
        hs_palette_init(&palette, &picture);
        hs_look_block_init(&look, tables, &picture, &palette);
        hs_json_open(json, NULL, '{');
        hs_payload_add(payload, json, "look", &look, sizeof look);
        hs_payload_add(payload, json, "ramp", palette.fills, sizeof palette.fills);
        hs_json_close(json, '}');
    }
    hs_json_close(json, ']');
    write_draws(json, tables, &picture);
    hs_json_close(json, '}');
}

/* The page marks by reading this off, and so needs no rule of its own. */
static void write_ranking(GString *json, HsPayload *payload, const HsStep *step)
{
    const HsSettings *settings = hs_step_settings(step);
    g_autoptr(HsRanking) ranking =
        hs_ranking_new(hs_step_mesh(step)->n_triangles, hs_step_indicators(step));
    double counts[XI_STEPS], shares[XI_STEPS];
    for (int i = 0; i < XI_STEPS; i++) {
        const int32_t count =
            hs_ranking_count(ranking, settings->marking, (i + 1.0) / XI_STEPS, settings->mark_ties);
        counts[i] = count;
        shares[i] = count > 0 ? round(100 * ranking->share[count - 1]) : 0;
    }
    hs_json_open(json, "ranking", '{');
    hs_payload_add(payload, json, "order", ranking->order, ranking->n * sizeof *ranking->order);
    hs_json_numbers(json, "counts", XI_STEPS, counts);
    hs_json_numbers(json, "shares", XI_STEPS, shares);
    hs_json_close(json, '}');
}

bool hs_web_step_write(GString *json, HsPayload *payload, const HsView *view,
                       const HsScene *const scenes[HS_N_WEB_FIELDS],
                       const HsScale scales[HS_N_WEB_FIELDS], const HsProgress *progress,
                       GError **error)
{
    const HsStep *step = hs_scene_step(scenes[HS_WEB_MESH]);
    const HsMesh *mesh = hs_step_mesh(step);
    g_autoptr(HsStep) marked = hs_step_marks(step) ? hs_step_ref(step) : hs_step_mark(step);
    hs_json_open(json, "scenes", '[');
    for (HsWebField field = 0; field < HS_N_WEB_FIELDS; field++) {
        g_autoptr(HsTables) tables = hs_tables_new(scenes[field], progress, error);
        if (!tables)
            return false;
        HsPicture picture = hs_picture_new(scenes[field], view);
        picture.marks = field == HS_WEB_MESH ? NULL : hs_step_marks(marked);
        picture.view.marks = true;
        if (!picture.scale.empty)
            picture.scale = scales[field];
        write_scene(json, payload, tables, picture);
    }
    hs_json_close(json, ']');

    g_autofree char *meshed = hs_wording_status(step, HS_STAGE_MESHED);
    g_autofree char *solved = hs_wording_status(step, HS_STAGE_SOLVED);
    hs_json_string(json, "meshed", meshed);
    hs_json_string(json, "solved", solved);
    hs_json_number(json, "unknowns", hs_step_dofs(step));
    hs_json_number(json, "triangles", hs_mesh_surface_size(mesh));
    hs_json_number(json, "xi", hs_step_settings(step)->xi);
    hs_payload_add(payload, json, "marks", hs_step_marks(marked), mesh->n_triangles);
    if (hs_step_indicators(step))
        write_ranking(json, payload, step);
    return true;
}
