/* One step in a web page's JSON: a Step of types.d.ts. */
#pragma once

#include "render/scene/scale.h"
#include "render/web/payload.h"

/* The scenes of a step, in this order. */
typedef enum {
    HS_WEB_SOLUTION,
    HS_WEB_INDICATORS,
    HS_WEB_MESH,
    HS_N_WEB_FIELDS,
} HsWebField;

/* At most what a step adds to the payload. */
size_t hs_web_step_bytes(const HsStep *step);

/* Appends the members that the step alone decides. False only if cancelled. */
bool hs_web_step_write(GString *json, HsPayload *payload, const HsView *view,
                       const HsScene *const scenes[HS_N_WEB_FIELDS],
                       const HsScale scales[HS_N_WEB_FIELDS], const HsProgress *progress,
                       GError **error);
