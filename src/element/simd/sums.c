#include "element/simd.h"
#include "quadrature/simd/lanes.h"

/* Functions of the first sample taken at a time, and points of the first cloud. */
#define GROUP 3
#define ROWS 4

HS_INLINE Points rows_load(const double *from, int stride)
{
    return (Points){hs_lanes_load(from), hs_lanes_load(from + stride),
                    hs_lanes_load(from + 2 * stride)};
}

HS_INLINE void add_along(Points *sum, HsLanes factor, const double *from, int stride)
{
    sum->x += factor * from[0];
    sum->y += factor * from[stride];
    sum->z += factor * from[2 * stride];
}

HS_INLINE HsLanes dot(Points a, Points b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

HS_INLINE void add_product(int n, int n_x, const HsCloud *x, const HsCloud *y,
                           double *restrict sums)
{
    for (int j = 0; j < y->n; j += HS_LANES) {
        const Points others = points_load(y, j);
        HsLanes kernel[HS_PRODUCT_MAX_NODES];
        for (int i = 0; i < n_x && n > GROUP; i++)
            kernel[i] = inverse_distance(others, hs_cloud_point(x, i));
        for (int first = 0; first < n; first += GROUP) {
            Points fields[GROUP] = {0};
            for (int i = 0; i < n_x; i++) {
                const HsLanes value =
                    n > GROUP ? kernel[i] : inverse_distance(others, hs_cloud_point(x, i));
                UNROLL
                for (int a = 0; a < GROUP; a++)
                    add_along(&fields[a], value, x->w + 3 * MIN(first + a, n - 1) * x->n + i, x->n);
            }
            for (int b = 0; b < n; b++) {
                const Points curl = rows_load(y->w + 3 * b * y->n + j, y->n);
                UNROLL
                for (int a = 0; a < GROUP; a++)
                    if (first + a < n)
                        hs_lanes_add_to(sums + HS_PAD * ((first + a) * n + b),
                                        dot(fields[a], curl));
            }
        }
    }
}

void HS_SIMD(hs_curls_add_product)(int n, int n_x, const HsCloud *x, const HsCloud *y, double *sums)
{
    if (n == GROUP)
        add_product(GROUP, n_x, x, y, sums);
    else
        add_product(n, n_x, x, y, sums);
}

void HS_SIMD(hs_sums_collect)(int n, double *sums, double *totals)
{
    for (int i = 0; i < n; i++) {
        totals[i] = hs_lanes_sum(hs_lanes_load(sums + HS_PAD * i)) * (1 / (4 * G_PI));
        hs_lanes_store(sums + HS_PAD * i, hs_lanes_all(0));
    }
}

/* What a vector of sources adds at x. */
HS_INLINE HsLanes field_at(HsSampleKind kind, bool with_normal, HsVec3 x, HsVec3 normal,
                           const HsCloud *sources, int j)
{
    const Points y = points_load(sources, j), r = {x.x - y.x, x.y - y.y, x.z - y.z};
    const HsLanes inverse = inverse_distance(y, x), cube = inverse * inverse * inverse;
    if (kind == HS_SAMPLE_CHARGES)
        return hs_lanes_load(sources->w + j) *
               (with_normal ? -points_dot(r, normal) * cube : inverse);
    const Points weights = rows_load(sources->w + j, sources->n);
    return cube * (kind == HS_SAMPLE_CURL ? points_dot(points_cross(r, weights), normal)
                                          : dot(r, weights));
}

HS_INLINE void add_fields(const HsTargets *targets, int n, const int *chosen, HsSampleKind kind,
                          bool with_normal, HsCloud sources)
{
    for (int i = 0; i < n; i++) {
        const HsVec3 x = targets->points[chosen[i]];
        const HsVec3 normal = with_normal ? targets->normals[chosen[i]] : x;
        HsLanes sum = {0};
        for (int j = 0; j < sources.n; j += HS_LANES)
            sum += field_at(kind, with_normal, x, normal, &sources, j);
        targets->values[chosen[i]] += hs_lanes_sum(sum);
    }
}

void HS_SIMD(hs_targets_add)(const HsTargets *targets, int n, const int *chosen, HsSampleKind kind,
                             const HsCloud *sources)
{
    if (kind == HS_SAMPLE_CURL)
        add_fields(targets, n, chosen, HS_SAMPLE_CURL, true, *sources);
    else if (kind == HS_SAMPLE_DIPOLES)
        add_fields(targets, n, chosen, HS_SAMPLE_DIPOLES, false, *sources);
    else if (targets->normals)
        add_fields(targets, n, chosen, HS_SAMPLE_CHARGES, true, *sources);
    else
        add_fields(targets, n, chosen, HS_SAMPLE_CHARGES, false, *sources);
}

void HS_SIMD(hs_couple_curls)(const void *data, const HsCloud *a, const HsCloud *b, double *a_field,
                              double *b_field)
{
    const double scale = 1 / (4 * G_PI);
    const HsCloud rows = *a, columns = *b;
    memset(b_field, 0, 3 * sizeof(double) * columns.n);
    for (int i = 0; i < rows.n; i += ROWS) {
        Points sums[ROWS] = {0};
        for (int j = 0; j < columns.n; j += HS_LANES) {
            const Points others = points_load(&columns, j),
                         weights = rows_load(columns.w + j, columns.n);
            Points back = {0};
            UNROLL
            for (int k = 0; k < ROWS; k++) {
                const HsLanes value = inverse_distance(others, hs_cloud_point(&rows, i + k));
                sums[k].x += value * weights.x;
                sums[k].y += value * weights.y;
                sums[k].z += value * weights.z;
                add_along(&back, value, rows.w + i + k, rows.n);
            }
            hs_lanes_add_to(b_field + j, scale * back.x);
            hs_lanes_add_to(b_field + columns.n + j, scale * back.y);
            hs_lanes_add_to(b_field + 2 * columns.n + j, scale * back.z);
        }
        UNROLL
        for (int k = 0; k < ROWS; k++) {
            a_field[i + k] += scale * hs_lanes_sum(sums[k].x);
            a_field[rows.n + i + k] += scale * hs_lanes_sum(sums[k].y);
            a_field[2 * rows.n + i + k] += scale * hs_lanes_sum(sums[k].z);
        }
    }
}
