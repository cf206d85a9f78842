#include "io/scanner.h"

#include <inttypes.h>
#include <string.h>

#include "hypersphere/error.h"
#include "io/input.h"

#define TICKS_PER_POLL 65536

static const size_t sizes[] = {
    [HS_INT8] = 1,   [HS_UINT8] = 1, [HS_INT16] = 2,   [HS_UINT16] = 2,  [HS_INT32] = 4,
    [HS_UINT32] = 4, [HS_INT64] = 8, [HS_FLOAT32] = 4, [HS_FLOAT64] = 8,
};

HsScanner hs_scanner_start(HsSpan file, const HsProgress *progress)
{
    return (HsScanner){
        .file = file, .rest = file, .line = {file.start, file.start}, .progress = progress};
}

static size_t line_number(const HsScanner *scanner)
{
    size_t number = 1;
    for (HsSpan rest = scanner->file, line;
         hs_span_take_line(&rest, &line) && line.end < scanner->line.end;)
        number++;
    return number;
}

void hs_scanner_fail(HsScanner *scanner, const char *format, ...)
{
    if (scanner->error)
        return;
    va_list arguments;
    va_start(arguments, format);
    scanner->error = g_error_new_valist(HS_ERROR, HS_ERROR_INPUT, format, arguments);
    va_end(arguments);
    if (scanner->binary)
        g_prefix_error(&scanner->error, "byte %td: ", scanner->rest.start - scanner->file.start);
    else
        g_prefix_error(&scanner->error, "line %zu: ", line_number(scanner));
}

static bool tick(HsScanner *scanner)
{
    if (!scanner->error && ++scanner->ticks % TICKS_PER_POLL == 0)
        hs_input_poll(scanner->progress,
                      1 - (double)hs_span_length(scanner->rest) / hs_span_length(scanner->file),
                      &scanner->error);
    return !scanner->error;
}

bool hs_scanner_next_line(HsScanner *scanner)
{
    for (HsSpan line; tick(scanner) && hs_span_take_line(&scanner->rest, &line);) {
        const char *comment = memchr(line.start, '#', hs_span_length(line));
        scanner->line = hs_span_trim((HsSpan){line.start, comment ? comment : line.end});
        if (!hs_span_is_empty(scanner->line))
            return true;
    }
    return false;
}

static void fail_at_end(HsScanner *scanner)
{
    hs_scanner_fail(scanner, "the file ends too soon; it may be cut off");
}

HsSpan hs_scanner_word(HsScanner *scanner)
{
    if (hs_span_is_empty(scanner->line)) {
        if (scanner->by_line && !hs_span_is_empty(scanner->rest))
            hs_scanner_fail(scanner, "the line ends too soon");
        else if (!hs_scanner_next_line(scanner))
            fail_at_end(scanner);
    }
    return tick(scanner) ? hs_span_take_word(&scanner->line) : hs_span_of_string("");
}

HsSpan hs_scanner_bytes(HsScanner *scanner, size_t size)
{
    if (hs_span_length(scanner->rest) < size)
        fail_at_end(scanner);
    const char *start = scanner->rest.start;
    scanner->rest.start += tick(scanner) ? size : 0;
    return (HsSpan){start, scanner->rest.start};
}

static uint64_t take_bits(HsScanner *scanner, size_t size)
{
    const HsSpan bytes = hs_scanner_bytes(scanner, size);
    uint64_t bits = 0;
    for (size_t i = 0; i < hs_span_length(bytes); i++)
        bits = bits << 8 | (uint8_t)bytes.start[scanner->big_endian ? i : size - 1 - i];
    return bits;
}

static double take_binary(HsScanner *scanner, HsScalar type)
{
    const uint64_t bits = take_bits(scanner, sizes[type]);
    switch (type) {
    case HS_INT8:
        return (int8_t)bits;
    case HS_INT16:
        return (int16_t)bits;
    case HS_INT32:
        return (int32_t)bits;
    case HS_INT64:
        return (double)(int64_t)bits;
    case HS_FLOAT32: {
        float single;
        memcpy(&single, &(uint32_t){(uint32_t)bits}, sizeof single);
        return single;
    }
    case HS_FLOAT64: {
        double value;
        memcpy(&value, &bits, sizeof value);
        return value;
    }
    default:
        return (double)bits;
    }
}

static double parse_real(HsScanner *scanner, HsSpan word)
{
    /* Exporters that follow the user's locale write decimal commas. */
    double value;
    if (hs_span_to_double(word, '.', &value) || hs_span_to_double(word, ',', &value))
        return value;
    hs_scanner_fail(scanner, "“%s” is not a finite number", hs_span_excerpt(word).text);
    return 0;
}

double hs_scanner_real(HsScanner *scanner, HsScalar type)
{
    if (!scanner->binary)
        return parse_real(scanner, hs_scanner_word(scanner));
    const double value = take_binary(scanner, type);
    if (isfinite(value))
        return value;
    hs_scanner_fail(scanner, "a number is not finite");
    return 0;
}

HsVec3 hs_scanner_point(HsScanner *scanner, HsScalar type)
{
    const double x = hs_scanner_real(scanner, type);
    const double y = hs_scanner_real(scanner, type);
    return (HsVec3){x, y, hs_scanner_real(scanner, type)};
}

int64_t hs_scanner_integer(HsScanner *scanner, HsScalar type)
{
    double value;
    if (scanner->binary) {
        value = hs_scanner_real(scanner, type);
    } else {
        const HsSpan word = hs_scanner_word(scanner);
        int64_t integer;
        if (hs_span_to_integer(word, &integer))
            return integer;
        value = parse_real(scanner, word);
    }
    if (value == floor(value) && fabs(value) < 1e18)
        return (int64_t)value;
    hs_scanner_fail(scanner, "a count or an index is no whole number of at most 18 digits");
    return 0;
}

void hs_scanner_skip(HsScanner *scanner, HsScalar type, int64_t count)
{
    for (int64_t i = 0; i < count && hs_scanner_ok(scanner); i++) {
        if (scanner->binary)
            take_bits(scanner, sizes[type]);
        else
            hs_scanner_word(scanner);
    }
}

int64_t hs_scanner_count(HsScanner *scanner, HsScalar type, int64_t limit, const char *things)
{
    const int64_t count = hs_scanner_integer(scanner, type);
    const size_t bytes_left = hs_span_length(scanner->rest) + hs_span_length(scanner->line);
    if (count > limit) {
        hs_scanner_fail(scanner, "%" PRId64 " %s are more than the limit of %" PRId64, count,
                        things, limit);
        scanner->error->code = HS_ERROR_LIMIT;
    } else if (count < 0) {
        hs_scanner_fail(scanner, "there cannot be %" PRId64 " %s", count, things);
    } else if ((size_t)count > bytes_left) {
        hs_scanner_fail(scanner, "the file is too short for %" PRId64 " %s; it may be cut off",
                        count, things);
    }
    return hs_scanner_ok(scanner) ? count : 0;
}
