/* Every file that a run or a study can be written to, for the window and the command line alike. */
#pragma once

#include "render/export/selection.h"

typedef enum {
    HS_EXPORT_UNKNOWN,
    HS_EXPORT_PAGE,    /* .png, .pdf, .svg: the figure, or the plot if the options say so */
    HS_EXPORT_GIF,     /* .gif */
    HS_EXPORT_FRAMES,  /* .png with %d or %03d in the name, for the number of the frame */
    HS_EXPORT_WEB,     /* .html */
    HS_EXPORT_MESH,    /* .vtu, .msh, .off, .obj */
    HS_EXPORT_HISTORY, /* .csv, .tex */
    HS_EXPORT_RUN,     /* .hsphere */
} HsExportKind;

HsExportKind hs_export_kind_of(const char *path);

/* Instant, for before a long run: fails with HS_ERROR_USAGE if the extension is unknown or the
 * options are at odds with it or with each other, and with HS_ERROR_LIMIT if the image is too
 * large. */
bool hs_export_check(const char *path, const HsExportOptions *options, GError **error);

/* Writes atomically. Figures are of the selected steps, and a mesh of the only one; plots, tables,
 * web pages and saved runs hold the whole study. */
bool hs_export_write(const char *path, const HsExportOptions *options, const HsSelection *selection,
                     const HsProgress *progress, GError **error);

/* What a web page opens with, as a picture of at most `width` by `height` pixels. Sets the nullable
 * `note` as hs_web_page_cut does. */
cairo_surface_t *hs_export_poster(const HsExportOptions *options, const HsSelection *selection,
                                  int width, int height, char **note, const HsProgress *progress,
                                  GError **error);

/* The command line that writes what hs_export_write would. If no command can recompute it, this one
 * draws it from `saved_path`, and `needs_saved_run` is set. Free with g_free. */
char *hs_export_command(const char *path, const HsExportOptions *options,
                        const HsSelection *selection, const char *saved_path,
                        bool *needs_saved_run);
