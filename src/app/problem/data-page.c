#include "app/problem/data-page.h"

#include <hypersphere/error.h>

#include "app/common/template.h"
#include "app/model/signals.h"
#include "app/problem/file-group.h"

struct _HsDataPage {
    AdwPreferencesPage parent_instance;
    HsFileGroup *file;
    GtkWidget *samples_group, *model_group;
    GtkCheckButton *neumann, *rhs, *gravity;
    GtkAdjustment *degree;

    HsProblemSpec data; /* as it was read or given; empty before that */
    bool showing;       /* the buttons' changes are not the user's */
};

static void page_init(HsProblemPageInterface *interface);

G_DEFINE_FINAL_TYPE_WITH_CODE(HsDataPage, hs_data_page, ADW_TYPE_PREFERENCES_PAGE,
                              G_IMPLEMENT_INTERFACE(HS_TYPE_PROBLEM_PAGE, page_init))

static void show(HsDataPage *self, const HsProblemSpec *spec)
{
    hs_problem_spec_clear(&self->data);
    hs_problem_spec_copy(spec, &self->data);
    gtk_widget_set_visible(self->samples_group, spec->samples != NULL);
    gtk_widget_set_visible(self->model_group, spec->model != NULL);
    GtkCheckButton *buttons[] = {[HS_DATA_NEUMANN] = self->neumann,
                                 [HS_DATA_RHS] = self->rhs,
                                 [HS_DATA_GRAVITY] = self->gravity};
    self->showing = true;
    gtk_check_button_set_active(buttons[spec->data_kind], TRUE);
    self->showing = false;
    if (spec->model)
        gtk_adjustment_configure(self->degree, hs_problem_spec_model_degree(spec), 2,
                                 MAX(spec->model->max_degree, 2), 1, 10, 0);
}

static void load(HsProblemPage *page, const HsProblemSpec *spec)
{
    HsDataPage *self = HS_DATA_PAGE(page);
    show(self, spec);
    hs_file_group_set_path(self->file, spec->data_path ? spec->data_path : "Built-in model");
    hs_file_group_recall(self->file, spec);
}

static bool save(HsProblemPage *page, HsProblemSpec *spec, GError **error)
{
    HsDataPage *self = HS_DATA_PAGE(page);
    const bool reading = hs_file_group_is_reading(self->file);
    if (reading || (!self->data.samples && !self->data.model)) {
        g_set_error_literal(error, HS_ERROR, HS_ERROR_INPUT,
                            reading ? "The data are being read."
                                    : "Open a file, or drop one here.");
        return false;
    }
    hs_problem_spec_copy(&self->data, spec);
    const int degree = (int)gtk_adjustment_get_value(self->degree);
    if (spec->model && degree != hs_problem_spec_model_degree(spec)) {
        spec->max_degree = degree;
        g_clear_pointer(&spec->example, g_free);
    }
    return true;
}

static void page_init(HsProblemPageInterface *interface)
{
    interface->load = load;
    interface->save = save;
}

static void on_read(void *page, const HsFileContents *contents)
{
    show(page, &contents->spec);
}

/* The file's warnings depend on what its values are taken for. */
static void on_kind_toggled(HsDataPage *self, GtkCheckButton *button)
{
    if (self->showing || !self->data.samples || !gtk_check_button_get_active(button))
        return;
    self->data.data_kind = button == self->rhs       ? HS_DATA_RHS
                           : button == self->gravity ? HS_DATA_GRAVITY
                                                     : HS_DATA_NEUMANN;
    hs_file_group_recall(self->file, &self->data);
    hs_problem_page_changed(HS_PROBLEM_PAGE(self));
}

void hs_data_page_open(HsDataPage *self, GFile *file)
{
    hs_file_group_open(self->file, file);
}

static void finalize(GObject *object)
{
    hs_problem_spec_clear(&HS_DATA_PAGE(object)->data);
    G_OBJECT_CLASS(hs_data_page_parent_class)->finalize(object);
}

static void hs_data_page_class_init(HsDataPageClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = finalize;
    g_type_ensure(HS_TYPE_FILE_GROUP);
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, HS_TEMPLATE("problem/data-page"));
    gtk_widget_class_bind_template_child(widget_class, HsDataPage, file);
    gtk_widget_class_bind_template_child(widget_class, HsDataPage, samples_group);
    gtk_widget_class_bind_template_child(widget_class, HsDataPage, model_group);
    gtk_widget_class_bind_template_child(widget_class, HsDataPage, neumann);
    gtk_widget_class_bind_template_child(widget_class, HsDataPage, rhs);
    gtk_widget_class_bind_template_child(widget_class, HsDataPage, gravity);
    gtk_widget_class_bind_template_child(widget_class, HsDataPage, degree);
}

static void hs_data_page_init(HsDataPage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    hs_radio_make_pressable(self->neumann);
    hs_radio_make_pressable(self->rhs);
    hs_radio_make_pressable(self->gravity);
    hs_file_group_set_up(self->file, HS_FILE_DATA, on_read, self);
    hs_signal_listen(self->file, "changed", hs_problem_page_changed, self);
    hs_signal_listen(self->neumann, "toggled", on_kind_toggled, self);
    hs_signal_listen(self->rhs, "toggled", on_kind_toggled, self);
    hs_signal_listen(self->gravity, "toggled", on_kind_toggled, self);
    hs_signal_listen(self->degree, "value-changed", hs_problem_page_changed, self);
}
