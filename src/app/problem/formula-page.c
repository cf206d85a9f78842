#include "app/problem/formula-page.h"

#include <hypersphere/error.h>
#include <string.h>

#include "app/model/signals.h"
#include "app/template.h"
#include "formula/formula.h"

struct _HsFormulaPage {
    AdwPreferencesPage parent_instance;
    GtkToggleButton *neumann, *rhs;
    AdwEntryRow *formula, *exact;
    GtkLabel *formula_fault, *exact_fault;
};

static void page_init(HsProblemPageInterface *interface);

G_DEFINE_FINAL_TYPE_WITH_CODE(HsFormulaPage, hs_formula_page, ADW_TYPE_PREFERENCES_PAGE,
                              G_IMPLEMENT_INTERFACE(HS_TYPE_PROBLEM_PAGE, page_init))

/* NULL for a blank one. Borrowed. */
static const char *text_of(AdwEntryRow *row)
{
    const char *text = gtk_editable_get_text(GTK_EDITABLE(row));
    return text[strspn(text, " \t\r\n")] ? text : NULL;
}

static void add_attribute(PangoAttrList *list, PangoAttribute *attribute, HsFormulaSpan span)
{
    attribute->start_index = span.start;
    attribute->end_index = span.end;
    pango_attr_list_insert(list, attribute);
}

/* What is missing at the end is marked on the last character. */
static void mark_place(PangoAttrList *list, const char *text, HsFormulaSpan span)
{
    while (span.start > 0 && (text[span.start] == '\0' || text[span.start] == ' '))
        span.start--;
    add_attribute(list, pango_attr_underline_new(PANGO_UNDERLINE_ERROR), span);
    add_attribute(list, pango_attr_underline_color_new(0xe000, 0x1b00, 0x2400), span);
    add_attribute(list, pango_attr_background_new(0xe000, 0x1b00, 0x2400), span);
    add_attribute(list, pango_attr_background_alpha_new(0x4800), span);
}

static void check(AdwEntryRow *row, GtkLabel *fault)
{
    const char *text = text_of(row);
    HsFormulaSpan span;
    g_autoptr(GError) error = NULL;
    hs_formula_free(text ? hs_formula_new(text, &span, &error) : NULL);

    g_autoptr(PangoAttrList) attributes = pango_attr_list_new();
    pango_attr_list_insert(attributes, pango_attr_family_new("monospace"));
    if (error)
        mark_place(attributes, text, span);
    adw_entry_row_set_attributes(row, attributes);
    g_autofree char *message =
        error ? g_strdup_printf("At character %d: %s.", span.start + 1, error->message) : NULL;
    hs_set_remark(fault, message);
}

static void on_edited(HsFormulaPage *self)
{
    const bool rhs = gtk_toggle_button_get_active(self->rhs);
    adw_preferences_row_set_title(ADW_PREFERENCES_ROW(self->formula),
                                  rhs ? "Right-hand side f" : "Neumann data Z = ∂U/∂r");
    adw_preferences_row_set_title(ADW_PREFERENCES_ROW(self->exact),
                                  rhs ? "Exact solution u (optional)"
                                      : "Exact potential U on the sphere (optional)");
    check(self->formula, self->formula_fault);
    check(self->exact, self->exact_fault);
    hs_problem_page_changed(HS_PROBLEM_PAGE(self));
}

static void set_text(AdwEntryRow *row, const char *text)
{
    g_autofree char *line = g_strdelimit(g_strdup(text ? text : ""), "\t\r\n", ' ');
    gtk_editable_set_text(GTK_EDITABLE(row), line);
}

static void load(HsProblemPage *page, const HsProblemSpec *spec)
{
    HsFormulaPage *self = HS_FORMULA_PAGE(page);
    gtk_toggle_button_set_active(spec->data_kind == HS_DATA_RHS ? self->rhs : self->neumann, TRUE);
    set_text(self->formula, spec->formula);
    set_text(self->exact, spec->exact);
}

static bool save(HsProblemPage *page, HsProblemSpec *spec, GError **error)
{
    HsFormulaPage *self = HS_FORMULA_PAGE(page);
    spec->kind = HS_PROBLEM_FORMULA;
    spec->data_kind = gtk_toggle_button_get_active(self->rhs) ? HS_DATA_RHS : HS_DATA_NEUMANN;
    spec->formula = g_strdup(text_of(self->formula));
    spec->exact = g_strdup(text_of(self->exact));
    const bool wrong = gtk_widget_get_visible(GTK_WIDGET(self->formula_fault)) ||
                       gtk_widget_get_visible(GTK_WIDGET(self->exact_fault));
    if (spec->formula && !wrong)
        return true;
    g_set_error_literal(error, HS_ERROR, HS_ERROR_INPUT,
                        wrong ? "Mend the marked place in the formula." : "Type a formula.");
    return false;
}

static void page_init(HsProblemPageInterface *interface)
{
    interface->load = load;
    interface->save = save;
}

static void hs_formula_page_class_init(HsFormulaPageClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, HS_TEMPLATE("problem/formula-page"));
    gtk_widget_class_bind_template_child(widget_class, HsFormulaPage, neumann);
    gtk_widget_class_bind_template_child(widget_class, HsFormulaPage, rhs);
    gtk_widget_class_bind_template_child(widget_class, HsFormulaPage, formula);
    gtk_widget_class_bind_template_child(widget_class, HsFormulaPage, exact);
    gtk_widget_class_bind_template_child(widget_class, HsFormulaPage, formula_fault);
    gtk_widget_class_bind_template_child(widget_class, HsFormulaPage, exact_fault);
}

static void hs_formula_page_init(HsFormulaPage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    hs_signal_listen(self->rhs, "toggled", on_edited, self);
    hs_signal_listen(self->formula, "changed", on_edited, self);
    hs_signal_listen(self->exact, "changed", on_edited, self);
    on_edited(self);
}
