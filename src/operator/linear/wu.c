/* 4π W u at points for u in S_1^0, whose sources are line densities alone; see radial.h. */
#include "mesh/triangle.h"
#include "operator/linear/linear.h"
#include "quadrature/functional.h"

static const HsWuScheme SCHEME = {16, {0.8, 2}, 7, 8};

/* The field of lines whose midpoints are further from a triangle's centre than this many of its
 * radii, and half their length, is interpolated by a polynomial of degree 4. */
#define SMOOTH_RANGE 2.2
#define LATTICE_DEGREE 4
#define LATTICE_POINTS 15

/* The field of lines this many half widths from a leaf is interpolated on its chart. */
#define CHART_RANGE 0.5

/* No polynomial serves a triangle with a larger radius. */
#define MAX_RADIUS 0.45

/* The edges in pieces, by the leaf of the triangle on their left. */
typedef struct {
    int32_t *start; /* per leaf */
    HsLine *lines;
    int32_t n_leaves;
    HsVec3 moment;   /* ∫ u y */
    GArray **beside; /* per leaf: the lines too close for its chart, as pointers */
} Lines;

/* An edge off a screen carries nothing. */
static int count_pieces(const HsMesh *mesh, HsEdgeId e)
{
    if (!hs_mesh_on_surface(mesh, mesh->edge_triangles[e][0]) && !hs_mesh_is_rim(mesh, e))
        return 0;
    const double length =
        hs_vec3_angle(mesh->vertices[mesh->edges[e][0]], mesh->vertices[mesh->edges[e][1]]);
    return (int)(length / HS_MAX_LINE) + 1;
}

static HsLine *cut_edge(const HsMesh *mesh, const double *spline, HsEdgeId e, HsLine *line)
{
    const int pieces = count_pieces(mesh, e);
    if (pieces == 0)
        return line;
    const HsJumps hats = hs_jumps_of_edge(mesh, e);
    double density = 0;
    for (int k = 0; k < 4; k++)
        density += hats.jumps[k] * spline[hats.vertices[k]];

    const HsVec3 a = mesh->vertices[mesh->edges[e][0]];
    const HsVec3 b = mesh->vertices[mesh->edges[e][1]];
    const double length = hs_vec3_angle(a, b) / pieces;
    const HsVec3 middle = hs_vec3_midpoint(a, b);
    const HsVec3 tangent = hs_vec3_normalize(hs_vec3_sub(b, a));
    for (int k = 0; k < pieces; k++) {
        const double angle = (k + 0.5 - 0.5 * pieces) * length;
        *line++ = (HsLine){hs_arc_point(middle, tangent, angle),
                           hs_arc_point(tangent, middle, -angle), length, density};
    }
    return line;
}

static Lines *lines_new(const HsMesh *mesh, const double *spline, const HsClusterTree *tree)
{
    Lines *lines = g_new(Lines, 1);
    lines->n_leaves = tree->n_leaves;
    lines->beside = g_new0(GArray *, tree->n_leaves);
    lines->start = g_new0(int32_t, tree->n_leaves + 1);
    for (HsEdgeId e = 0; e < mesh->n_edges; e++)
        lines->start[tree->positions[mesh->edge_triangles[e][0]] / tree->leaf_size + 1] +=
            count_pieces(mesh, e);
    for (HsLeafId leaf = 0; leaf < tree->n_leaves; leaf++)
        lines->start[leaf + 1] += lines->start[leaf];

    lines->lines = hs_memory_in_huge_pages(sizeof(HsLine) * lines->start[tree->n_leaves]);
#pragma omp parallel for schedule(dynamic, 16)
    for (HsLeafId leaf = 0; leaf < tree->n_leaves; leaf++) {
        HsLine *line = lines->lines + lines->start[leaf];
        for (int32_t k = tree->triangle_start[leaf]; k < tree->triangle_start[leaf + 1]; k++) {
            for (int i = 0; i < 3; i++) {
                const HsEdgeId e = mesh->triangle_edges[tree->triangles[k]][i];
                if (mesh->edge_triangles[e][0] == tree->triangles[k])
                    line = cut_edge(mesh, spline, e, line);
            }
        }
    }
    return lines;
}

static void lines_free(void *sources)
{
    Lines *lines = sources;
    for (HsLeafId leaf = 0; leaf < lines->n_leaves; leaf++)
        g_clear_pointer(&lines->beside[leaf], g_array_unref);
    g_free(lines->beside);
    g_free(lines->start);
    g_aligned_free(lines->lines);
    g_free(lines);
}

static void leaf_charges(const void *data, HsLeafId leaf, HsCloud *charges)
{
    const Lines *lines = data;
    for (int32_t k = lines->start[leaf]; k < lines->start[leaf + 1]; k++) {
        const HsLine *line = &lines->lines[k];
        for (int g = 0; g < 2; g++)
            hs_cloud_push(
                charges,
                hs_arc_point(line->middle, line->tangent, (g - 0.5) * line->length / sqrt(3)),
                line->density * line->length / 2);
    }
}

static bool is_beside(const HsCluster *cluster, double range, const HsLine *line)
{
    const HsVec3 offset = hs_vec3_sub(line->middle, cluster->middle);
    const HsVec3 axes[3] = {cluster->chart.u, cluster->chart.v, cluster->chart.w};
    double square = 0;
    for (int k = 0; k < 3; k++) {
        const double beyond = MAX(fabs(hs_vec3_dot(offset, axes[k])) - cluster->half[k], 0);
        square += beyond * beyond;
    }
    const double needed = range + line->length / 2;
    return !cluster->has_chart || square < needed * needed;
}

static bool meets_surface(const HsMesh *mesh, const HsClusterTree *tree, HsLeafId leaf)
{
    for (int32_t k = tree->triangle_start[leaf]; k < tree->triangle_start[leaf + 1]; k++)
        if (hs_mesh_on_surface(mesh, tree->triangles[k]))
            return true;
    return false;
}

/* Adds to the evaluated far field those lines of near leaves that are far enough from a leaf's
 * chart, and lists the others. */
static void sort_near(Lines *lines, const HsMesh *mesh, const HsBlockList *near, HsFarField *far,
                      const HsProgress *progress)
{
#pragma omp parallel for schedule(dynamic, 4)
    for (HsLeafId leaf = 0; leaf < lines->n_leaves; leaf++) {
        if (!hs_progress_check(progress, NULL) || !meets_surface(mesh, far->tree, leaf))
            continue;
        const HsCluster *cluster = hs_cluster_tree_leaf(far->tree, leaf);
        const double range = CHART_RANGE * hs_cluster_width(cluster);
        size_t total = 0;
        for (int32_t k = 0; k < hs_block_list_n_neighbours(near, leaf); k++) {
            const int32_t *start = lines->start + hs_block_list_neighbour(near, leaf, k);
            total += start[1] - start[0];
        }
        /* The lines beside the leaf fill the list from the front, and the others from the back. */
        g_autofree const HsLine **sorted = g_new(const HsLine *, total + 1);
        size_t n_beside = 0;
        size_t rest = total;
        double reach = 0;
        for (int32_t k = 0; k < hs_block_list_n_neighbours(near, leaf); k++) {
            const HsLeafId other = hs_block_list_neighbour(near, leaf, k);
            reach = fmax(reach, hs_cluster_span(cluster, hs_cluster_tree_leaf(far->tree, other)));
            for (int32_t i = lines->start[other]; i < lines->start[other + 1]; i++)
                sorted[is_beside(cluster, range, &lines->lines[i]) ? n_beside++ : --rest] =
                    &lines->lines[i];
        }
        lines->beside[leaf] = g_array_sized_new(FALSE, FALSE, sizeof *sorted, n_beside);
        g_array_append_vals(lines->beside[leaf], sorted, n_beside);

        const HsClusterId c = far->tree->leaves[leaf];
        const HsCloud nodes = hs_far_field_nodes(far, c);
        hs_line_field[hs_isa](hs_radial(HS_RADIAL_H_COARSE, reach), (int)(total - rest),
                              sorted + rest, &nodes, hs_far_field_values(far, c));
    }
}

bool hs_linear_wu_init(HsWu *wu, const double *spline, const HsProgress *progress, GError **error)
{
    const HsKernel kernel = {hs_couple_jump[hs_isa], hs_radial(HS_RADIAL_H, 2), 1};
    if (!hs_sphere_wu_init(wu, &SCHEME, kernel, progress, error))
        return false;
    Lines *lines = wu->sources = lines_new(wu->space->mesh, spline, wu->partition.tree);
    wu->free_sources = lines_free;
    g_autofree double *integrals =
        hs_functional_low_harmonics(wu->space, "Expanding", progress, error);
    if (!integrals)
        return false;
    const size_t n = wu->space->n_coefficients;
    wu->integral = hs_dot(n, spline, integrals);
    lines->moment = (HsVec3){hs_dot(n, spline, integrals + n), hs_dot(n, spline, integrals + 2 * n),
                             hs_dot(n, spline, integrals + 3 * n)};
    hs_far_field_expand(wu->far, leaf_charges, wu->sources, progress);
    hs_far_field_evaluate(wu->far, progress);
    sort_near(wu->sources, wu->space->mesh, &wu->partition.near, wu->far, progress);
    return true;
}

/* Adds the polynomial that takes the `nodal` values at the lattice, in the flat coordinates. Its
 * Lagrange basis is a product of one factor for each coordinate. */
static void add_interpolant(const HsVec3 corners[3], const double *nodal, const HsCloud *points,
                            double *field)
{
    /* From differences, which keep their digits on tiny triangles. */
    const HsVec3 origin = corners[0];
    const HsVec3 first = hs_vec3_sub(corners[1], origin);
    const HsVec3 second = hs_vec3_sub(corners[2], origin);
    const HsVec3 normal = hs_vec3_cross(first, second);
    const HsVec3 to_j = hs_vec3_cross(second, origin);
    const HsVec3 to_k = hs_vec3_cross(origin, first);
    const double det = hs_vec3_dot(normal, origin);
#pragma omp simd
    for (int q = 0; q < points->n; q++) {
        const double x = points->x[q] - origin.x;
        const double y = points->y[q] - origin.y;
        const double z = points->z[q] - origin.z;
        const double scale = LATTICE_DEGREE / (det + x * normal.x + y * normal.y + z * normal.z);
        const double j = scale * (x * to_j.x + y * to_j.y + z * to_j.z);
        const double k = scale * (x * to_k.x + y * to_k.y + z * to_k.z);
        const double i = LATTICE_DEGREE - j - k;
        const double i2 = i * (i - 1) * 0.5, i3 = i2 * (i - 2) * (1.0 / 3),
                     i4 = i3 * (i - 3) * 0.25;
        const double j2 = j * (j - 1) * 0.5, j3 = j2 * (j - 2) * (1.0 / 3),
                     j4 = j3 * (j - 3) * 0.25;
        const double k2 = k * (k - 1) * 0.5, k3 = k2 * (k - 2) * (1.0 / 3),
                     k4 = k3 * (k - 3) * 0.25;
        field[q] += i4 * nodal[0] + i3 * (j * nodal[1] + k * nodal[2]) +
                    i2 * (j2 * nodal[3] + j * k * nodal[4] + k2 * nodal[5]) +
                    i * (j3 * nodal[6] + j2 * k * nodal[7] + j * k2 * nodal[8] + k3 * nodal[9]) +
                    j4 * nodal[10] + j3 * k * nodal[11] + j2 * k2 * nodal[12] + j * k3 * nodal[13] +
                    k4 * nodal[14];
    }
}

static void add_smooth_part(const HsRadial *h, int n_lines, const HsLine *const *lines,
                            const HsFarField *far, HsLeafId leaf, const HsVec3 corners[3],
                            const HsCloud *points, double *field)
{
    double room[5][LATTICE_POINTS + 1] = {0};
    HsCloud lattice = {LATTICE_POINTS + 1, 0, room[0], room[1], room[2], room[3]};
    for (int j = 0; j <= LATTICE_DEGREE; j++) {
        for (int k = 0; j + k <= LATTICE_DEGREE; k++) {
            const HsVec3 flat =
                hs_vec3_combine(corners, (const double[]){LATTICE_DEGREE - j - k, j, k});
            hs_cloud_set(&lattice, hs_bernstein_index(j, k), hs_vec3_normalize(flat), 0);
        }
    }
    hs_cloud_set(&lattice, LATTICE_POINTS, corners[0], 0);
    hs_line_field[hs_isa](h, n_lines, lines, &lattice, room[4]);
    hs_far_field_interpolate(far, leaf, &lattice, room[4]);
    add_interpolant(corners, room[4], points, field);
}

/* Adds the near and the far field at points of a triangle of `leaf`. */
static void add_field(const Lines *lines, const HsFarField *far, HsLeafId leaf,
                      const HsVec3 corners[3], const HsCloud *points, double *field)
{
    const int total = (int)lines->beside[leaf]->len;
    HsVec3 centre;
    const double radius = hs_triangle_cap(corners, &centre);
    const bool interpolated = radius < MAX_RADIUS && points->n > 2 * HS_PAD;
    /* The close lines fill the list from the front, and the others from the back. */
    g_autofree const HsLine **sorted = g_new(const HsLine *, total);
    int n_close = 0;
    int n_smooth = 0;
    double reaches[2] = {0, 0};
    for (int k = 0; k < total; k++) {
        const HsLine *line = g_array_index(lines->beside[leaf], const HsLine *, k);
        const double distance = hs_vec3_distance(line->middle, centre);
        const bool close = !interpolated || distance < SMOOTH_RANGE * radius + line->length / 2;
        sorted[close ? n_close++ : total - ++n_smooth] = line;
        reaches[close] = MAX(reaches[close], distance + line->length + radius);
    }

    hs_line_field[hs_isa](hs_radial(HS_RADIAL_H_COARSE, reaches[1]), n_close, sorted, points,
                          field);
    if (interpolated)
        add_smooth_part(hs_radial(HS_RADIAL_H_COARSE, reaches[0]), n_smooth, sorted + n_close, far,
                        leaf, corners, points, field);
    else
        hs_far_field_interpolate(far, leaf, points, field);
}

void hs_linear_wu_values(const HsWu *wu, HsTriangleId triangle, size_t n, const HsVec3 *points,
                         HsCloud *cloud, double *values)
{
    const HsClusterTree *tree = wu->partition.tree;
    HsVec3 corners[3];
    hs_mesh_corners(wu->space->mesh, triangle, corners);
    const Lines *lines = wu->sources;
    add_field(lines, wu->far, tree->positions[triangle] / tree->leaf_size, corners, cloud,
              cloud->w);
    for (size_t q = 0; q < n; q++)
        values[q] = (cloud->w[q] + 2 * hs_vec3_dot(points[q], lines->moment)) / (4 * G_PI);
}
