/* A body with flat faces: the cube, and shape models. */
#include "base/limits.h"
#include "base/number.h"
#include "hypersphere/error.h"
#include "mesh/build.h"
#include "mesh/locate.h"
#include "mesh/triangle.h"
#include "surface/bodies.h"
#include "surface/centre.h"

typedef struct {
    HsLocator *locator;
    HsVec3 *normals;
    double *heights; /* of each face's plane over the centre */
} Planes;

static void free_planes(void *data)
{
    Planes *planes = data;
    hs_locator_free(planes->locator);
    g_free(planes->normals);
    g_free(planes->heights);
    g_free(planes);
}

static bool holds(const HsMesh *faces, HsTriangleId face, HsVec3 x, double slack)
{
    HsVec3 corners[3];
    double b[3];
    hs_mesh_corners(faces, face, corners);
    hs_triangle_coordinates(corners, x, b);
    return b[0] > -slack && b[1] > -slack && b[2] > -slack;
}

/* Points come mostly from one triangle, and so from the face of the point before. */
static void evaluate(const HsBody *body, size_t n, const HsVec3 *directions, double *radii,
                     HsVec3 *normals)
{
    const Planes *planes = body->data;
    HsTriangleId face = 0;
    for (size_t i = 0; i < n; i++) {
        if (i == 0 || !holds(body->faces, face, directions[i], -1e-9))
            face = hs_locator_find(planes->locator, directions[i], NULL);
        radii[i] = planes->heights[face] / hs_vec3_dot(planes->normals[face], directions[i]);
        if (normals)
            normals[i] = planes->normals[face];
    }
}

/* ρ is singular where the rays graze the plane. */
static double resolution(const HsBody *body, HsVec3 direction)
{
    HsVec3 normal;
    hs_body_point(body, direction, &normal);
    return hs_vec3_dot(normal, direction);
}

HsBody *hs_body_new_polyhedron(const HsMesh *faces, const double *radii, HsVec3 centre,
                               GError **error)
{
    static const HsBodyKind kind = {evaluate, resolution, free_planes};
    const Planes planes = {hs_locator_new(faces), g_new(HsVec3, faces->n_triangles),
                           g_new(double, faces->n_triangles)};
    g_autoptr(HsBody) body = hs_body_new(&kind, g_memdup2(&planes, sizeof planes));
    body->centre = centre;
    body->faces = hs_mesh_ref(faces);
    body->corner_radii = g_memdup2(radii, faces->n_vertices * sizeof *radii);
    body->smallest = INFINITY;
    for (HsTriangleId t = 0; t < faces->n_triangles; t++) {
        HsVec3 corners[3];
        for (int i = 0; i < 3; i++) {
            const HsVertexId v = faces->triangles[t][i];
            corners[i] = hs_vec3_scale(faces->vertices[v], radii[v]);
            body->largest = fmax(body->largest, radii[v]);
            body->smallest = fmin(body->smallest, radii[v]);
        }
        const HsVec3 normal = hs_triangle_flat_normal(corners);
        planes.normals[t] = hs_vec3_normalize(normal);
        planes.heights[t] = hs_vec3_dot(planes.normals[t], corners[0]);
        if (holds(faces, t, planes.normals[t], 1e-9))
            body->smallest = fmin(body->smallest, planes.heights[t]);
        body->area += hs_vec3_norm(normal) / 2;
        body->volume += hs_vec3_dot(normal, corners[0]) / 6;
    }
    return hs_body_check_lengths(body, error) ? g_steal_pointer(&body) : NULL;
}

static HsBody *seen_from(HsVec3 centre, int32_t n_vertices, const HsFaceList *list,
                         GPtrArray *notes, GError **error)
{
    g_autofree HsVec3 *offsets = g_new(HsVec3, n_vertices);
    for (HsVertexId v = 0; v < n_vertices; v++)
        offsets[v] = hs_vec3_sub(list->vertices[v], centre);
    g_autofree double *radii = NULL;
    g_autoptr(HsMesh) faces = hs_mesh_new_shadow(n_vertices, offsets, list->n_triangles,
                                                 list->triangles, &radii, notes, error);
    return faces ? hs_body_new_polyhedron(faces, radii, centre, error) : NULL;
}

/* Where faces are wound either way, only a centre can tell which is right. */
static HsBody *seen_from_a_guess(int32_t n_vertices, const HsFaceList *list, GPtrArray *notes)
{
    HsVec3 mean = {0, 0, 0};
    for (HsTriangleId t = 0; t < list->n_triangles; t++)
        for (int i = 0; i < 3; i++)
            mean = hs_vec3_add_scaled(mean, 1 / (3.0 * list->n_triangles),
                                      list->vertices[list->triangles[t][i]]);
    HsBody *body = seen_from((HsVec3){0, 0, 0}, n_vertices, list, notes, NULL);
    return body ? body : seen_from(mean, n_vertices, list, notes, NULL);
}

static void note_centre(const HsBody *body, GPtrArray *notes)
{
    double centre[3] = {body->centre.x, body->centre.y, body->centre.z};
    for (int i = 0; i < 3; i++)
        centre[i] = fabs(centre[i]) < 1e-12 * body->largest ? 0 : centre[i];
    if (notes && hs_vec3_norm(body->centre) > 0)
        g_ptr_array_add(notes, g_strdup_printf("The origin will not do as the centre of the body: "
                                               "directions count from (%s, %s, %s).",
                                               hs_number_text(centre[0], 6).text,
                                               hs_number_text(centre[1], 6).text,
                                               hs_number_text(centre[2], 6).text));
}

HsBody *hs_body_new_model(int32_t n_vertices, const HsVec3 *vertices, int32_t n_triangles,
                          const HsVertexId (*triangles)[3], GPtrArray *notes, GError **error)
{
    if (!hs_mesh_check_size(MIN(n_vertices, HS_MAX_UNKNOWNS), n_triangles, error) ||
        !hs_mesh_check_corners(n_vertices, vertices, n_triangles, triangles, error))
        return NULL;
    const HsFaceList list = {vertices, n_triangles, triangles};
    const HsCentre centre = hs_centre_find(&list);
    const bool found = centre.lean < HS_MAX_LEAN;
    g_autoptr(GError) flaw = NULL;
    HsBody *body = found ? seen_from(centre.point, n_vertices, &list, notes, &flaw) : NULL;
    if (!body && (found || centre.lean > 90.1))
        body = seen_from_a_guess(n_vertices, &list, notes);
    if (body)
        note_centre(body, notes);
    else if (found)
        g_propagate_error(error, g_steal_pointer(&flaw));
    else
        hs_mesh_blame(error, NULL, centre.face,
                      "overhangs: it leans %s° from its ray, seen from the best centre there is, "
                      "so the surface is not star-shaped",
                      hs_number_text(centre.lean, 4).text);
    if (error && g_error_matches(*error, HS_ERROR, HS_ERROR_USAGE))
        (*error)->code = HS_ERROR_INPUT;
    return body;
}

/* The middles of the faces come first, the poles before the others. */
HsBody *hs_body_new_cube(void)
{
    HsVec3 vertices[14] = {{0, 0, 0.5},  {0, 0, -0.5}, {0.5, 0, 0},
                           {-0.5, 0, 0}, {0, 0.5, 0},  {0, -0.5, 0}};
    for (int i = 0; i < 8; i++)
        vertices[6 + i] = (HsVec3){(i & 1) - 0.5, (i >> 1 & 1) - 0.5, (i >> 2) - 0.5};
    static const int rings[6][4] = {{4, 5, 7, 6}, {0, 2, 3, 1}, {1, 3, 7, 5},
                                    {0, 4, 6, 2}, {2, 6, 7, 3}, {0, 1, 5, 4}};
    HsVertexId triangles[24][3];
    for (int t = 0; t < 24; t++) {
        triangles[t][0] = t / 4;
        triangles[t][1] = 6 + rings[t / 4][t % 4];
        triangles[t][2] = 6 + rings[t / 4][(t + 1) % 4];
    }
    return hs_body_new_model(14, vertices, 24, triangles, NULL, NULL);
}

bool hs_body_suits_mesh(const HsBody *body, const HsMesh *mesh)
{
    for (HsTriangleId t = 0; body && body->faces && t < mesh->n_triangles; t++) {
        HsVec3 corners[3];
        hs_mesh_corners(mesh, t, corners);
        const HsTriangleId face = hs_locator_find(((const Planes *)body->data)->locator,
                                                  hs_triangle_centre(corners), NULL);
        for (int i = 0; i < 3; i++)
            if (!holds(body->faces, face, corners[i], 1e-9))
                return false;
    }
    return true;
}
