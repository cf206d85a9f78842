/* The field of line densities at points that may lie very close to the lines. */
#include "base/simd.h"
#include "operator/linear/simd.h"

/* Two Gauss points are enough from this many lengths away. */
#define GAUSS_RANGE 1.2F

/* Points, and lines, taken at a time. */
#define BATCH 256
#define LINES 128

/* The most terms that HS_RADIAL_H_COARSE has. */
#define MAX_TERMS 8

/* Points as offsets from their middle, with the field that they collect. */
typedef struct {
    _Alignas(64) float offsets[3][BATCH];
    float field[BATCH];
    int n;
    HsVec3 origin;
    double radius;
} Targets;

/* A line as its two Gauss points, middle ± spread. */
typedef struct {
    float middle[3], spread[3];
    float charge;
} GaussPair;

/* A coordinate that is linear in the offset from the origin of the points. */
typedef struct {
    float x, y, z, at_origin;
} Axis;

HS_INLINE Axis axis_of(HsVec3 direction, HsVec3 origin_from_line)
{
    return (Axis){(float)direction.x, (float)direction.y, (float)direction.z,
                  (float)hs_vec3_dot(direction, origin_from_line)};
}

HS_INLINE HsFloats coordinate(Axis axis, const Targets *targets, int i)
{
    const float(*offsets)[BATCH] = targets->offsets;
    return axis.at_origin + axis.x * hs_floats_load(offsets[0] + i) +
           axis.y * hs_floats_load(offsets[1] + i) + axis.z * hs_floats_load(offsets[2] + i);
}

/* ∫ 1/√(δ² + c ψ²) along the line, ψ being the angle from the foot of the point on its great
 * circle, δ the chord to that foot and c the cosine. The true r² has 4 sin²(ψ/2) for ψ². */
HS_INLINE HsFloats close_integral(HsFloats along, HsFloats across_square, float half)
{
    const HsFloats foot =
        hs_floats_abs(along) * (1 + along * along * (1.0F / 6) + 0.5F * across_square);
    const HsFloats height_square =
        across_square * (1 + 0.75F * across_square) + 1e-12F * half * half;
    const HsFloats ends[2] = {half + foot, hs_floats_abs(half - foot)};
    HsFloats sums[2];
    for (int k = 0; k < 2; k++) {
        const HsFloats square = ends[k] * ends[k] + height_square;
        sums[k] = ends[k] + square * hs_floats_rsqrt(square);
    }
    const HsFloatBits abreast = foot < half;
    return (1 + 0.25F * across_square) *
           hs_floats_log_ratio(hs_floats_select(abreast, sums[0] * sums[1], sums[0]),
                               hs_floats_select(abreast, height_square, sums[1]));
}

HS_INLINE HsFloats smooth_part(int n_terms, const float *terms, HsFloats r)
{
    HsFloats sum = terms[n_terms - 1] * r;
#pragma GCC unroll 8
    for (int k = n_terms - 2; k >= 0; k--)
        sum = (sum + terms[k]) * r;
    return sum;
}

HS_INLINE void add_close_line(int n_terms, const float *terms, const HsLine *line, Targets *targets)
{
    const HsVec3 from_line = hs_vec3_sub(targets->origin, line->middle);
    const Axis tangent = axis_of(line->tangent, from_line);
    const Axis normal = axis_of(hs_vec3_cross(line->middle, line->tangent), from_line);
    const Axis up = axis_of(line->middle, from_line);
    const float half = (float)line->length / 2;
    const float density = (float)line->density;
    const float angle = half * 0.57735027F;
    const float node = angle * (1 - angle * angle / 6);
    const float sag = angle * angle / 2;
    const float range = 8 * GAUSS_RANGE * GAUSS_RANGE * half * half;
    for (int i = 0; i < targets->n; i += HS_FLOAT_LANES) {
        const HsFloats along = coordinate(tangent, targets, i);
        const HsFloats across = coordinate(normal, targets, i);
        const HsFloats rise = coordinate(up, targets, i) + sag;
        const HsFloats across_square = across * across;
        const HsFloats common = across_square + rise * rise + 1e-12F * half * half;
        const HsFloats squares[2] = {common + (along - node) * (along - node),
                                     common + (along + node) * (along + node)};
        const HsFloats y[2] = {hs_floats_rsqrt(squares[0]), hs_floats_rsqrt(squares[1])};
        const HsFloats r[2] = {squares[0] * y[0], squares[1] * y[1]};
        HsFloats singular = (y[0] + y[1]) * half;
        const HsFloats spread = squares[0] + squares[1];
        if (hs_floats_any_below(spread, range))
            singular = hs_floats_select(
                spread < range,
                close_integral(along, across_square, half) + (r[0] + r[1]) * (half / 40), singular);
        const HsFloats smooth =
            smooth_part(n_terms, terms, r[0]) + smooth_part(n_terms, terms, r[1]);
        hs_floats_store(targets->field + i,
                        hs_floats_load(targets->field + i) + density * (smooth * half - singular));
    }
}

HS_INLINE GaussPair gauss_pair_of(const HsLine *line, HsVec3 origin)
{
    const double angle = line->length * 0.28867513459481287;
    const HsVec3 middle = hs_vec3_sub(hs_vec3_scale(line->middle, 1 - angle * angle / 2), origin);
    const HsVec3 spread = hs_vec3_scale(line->tangent, angle - angle * angle * angle * (1.0 / 6));
    return (GaussPair){{(float)middle.x, (float)middle.y, (float)middle.z},
                       {(float)spread.x, (float)spread.y, (float)spread.z},
                       (float)(line->density * line->length / 2)};
}

HS_INLINE void add_gauss_pairs(int n_terms, const float *terms, int n, const GaussPair *pairs,
                               Targets *targets)
{
    for (int i = 0; i < targets->n; i += HS_FLOAT_LANES) {
        const HsFloats x = hs_floats_load(targets->offsets[0] + i);
        const HsFloats y = hs_floats_load(targets->offsets[1] + i);
        const HsFloats z = hs_floats_load(targets->offsets[2] + i);
        HsFloats total = hs_floats_load(targets->field + i);
        for (int k = 0; k < n; k++) {
            const GaussPair *c = &pairs[k];
            const HsFloats d[3] = {x - c->middle[0], y - c->middle[1], z - c->middle[2]};
            HsFloats both = {0};
#pragma GCC unroll 2
            for (int sign = -1; sign <= 1; sign += 2) {
                const HsFloats dx = d[0] + (float)sign * c->spread[0];
                const HsFloats dy = d[1] + (float)sign * c->spread[1];
                const HsFloats dz = d[2] + (float)sign * c->spread[2];
                const HsFloats square = dx * dx + dy * dy + dz * dz;
                const HsFloats inverse = hs_floats_rsqrt(square);
                both += smooth_part(n_terms, terms, square * inverse) - inverse;
            }
            total += both * c->charge;
        }
        hs_floats_store(targets->field + i, total);
    }
}

HS_INLINE void add_lines(int n_terms, const float *terms, int n_lines, const HsLine *const *lines,
                         Targets *targets)
{
    for (int first = 0; first < n_lines; first += LINES) {
        /* Sorted without branches, which could not be predicted. */
        GaussPair pairs[LINES];
        const HsLine *close[LINES];
        int n_far = 0;
        int n_close = 0;
        for (int k = first; k < MIN(first + LINES, n_lines); k++) {
            const HsVec3 offset = hs_vec3_sub(lines[k]->middle, targets->origin);
            const double needed = targets->radius + GAUSS_RANGE * lines[k]->length;
            const bool is_far = hs_vec3_dot(offset, offset) > needed * needed;
            pairs[n_far] = gauss_pair_of(lines[k], targets->origin);
            close[n_close] = lines[k];
            n_far += is_far;
            n_close += !is_far;
        }
        add_gauss_pairs(n_terms, terms, n_far, pairs, targets);
        for (int k = 0; k < n_close; k++)
            add_close_line(n_terms, terms, close[k], targets);
    }
}

static void load_targets(Targets *targets, const HsCloud *points, int first)
{
    const int n = targets->n = MIN(BATCH, points->n - first);
    const double *coordinates[3] = {points->x + first, points->y + first, points->z + first};
    double middle[3];
    for (int k = 0; k < 3; k++) {
        HsLanes sum = {0};
        for (int i = 0; i < n; i += HS_LANES)
            sum += hs_lanes_load(coordinates[k] + i);
        middle[k] = hs_lanes_sum(sum) / n;
#pragma omp simd
        for (int i = 0; i < n; i++)
            targets->offsets[k][i] = (float)(coordinates[k][i] - middle[k]);
        for (int i = n; i % HS_FLOAT_LANES; i++)
            targets->offsets[k][i] = targets->offsets[k][0];
    }
    targets->origin = (HsVec3){middle[0], middle[1], middle[2]};
    float furthest = 0;
#pragma omp simd reduction(max : furthest)
    for (int i = 0; i < n; i++) {
        const float square = targets->offsets[0][i] * targets->offsets[0][i] +
                             targets->offsets[1][i] * targets->offsets[1][i] +
                             targets->offsets[2][i] * targets->offsets[2][i];
        furthest = MAX(furthest, square);
    }
    targets->radius = sqrtf(furthest);
    memset(targets->field, 0, sizeof targets->field);
}

void HS_SIMD(hs_line_field)(const HsRadial *h, int n_lines, const HsLine *const *lines,
                            const HsCloud *points, double *field)
{
    g_assert(h->n_terms <= MAX_TERMS);
    float terms[MAX_TERMS] = {0};
    for (int k = 0; k < h->n_terms; k++)
        terms[k] = (float)h->c[k];
    for (int first = 0; first < points->n; first += BATCH) {
        Targets targets;
        load_targets(&targets, points, first);
        if (h->n_terms <= 4)
            add_lines(4, terms, n_lines, lines, &targets);
        else if (h->n_terms <= 6)
            add_lines(6, terms, n_lines, lines, &targets);
        else
            add_lines(MAX_TERMS, terms, n_lines, lines, &targets);
#pragma omp simd
        for (int i = 0; i < targets.n; i++)
            field[first + i] += targets.field[i];
    }
}
