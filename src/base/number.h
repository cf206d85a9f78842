/* Numbers in messages and files, the same in every locale. */
#pragma once

/* Passed by value, so that hs_number_text(x, 6).text can be an argument of a format. */
typedef struct {
    char text[64];
} HsNumberText;

/* With at most `digits` significant digits. */
HsNumberText hs_number_text(double value, int digits);

/* With as few digits as read back to the same bits: 0.7, not 0.69999999999999996. */
HsNumberText hs_number_exact(double value);
