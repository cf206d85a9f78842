/* The question before work is discarded. */
#pragma once

#include <adwaita.h>

/* Presents it. Its signal "response" gives "cancel", "discard" or, if there is a label for keeping
 * the work, "keep". */
AdwMessageDialog *hs_ask_before_discarding(GtkWindow *parent, const char *heading, const char *body,
                                           const char *cancel_label, const char *keep_label);
