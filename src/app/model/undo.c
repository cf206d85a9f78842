#include "app/model/undo.h"

#define MAX_STATES 100

struct HsUndo {
    size_t budget;
    GArray *past, *future; /* of HsSnapshot, the nearest last */
};

static void forget(GArray *states, unsigned count)
{
    for (unsigned i = 0; i < count; i++)
        hs_run_free(g_array_index(states, HsSnapshot, i).run);
    g_array_remove_range(states, 0, count);
}

HsUndo *hs_undo_new(size_t budget)
{
    HsUndo *undo = g_new(HsUndo, 1);
    undo->budget = budget;
    undo->past = g_array_new(FALSE, FALSE, sizeof(HsSnapshot));
    undo->future = g_array_new(FALSE, FALSE, sizeof(HsSnapshot));
    return undo;
}

void hs_undo_free(HsUndo *undo)
{
    forget(undo->past, undo->past->len);
    forget(undo->future, undo->future->len);
    g_array_unref(undo->past);
    g_array_unref(undo->future);
    g_free(undo);
}

static size_t mesh_bytes(const HsMesh *mesh)
{
    return mesh->n_vertices * sizeof *mesh->vertices +
           mesh->n_edges * (sizeof *mesh->edges + sizeof *mesh->edge_triangles + 1) +
           mesh->n_triangles *
               (sizeof *mesh->triangles + sizeof *mesh->triangle_edges + sizeof *mesh->parents);
}

/* Whether a block is new to the nullable set `seen`, to which it is added. */
static bool is_unseen(const void *block, GHashTable *seen)
{
    return !seen || g_hash_table_add(seen, (void *)block);
}

static size_t unseen_step_bytes(const HsStep *step, GHashTable *seen)
{
    const HsMesh *mesh = hs_step_mesh(step);
    return (is_unseen(mesh, seen) ? mesh_bytes(mesh) : 0) + hs_step_array_bytes(step, seen);
}

size_t hs_undo_step_bytes(const HsStep *step)
{
    return unseen_step_bytes(step, NULL);
}

static size_t unseen_bytes(const HsRun *run, GHashTable *seen)
{
    size_t bytes = 0;
    for (int i = 0; i < hs_run_length(run); i++)
        if (is_unseen(hs_run_step(run, i), seen))
            bytes += unseen_step_bytes(hs_run_step(run, i), seen);
    return bytes;
}

void hs_undo_push(HsUndo *undo, HsSnapshot before, const HsRun *now)
{
    forget(undo->future, undo->future->len);
    g_array_append_val(undo->past, before);

    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    unseen_bytes(now, seen);
    size_t bytes = unseen_bytes(before.run, seen);
    unsigned oldest = undo->past->len - 1;
    while (oldest > 0 && undo->past->len - oldest < MAX_STATES) {
        bytes += unseen_bytes(g_array_index(undo->past, HsSnapshot, oldest - 1).run, seen);
        if (bytes > undo->budget)
            break;
        oldest--;
    }
    forget(undo->past, oldest);
}

bool hs_undo_can_undo(const HsUndo *undo)
{
    return undo->past->len > 0;
}

bool hs_undo_can_redo(const HsUndo *undo)
{
    return undo->future->len > 0;
}

static void exchange(GArray *from, GArray *to, HsSnapshot *state)
{
    g_array_append_vals(to, state, 1);
    *state = g_array_index(from, HsSnapshot, from->len - 1);
    g_array_set_size(from, from->len - 1);
}

void hs_undo_undo(HsUndo *undo, HsSnapshot *state)
{
    exchange(undo->past, undo->future, state);
}

void hs_undo_redo(HsUndo *undo, HsSnapshot *state)
{
    exchange(undo->future, undo->past, state);
}
