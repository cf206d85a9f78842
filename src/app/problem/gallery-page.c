#include "app/problem/gallery-page.h"

#include "app/common/template.h"
#include "app/model/signals.h"
#include "app/model/worker.h"
#include "app/problem/preview.h"
#include "problem/gallery.h"

/* More than a row's texts need. Without a limit, GTK finds their least width by setting them one
 * letter to a line, which stalls the window. */
#define MOST_LINES 5

struct _HsGalleryPage {
    AdwPreferencesPage parent_instance;
    AdwPreferencesGroup *group;

    GPtrArray *buttons, *images; /* borrowed, in the order of the examples */
    HsWorker *worker;
    HsProblemSpec chosen;
};

static void page_init(HsProblemPageInterface *interface);

G_DEFINE_FINAL_TYPE_WITH_CODE(HsGalleryPage, hs_gallery_page, ADW_TYPE_PREFERENCES_PAGE,
                              G_IMPLEMENT_INTERFACE(HS_TYPE_PROBLEM_PAGE, page_init))

static void *draw_globes(const void *examples, const HsProgress *progress, GError **error)
{
    size_t count;
    const HsExample *example = hs_gallery_examples(&count);
    GPtrArray *previews = g_ptr_array_new_with_free_func((GDestroyNotify)hs_preview_free);
    for (size_t i = 0; i < count; i++) {
        g_auto(HsProblemSpec) spec = {0};
        hs_gallery_load(example[i].name, &spec, NULL);
        g_ptr_array_add(previews, hs_preview_new(&spec, true, progress));
    }
    return previews;
}

static const HsJob globes_job = {draw_globes, g_free, (GDestroyNotify)g_ptr_array_unref};

static void on_globes_drawn(GObject *worker, GAsyncResult *result, void *user_data)
{
    g_autoptr(GPtrArray) previews = hs_worker_run_finish(result, NULL);
    for (guint i = 0; previews && i < previews->len; i++) {
        const HsPreview *preview = previews->pdata[i];
        gtk_image_set_from_paintable(HS_GALLERY_PAGE(user_data)->images->pdata[i],
                                     GDK_PAINTABLE(preview->map.picture));
    }
}

static void on_toggled(HsGalleryPage *self, GtkCheckButton *button)
{
    size_t count;
    const HsExample *examples = hs_gallery_examples(&count);
    guint i;
    if (!gtk_check_button_get_active(button) || !g_ptr_array_find(self->buttons, button, &i))
        return;
    hs_gallery_load(examples[i].name, &self->chosen, NULL);
    hs_problem_page_changed(HS_PROBLEM_PAGE(self));
}

/* -1 if the problem is no example. */
static int index_of(const HsProblemSpec *spec)
{
    size_t count;
    const HsExample *examples = hs_gallery_examples(&count);
    for (size_t i = 0; i < count; i++)
        if (g_strcmp0(spec->example, examples[i].name) == 0)
            return (int)i;
    return -1;
}

bool hs_gallery_page_lists(const HsProblemSpec *spec)
{
    return index_of(spec) >= 0;
}

static void load(HsProblemPage *page, const HsProblemSpec *spec)
{
    HsGalleryPage *self = HS_GALLERY_PAGE(page);
    gtk_check_button_set_active(self->buttons->pdata[index_of(spec)], TRUE);
    hs_problem_spec_clear(&self->chosen);
    hs_problem_spec_copy(spec, &self->chosen);
}

static bool save(HsProblemPage *page, HsProblemSpec *spec, GError **error)
{
    hs_problem_spec_copy(&HS_GALLERY_PAGE(page)->chosen, spec);
    return true;
}

static void page_init(HsProblemPageInterface *interface)
{
    interface->load = load;
    interface->save = save;
}

static void add_example(HsGalleryPage *self, const HsExample *example)
{
    GtkWidget *image =
        g_object_new(GTK_TYPE_IMAGE, "pixel-size", 60, "margin-top", 10, "margin-bottom", 10, NULL);
    GtkWidget *button = g_object_new(GTK_TYPE_CHECK_BUTTON, "valign", GTK_ALIGN_CENTER, "group",
                                     self->buttons->len ? self->buttons->pdata[0] : NULL, NULL);
    AdwActionRow *row =
        g_object_new(ADW_TYPE_ACTION_ROW, "use-markup", FALSE, "title", example->title, "subtitle",
                     example->lesson, "title-lines", MOST_LINES, "subtitle-lines", MOST_LINES,
                     "activatable-widget", button, NULL);
    hs_radio_make_pressable(GTK_CHECK_BUTTON(button));
    adw_action_row_add_prefix(row, image);
    adw_action_row_add_suffix(row, button);
    adw_preferences_group_add(self->group, GTK_WIDGET(row));
    g_ptr_array_add(self->images, image);
    g_ptr_array_add(self->buttons, button);
    hs_signal_listen(button, "toggled", on_toggled, self);
}

static void dispose(GObject *object)
{
    HsGalleryPage *self = HS_GALLERY_PAGE(object);
    g_clear_pointer(&self->worker, hs_worker_release);
    g_clear_pointer(&self->buttons, g_ptr_array_unref);
    g_clear_pointer(&self->images, g_ptr_array_unref);
    hs_problem_spec_clear(&self->chosen);
    G_OBJECT_CLASS(hs_gallery_page_parent_class)->dispose(object);
}

static void hs_gallery_page_class_init(HsGalleryPageClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = dispose;
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, HS_TEMPLATE("problem/gallery-page"));
    gtk_widget_class_bind_template_child(widget_class, HsGalleryPage, group);
}

static void hs_gallery_page_init(HsGalleryPage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->buttons = g_ptr_array_new();
    self->images = g_ptr_array_new();
    size_t count;
    const HsExample *examples = hs_gallery_examples(&count);
    for (size_t i = 0; i < count; i++)
        add_example(self, &examples[i]);
    gtk_check_button_set_active(self->buttons->pdata[0], TRUE);
    self->worker = hs_worker_new();
    hs_worker_run_async(self->worker, &globes_job, NULL, on_globes_drawn, self);
}
