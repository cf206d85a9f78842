#include "base/error.h"

G_DEFINE_QUARK(hypersphere_error, hs_error)

bool hs_usage_error(GError **error, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_propagate_error(error, g_error_new_valist(HS_ERROR, HS_ERROR_USAGE, format, arguments));
    va_end(arguments);
    return false;
}
