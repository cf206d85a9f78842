/* The sections of a cone are many, and their rules too small to fill a vector. So each lane has a
 * section of its own, and one node of the smaller rule there. */
#include "operator/general/simd.h"
#include "operator/general/simd/monomials.h"
#include "quadrature/product.h"

/* A flat point in each lane. */
typedef struct {
    Points offset, b;
} Flats;

/* A rule on a face. */
typedef struct {
    int n;
    HsFlatPoint nodes[HS_PRODUCT_MAX_NODES];
    double weights[HS_PRODUCT_MAX_NODES];
} FaceRule;

/* What the lanes count through, the last first. */
typedef struct {
    int shared, radial, outer;
} Place;

/* A point of either triangle is base + ξ p, for p in its face. */
typedef struct {
    Flats bases[2];
    HsLanes xi;
    Flats outer; /* p of the smaller rule */
    HsLanes weight;
} Batch;

static void list_nodes(const HsPanelRule *rule, FaceRule *face)
{
    face->n = rule->grid->n;
    for (int k = 0; k < face->n; k++)
        face->weights[k] = hs_panel_rule_node(rule, k, &face->nodes[k]);
}

HS_INLINE void set_lane(Points *points, int lane, HsVec3 value)
{
    points->x[lane] = value.x;
    points->y[lane] = value.y;
    points->z[lane] = value.z;
}

/* Takes the next places. Past the last, lanes have the weight zero. */
static void fill_batch(const HsSections *sections, const FaceRule *outer, Place *place,
                       Batch *batch)
{
    const HsGrid *shared = sections->shared;
    double u[HS_LANES], v[HS_LANES], weights[HS_LANES];
    for (int lane = 0; lane < HS_LANES; lane++) {
        const int i = MIN(place->shared, shared->n - 1);
        const double xi = batch->xi[lane] = sections->radial->nodes[place->radial];
        u[lane] = shared->u[i];
        v[lane] = shared->v[i];
        weights[lane] = (i == place->shared ? shared->weights[i] : 0) *
                        sections->radial->weights[place->radial] *
                        hs_cone_weight(sections->cone, xi) * outer->weights[place->outer];
        set_lane(&batch->outer.offset, lane, outer->nodes[place->outer].offset);
        set_lane(&batch->outer.b, lane, outer->nodes[place->outer].b);
        if (++place->outer < outer->n)
            continue;
        place->outer = 0;
        if (++place->radial < sections->radial->n)
            continue;
        place->radial = 0;
        place->shared++;
    }
    for (int side = 0; side < 2; side++) {
        const HsPanel *panel = &sections->cones->shared[side];
        const PanelNodes z = panel_nodes(panel, &(HsGrid){HS_LANES, u, v, weights}, 0);
        batch->bases[side] =
            (Flats){scaled(1 - batch->xi, in_panel(panel->apex.offset, panel->left.offset,
                                                   panel->right.offset, z.u, z.v)),
                    scaled(1 - batch->xi,
                           in_panel(panel->apex.b, panel->left.b, panel->right.b, z.u, z.v))};
        batch->weight = sections->measure * z.weight;
    }
}

HS_INLINE Points step_from(Points base, HsLanes xi, Points p)
{
    return (Points){base.x + xi * p.x, base.y + xi * p.y, base.z + xi * p.z};
}

/* The weighted monomials at the outer points, and there the potentials of the inner ones. */
HS_INLINE void sample_batch(int degree, const Batch *batch, int side, const FaceRule *inner,
                            HsVec3 origin, HsLanes *restrict monomials,
                            HsLanes *restrict potentials)
{
    const int n = hs_bernstein_count(degree);
    const Flats own = batch->bases[side], other = batch->bases[!side];
    HsLanes lift, sums[HS_BERNSTEIN_MAX];
    const Points x =
        lift_to_sphere(step_from(own.offset, batch->xi, batch->outer.offset), origin, &lift);
    UNROLL
    for (int a = 0; a < n; a++)
        monomials[a] = sums[a] = hs_lanes_all(0);
    add_monomials(degree, batch->weight * power(lift, degree + 3),
                  step_from(own.b, batch->xi, batch->outer.b), monomials);

    HsLanes kernel[HS_PRODUCT_MAX_NODES];
    for (int k = 0; k < inner->n; k++) {
        const Points y = lift_to_sphere(
            step_from(other.offset, batch->xi, spread(inner->nodes[k].offset)), origin, &lift);
        kernel[k] = inner->weights[k] * power(lift, degree + 3) *
                    inverse_distance((Points){x.x - y.x, x.y - y.y, x.z - y.z}, (HsVec3){0, 0, 0});
    }
    for (int k = 0; k < inner->n; k++)
        add_monomials(degree, kernel[k], step_from(other.b, batch->xi, spread(inner->nodes[k].b)),
                      sums);
    UNROLL
    for (int a = 0; a < n; a++)
        potentials[a] = sums[a];
}

HS_INLINE void integrate_of_degree(int degree, const HsSections *sections, int side,
                                   const FaceRule faces[2], HsVec3 origin, HsLanes *matrix)
{
    const int n = hs_bernstein_count(degree);
    Place place = {0};
    for (bool fresh = true; place.shared < sections->shared->n; fresh = false) {
        HsLanes monomials[CHUNK * HS_BERNSTEIN_MAX], potentials[CHUNK * HS_BERNSTEIN_MAX];
        int count = 0;
        for (; count < CHUNK && place.shared < sections->shared->n; count++) {
            Batch batch;
            fill_batch(sections, &faces[side], &place, &batch);
            sample_batch(degree, &batch, side, &faces[!side], origin, monomials + count * n,
                         potentials + count * n);
        }
        add_outer_products(n, count, monomials, potentials, fresh, matrix);
    }
}

void HS_SIMD(hs_monomial_sum_add_sections)(HsMonomialSum *sum, const HsSections *sections,
                                           const HsPanelRule rules[2])
{
    FaceRule faces[2];
    for (int side = 0; side < 2; side++)
        list_nodes(&rules[side], &faces[side]);
    const int side = faces[0].n > faces[1].n, n = hs_bernstein_count(sum->degree);
    HsLanes matrix[HS_BERNSTEIN_MAX * HS_BERNSTEIN_MAX];
    WITH_DEGREE(sum->degree,
                integrate_of_degree(DEGREE, sections, side, faces, sum->origin, matrix))
    for (int a = 0; a < n; a++)
        for (int b = 0; b < n; b++)
            sum->parts[side].rows[a][b] += hs_lanes_sum(matrix[a * n + b]);
}
