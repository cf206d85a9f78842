/* The geoid of EGM2008 (Pavlis, Holmes, Kenyon and Factor) from degrees 2 to 36, in the spherical
 * approximation and less the WGS84 normal field. A separate calculation from the model's
 * coefficients gave them, to 1 cm. */
#pragma once

static const struct {
    double lon, lat, metres;
} reference_geoid[] = {
    {78, 5, -103.199}, {147, -6, 77.899},  {-20, 62, 63.872},   {-85, 60, -43.358},
    {0, 0, 17.331},    {-68, -17, 40.937}, {180, -75, -58.197},
};
