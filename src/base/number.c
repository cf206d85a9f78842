#include "base/number.h"

#include <glib.h>

HsNumberText hs_number_text(double value, int digits)
{
    char format[16];
    g_snprintf(format, sizeof format, "%%.%dg", digits);
    HsNumberText number;
    g_ascii_formatd(number.text, sizeof number.text, format, value);
    return number;
}

HsNumberText hs_number_exact(double value)
{
    int digits = 15;
    while (digits < 17 && g_ascii_strtod(hs_number_text(value, digits).text, NULL) != value)
        digits++;
    return hs_number_text(value, digits);
}
