/* A small picture, or the text, of what an export will hold. No widget is involved, so a thread
 * can make it. */
#pragma once

#include "app/export/request.h"
#include "render/export/animation.h"

/* What is slow to make and outlasts most changes of the options. One thread at a time. */
typedef struct {
    GPtrArray *scenes;
    char *scenes_key; /* what they were made for */
    HsAnimation *animation;
    bool animation_is_print;
} HsExportPreviewCache;

void hs_export_preview_cache_clear(HsExportPreviewCache *cache);

typedef struct {
    cairo_surface_t *image; /* one of these two is set */
    char *text;
    char *caption; /* the size of the real thing */
    int n_frames;  /* 0 unless it moves */
} HsExportPreview;

/* The image fits `width` by `height` pixels. `frame` counts round the frames of an animation. Fails
 * where the export itself would. */
HsExportPreview *hs_export_preview_new(const HsExportRequest *request, HsExportPreviewCache *cache,
                                       int width, int height, int frame, const HsProgress *progress,
                                       GError **error);
void hs_export_preview_free(HsExportPreview *preview);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(HsExportPreview, hs_export_preview_free)
