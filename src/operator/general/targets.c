/* The potential of a source that keeps its distance is smooth on the target triangle. It is taken
 * on the smallest Chebyshev grid that resolves it, and interpolated at the end. */
#include "hmatrix/chart.h"
#include "mesh/triangle.h"
#include "operator/general/layer.h"
#include "operator/general/near-singular.h"

/* A grid is used if it has under this part of the number of points. */
#define MAX_GRID_SHARE 0.75

typedef struct {
    HsNearSingular sum;
    HsPanel panel;
    HsPolygon polygon;
    HsCloud grids[HS_MAX_ORDER + 1]; /* by order, like sum.cloud; empty until needed */
} Targets;

static void lay_grid(const Targets *targets, int order, HsCloud *grid)
{
    const double *nodes = hs_chebyshev(HS_CHEBYSHEV_ZEROS, order)->nodes;
    hs_cloud_reserve(grid, order * order);
    for (int i = 0; i < order; i++)
        for (int j = 0; j < order; j++) {
            const HsFlatPoint flat =
                hs_panel_point(&targets->panel, (1 + nodes[i]) / 2, (1 + nodes[j]) / 2);
            hs_cloud_push(grid, hs_flat_point_project(flat, targets->sum.origin).offset, 0);
        }
    hs_cloud_pad(grid);
}

/* NULL if the points themselves are about as few. */
static HsCloud *grid_for(Targets *targets, double gap)
{
    const double length = hs_polygon_length(&targets->polygon);
    /* Unlike a rule's, the error of interpolation comes close to its bound. */
    const double order = floor(hs_panel_degree(length, gap, targets->sum.decay + 2)) + 1;
    if (length > HS_PANEL_MAX_LENGTH || order > HS_MAX_ORDER ||
        order * order > MAX_GRID_SHARE * targets->sum.n)
        return NULL;
    HsCloud *grid = &targets->grids[(int)order];
    if (grid->n == 0)
        lay_grid(targets, (int)order, grid);
    return grid;
}

static int cut(const HsPanel *panel, HsPanel parts[4])
{
    if (panel->dimension == 1) {
        hs_panel_halve(panel, parts);
        return 2;
    }
    HsFlatPoint quarters[4][3];
    hs_flat_points_quarter((HsFlatPoint[]){panel->apex, panel->left, panel->right}, quarters);
    for (int i = 0; i < 4; i++)
        parts[i] = hs_panel_new(2, quarters[i], panel->measure / 4);
    return 4;
}

/* `overlaps` tells that the source is the targets' own triangle or one of its edges. */
static void add_simplex(Targets *targets, const HsSimplexDensity *source, const HsPanel *panel,
                        bool overlaps)
{
    HsNearSingular *sum = &targets->sum;
    HsPolygon polygon;
    hs_panel_polygon(panel, sum->origin, &polygon);
    const double gap = overlaps ? 0 : hs_polygon_gap(&polygon, &targets->polygon);
    HsCloud *grid = gap > 0 ? grid_for(targets, gap) : NULL;
    if (grid && hs_polygon_is_short(&polygon, gap)) {
        hs_near_singular_add_rule(sum, source, panel, &polygon, gap, grid);
    } else if (grid || hs_polygon_length(&polygon) > HS_PANEL_MAX_LENGTH) {
        HsPanel parts[4];
        const int n_parts = cut(panel, parts);
        for (int i = 0; i < n_parts; i++)
            add_simplex(targets, source, &parts[i], overlaps);
    } else if (gap > hs_polygon_length(&polygon)) {
        hs_near_singular_add_rule(sum, source, panel, &polygon, gap, &sum->cloud);
    } else {
        hs_near_singular_add(sum, source, panel, &polygon);
    }
}

/* Each point as (u, v, 1), its coordinates in the triangle's panel. */
static void find_coordinates(const Targets *targets, HsCloud *coordinates)
{
    hs_cloud_reserve(coordinates, targets->sum.n);
    for (int i = 0; i < targets->sum.n; i++) {
        double b[3];
        hs_triangle_coordinates(targets->polygon.corners, targets->sum.points[i], b);
        const double outer = b[1] + b[2], across = outer > 0 ? b[2] / outer : 0;
        hs_cloud_push(coordinates, (HsVec3){outer / (b[0] + outer), CLAMP(across, 0, 1), 1}, 0);
    }
    hs_cloud_pad(coordinates);
}

static void finish(Targets *targets, double *values)
{
    /* On this chart the coordinates of (u, v, 1) are u and v. */
    const HsChart square = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {0.5, 0.5}, {0.5, 0.5}, true};
    double *sums = targets->sum.cloud.w;
    g_auto(HsCloud) coordinates = {0};
    for (int order = 1; order <= HS_MAX_ORDER; order++) {
        if (targets->grids[order].n == 0)
            continue;
        if (coordinates.n == 0)
            find_coordinates(targets, &coordinates);
        hs_chart_interpolate[hs_isa](&square, (HsOrders){order, order, 1}, 1,
                                     targets->grids[order].w, &coordinates, sums);
        hs_cloud_clear(&targets->grids[order]);
    }
    for (int i = 0; i < targets->sum.n; i++)
        values[i] += sums[i];
    hs_near_singular_clear(&targets->sum);
}

void hs_layer_add_near(const HsLayer *layer, size_t n_sources, const HsTriangleId *sources,
                       HsTriangleId target, size_t n, const HsVec3 *points, double *values)
{
    if (n == 0)
        return;
    HsVec3 corners[3];
    HsFlatPoint flats[3];
    hs_mesh_corners(layer->space->mesh, target, corners);
    hs_flat_points_of_corners(corners, corners[0], flats);
    Targets targets = {.panel = hs_panel_new(2, flats, 1)};
    hs_panel_polygon(&targets.panel, corners[0], &targets.polygon);
    hs_near_singular_init(&targets.sum, corners[0], (int)n, points, layer->decay);
    for (size_t s = 0; s < n_sources; s++) {
        HsSimplexDensity parts[4];
        const int n_parts = hs_layer_sources(layer, sources[s], parts);
        for (int i = 0; i < n_parts; i++) {
            const HsPanel panel = hs_simplex_density_panel(&parts[i], corners[0]);
            add_simplex(&targets, &parts[i], &panel, sources[s] == target);
        }
    }
    finish(&targets, values);
}
