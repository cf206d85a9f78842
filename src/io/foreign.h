/* Formats that are recognised only to be refused by name, with what to do instead. */
#pragma once

#include "base/span.h"

bool hs_foreign_check(HsSpan data, GError **error);
