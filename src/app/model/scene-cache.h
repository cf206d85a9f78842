/* Scenes, built in the background and kept while they fit a budget of memory. Emits "changed" when
 * one is ready. */
#pragma once

#include "app/model/worker.h"
#include "render/scene/scene.h"

#define HS_TYPE_SCENE_CACHE (hs_scene_cache_get_type())
G_DECLARE_FINAL_TYPE(HsSceneCache, hs_scene_cache, HS, SCENE_CACHE, GObject)

/* `budget` is in bytes. The last few scenes stay whatever their size: they are on the screen. */
HsSceneCache *hs_scene_cache_new(size_t budget);

/* Makes those few enough for so many spheres. */
void hs_scene_cache_keep(HsSceneCache *self, int n_spheres);

/* The scene, borrowed until the next "changed"; or NULL, and it is then built in place of any other
 * under way. A field that cannot be drawn gives the mesh alone, and says why in `excuse`. */
const HsScene *hs_scene_cache_get(HsSceneCache *self, const HsStep *step, HsFieldKind field,
                                  double radius, const char **excuse);

/* Borrowed, for its progress, and to cancel a scene that is no longer wanted. */
HsWorker *hs_scene_cache_get_worker(HsSceneCache *self);
