#include "geodesy/planets.h"

#include "geodesy/gravity.h"

const HsPlanet hs_planets[] = {
    {"the Earth", "earth", HS_WGS84_GM, HS_WGS84_RADIUS},
    {"the Moon", "moon|lunar", 4.9028e12, 1738e3},
    {"Mercury", "mercury", 2.2032e13, 2440e3},
    {"Venus", "venus", 3.24859e14, 6051e3},
    {"Mars", "mars|martian", 4.28284e13, 3396e3},
    {"Ceres", "ceres", 6.263e10, 470e3},
    {"Vesta", "vesta", 1.729e10, 265e3},
    {"Jupiter", "jupiter", 1.26687e17, 71492e3},
    {"Saturn", "saturn", 3.7931e16, 60330e3},
    {"Titan", "titan", 8.978e12, 2575e3},
    {0},
};

const HsPlanet *hs_planet_find(double gm, double radius)
{
    for (const HsPlanet *planet = hs_planets; planet->name; planet++)
        if (!(fabs(gm / planet->gm - 1) > 0.02) && !(fabs(radius / planet->radius - 1) > 0.02))
            return planet;
    return NULL;
}
