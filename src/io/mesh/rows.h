/* What the writers of meshes share. */
#pragma once

#include "io/output.h"
#include "spline/space.h"

/* To be called for every row i of n. False, with the error, once cancelled. */
static inline bool hs_rows_poll(const HsProgress *progress, size_t i, size_t n, GError **error)
{
    return i % 1024 != 0 || hs_progress_update(progress, "Writing", (double)i / n) ||
           hs_progress_check(progress, error);
}

/* A line for each vertex and each triangle, after these prefixes. Vertices count from `base`. */
bool hs_rows_write_mesh(HsOutput *output, const HsSpace *space, const char *vertex_prefix,
                        const char *triangle_prefix, int base, const HsProgress *progress,
                        GError **error);
