/* Small pictures of the whole sphere, for previews. They can be made on any thread. */
#pragma once

#include <gdk/gdk.h>

#include "base/function.h"
#include "mesh/mesh.h"
#include "problem/spec.h"

/* In pixels: twice the size on the screen. */
#define HS_GLOBE_ICON_SIZE 128

typedef struct {
    GdkTexture *picture;
    GdkTexture *legend; /* the colours from `low` to `high`; NULL for a mesh */
    double low, high;
} HsWorldMap;

void hs_world_map_clear(HsWorldMap *map);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(HsWorldMap, hs_world_map_clear)

/* On Hammer's equal-area map. Once cancelled, the rest of the picture is left blank. */
HsWorldMap hs_world_map_of_function(HsFunction function, const void *data,
                                    const HsProgress *progress);
HsWorldMap hs_world_map_of_samples(const HsSamples *samples);
HsWorldMap hs_world_map_of_mesh(const HsMesh *mesh);

/* As a tilted globe, of the size of an icon. */
HsWorldMap hs_world_map_globe(HsFunction function, const void *data);
