#include "render/common/ticks.h"

#include <glib.h>
#include <math.h>
#include <string.h>

#define MINUS "−"

/* Numbers whose leading digit has an exponent in this range are written without one. */
#define MIN_PLAIN_EXPONENT (-3)
#define MAX_PLAIN_EXPONENT 4

/* Leaves room for the minor ticks. */
#define MAX_LABELS 24

/* A tick this close to the end of the range, in steps or decades, counts as inside. */
#define SLACK 1e-9

static int exponent_of(double value)
{
    return (int)floor(log10(fabs(value)) + SLACK);
}

static bool is_plain(int exponent)
{
    return exponent >= MIN_PLAIN_EXPONENT && exponent <= MAX_PLAIN_EXPONENT;
}

/* m × 10^exponent. Dividing makes 3 × 10⁻¹ the double nearest to 0.3. */
static double shifted(double m, int exponent)
{
    return exponent < 0 && exponent > -300 ? m / pow(10, -exponent) : m * pow(10, exponent);
}

static void write_fixed(char *text, double value, int decimals)
{
    char format[16], digits[HS_NUMBER_SIZE];
    g_snprintf(format, sizeof format, "%%.%df", MAX(decimals, 0));
    g_strlcpy(text, value < 0 ? MINUS : "", HS_NUMBER_SIZE);
    g_strlcat(text, g_ascii_formatd(digits, sizeof digits, format, fabs(value)), HS_NUMBER_SIZE);
}

static void append_power(char *text, int exponent)
{
    static const char *const raised[] = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
    char digits[16];
    g_snprintf(digits, sizeof digits, "%d", exponent);
    g_strlcat(text, "10", HS_NUMBER_SIZE);
    for (const char *c = digits; *c; c++)
        g_strlcat(text, *c == '-' ? "⁻" : raised[*c - '0'], HS_NUMBER_SIZE);
}

static void write_scientific(char *text, double mantissa, int decimals, int exponent)
{
    write_fixed(text, mantissa, decimals);
    g_strlcat(text, "×", HS_NUMBER_SIZE);
    append_power(text, exponent);
}

const char *hs_number_format(char text[HS_NUMBER_SIZE], double value, int digits)
{
    if (!isfinite(value) || value == 0) {
        const char *infinity = value < 0 ? MINUS "∞" : "∞";
        g_strlcpy(text, value == 0 ? "0" : isnan(value) ? "–" : infinity, HS_NUMBER_SIZE);
        return text;
    }

    /* Rounding may carry into the exponent, so printf decides it. */
    char format[16], rounded[HS_NUMBER_SIZE];
    const int decimals = CLAMP(digits, 1, 17) - 1;
    g_snprintf(format, sizeof format, "%%.%de", decimals);
    char *mark = strchr(g_ascii_formatd(rounded, sizeof rounded, format, value), 'e');
    const int exponent = (int)g_ascii_strtoll(mark + 1, NULL, 10);
    *mark = '\0';
    if (is_plain(exponent))
        write_fixed(text, value, decimals - exponent);
    else
        write_scientific(text, g_ascii_strtod(rounded, NULL), decimals, exponent);
    return text;
}

/* Returns the label to fill in. Past the capacity, the last tick is replaced. */
static char *add_tick(HsTicks *ticks, double value, bool major)
{
    ticks->n = MIN(ticks->n + 1, HS_MAX_TICKS);
    ticks->tick[ticks->n - 1] = (HsTick){.value = value, .major = major};
    return ticks->tick[ticks->n - 1].label;
}

/* Starts a set. False if the range has no extent, and the set is thus complete. */
static bool begin(HsTicks *ticks, double low, double high)
{
    ticks->n = 0;
    if (!isfinite(high - low) || low > high)
        return false;
    if (high - low > MAX(1e-13 * MAX(fabs(low), fabs(high)), 1e-300))
        return true;
    hs_number_format(add_tick(ticks, low, true), low, 3);
    return false;
}

/* The multiples of a round step that lie in a range. */
typedef struct {
    int digit, exponent; /* the step is digit × 10^exponent */
    gint64 first, last;
} Multiples;

/* The steps are 1, 2, 5, 10, … times 10^exponent, for `rank` 0, 1, 2, 3, …. */
static Multiples multiples_of(double low, double high, int exponent, int rank)
{
    static const int digits[] = {1, 2, 5};
    Multiples m = {.digit = digits[rank % 3], .exponent = exponent + rank / 3};
    const double step = shifted(m.digit, m.exponent);
    m.first = (gint64)ceil(low / step - SLACK * MIN(fabs(low / step), 1));
    m.last = (gint64)floor(high / step + SLACK * MIN(fabs(high / step), 1));
    return m;
}

void hs_ticks_linear(HsTicks *ticks, double low, double high, int max_labels)
{
    if (!begin(ticks, low, high))
        return;
    max_labels = CLAMP(max_labels, 2, MAX_LABELS);

    const int finest = exponent_of(high - low) - 2;
    Multiples m = multiples_of(low, high, finest, 0);
    for (int rank = 1; m.last - m.first >= max_labels; rank++) {
        const Multiples coarser = multiples_of(low, high, finest, rank);
        if (coarser.last <= coarser.first)
            break;
        m = coarser;
    }
    /* Where one step gives too many and the next too few, the two outer ticks remain. */
    const gint64 stride = m.last - m.first >= max_labels ? m.last - m.first : 1;
    const int top = m.exponent + exponent_of((double)(MAX(-m.first, m.last) * m.digit));

    for (gint64 i = m.first; i <= m.last; i += stride) {
        const double units = (double)(i * m.digit);
        char *label = add_tick(ticks, shifted(units, m.exponent), true);
        if (i == 0)
            g_strlcpy(label, "0", HS_NUMBER_SIZE);
        else if (is_plain(top))
            write_fixed(label, shifted(units, m.exponent), -m.exponent);
        else
            write_scientific(label, shifted(units, m.exponent - top), top - m.exponent, top);
    }
}

/* The powers of ten in a positive range. */
typedef struct {
    int first, last;
} Decades;

static Decades decades_of(double low, double high)
{
    if (!(high > 0))
        return (Decades){0, -1};
    return (Decades){(int)ceil(log10(low) - SLACK), (int)floor(log10(high) + SLACK)};
}

static int count_decades(Decades decades, int stride)
{
    int count = 0;
    for (int e = decades.first; e <= decades.last; e++)
        count += e % stride == 0;
    return count;
}

static void add_power(HsTicks *ticks, int sign, int exponent, bool plain)
{
    char *label = add_tick(ticks, shifted(sign, exponent), true);
    if (plain) {
        write_fixed(label, shifted(sign, exponent), -exponent);
    } else {
        g_strlcpy(label, sign < 0 ? MINUS : "", HS_NUMBER_SIZE);
        append_power(label, exponent);
    }
}

static bool is_inside(double value, double low, double high)
{
    return value >= low * (1 - SLACK) && value <= high * (1 + SLACK);
}

/* Labels 1, 2 and 5 in each decade, and returns how many labels that makes. */
static int label_within_decades(HsTicks *ticks, double low, double high)
{
    const bool plain = is_plain(exponent_of(low)) && is_plain(exponent_of(high));
    int count = 0;
    for (int e = exponent_of(low); e <= exponent_of(high); e++) {
        for (int digit = 1; digit <= 9; digit++) {
            const double value = shifted(digit, e);
            if (!is_inside(value, low, high))
                continue;
            const bool major = digit == 1 || digit == 2 || digit == 5;
            char *label = add_tick(ticks, value, major);
            count += major;
            if (major && plain)
                write_fixed(label, value, -e);
            else if (major)
                write_scientific(label, digit, 0, e);
        }
    }
    return count;
}

static void keep_outer_labels(HsTicks *ticks)
{
    HsTick *inner = NULL;
    int seen = 0;
    for (HsTick *tick = ticks->tick; tick < ticks->tick + ticks->n; tick++) {
        if (!tick->major)
            continue;
        if (inner)
            *inner = (HsTick){.value = inner->value};
        inner = seen++ > 0 ? tick : NULL;
    }
}

static void label_decades(HsTicks *ticks, double low, double high, int max_labels)
{
    const Decades decades = decades_of(low, high);
    int stride = 1;
    while (count_decades(decades, stride) > max_labels)
        stride++;
    const int span = decades.last - decades.first;
    const bool ends_only = count_decades(decades, stride) < 2;

    for (int e = decades.first - 1; e <= decades.last; e++) {
        const bool major = ends_only ? e == decades.first || e == decades.last : e % stride == 0;
        if (e >= decades.first && major)
            add_power(ticks, 1, e, false);
        else if (e >= decades.first && span < HS_MAX_TICKS)
            add_tick(ticks, shifted(1, e), false);
        for (int digit = 2; digit <= 9 && span <= 8; digit++)
            if (is_inside(shifted(digit, e), low, high))
                add_tick(ticks, shifted(digit, e), false);
    }
}

void hs_ticks_log(HsTicks *ticks, double low, double high, int max_labels)
{
    if (!begin(ticks, low, high) || !(low > 0))
        return;
    max_labels = CLAMP(max_labels, 2, MAX_LABELS);

    const int powers = count_decades(decades_of(low, high), 1);
    if (powers < 3) {
        const int count = label_within_decades(ticks, low, high);
        if (count >= 3 && count <= max_labels)
            return;
        ticks->n = 0;
        if (count < 3) {
            hs_ticks_linear(ticks, low, high, max_labels);
            return;
        }
        if (powers < 2) {
            label_within_decades(ticks, low, high);
            keep_outer_labels(ticks);
            return;
        }
    }
    label_decades(ticks, low, high, max_labels);
}

/* The largest of 1, 2 and 5 in any decade that is at most `extent`, unless that is under `least`.
 */
static void add_lone_tick(HsTicks *ticks, int sign, double extent, double least, bool plain)
{
    if (!(extent >= least))
        return;
    const int exponent = exponent_of(extent);
    const double mantissa = shifted(extent, -exponent);
    const int digit = mantissa >= 5 ? 5 : mantissa >= 2 ? 2 : 1;
    if (shifted(digit, exponent) < least)
        return;
    char *label = add_tick(ticks, shifted(sign * digit, exponent), true);
    if (plain)
        write_fixed(label, shifted(sign * digit, exponent), -exponent);
    else
        write_scientific(label, sign * digit, 0, exponent);
}

void hs_ticks_symlog(HsTicks *ticks, double low, double high, double linear, int max_labels)
{
    if (!begin(ticks, low, high))
        return;
    max_labels = CLAMP(max_labels, 2, MAX_LABELS);

    const Decades below = decades_of(MAX(linear, -high), -low);
    const Decades above = decades_of(MAX(linear, low), high);
    const bool has_zero = low <= 0 && high >= 0;
    if (!(linear > 0) || MAX(count_decades(below, 1), count_decades(above, 1)) + has_zero < 2) {
        hs_ticks_linear(ticks, low, high, MIN(max_labels, 5));
        return;
    }

    /* Counting down from the largest power keeps it labelled, and the two sides alike. */
    const int top = MAX(low < 0 ? below.last : G_MININT, high > 0 ? above.last : G_MININT);
    const Decades from_top[] = {{top - below.last, top - below.first},
                                {top - above.last, top - above.first}};
    int stride = 1;
    while (count_decades(from_top[0], stride) + count_decades(from_top[1], stride) + has_zero >
           MAX(max_labels, 3))
        stride++;
    const bool plain = is_plain(top) && is_plain(exponent_of(linear));
    /* A side too short for a power of ten still says how far it reaches. */
    const bool spare =
        has_zero &&
        count_decades(from_top[0], stride) + count_decades(from_top[1], stride) + 2 <= max_labels;

    if (spare && below.last < below.first)
        add_lone_tick(ticks, -1, -low, linear, plain);
    for (int e = below.last; e >= below.first; e--)
        if ((top - e) % stride == 0)
            add_power(ticks, -1, e, plain);
    if (has_zero)
        g_strlcpy(add_tick(ticks, 0, true), "0", HS_NUMBER_SIZE);
    for (int e = above.first; e <= above.last; e++)
        if ((top - e) % stride == 0)
            add_power(ticks, 1, e, plain);
    if (spare && above.last < above.first)
        add_lone_tick(ticks, 1, high, linear, plain);
}
