/* The one parser: between a struct and its options. An option as a word is "--name=value", or
 * "--name" for a flag that is set. Arrays of words free them. */
#pragma once

#include "options/option.h"

/* One group of the help. */
typedef struct {
    const char *name, *title, *help;
    const HsOption *options; /* up to one without a name */
} HsOptionTable;

/* NULL if the table has no such option. */
const HsOption *hs_option_find(const HsOptionTable *table, const char *name);

/* Sets the option's member of `target`, and adds the word to the nullable `given`. A flag may take
 * NULL. Fails with HS_ERROR_USAGE, naming the option and the value, and then changes nothing. */
bool hs_option_set(const HsOption *option, const char *text, void *target, GPtrArray *given,
                   GError **error);

/* The option that a word sets, or NULL. The nullable `text` points into the word, or is NULL. */
const HsOption *hs_option_of_word(const HsOptionTable *table, const char *word, const char **text);

/* Sets, in their order, those of n words that belong to the table. */
bool hs_option_table_apply(const HsOptionTable *table, size_t n, const char *const *words,
                           void *target, GError **error);

/* Adds the words that turn `usual` into `target`. */
void hs_option_table_print(const HsOptionTable *table, const void *target, const void *usual,
                           GPtrArray *words);

/* A new group for a GOptionContext to take, which calls hs_option_set. Borrows the arguments. */
GOptionGroup *hs_option_table_group(const HsOptionTable *table, void *target, GPtrArray *given);
