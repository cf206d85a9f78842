/* The options of a run, as rows over HsSettings. A new setting is a member and a row. */
#pragma once

#include "adapt/settings.h"
#include "options/table.h"

typedef enum {
    HS_OPTIONS_PROBLEM,
    HS_OPTIONS_SPACE,
    HS_OPTIONS_LOOP,
    HS_OPTIONS_WORK,
    HS_N_OPTION_GROUPS,
} HsOptionsGroup;

#define HS_MAX_LAST_STEP (G_MAXINT / 2)

extern const HsOptionTable hs_settings_tables[HS_N_OPTION_GROUPS];

/* The option of any group that a word or a bare name stands for, as hs_option_of_word. */
const HsOption *hs_settings_option(const char *word, const char **text);

/* The defaults, but with no problem stated yet. */
HsSettings *hs_settings_new_blank(void);

/* The words that turn blank settings into these, but for what was read from files. */
GPtrArray *hs_settings_words(const HsSettings *settings);
