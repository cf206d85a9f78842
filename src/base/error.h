/* Refusing a setting. */
#pragma once

#include <stdbool.h>

#include "hypersphere/error.h"

/* Sets HS_ERROR_USAGE, and returns false. */
bool hs_usage_error(GError **error, const char *format, ...) G_GNUC_PRINTF(2, 3);
