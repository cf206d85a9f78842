/* An option is a row of a table: a name for one member of a struct, and the way between that member
 * and text. The command line, the library, saved runs and recreated commands all go by the rows. */
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef struct HsOption HsOption;

typedef struct {
    /* False, with the member as it was, if the text is no such value. */
    bool (*parse)(const HsOption *option, const char *text, void *member);
    /* Adds the texts that give the member back to the bit: one, or none where it is not set, or
     * several if the option is repeatable. The array frees them. Nullable, for an action. */
    void (*print)(const HsOption *option, const void *member, GPtrArray *texts);
    /* What it takes, for a refusal. Free with g_free. Nullable, where the argument says it all. */
    char *(*describe)(const HsOption *option);
} HsOptionType;

struct HsOption {
    const char *name;     /* without the dashes */
    const char *argument; /* as in the help, or "" to list the words; NULL for a flag */
    const char *help;     /* ASCII, since GLib prints it in the locale's encoding */
    const HsOptionType *type;
    size_t offset;              /* of the member */
    double least, most;         /* of a number; both 0 for any */
    const char *(*word)(int i); /* nullable: the words of a choice, and NULL past the last */
};

extern const HsOptionType hs_option_flag;    /* a bool: "true" or "false" */
extern const HsOptionType hs_option_no_flag; /* a bool that the flag makes false */
extern const HsOptionType hs_option_switch;  /* a bool: "on" or "off" */
extern const HsOptionType hs_option_integer; /* an int */
extern const HsOptionType hs_option_real;    /* a double */
extern const HsOptionType hs_option_choice;  /* an enum: by `word`, or as in "first|second" */
extern const HsOptionType hs_option_text;    /* an owned string, in UTF-8 */
extern const HsOptionType hs_option_path;    /* an owned string of any bytes */

/* What other types are made of. */

/* The position of the text among "first|second", in either case, or −1. */
int hs_option_find_word(const char *words, const char *text);

/* The count of the numbers between commas, or 0 if one is none or they are more than `most`. */
int hs_option_parse_numbers(const char *text, int most, double *numbers);

void hs_option_print_numbers(int count, const double *numbers, GPtrArray *texts);
