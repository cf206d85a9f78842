#include "render/web/json.h"

#include <string.h>

static void begin_value(GString *json, const char *key)
{
    if (json->len > 0 && !strchr("{[", json->str[json->len - 1]))
        g_string_append_c(json, ',');
    if (key)
        g_string_append_printf(json, "\"%s\":", key);
}

void hs_json_open(GString *json, const char *key, char bracket)
{
    begin_value(json, key);
    g_string_append_c(json, bracket);
}

void hs_json_close(GString *json, char bracket)
{
    g_string_append_c(json, bracket);
}

void hs_json_string(GString *json, const char *key, const char *text)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    begin_value(json, key);
    g_string_append_c(json, '"');
    for (const char *c = valid; *c; c++) {
        if (g_ascii_iscntrl(*c) || strchr("\"\\<", *c))
            g_string_append_printf(json, "\\u%04x", (unsigned)*c);
        else
            g_string_append_c(json, *c);
    }
    g_string_append_c(json, '"');
}

void hs_json_number(GString *json, const char *key, double value)
{
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    begin_value(json, key);
    g_string_append(json, g_ascii_formatd(text, sizeof text, "%.15g", value));
}

void hs_json_numbers(GString *json, const char *key, int n, const double *values)
{
    hs_json_open(json, key, '[');
    for (int i = 0; i < n; i++)
        hs_json_number(json, NULL, values[i]);
    hs_json_close(json, ']');
}
