/* How a step is looked at. Plain data: copy it by assignment. */
#pragma once

#include "adapt/field.h"
#include "options/table.h"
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

    bool parameter_sphere; /* in place of a body */
    bool relief;
    bool shading;
    bool edges;
    bool marks;
    bool cuts; /* colour the edges of the last refinement: marked cuts, and closure cuts dashed */
    bool graticule;
    bool coastlines; /* where the problem is on the Earth */
    bool sources;
    bool domain_points;
    bool arrow; /* where the problem is a flow */
} HsView;

/* The solution from HS_PRESET_HOME, shaded, with edges, marks, coastlines and the arrow. */
HsView hs_view_default(void);

/* The options --field, --view, --zoom and so on, over an HsView. */
extern const HsOptionTable hs_view_options;

/* The words that turn the default into this view, exactly. */
GPtrArray *hs_view_words(const HsView *view);

/* A view as a saved run holds it: those words as on a command line. Free with g_free. */
char *hs_view_to_text(const HsView *view);

/* Applies such text, which may be empty. Unknown options, as a later release may save, are passed
 * over. */
bool hs_view_from_text(HsView *view, const char *text, GError **error);
