/* Writes JSON that can stand inside a script element, whatever its strings hold. Commas are put in
 * where they belong. A key is NULL inside an array. */
#pragma once

#include <glib.h>

/* `bracket` is { or [, and then } or ]. */
void hs_json_open(GString *json, const char *key, char bracket);
void hs_json_close(GString *json, char bracket);

void hs_json_string(GString *json, const char *key, const char *text);

/* A finite one, to 15 digits. */
void hs_json_number(GString *json, const char *key, double value);
void hs_json_numbers(GString *json, const char *key, int n, const double *values);
