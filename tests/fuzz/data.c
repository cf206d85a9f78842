#include "fuzz/target.h"
#include "io/data/data-file.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    g_autoptr(GBytes) bytes = g_bytes_new_static(data, size);
    g_autoptr(GPtrArray) notes = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GError) error = NULL;
    g_auto(HsProblemSpec) spec = {0};
    const bool read = hs_data_file_parse(bytes, NULL, &spec, notes, NULL, &error);
    assert_outcome(read, error, notes);
    g_assert_cmpint(!!spec.samples + !!spec.model, ==, read);

    for (size_t i = 0; spec.samples && i < spec.samples->n; i++) {
        g_assert_true(isfinite(spec.samples->values[i]));
        g_assert_true(fabs(hs_vec3_norm(spec.samples->points[i]) - 1) < 1e-14);
    }
    const int degree = spec.model ? spec.model->max_degree : -1;
    for (int i = 0; i < (degree + 1) * (degree + 2) / 2; i++)
        g_assert_true(isfinite(spec.model->c[i]) && isfinite(spec.model->s[i]));
    return 0;
}
