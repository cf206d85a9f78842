/* The energy of a single hat function, which needs no mesh around it. */
#include "base/gauss.h"
#include "operator/linear/linear.h"
#include "quadrature/rule.h"

#define SPOKES 6
#define EDGES (2 * SPOKES)

/* Gauss points on each edge give the energy to 0.1% unless the triangles are thin, which shows as
 * a jump times a length above this. */
#define EDGE_POINTS 5
#define THIN 6

#define ROOM HS_PADDED(EDGE_POINTS *EDGES)
#define MAX_POINTS 49 /* on a triangle */

/* The spokes, then the rim. */
typedef struct {
    HsVec3 ends[EDGES][2];
    double jumps[EDGES];
} Star;

/* ∫ φ y, and ∫ φ in `mass`. */
static HsVec3 first_moment(HsVec3 centre, const HsVec3 ring[SPOKES], double radius, double *mass)
{
    const HsRule *rule = hs_rule(radius < 0.3 ? 5 : 12);
    g_assert(rule->n <= MAX_POINTS);
    HsVec3 moment = {0};
    *mass = 0;
    for (int i = 0; i < SPOKES; i++) {
        HsVec3 points[MAX_POINTS];
        double weights[MAX_POINTS];
        double b[MAX_POINTS][3];
        hs_rule_map(rule, (const HsVec3[]){centre, ring[i], ring[(i + 1) % SPOKES]}, points,
                    weights, b);
        for (int q = 0; q < rule->n; q++) {
            moment = hs_vec3_add_scaled(moment, weights[q] * b[q][0], points[q]);
            *mass += weights[q] * b[q][0];
        }
    }
    return moment;
}

static double edge_part_exactly(const HsRadial *g, const Star *star)
{
    HsArc arcs[EDGES];
    double sum = 0;
    for (int i = 0; i < EDGES; i++) {
        hs_arc_init[hs_isa](&arcs[i], star->ends[i][0], star->ends[i][1]);
        for (int j = 0; j <= i; j++)
            sum += (i == j ? 1 : 2) * star->jumps[i] * star->jumps[j] *
                   hs_arc_pair[hs_isa](g, &arcs[i], &arcs[j]);
    }
    return sum;
}

/* With `mass` = ∫ φ, which is half the integral of the jumps. */
static double edge_part_by_points(const HsRadial *g, const Star *star, double *mass)
{
    const HsGauss *gauss = hs_gauss(EDGE_POINTS);
    /* What the rule misses of ∫∫ −|s − t| = −1/3, where an edge meets itself. */
    double missed = -1.0 / 3;
    for (int i = 0; i < EDGE_POINTS; i++)
        for (int j = 0; j < i; j++)
            missed +=
                2 * gauss->weights[i] * gauss->weights[j] * (gauss->nodes[i] - gauss->nodes[j]);

    double room[4][ROOM];
    HsCloud points = {0, ROOM, room[0], room[1], room[2], room[3]};
    double corrections = 0;
    *mass = 0;
    for (int i = 0; i < EDGES; i++) {
        const HsVec3 step = hs_vec3_sub(star->ends[i][1], star->ends[i][0]);
        const double square = hs_vec3_dot(step, step);
        const double sine = sqrt(square * (1 - square / 4));
        double length = 0;
        for (int k = 0; k < EDGE_POINTS; k++) {
            const double s = gauss->nodes[k];
            const double element = 1 / (1 - square * s * (1 - s));
            const HsVec3 flat = hs_vec3_add_scaled(star->ends[i][0], s, step);
            const double weight = sine * element * gauss->weights[k];
            hs_cloud_push(&points, hs_vec3_scale(flat, sqrt(element)), star->jumps[i] * weight);
            length += weight;
        }
        corrections += missed * star->jumps[i] * star->jumps[i] * length * length * length;
        *mass += star->jumps[i] * length / 2;
    }
    hs_cloud_pad(&points);
    return hs_cloud_energy[hs_isa](g, &points) + corrections;
}

double hs_linear_hat_energy(HsVec3 centre, const HsVec3 ring[SPOKES], double omega)
{
    Star star = {0};
    double radius = 0;
    double sharpest = 0;
    for (int i = 0; i < SPOKES; i++) {
        const HsVec3 next = ring[(i + 1) % SPOKES];
        double left[3];
        double right[3];
        double rim[3];
        hs_jumps_inward(centre, ring[i], next, left);
        hs_jumps_inward(centre, ring[i], ring[(i + SPOKES - 1) % SPOKES], right);
        hs_jumps_inward(ring[i], next, centre, rim);
        star.ends[i][0] = centre;
        star.ends[i][1] = star.ends[SPOKES + i][0] = ring[i];
        star.ends[SPOKES + i][1] = next;
        star.jumps[i] = left[0] + right[0];
        star.jumps[SPOKES + i] = rim[2];
        const double spoke = hs_vec3_distance(centre, ring[i]);
        radius = MAX(radius, spoke);
        sharpest = MAX(sharpest, MAX(fabs(star.jumps[i]), rim[2]) * spoke);
    }

    const HsRadial *g = hs_radial(HS_RADIAL_G_COARSE, 2 * radius);
    const bool by_points = sharpest < THIN && radius < 0.5;
    double mass = 0;
    const double edges =
        by_points ? edge_part_by_points(g, &star, &mass) : edge_part_exactly(g, &star);
    /* The moment's share of the energy is about radius³. */
    const HsVec3 moment = by_points && radius < 0.15 ? hs_vec3_scale(centre, mass)
                                                     : first_moment(centre, ring, radius, &mass);
    return (edges + 2 * hs_vec3_dot(moment, moment)) / (4 * G_PI) + omega * omega * mass * mass;
}
