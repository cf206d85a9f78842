/* Round ticks and their labels, for axes and colour bars. Labels are plain UTF-8 with a true minus
 * sign and superscripts ("−2×10⁻³"), whatever the locale. */
#pragma once

#include <stdbool.h>

#define HS_MAX_TICKS 128
#define HS_NUMBER_SIZE 40

typedef struct {
    double value;
    bool major;                 /* a minor tick has an empty label */
    char label[HS_NUMBER_SIZE]; /* all of one set are in one format */
} HsTick;

/* Ascending, and inside the range asked for. */
typedef struct {
    int n;
    HsTick tick[HS_MAX_TICKS];
} HsTicks;

/* Each gives at most `max_labels` (taken as at least 2) major ticks. A range of one value gets one
 * tick, and one that is not finite none. */
void hs_ticks_linear(HsTicks *ticks, double low, double high, int max_labels);

/* `low` is positive. */
void hs_ticks_log(HsTicks *ticks, double low, double high, int max_labels);

/* For a scale that is linear within ±`linear` of zero and logarithmic beyond. Zero and one label on
 * each side of it are always allowed. */
void hs_ticks_symlog(HsTicks *ticks, double low, double high, double linear, int max_labels);

/* One number to `digits` significant digits: "0.0983", "4098", "1.20×10⁻⁵", and "–" for NaN.
 * Returns `text`. */
const char *hs_number_format(char text[HS_NUMBER_SIZE], double value, int digits);
