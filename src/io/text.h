/* Text as people save it, in any encoding. */
#pragma once

#include "base/span.h"

/* UTF-8 with no byte-order mark and no NUL, from UTF-8, UTF-16 or UTF-32; anything else is taken as
 * Windows-1252, which leaves ASCII as it is. Binary files are refused, the common ones by name. */
GBytes *hs_text_decode(GBytes *bytes, GError **error);
