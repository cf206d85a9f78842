/* The studies that the window offers, and how they follow from its settings. */
#pragma once

#include "adapt/study.h"

typedef struct {
    const char *title, *option;
} HsOfferedVariation;

/* Up to one without a title. */
const HsOfferedVariation *hs_variations_offered(void);

/* Such as "xi=0.3,0.5,0.7,0.9", for an offered option. Free with g_free. */
char *hs_variations_usual(const char *option, const HsSettings *settings);

/* As hs_variation_plan, but a setting that would rule out the study gives way. */
HsStudy *hs_variations_plan(const char *variation, const HsSettings *settings, GError **error);
