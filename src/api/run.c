/* A caller holds solved steps; a run holds each with the marks that led to the next. */
#include "hypersphere/run.h"

#include <string.h>

#include "api/monitor.h"
#include "base/error.h"
#include "io/run/run-file.h"

static bool is_refinement(const HsStep *fine_step, const HsStep *coarse_step)
{
    const HsMesh *fine = hs_step_mesh(fine_step), *coarse = hs_step_mesh(coarse_step);
    return hs_step_index(fine_step) == hs_step_index(coarse_step) + 1 &&
           fine->n_vertices > coarse->n_vertices &&
           fine->parents[fine->n_triangles - 1] == coarse->n_triangles - 1 &&
           memcmp(fine->vertices, coarse->vertices, coarse->n_vertices * sizeof(HsVec3)) == 0;
}

/* The cuts of the finer mesh tell which triangles were marked. */
static HsStep *marked_for(const HsStep *step, const HsMesh *fine)
{
    const int32_t n = hs_step_mesh(step)->n_triangles;
    g_autofree uint8_t *marks = g_malloc0(n);
    for (HsEdgeId e = 0; e < fine->n_edges; e++)
        if (fine->edge_origins[e] == HS_EDGE_MARKED)
            marks[fine->parents[fine->edge_triangles[e][0]]] = 1;
    g_autoptr(HsStep) by_rule = hs_step_marks(step) ? hs_step_ref(step) : hs_step_mark(step);
    return memcmp(marks, hs_step_marks(by_rule), n) == 0 ? g_steal_pointer(&by_rule)
                                                         : hs_step_with_marks(step, marks);
}

bool hs_run_save(const char *path, size_t n_steps, HsStep *const *steps, GCancellable *cancellable,
                 GError **error)
{
    g_return_val_if_fail(path && n_steps > 0 && steps, false);
    for (size_t i = 0; i < n_steps; i++) {
        g_return_val_if_fail(steps[i], false);
        if (i > 0 && !is_refinement(steps[i], steps[i - 1]))
            return hs_usage_error(
                error, "The steps are no run: number %zu was not refined from number %zu", i,
                i - 1);
    }
    g_autoptr(HsRun) run = hs_run_new_empty();
    for (size_t i = 0; i < n_steps; i++) {
        g_autoptr(HsStep) marked = i + 1 < n_steps
                                       ? marked_for(steps[i], hs_step_mesh(steps[i + 1]))
                                       : hs_step_ref(steps[i]);
        g_autoptr(HsStep) counted = hs_step_counted_from(marked, steps[0]);
        hs_run_put(run, counted);
    }
    const HsProgress progress = hs_monitor_progress(cancellable);
    return hs_run_file_write(path, run, NULL, &progress, error);
}

GPtrArray *hs_run_load(const char *path, GCancellable *cancellable, GError **error)
{
    g_return_val_if_fail(path, NULL);
    const HsProgress progress = hs_monitor_progress(cancellable);
    g_autoptr(HsRun) run = hs_run_file_read(path, NULL, &progress, error);
    if (!run)
        return NULL;
    g_autoptr(GPtrArray) steps = g_ptr_array_new_with_free_func((GDestroyNotify)hs_step_unref);
    for (int i = 0; i < hs_run_length(run); i++) {
        const HsStep *step = hs_run_step(run, i);
        HsStep *solved = hs_step_solution(step)
                             ? hs_step_ref(step)
                             : hs_step_solve_to_all_digits(step, &progress, error);
        if (!solved)
            return NULL;
        g_ptr_array_add(steps, solved);
    }
    return g_steal_pointer(&steps);
}
