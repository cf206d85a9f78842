/* What the window says about a study. Every result is to be freed with g_free. */
#pragma once

#include "adapt/study.h"

/* Pango markup: a line on the error or the size to reach, then one for each run. */
char *hs_wording_comparison(const HsStudy *study);

/* The same in the shape of hs_wording_caption. */
char *hs_wording_comparison_caption(const HsStudy *study);
