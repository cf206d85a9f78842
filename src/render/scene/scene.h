/* One field of one step, made ready to draw. Immutable and shared: build it on any thread. */
#pragma once

#include "adapt/field.h"

typedef struct HsScene HsScene;

/* Keeps a reference to the step, and ignores its marks. `radius` is for the potential. Fails where
 * hs_field_available does; HS_FIELD_MESH always serves. */
HsScene *hs_scene_new(const HsStep *step, HsFieldKind field, double radius,
                      const HsProgress *progress, GError **error);
HsScene *hs_scene_ref(const HsScene *scene);
void hs_scene_unref(HsScene *scene);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(HsScene, hs_scene_unref)

/* Borrowed. */
const HsStep *hs_scene_step(const HsScene *scene);
HsFieldKind hs_scene_field(const HsScene *scene);

/* The words for the colour bar. Borrowed. */
const char *hs_scene_label(const HsScene *scene);

/* The memory that it holds beyond its step. */
size_t hs_scene_bytes(const HsScene *scene);

/* The triangle under a unit vector. */
HsTriangleId hs_scene_locate(const HsScene *scene, HsVec3 point);

/* The value drawn at a point of a triangle; NaN for the mesh alone. The solution and the fields of
 * triangles are exact, and the others good to about three digits; the residual less so near
 * edges. A field that holds nothing but rounding is zero. */
double hs_scene_value(const HsScene *scene, HsTriangleId triangle, HsVec3 point);
