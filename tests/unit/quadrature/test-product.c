/* The triangles here lie in the plane z = 1, and the kernel is that of the plane. */
#include "quadrature/product.h"

#define SIZE 1e-4

typedef struct {
    double inverse_distance; /* the mean of 1/r */
    double moment;           /* the mean of b0(x) b1(x) b0(y) b1(y) */
    int64_t n_products;
} Means;

static void add(void *data, const HsPanelRule rules[2])
{
    Means *means = data;
    means->n_products++;
    const HsPanelRule *x = &rules[0], *y = &rules[1];
    HsFlatPoint q[HS_PRODUCT_MAX_NODES];
    double weights[HS_PRODUCT_MAX_NODES];
    for (int j = 0; j < y->grid->n; j++)
        weights[j] = hs_panel_rule_node(y, j, &q[j]);
    for (int i = 0; i < x->grid->n; i++) {
        HsFlatPoint p;
        const double weight = hs_panel_rule_node(x, i, &p);
        for (int j = 0; j < y->grid->n; j++) {
            means->inverse_distance +=
                weight * weights[j] * SIZE / hs_vec3_distance(p.offset, q[j].offset);
            means->moment += weight * weights[j] * p.b.x * p.b.y * q[j].b.x * q[j].b.y;
        }
    }
}

static void count(void *data, const HsPanelRule rules[2])
{
    ((Means *)data)->n_products++;
}

static void place(double x, double y, HsFlatPoint corners[3])
{
    const HsVec3 plane[3] = {{0, 0, 0}, {SIZE, 0, 0}, {SIZE * x, SIZE * y, 0}};
    hs_flat_points_of_corners(plane, (HsVec3){0, 0, 0}, corners);
}

static Means integrate(const HsFlatPoint s[3], const HsFlatPoint t[3])
{
    Means means = {0};
    const HsProductRule product = {{0, 0, 1}, 2,      hs_panel_decay(1e-10),
                                   add,       &means, .progress = NULL};
    hs_product_integrate(&product, s, t);
    return means;
}

/* The mean of 1/r over a triangle and itself is (4/3) Σ log(p / (p − 2 l)) / l, for the sides l and
 * the perimeter p. */
static double exact_mean(double x, double y)
{
    const double sides[3] = {1, hypot(x, y), hypot(1 - x, y)};
    const double perimeter = sides[0] + sides[1] + sides[2];
    double sum = 0;
    for (int i = 0; i < 3; i++)
        sum += log(perimeter / (perimeter - 2 * sides[i])) / sides[i];
    return 4 * sum / 3;
}

/* Equilateral, right-angled, a needle and a flat triangle. */
static const double TOPS[][2] = {{0.5, 0.866}, {0, 1}, {1, 0.0175}, {0.4, 0.01}};

static void test_equal(void)
{
    for (size_t k = 0; k < G_N_ELEMENTS(TOPS); k++) {
        HsFlatPoint corners[3];
        place(TOPS[k][0], TOPS[k][1], corners);
        const Means means = integrate(corners, corners);
        g_assert_cmpfloat_with_epsilon(means.inverse_distance / exact_mean(TOPS[k][0], TOPS[k][1]),
                                       1, 1e-9);
        g_assert_cmpfloat_with_epsilon(means.moment, 1.0 / 144, 1e-14);
    }
}

/* The quarters meet along edges and at corners. */
static void test_touching(void)
{
    for (size_t k = 0; k < G_N_ELEMENTS(TOPS); k++) {
        HsFlatPoint corners[3], quarters[4][3];
        place(TOPS[k][0], TOPS[k][1], corners);
        hs_flat_points_quarter(corners, quarters);
        double inverse_distance = 0, moment = 0;
        for (int i = 0; i < 4; i++)
            for (int j = 0; j <= i; j++) {
                const Means means = integrate(quarters[i], quarters[j]);
                inverse_distance += means.inverse_distance / (i == j ? 16 : 8);
                moment += means.moment / (i == j ? 16 : 8);
            }
        g_assert_cmpfloat_with_epsilon(inverse_distance / exact_mean(TOPS[k][0], TOPS[k][1]), 1,
                                       1e-9);
        g_assert_cmpfloat_with_epsilon(moment, 1.0 / 144, 1e-14);
    }
}

static void test_bounded_work(void)
{
    HsFlatPoint upper[3], lower[3];
    place(0.4, 1e-9, upper);
    place(1, -1e-9, lower);
    Means means = {0};
    const HsProductRule product = {{0, 0, 1}, 1,      hs_panel_decay(1e-6),
                                   count,     &means, .progress = NULL};
    hs_product_integrate(&product, upper, lower);
    g_assert_cmpint(means.n_products, <, 50000);
}

static void count_and_cancel(void *data, const HsPanelRule rules[2])
{
    count(data, rules);
    g_cancellable_cancel(g_cancellable_get_current());
}

static void test_cancel(void)
{
    HsFlatPoint upper[3], lower[3];
    place(0.4, 0.01, upper);
    place(1, -0.01, lower);
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    const HsProgress progress = {.cancellable = cancellable};
    Means means = {0};
    const HsProductRule product = {{0, 0, 1},        8,      hs_panel_decay(1e-8),
                                   count_and_cancel, &means, .progress = &progress};
    g_cancellable_push_current(cancellable);
    hs_product_integrate(&product, upper, lower);
    g_cancellable_pop_current(cancellable);
    g_assert_cmpint(means.n_products, >, 0);
    g_assert_cmpint(means.n_products, <, 30);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/product/a-triangle-with-itself-gives-the-closed-form", test_equal);
    g_test_add_func("/product/touching-quarters-add-up-to-the-whole", test_touching);
    g_test_add_func("/product/work-is-bounded-on-the-thinnest-slivers", test_bounded_work);
    g_test_add_func("/product/stops-when-cancelled", test_cancel);
    return g_test_run();
}
