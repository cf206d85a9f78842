/* The bodies that gravity data are commonly of. */
#pragma once

typedef struct {
    const char *name;    /* as in a sentence: "the Moon" */
    const char *pattern; /* a regular expression for its names in a file */
    double gm, radius;   /* m³/s², and the usual reference radius in m */
} HsPlanet;

/* The Earth comes first, and one with no name ends the list. */
extern const HsPlanet hs_planets[];

/* The one with this GM and radius to within 2%, or NULL. A constant that is NaN fits any. */
const HsPlanet *hs_planet_find(double gm, double radius);
