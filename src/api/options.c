/* What only a program can give as an option: arrays and functions. */
#include "io/run/options.h"

#include "base/error.h"

bool hs_options_set_mesh(HsOptions *options, int32_t n_vertices, const double *vertices,
                         int32_t n_triangles, const int32_t *triangles, GError **error)
{
    g_return_val_if_fail(options && n_vertices >= 0 && n_triangles >= 0, false);
    g_return_val_if_fail((vertices || !n_vertices) && (triangles || !n_triangles), false);
    g_autoptr(GPtrArray) notes = g_ptr_array_new_with_free_func(g_free);
    HsMesh *mesh = hs_mesh_new_mended(n_vertices, (const HsVec3 *)vertices, n_triangles,
                                      (const HsVertexId(*)[3])triangles, notes, error);
    if (!mesh)
        return false;
    hs_options_set(options, "mesh", HS_OWN_MESH, NULL);
    g_clear_pointer(&options->asked->start_mesh, hs_mesh_unref);
    g_clear_pointer(&options->mesh_notes, g_ptr_array_unref);
    options->asked->start_mesh = mesh;
    options->mesh_notes = g_steal_pointer(&notes);
    return true;
}

bool hs_options_set_function(HsOptions *options, const char *name, HsPointFunc function,
                             void *user_data, GDestroyNotify destroy, GError **error)
{
    g_return_val_if_fail(options && name && function, false);
    g_autoptr(HsCallback) callback = hs_callback_new(function, user_data, destroy);
    if (!g_strv_contains((const char *[]){"rhs", "neumann", "exact", NULL}, name))
        return hs_usage_error(error, "A function can stand for rhs, neumann or exact only");
    /* As the option it takes part in every check; the callback then takes the formula's place. */
    hs_options_set(options, name, HS_CALLBACK_TEXT, NULL);
    HsProblemSpec *asked = &options->asked->problem;
    HsCallback **slot = g_str_equal(name, "exact") ? &asked->exact_callback : &asked->callback;
    hs_callback_unref(*slot);
    *slot = g_steal_pointer(&callback);
    return true;
}
