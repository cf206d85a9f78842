/* The files that are built into the programs for drawing: resources/render.gresource.xml. */
#pragma once

#include <glib.h>

/* `name` is one of them. A NUL follows its bytes. */
GBytes *hs_resource_get(const char *name);
