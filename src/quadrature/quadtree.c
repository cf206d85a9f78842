#include "quadrature/quadtree.h"

#include <string.h>

#include "base/chebyshev.h"
#include "base/gauss.h"

#define PROBES 12 /* Chebyshev points each way across a cell, its edges among them */
#define FIRST_LEVEL 4
#define LAST_LEVEL 28

/* A cell's tail is its largest Chebyshev coefficient past total degree 9. These are tails over the
 * size of the function. */
#define RESOLVED 1e-6  /* no further probes are needed */
#define TOLERANCE 1e-8 /* of a rule of degree 9 */
#define ROUNDING 1e-13
#define NEGLIGIBLE 1e-11 /* times an area */

/* Along a curve the unresolved cells double with each level. Once they are this many, only the
 * worst few are followed, among which a peak will be. */
#define CROWD 1600
#define FEW 48

/* Where the function is rough, caps are cut down to this radius, and at least this often. */
#define ROUGH_RADIUS 0.012
#define ROUGH_DEPTH 3

typedef struct {
    int face;
    double u, v, half; /* the middle and half the side, on the face's [−1, 1]² */
    HsVec3 centre;
    double radius; /* the chord to the farthest corner */
    int children;  /* the first of four; 0 in a leaf */
    double tail, largest, mean_size;
    double allowed; /* the largest cap that a rule resolves, anywhere in the cell */
    bool rough;     /* anywhere in the cell */
} Cell;

struct HsQuadtree {
    HsFunction function;
    const void *data;
    GArray *cells; /* the six faces first, and children after their parent */
    double size;   /* the mean of the absolute value */
};

static Cell *cell_at(const HsQuadtree *tree, int index)
{
    return &g_array_index(tree->cells, Cell, index);
}

/* The point of the cube at (s, t) in the cell's [−1, 1]². */
static HsVec3 cube_point(const Cell *cell, double s, double t)
{
    const double u = cell->u + s * cell->half, v = cell->v + t * cell->half;
    const double side = cell->face % 2 ? -1 : 1;
    if (cell->face < 2)
        return (HsVec3){u, v, side};
    return cell->face < 4 ? (HsVec3){side, u, v} : (HsVec3){v, side, u};
}

/* Of the sphere, for a unit area of the cell's [−1, 1]² at a point of the cube. */
static double area_element(const Cell *cell, HsVec3 point)
{
    const double distance = hs_vec3_norm(point);
    return cell->half * cell->half / (distance * distance * distance);
}

static double cell_area(const Cell *cell)
{
    return 4 * area_element(cell, cube_point(cell, 0, 0));
}

static void add_cell(HsQuadtree *tree, int face, double u, double v, double half)
{
    Cell cell = {.face = face, .u = u, .v = v, .half = half};
    cell.centre = hs_vec3_normalize(cube_point(&cell, 0, 0));
    for (int k = 0; k < 4; k++) {
        const HsVec3 corner = hs_vec3_normalize(cube_point(&cell, k % 2 ? 1 : -1, k / 2 ? 1 : -1));
        cell.radius = fmax(cell.radius, hs_vec3_distance(corner, cell.centre));
    }
    g_array_append_val(tree->cells, cell);
}

static void split_cell(HsQuadtree *tree, int index)
{
    cell_at(tree, index)->children = (int)tree->cells->len;
    const Cell parent = *cell_at(tree, index);
    const double half = parent.half / 2;
    for (int k = 0; k < 4; k++)
        add_cell(tree, parent.face, parent.u + (k % 2 ? half : -half),
                 parent.v + (k / 2 ? half : -half), half);
}

static double chebyshev_tail(const HsChebyshev *set, const double *values)
{
    double tail = 0;
    for (int k = 0; k < PROBES; k++) {
        double line[PROBES] = {0};
        for (int i = 0; i < PROBES; i++)
            for (int j = 0; j < PROBES; j++)
                line[j] += set->transform[k][i] * values[i * PROBES + j];
        for (int l = MAX(0, 10 - k); l < PROBES; l++) {
            double coefficient = 0;
            for (int j = 0; j < PROBES; j++)
                coefficient += set->transform[l][j] * line[j];
            tail = MAX(tail, fabs(coefficient));
        }
    }
    return tail / (set->divisor * set->divisor);
}

static bool probe_cell(const HsQuadtree *tree, Cell *cell, GError **error)
{
    enum {
        COUNT = PROBES * PROBES
    };
    const HsChebyshev *set = hs_chebyshev(HS_CHEBYSHEV_EXTREMA, PROBES);
    HsVec3 points[COUNT];
    double values[COUNT];
    for (int i = 0; i < COUNT; i++)
        points[i] =
            hs_vec3_normalize(cube_point(cell, set->nodes[i / PROBES], set->nodes[i % PROBES]));
    tree->function(tree->data, COUNT, points, values);
    if (!hs_check_values(COUNT, points, values, error))
        return false;
    for (int i = 0; i < COUNT; i++) {
        cell->largest = MAX(cell->largest, fabs(values[i]));
        cell->mean_size += fabs(values[i]) / COUNT;
    }
    cell->tail = chebyshev_tail(set, values);
    return true;
}

/* Probes the cells from `first` on, and measures the function's size anew. */
static bool probe_level(HsQuadtree *tree, int first, const HsProgress *progress, GError **error)
{
    const int end = (int)tree->cells->len;
    for (int i = first; i < end; i++) {
        if (!hs_progress_update(progress, "Probing the formula", (double)i / end))
            return hs_progress_check(progress, error);
        if (!probe_cell(tree, cell_at(tree, i), error))
            return false;
    }
    tree->size = 0;
    for (const Cell *cell = cell_at(tree, 0); cell < cell_at(tree, end); cell++)
        if (!cell->children)
            tree->size += cell->mean_size * cell_area(cell) / (4 * G_PI);
    return true;
}

static double relative_tail(const HsQuadtree *tree, const Cell *cell)
{
    return cell->tail > 0 ? cell->tail / fmax(cell->largest, tree->size) : 0;
}

static int by_falling_tail(const void *a, const void *b, void *tree)
{
    const double first = cell_at(tree, *(const int *)a)->tail;
    const double second = cell_at(tree, *(const int *)b)->tail;
    return (first < second) - (first > second);
}

/* Splits those of the cells from `first` on that need it. */
static void split_level(HsQuadtree *tree, int first, bool *crowded)
{
    g_autoptr(GArray) chosen = g_array_new(false, false, sizeof(int));
    for (int i = first; i < (int)tree->cells->len; i++) {
        const Cell *cell = cell_at(tree, i);
        if (relative_tail(tree, cell) > RESOLVED &&
            cell->tail * cell_area(cell) > NEGLIGIBLE * tree->size)
            g_array_append_val(chosen, i);
    }
    *crowded = *crowded || chosen->len > CROWD;
    if (*crowded && chosen->len > FEW) {
        g_array_sort_with_data(chosen, by_falling_tail, tree);
        g_array_set_size(chosen, FEW);
    }
    for (guint k = 0; k < chosen->len; k++)
        split_cell(tree, g_array_index(chosen, int, k));
}

/* A tail grows with the tenth power of the size of its cell. */
static void judge_leaf(const HsQuadtree *tree, Cell *cell)
{
    const double tail = relative_tail(tree, cell);
    cell->rough = tail > RESOLVED;
    if (cell->rough)
        cell->allowed = fmax(ROUGH_RADIUS, cell->radius);
    else
        cell->allowed = tail > ROUNDING ? cell->radius * pow(TOLERANCE / tail, 0.1) : INFINITY;
}

static void judge_cells(HsQuadtree *tree)
{
    for (int i = (int)tree->cells->len - 1; i >= 0; i--) {
        Cell *cell = cell_at(tree, i);
        if (!cell->children) {
            judge_leaf(tree, cell);
            continue;
        }
        cell->allowed = INFINITY;
        for (int k = 0; k < 4; k++) {
            cell->allowed = fmin(cell->allowed, cell_at(tree, cell->children + k)->allowed);
            cell->rough = cell->rough || cell_at(tree, cell->children + k)->rough;
        }
    }
}

HsQuadtree *hs_quadtree_new(HsFunction function, const void *data, const HsProgress *progress,
                            GError **error)
{
    g_autoptr(HsQuadtree) tree = g_new0(HsQuadtree, 1);
    tree->function = function;
    tree->data = data;
    tree->cells = g_array_new(false, false, sizeof(Cell));
    for (int face = 0; face < 6; face++)
        add_cell(tree, face, 0, 0, 1);

    bool crowded = false;
    for (int level = 0, first = 0; first < (int)tree->cells->len; level++) {
        const int end = (int)tree->cells->len;
        if (level < FIRST_LEVEL)
            for (int i = first; i < end; i++)
                split_cell(tree, i);
        else if (!probe_level(tree, first, progress, error))
            return NULL;
        else if (level < LAST_LEVEL)
            split_level(tree, first, &crowded);
        first = end;
    }
    judge_cells(tree);
    return hs_check_size(tree->size, error) ? g_steal_pointer(&tree) : NULL;
}

void hs_quadtree_free(HsQuadtree *tree)
{
    if (!tree)
        return;
    g_array_unref(tree->cells);
    g_free(tree);
}

bool hs_quadtree_is_rough(const HsQuadtree *tree)
{
    bool rough = false;
    for (int face = 0; face < 6; face++)
        rough = rough || cell_at(tree, face)->rough;
    return rough;
}

/* Across a jump, a leaf's rule is off by about its tail. */
double hs_quadtree_error(const HsQuadtree *tree)
{
    double tails = 0;
    for (const Cell *cell = cell_at(tree, 0); cell < cell_at(tree, (int)tree->cells->len); cell++)
        if (!cell->children)
            tails += cell->tail * cell_area(cell) / (4 * G_PI);
    return 10 * (tails + RESOLVED * tree->size);
}

/* Whether a cap meets a leaf, under the `count` cells from `first`, that is rough or, without
 * `rough`, too fine for it. */
static bool meets(const HsQuadtree *tree, int first, int count, HsVec3 centre, double radius,
                  bool rough)
{
    for (const Cell *cell = cell_at(tree, first); count > 0; cell++, count--) {
        if (rough ? !cell->rough : radius <= cell->allowed)
            continue;
        if (hs_vec3_distance(centre, cell->centre) < radius + cell->radius &&
            (!cell->children || meets(tree, cell->children, 4, centre, radius, rough)))
            return true;
    }
    return false;
}

/* A jump or a kink through a small cap shows as a fifth harmonic along its rim. */
static bool is_rough_on_rim(const HsQuadtree *tree, HsVec3 centre, double radius)
{
    enum {
        COUNT = 12
    };
    static const double cosines[COUNT] = {
        1,  0.8660254037844386,  0.5,  0, -0.5, -0.8660254037844386,
        -1, -0.8660254037844386, -0.5, 0, 0.5,  0.8660254037844386};
    const HsVec3 other = fabs(centre.z) < 0.9 ? (HsVec3){0, 0, 1} : (HsVec3){1, 0, 0};
    const HsVec3 east = hs_vec3_normalize(hs_vec3_cross(other, centre));
    const HsVec3 frame[3] = {centre, east, hs_vec3_cross(centre, east)};
    HsVec3 points[COUNT];
    double values[COUNT], real = 0, imaginary = 0, size = tree->size;
    for (int k = 0; k < COUNT; k++) {
        const double parts[3] = {1, radius * cosines[k], radius * cosines[(k + 9) % COUNT]};
        points[k] = hs_vec3_normalize(hs_vec3_combine(frame, parts));
    }
    tree->function(tree->data, COUNT, points, values);
    for (int k = 0; k < COUNT; k++) {
        real += values[k] * cosines[5 * k % COUNT];
        imaginary += values[k] * cosines[(5 * k + 9) % COUNT];
        size = MAX(size, fabs(values[k]));
    }
    return fabs(real) + fabs(imaginary) > 100 * RESOLVED * size;
}

bool hs_quadtree_needs_split(const HsQuadtree *tree, HsVec3 centre, double radius, int depth)
{
    if (meets(tree, 0, 6, centre, radius, false))
        return true;
    return depth < ROUGH_DEPTH && meets(tree, 0, 6, centre, radius, true) &&
           is_rough_on_rim(tree, centre, radius);
}

/* Enough for the function itself, and for the waves that a harmonic makes across the cell. */
static const HsGauss *rule_for(const HsQuadtree *tree, const Cell *cell, int degree)
{
    const bool plain = relative_tail(tree, cell) < ROUNDING && cell->half < 0.01;
    const int n = (plain ? 4 : 8) + (int)ceil(0.45 * degree * cell->radius);
    return hs_gauss(MIN(n, HS_GAUSS_MAX));
}

static void sweep_leaves(const void *data, int degree, HsNodeSink sink, void *state,
                         const HsProgress *progress)
{
    const HsQuadtree *tree = data;
    const int end = (int)tree->cells->len;
    for (int k = 0; k < end && hs_progress_update(progress, "Integrating", (double)k / end); k++) {
        const Cell *cell = cell_at(tree, k);
        if (cell->children)
            continue;
        const HsGauss *rule = rule_for(tree, cell, degree);
        for (int i = 0; i < rule->n; i++) {
            HsVec3 points[HS_GAUSS_MAX];
            double weights[HS_GAUSS_MAX], values[HS_GAUSS_MAX];
            for (int j = 0; j < rule->n; j++) {
                const HsVec3 point =
                    cube_point(cell, 2 * rule->nodes[i] - 1, 2 * rule->nodes[j] - 1);
                weights[j] = 4 * rule->weights[i] * rule->weights[j] * area_element(cell, point);
                points[j] = hs_vec3_normalize(point);
            }
            tree->function(tree->data, rule->n, points, values);
            sink(state, rule->n, points, weights, values);
        }
    }
}

HsSweep hs_quadtree_sweep(const HsQuadtree *tree)
{
    return (HsSweep){sweep_leaves, tree};
}
