#include "app/problem/flow-page.h"

#include <hypersphere/error.h>

#include "app/common/number-entry.h"
#include "app/common/template.h"
#include "app/model/signals.h"

struct _HsFlowPage {
    AdwPreferencesPage parent_instance;
    GtkEditable *x, *y, *z;
};

static void load(HsProblemPage *page, const HsProblemSpec *spec)
{
    HsFlowPage *self = HS_FLOW_PAGE(page);
    hs_number_entry_set(self->x, spec->flow.x);
    hs_number_entry_set(self->y, spec->flow.y);
    hs_number_entry_set(self->z, spec->flow.z);
}

static double component(GtkEditable *entry)
{
    return hs_number_entry_read(entry, -HS_MAX_MAGNITUDE, HS_MAX_MAGNITUDE);
}

static bool save(HsProblemPage *page, HsProblemSpec *spec, GError **error)
{
    HsFlowPage *self = HS_FLOW_PAGE(page);
    hs_problem_spec_state_flow(
        spec, (HsVec3){component(self->x), component(self->y), component(self->z)});
    if (!isnan(hs_vec3_norm(spec->flow)))
        return true;
    g_set_error_literal(error, HS_ERROR, HS_ERROR_INPUT, "Type a number for each component.");
    return false;
}

static void page_init(HsProblemPageInterface *interface)
{
    interface->load = load;
    interface->save = save;
}

G_DEFINE_FINAL_TYPE_WITH_CODE(HsFlowPage, hs_flow_page, ADW_TYPE_PREFERENCES_PAGE,
                              G_IMPLEMENT_INTERFACE(HS_TYPE_PROBLEM_PAGE, page_init))

static void hs_flow_page_class_init(HsFlowPageClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, HS_TEMPLATE("problem/flow-page"));
    gtk_widget_class_bind_template_child(widget_class, HsFlowPage, x);
    gtk_widget_class_bind_template_child(widget_class, HsFlowPage, y);
    gtk_widget_class_bind_template_child(widget_class, HsFlowPage, z);
}

static void hs_flow_page_init(HsFlowPage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    load(HS_PROBLEM_PAGE(self), &(HsProblemSpec){.flow = HS_DEFAULT_FLOW});
    GtkEditable *const entries[] = {self->x, self->y, self->z};
    for (size_t i = 0; i < G_N_ELEMENTS(entries); i++)
        hs_signal_listen(entries[i], "changed", hs_problem_page_changed, self);
}
