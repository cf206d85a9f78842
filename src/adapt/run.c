#include "adapt/run.h"

struct HsRun {
    GPtrArray *steps;
};

HsRun *hs_run_new_empty(void)
{
    HsRun *run = g_new0(HsRun, 1);
    run->steps = g_ptr_array_new_with_free_func((GDestroyNotify)hs_step_unref);
    return run;
}

HsRun *hs_run_copy(const HsRun *run)
{
    HsRun *copy = hs_run_new_empty();
    for (int i = 0; i < hs_run_length(run); i++)
        hs_run_put(copy, hs_run_step(run, i));
    return copy;
}

void hs_run_free(HsRun *run)
{
    if (!run)
        return;
    g_ptr_array_unref(run->steps);
    g_free(run);
}

int hs_run_length(const HsRun *run)
{
    return (int)run->steps->len;
}

const HsStep *hs_run_step(const HsRun *run, int index)
{
    g_return_val_if_fail(index >= 0 && index < hs_run_length(run), NULL);
    return g_ptr_array_index(run->steps, index);
}

const HsStep *hs_run_last(const HsRun *run)
{
    return hs_run_length(run) > 0 ? hs_run_step(run, hs_run_length(run) - 1) : NULL;
}

const HsStep *hs_run_last_solved(const HsRun *run)
{
    const HsStep *last = hs_run_last(run);
    if (!last || hs_step_solution(last))
        return last;
    return hs_step_index(last) > 0 ? hs_run_step(run, hs_step_index(last) - 1) : NULL;
}

void hs_run_put(HsRun *run, const HsStep *step)
{
    g_assert(hs_step_index(step) <= hs_run_length(run));
    HsStep *kept = hs_step_ref(step);
    g_ptr_array_set_size(run->steps, hs_step_index(kept));
    g_ptr_array_add(run->steps, kept);
}

bool hs_run_cycle(HsRun *run, const HsProgress *progress, GError **error)
{
    const HsStep *last = hs_run_last(run);
    g_autoptr(HsStep) marked =
        hs_step_stage(last) == HS_STAGE_SOLVED ? hs_step_mark(last) : hs_step_ref(last);
    g_autoptr(HsStep) meshed = hs_step_stage(marked) == HS_STAGE_MARKED
                                   ? hs_step_refine(marked, progress, error)
                                   : hs_step_ref(marked);
    g_autoptr(HsStep) solved = meshed ? hs_step_solve(meshed, progress, error) : NULL;
    if (!solved)
        return false;
    g_autoptr(HsStep) next = hs_step_is_last(solved) ? hs_step_ref(solved) : hs_step_mark(solved);
    hs_run_put(run, marked);
    hs_run_put(run, next);
    return true;
}

bool hs_run_is_finished(const HsRun *run)
{
    return hs_run_length(run) > 0 && hs_step_is_last(hs_run_last(run));
}

bool hs_run_breaks_at(const HsRun *run, int index)
{
    if (index == 0)
        return false;
    const HsStep *before = hs_run_step(run, index - 1), *step = hs_run_step(run, index);
    const HsSettings *a = hs_step_settings(before), *b = hs_step_settings(step);
    return a->degree != b->degree || a->smoothness != b->smoothness || a->strategy != b->strategy ||
           a->sobolev != b->sobolev ||
           (a->marking != b->marking && a->strategy != HS_STRATEGY_UNIFORM) ||
           (hs_step_problem(before) != hs_step_problem(step) &&
            !hs_problem_spec_equal(&a->problem, &b->problem));
}

/* The error, or without one the estimate; NaN if a logarithmic axis cannot show it. */
static double level_of(const HsStep *step)
{
    const double level = isnan(hs_step_error(step)) ? hs_step_estimate(step) : hs_step_error(step);
    return level > 0 ? level : NAN;
}

double hs_fitted_rate(int n_points, const double *sizes, const double *levels)
{
    /* Least squares over the last three steps and any before them within a factor 3 in size; more
     * would reach back into the steep start of an adaptive run. */
    double n = 0, sx = 0, sy = 0, sxx = 0, sxy = 0, largest = 0;
    for (int i = n_points; i-- > 0;) {
        const double x = log(sizes[i]), y = log(levels[i]);
        if (!isfinite(y))
            continue;
        largest = fmax(largest, x);
        if (n >= 3 && x < largest - log(3))
            break;
        n++;
        sx += x;
        sy += y;
        sxx += x * x;
        sxy += x * y;
    }
    const double spread = n * sxx - sx * sx;
    return n >= 3 && spread > 1e-9 ? (n * sxy - sx * sy) / spread : NAN;
}

double hs_run_dofs_for(const HsRun *run, double error)
{
    for (int i = 0; i < hs_run_length(run); i++) {
        const HsStep *step = hs_run_step(run, i);
        if (!(level_of(step) <= error))
            continue;
        const HsStep *before = hs_run_step(run, MAX(i - 1, 0));
        if (!(level_of(before) > error) || hs_run_breaks_at(run, i))
            return hs_step_dofs(step);
        const double part = log(level_of(before) / error) / log(level_of(before) / level_of(step));
        return hs_step_dofs(before) * pow((double)hs_step_dofs(step) / hs_step_dofs(before), part);
    }
    return NAN;
}
