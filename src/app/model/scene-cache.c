#include "app/model/scene-cache.h"

#include "app/model/signals.h"
#include "app/model/undo.h"

typedef struct {
    HsStep *step;
    HsFieldKind field;
    double radius;
    HsScene *scene;
    char *excuse;
} Entry;

struct _HsSceneCache {
    GObject parent_instance;
    size_t budget;
    guint n_kept;
    GQueue entries; /* the last used first */
    HsWorker *worker;
    const Entry *building; /* the worker's input, while it is busy */
};

G_DEFINE_FINAL_TYPE(HsSceneCache, hs_scene_cache, G_TYPE_OBJECT)

static unsigned changed_signal;

static Entry *entry_new(const HsStep *step, HsFieldKind field, double radius)
{
    Entry *entry = g_new0(Entry, 1);
    entry->step = hs_step_ref(step);
    entry->field = field;
    entry->radius = radius;
    return entry;
}

static void entry_free(void *data)
{
    Entry *entry = data;
    hs_step_unref(entry->step);
    g_clear_pointer(&entry->scene, hs_scene_unref);
    g_free(entry->excuse);
    g_free(entry);
}

/* Steps that differ only in their marks share a scene. */
static bool serves(const Entry *entry, const HsStep *step, HsFieldKind field, double radius)
{
    return entry->field == field && (field != HS_FIELD_POTENTIAL || entry->radius == radius) &&
           hs_step_shares_results(entry->step, step);
}

static void *build(const void *input, const HsProgress *progress, GError **error)
{
    const Entry *order = input;
    g_autoptr(GError) failure = NULL;
    HsScene *scene = hs_scene_new(order->step, order->field, order->radius, progress, &failure);
    if (!scene && hs_progress_check(progress, error))
        scene = hs_scene_new(order->step, HS_FIELD_MESH, 1, progress, error);
    if (!scene)
        return NULL;
    Entry *entry = entry_new(order->step, order->field, order->radius);
    entry->scene = scene;
    entry->excuse = failure ? g_strdup(failure->message) : NULL;
    return entry;
}

static const HsJob build_job = {build, entry_free, entry_free};

/* The step counts too, since after an undo the cache may be all that keeps it. */
static size_t entry_bytes(const Entry *entry)
{
    return (entry->scene ? hs_scene_bytes(entry->scene) : 0) + hs_undo_step_bytes(entry->step);
}

static size_t total_bytes(HsSceneCache *self)
{
    size_t bytes = 0;
    for (const GList *link = self->entries.head; link; link = link->next)
        bytes += entry_bytes(link->data);
    return bytes;
}

static void on_built(GObject *worker, GAsyncResult *result, void *user_data)
{
    g_autoptr(GError) error = NULL;
    Entry *entry = hs_worker_run_finish(result, &error);
    if (hs_worker_was_cancelled(error))
        return;
    HsSceneCache *self = user_data;
    if (!entry) {
        /* Remembered, or it would be tried for ever. */
        entry = entry_new(self->building->step, self->building->field, self->building->radius);
        entry->excuse = g_strdup(error->message);
    }
    g_queue_push_head(&self->entries, entry);
    while (self->entries.length > self->n_kept && total_bytes(self) > self->budget)
        entry_free(g_queue_pop_tail(&self->entries));
    g_signal_emit(self, changed_signal, 0);
}

const HsScene *hs_scene_cache_get(HsSceneCache *self, const HsStep *step, HsFieldKind field,
                                  double radius, const char **excuse)
{
    *excuse = NULL;
    for (GList *link = self->entries.head; link; link = link->next) {
        const Entry *entry = link->data;
        if (serves(entry, step, field, radius)) {
            g_queue_unlink(&self->entries, link);
            g_queue_push_head_link(&self->entries, link);
            *excuse = entry->excuse;
            return entry->scene;
        }
    }
    if (!hs_worker_is_busy(self->worker) || !serves(self->building, step, field, radius)) {
        Entry *order = entry_new(step, field, radius);
        self->building = order;
        hs_worker_run_async(self->worker, &build_job, order, on_built, self);
    }
    return NULL;
}

void hs_scene_cache_keep(HsSceneCache *self, int n_spheres)
{
    self->n_kept = MAX(n_spheres, 3);
}

HsWorker *hs_scene_cache_get_worker(HsSceneCache *self)
{
    return self->worker;
}

static void hs_scene_cache_finalize(GObject *object)
{
    HsSceneCache *self = HS_SCENE_CACHE(object);
    hs_worker_release(self->worker);
    g_queue_clear_full(&self->entries, entry_free);
    G_OBJECT_CLASS(hs_scene_cache_parent_class)->finalize(object);
}

static void hs_scene_cache_class_init(HsSceneCacheClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = hs_scene_cache_finalize;
    changed_signal = hs_signal_new_changed(klass);
}

static void hs_scene_cache_init(HsSceneCache *self)
{
    self->worker = hs_worker_new();
}

HsSceneCache *hs_scene_cache_new(size_t budget)
{
    HsSceneCache *self = g_object_new(HS_TYPE_SCENE_CACHE, NULL);
    self->budget = budget;
    hs_scene_cache_keep(self, 1);
    return self;
}
