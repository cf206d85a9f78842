/* A function that a program gives in place of a formula. Immutable and shared. */
#pragma once

#include "base/vec3.h"
#include "hypersphere/options.h"

/* Stands where the formula would. In a saved run it is all that is left of the function. */
#define HS_CALLBACK_TEXT "a program's function"

typedef struct HsCallback HsCallback;

HsCallback *hs_callback_new(HsPointFunc function, void *user_data, GDestroyNotify destroy);

/* Both take NULL. */
HsCallback *hs_callback_ref(const HsCallback *callback);
void hs_callback_unref(HsCallback *callback);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(HsCallback, hs_callback_unref)

/* An HsFunction of a callback. */
void hs_callback_values(const void *callback, size_t n, const HsVec3 *points, double *values);

static inline bool hs_is_callback_text(const char *formula)
{
    return g_strcmp0(formula, HS_CALLBACK_TEXT) == 0;
}
