/* The small dialog that asks a question or reports a failure. */
#pragma once

#include <adwaita.h>

/* As adw_message_dialog_new; `body` may be NULL. */
AdwMessageDialog *hs_message_new(GtkWindow *parent, const char *heading, const char *body);
