#include "problem/callback.h"

struct HsCallback {
    HsPointFunc function;
    void *user_data;
    GDestroyNotify destroy;
};

HsCallback *hs_callback_new(HsPointFunc function, void *user_data, GDestroyNotify destroy)
{
    HsCallback callback = {function, user_data, destroy};
    return g_atomic_rc_box_dup(sizeof callback, &callback);
}

HsCallback *hs_callback_ref(const HsCallback *callback)
{
    return callback ? g_atomic_rc_box_acquire((HsCallback *)callback) : NULL;
}

static void clear_callback(void *data)
{
    const HsCallback *callback = data;
    if (callback->destroy)
        callback->destroy(callback->user_data);
}

void hs_callback_unref(HsCallback *callback)
{
    if (callback)
        g_atomic_rc_box_release_full(callback, clear_callback);
}

void hs_callback_values(const void *callback, size_t n, const HsVec3 *points, double *values)
{
    const HsCallback *self = callback;
    if (n > 0)
        self->function(n, &points->x, values, self->user_data);
}
