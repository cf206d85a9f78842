/* The pictures that the canvas shows at one moment. Immutable, and shared with other threads. */
#pragma once

#include <gtk/gtk.h>

#include "adapt/study.h"
#include "render/globe/picture.h"

typedef struct {
    HsPicture picture;
    const HsStep *step; /* that owns the picture's marks */
    GdkRectangle place;
} HsViewport;

typedef struct {
    int n_viewports;
    HsViewport viewports[HS_MAX_RUNS];
    int width, height, scale;
} HsFrame;

/* Of the widget's size. Keeps references to the scenes and the steps. */
HsFrame *hs_frame_new(GtkWidget *widget, int n_viewports, const HsViewport *viewports);
HsFrame *hs_frame_ref(const HsFrame *frame);
void hs_frame_unref(HsFrame *frame);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(HsFrame, hs_frame_unref)
