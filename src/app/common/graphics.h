/* What the display's OpenGL is like. */
#pragma once

#include <stdbool.h>

typedef struct {
    const char *failure; /* why there is none; NULL if there is */
    bool accelerated;    /* not emulated on the processor, as under Xvfb and in virtual machines */
} HsGraphics;

/* Asks the default display, once. */
const HsGraphics *hs_graphics_get(void);
