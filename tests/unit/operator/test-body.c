/* The operator on bodies: against plain quadrature, the sphere's own backends, and its dense self.
 */
#include "base/gauss.h"
#include "mesh/refine.h"
#include "mesh/triangle.h"
#include "operator/operator.h"
#include "quadrature/rule.h"
#include "support/meshes.h"
#include "support/splines.h"
#include "support/steps.h"
#include "surface/bodies.h"

#define ORDER 7

typedef struct {
    HsVec3 point, curl;
} Node;

typedef struct {
    const HsSpace *space;
    const double *spline;
    HsTriangleId triangle;
} Piece;

static HsVec3 chart(const Piece *piece, double s, double t, double *value)
{
    HsVec3 corners[3];
    hs_mesh_corners(piece->space->mesh, piece->triangle, corners);
    const HsVec3 x = hs_vec3_normalize(hs_vec3_combine(corners, (double[]){1 - s - t, s, t}));
    *value = hs_space_value(piece->space, piece->spline, piece->triangle, x);
    return hs_vec3_scale(x, hs_body_radius(piece->space->mesh->body, x));
}

/* u_s Y_t − u_t Y_s, by differences. */
static Node node_at(const Piece *piece, double s, double t, double weight)
{
    const double step = 1e-8;
    double u[3];
    const HsVec3 y = chart(piece, s, t, &u[0]);
    const HsVec3 y_s = hs_vec3_sub(chart(piece, s + step, t, &u[1]), y);
    const HsVec3 y_t = hs_vec3_sub(chart(piece, s, t + step, &u[2]), y);
    const HsVec3 curl = hs_vec3_add_scaled(hs_vec3_scale(y_t, u[1] - u[0]), u[0] - u[2], y_s);
    return (Node){y, hs_vec3_scale(curl, weight / (step * step))};
}

/* Duffy's rule on the fans from a point to the three sides. Returns the number of nodes. */
static int fan_nodes(const Piece *piece, const double b[3], Node *nodes)
{
    const HsGauss *gauss = hs_gauss(ORDER);
    int n = 0;
    for (int side = 0; side < 3; side++) {
        for (int k = 0; k < ORDER * ORDER && b[side] > 1e-12; k++) {
            const double r = gauss->nodes[k / ORDER], along = gauss->nodes[k % ORDER];
            double at[3] = {(1 - r) * b[0], (1 - r) * b[1], (1 - r) * b[2]};
            at[(side + 1) % 3] += r * (1 - along);
            at[(side + 2) % 3] += r * along;
            nodes[n++] =
                node_at(piece, at[1], at[2],
                        b[side] * r * gauss->weights[k / ORDER] * gauss->weights[k % ORDER]);
        }
    }
    return n;
}

/* V curl u at a point, from a triangle of the chart, which is quartered toward the point. */
static HsVec3 plain_potential(const Piece *piece, const HsVec3 cell[3], int depth, HsVec3 x)
{
    double unused;
    const HsVec3 corner = chart(piece, cell[0].x, cell[0].y, &unused);
    const double size = fmax(hs_vec3_distance(corner, chart(piece, cell[1].x, cell[1].y, &unused)),
                             hs_vec3_distance(corner, chart(piece, cell[2].x, cell[2].y, &unused)));
    HsVec3 sum = {0, 0, 0};
    if (hs_vec3_distance(corner, x) > 1.5 * size) {
        const HsRule *rule = hs_rule(5);
        for (int q = 0; q < rule->n; q++) {
            const HsVec3 at = hs_vec3_combine(
                cell, (double[]){1 - rule->s[q] - rule->t[q], rule->s[q], rule->t[q]});
            const Node node = node_at(piece, at.x, at.y, ldexp(rule->weights[q], -2 * depth - 1));
            sum = hs_vec3_add_scaled(sum, 1 / (4 * G_PI * hs_vec3_distance(x, node.point)),
                                     node.curl);
        }
        return sum;
    }
    HsVec3 middles[3];
    for (int i = 0; i < 3; i++)
        middles[i] = hs_vec3_scale(hs_vec3_add(cell[(i + 1) % 3], cell[(i + 2) % 3]), 0.5);
    for (int i = 0; i < 4 && depth < 14; i++) {
        const HsVec3 quarter[3] = {i < 3 ? cell[i] : middles[0], middles[(i + 1) % 3],
                                   middles[(i + 2) % 3]};
        sum = hs_vec3_add(sum, plain_potential(piece, quarter, depth + 1, x));
    }
    return sum;
}

static bool lives_on(const HsSpace *space, HsCoefficientId i, HsTriangleId t)
{
    HsCoefficientId ids[HS_BERNSTEIN_MAX];
    hs_space_triangle_ids(space, t, ids);
    for (int a = 0; a < hs_bernstein_count(space->degree); a++)
        if (ids[a] == i)
            return true;
    return false;
}

static double plain_entry(const HsSpace *space, HsCoefficientId i, HsCoefficientId j)
{
    g_autofree double *u = g_new0(double, space->n_coefficients);
    g_autofree double *v = g_new0(double, space->n_coefficients);
    u[i] = v[j] = 1;
    const HsVec3 whole[3] = {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}};
    double sum = 0;
    for (HsTriangleId s = 0; s < space->mesh->n_triangles; s++) {
        Node outer[3 * ORDER * ORDER];
        const int n =
            lives_on(space, j, s)
                ? fan_nodes(&(Piece){space, v, s}, (double[]){1.0 / 3, 1.0 / 3, 1.0 / 3}, outer)
                : 0;
        for (HsTriangleId t = 0; t < space->mesh->n_triangles; t++)
            for (int q = 0; q < n && lives_on(space, i, t); q++)
                sum += hs_vec3_dot(outer[q].curl, plain_potential(&(Piece){space, u, t}, whole, 0,
                                                                  outer[q].point));
    }
    return sum;
}

static HsSpace *space_on(const HsBody *body, const HsMesh *mesh, int degree)
{
    g_autoptr(HsMesh) carried = hs_mesh_with_body(mesh, body);
    return hs_test_space(carried, degree, 0);
}

static void compare_with_plain(const HsBody *body, const HsMesh *mesh, int degree,
                               HsCoefficientId j)
{
    g_autoptr(HsSpace) space = space_on(body, mesh, degree);
    g_autoptr(HsOperator) op = hs_operator_new(space, 0, true, 0, NULL, NULL);
    g_autofree double *column = g_new(double, space->n_coefficients);
    hs_operator_column(op, j, column);
    const HsCoefficientId others[] = {j, mesh->edges[0][0], mesh->edges[0][1],
                                      space->n_coefficients - 1};
    for (size_t k = 0; k < G_N_ELEMENTS(others); k++)
        g_assert_cmpfloat_with_epsilon(column[others[k]], plain_entry(space, others[k], j),
                                       2e-3 * column[j]);
}

static void test_plain_quadrature(void)
{
    g_autoptr(HsBody) cube = hs_body_new_cube();
    compare_with_plain(cube, cube->faces, 1, cube->faces->edges[0][1]);
    g_autoptr(HsBody) ellipsoid = hs_body_new_ellipsoid((HsVec3){2, 1.5, 1}, NULL);
    g_autoptr(HsMesh) mesh = hs_test_mesh_uniform(1);
    compare_with_plain(ellipsoid, mesh, 2, mesh->n_vertices);
}

static double *product_with(const HsSpace *space, bool dense, const double *x)
{
    g_autoptr(HsOperator) op = hs_operator_new(space, 0.5, dense, 0, NULL, NULL);
    double *y = g_new(double, space->n_coefficients);
    hs_operator_apply(op, x, y, NULL);
    return y;
}

static void assert_same_product(const HsSpace *a, const HsSpace *b, bool b_is_dense,
                                double tolerance)
{
    g_autofree double *x = hs_test_random_spline(a, 3);
    g_autofree double *expected = product_with(a, true, x);
    g_autofree double *found = product_with(b, b_is_dense, x);
    g_autofree double *zeros = g_new0(double, a->n_coefficients);
    g_assert_cmpfloat(hs_test_max_difference(a->n_coefficients, found, expected), <,
                      tolerance * hs_test_max_difference(a->n_coefficients, zeros, expected));
}

static void test_unit_ball(void)
{
    g_autoptr(HsBody) ball = hs_body_new_formula("1", NULL);
    g_autoptr(HsMesh) mesh = hs_test_mesh_graded(NULL, (HsVec3){0.6, 0, 0.8}, 4);
    for (int degree = 1; degree <= 4; degree += degree) {
        g_autoptr(HsSpace) sphere = hs_test_space(mesh, degree, 0);
        g_autoptr(HsSpace) body = space_on(ball, mesh, degree);
        assert_same_product(sphere, body, true, degree == 1 ? 5e-6 : 5e-7);
    }
}

static void test_far_field(void)
{
    g_autoptr(HsBody) peanut = hs_body_new_formula("0.7 + 0.6*z^2", NULL);
    g_autoptr(HsMesh) mesh = hs_test_mesh_uniform(4);
    g_autoptr(HsSpace) smooth = space_on(peanut, mesh, 1);
    assert_same_product(smooth, smooth, false, 3e-5);

    g_autoptr(HsBody) cube = hs_body_new_cube();
    g_autoptr(HsMesh) halved = hs_mesh_refine_uniform(cube->faces, NULL);
    g_autoptr(HsMesh) graded =
        hs_test_mesh_graded(halved, hs_vec3_normalize((HsVec3){1, 0.99, 0.98}), 12);
    g_autoptr(HsSpace) edged = space_on(cube, graded, 2);
    assert_same_product(edged, edged, false, 1e-6);
}

/* Splines of an even degree hold the constants. */
static void test_constants(void)
{
    g_autoptr(HsBody) lobes = hs_body_new_formula("1 + 0.2*(x^3 - 3*x*y^2)", NULL);
    g_autoptr(HsMesh) mesh = hs_test_mesh_uniform(1);
    g_autoptr(HsSpace) space = space_on(lobes, mesh, 2);
    g_autofree double *one = g_new(double, space->n_coefficients);
    for (HsCoefficientId i = 0; i < space->n_coefficients; i++) {
        const HsVertexId *ends = mesh->edges[MAX(i - mesh->n_vertices, 0)];
        one[i] = i < mesh->n_vertices
                     ? 1
                     : hs_vec3_dot(mesh->vertices[ends[0]], mesh->vertices[ends[1]]);
    }
    g_autofree double *product = product_with(space, true, one);
    double energy = 0;
    for (HsCoefficientId i = 0; i < space->n_coefficients; i++)
        energy += one[i] * product[i];
    hs_assert_relative(energy, 0.25 * lobes->area * lobes->area, 1e-7);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/body/entries-agree-with-plain-quadrature", test_plain_quadrature);
    g_test_add_func("/body/the-unit-ball-has-the-matrix-of-the-sphere", test_unit_ball);
    g_test_add_func("/body/the-fast-product-agrees-with-the-dense-one", test_far_field);
    g_test_add_func("/body/constants-have-only-the-omega-term", test_constants);
    return g_test_run();
}
