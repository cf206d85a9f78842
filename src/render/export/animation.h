/* The refinement as frames: each step of a run solved, marked and refined, or the runs of a study
 * matched to each step of its lead. All are on one colour scale. */
#pragma once

#include "render/export/sheet.h"

/* The width of a frame unless the options give a size or a resolution. */
#define HS_ANIMATION_PIXELS 1024

/* Immutable, so threads can share it. */
typedef struct HsAnimation HsAnimation;

/* That of a lone run ends at the last selected step. Of the options, only the field, its radius and
 * the print style are read here. */
HsAnimation *hs_animation_new(const HsExportOptions *options, const HsSelection *selection,
                              const HsProgress *progress, GError **error);
void hs_animation_free(HsAnimation *animation);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(HsAnimation, hs_animation_free)

int hs_animation_length(const HsAnimation *animation);

/* Borrows from the animation. Every frame has the same page, of an even number of pixels each way
 * unless the options say otherwise, as video encoders want. */
HsSheet *hs_animation_frame(const HsAnimation *animation, const HsExportOptions *options, int frame,
                            GError **error);

/* `pattern` with the number in place of the first %d or %0Nd of its last component; NULL if it has
 * none. Free with g_free. */
char *hs_animation_frame_path(const char *pattern, int frame);

/* A PNG a frame, numbered from 0. */
bool hs_animation_write_frames(const HsAnimation *animation, const HsExportOptions *options,
                               const char *pattern, const HsProgress *progress, GError **error);

/* One GIF, on white, that rests on its last frame and then starts again. */
bool hs_animation_write_gif(const HsAnimation *animation, const HsExportOptions *options,
                            const char *path, const HsProgress *progress, GError **error);
