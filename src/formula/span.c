#include "formula/span.h"

#include <hypersphere/error.h>

int hs_formula_span_column(HsFormulaSpan span, const char *text)
{
    int column = 1;
    for (int i = 0; i < span.start; i++)
        column += (text[i] & 0xc0) != 0x80;
    return column;
}

void hs_formula_fail(HsFormulaFault *fault, HsFormulaSpan span, const char *format, ...)
{
    if (fault->error)
        return;
    va_list arguments;
    va_start(arguments, format);
    *fault =
        (HsFormulaFault){span, g_error_new_valist(HS_ERROR, HS_ERROR_USAGE, format, arguments)};
    va_end(arguments);
}
