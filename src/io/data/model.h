/* What the formats of gravity models share. */
#pragma once

#include "io/data/constants.h"
#include "io/data/formats.h"

typedef struct {
    const char *format; /* with its article: "An ICGEM" */
    const char *remarks;
    HsConstants constants;
    double degree; /* that is promised, or NaN */
    bool is_normalised;
} HsModelHead;

/* Fills in the rest of a head from its remarks. */
bool hs_model_read_head(const HsHeadedFile *file, HsModelHead *head, GError **error);

/* Reads the rows. The head has both constants. */
bool hs_model_read(const HsHeadedFile *file, const HsModelHead *head, HsReading *reading,
                   GError **error);

/* Takes the next word off a row, whose words blanks or commas part. */
HsSpan hs_model_take_field(HsSpan *rest);
