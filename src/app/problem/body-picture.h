/* A small picture of a body, for previews. It can be made on any thread. */
#pragma once

#include <gdk/gdk.h>

#include "base/progress.h"
#include "problem/spec.h"

/* Of the spec's surface, `size` pixels each way: with a mesh, or else coloured by a stream. NULL if
 * cancelled. */
GdkTexture *hs_body_picture_new(const HsProblemSpec *spec, int size, bool with_mesh,
                                const HsProgress *progress);
