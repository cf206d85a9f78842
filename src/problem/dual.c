/* J(v) = ∫ g v. On the sphere g is Poisson's kernel, and otherwise that of the double layer. */
#include "problem/dual.h"

typedef struct {
    HsVec3 point;
    HsBody *body;
    bool poisson;
    double factor;
} Goal;

static void kernel_values(size_t n, const double *points, double *values, void *data)
{
    const Goal *goal = data;
    for (size_t i = 0; i < n; i++) {
        const HsVec3 x = {points[3 * i], points[3 * i + 1], points[3 * i + 2]};
        const HsVec3 toward = hs_vec3_sub(goal->point, x);
        const double distance = hs_vec3_norm(toward);
        HsVec3 normal;
        hs_body_point(goal->body, hs_vec3_normalize(hs_vec3_sub(x, hs_body_centre(goal->body))),
                      &normal);
        values[i] = goal->factor * (goal->poisson ? 1 : hs_vec3_dot(toward, normal)) /
                    (4 * G_PI * distance * distance * distance);
    }
}

static void goal_free(void *data)
{
    hs_body_unref(((Goal *)data)->body);
    g_free(data);
}

HsProblem *hs_problem_new_dual(const HsProblemSpec *spec, HsVec3 direction, double radius,
                               const HsProgress *progress, GError **error)
{
    const bool poisson = !spec->body && !spec->screen;
    const Goal goal = {hs_body_from_ball(spec->body, hs_vec3_scale(direction, radius)),
                       hs_body_ref(spec->body), poisson,
                       poisson          ? fabs(radius * radius - 1)
                       : spec->interior ? -1
                                        : 1};
    g_auto(HsProblemSpec) dual = {0};
    hs_problem_spec_copy(spec, &dual);
    hs_problem_spec_restate(&dual);
    dual.kind = HS_PROBLEM_FORMULA;
    dual.data_kind = HS_DATA_RHS;
    dual.formula = g_strdup(HS_CALLBACK_TEXT);
    dual.callback = hs_callback_new(kernel_values, g_memdup2(&goal, sizeof goal), goal_free);
    /* The load alone is taken from it, so any ω will do that the size of the body allows. */
    dual.omega = spec->screen ? spec->omega : pow(hs_body_size(spec->body), -1.5);
    return hs_problem_new(&dual, progress, error);
}
