#include "adapt/field.h"

#include "adapt/step-potential.h"
#include "adapt/step-private.h"
#include "base/error.h"
#include "base/number.h"
#include "base/threads.h"
#include "mesh/triangle.h"
#include "spline/quasi.h"

/* The residual is taken no closer to an edge than this share of the triangle's height. */
#define EDGE_MARGIN 0.004

#define POTENTIAL_TOLERANCE 1e-4

/* Of the size of the data. Where the load cancels, some 1e-13 of it stays in the solution, and the
 * quadrature is not meant to resolve less than 1e-8. */
#define ROUNDING 1e-10

struct HsField {
    HsStep *step;
    HsFieldKind kind;
    char *label;
    double radius;
    HsResidual *residual;
    double offset;
    HsStepPotential *potential;
    double *quasi;
};

static const HsFieldInfo INFOS[HS_N_FIELDS] = {
    [HS_FIELD_SOLUTION] = {"solution", "Solution", false, true},
    [HS_FIELD_EXACT] = {"exact", "Exact solution", false, true},
    [HS_FIELD_ERROR] = {"error", "Pointwise error", false, true},
    [HS_FIELD_QUASI_ERROR] = {"quasi-error", "Quasi-interpolation error", false, false},
    [HS_FIELD_RHS] = {"rhs", "Right-hand side", false, true},
    [HS_FIELD_RESIDUAL] = {"residual", "Residual", false, false},
    [HS_FIELD_DUAL] = {"dual", "Dual solution", false, true},
    [HS_FIELD_SIZE] = {"size", "Triangle size", true, true},
    [HS_FIELD_POTENTIAL] = {"potential", "Potential off the surface", false, false},
    [HS_FIELD_MESH] = {"mesh", "Mesh alone", false, false},
};

HsFieldInfo hs_field_info(HsFieldKind kind)
{
    HsEstimatorId id;
    if (!hs_field_is_indicators(kind, &id))
        return INFOS[kind];
    return (HsFieldInfo){hs_estimator(id)->field, hs_estimator(id)->field_title, true, true};
}

bool hs_field_comes_with_estimator(HsFieldKind kind, HsEstimatorId *estimator)
{
    if (kind != HS_FIELD_DUAL)
        return hs_field_is_indicators(kind, estimator);
    *estimator = HS_ESTIMATOR_GOAL;
    return true;
}

bool hs_field_lacks_estimator(const HsStep *step, HsFieldKind kind, HsEstimatorId *estimator)
{
    return step->solution && hs_field_comes_with_estimator(kind, estimator) &&
           !step->indicators[*estimator] &&
           hs_settings_check_estimator(step->settings, *estimator, NULL);
}

bool hs_field_available(const HsStep *step, HsFieldKind kind, GError **error)
{
    const bool needs_exact =
        kind == HS_FIELD_EXACT || kind == HS_FIELD_ERROR || kind == HS_FIELD_QUASI_ERROR;
    const bool needs_solution = kind != HS_FIELD_EXACT && kind != HS_FIELD_QUASI_ERROR &&
                                kind != HS_FIELD_RHS && kind != HS_FIELD_SIZE &&
                                kind != HS_FIELD_MESH;
    HsEstimatorId id;
    const bool indicators = hs_field_comes_with_estimator(kind, &id);
    if (needs_exact && !hs_problem_has_exact(step->problem))
        return hs_usage_error(error, "The exact solution of this problem is not known");
    if ((kind == HS_FIELD_RHS || kind == HS_FIELD_RESIDUAL) &&
        !hs_problem_spec_check_data(&step->settings->problem, error))
        return false;
    if (kind == HS_FIELD_POTENTIAL &&
        !hs_problem_spec_check_potential(&step->settings->problem, error))
        return false;
    if (indicators && !hs_settings_check_estimator(step->settings, id, error))
        return false;
    if (needs_solution && !step->solution)
        return hs_usage_error(error, "This step has not been solved yet");
    return !indicators || (kind == HS_FIELD_DUAL ? step->dual : step->indicators[id]) ||
           hs_usage_error(error, "The %s estimator was not computed for this step",
                          hs_estimator(id)->name);
}

static char *make_label(const HsStep *step, HsFieldKind kind, double radius)
{
    static const char *const symbols[HS_N_FIELDS] = {[HS_FIELD_ERROR] = "Error u − uₕ",
                                                     [HS_FIELD_QUASI_ERROR] = "Error u − Qu",
                                                     [HS_FIELD_RHS] = "Right-hand side f",
                                                     [HS_FIELD_RESIDUAL] = "Residual R",
                                                     [HS_FIELD_SIZE] = "Triangle size h"};
    const char *quantity = hs_problem_quantity(step->problem);
    const char *unit = hs_problem_unit(step->problem);
    GString *label = g_string_new(NULL);
    if (kind == HS_FIELD_SOLUTION)
        g_string_append(label, quantity);
    else if (kind == HS_FIELD_EXACT && *unit)
        g_string_printf(label, "%s, exact", quantity);
    else if (kind == HS_FIELD_POTENTIAL)
        g_string_printf(label, "%s at radius %s%s", *unit ? "Potential over γ" : "Potential",
                        hs_number_text(radius, 5).text, step->space->mesh->body ? " ρ" : "");
    else
        g_string_append(label, symbols[kind] ? symbols[kind] : hs_field_info(kind).title);
    if (*unit && kind != HS_FIELD_SIZE && kind != HS_FIELD_MESH && kind != HS_FIELD_DUAL)
        g_string_append_printf(label, " (%s)", unit);
    return g_string_free(label, FALSE);
}

static void evaluate_exact(const void *problem, size_t n, const HsVec3 *points, double *values)
{
    hs_problem_exact(problem, n, points, values);
}

static bool prepare(HsField *field, const HsProgress *progress, GError **error)
{
    const HsStep *step = field->step;
    switch (field->kind) {
    case HS_FIELD_RESIDUAL:
        field->residual =
            hs_residual_new(step->problem, step->space, step->solution,
                            hs_problem_spec_omega(&step->settings->problem), 0, progress, error);
        return field->residual != NULL;
    case HS_FIELD_POTENTIAL:
        field->potential = hs_step_potential_new(step, POTENTIAL_TOLERANCE, progress, error);
        return field->potential != NULL;
    case HS_FIELD_QUASI_ERROR:
        field->quasi =
            hs_quasi_interpolate(step->space, evaluate_exact, step->problem, progress, error);
        return field->quasi != NULL;
    default:
        return true;
    }
}

HsField *hs_field_new(const HsStep *step, HsFieldKind kind, double radius,
                      const HsProgress *progress, GError **error)
{
    if (!hs_field_available(step, kind, error))
        return NULL;
    hs_threads_use(step->settings->threads);
    g_autoptr(HsField) field = g_new0(HsField, 1);
    field->step = hs_step_ref(step);
    field->kind = kind;
    field->radius = radius;
    field->offset =
        kind == HS_FIELD_SOLUTION ? hs_step_offset(step) : hs_problem_exact_offset(step->problem);
    field->label = make_label(step, kind, radius);
    return prepare(field, progress, error) ? g_steal_pointer(&field) : NULL;
}

void hs_field_free(HsField *field)
{
    if (!field)
        return;
    hs_residual_free(field->residual);
    hs_step_potential_free(field->potential);
    g_free(field->quasi);
    g_free(field->label);
    hs_step_unref(field->step);
    g_free(field);
}

/* Keeps each coordinate of the points above a margin. Free with g_free. */
static HsVec3 *move_inside(const HsField *field, HsTriangleId triangle, double margin, size_t n,
                           const HsVec3 *points)
{
    HsVec3 corners[3], *inside = g_new(HsVec3, n);
    hs_mesh_corners(field->step->space->mesh, triangle, corners);
    for (size_t q = 0; q < n; q++) {
        double b[3];
        hs_triangle_coordinates(corners, points[q], b);
        for (int i = 0; i < 3; i++)
            b[i] = fmax(b[i], margin);
        inside[q] = hs_vec3_normalize(hs_vec3_combine(corners, b));
    }
    return inside;
}

/* The part of a field that is not a function of the problem's. */
static double own_value(const HsField *field, HsTriangleId triangle, HsVec3 point)
{
    const HsStep *step = field->step;
    HsEstimatorId id;
    if (hs_field_is_indicators(field->kind, &id))
        return step->indicators[id][triangle];
    switch (field->kind) {
    case HS_FIELD_SOLUTION:
        return hs_space_value(step->space, step->solution, triangle, point) + field->offset;
    case HS_FIELD_DUAL:
        return hs_space_value(step->space, step->dual, triangle, point);
    case HS_FIELD_EXACT:
        return field->offset;
    case HS_FIELD_ERROR:
        return -hs_space_value(step->space, step->solution, triangle, point);
    case HS_FIELD_QUASI_ERROR:
        return -hs_space_value(step->space, field->quasi, triangle, point);
    case HS_FIELD_SIZE:
        return hs_mesh_triangle_size(step->space->mesh, triangle);
    case HS_FIELD_POTENTIAL:
        return hs_step_potential_value(field->potential, point, field->radius);
    default:
        return 0;
    }
}

void hs_field_values(const HsField *field, HsTriangleId triangle, size_t n, const HsVec3 *points,
                     double *values)
{
    const HsFieldKind kind = field->kind;
    /* On a body the normal may jump at an edge, and f may have a logarithm there too. */
    const bool singular =
        kind == HS_FIELD_RESIDUAL || (kind == HS_FIELD_RHS && field->step->space->mesh->body);
    g_autofree HsVec3 *inside =
        singular ? move_inside(field, triangle, EDGE_MARGIN, n, points) : NULL;
    g_autofree double *scratch = singular ? g_new(double, n) : NULL;
    if (kind == HS_FIELD_RESIDUAL)
        hs_residual_values(field->residual, triangle, n, inside, values, scratch);
    else if (kind == HS_FIELD_RHS)
        hs_problem_rhs(field->step->problem, n, inside ? inside : points, values);
    else if (kind == HS_FIELD_EXACT || kind == HS_FIELD_ERROR || kind == HS_FIELD_QUASI_ERROR)
        hs_problem_exact(field->step->problem, n, points, values);
    else
        memset(values, 0, sizeof(double) * n);
    for (size_t q = 0; q < n; q++)
        values[q] += own_value(field, triangle, points[q]);
}

/* The mean of |f| at a point of each face of an icosahedron, off its lines of symmetry. */
static double size_of_rhs(const HsProblem *problem)
{
    g_autoptr(HsMesh) mesh = hs_mesh_new_icosahedron();
    double size = 0;
    for (HsTriangleId t = 0; t < mesh->n_triangles; t++) {
        HsVec3 corners[3];
        hs_mesh_corners(mesh, t, corners);
        const HsVec3 point = hs_vec3_normalize(hs_vec3_combine(corners, (double[]){2, 3, 5}));
        double value;
        hs_problem_rhs(problem, 1, &point, &value);
        size += isfinite(value) ? fabs(value) / mesh->n_triangles : 0;
    }
    return size;
}

double hs_field_rounding(const HsField *field)
{
    const HsFieldKind kind = field->kind;
    if (kind == HS_FIELD_EXACT || kind == HS_FIELD_RHS || kind == HS_FIELD_SIZE ||
        kind == HS_FIELD_DUAL)
        return 0;
    const HsProblem *problem = field->step->problem;
    const double size =
        size_of_rhs(problem) * fmin(hs_body_size(field->step->space->mesh->body), 1) +
        fabs(hs_problem_offset(problem));
    /* Outside the sphere, every part of a potential falls at least as 1 / r. */
    return ROUNDING * size / (kind == HS_FIELD_POTENTIAL ? fmax(field->radius, 1) : 1);
}

const char *hs_field_label(const HsField *field)
{
    return field->label;
}
