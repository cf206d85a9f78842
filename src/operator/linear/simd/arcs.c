/* The double integral of radial.h's G over two arcs. G behaves like −r, so it is continuous, and
 * only arcs that meet or come close need more than Gauss's rule. */
#include "base/gauss.h"
#include "operator/linear/simd/radial-lanes.h"

/* Eight points are enough on an arc up to this chord, this share of it away from the other. */
#define MAX_CHORD 0.8
#define MIN_GAP 0.35

/* And so are four, with the gap taken from the arc's middle. */
#define FOUR_POINT_CHORD 0.3
#define FOUR_POINT_GAP 1.15

/* The points at the parameters s along a chord, carried to the sphere, and 1/|chord point|², which
 * times the sine of the arc is the length element. */
HS_INLINE Points along_chord(HsVec3 from, HsVec3 step, HsLanes s, HsLanes *element)
{
    const Points flat = {from.x + s * step.x, from.y + s * step.y, from.z + s * step.z};
    *element = 1 / (1 - hs_vec3_dot(step, step) * s * (1 - s));
    const HsLanes rough = hs_lanes_sqrt(*element);
    /* One more Newton step: on a tiny arc the points must be on the sphere to rounding. */
    const HsLanes lift = rough + 0.5 * rough * (1 - rough * rough / *element);
    return (Points){flat.x * lift, flat.y * lift, flat.z * lift};
}

static double arc_sine(double chord)
{
    return chord * sqrt(1 - chord * chord / 4);
}

HS_INLINE void map_points(const HsArc *arc, const double *nodes, const double *weights,
                          HsArcPoints *points)
{
    const double sine = arc_sine(arc->chord);
    for (int i = 0; i < 8; i += HS_LANES) {
        HsLanes element;
        const Points p = along_chord(arc->ends[0], hs_vec3_sub(arc->ends[1], arc->ends[0]),
                                     hs_lanes_load(nodes + i), &element);
        hs_lanes_store(points->x + i, p.x);
        hs_lanes_store(points->y + i, p.y);
        hs_lanes_store(points->z + i, p.z);
        hs_lanes_store(points->w + i, sine * element * hs_lanes_load(weights + i));
    }
}

void HS_SIMD(hs_arc_init)(HsArc *arc, HsVec3 from, HsVec3 to)
{
    arc->ends[0] = from;
    arc->ends[1] = to;
    arc->chord = hs_vec3_distance(from, to);
    const HsGauss *eight = hs_gauss(8);
    const HsGauss *four = hs_gauss(4);
    map_points(arc, eight->nodes, eight->weights, &arc->eight);
    /* A rule's arrays are zero past its size, which gives the other lanes no weight. */
    map_points(arc, four->nodes, four->weights, &arc->four);
}

/* Cuts the longer arc in two. */
static double by_halves(const HsRadial *g, const HsArc *a, const HsArc *b)
{
    const HsArc *longer = a->chord > b->chord ? a : b;
    const HsVec3 middle = hs_vec3_midpoint(longer->ends[0], longer->ends[1]);
    double sum = 0;
    for (int i = 0; i < 2; i++) {
        HsArc half;
        HS_SIMD(hs_arc_init)(&half, longer->ends[i], middle);
        sum += HS_SIMD(hs_arc_pair)(g, &half, longer == a ? b : a);
    }
    return sum;
}

/* Eight points of one arc against n of another. Tells whether any two are within `gap`. */
HS_INLINE double product_rule(const HsRadial *g, const HsArcPoints *a, int n, const HsArcPoints *b,
                              double gap, unsigned *too_close)
{
    const HsLanes limit = hs_lanes_all(gap * gap);
    HsLanes total = {0};
    *too_close = 0;
    for (int i = 0; i < 8; i += HS_LANES) {
        const Points p = {hs_lanes_load(a->x + i), hs_lanes_load(a->y + i),
                          hs_lanes_load(a->z + i)};
        HsLanes r[8];
#pragma GCC unroll 8
        for (int j = 0; j < n; j++) {
            const HsLanes square = squared_distance(p, (HsVec3){b->x[j], b->y[j], b->z[j]});
            *too_close |= hs_lanes_below(square, limit);
            r[j] = hs_lanes_sqrt(square);
        }
        radial_values(g, n, r);
        HsLanes sum = {0};
#pragma GCC unroll 8
        for (int j = 0; j < n; j++)
            sum += r[j] * b->w[j];
        total += sum * hs_lanes_load(a->w + i);
    }
    return hs_lanes_sum(total);
}

static double apart(const HsRadial *g, const HsArc *a, const HsArc *b)
{
    const HsArc *longer = a->chord > b->chord ? a : b;
    const HsArc *shorter = longer == a ? b : a;
    if (longer->chord > MAX_CHORD)
        return by_halves(g, a, b);

    /* Twice the vector between the middles, and twice what four points need of it. */
    const HsVec3 offset =
        hs_vec3_sub(hs_vec3_add(a->ends[0], a->ends[1]), hs_vec3_add(b->ends[0], b->ends[1]));
    const double needed = longer->chord + 2 * FOUR_POINT_GAP * shorter->chord;
    const double gap = MIN_GAP * longer->chord;
    unsigned too_close = 0;
    const double integral =
        hs_vec3_dot(offset, offset) > needed * needed && shorter->chord < FOUR_POINT_CHORD
            ? product_rule(g, &longer->eight, 4, &shorter->four, gap, &too_close)
            : product_rule(g, &longer->eight, 8, &shorter->eight, gap, &too_close);
    return too_close && longer->chord > 1e-13 ? by_halves(g, a, b) : integral;
}

/* The half of the square where the point at ξ on the first chord is further along than the point
 * at ξη on the second. There the integrand is ξ² times a function that is smooth but for complex
 * zeros of r, which lie `clearance` off the η axis. */
HS_INLINE double duffy_half(const HsRadial *g, HsVec3 first, HsVec3 second, int n_radial,
                            double clearance)
{
    const HsGauss *radial = hs_gauss(n_radial);
    const HsGauss *across = hs_gauss(8);
    const int panels = (int)(MIN(0.4 / clearance, 1000.0)) + 1;
    const double first_square = hs_vec3_dot(first, first);
    const double second_square = hs_vec3_dot(second, second);
    HsLanes total = {0};
    for (int i = 0; i < 8 * panels; i += HS_LANES) {
        const int panel = i / 8;
        const HsLanes eta = (panel + hs_lanes_load(across->nodes + i % 8)) * (1.0 / panels);
        /* The flat points differ by ξ (first − η second). */
        const Points reached = {eta * second.x, eta * second.y, eta * second.z};
        const HsLanes flat = squared_distance(reached, first);
        HsLanes r[6];
        HsLanes weights[6];
#pragma GCC unroll 6
        for (int k = 0; k < n_radial; k++) {
            /* For flat points X and Y, r² = (|X − Y|² − (|X| − |Y|)²) / (|X| |Y|). */
            const double xi = radial->nodes[k];
            const double x_square = 1 - first_square * xi * (1 - xi);
            const HsLanes y_square = 1 - second_square * xi * eta * (1 - xi * eta);
            const HsLanes element = 1 / (x_square * y_square);
            const HsLanes lift = hs_lanes_sqrt(element);
            const HsLanes rise = first_square * (1 - xi) - second_square * eta * (1 - xi * eta);
            const HsLanes both = x_square + y_square + 2 * x_square * y_square * lift;
            r[k] = xi * hs_lanes_sqrt((flat - rise * rise / both) * lift + 1e-36);
            weights[k] = element * (xi * radial->weights[k]);
        }
        radial_values(g, n_radial, r);
        HsLanes sum = {0};
#pragma GCC unroll 6
        for (int k = 0; k < n_radial; k++)
            sum += r[k] * weights[k];
        total += sum * hs_lanes_load(across->weights + i % 8);
    }
    return hs_lanes_sum(total) / panels;
}

HS_INLINE double duffy(const HsRadial *g, HsVec3 first, HsVec3 second, int n_radial, double ratio,
                       double sine)
{
    return duffy_half(g, first, second, n_radial, sine * ratio) +
           duffy_half(g, second, first, n_radial, sine / ratio);
}

static double meeting(const HsRadial *g, const HsArc *a, int a_end, const HsArc *b, int b_end)
{
    const double longest = MAX(a->chord, b->chord);
    if (longest > MAX_CHORD || longest > 4 * MIN(a->chord, b->chord))
        return by_halves(g, a, b);

    const HsVec3 origin = a->ends[a_end];
    const HsVec3 first = hs_vec3_sub(a->ends[1 - a_end], origin);
    const HsVec3 second = hs_vec3_sub(b->ends[1 - b_end], origin);
    const double cosine = hs_vec3_dot(first, second) / (a->chord * b->chord);
    const double sine = cosine > 0 ? sqrt(MAX(1 - cosine * cosine, 1e-12)) : 1;
    const double ratio = a->chord / b->chord;
    const double integral = longest < 0.08  ? duffy(g, first, second, 3, ratio, sine)
                            : longest < 0.3 ? duffy(g, first, second, 4, ratio, sine)
                                            : duffy(g, first, second, 6, ratio, sine);
    return integral * arc_sine(a->chord) * arc_sine(b->chord);
}

/* 2 ∫ (L − δ) G(2 sin(δ/2)) dδ over the arc's length L. */
static double with_itself(const HsRadial *g, const HsArc *arc)
{
    const HsGauss *gauss = hs_gauss(8);
    const double length = 2 * asin(arc->chord / 2);
    HsLanes total = {0};
    for (int i = 0; i < 8; i += HS_LANES) {
        const HsLanes s = hs_lanes_load(gauss->nodes + i);
        const HsLanes square = s * s * (length * length / 4);
        HsLanes r = hs_lanes_all(1);
#pragma GCC unroll 9
        for (int k = 18; k > 0; k -= 2)
            r = 1 - r * square * (1.0 / (k * (k + 1)));
        r *= s * length;
        radial_values(g, 1, &r);
        total += r * (1 - s) * hs_lanes_load(gauss->weights + i);
    }
    return 2 * length * length * hs_lanes_sum(total);
}

static bool same_point(HsVec3 a, HsVec3 b)
{
    return a.x == b.x && a.y == b.y && a.z == b.z;
}

double HS_SIMD(hs_arc_pair)(const HsRadial *g, const HsArc *a, const HsArc *b)
{
    for (int i = 0; i < 2; i++)
        for (int j = 0; j < 2; j++)
            if (same_point(a->ends[i], b->ends[j]))
                return same_point(a->ends[1 - i], b->ends[1 - j]) ? with_itself(g, a)
                                                                  : meeting(g, a, i, b, j);
    return apart(g, a, b);
}

int HS_SIMD(hs_edge_row)(const HsRadial *g, const HsEdge *edge, const HsEdgeSet *set, int first,
                         double *row, int32_t *close)
{
    int n_close = 0;
    for (int e = first; e < first + HS_PAD; e += HS_LANES) {
        HsLanes r[9];
        HsLanes middles = {0};
#pragma GCC unroll 9
        for (int k = 0; k < 9; k++) {
            const Points p = points_load(&set->points, k / 3 * set->stride + e);
            const HsLanes square = squared_distance(p, edge->points[k % 3]);
            if (k == 4)
                middles = square;
            r[k] = hs_lanes_sqrt(square);
        }
        radial_values(g, 9, r);
        const HsLanes sum =
            25 * ((r[0] + r[2]) + (r[6] + r[8])) + 40 * ((r[1] + r[3]) + (r[5] + r[7])) + 64 * r[4];
        hs_lanes_store(row + e, sum * hs_lanes_load(set->lengths + e) * (edge->length / 324));

        const HsLanes reach =
            hs_lanes_max(hs_lanes_load(set->reaches + e), hs_lanes_all(edge->reach));
        for (unsigned bits = hs_lanes_below(middles, reach); bits; bits &= bits - 1)
            close[n_close++] = e + __builtin_ctz(bits);
    }
    return n_close;
}

void HS_SIMD(hs_edge_row_scatter)(int first, const double *row, const double factors[4],
                                  double *const sums[4])
{
    for (int k = 0; k < 4; k++) {
        const double factor = factors[k];
        double *sum = sums[k];
        for (int i = first; i < first + HS_PAD; i += HS_LANES)
            hs_lanes_add_to(sum + i, factor * hs_lanes_load(row + i));
    }
}

double HS_SIMD(hs_cloud_energy)(const HsRadial *g, const HsCloud *points)
{
    HsLanes total = {0};
    for (int first = 0; first < points->n; first += HS_PAD) {
        for (int i = 0; i < first + HS_PAD; i += HS_LANES) {
            const Points p = points_load(points, i);
            HsLanes r[HS_PAD];
#pragma GCC unroll 8
            for (int j = 0; j < HS_PAD; j++)
                r[j] = hs_lanes_sqrt(squared_distance(p, hs_cloud_point(points, first + j)));
            radial_values(g, HS_PAD, r);
            HsLanes sum = {0};
#pragma GCC unroll 8
            for (int j = 0; j < HS_PAD; j++)
                sum += r[j] * points->w[first + j];
            total += sum * hs_lanes_load(points->w + i) * (i < first ? 2.0 : 1.0);
        }
    }
    return hs_lanes_sum(total);
}
