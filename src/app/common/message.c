#include "app/common/message.h"

#define LEAST_HEADING_WIDTH 100

/* libadwaita 1.7 keeps a large heading on one line beside a small one that wraps, and measures both
 * at widths that only the small one fits. GTK warns of that, unless the large one can shrink too.
 * It is never shown shortened, since the small one then takes its place. */
static void let_heading_shrink(GtkWidget *dialog)
{
    GObject *label =
        gtk_widget_get_template_child(dialog, ADW_TYPE_MESSAGE_DIALOG, "heading_label");
    if (!GTK_IS_LABEL(label) || gtk_label_get_wrap(GTK_LABEL(label)))
        return;
    gtk_label_set_ellipsize(GTK_LABEL(label), PANGO_ELLIPSIZE_END);
    gtk_widget_set_size_request(gtk_widget_get_parent(GTK_WIDGET(label)), LEAST_HEADING_WIDTH, -1);
}

AdwMessageDialog *hs_message_new(GtkWindow *parent, const char *heading, const char *body)
{
    GtkWidget *dialog = adw_message_dialog_new(parent, heading, body);
    let_heading_shrink(dialog);
    return ADW_MESSAGE_DIALOG(dialog);
}
