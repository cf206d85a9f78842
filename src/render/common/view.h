/* How a step is looked at. Plain data: copy it by assignment. */
#pragma once

#include "adapt/field.h"
#include "render/common/camera.h"
#include "render/common/colour-map.h"

typedef enum {
    HS_SCALE_AUTO, /* linear, unless a narrow peak would leave the rest of the sphere flat */
    HS_SCALE_LINEAR,
    HS_SCALE_LOG,    /* of the magnitude */
    HS_SCALE_SYMLOG, /* asinh(value / threshold) */
} HsScaleKind;

typedef enum {
    HS_CONTOURS_NONE,
    HS_CONTOURS_LINES,
    HS_CONTOURS_BANDS,
} HsContours;

typedef struct {
    HsCamera camera;

    /* These two choose the scene; everything else can change from frame to frame. */
    HsFieldKind field;
    double radius; /* of the potential: 1 plus the altitude */

    HsColourMap colour_map;
    HsScaleKind scale;
    bool range_locked;
    double low, high; /* while locked */
    double threshold; /* of a locked symmetric-log scale; 0 leaves it to the field */
    HsContours contours;

    bool relief;
    bool shading;
    bool edges;
    bool marks;
    bool cuts; /* colour the edges of the last refinement: marked cuts, and closure cuts dashed */
    bool graticule;
    bool coastlines; /* where the problem is on the Earth */
    bool sources;
    bool domain_points;
} HsView;

/* The solution from HS_PRESET_HOME, shaded, with edges, marks and coastlines. */
HsView hs_view_default(void);

/* Sets one option by its long name without the dashes, such as "field". Fails with HS_ERROR_USAGE,
 * naming the option and the value, and then changes nothing. */
bool hs_view_set(HsView *view, const char *option, const char *value, GError **error);

/* The options --field, --view, --zoom and so on, which write into `view` as they are parsed. */
GOptionGroup *hs_view_option_group(HsView *view);

/* The words "--option=value" that turn the default into this view, exactly. Free with g_strfreev.
 */
char **hs_view_to_arguments(const HsView *view);

/* Applies such words. Unknown options, as a later release may save, are passed over. */
bool hs_view_from_arguments(HsView *view, const char *const *arguments, GError **error);
