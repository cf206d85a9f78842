/* Nine points that stand for a hat function, seen from a few of its radii away.
 *
 * The points form a 3 × 3 grid in the chart at the vertex, with the weights that integrate its
 * Lagrange polynomials exactly. Along each axis they are the Gauss points of the hat's marginal,
 * and the axes make the hat round and free of the moment x³y − xy³. So the rule is all but exact to
 * degree 5. */
#include <complex.h>

#include "operator/linear/linear.h"
#include "quadrature/rule.h"

#define RULE_DEGREE 5
#define RULE_POINTS 7

/* z = centre + first x + second y, in the chart's plane. */
typedef struct {
    double complex centre, first, second;
} Axes;

/* Replaces the samples' x and y by their coordinates in the chart, and their weights by shares. */
static void flatten(const HsChart *chart, HsCloud *samples)
{
    double mass = 0;
    for (int q = 0; q < samples->n; q++)
        mass += samples->w[q];
    for (int q = 0; q < samples->n; q++) {
        const HsVec3 offset = hs_vec3_sub(hs_cloud_point(samples, q), chart->w);
        const double stretch = 2 / (2 + hs_vec3_dot(offset, chart->w));
        samples->x[q] = stretch * hs_vec3_dot(offset, chart->u);
        samples->y[q] = stretch * hs_vec3_dot(offset, chart->v);
        samples->w[q] *= 1 / mass;
    }
}

/* Moves the samples to coordinates with mean 0 and covariance 1, turned as said above. */
static Axes standardise(HsCloud *samples)
{
    double *x = samples->x;
    double *y = samples->y;
    double mx = 0, my = 0, xx = 0, xy = 0, yy = 0;
    for (int q = 0; q < samples->n; q++) {
        const double w = samples->w[q];
        mx += w * x[q];
        my += w * y[q];
        xx += w * x[q] * x[q];
        xy += w * x[q] * y[q];
        yy += w * y[q] * y[q];
    }
    /* The Cholesky factor of the covariance. */
    const double a = sqrt(xx - mx * mx);
    const double b = (xy - mx * my) / a;
    const double c = sqrt(yy - my * my - b * b);
    double real = 0;
    double imaginary = 0;
    for (int q = 0; q < samples->n; q++) {
        x[q] = (x[q] - mx) * (1 / a);
        y[q] = (y[q] - my - b * x[q]) * (1 / c);
        const double difference = x[q] * x[q] - y[q] * y[q];
        const double product = 2 * x[q] * y[q];
        real += samples->w[q] * (difference * difference - product * product);
        imaginary += samples->w[q] * 2 * difference * product;
    }
    const double angle = atan2(imaginary, real) / 4;
    const double cosine = cos(angle);
    const double sine = sin(angle);
    for (int q = 0; q < samples->n; q++) {
        const double turned = cosine * x[q] + sine * y[q];
        y[q] = cosine * y[q] - sine * x[q];
        x[q] = turned;
    }
    return (Axes){mx + I * my, cosine * (a + I * b) + sine * I * c,
                  cosine * I * c - sine * (a + I * b)};
}

/* The zeros of the cubic that is orthogonal to 1, t and t² under a standardised measure. */
static void gauss_points(int n, const double *t, const double *w, double nodes[3])
{
    double m3 = 0, m4 = 0, m5 = 0;
    for (int q = 0; q < n; q++) {
        const double cube = w[q] * t[q] * t[q] * t[q];
        m3 += cube;
        m4 += cube * t[q];
        m5 += cube * t[q] * t[q];
    }
    const double c2 = (m3 * m4 + m3 - m5) / (m4 - m3 * m3 - 1);
    const double c1 = -m4 - c2 * m3;
    const double c0 = -m3 - c2;
    /* Viète's formula for t³ + c2 t² + c1 t + c0. */
    const double radius = sqrt(c2 * c2 - 3 * c1) / 3;
    const double cosine =
        (9 * c2 * c1 - 2 * c2 * c2 * c2 - 27 * c0) / (54 * radius * radius * radius);
    const double third = acos(CLAMP(cosine, -1, 1)) / 3;
    const double spread = sqrt(3) * radius * sin(third);
    const double middle = radius * cos(third);
    nodes[0] = 2 * middle - c2 / 3;
    nodes[1] = -middle + spread - c2 / 3;
    nodes[2] = -middle - spread - c2 / 3;
}

/* The Lagrange polynomial of node i in powers of t. */
static void lagrange(const double nodes[3], int i, double powers[3])
{
    const double p = nodes[(i + 1) % 3];
    const double q = nodes[(i + 2) % 3];
    powers[2] = 1 / ((nodes[i] - p) * (nodes[i] - q));
    powers[1] = -(p + q) * powers[2];
    powers[0] = p * q * powers[2];
}

/* Overwrites the samples. */
static void fit_hat(HsHatLeaf *leaf, int i, HsVec3 vertex, HsCloud *samples)
{
    HsChart chart = {.w = vertex, .half = {1, 1}};
    const HsVec3 lead = fabs(vertex.z) < 0.9 ? (HsVec3){0, 0, 1} : (HsVec3){1, 0, 0};
    chart.u = hs_vec3_normalize(hs_vec3_cross(lead, vertex));
    chart.v = hs_vec3_cross(vertex, chart.u);
    leaf->vertices[0][i] = vertex.x;
    leaf->vertices[1][i] = vertex.y;
    leaf->vertices[2][i] = vertex.z;
    flatten(&chart, samples);
    const Axes axes = standardise(samples);

    double nodes[2][3];
    gauss_points(samples->n, samples->x, samples->w, nodes[0]);
    gauss_points(samples->n, samples->y, samples->w, nodes[1]);
    double moments[3][3] = {{1, 0, 1}, {0, 0, 0}, {1, 0, 0}};
    for (int q = 0; q < samples->n; q++) {
        const double product = samples->w[q] * samples->x[q] * samples->y[q];
        moments[1][2] += product * samples->y[q];
        moments[2][1] += product * samples->x[q];
        moments[2][2] += product * samples->x[q] * samples->y[q];
    }

    for (int p = 0; p < HS_HAT_POINTS; p++) {
        double along[2][3];
        lagrange(nodes[0], p / 3, along[0]);
        lagrange(nodes[1], p % 3, along[1]);
        double share = 0;
        for (int k = 0; k < 9; k++)
            share += along[0][k / 3] * along[1][k % 3] * moments[k / 3][k % 3];
        const double complex z =
            axes.centre + nodes[0][p / 3] * axes.first + nodes[1][p % 3] * axes.second;
        const HsVec3 offset = hs_vec3_sub(hs_chart_point(&chart, creal(z), cimag(z), 0), vertex);
        leaf->shares[p][i] = (float)share;
        leaf->offsets[p][0][i] = (float)offset.x;
        leaf->offsets[p][1][i] = (float)offset.y;
        leaf->offsets[p][2][i] = (float)offset.z;
    }
}

static void sample_hat(const HsOperator *op, HsVertexId vertex, HsCloud *charges)
{
    const HsRule *rule = hs_rule(RULE_DEGREE);
    g_assert(rule->n == RULE_POINTS);
    const HsSupports *supports = &op->supports;
    for (int32_t k = supports->start[vertex]; k < supports->start[vertex + 1]; k++) {
        HsVec3 corners[3], points[RULE_POINTS];
        double weights[RULE_POINTS], b[RULE_POINTS][3];
        hs_mesh_corners(supports->mesh, supports->triangles[k], corners);
        hs_rule_map(rule, corners, points, weights, b);
        for (int q = 0; q < RULE_POINTS; q++)
            hs_cloud_push(charges, points[q], weights[q] * b[q][supports->locals[k]]);
    }
}

HsHatLeaf *hs_linear_hats_new(const HsOperator *op, const HsProgress *progress)
{
    const HsClusterTree *tree = op->matrix.partition.tree;
    HsHatLeaf *hats = hs_memory_in_huge_pages(tree->n_leaves * sizeof(HsHatLeaf));
#pragma omp parallel
    {
        g_auto(HsCloud) samples = {0};
#pragma omp for schedule(dynamic)
        for (HsLeafId leaf = 0; leaf < tree->n_leaves; leaf++) {
            /* The positions beyond the last hat get no mass, at the centre of the sphere. */
            memset(&hats[leaf], 0, sizeof *hats);
            const int count =
                hs_progress_check(progress, NULL) ? hs_cluster_tree_leaf(tree, leaf)->count : 0;
            for (int i = 0; i < count; i++) {
                const HsVertexId v = tree->indices[leaf * HS_LINEAR_LEAF + i];
                samples.n = 0;
                sample_hat(op, v, &samples);
                fit_hat(&hats[leaf], i, op->space->mesh->vertices[v], &samples);
                hats[leaf].masses[i] = op->integrals[v];
                hats[leaf].radii[i] = tree->radii[leaf * HS_LINEAR_LEAF + i];
            }
        }
    }
    return hats;
}
