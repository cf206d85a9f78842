#include <math.h>

#include "io/data/model.h"
#include "io/header.h"
#include "io/input.h"

/* Headers run to a few hundred lines; this keeps a long table from being searched to its end. */
#define MAX_HEAD_LINES 10000

static bool starts_with_a_number(HsSpan body)
{
    return hs_cell_read(hs_span_take_word(&body), &(double){0}) == HS_CELL_NUMBER;
}

static bool is_coefficient_row(HsSpan key, HsSpan rest)
{
    return hs_span_is(key, "gfc") && hs_span_to_integer(hs_span_take_word(&rest), &(int64_t){0});
}

bool hs_icgem_split(HsSpan text, HsHeadedFile *file)
{
    *file = (HsHeadedFile){.head = text, .body = text, .body_line = 1};
    for (HsSpan line; file->body_line < MAX_HEAD_LINES && hs_span_take_line(&file->body, &line);) {
        file->head.end = line.start;
        const HsSpan key = hs_span_take_word(&line);
        if (is_coefficient_row(key, line)) {
            file->body.start = file->head.end;
            file->has_gfc_rows = true;
            return true;
        }
        file->body_line++;
        if (hs_span_starts_with(key, "begin_of_head"))
            file->head.start = file->body.start;
        if (hs_span_starts_with(key, "end_of_head")) {
            file->has_gfc_rows = !starts_with_a_number(file->body) &&
                                 hs_span_is_empty(hs_icgem_word(file, "grid_format"));
            return true;
        }
    }
    return false;
}

/* Takes lines off `head` up to the next with this key. */
static bool take_entry(HsSpan *head, const char *key, HsSpan *word)
{
    for (HsSpan line; hs_span_take_line(head, &line);) {
        if (hs_span_is(hs_span_take_word(&line), key)) {
            *word = hs_span_take_word(&line);
            return true;
        }
    }
    return false;
}

HsSpan hs_icgem_word(const HsHeadedFile *file, const char *key)
{
    HsSpan last = hs_span_of_string("");
    for (HsSpan head = file->head, word; take_entry(&head, key, &word);)
        last = word;
    return last;
}

bool hs_gfc_parse(const HsHeadedFile *file, HsReading *reading, GError **error)
{
    g_autofree char *remarks = hs_header_remarks(file->head);
    HsModelHead head = {.format = "An ICGEM", .remarks = remarks};
    if (!hs_model_read_head(file, &head, error))
        return false;
    if (isnan(head.constants.gm + head.constants.radius))
        return hs_input_refuse(error, "the model's header gives no positive %s",
                               isnan(head.constants.gm) ? "earth_gravity_constant" : "radius");
    return hs_model_read(file, &head, reading, error);
}
