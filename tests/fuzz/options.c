/* The input is the arguments of a command line, one on each line. */
#include "io/run/options.h"
#include "fuzz/target.h"

/* The formats have targets of their own, and no file of the machine's is to be opened. */
static bool may_name_a_file(const char *text)
{
    for (const char *p = text; (p = strstr(p, "-mesh")); p++)
        if (!g_str_has_prefix(p, "-mesh=icosahedron\n"))
            return true;
    return strstr(text, "-data\n") || strstr(text, "-data=");
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    g_autofree char *text =
        g_strdup_printf("program\n%.*s", (int)size, size ? (const char *)data : "");
    if (may_name_a_file(text))
        return 0;
    g_auto(GStrv) words = g_strsplit(text, "\n", -1);
    g_autoptr(HsOptions) options = hs_options_new();
    g_autoptr(GOptionContext) context = g_option_context_new(NULL);
    g_option_context_set_help_enabled(context, FALSE);
    for (HsOptionsGroup group = 0; group < HS_N_OPTION_GROUPS; group++)
        g_option_context_add_group(context, hs_options_group(options, group));
    if (!g_option_context_parse_strv(context, &words, NULL))
        return 0;

    g_autoptr(GError) error = NULL;
    g_autoptr(HsSettings) settings = hs_options_settings(options, NULL, NULL, &error);
    assert_outcome(settings, error, NULL);
    g_assert_true(!settings || hs_settings_validate(settings, NULL));
    return 0;
}
