#include "fuzz/target.h"
#include "io/mesh/mesh-file.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    g_autoptr(GBytes) bytes = g_bytes_new_static(data, size);
    g_autoptr(GPtrArray) notes = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GError) error = NULL;
    g_autoptr(HsMesh) mesh = hs_mesh_file_parse(bytes, notes, NULL, &error);
    assert_outcome(mesh, error, notes);
    g_assert_true(!mesh || (hs_mesh_validate(mesh, NULL) && hs_mesh_check_shape(mesh, NULL)));

    g_clear_error(&error);
    g_autoptr(HsBody) body = hs_model_file_parse(bytes, notes, NULL, &error);
    assert_outcome(body, error, notes);
    g_assert_true(!body || (hs_mesh_validate(body->faces, NULL) && body->volume > 0));
    return 0;
}
