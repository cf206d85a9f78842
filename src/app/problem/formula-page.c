#include "app/problem/formula-page.h"

#include <hypersphere/error.h>
#include <string.h>

#include "app/common/template.h"
#include "app/model/signals.h"
#include "app/model/worker.h"
#include "formula/formula.h"
#include "problem/warnings.h"

struct _HsFormulaPage {
    AdwPreferencesPage parent_instance;
    GtkToggleButton *neumann, *rhs;
    AdwEntryRow *formula, *exact;
    GtkLabel *formula_remark, *exact_remark, *mismatch;
    bool is_wrong;    /* whether a formula has a mistake */
    HsWorker *worker; /* tests the exact solution */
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

/* In red for a mistake, else in amber. What is missing at the end is marked on the last character.
 */
static void mark_span(PangoAttrList *list, const char *text, HsFormulaSpan span, bool is_mistake)
{
    while (span.start > 0 && (text[span.start] == '\0' || text[span.start] == ' '))
        span.start = (int)(g_utf8_prev_char(text + span.start) - text);
    const PangoColor c =
        is_mistake ? (PangoColor){0xe000, 0x1b00, 0x2400} : (PangoColor){0xe500, 0xa500, 0x0a00};
    add_attribute(list, pango_attr_underline_new(PANGO_UNDERLINE_ERROR), span);
    add_attribute(list, pango_attr_underline_color_new(c.red, c.green, c.blue), span);
    add_attribute(list, pango_attr_background_new(c.red, c.green, c.blue), span);
    add_attribute(list, pango_attr_background_alpha_new(0x4800), span);
}

/* Shows a mistake or a warning. False for a mistake. */
static bool check(AdwEntryRow *row, GtkLabel *remark)
{
    const char *text = text_of(row);
    HsFormulaSpan span;
    g_autoptr(GError) error = NULL;
    g_autoptr(HsFormula) formula = text ? hs_formula_new(text, &span, &error) : NULL;
    const char *phrase = formula ? hs_formula_warning(formula, &span)
                         : error ? error->message
                                 : NULL;
    g_autoptr(PangoAttrList) attributes = pango_attr_list_new();
    pango_attr_list_insert(attributes, pango_attr_family_new("monospace"));
    g_autofree char *message = NULL;
    if (text && phrase) {
        mark_span(attributes, text, span, error);
        message =
            g_strdup_printf("At character %d: %s.", hs_formula_span_column(span, text), phrase);
    }
    adw_entry_row_set_attributes(row, attributes);
    gtk_widget_set_css_classes(GTK_WIDGET(remark),
                               (const char *[]){error ? "error" : "warning", NULL});
    hs_set_remark(remark, message);
    return !error;
}

static void *find_mismatch(const void *settings, const HsProgress *progress, GError **error)
{
    char *mismatch =
        hs_problem_spec_check_exact(&((const HsSettings *)settings)->problem, progress);
    return mismatch ? mismatch : g_strdup("");
}

static void on_exact_tested(GObject *worker, GAsyncResult *result, void *page)
{
    g_autofree char *mismatch = hs_worker_run_finish(result, NULL);
    if (mismatch)
        hs_set_remark(HS_FORMULA_PAGE(page)->mismatch, mismatch);
}

void hs_formula_page_test_exact(HsFormulaPage *self, const HsSettings *settings)
{
    static const HsJob job = {find_mismatch, (GDestroyNotify)hs_settings_unref, g_free};
    hs_worker_cancel(self->worker);
    hs_set_remark(self->mismatch, NULL);
    if (settings && settings->problem.exact)
        hs_worker_run_async(self->worker, &job, hs_settings_ref(settings), on_exact_tested, self);
}

static void on_edited(HsFormulaPage *self)
{
    const bool rhs = gtk_toggle_button_get_active(self->rhs);
    adw_preferences_row_set_title(ADW_PREFERENCES_ROW(self->formula),
                                  rhs ? "Right-hand side f" : "Neumann data Z = ∂U/∂r");
    adw_preferences_row_set_title(ADW_PREFERENCES_ROW(self->exact),
                                  rhs ? "Exact solution u (optional)"
                                      : "Exact potential U on the surface (optional)");
    const bool formula_is_sound = check(self->formula, self->formula_remark);
    self->is_wrong = !check(self->exact, self->exact_remark) || !formula_is_sound;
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
    if (spec->formula && !self->is_wrong)
        return true;
    g_set_error_literal(error, HS_ERROR, HS_ERROR_INPUT,
                        self->is_wrong ? "Mend the marked place in the formula."
                                       : "Type a formula.");
    return false;
}

static void page_init(HsProblemPageInterface *interface)
{
    interface->load = load;
    interface->save = save;
}

static void dispose(GObject *object)
{
    g_clear_pointer(&HS_FORMULA_PAGE(object)->worker, hs_worker_release);
    G_OBJECT_CLASS(hs_formula_page_parent_class)->dispose(object);
}

static void hs_formula_page_class_init(HsFormulaPageClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = dispose;
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, HS_TEMPLATE("problem/formula-page"));
    gtk_widget_class_bind_template_child(widget_class, HsFormulaPage, neumann);
    gtk_widget_class_bind_template_child(widget_class, HsFormulaPage, rhs);
    gtk_widget_class_bind_template_child(widget_class, HsFormulaPage, formula);
    gtk_widget_class_bind_template_child(widget_class, HsFormulaPage, exact);
    gtk_widget_class_bind_template_child(widget_class, HsFormulaPage, formula_remark);
    gtk_widget_class_bind_template_child(widget_class, HsFormulaPage, exact_remark);
    gtk_widget_class_bind_template_child(widget_class, HsFormulaPage, mismatch);
}

static void hs_formula_page_init(HsFormulaPage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->worker = hs_worker_new();
    hs_signal_listen(self->rhs, "toggled", on_edited, self);
    hs_signal_listen(self->formula, "changed", on_edited, self);
    hs_signal_listen(self->exact, "changed", on_edited, self);
    on_edited(self);
}
