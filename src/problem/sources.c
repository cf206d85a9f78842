#include "problem/sources.h"

#include "base/gauss.h"
#include "harmonics/harmonics.h"
#include "problem/elliptic.h"
#include "problem/octaves.h"

/* Nearer the centre than this, the closed form of f cancels, and its series is short. */
#define SERIES_RADIUS (1.0 / 32)
#define SERIES_TERMS 11

/* The largest cap, over its distance from the complex pole of f, that a rule of degree 9
 * integrates to 1e-8. */
#define RESOLVED_RATIO 0.35

typedef struct {
    HsVec3 axis;
    double rho, depth, weight;
    HsOctaves integral; /* ∫₀¹ dt / |x − t²p|, as a function of |x − p|² */
} Source;

struct HsSourceField {
    size_t n;
    Source *sources;
};

static double chord_squared(HsVec3 a, HsVec3 b)
{
    const HsVec3 d = hs_vec3_sub(a, b);
    return hs_vec3_dot(d, d);
}

/* |x − p|², in a form that the rounding of |x| does not disturb. */
static double distance_squared(const Source *source, HsVec3 x)
{
    return source->depth * source->depth + source->rho * chord_squared(x, source->axis);
}

static double line_integral(double q, const void *data)
{
    const Source *source = data;
    return hs_carlson_rf(source->depth * source->depth, q, (1 + source->rho) * (1 + source->rho));
}

HsSourceField *hs_source_field_new(size_t n, const HsSource *sources)
{
    HsSourceField *field = g_new0(HsSourceField, 1);
    field->sources = g_new0(Source, n);
    for (size_t i = 0; i < n; i++) {
        const double rho = hs_vec3_norm(sources[i].position);
        if (rho == 0 || sources[i].weight == 0)
            continue; /* it adds nothing to u */
        Source *source = &field->sources[field->n++];
        source->axis = hs_vec3_scale(sources[i].position, 1 / rho);
        source->rho = rho;
        source->depth = 1 - rho;
        source->weight = sources[i].weight;
        if (rho >= SERIES_RADIUS)
            hs_octaves_init(&source->integral, source->depth * source->depth, 4, line_integral,
                            source);
    }
    return field;
}

void hs_source_field_free(HsSourceField *field)
{
    if (!field)
        return;
    for (size_t i = 0; i < field->n; i++)
        hs_octaves_clear(&field->sources[i].integral);
    g_free(field->sources);
    g_free(field);
}

/* f = Σ l (l + 1) / (2l + 1) ρ^l P_l */
static void add_series_rhs(const Source *source, size_t n, const HsVec3 *points, double *values)
{
    for (size_t i = 0; i < n; i++) {
        const double t = hs_vec3_dot(points[i], source->axis);
        double p[2] = {1, t}, power = source->weight, sum = 0;
        for (int l = 1; l <= SERIES_TERMS; l++) {
            power *= source->rho;
            sum += l * (l + 1.0) / (2 * l + 1) * power * p[1];
            hs_legendre_step(l, t, p);
        }
        values[i] += sum;
    }
}

/* f = (1 − ρ²) / (4 |x − p|³) − ¼ ∫₀¹ dt / |x − t²p| */
static void add_closed_rhs(const Source *source, size_t n, const HsVec3 *points,
                           double *restrict values)
{
    const double strength = source->depth * (1 + source->rho), quarter = source->weight / 4;
    for (size_t i = 0; i < n; i++) {
        const double q = distance_squared(source, points[i]);
        const double integral = hs_octaves_value(&source->integral, q < 4 ? q : 4);
        values[i] += quarter * (strength / (q * sqrt(q)) - integral);
    }
}

void hs_source_field_rhs(const void *field, size_t n, const HsVec3 *points, double *values)
{
    const HsSourceField *self = field;
    for (size_t i = 0; i < n; i++)
        values[i] = 0;
    for (const Source *source = self->sources; source < self->sources + self->n; source++) {
        if (source->rho < SERIES_RADIUS)
            add_series_rhs(source, n, points, values);
        else
            add_closed_rhs(source, n, points, values);
    }
}

/* 1/r − 1 = (1 − r²) / (r + r²), with 1 − r² = ρ (2 cos γ − ρ), does not cancel for small ρ. */
void hs_source_field_solution(const void *field, size_t n, const HsVec3 *points, double *values)
{
    const HsSourceField *self = field;
    for (size_t i = 0; i < n; i++)
        values[i] = 0;
    for (size_t k = 0; k < self->n; k++) {
        const Source source = self->sources[k];
        for (size_t i = 0; i < n; i++) {
            const double q = distance_squared(&source, points[i]);
            const double excess = 2 * hs_vec3_dot(points[i], source.axis) - source.rho;
            values[i] += source.weight * source.rho * excess / (sqrt(q) + q);
        }
    }
}

/* Two sources, as their energy sees them. */
typedef struct {
    double s, gap; /* |p| |q|, and 1 − s without cancellation */
    double chord2; /* between their axes */
} Pair;

/* 1 / Σ (t² s)^l P_l at t = 1 − v. */
static double pair_distance(const Pair *pair, double v)
{
    const double gap = pair->gap + pair->s * v * (2 - v);
    return sqrt(gap * gap + (1 - gap) * pair->chord2);
}

/* Σ s^l P_l / (2l + 1)² = ∫₀¹ −ln t Σ (t² s)^l P_l dt: term by term below t = ½, and above it on
 * panels that shrink toward the near-singular end. */
static double pair_damped_sum(const Pair *pair)
{
    const double cosine = 1 - pair->chord2 / 2;
    double p[2] = {0, 1}, power = 0.5, sum = 0;
    for (int l = 0; power > 1e-17; l++) {
        sum += power * p[1] * (G_LN2 + 1.0 / (2 * l + 1)) / (2 * l + 1);
        power *= pair->s / 4;
        hs_legendre_step(l, cosine, p);
    }
    const HsGauss *gauss = hs_gauss(12);
    const double last_panel = pair_distance(pair, 0) / 2;
    for (double high = 0.5; high > 0;) {
        const double low = high > last_panel ? high / 2 : 0;
        for (int i = 0; i < gauss->n; i++) {
            const double v = low + (high - low) * gauss->nodes[i];
            sum -= (high - low) * gauss->weights[i] * log1p(-v) / pair_distance(pair, v);
        }
        high = low;
    }
    return sum;
}

/* 4π Σ l (l + 1) / (2l + 1)² s^l P_l = π Σ (1 − 1/(2l + 1)²) s^l P_l */
static double pair_energy(const Source *a, const Source *b)
{
    const Pair pair = {a->rho * b->rho, a->depth + a->rho * b->depth,
                       chord_squared(a->axis, b->axis)};
    if (pair.s > 0.25)
        return G_PI * (1 / pair_distance(&pair, 0) - pair_damped_sum(&pair));

    const double cosine = 1 - pair.chord2 / 2;
    double p[2] = {1, cosine}, power = 1, sum = 0;
    for (int l = 1; l <= 28; l++) {
        power *= pair.s;
        sum += (1 - 1.0 / ((2 * l + 1) * (2 * l + 1))) * power * p[1];
        hs_legendre_step(l, cosine, p);
    }
    return G_PI * sum;
}

double hs_source_field_energy(const HsSourceField *field, const HsProgress *progress)
{
    double sum = 0;
    for (size_t i = 0; i < field->n; i++) {
        if (!hs_progress_update(progress, "Preparing the sources", (double)i / field->n))
            break;
        const Source *a = &field->sources[i];
        for (const Source *b = field->sources; b <= a; b++)
            sum += (a == b ? 1 : 2) * a->weight * b->weight * pair_energy(a, b);
    }
    return fmax(sum, 0);
}

/* f has its poles where |x − p|² = 0, at a complex chord of |x − p| / √ρ from x. */
bool hs_source_field_needs_split(const HsSourceField *field, HsVec3 centre, double radius)
{
    const double reach = radius / RESOLVED_RATIO;
    for (const Source *source = field->sources; source < field->sources + field->n; source++)
        if (source->rho * reach * reach > distance_squared(source, centre))
            return true;
    return false;
}
