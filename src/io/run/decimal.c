#include "io/run/decimal.h"

#include "base/place-text.h"

void hs_decimal_append(GString *text, double value)
{
    int digits = 15;
    while (digits < 17 && g_ascii_strtod(hs_number_text(value, digits).text, NULL) != value)
        digits++;
    g_string_append(text, hs_number_text(value, digits).text);
}
