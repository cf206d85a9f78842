#include "element/simd.h"
#include "quadrature/simd/lanes.h"

/* A vector of nodes on an element. */
typedef struct {
    HsLanes s, t, weight;
    Points flat, point, along_s, along_t;
} Frame;

/* The spherical coordinates of a triangle, and their curls times the weight. */
typedef struct {
    HsLanes b[3];
    Points curls[3];
} Coordinates;

HS_INLINE Points combine(HsLanes a, Points p, HsLanes b, Points q)
{
    return (Points){a * p.x + b * q.x, a * p.y + b * q.y, a * p.z + b * q.z};
}

/* The value, and the derivatives by s and t. */
HS_INLINE Points polynomial(int degree, const double *coefficients, HsLanes s, HsLanes t)
{
    Points sum = {hs_lanes_all(*coefficients++), {0}, {0}};
    for (int row = 1; row <= degree; row++) {
        HsLanes inner = hs_lanes_all(*coefficients++), slope = {0};
        for (int j = 0; j < row; j++) {
            slope = slope * t + inner;
            inner = inner * t + *coefficients++;
        }
        sum = (Points){sum.x * s + inner, sum.y * s + sum.x, sum.z * s + slope};
    }
    return sum;
}

HS_INLINE Frame find_frame(const HsElement *element, const HsPanelRule *rule, int first)
{
    const HsPanel *panel = rule->panel;
    const PanelNodes nodes = panel_nodes(panel, rule->grid, first);
    const Points b = in_panel(panel->apex.b, panel->left.b, panel->right.b, nodes.u, nodes.v);
    const HsVec3 side_s = hs_vec3_sub(element->corners[1], element->corners[0]);
    const HsVec3 side_t = hs_vec3_sub(element->corners[2], element->corners[0]);
    Frame frame = {.s = b.y, .t = b.z, .weight = 0.5 * nodes.weight};
    frame.flat = along_lines(element->corners[0], hs_lanes_all(1),
                             combine(frame.s, spread(side_s), frame.t, spread(side_t)));
    frame.point = frame.flat;
    frame.along_s = spread(side_s);
    frame.along_t = spread(side_t);
    if (element->lift) {
        const Points lift = polynomial(element->degree, element->lift, frame.s, frame.t);
        frame.point = scaled(lift.x, frame.flat);
        frame.along_s = combine(lift.y, frame.flat, lift.x, frame.along_s);
        frame.along_t = combine(lift.z, frame.flat, lift.x, frame.along_t);
    }
    return frame;
}

/* curl b dσ = (b_s Y_t − b_t Y_s) ds dt */
HS_INLINE Coordinates find_coordinates(const HsElement *element, const Frame *frame)
{
    const HsLanes inverse = inverse_distance(frame->flat, (HsVec3){0, 0, 0});
    const HsVec3 *corners = element->corners;
    const HsLanes rise_s = points_dot(frame->flat, hs_vec3_sub(corners[1], corners[0])) * inverse;
    const HsLanes rise_t = points_dot(frame->flat, hs_vec3_sub(corners[2], corners[0])) * inverse;
    const HsLanes weight = frame->weight * inverse;
    double b[3][3];
    memcpy(b, element->b, sizeof b);
    Coordinates found;
    UNROLL
    for (int i = 0; i < 3; i++) {
        const double by_s = b[1][i] - b[0][i], by_t = b[2][i] - b[0][i];
        found.b[i] = (b[0][i] + frame->s * by_s + frame->t * by_t) * inverse;
        found.curls[i] = combine((by_s - found.b[i] * rise_s) * weight, frame->along_t,
                                 (found.b[i] * rise_t - by_t) * weight, frame->along_s);
    }
    return found;
}

HS_INLINE void store_rows(double *to, int stride, Points p)
{
    hs_lanes_store(to, p.x);
    hs_lanes_store(to + stride, p.y);
    hs_lanes_store(to + 2 * stride, p.z);
}

/* The Bernstein polynomials of a degree. */
HS_INLINE void find_basis(int degree, const HsLanes b[3], HsLanes *basis)
{
    basis[0] = hs_lanes_all(1);
    for (int reached = 1; reached <= degree; reached++) {
        for (int row = reached; row >= 0; row--) {
            for (int k = 0; k <= row; k++) {
                const int j = row - k, own = hs_bernstein_index(j, k);
                HsLanes sum = row < reached ? b[0] * basis[own] : hs_lanes_all(0);
                if (j > 0)
                    sum += b[1] * basis[hs_bernstein_index(j - 1, k)];
                if (k > 0)
                    sum += b[2] * basis[hs_bernstein_index(j, k - 1)];
                basis[own] = sum;
            }
        }
    }
}

/* ∂B_ijk/∂b0 = d B_(i−1)jk, and so on. */
HS_INLINE void store_curls(int degree, const Coordinates *at, double *to, int stride)
{
    HsLanes lower[HS_BERNSTEIN_MAX];
    find_basis(degree - 1, at->b, lower);
    const HsLanes zero = {0};
    for (int row = 0; row <= degree; row++) {
        for (int k = 0; k <= row; k++, to += 3 * stride) {
            const int j = row - k;
            const Points two =
                combine(j > 0 ? lower[hs_bernstein_index(j - 1, k)] : zero, at->curls[1],
                        k > 0 ? lower[hs_bernstein_index(j, k - 1)] : zero, at->curls[2]);
            const HsLanes first = row < degree ? lower[hs_bernstein_index(j, k)] : zero;
            store_rows(to, stride,
                       combine((double)degree * first, at->curls[0], hs_lanes_all(degree), two));
        }
    }
}

/* The derivatives of a polynomial by its three coordinates, over its degree. */
HS_INLINE Points find_slopes(const HsElementDensity *density, const HsLanes b[3])
{
    const double *c = density->coefficients;
    if (density->degree == 1)
        return spread((HsVec3){c[0], c[1], c[2]});
    HsLanes lower[HS_BERNSTEIN_MAX];
    find_basis(density->degree - 1, b, lower);
    Points sum = {0};
    for (int row = 0, own = 0; row < density->degree; row++) {
        for (int k = 0; k <= row; k++, own++) {
            sum.x += lower[own] * c[own];
            sum.y += lower[own] * c[own + row + 1];
            sum.z += lower[own] * c[own + row + 2];
        }
    }
    return sum;
}

HS_INLINE void store_spline(const HsElementDensity *density, const Frame *frame,
                            const Coordinates *at, double *to, int stride)
{
    if (density->kind == HS_SAMPLE_CURLS && density->degree == 1) {
        UNROLL
        for (int i = 0; i < 3; i++)
            store_rows(to + 3 * i * stride, stride, at->curls[i]);
        return;
    }
    if (density->kind == HS_SAMPLE_CURLS) {
        store_curls(density->degree, at, to, stride);
        return;
    }
    const Points slopes = find_slopes(density, at->b);
    if (density->kind == HS_SAMPLE_CURL) {
        const Points two = combine(slopes.y, at->curls[1], slopes.z, at->curls[2]);
        const HsLanes degree = hs_lanes_all(density->degree);
        store_rows(to, stride, combine(degree * slopes.x, at->curls[0], degree, two));
        return;
    }
    const HsLanes value = slopes.x * at->b[0] + slopes.y * at->b[1] + slopes.z * at->b[2];
    store_rows(to, stride,
               scaled(value * frame->weight, points_cross(frame->along_s, frame->along_t)));
}

HsCloud HS_SIMD(hs_element_sample)(const HsElement *element, const HsElementDensity *density,
                                   const HsPanelRule *rule, double *room)
{
    const int n = (rule->grid->n + HS_LANES - 1) / HS_LANES * HS_LANES;
    const HsElement own = *element;
    const HsPanel panel = *rule->panel;
    const HsPanelRule kept = {&panel, rule->grid};
    for (int first = 0; first < n; first += HS_LANES) {
        const Frame frame = find_frame(&own, &kept, first);
        double *weights = room + 3 * n + first;
        store_rows(room + first, n, frame.point);
        if (density->kind == HS_SAMPLE_TANGENTS) {
            store_rows(weights, n, frame.along_s);
            store_rows(weights + 3 * n, n, frame.along_t);
        } else if (density->kind == HS_SAMPLE_CHARGES) {
            const HsLanes area = hs_lanes_sqrt(
                squared_distance(points_cross(frame.along_s, frame.along_t), (HsVec3){0, 0, 0}));
            hs_lanes_store(
                weights,
                frame.weight * area *
                    polynomial(density->degree, density->coefficients, frame.s, frame.t).x);
        } else {
            const Coordinates at = find_coordinates(&own, &frame);
            store_spline(density, &frame, &at, weights, n);
        }
    }
    return (HsCloud){n, 0, room, room + n, room + 2 * n, room + 3 * n};
}
