#include "app/common/accessible-names.h"

void hs_accessible_names_prefer_given(GtkWidget *widget)
{
    GtkAccessible *accessible = GTK_ACCESSIBLE(widget);
    if ((GTK_IS_BUTTON(widget) || GTK_IS_DROP_DOWN(widget)) &&
        gtk_test_accessible_has_property(accessible, GTK_ACCESSIBLE_PROPERTY_LABEL))
        gtk_accessible_reset_relation(accessible, GTK_ACCESSIBLE_RELATION_LABELLED_BY);
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
         child = gtk_widget_get_next_sibling(child))
        hs_accessible_names_prefer_given(child);
}
