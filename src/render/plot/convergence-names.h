/* The words that tell the curves of a convergence plot apart. */
#pragma once

#include "adapt/settings.h"

/* A stretch of a run, as far as its name goes. */
typedef struct {
    int run;
    const char *label; /* of the run: plain text, nullable */
    const HsSettings *settings;
    int first_step;
} HsStretchOrigin;

/* Markup that says what sets one of n stretches apart from the others, such as "residual, degree
 * 2". Those of a run are next to each other. Free with g_free. */
char *hs_convergence_name(const HsStretchOrigin *origins, size_t n, size_t which);
