/* What the name of a column or variable says, in any case and with any unit: "Lat (°N)". */
#pragma once

#include "base/span.h"

#define HS_UNCERTAINTY_WORDS                                                                       \
    "sigma std stddev stdev sd error errors err uncertainty uncertainties accuracy precision"

typedef enum {
    HS_ROLE_LONGITUDE,
    HS_ROLE_LATITUDE,
    HS_ROLE_COLATITUDE,
    HS_ROLE_PHI, /* the longitude beside theta, but the latitude beside lambda */
    HS_ROLE_X,
    HS_ROLE_Y,
    HS_ROLE_Z,
    HS_ROLE_FLAG, /* a mask, a count or an index, which is never guessed to be the data */
    HS_ROLE_TIME,
    HS_ROLE_LABEL,  /* a station, an uncertainty, or no name */
    HS_ROLE_HEIGHT, /* or level */
    HS_ROLE_UNKNOWN,
    HS_ROLE_GRAVITY,
    HS_ROLE_VALUE,
} HsRole;

HsRole hs_name_role(HsSpan name);

/* Whether one of the name's runs of letters is among the blank-separated `words`. "lonCell" has the
 * words lon and cell as well. */
bool hs_name_has_word(HsSpan name, const char *words);
