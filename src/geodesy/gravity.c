#include "geodesy/gravity.h"

#include "geodesy/earth-table.h"

/* C̄20, C̄40, C̄60 and C̄80 of the WGS84 normal field. */
static const double normal_field[] = {-4.84166774985e-4, 7.90303733511e-7, -1.68724961151e-9,
                                      3.46052468394e-12};

double hs_gravity_normal_coefficient(const HsGravityModel *model, int l)
{
    if (l < 2 || l % 2 || l > 2 * (int)G_N_ELEMENTS(normal_field))
        return 0;
    return normal_field[l / 2 - 1] * (HS_WGS84_GM / model->gm) *
           pow(HS_WGS84_RADIUS / model->radius, l);
}

void hs_gravity_add_normal_field(HsGravityModel *model)
{
    for (int l = 2; l <= model->max_degree; l++)
        model->c[hs_harmonic_index(l, 0)] += hs_gravity_normal_coefficient(model, l);
}

double hs_gravity_neumann_per_mgal(double gm, double radius)
{
    const double a = gm > 0 ? radius : HS_WGS84_RADIUS;
    return -1e-5 * a * a * a / (gm > 0 ? gm : HS_WGS84_GM);
}

bool hs_gravity_is_earth(double gm, double radius)
{
    return gm == 0 ||
           (fabs(gm / HS_WGS84_GM - 1) < 0.01 && fabs(radius / HS_WGS84_RADIUS - 1) < 0.01);
}

HsHarmonics *hs_gravity_heights(const HsGravityModel *model, int degree)
{
    HsHarmonics *heights = hs_harmonics_new(degree);
    for (int l = 2; l <= degree; l++) {
        const size_t zonal = hs_harmonic_index(l, 0);
        for (int m = 0; m <= l; m++) {
            heights->c[zonal + m] = model->c[zonal + m];
            heights->s[zonal + m] = m > 0 ? model->s[zonal + m] : 0;
        }
        if (hs_gravity_is_earth(model->gm, model->radius))
            heights->c[zonal] -= hs_gravity_normal_coefficient(model, l);
        hs_harmonics_scale(heights, l, model->radius);
    }
    return heights;
}

HsGravityModel *hs_gravity_model_new_earth(void)
{
    HsGravityModel *model = hs_gravity_model_new(HS_EARTH_DEGREE);
    model->gm = HS_WGS84_GM;
    model->radius = HS_WGS84_RADIUS;
    model->c[0] = 1;
    const size_t first = hs_harmonic_index(2, 0);
    for (size_t k = 0; k < G_N_ELEMENTS(hs_earth_table) / 2; k++) {
        model->c[first + k] = hs_earth_table[2 * k] * HS_EARTH_UNIT / model->radius;
        model->s[first + k] = hs_earth_table[2 * k + 1] * HS_EARTH_UNIT / model->radius;
    }
    hs_gravity_add_normal_field(model);
    return model;
}
