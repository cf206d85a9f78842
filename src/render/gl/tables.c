#include "render/gl/tables.h"

#include <string.h>

#include "base/group.h"
#include "render/gl/body-table.h"
#include "render/gl/coast-table.h"
#include "render/globe/geography.h"

G_STATIC_ASSERT(HS_HIGHEST_DEGREE == HS_MAX_DEGREE && HS_HIGHEST_LEVELS == HS_MAX_LEVELS);
G_STATIC_ASSERT(HS_ORIGIN_MARKED == HS_EDGE_MARKED && HS_STROKE_SOURCE == HS_MARKER_SOURCE &&
                HS_STROKE_SINK == HS_MARKER_SINK && HS_STROKE_GOAL == HS_MARKER_GOAL);

/* An arc with this chord is straight to a fifth of a pixel, 1,000 pixels from the focus. */
#define STRAIGHT_CHORD 0.04

/* The map bends an arc by the longitude that it spans: so many pieces to the radian, at most. */
#define MAP_PIECES 12.0

typedef union {
    int32_t whole;
    float real;
} Word;

const char *hs_table_name(HsTableId table)
{
    static const char *const names[HS_N_TABLES] = {"vertices", "triangles", "order", "values",
                                                   "children", "strokes",   "body",  "coasts",
                                                   "marks",    "ramp"};
    return names[table];
}

HsSplit hs_split(HsVec3 point)
{
    const double coordinates[3] = {point.x, point.y, point.z};
    HsSplit split;
    for (int i = 0; i < 3; i++) {
        split.steps[i] = (int32_t)lrint(coordinates[i] * HS_HIGH_STEPS);
        split.rests[i] = (float)(coordinates[i] - split.steps[i] / HS_HIGH_STEPS);
    }
    return split;
}

static GBytes *take_words(void *words, size_t n)
{
    return g_bytes_new_take(words, n * sizeof(Word));
}

static GBytes *pack_vertices(const HsMesh *mesh)
{
    Word(*words)[8] = g_malloc_n(mesh->n_vertices, sizeof *words);
    for (HsVertexId v = 0; v < mesh->n_vertices; v++) {
        const HsSplit split = hs_split(mesh->vertices[v]);
        for (int i = 0; i < 3; i++) {
            words[v][i].whole = split.steps[i];
            words[v][4 + i].real = split.rests[i];
        }
        const double radius = mesh->body ? mesh->radii[v] / mesh->body->largest : 1;
        words[v][3].real = (float)radius;
        words[v][7].real = (float)(radius - words[v][3].real);
    }
    return take_words(words, 8 * (size_t)mesh->n_vertices);
}

/* How often an edge is halved, for its pieces to look straight. */
static int level_of(const HsMesh *mesh, HsEdgeId edge)
{
    const HsVec3 a = mesh->vertices[mesh->edges[edge][0]], b = mesh->vertices[mesh->edges[edge][1]];
    const HsBody *body = mesh->body;
    const double chord = hs_vec3_distance(a, b);
    double pieces = chord / STRAIGHT_CHORD;
    if (body && !body->faces && pieces > 0.05)
        pieces /= sqrt(fmin(body->kind->resolution(body, hs_vec3_midpoint(a, b)), 1));
    const double ring = sqrt(fmin(a.x * a.x + a.y * a.y, b.x * b.x + b.y * b.y));
    pieces = fmax(pieces, MAP_PIECES * chord / fmax(ring, chord));
    int level = 0;
    while (level < HS_N_LEVELS - 1 && (1 << level) < pieces)
        level++;
    return level;
}

static void pack_triangles(HsTables *tables, const HsMesh *mesh, const uint8_t *edge_levels)
{
    int32_t(*words)[8] = g_malloc0_n(mesh->n_triangles, sizeof *words);
    g_autofree int32_t *levels = g_new0(int32_t, mesh->n_triangles);
    for (HsTriangleId t = 0; t < mesh->n_triangles; t++) {
        if (!hs_mesh_on_surface(mesh, t)) {
            levels[t] = HS_N_LEVELS;
            continue;
        }
        for (int i = 0; i < 3; i++) {
            const HsEdgeId edge = mesh->triangle_edges[t][i];
            const int origin = mesh->edge_origins ? mesh->edge_origins[edge] : HS_EDGE_OLD;
            words[t][i] = mesh->triangles[t][i];
            words[t][3] |= (edge_levels[edge] | origin << HS_SIDE_ORIGIN_SHIFT) << HS_SIDE_BITS * i;
            words[t][4 + i] = hs_mesh_is_rim(mesh, edge) ? -1 : hs_mesh_neighbour(mesh, t, i);
            levels[t] = MAX(levels[t], edge_levels[edge]);
        }
    }
    tables->words[HS_TABLE_TRIANGLES] = take_words(words, 8 * (size_t)mesh->n_triangles);

    g_autofree int32_t *starts = NULL;
    int32_t *order = hs_group(mesh->n_triangles, levels, HS_N_LEVELS + 1, &starts);
    memcpy(tables->level_starts, starts, sizeof tables->level_starts);
    tables->words[HS_TABLE_ORDER] = take_words(order, starts[HS_N_LEVELS]);
}

static void add_stroke(GArray *strokes, HsTriangleId triangle, int kind, const double from[3],
                       const double to[3])
{
    Word words[8] = {[3].whole = triangle, [7].whole = kind};
    for (int i = 0; i < 3; i++) {
        words[i].real = (float)(from[i] / (from[0] + from[1] + from[2]));
        words[4 + i].real = (float)(to[i] / (to[0] + to[1] + to[2]));
    }
    g_array_append_vals(strokes, words, 8);
}

static void add_rim(GArray *strokes, HsTriangleId triangle, int side, int pieces)
{
    for (int piece = 0; piece < pieces; piece++) {
        double ends[2][3] = {{0}};
        for (int end = 0; end < 2; end++) {
            ends[end][(side + 1) % 3] = pieces - piece - end;
            ends[end][(side + 2) % 3] = piece + end;
        }
        add_stroke(strokes, triangle, HS_STROKE_RIM, ends[0], ends[1]);
    }
}

static void pack_strokes(HsTables *tables, const HsMesh *mesh, const uint8_t *edge_levels)
{
    GArray *strokes = g_array_new(FALSE, FALSE, sizeof(Word));
    for (HsTriangleId t = 0; mesh->screen && t < mesh->n_triangles; t++)
        for (int i = 0; i < 3; i++)
            if (mesh->screen[t] && hs_mesh_is_rim(mesh, mesh->triangle_edges[t][i]))
                add_rim(strokes, t, i, 1 << edge_levels[mesh->triangle_edges[t][i]]);
    tables->n_rim_strokes = (int32_t)strokes->len / 8;

    g_autoptr(GArray) markers = hs_markers_of(tables->scene->step);
    for (guint i = 0; i < markers->len; i++) {
        const HsMarker marker = g_array_index(markers, HsMarker, i);
        double b[3];
        const HsTriangleId triangle = hs_locator_find(tables->scene->locator, marker.direction, b);
        if (!hs_mesh_on_surface(mesh, triangle))
            continue;
        add_stroke(strokes, triangle, (int)marker.kind, b, b);
        ++*(marker.kind == HS_MARKER_GOAL ? &tables->n_goals : &tables->n_sources);
    }
    const size_t n = strokes->len;
    tables->words[HS_TABLE_STROKES] = take_words(g_array_free(strokes, FALSE), n);
}

static double largest_magnitude(size_t n, const double *values)
{
    double largest = DBL_MIN;
    for (size_t i = 0; i < n; i++)
        largest = MAX(largest, fabs(values[i]));
    return largest;
}

static GBytes *pack_values(HsTables *tables, size_t n, const double *values)
{
    float *words = g_new(float, n);
    tables->unit = largest_magnitude(n, values);
    for (size_t i = 0; i < n; i++)
        words[i] = (float)(values[i] / tables->unit);
    return take_words(words, n);
}

static GBytes *pack_spline(HsTables *tables, const HsSpace *space, const double *spline)
{
    const size_t n = hs_bernstein_count(space->degree);
    float *words = g_new(float, n * space->mesh->n_triangles);
    tables->unit = largest_magnitude(space->n_coefficients, spline);
    const double factorial = tgamma(space->degree + 1);
    for (HsTriangleId t = 0; t < space->mesh->n_triangles; t++) {
        double local[HS_BERNSTEIN_MAX];
        hs_space_gather(space, spline, t, local);
        for (size_t i = 0; i < n; i++)
            words[t * n + i] = (float)(local[i] / tables->unit * factorial);
    }
    return take_words(words, n * space->mesh->n_triangles);
}

static void pack_field(HsTables *tables, const HsScene *scene)
{
    const HsPatchTree *patches = scene->patches;
    GBytes **values = &tables->words[HS_TABLE_VALUES];
    if (scene->constants) {
        *values = pack_values(tables, scene->mesh->n_triangles, scene->constants);
    } else if (patches) {
        tables->basis = HS_BASIS_PATCHES;
        tables->degree = patches->degree;
        *values =
            pack_values(tables, (size_t)patches->n_patches * patches->n_nodes, patches->values);
        tables->words[HS_TABLE_CHILDREN] =
            g_bytes_new(patches->children, patches->n_patches * sizeof(int32_t));
    } else if (scene->field == HS_FIELD_SOLUTION) {
        tables->basis = HS_BASIS_SPLINE;
        tables->degree = hs_step_space(scene->step)->degree;
        *values = pack_spline(tables, hs_step_space(scene->step), hs_step_solution(scene->step));
    }
}

HsTables *hs_tables_new(const HsScene *scene, const HsProgress *progress, GError **error)
{
    const HsMesh *mesh = scene->mesh;
    g_autoptr(HsTables) tables = g_atomic_rc_box_new0(HsTables);
    tables->scene = hs_scene_ref(scene);
    tables->words[HS_TABLE_VERTICES] = pack_vertices(mesh);
    g_autofree uint8_t *edge_levels = g_new(uint8_t, mesh->n_edges);
    for (HsEdgeId edge = 0; edge < mesh->n_edges; edge++)
        edge_levels[edge] = (uint8_t)level_of(mesh, edge);
    if (!hs_progress_check(progress, error))
        return NULL;

    pack_triangles(tables, mesh, edge_levels);
    pack_strokes(tables, mesh, edge_levels);
    pack_field(tables, scene);
    if (mesh->body && !mesh->body->faces)
        tables->words[HS_TABLE_BODY] = hs_body_table_new(mesh->body, &tables->body_side);
    if (hs_problem_is_earth(hs_step_problem(scene->step)))
        tables->words[HS_TABLE_COASTS] = g_bytes_ref(hs_coast_table());
    for (HsTableId table = 0; table < HS_N_SCENE_TABLES; table++)
        if (!tables->words[table])
            tables->words[table] = g_bytes_new(NULL, 0);
    return g_steal_pointer(&tables);
}

HsTables *hs_tables_ref(const HsTables *tables)
{
    return g_atomic_rc_box_acquire((HsTables *)tables);
}

static void clear(void *data)
{
    HsTables *tables = data;
    hs_scene_unref(tables->scene);
    for (HsTableId table = 0; table < HS_N_SCENE_TABLES; table++)
        g_clear_pointer(&tables->words[table], g_bytes_unref);
}

void hs_tables_unref(HsTables *tables)
{
    if (tables)
        g_atomic_rc_box_release_full(tables, clear);
}
