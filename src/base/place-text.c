#include "base/place-text.h"

/* Adding zero turns −0 into 0. */
static HsNumberText degrees_text(double degrees)
{
    return hs_number_text(round(degrees * 100) / 100 + 0.0, 5);
}

HsNumberText hs_place_text(HsVec3 point)
{
    HsNumberText place;
    g_snprintf(place.text, sizeof place.text, "longitude %s°, latitude %s°",
               degrees_text(hs_vec3_lon(point)).text, degrees_text(hs_vec3_lat(point)).text);
    return place;
}
