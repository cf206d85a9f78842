#include "io/data/markers.h"

#include <math.h>

#include "base/number.h"
#include "io/data/remarks.h"
#include "io/input.h"

#define MARKER_KEYS                                                                                \
    "(?:gap|_?fill|missing|no[ _-]?data|undef(?:ined)?|blank|null)(?:[ _]?(?:values?|data))?"      \
    "(?: (?:are|is))?(?: (?:marked|flagged|coded|set))?(?: (?:as|by|with|to))?"

#define N_LARGEST 6

typedef struct {
    double *values;
    size_t n, stride;
} Values;

typedef struct {
    double value;
    size_t count;
} Tally;

/* A row of nines with the point anywhere, the end of a type's range, or beyond all measure. */
static bool is_customary(double value)
{
    static const double ends[] = {999.25, 32767, 32768, 65535, 2147483647, 2147483648};
    const double size = fabs(value);
    for (size_t i = 0; i < G_N_ELEMENTS(ends); i++)
        if (size == ends[i])
            return true;
    /* Single precision keeps seven digits of 999.99. */
    const HsNumberText digits = hs_number_text(size, size == floor(size) ? 15 : 7);
    return size >= 1e20 || hs_label_matches(digits.text, "^(9+\\.9{2,}|99+(\\.9)?|8{4,}|7{4,})$");
}

/* The values of greatest magnitude, in falling order. Returns how many there are. */
static int tally_largest(Values all, Tally largest[N_LARGEST])
{
    int n = 0;
    for (size_t k = 0; k < all.n; k++) {
        const double value = all.values[k * all.stride];
        if (isnan(value) || (n == N_LARGEST && fabs(value) < fabs(largest[n - 1].value)))
            continue;
        int place = 0;
        while (place < n && largest[place].value != value &&
               fabs(largest[place].value) >= fabs(value))
            place++;
        if (place < n && largest[place].value == value) {
            largest[place].count++;
        } else if (place < N_LARGEST) {
            n = MIN(n + 1, N_LARGEST);
            for (int i = n - 1; i > place; i--)
                largest[i] = largest[i - 1];
            largest[place] = (Tally){value, 1};
        }
    }
    return n;
}

/* To within single precision, in which either may have been stored. */
static size_t count(Values all, double marker, bool blank)
{
    size_t n = 0;
    for (size_t k = 0; k < all.n; k++) {
        double *value = &all.values[k * all.stride];
        const bool found = fabs(*value - marker) <= 1e-7 * fabs(marker);
        n += found;
        if (found && blank)
            *value = NAN;
    }
    return n;
}

/* How many of the largest are markers. A small one has to recur, among values that vary. */
static int count_markers(const Tally *largest, int n)
{
    int n_markers = 0;
    for (int i = 0; i + 1 < n && is_customary(largest[i].value); i++) {
        const double size = fabs(largest[i].value);
        if (size > (size < 1e20 ? 2 : 1e6) * fabs(largest[i + 1].value) &&
            (size >= 999 || (largest[i].count > 1 && i + 2 < n)))
            n_markers = i + 1;
    }
    return n_markers;
}

/* One that recurs at the end of the range, or that is too frequent inside it; or none. */
static Tally find_suspect(Values all, const Tally *largest, int n)
{
    static const double usual[] = {-9.999, -99.9, -99.99, -999,  -999.9, -999.99, -9999,
                                   -99999, 99.99, 999,    999.9, 999.99, 9999,    99999};
    if (n < N_LARGEST)
        return (Tally){0};
    if (largest[0].count > 1 &&
        (is_customary(largest[0].value) || fabs(largest[0].value) > 3 * fabs(largest[1].value)))
        return largest[0];
    for (size_t i = 0; i < G_N_ELEMENTS(usual); i++) {
        const size_t found =
            fabs(usual[i]) > fabs(largest[0].value) ? 0 : count(all, usual[i], false);
        if (found > 2 + all.n / 1000)
            return (Tally){usual[i], found};
    }
    return (Tally){0};
}

void hs_markers_blank(double *values, size_t n, size_t stride, const char *remarks,
                      GPtrArray *notes)
{
    const Values all = {.values = values, .n = n, .stride = stride};
    const double declared = hs_remarks_number(remarks, MARKER_KEYS).number;
    if (!isnan(declared) && count(all, declared, true) > 0)
        hs_input_note(notes, "Took %s to mean “missing”, as the header says.",
                      hs_number_text(declared, 7).text);

    Tally largest[N_LARGEST] = {0};
    const int n_markers = count_markers(largest, tally_largest(all, largest));
    for (int i = 0; i < n_markers; i++) {
        count(all, largest[i].value, true);
        hs_input_warn(notes, "Took %s, far beyond all other values, to mean “missing”.",
                      hs_number_text(largest[i].value, 7).text);
    }
    const Tally suspect = find_suspect(all, largest, tally_largest(all, largest));
    if (suspect.count > 0) {
        const HsNumberText text = hs_number_text(suspect.value, 7);
        hs_input_warn(
            notes,
            "%s occurs %zu times and is taken as a value; if it marks gaps, say so in the "
            "header: “missing_value = %s”.",
            text.text, suspect.count, text.text);
    }
}
