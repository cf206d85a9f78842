#include "app/common/spin-buttons.h"

#include <math.h>

#include "app/common/number-entry.h"
#include "base/number.h"

static bool shows_its_value(GtkSpinButton *spin, const char *text)
{
    g_autofree char *shown = g_strdup_printf("%.*f", (int)gtk_spin_button_get_digits(spin),
                                             gtk_spin_button_get_value(spin));
    return g_str_equal(text, shown);
}

static bool has_placeholder(GtkSpinButton *spin)
{
    GtkText *text = GTK_TEXT(gtk_editable_get_delegate(GTK_EDITABLE(spin)));
    return gtk_text_get_placeholder_text(text) != NULL;
}

static void refuse(GtkSpinButton *spin, const char *text, double low, double high)
{
    g_autofree char *reason =
        g_strdup_printf("“%s” is not a %s from %s to %s", text,
                        gtk_spin_button_get_digits(spin) ? "number" : "whole number",
                        hs_number_text(low, 9).text, hs_number_text(high, 9).text);
    if (!gtk_widget_activate_action(GTK_WIDGET(spin), "window.notify", "s", reason))
        gtk_widget_error_bell(GTK_WIDGET(spin));
}

static int read_text(GtkSpinButton *spin, double *value)
{
    const char *text = gtk_editable_get_text(GTK_EDITABLE(spin));
    *value = !*text && has_placeholder(spin) ? 0 : gtk_spin_button_get_value(spin);
    if (!*text || shows_its_value(spin, text))
        return TRUE;

    double low, high;
    gtk_spin_button_get_range(spin, &low, &high);
    const double typed = hs_number_entry_read(GTK_EDITABLE(spin), low, high);
    hs_entry_set_wrong(GTK_EDITABLE(spin), false);
    if (isnan(typed) || (gtk_spin_button_get_digits(spin) == 0 && typed != round(typed)))
        refuse(spin, text, low, high);
    else
        *value = typed;
    return TRUE;
}

static void ignore_wheel(GtkWidget *spin)
{
    g_autoptr(GListModel) controllers = gtk_widget_observe_controllers(spin);
    for (guint i = 0; i < g_list_model_get_n_items(controllers); i++) {
        g_autoptr(GtkEventController) controller = g_list_model_get_item(controllers, i);
        if (GTK_IS_EVENT_CONTROLLER_SCROLL(controller))
            gtk_event_controller_set_propagation_phase(controller, GTK_PHASE_NONE);
    }
}

static gboolean on_any_realized(GSignalInvocationHint *hint, guint n_values, const GValue *values,
                                void *user_data)
{
    void *widget = g_value_get_object(values);
    if (!GTK_IS_SPIN_BUTTON(widget))
        return TRUE;
    /* A numeric one drops a letter, but not before the letter has replaced the selection. */
    gtk_spin_button_set_numeric(widget, FALSE);
    g_signal_handlers_disconnect_by_func(widget, read_text, NULL);
    g_signal_connect(widget, "input", G_CALLBACK(read_text), NULL);
    if (gtk_widget_get_ancestor(widget, GTK_TYPE_SCROLLED_WINDOW))
        ignore_wheel(widget);
    return TRUE;
}

void hs_spin_buttons_guard(void)
{
    g_autoptr(GTypeClass) widget_class = g_type_class_ref(GTK_TYPE_WIDGET);
    g_signal_add_emission_hook(g_signal_lookup("realize", GTK_TYPE_WIDGET), 0, on_any_realized,
                               NULL, NULL);
}

void hs_spin_buttons_commit(GtkWidget *widget)
{
    GtkRoot *root = gtk_widget_get_root(widget);
    GtkWidget *focus = root ? gtk_root_get_focus(root) : NULL;
    GtkWidget *spin = focus ? gtk_widget_get_ancestor(focus, GTK_TYPE_SPIN_BUTTON) : NULL;
    if (spin)
        gtk_spin_button_update(GTK_SPIN_BUTTON(spin));
}
