#include "base/error.h"
#include "base/gauss.h"
#include "base/number.h"
#include "surface/bodies.h"

static void evaluate(const HsBody *body, size_t n, const HsVec3 *directions, double *radii,
                     HsVec3 *normals)
{
    const HsVec3 a = body->semi_axes, form = {1 / (a.x * a.x), 1 / (a.y * a.y), 1 / (a.z * a.z)};
    for (size_t i = 0; i < n; i++) {
        const HsVec3 x = directions[i], gradient = {form.x * x.x, form.y * x.y, form.z * x.z};
        radii[i] = 1 / sqrt(hs_vec3_dot(gradient, x));
        if (normals)
            normals[i] = hs_vec3_normalize(gradient);
    }
}

/* The normal is singular where the gradient has no length, at a complex angle of about this. */
static double resolution(const HsBody *body, HsVec3 x)
{
    const HsVec3 a = body->semi_axes;
    const HsVec3 gradient = {x.x / (a.x * a.x), x.y / (a.y * a.y), x.z / (a.z * a.z)};
    return hs_vec3_norm(gradient) * body->smallest * body->smallest;
}

/* Over an octant of the sphere that it is an affine image of. */
static double area_of(HsVec3 a)
{
    const HsGauss *gauss = hs_gauss(HS_GAUSS_MAX);
    double sum = 0;
    for (int i = 0; i < gauss->n; i++) {
        for (int j = 0; j < gauss->n; j++) {
            const HsVec3 x = hs_vec3_from_lon_lat(90 * gauss->nodes[i], 90 * gauss->nodes[j]);
            sum += gauss->weights[i] * gauss->weights[j] * hypot(x.x, x.y) *
                   hs_vec3_norm((HsVec3){x.x / a.x, x.y / a.y, x.z / a.z});
        }
    }
    return 2 * G_PI * G_PI * a.x * a.y * a.z * sum;
}

bool hs_body_check_lengths(const HsBody *body, GError **error)
{
    const bool small = !(body->smallest >= 1 / HS_MAX_LENGTH);
    return (!small && body->largest <= HS_MAX_LENGTH) ||
           hs_usage_error(
               error,
               "The surface has a radius of %s, but radii must be from %s to %s: use another unit",
               hs_number_text(small ? body->smallest : body->largest, 6).text,
               hs_number_text(1 / HS_MAX_LENGTH, 6).text, hs_number_text(HS_MAX_LENGTH, 6).text);
}

HsBody *hs_body_new_ellipsoid(HsVec3 semi_axes, GError **error)
{
    static const HsBodyKind kind = {evaluate, resolution, NULL};
    const HsVec3 a = semi_axes;
    if (!(a.x > 0 && a.y > 0 && a.z > 0)) {
        hs_usage_error(error, "The semi-axes of an ellipsoid must be positive, not %s, %s and %s",
                       hs_number_text(a.x, 6).text, hs_number_text(a.y, 6).text,
                       hs_number_text(a.z, 6).text);
        return NULL;
    }
    g_autoptr(HsBody) body = hs_body_new(&kind, NULL);
    body->semi_axes = a;
    body->smallest = fmin(a.x, fmin(a.y, a.z));
    body->largest = fmax(a.x, fmax(a.y, a.z));
    body->volume = 4 * G_PI / 3 * a.x * a.y * a.z;
    body->area = area_of(a);
    if (!hs_body_check_lengths(body, error))
        return NULL;
    if (body->largest <= HS_MAX_ELONGATION * body->smallest)
        return g_steal_pointer(&body);
    hs_usage_error(
        error,
        "The ellipsoid is too slender: one semi-axis is %s times another, and the limit is %d",
        hs_number_text(body->largest / body->smallest, 4).text, HS_MAX_ELONGATION);
    return NULL;
}
