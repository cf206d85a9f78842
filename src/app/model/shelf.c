#include "app/model/shelf.h"

struct HsShelf {
    double precious_seconds;
    GPtrArray *kept; /* the oldest first */
};

HsShelf *hs_shelf_new(double precious_seconds)
{
    HsShelf *shelf = g_new(HsShelf, 1);
    *shelf = (HsShelf){precious_seconds, g_ptr_array_new_with_free_func(g_object_unref)};
    return shelf;
}

void hs_shelf_free(HsShelf *shelf)
{
    g_ptr_array_unref(shelf->kept);
    g_free(shelf);
}

bool hs_shelf_put(HsShelf *shelf, HsComparison *comparison)
{
    if (hs_comparison_get_unsaved_seconds(comparison) < shelf->precious_seconds) {
        g_object_unref(comparison);
        return true;
    }
    hs_comparison_cancel(comparison);
    g_ptr_array_add(shelf->kept, comparison);
    if (shelf->kept->len <= HS_SHELF_ROOM)
        return true;
    g_ptr_array_remove_index(shelf->kept, 0);
    return false;
}

HsComparison *hs_shelf_take(HsShelf *shelf, const HsStudy *plan)
{
    for (guint i = 0; i < shelf->kept->len; i++) {
        if (hs_comparison_is_of(shelf->kept->pdata[i], plan)) {
            hs_comparison_resume(shelf->kept->pdata[i]);
            return g_ptr_array_steal_index(shelf->kept, i);
        }
    }
    return hs_comparison_new(plan);
}

bool hs_shelf_is_empty(const HsShelf *shelf)
{
    return shelf->kept->len == 0;
}

void hs_shelf_clear(HsShelf *shelf)
{
    g_ptr_array_set_size(shelf->kept, 0);
}
