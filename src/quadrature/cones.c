#include "quadrature/cones.h"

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

void hs_cones_find(const HsFlatPoint s[3], const HsFlatPoint t[3], HsCones *cones)
{
    const Contact contact = find_contact(s, t);
    cones->n = 0;
    if (contact.n_shared == 0)
        return;
    for (int side = 0; side < 2; side++)
        cones->shared[side] = hs_panel_new(contact.n_shared - 1, contact.corners[side], 1);

    /* Of equal triangles, only the three cones whose F is a corner, twice over. */
    for (unsigned dealt = 0; dealt < 1U << contact.n_shared; dealt++) {
        if (contact.n_shared == 3 && __builtin_popcount(dealt) != 1)
            continue;
        HsCone *cone = &cones->cones[cones->n++];
        cone->faces[0] = dealt_face(&contact, 0, dealt);
        cone->faces[1] = dealt_face(&contact, 1, ~dealt);
        /* 4 / (dim S! dim F! dim G!) */
        cone->jacobian = cone->faces[0].dimension == 2 || cone->faces[1].dimension == 2 ? 2 : 4;
    }
}

const HsGauss *hs_cones_radial_rule(int degree, double length, double decay)
{
    return hs_gauss((int)((2 * degree + 2 + hs_panel_degree(length, INFINITY, decay)) / 2) + 1);
}

void hs_cone_integrate(const HsSections *sections, const HsPanelRule rules[2], HsRulesSink sink,
                       void *data, const HsProgress *progress)
{
    const HsPanel *shared = sections->cones->shared;
    const HsGauss *radial = sections->radial;
    for (int i = 0; i < sections->shared->n && hs_progress_check(progress, NULL); i++) {
        HsFlatPoint z[2];
        const double share =
            sections->measure *
            hs_panel_rule_node(&(HsPanelRule){&shared[0], sections->shared}, i, &z[0]);
        hs_panel_rule_node(&(HsPanelRule){&shared[1], sections->shared}, i, &z[1]);
        for (int k = 0; k < radial->n; k++) {
            const double xi = radial->nodes[k],
                         weight = share * radial->weights[k] * hs_cone_weight(sections->cone, xi);
            const HsPanel f = hs_cone_section(rules[0].panel, z[0], xi, weight);
            const HsPanel g = hs_cone_section(rules[1].panel, z[1], xi, 1);
            sink(data, (HsPanelRule[]){{&f, rules[0].grid}, {&g, rules[1].grid}});
        }
    }
}
