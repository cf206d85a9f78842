#include "app/common/question.h"

#include "app/common/message.h"

/* The answer may free the parent, which GTK 4.8 would then touch as it frees the dialog. */
static void leave_parent(GtkWindow *dialog)
{
    gtk_window_set_transient_for(dialog, NULL);
}

AdwMessageDialog *hs_ask_before_discarding(GtkWindow *parent, const char *heading, const char *body,
                                           const char *cancel_label, const char *keep_label)
{
    AdwMessageDialog *dialog = hs_message_new(parent, heading, body);
    adw_message_dialog_add_responses(dialog, "cancel", cancel_label, "discard", "_Discard", NULL);
    adw_message_dialog_set_response_appearance(dialog, "discard", ADW_RESPONSE_DESTRUCTIVE);
    if (keep_label) {
        adw_message_dialog_add_response(dialog, "keep", keep_label);
        adw_message_dialog_set_response_appearance(dialog, "keep", ADW_RESPONSE_SUGGESTED);
    }
    adw_message_dialog_set_default_response(dialog, keep_label ? "keep" : "cancel");
    adw_message_dialog_set_close_response(dialog, "cancel");
    g_signal_connect(dialog, "response", G_CALLBACK(leave_parent), NULL);
    gtk_window_present(GTK_WINDOW(dialog));
    return dialog;
}
