/* The GM and radius of the body that a file is about. */
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef struct {
    double gm, radius; /* m³/s² and m; NaN for one that is not known */
} HsConstants;

/* Those that the remarks give. Refuses a unit that does not fit. */
bool hs_constants_read(const char *remarks, HsConstants *constants, GError **error);

/* Converts those of a known body that are in kilometres, and warns of any that are unlikely or not
 * those of the body that the remarks name. */
void hs_constants_mend(HsConstants *constants, const char *remarks, GPtrArray *notes);

/* Both, for values under this name, with what is missing taken from the body that is named. They
 * are 0 if nothing is said of a body, and after a refusal. */
bool hs_constants_find(const char *name, const char *remarks, HsConstants *constants,
                       GPtrArray *notes, GError **error);
