/* A page of the problem dialog that edits one kind of problem. Signal "changed", after an edit. */
#pragma once

#include <adwaita.h>

#include "problem/spec.h"

#define HS_TYPE_PROBLEM_PAGE (hs_problem_page_get_type())
G_DECLARE_INTERFACE(HsProblemPage, hs_problem_page, HS, PROBLEM_PAGE, GtkWidget)

struct _HsProblemPageInterface {
    GTypeInterface parent_interface;
    void (*load)(HsProblemPage *self, const HsProblemSpec *spec);
    bool (*save)(HsProblemPage *self, HsProblemSpec *spec, GError **error);
};

/* Shows a problem of the page's kind. */
void hs_problem_page_load(HsProblemPage *self, const HsProblemSpec *spec);

/* Fills in an empty spec, but for the screen, ω and the side. The error says what the page still
 * needs. */
bool hs_problem_page_save(HsProblemPage *self, HsProblemSpec *spec, GError **error);

void hs_problem_page_changed(HsProblemPage *self);

/* Sets a label to a nullable text, and hides it without one. */
void hs_set_remark(GtkLabel *label, const char *text);

/* Gives a radio button the action through which assistive tools can press it; GTK 4.8 does not. */
void hs_radio_make_pressable(GtkCheckButton *button);
