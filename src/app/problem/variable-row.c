#include "app/problem/variable-row.h"

#include "app/model/signals.h"

struct _HsVariableRow {
    AdwComboRow parent_instance;
    GtkStringList *names;
    bool asks;    /* whether the first item is a prompt, since the row always selects one */
    bool filling; /* the selection's changes are not the user's */
};

G_DEFINE_FINAL_TYPE(HsVariableRow, hs_variable_row, ADW_TYPE_COMBO_ROW)

static unsigned changed_signal;

static bool lists(HsVariableRow *self, GStrv variables)
{
    const guint n = g_list_model_get_n_items(G_LIST_MODEL(self->names));
    for (guint i = 0; i < n; i++)
        if (g_strcmp0(variables[i], gtk_string_list_get_string(self->names, i)) != 0)
            return false;
    return !variables[n];
}

void hs_variable_row_show(HsVariableRow *self, const char *path, const HsDataOffer *offer)
{
    const guint n = offer->variables ? g_strv_length(offer->variables) : 0;
    self->filling = true;
    self->asks = !offer->chosen;
    if (self->asks || !n || !lists(self, offer->variables))
        gtk_string_list_splice(self->names, 0, g_list_model_get_n_items(G_LIST_MODEL(self->names)),
                               (const char *const *)offer->variables);
    if (self->asks)
        gtk_string_list_splice(self->names, 0, 0, (const char *[]){"Choose…", NULL});
    guint selected = 0;
    for (guint i = 0; i < n; i++)
        if (g_strcmp0(offer->variables[i], offer->chosen) == 0)
            selected = i;
    adw_combo_row_set_selected(ADW_COMBO_ROW(self), selected);
    self->filling = false;

    g_autofree char *name = g_filename_display_basename(path);
    g_autofree char *subtitle = g_strdup_printf("The column or variable of %s", name);
    adw_action_row_set_subtitle(ADW_ACTION_ROW(self), subtitle);
    gtk_widget_set_visible(GTK_WIDGET(self), n + self->asks > 1);
}

const char *hs_variable_row_get_chosen(HsVariableRow *self)
{
    const guint selected = adw_combo_row_get_selected(ADW_COMBO_ROW(self));
    return self->asks && selected == 0 ? NULL : gtk_string_list_get_string(self->names, selected);
}

static void on_selected(HsVariableRow *self)
{
    if (!self->filling && hs_variable_row_get_chosen(self))
        g_signal_emit(self, changed_signal, 0);
}

static void dispose(GObject *object)
{
    HS_VARIABLE_ROW(object)->filling = true;
    g_clear_object(&HS_VARIABLE_ROW(object)->names);
    G_OBJECT_CLASS(hs_variable_row_parent_class)->dispose(object);
}

static void hs_variable_row_class_init(HsVariableRowClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = dispose;
    changed_signal = hs_signal_new_changed(klass);
}

static void hs_variable_row_init(HsVariableRow *self)
{
    self->names = gtk_string_list_new(NULL);
    adw_combo_row_set_model(ADW_COMBO_ROW(self), G_LIST_MODEL(self->names));
    hs_signal_listen(self, "notify::selected", on_selected, self);
}
