/* The coordinates of Sauter and Schwab, in one form for all three ways to touch.
 *
 * Let S be the shared corner, edge or triangle. Deal its corners out to the two triangles in every
 * way: with the corners they have to themselves, that gives a face F of one and a face G of the
 * other, which lie apart. The product of the triangles is the union of the cones
 *
 *     x = z + ξ (p − z),  y = z + ξ (q − z),    z ∈ S,  0 ≤ ξ ≤ 1,  p ∈ F,  q ∈ G.
 *
 * As x − y = ξ (p − q), the Jacobian cancels 1/r, and in z and ξ the integrand is a polynomial but
 * for the projection. What is left at each z and ξ is an integral over two panels that lie apart.
 */
#include "quadrature/product.h"

#include "base/gauss.h"

/* Panels that run side by side are not followed closer than this part of their length, which bounds
 * the work. It takes an angle under 0.1° to get there. */
#define MIN_RELATIVE_GAP 1e-3
#define MIN_GAP 1e-15

/* Few pairs of points are as close as the gap, so the error is that of a gap wider by this part of
 * the shorter panel. */
#define AVERAGING 0.15

typedef struct {
    HsPanel panel;
    HsPolygon polygon;
} Piece;

static void project_piece(const HsProductRule *product, Piece *piece)
{
    hs_panel_polygon(&piece->panel, product->origin, &piece->polygon);
}

static bool fits(const HsPanelRule *rule)
{
    return rule->grid->n <= HS_PRODUCT_MAX_NODES;
}

static void integrate_pieces(const HsProductRule *product, const Piece *x, const Piece *y,
                             double least_gap)
{
    const double gap = fmax(hs_polygon_gap(&x->polygon, &y->polygon), least_gap);
    bool halve_x = hs_polygon_length(&x->polygon) > hs_polygon_length(&y->polygon);
    if (hs_polygon_is_short(halve_x ? &x->polygon : &y->polygon, gap)) {
        const int degree = product->degree;
        const double shorter = MIN(hs_polygon_length(&x->polygon), hs_polygon_length(&y->polygon));
        const double reach = gap + AVERAGING * shorter;
        const HsPanelRule x_rule =
            hs_panel_rule(&x->panel, &x->polygon, degree, reach, product->decay);
        const HsPanelRule y_rule =
            hs_panel_rule(&y->panel, &y->polygon, degree, reach, product->decay);
        if (fits(&x_rule) && fits(&y_rule)) {
            product->add(&x_rule, &y_rule, product->data);
            return;
        }
        halve_x = !fits(&x_rule);
    }

    if (!hs_progress_check(product->progress, NULL))
        return;
    HsPanel halves[2];
    hs_panel_halve(halve_x ? &x->panel : &y->panel, halves);
    for (int i = 0; i < 2; i++) {
        Piece half;
        half.panel = halves[i];
        project_piece(product, &half);
        integrate_pieces(product, halve_x ? &half : x, halve_x ? y : &half, least_gap);
    }
}

static void integrate_apart(const HsProductRule *product, const HsPanel *f, const HsPanel *g)
{
    Piece x, y;
    x.panel = *f;
    y.panel = *g;
    project_piece(product, &x);
    project_piece(product, &y);
    const double shorter = MIN(hs_polygon_length(&x.polygon), hs_polygon_length(&y.polygon));
    integrate_pieces(product, &x, &y, MAX(MIN_RELATIVE_GAP * shorter, MIN_GAP));
}

/* Two triangles, each with the corners that they share first and in the same order. */
typedef struct {
    int n_shared;
    HsFlatPoint corners[2][3];
} Contact;

static bool coincide(const HsFlatPoint *a, const HsFlatPoint *b)
{
    return a->offset.x == b->offset.x && a->offset.y == b->offset.y && a->offset.z == b->offset.z;
}

static void swap_sites(HsFlatPoint *a, HsFlatPoint *b)
{
    const HsFlatPoint kept = *a;
    *a = *b;
    *b = kept;
}

static Contact find_contact(const HsFlatPoint s[3], const HsFlatPoint t[3])
{
    Contact contact = {0, {{s[0], s[1], s[2]}, {t[0], t[1], t[2]}}};
    HsFlatPoint *first = contact.corners[0], *second = contact.corners[1];
    for (int i = 0; i < 3; i++)
        for (int j = contact.n_shared; j < 3; j++)
            if (coincide(&first[i], &second[j])) {
                swap_sites(&first[i], &first[contact.n_shared]);
                swap_sites(&second[j], &second[contact.n_shared++]);
                break;
            }
    return contact;
}

/* The face of one triangle that has the shared corners whose bits are set in `dealt`. */
static HsPanel dealt_face(const Contact *contact, int side, unsigned dealt)
{
    HsFlatPoint corners[3];
    int n = 0;
    for (int i = 0; i < 3; i++)
        if (i >= contact->n_shared || dealt >> i & 1)
            corners[n++] = contact->corners[side][i];
    return hs_panel_new(n - 1, corners, 1);
}

static HsPanel shrunk(const HsPanel *face, HsFlatPoint z, double xi, double measure)
{
    return (HsPanel){face->dimension,
                     hs_flat_point_between(z, face->apex, xi),
                     hs_flat_point_between(z, face->left, xi),
                     hs_flat_point_between(z, face->right, xi),
                     0,
                     measure};
}

/* The integral over ξ, F and G from one point z, given as a point of each triangle. */
static void integrate_ray(const HsProductRule *product, const HsPanel faces[2],
                          const HsFlatPoint z[2], const HsGauss *radial, double measure)
{
    const int spanned = faces[0].dimension + faces[1].dimension;
    for (int i = 0; i < radial->n; i++) {
        const double xi = radial->nodes[i];
        double weight = measure * radial->weights[i];
        for (int k = 0; k < 3; k++)
            weight *= k < spanned ? xi : 1 - xi;
        const HsPanel f = shrunk(&faces[0], z[0], xi, weight), g = shrunk(&faces[1], z[1], xi, 1);
        integrate_apart(product, &f, &g);
    }
}

static void integrate_cones(const HsProductRule *product, const Contact *contact, double length,
                            double measure)
{
    const int n_shared = contact->n_shared;
    const int degree = 2 * product->degree;
    const HsGauss *radial =
        hs_gauss((int)((degree + 2 + hs_panel_degree(length, INFINITY, product->decay)) / 2) + 1);

    const HsPanel shared[2] = {hs_panel_new(n_shared - 1, contact->corners[0], 1),
                               hs_panel_new(n_shared - 1, contact->corners[1], 1)};
    HsPolygon polygon;
    hs_panel_polygon(&shared[0], product->origin, &polygon);
    const HsPanelRule rule = hs_panel_rule(&shared[0], &polygon, degree, INFINITY, product->decay);
    const HsPanelRule twin = {&shared[1], rule.grid};

    /* Of equal triangles, only the three cones whose F is a corner, twice over. */
    for (unsigned dealt = 0; dealt < 1U << n_shared; dealt++) {
        if (n_shared == 3 && __builtin_popcount(dealt) != 1)
            continue;
        const HsPanel faces[2] = {dealt_face(contact, 0, dealt), dealt_face(contact, 1, ~dealt)};
        /* 4 / (dim S! dim F! dim G!) */
        const double jacobian = faces[0].dimension == 2 || faces[1].dimension == 2 ? 2 : 4;
        for (int i = 0; i < rule.grid->n && hs_progress_check(product->progress, NULL); i++) {
            HsFlatPoint z[2];
            const double weight = hs_panel_rule_node(&rule, i, &z[0]);
            hs_panel_rule_node(&twin, i, &z[1]);
            integrate_ray(product, faces, z, radial, measure * jacobian * weight);
        }
    }
}

static double triangle_length(const HsProductRule *product, const HsFlatPoint corners[3])
{
    Piece piece;
    piece.panel = hs_panel_new(2, corners, 1);
    project_piece(product, &piece);
    return hs_polygon_length(&piece.polygon);
}

static void integrate_triangles(const HsProductRule *product, const HsFlatPoint s[3],
                                const HsFlatPoint t[3], double measure)
{
    const Contact contact = find_contact(s, t);
    if (contact.n_shared == 0) {
        const HsPanel f = hs_panel_new(2, s, measure), g = hs_panel_new(2, t, 1);
        integrate_apart(product, &f, &g);
        return;
    }
    const double length = fmax(triangle_length(product, s), triangle_length(product, t));
    if (length <= HS_PANEL_MAX_LENGTH) {
        integrate_cones(product, &contact, length, measure);
        return;
    }
    HsFlatPoint s_quarters[4][3], t_quarters[4][3];
    hs_flat_points_quarter(s, s_quarters);
    hs_flat_points_quarter(t, t_quarters);
    for (int i = 0; i < 4; i++)
        for (int j = 0; j < 4; j++)
            integrate_triangles(product, s_quarters[i], t_quarters[j], measure / 16);
}

void hs_product_integrate(const HsProductRule *product, const HsFlatPoint s[3],
                          const HsFlatPoint t[3])
{
    integrate_triangles(product, s, t, 1);
}
