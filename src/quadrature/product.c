#include "quadrature/product.h"

/* Panels that run side by side are not followed closer than this part of their length, which bounds
 * the work. It takes an angle under 0.1° to get there. */
#define MIN_RELATIVE_GAP 1e-3
#define MIN_GAP 1e-15

/* A triangle whose faces keep this part of its length apart is no sliver. */
#define ALIKE_GAP 0.25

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

/* `sections` is NULL for triangles that lie apart. */
static void add_rules(const HsProductRule *product, const HsSections *sections,
                      const HsPanelRule rules[2])
{
    if (!sections)
        product->add(product->data, rules);
    else if (product->add_sections && sections->cones->shared[0].dimension > 0)
        product->add_sections(product->data, sections, rules);
    else
        hs_cone_integrate(sections, rules, product->add, product->data, product->progress);
}

static void integrate_pieces(const HsProductRule *product, const HsSections *sections,
                             const Piece *x, const Piece *y, double least_gap)
{
    const double gap = fmax(hs_polygon_gap(&x->polygon, &y->polygon), least_gap);
    bool halve_x = hs_polygon_length(&x->polygon) > hs_polygon_length(&y->polygon);
    if (hs_polygon_is_short(halve_x ? &x->polygon : &y->polygon, gap)) {
        const int degree = product->degree;
        const double shorter = MIN(hs_polygon_length(&x->polygon), hs_polygon_length(&y->polygon));
        const double reach = gap + HS_PRODUCT_AVERAGING * shorter;
        const HsPanelRule x_rule =
            hs_panel_rule(&x->panel, &x->polygon, degree, reach, product->decay);
        const HsPanelRule y_rule =
            hs_panel_rule(&y->panel, &y->polygon, degree, reach, product->decay);
        if (fits(&x_rule) && fits(&y_rule)) {
            add_rules(product, sections, (HsPanelRule[]){x_rule, y_rule});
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
        integrate_pieces(product, sections, halve_x ? &half : x, halve_x ? y : &half, least_gap);
    }
}

static void integrate_apart(const HsProductRule *product, const HsSections *sections,
                            const HsPanel *f, const HsPanel *g)
{
    Piece x, y;
    x.panel = *f;
    y.panel = *g;
    project_piece(product, &x);
    project_piece(product, &y);
    const double shorter = MIN(hs_polygon_length(&x.polygon), hs_polygon_length(&y.polygon));
    integrate_pieces(product, sections, &x, &y, MAX(MIN_RELATIVE_GAP * shorter, MIN_GAP));
}

static void integrate_section(void *product, const HsPanelRule rules[2])
{
    integrate_apart(product, NULL, rules[0].panel, rules[1].panel);
}

/* The sections of a cone are its faces in small, so one choice of rules serves them all. But the
 * projection shifts their parts by up to the cube of the length, which on a sliver is the gap. */
static bool sections_are_alike(const HsProductRule *product, const HsCone *cone, double length)
{
    HsPolygon faces[2];
    for (int side = 0; side < 2; side++)
        hs_panel_polygon(&cone->faces[side], product->origin, &faces[side]);
    return hs_polygon_gap(&faces[0], &faces[1]) >
           MIN(length * length * length / 2, ALIKE_GAP * length);
}

static void integrate_cones(const HsProductRule *product, const HsCones *cones, double length,
                            double measure)
{
    const int degree = product->degree - product->top_is_slight;
    const HsGauss *radial = hs_cones_radial_rule(degree, length, product->decay);
    HsPolygon polygon;
    hs_panel_polygon(&cones->shared[0], product->origin, &polygon);
    const HsPanelRule rule =
        hs_panel_rule(&cones->shared[0], &polygon, 2 * degree, INFINITY, product->decay);
    for (const HsCone *cone = cones->cones; cone < cones->cones + cones->n; cone++) {
        const HsSections sections = {cones, cone, rule.grid, radial, measure};
        if (sections_are_alike(product, cone, length))
            integrate_apart(product, &sections, &cone->faces[0], &cone->faces[1]);
        else
            hs_cone_integrate(&sections,
                              (HsPanelRule[]){{&cone->faces[0], NULL}, {&cone->faces[1], NULL}},
                              integrate_section, (void *)product, product->progress);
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
    HsCones cones;
    hs_cones_find(s, t, &cones);
    if (cones.n == 0) {
        const HsPanel f = hs_panel_new(2, s, measure), g = hs_panel_new(2, t, 1);
        integrate_apart(product, NULL, &f, &g);
        return;
    }
    const double length = fmax(triangle_length(product, s), triangle_length(product, t));
    if (length <= HS_PANEL_MAX_LENGTH) {
        integrate_cones(product, &cones, length, measure);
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
