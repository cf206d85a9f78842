#include "app/problem/sources-page.h"

#include "app/common/template.h"
#include "app/model/signals.h"
#include "app/problem/source-row.h"
#include "base/error.h"
#include "base/limits.h"

/* Rows are made a few at a time: a thousand would stall the window. */
#define ROWS_AT_ONCE 8

struct _HsSourcesPage {
    AdwPreferencesPage parent_instance;
    GtkListBox *list;
    GtkButton *more;

    int n_rows;
    GArray *hidden; /* the sources that have no row yet */
};

static void page_init(HsProblemPageInterface *interface);

G_DEFINE_FINAL_TYPE_WITH_CODE(HsSourcesPage, hs_sources_page, ADW_TYPE_PREFERENCES_PAGE,
                              G_IMPLEMENT_INTERFACE(HS_TYPE_PROBLEM_PAGE, page_init))

static void update_buttons(HsSourcesPage *self)
{
    g_autofree char *label = g_strdup_printf("Show More (%u Left)", self->hidden->len);
    gtk_button_set_label(self->more, label);
    gtk_widget_set_visible(GTK_WIDGET(self->more), self->hidden->len > 0);
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "sources.add",
                                  self->n_rows + self->hidden->len < HS_MAX_SOURCES);
}

static void on_dismissed(HsSourcesPage *self, GtkWidget *row)
{
    gtk_list_box_remove(self->list, row);
    self->n_rows--;
    update_buttons(self);
    hs_problem_page_changed(HS_PROBLEM_PAGE(self));
}

static void add_row(HsSourcesPage *self, const HsSource *source)
{
    GtkWidget *row = hs_source_row_new(source);
    hs_signal_listen(row, "changed", hs_problem_page_changed, self);
    hs_signal_listen(row, "dismissed", on_dismissed, self);
    gtk_list_box_append(self->list, row);
    self->n_rows++;
}

static void show_more(GtkWidget *widget, const char *action, GVariant *parameter)
{
    HsSourcesPage *self = HS_SOURCES_PAGE(widget);
    const guint count = MIN(self->hidden->len, ROWS_AT_ONCE);
    for (guint i = 0; i < count; i++)
        add_row(self, &g_array_index(self->hidden, HsSource, i));
    if (count > 0)
        g_array_remove_range(self->hidden, 0, count);
    update_buttons(self);
}

/* Each at a new place, so that it shows at once. */
static void add_source(GtkWidget *widget, const char *action, GVariant *parameter)
{
    HsSourcesPage *self = HS_SOURCES_PAGE(widget);
    const int k = self->n_rows + (int)self->hidden->len;
    const HsVec3 axis = hs_vec3_from_lon_lat((k * 70 + 140) % 360 - 180, 50 - k * 30 % 110);
    add_row(self, &(HsSource){hs_vec3_scale(axis, 0.9), 1});
    update_buttons(self);
    hs_problem_page_changed(HS_PROBLEM_PAGE(self));
}

static void load(HsProblemPage *page, const HsProblemSpec *spec)
{
    HsSourcesPage *self = HS_SOURCES_PAGE(page);
    for (; self->n_rows > 0; self->n_rows--)
        gtk_list_box_remove(self->list, GTK_WIDGET(gtk_list_box_get_row_at_index(self->list, 0)));
    g_array_set_size(self->hidden, 0);
    g_array_append_vals(self->hidden, spec->sources, spec->n_sources);
    show_more(GTK_WIDGET(self), NULL, NULL);
}

static bool save(HsProblemPage *page, HsProblemSpec *spec, GError **error)
{
    HsSourcesPage *self = HS_SOURCES_PAGE(page);
    spec->kind = HS_PROBLEM_SOURCES;
    spec->n_sources = self->n_rows + self->hidden->len;
    if (spec->n_sources == 0) {
        g_set_error(error, HS_ERROR, HS_ERROR_INPUT, "Add a source.");
        return false;
    }
    spec->sources = g_new(HsSource, spec->n_sources);
    for (guint i = 0; i < self->hidden->len; i++)
        spec->sources[self->n_rows + i] = g_array_index(self->hidden, HsSource, i);
    for (int i = 0; i < self->n_rows; i++) {
        HsSourceRow *row = HS_SOURCE_ROW(gtk_list_box_get_row_at_index(self->list, i));
        if (!hs_source_row_get_source(row, &spec->sources[i]))
            return hs_usage_error(
                error,
                "Source %d needs a longitude from −360 to 360, a latitude from −90 to 90, "
                "a depth from " G_STRINGIFY(HS_MIN_SOURCE_DEPTH) " to 1, and a weight",
                i + 1);
    }
    return true;
}

static void page_init(HsProblemPageInterface *interface)
{
    interface->load = load;
    interface->save = save;
}

static void finalize(GObject *object)
{
    g_array_unref(HS_SOURCES_PAGE(object)->hidden);
    G_OBJECT_CLASS(hs_sources_page_parent_class)->finalize(object);
}

static void hs_sources_page_class_init(HsSourcesPageClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = finalize;
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_install_action(widget_class, "sources.add", NULL, add_source);
    gtk_widget_class_install_action(widget_class, "sources.more", NULL, show_more);
    gtk_widget_class_set_template_from_resource(widget_class, HS_TEMPLATE("problem/sources-page"));
    gtk_widget_class_bind_template_child(widget_class, HsSourcesPage, list);
    gtk_widget_class_bind_template_child(widget_class, HsSourcesPage, more);
}

static void hs_sources_page_init(HsSourcesPage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->hidden = g_array_new(false, false, sizeof(HsSource));
    add_source(GTK_WIDGET(self), NULL, NULL);
}
