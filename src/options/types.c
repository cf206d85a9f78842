/* The types of value that most options have. */
#include <float.h>
#include <math.h>

#include "base/number.h"
#include "base/span.h"
#include "options/option.h"

int hs_option_find_word(const char *words, const char *text)
{
    g_auto(GStrv) each = g_strsplit(words, "|", -1);
    for (int i = 0; each[i]; i++)
        if (g_ascii_strcasecmp(each[i], text) == 0)
            return i;
    return -1;
}

int hs_option_parse_numbers(const char *text, int most, double *numbers)
{
    g_auto(GStrv) words = g_strsplit(text, ",", most + 1);
    int n = 0;
    for (; words[n]; n++)
        if (n == most ||
            !hs_span_to_double(hs_span_trim(hs_span_of_string(words[n])), '.', &numbers[n]))
            return 0;
    return n;
}

void hs_option_print_numbers(int count, const double *numbers, GPtrArray *texts)
{
    GString *text = g_string_new(NULL);
    for (int i = 0; i < count; i++)
        g_string_append_printf(text, "%s%s", i ? "," : "", hs_number_exact(numbers[i]).text);
    g_ptr_array_add(texts, g_string_free(text, FALSE));
}

/* The word for true, then that for false. */
static const char *bool_words(const HsOption *option)
{
    return option->type == &hs_option_switch    ? "on|off"
           : option->type == &hs_option_no_flag ? "false|true"
                                                : "true|false";
}

static bool parse_bool(const HsOption *option, const char *text, void *member)
{
    const int position = hs_option_find_word(bool_words(option), text);
    if (position >= 0)
        *(bool *)member = position == 0;
    return position >= 0;
}

static void print_bool(const HsOption *option, const void *member, GPtrArray *texts)
{
    g_auto(GStrv) words = g_strsplit(bool_words(option), "|", -1);
    g_ptr_array_add(texts, g_strdup(words[!*(const bool *)member]));
}

static char *describe_flag(const HsOption *option)
{
    return g_strdup("true or false");
}

const HsOptionType hs_option_flag = {parse_bool, print_bool, describe_flag};
const HsOptionType hs_option_no_flag = {parse_bool, print_bool, describe_flag};
const HsOptionType hs_option_switch = {parse_bool, print_bool, NULL};

static bool parse_real(const HsOption *option, const char *text, void *member)
{
    double number;
    if (!hs_option_parse_numbers(text, 1, &number) ||
        (option->least < option->most && (number < option->least || number > option->most)))
        return false;
    *(double *)member = number;
    return true;
}

static void print_real(const HsOption *option, const void *member, GPtrArray *texts)
{
    hs_option_print_numbers(1, member, texts);
}

static char *describe_real(const HsOption *option)
{
    if (option->least == option->most)
        return g_strdup("a number such as 0.5");
    if (option->least == DBL_TRUE_MIN)
        return g_strdup_printf("a number above 0, up to %s", hs_number_text(option->most, 6).text);
    return g_strdup_printf("a number from %s to %s", hs_number_text(option->least, 6).text,
                           hs_number_text(option->most, 6).text);
}

const HsOptionType hs_option_real = {parse_real, print_real, describe_real};

/* 1e6 is a whole number too. */
static bool parse_integer(const HsOption *option, const char *text, void *member)
{
    double number;
    if (!parse_real(option, text, &number) || number != floor(number))
        return false;
    *(int *)member = (int)number;
    return true;
}

static void print_integer(const HsOption *option, const void *member, GPtrArray *texts)
{
    g_ptr_array_add(texts, g_strdup_printf("%d", *(const int *)member));
}

static char *describe_integer(const HsOption *option)
{
    if (option->most >= G_MAXINT / 2.0 - 1)
        return g_strdup_printf("a whole number, %.0f or more", option->least);
    return g_strdup_printf("a whole number from %.0f to %.0f", option->least, option->most);
}

const HsOptionType hs_option_integer = {parse_integer, print_integer, describe_integer};

static char *describe_choice(const HsOption *option)
{
    if (!option->word)
        return g_strdup(option->argument);
    GString *words = g_string_new(NULL);
    for (int i = 0; option->word(i); i++)
        g_string_append_printf(words, "%s%s", i ? "|" : "", option->word(i));
    return g_string_free(words, FALSE);
}

static bool parse_choice(const HsOption *option, const char *text, void *member)
{
    g_autofree char *words = describe_choice(option);
    const int position = hs_option_find_word(words, text);
    if (position >= 0)
        *(int *)member = position;
    return position >= 0;
}

static void print_choice(const HsOption *option, const void *member, GPtrArray *texts)
{
    g_autofree char *words = describe_choice(option);
    g_auto(GStrv) each = g_strsplit(words, "|", -1);
    g_ptr_array_add(texts, g_strdup(each[*(const int *)member]));
}

const HsOptionType hs_option_choice = {parse_choice, print_choice, describe_choice};

static bool parse_string(const HsOption *option, const char *text, void *member)
{
    if (!*text || (option->type != &hs_option_path && !g_utf8_validate(text, -1, NULL)))
        return false;
    g_free(*(char **)member);
    *(char **)member = g_strdup(text);
    return true;
}

static void print_string(const HsOption *option, const void *member, GPtrArray *texts)
{
    if (*(char *const *)member)
        g_ptr_array_add(texts, g_strdup(*(char *const *)member));
}

static char *describe_string(const HsOption *option)
{
    return g_strdup(option->type == &hs_option_path ? "the name of a file" : "text in UTF-8");
}

const HsOptionType hs_option_text = {parse_string, print_string, describe_string};
const HsOptionType hs_option_path = {parse_string, print_string, describe_string};
