#include "mesh/refine.h"

#include <string.h>

#include "base/limits.h"
#include "hypersphere/error.h"
#include "mesh/build.h"
#include "mesh/triangle.h"

/* Lengths and heights closer than this count as equal: far above rounding, which is absolute in
 * the vertices, and far below what would matter to the angles. */
#define TIE_RELATIVE 1e-9
#define TIE_ABSOLUTE 1e-14

/* A bit for the edge opposite each corner. */
typedef unsigned Sides;

/* A triangle's corners, then the midpoints opposite them, counted from the corner that faces the
 * longest edge. */
enum {
    APEX,
    LEFT,
    RIGHT,
    MID_BASE,
    MID_RIGHT,
    MID_LEFT
};

typedef struct {
    int n;
    uint8_t children[4][3];
} Pattern;

/* By whether the left and the right edge are split too. */
static const Pattern bisections[2][2] = {
    {
        {2, {{MID_BASE, APEX, LEFT}, {MID_BASE, RIGHT, APEX}}},
        {3, {{MID_BASE, APEX, LEFT}, {MID_RIGHT, MID_BASE, RIGHT}, {MID_RIGHT, APEX, MID_BASE}}},
    },
    {
        {3, {{MID_LEFT, MID_BASE, APEX}, {MID_LEFT, LEFT, MID_BASE}, {MID_BASE, RIGHT, APEX}}},
        {4,
         {{MID_LEFT, MID_BASE, APEX},
          {MID_LEFT, LEFT, MID_BASE},
          {MID_RIGHT, MID_BASE, RIGHT},
          {MID_RIGHT, APEX, MID_BASE}}},
    },
};
static const Pattern quartering = {4,
                                   {{APEX, MID_LEFT, MID_RIGHT},
                                    {LEFT, MID_BASE, MID_LEFT},
                                    {RIGHT, MID_RIGHT, MID_BASE},
                                    {MID_BASE, MID_RIGHT, MID_LEFT}}};
static const Pattern whole = {1, {{APEX, LEFT, RIGHT}}};

static Sides split_sides(const HsMesh *mesh, const bool *split, HsTriangleId t)
{
    const HsEdgeId *edges = mesh->triangle_edges[t];
    return (Sides)(split[edges[0]] | split[edges[1]] << 1 | split[edges[2]] << 2);
}

/* Those of the candidates whose score is the highest, or within `tie` of it. */
static Sides best_sides(Sides candidates, const double scores[3], double tie)
{
    double highest = -INFINITY;
    for (int i = 0; i < 3; i++)
        if (candidates >> i & 1)
            highest = fmax(highest, scores[i]);
    Sides best = 0;
    for (int i = 0; i < 3; i++)
        best |= (Sides)(scores[i] >= highest - tie) << i;
    return best & candidates;
}

/* The corner opposite the longest edge, as it is carried. Among equals, an edge that is split
 * anyway wins, then the one nearest the equator, then the first. No rule looks at vertex numbers,
 * and only the last can tell a triangle from its mirror image, so what is symmetric about the axis
 * stays so. */
static int find_apex(const HsMesh *mesh, const bool *split, HsTriangleId t)
{
    HsVec3 corners[3];
    double lengths[3], lowness[3];
    hs_mesh_carried_corners(mesh, t, corners);
    hs_triangle_chords(corners, lengths);
    const double tie = TIE_RELATIVE * (lengths[0] + lengths[1] + lengths[2]) +
                       TIE_ABSOLUTE * (mesh->body ? mesh->body->largest : 1);
    Sides longest = best_sides(7, lengths, tie);
    if (longest & split_sides(mesh, split, t))
        longest &= split_sides(mesh, split, t);
    for (int i = 0; i < 3; i++)
        lowness[i] = -fabs(corners[(i + 1) % 3].z + corners[(i + 2) % 3].z);
    return g_bit_nth_lsf(best_sides(longest, lowness, tie), -1);
}

static void split_edge(bool *split, GArray *queue, HsEdgeId e)
{
    if (!split[e]) {
        split[e] = true;
        g_array_append_val(queue, e);
    }
}

/* Splits the longest edge of every triangle that has a split one. It goes in waves, each decided
 * before any of it is applied, so that the order of the triangles plays no part. */
static void close_splits(const HsMesh *mesh, bool *split, GArray *wave)
{
    g_autoptr(GArray) wanted = g_array_new(FALSE, FALSE, sizeof(HsEdgeId));
    while (wave->len > 0) {
        g_array_set_size(wanted, 0);
        for (guint i = 0; i < 2 * wave->len; i++) {
            const HsTriangleId t =
                mesh->edge_triangles[g_array_index(wave, HsEdgeId, i / 2)][i % 2];
            if (split_sides(mesh, split, t) != 7)
                g_array_append_val(wanted, mesh->triangle_edges[t][find_apex(mesh, split, t)]);
        }
        g_array_set_size(wave, 0);
        for (guint i = 0; i < wanted->len; i++)
            split_edge(split, wave, g_array_index(wanted, HsEdgeId, i));
    }
}

static bool *find_splits(const HsMesh *mesh, const uint8_t *marks)
{
    bool *split = g_new(bool, mesh->n_edges);
    memset(split, !marks, mesh->n_edges);
    g_autoptr(GArray) wave = g_array_new(FALSE, FALSE, sizeof(HsEdgeId));
    for (HsTriangleId t = 0; marks && t < mesh->n_triangles; t++)
        for (int i = 0; marks[t] && i < 3; i++)
            split_edge(split, wave, mesh->triangle_edges[t][i]);
    close_splits(mesh, split, wave);
    return split;
}

/* Writes the children of t from triangle `next` of the fine mesh on, and returns how many. */
static int cut_triangle(const HsMesh *mesh, const bool *split, const HsVertexId *midpoints,
                        bool uniform, HsTriangleId t, HsMesh *fine, HsTriangleId next)
{
    const bool is_cut = split_sides(mesh, split, t) != 0;
    const int apex = is_cut && !uniform ? find_apex(mesh, split, t) : 0;
    HsVertexId nodes[6];
    for (int i = 0; i < 3; i++) {
        nodes[APEX + i] = mesh->triangles[t][(apex + i) % 3];
        nodes[MID_BASE + i] = midpoints[mesh->triangle_edges[t][(apex + i) % 3]];
    }
    const Pattern *pattern = uniform  ? &quartering
                             : is_cut ? &bisections[nodes[MID_LEFT] >= 0][nodes[MID_RIGHT] >= 0]
                                      : &whole;
    for (int child = 0; child < pattern->n; child++) {
        fine->parents[next + child] = t;
        if (mesh->screen)
            fine->screen[next + child] = mesh->screen[t];
        for (int i = 0; i < 3; i++)
            fine->triangles[next + child][i] = nodes[pattern->children[child][i]];
    }
    return pattern->n;
}

/* Gives each edge its origin, and refuses a new one that is too short. */
static bool trace_edges(HsMesh *fine, int32_t n_old_vertices, const uint8_t *marks, GError **error)
{
    fine->edge_origins = g_new(uint8_t, fine->n_edges);
    for (HsEdgeId e = 0; e < fine->n_edges; e++) {
        const HsTriangleId parent = fine->parents[fine->edge_triangles[e][0]];
        if (parent != fine->parents[fine->edge_triangles[e][1]])
            fine->edge_origins[e] = HS_EDGE_OLD;
        else
            fine->edge_origins[e] = !marks || marks[parent] ? HS_EDGE_MARKED : HS_EDGE_CLOSURE;

        const HsVertexId *ends = fine->edges[e];
        if (ends[1] >= n_old_vertices &&
            hs_vec3_distance(fine->vertices[ends[0]], fine->vertices[ends[1]]) < HS_MIN_EDGE) {
            g_set_error(error, HS_ERROR, HS_ERROR_LIMIT,
                        "Refining triangle %d would make an edge under %s radians, where rounding "
                        "takes over",
                        parent, G_STRINGIFY(HS_MIN_EDGE));
            return false;
        }
    }
    return true;
}

/* `marks` is NULL for all triangles. */
static HsMesh *subdivide(const HsMesh *mesh, const uint8_t *marks, bool uniform, GError **error)
{
    g_autofree bool *split = find_splits(mesh, marks);
    int32_t n_split = 0;
    for (HsEdgeId e = 0; e < mesh->n_edges; e++)
        n_split += split[e];
    if (!hs_mesh_check_size(mesh->n_vertices + n_split, mesh->n_triangles + 2 * n_split, error))
        return NULL;

    g_autoptr(HsMesh) fine =
        hs_mesh_alloc(mesh->n_vertices + n_split, mesh->n_triangles + 2 * n_split);
    memcpy(fine->vertices, mesh->vertices, mesh->n_vertices * sizeof *mesh->vertices);
    g_autofree HsVertexId *midpoints = g_new(HsVertexId, mesh->n_edges);
    for (int32_t e = 0, next = mesh->n_vertices; e < mesh->n_edges; e++) {
        midpoints[e] = split[e] ? next : -1;
        if (split[e])
            fine->vertices[next++] = hs_vec3_midpoint(mesh->vertices[mesh->edges[e][0]],
                                                      mesh->vertices[mesh->edges[e][1]]);
    }

    hs_mesh_carry(fine, mesh->body);
    fine->parents = g_new(HsTriangleId, fine->n_triangles);
    fine->screen = mesh->screen ? g_new(uint8_t, fine->n_triangles) : NULL;
    for (HsTriangleId t = 0, next = 0; t < mesh->n_triangles; t++)
        next += cut_triangle(mesh, split, midpoints, uniform && hs_mesh_on_surface(mesh, t), t,
                             fine, next);
    if (!hs_mesh_connect(fine, NULL, NULL, error) ||
        !trace_edges(fine, mesh->n_vertices, marks, error))
        return NULL;
    return g_steal_pointer(&fine);
}

HsMesh *hs_mesh_refine_uniform(const HsMesh *mesh, GError **error)
{
    return subdivide(mesh, mesh->screen, true, error);
}

HsMesh *hs_mesh_refine(const HsMesh *mesh, const uint8_t *marks, GError **error)
{
    return subdivide(mesh, marks, false, error);
}
