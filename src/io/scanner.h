/* Reads the numbers of a file one by one, from text or binary alike. The first fault is kept,
 * and every read after it gives 0, so that a parser need only look in the conditions of its loops.
 */
#pragma once

#include "base/progress.h"
#include "base/span.h"
#include "base/vec3.h"

/* How a binary file stores a number. */
typedef enum {
    HS_INT8,
    HS_UINT8,
    HS_INT16,
    HS_UINT16,
    HS_INT32,
    HS_UINT32,
    HS_INT64,
    HS_FLOAT32,
    HS_FLOAT64,
} HsScalar;

typedef struct {
    HsSpan file;
    HsSpan rest;
    HsSpan line; /* in text, what is left of the line in hand */
    bool binary, big_endian;
    bool by_line; /* whether a number must be on the line in hand */
    const HsProgress *progress;
    unsigned ticks;
    GError *error; /* owned */
} HsScanner;

HsScanner hs_scanner_start(HsSpan file, const HsProgress *progress);

static inline bool hs_scanner_ok(const HsScanner *scanner)
{
    return !scanner->error;
}

/* Keeps a fault, with the line or byte at which it was found. */
void hs_scanner_fail(HsScanner *scanner, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* Takes in hand the next line that is more than a # comment. False at the end, or after a fault. */
bool hs_scanner_next_line(HsScanner *scanner);

/* The next word of text; empty, and a fault, if there is none. */
HsSpan hs_scanner_word(HsScanner *scanner);

/* Always finite. */
double hs_scanner_real(HsScanner *scanner, HsScalar type);
HsVec3 hs_scanner_point(HsScanner *scanner, HsScalar type);
int64_t hs_scanner_integer(HsScanner *scanner, HsScalar type);

/* The next bytes of a binary file as they are; none, and a fault, if it ends before them. */
HsSpan hs_scanner_bytes(HsScanner *scanner, size_t size);

/* Passes over `count` values of any content. */
void hs_scanner_skip(HsScanner *scanner, HsScalar type, int64_t count);

/* The number of things that follow, such as "vertices": refused if it is past `limit`, or more than
 * the rest of the file could hold. */
int64_t hs_scanner_count(HsScanner *scanner, HsScalar type, int64_t limit, const char *things);
