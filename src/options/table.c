#include "options/table.h"

#include <string.h>

#include "base/error.h"
#include "base/excerpt.h"

const HsOption *hs_option_find(const HsOptionTable *table, const char *name)
{
    for (const HsOption *option = table->options; option->name; option++)
        if (g_str_equal(option->name, name))
            return option;
    return NULL;
}

static char *word_of(const HsOption *option, const char *text)
{
    const bool bare = !option->argument && g_str_equal(text, "true");
    return g_strconcat("--", option->name, bare ? NULL : "=", text, NULL);
}

bool hs_option_set(const HsOption *option, const char *text, void *target, GPtrArray *given,
                   GError **error)
{
    if (!text)
        text = option->argument ? "" : "true";
    if (option->type->parse(option, text, (char *)target + option->offset)) {
        if (given)
            g_ptr_array_add(given, word_of(option, text));
        return true;
    }
    g_autofree char *syntax =
        option->type->describe ? option->type->describe(option) : g_strdup(option->argument);
    return hs_usage_error(error, "--%s takes %s, not \"%s\"", option->name, syntax,
                          hs_excerpt(text, strlen(text), HS_MAX_EXCERPT).text);
}

const HsOption *hs_option_of_word(const HsOptionTable *table, const char *word, const char **text)
{
    word += strspn(word, "-");
    const size_t length = strcspn(word, "=");
    g_autofree char *name = g_strndup(word, length);
    if (text)
        *text = word[length] ? word + length + 1 : NULL;
    return hs_option_find(table, name);
}

bool hs_option_table_apply(const HsOptionTable *table, size_t n, const char *const *words,
                           void *target, GError **error)
{
    for (size_t i = 0; i < n; i++) {
        const char *text;
        const HsOption *option = hs_option_of_word(table, words[i], &text);
        if (option && !hs_option_set(option, text, target, NULL, error))
            return false;
    }
    return true;
}

static GPtrArray *texts_of(const HsOption *option, const void *target)
{
    GPtrArray *texts = g_ptr_array_new_with_free_func(g_free);
    if (option->type->print)
        option->type->print(option, (const char *)target + option->offset, texts);
    return texts;
}

void hs_option_table_print(const HsOptionTable *table, const void *target, const void *usual,
                           GPtrArray *words)
{
    for (const HsOption *option = table->options; option->name; option++) {
        g_autoptr(GPtrArray) texts = texts_of(option, target);
        g_autoptr(GPtrArray) usual_texts = texts_of(option, usual);
        if (texts->len == 1 && usual_texts->len == 1 &&
            g_str_equal(texts->pdata[0], usual_texts->pdata[0]))
            continue;
        for (guint i = 0; i < texts->len; i++)
            g_ptr_array_add(words, word_of(option, texts->pdata[i]));
    }
}

typedef struct {
    const HsOptionTable *table;
    void *target;
    GPtrArray *given;
} Destination;

static gboolean on_option(const char *word, const char *text, void *data, GError **error)
{
    const Destination *to = data;
    return hs_option_set(hs_option_of_word(to->table, word, NULL), text, to->target, to->given,
                         error);
}

GOptionGroup *hs_option_table_group(const HsOptionTable *table, void *target, GPtrArray *given)
{
    const Destination to = {table, target, given};
    GOptionGroup *group = g_option_group_new(table->name, table->title, table->help,
                                             g_memdup2(&to, sizeof to), g_free);
    for (const HsOption *option = table->options; option->name; option++) {
        g_autofree char *words = option->word ? option->type->describe(option) : NULL;
        const char *argument =
            words && !*option->argument ? g_intern_string(words) : option->argument;
        /* As a "file name" a value comes byte for byte, whatever the locale. */
        const int flags = argument ? G_OPTION_FLAG_FILENAME : G_OPTION_FLAG_NO_ARG;
        const GOptionEntry entries[] = {
            {option->name, 0, flags, G_OPTION_ARG_CALLBACK, on_option, option->help, argument},
            G_OPTION_ENTRY_NULL,
        };
        g_option_group_add_entries(group, entries);
    }
    return group;
}
