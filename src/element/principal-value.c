/* Polar coordinates: the element is three fans from x to its sides. Along a ray x + u v the
 * integrand is H(u)/u, with H smooth, and the principal value is
 *
 *     ∫ (H(u) − H(0)) / u du + H(0) log |v|,
 *
 * summed over the rays. H(0) is that of the tangent plane, and is zero for K'. Along a side, the
 * substitution of a sinh spreads the rays that pass close to x. */
#include "element/principal-value.h"

#include "base/gauss.h"

#define MOST_RAYS 32

typedef struct {
    const HsElement *element;
    const HsElementDensity *density;
    double decay;
    HsFlatPoint x;
    HsVec3 tangents[2];
    HsTargets target;
    HsVec3 pole; /* the terms in H(0) sum to normal · (pole × the density at x) */
    double room[HS_SAMPLE_ROOM(3)];
} Fans;

static HsVec3 first_of_rows(const HsCloud *cloud, int row)
{
    const double *w = cloud->w + row * cloud->n;
    return (HsVec3){w[0], w[cloud->n], w[2 * cloud->n]};
}

/* With a weight of 1 in ds dt. */
static HsCloud sample_at(const HsElement *element, const HsElementDensity *density, double s,
                         double t, double *room)
{
    const HsPanel point = hs_panel_new(0, &(HsFlatPoint){.b = {1 - s - t, s, t}}, 2);
    return hs_element_sample[hs_isa](element, density, &(HsPanelRule){&point, hs_grid(1, 1, false)},
                                     room);
}

HsVec3 hs_element_frame(const HsElement *element, double s, double t, HsVec3 tangents[2],
                        HsVec3 *normal)
{
    double room[(3 + 6) * HS_PAD];
    const HsCloud frame =
        sample_at(element, &(HsElementDensity){.kind = HS_SAMPLE_TANGENTS}, s, t, room);
    for (int i = 0; i < 2; i++)
        tangents[i] = first_of_rows(&frame, 3 * i);
    *normal = hs_vec3_normalize(hs_vec3_cross(tangents[0], tangents[1]));
    return hs_cloud_point(&frame, 0);
}

/* From x to a corner, in the tangent plane. */
static HsVec3 ray_to(const Fans *fans, const HsFlatPoint *corner)
{
    return hs_vec3_add_scaled(hs_vec3_scale(fans->tangents[0], corner->b.y - fans->x.b.y),
                              corner->b.z - fans->x.b.z, fans->tangents[1]);
}

static void add_fan(Fans *fans, const HsPanel *fan, const HsGauss *radial)
{
    const HsVec3 start = ray_to(fans, &fan->left);
    const HsVec3 step = hs_vec3_sub(ray_to(fans, &fan->right), start);
    const double square = hs_vec3_dot(step, step), foot = -hs_vec3_dot(start, step) / square;
    const double distance = hs_vec3_norm(hs_vec3_cross(start, step)) / square;
    const double first = asinh(-foot / distance), range = asinh((1 - foot) / distance) - first;
    /* What is left is singular at an imaginary π/2. */
    const double degree =
        fans->decay / asinh(G_PI / range) + hs_element_density_degree(fans->density);
    const HsGauss *rays = hs_gauss(MIN((int)(degree / 2) + 2, MOST_RAYS));

    double u[HS_PRODUCT_MAX_NODES], v[HS_PRODUCT_MAX_NODES], weights[HS_PRODUCT_MAX_NODES];
    HsGrid grid = {0, u, v, weights};
    double harmonic = 0;
    for (int k = 0; k < radial->n; k++)
        harmonic += radial->weights[k] / radial->nodes[k];
    for (int i = 0; i < rays->n; i++) {
        const double growth = exp(first + range * rays->nodes[i]);
        const double along = foot + distance * (growth - 1 / growth) / 2;
        const double weight = rays->weights[i] * range * distance * (growth + 1 / growth) / 2;
        const HsVec3 ray = hs_vec3_add_scaled(start, along, step);
        const double length = hs_vec3_norm(ray);
        const double factor =
            (log(length / fans->element->length) - harmonic) / (length * length * length);
        fans->pole = hs_vec3_add_scaled(fans->pole, -fan->measure * weight * factor, ray);
        for (int k = 0; k < radial->n; k++, grid.n++) {
            u[grid.n] = radial->nodes[k];
            v[grid.n] = along;
            weights[grid.n] = weight * radial->weights[k];
        }
        if (i + 1 < rays->n && grid.n + radial->n <= HS_PRODUCT_MAX_NODES)
            continue;
        for (int k = grid.n; k < HS_PADDED(grid.n); k++) {
            u[k] = v[k] = 0.5;
            weights[k] = 0;
        }
        const HsCloud sample = hs_element_sample[hs_isa](fans->element, fans->density,
                                                         &(HsPanelRule){fan, &grid}, fans->room);
        hs_targets_add[hs_isa](&fans->target, 1, &(int){0}, fans->density->kind, &sample);
        grid.n = 0;
    }
}

double hs_principal_value(const HsElement *element, const HsElementDensity *density, double s,
                          double t, double decay, HsVec3 *point, HsVec3 *normal)
{
    const double b[3] = {1 - s - t, s, t};
    double value = 0;
    Fans fans; /* with its room left as it is */
    fans.element = element;
    fans.density = density;
    fans.decay = decay;
    fans.x = (HsFlatPoint){hs_element_flat(element, s, t), {b[0], s, t}};
    fans.target = (HsTargets){point, normal, &value};
    fans.pole = (HsVec3){0, 0, 0};

    *point = hs_element_frame(element, s, t, fans.tangents, normal);
    if (density->kind == HS_SAMPLE_CHARGES && !element->lift)
        return 0;

    const double bend = hs_panel_degree(element->length / element->reach, INFINITY, decay);
    const HsGauss *radial =
        hs_gauss(MIN((int)((hs_element_density_degree(density) + bend) / 2) + 1, MOST_RAYS));
    HsFlatPoint corners[3];
    hs_element_flat_points(element, corners);
    for (int i = 0; i < 3; i++)
        add_fan(&fans, &(HsPanel){2, fans.x, corners[(i + 1) % 3], corners[(i + 2) % 3], 0, b[i]},
                radial);
    if (density->kind == HS_SAMPLE_CHARGES)
        return value;
    const HsCloud own = sample_at(element, density, s, t, fans.room);
    return value + hs_vec3_dot(*normal, hs_vec3_cross(fans.pole, first_of_rows(&own, 0)));
}
