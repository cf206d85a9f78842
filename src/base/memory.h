/* Refusing work that cannot fit, before anything is allocated for it. */
#pragma once

#include <glib.h>
#include <stdbool.h>

/* Bytes that `ulimit -v` and `ulimit -d` leave; infinite without them. */
double hs_memory_address_space(void);

/* Bytes this process can still take: the least that the machine, the control groups and the
 * resource limits leave. */
double hs_memory_available(void);

/* False, with HS_ERROR_LIMIT, if `bytes` more do not fit. The message starts with the formatted
 * subject ("Solving for 4098 unknowns") and gives both amounts. */
bool hs_memory_check(double bytes, GError **error, const char *subject, ...) G_GNUC_PRINTF(3, 4);

/* Not cleared, and with few page faults if it is large. Free with g_aligned_free. */
void *hs_memory_in_huge_pages(size_t bytes);
