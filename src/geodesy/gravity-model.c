#include "geodesy/gravity-model.h"

#include <string.h>

static size_t count_coefficients(int max_degree)
{
    return (size_t)(max_degree + 1) * (max_degree + 2) / 2;
}

HsGravityModel *hs_gravity_model_new(int max_degree)
{
    HsGravityModel *model = g_atomic_rc_box_new0(HsGravityModel);
    model->max_degree = max_degree;
    model->c = g_new0(double, count_coefficients(max_degree));
    model->s = g_new0(double, count_coefficients(max_degree));
    return model;
}

HsGravityModel *hs_gravity_model_ref(const HsGravityModel *model)
{
    return g_atomic_rc_box_acquire((HsGravityModel *)model);
}

static void clear_model(void *data)
{
    HsGravityModel *model = data;
    g_free(model->c);
    g_free(model->s);
}

void hs_gravity_model_unref(HsGravityModel *model)
{
    if (model)
        g_atomic_rc_box_release_full(model, clear_model);
}

bool hs_gravity_model_equal(const HsGravityModel *a, const HsGravityModel *b)
{
    if (a == b || !a || !b)
        return a == b;
    const size_t size = count_coefficients(a->max_degree) * sizeof *a->c;
    return a->max_degree == b->max_degree && a->gm == b->gm && a->radius == b->radius &&
           memcmp(a->c, b->c, size) == 0 && memcmp(a->s, b->s, size) == 0;
}
