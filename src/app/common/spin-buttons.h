/* What every spin button of the program does differently from GTK's own. */
#pragma once

#include <gtk/gtk.h>

/* Once, after GTK has started. From then on a spin button changes its value only when asked to:
 * - Text that is no number in its range is refused, where GTK would take the nearer end. The reason
 *   goes to the action "window.notify", if the window has it. A blank is zero under a placeholder.
 * - A value with more digits than are shown survives a visit of the focus.
 * - The wheel scrolls the page around it. */
void hs_spin_buttons_guard(void);

/* Enters the number that is being typed into a spin button of the widget's window. */
void hs_spin_buttons_commit(GtkWidget *widget);
