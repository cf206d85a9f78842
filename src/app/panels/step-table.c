/* A row is one label with tab stops, so that a long history costs few widgets. */
#include "app/panels/step-table.h"

#include "app/common/template.h"
#include "app/common/theme.h"
#include "render/words/wording.h"

struct _HsStepTable {
    AdwBin parent_instance;
    HsWorkspace *workspace;
    bool updating;
    double em; /* for which the tab stops are set */

    GtkLabel *headings;
    GtkListView *list;
    GtkSingleSelection *selection;
    GtkStringList *rows;
};

G_DEFINE_FINAL_TYPE(HsStepTable, hs_step_table, ADW_TYPE_BIN)

static void set_tab_stops(GtkLabel *label, double em)
{
    static const double widths[] = {2.3, 5.7, 5, 5.3, 5, 5, 5.7}; /* in ems */
    g_autoptr(PangoTabArray) tabs = pango_tab_array_new(G_N_ELEMENTS(widths), TRUE);
    double right = 0;
    for (int i = 0; i < (int)G_N_ELEMENTS(widths); i++) {
        right += widths[i];
        pango_tab_array_set_tab(tabs, i, PANGO_TAB_RIGHT, (int)(right * em));
    }
    gtk_label_set_tabs(label, tabs);
}

static void set_up_row(HsStepTable *self, GtkListItem *item)
{
    gtk_list_item_set_child(item, g_object_new(GTK_TYPE_LABEL, "xalign", 0.0F, NULL));
}

static void bind_row(HsStepTable *self, GtkListItem *item)
{
    GtkLabel *label = GTK_LABEL(gtk_list_item_get_child(item));
    set_tab_stops(label, self->em);
    gtk_label_set_label(label, gtk_string_object_get_string(gtk_list_item_get_item(item)));
}

/* Replaces the rows from the first that is different. */
static void update_rows(HsStepTable *self, const HsRun *run, bool all)
{
    const unsigned n_rows = g_list_model_get_n_items(G_LIST_MODEL(self->rows));
    g_autoptr(GPtrArray) rows = g_ptr_array_new_with_free_func(g_free);
    for (int i = 0; i < hs_run_length(run); i++)
        g_ptr_array_add(rows, hs_wording_table_row(hs_run_step(run, i), hs_run_last(run)));
    g_autofree char *headings = hs_wording_table_headings(hs_run_last(run));
    gtk_label_set_label(self->headings, headings);
    unsigned same = 0;
    while (!all && same < MIN(n_rows, rows->len) &&
           g_str_equal(gtk_string_list_get_string(self->rows, same), rows->pdata[same]))
        same++;
    g_ptr_array_add(rows, NULL);
    gtk_string_list_splice(self->rows, same, n_rows - same, (const char **)rows->pdata + same);
}

static void update(HsStepTable *self)
{
    const HsStep *step = hs_workspace_get_step(self->workspace);
    if (!step || !gtk_widget_get_mapped(GTK_WIDGET(self)))
        return;
    const double em = hs_theme_chart_style(GTK_WIDGET(self)).font_size;
    const bool font_changed = em != self->em;
    self->em = em;
    if (font_changed)
        set_tab_stops(self->headings, em);

    self->updating = true;
    update_rows(self, hs_workspace_get_run(self->workspace), font_changed);
    if (gtk_single_selection_get_selected(self->selection) != (unsigned)hs_step_index(step)) {
        gtk_single_selection_set_selected(self->selection, hs_step_index(step));
        gtk_widget_activate_action(GTK_WIDGET(self->list), "list.scroll-to-item", "u",
                                   hs_step_index(step));
    }
    self->updating = false;
}

static void on_selected(HsStepTable *self)
{
    const unsigned index = gtk_single_selection_get_selected(self->selection);
    if (!self->updating && index != GTK_INVALID_LIST_POSITION)
        hs_workspace_go_to(self->workspace, (int)index);
}

void hs_step_table_bind(HsStepTable *self, HsWorkspace *workspace)
{
    self->workspace = workspace;
    hs_signal_listen(workspace, "changed", update, self);
    hs_signal_listen(self->selection, "notify::selected", on_selected, self);
    g_signal_connect_after(self, "map", G_CALLBACK(update), NULL);
}

static void hs_step_table_class_init(HsStepTableClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, HS_TEMPLATE("step-table"));
    gtk_widget_class_bind_template_callback(widget_class, set_up_row);
    gtk_widget_class_bind_template_callback(widget_class, bind_row);
    gtk_widget_class_bind_template_child(widget_class, HsStepTable, headings);
    gtk_widget_class_bind_template_child(widget_class, HsStepTable, list);
    gtk_widget_class_bind_template_child(widget_class, HsStepTable, selection);
    gtk_widget_class_bind_template_child(widget_class, HsStepTable, rows);
}

static void hs_step_table_init(HsStepTable *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
