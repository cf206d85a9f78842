#include "app/canvas/frame.h"

HsFrame *hs_frame_new(GtkWidget *widget, int n_viewports, const HsViewport *viewports)
{
    HsFrame *frame = g_atomic_rc_box_new0(HsFrame);
    frame->n_viewports = n_viewports;
    frame->width = gtk_widget_get_width(widget);
    frame->height = gtk_widget_get_height(widget);
    frame->scale = gtk_widget_get_scale_factor(widget);
    for (int i = 0; i < n_viewports; i++) {
        frame->viewports[i] = viewports[i];
        frame->viewports[i].picture.scene = hs_scene_ref(viewports[i].picture.scene);
        frame->viewports[i].step = hs_step_ref(viewports[i].step);
    }
    return frame;
}

HsFrame *hs_frame_ref(const HsFrame *frame)
{
    return g_atomic_rc_box_acquire((HsFrame *)frame);
}

static void clear(void *data)
{
    HsFrame *frame = data;
    for (int i = 0; i < frame->n_viewports; i++) {
        hs_scene_unref((HsScene *)frame->viewports[i].picture.scene);
        hs_step_unref((HsStep *)frame->viewports[i].step);
    }
}

void hs_frame_unref(HsFrame *frame)
{
    if (frame)
        g_atomic_rc_box_release_full(frame, clear);
}
