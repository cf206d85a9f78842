#include "app/common/number-entry.h"

#include <math.h>

#include "base/number.h"
#include "base/span.h"

void hs_number_entry_set(GtkEditable *entry, double value)
{
    gtk_editable_set_text(entry, hs_number_text(value + 0.0, 9).text);
}

double hs_number_entry_read(GtkEditable *entry, double low, double high)
{
    const HsSpan text = hs_span_trim(hs_span_of_string(gtk_editable_get_text(entry)));
    double value = NAN;
    const bool is_number =
        hs_span_to_double(text, '.', &value) || hs_span_to_double(text, ',', &value);
    const bool right = is_number && value >= low && value <= high;
    hs_entry_set_wrong(entry, !right);
    return right ? value : NAN;
}

void hs_entry_set_wrong(GtkEditable *entry, bool wrong)
{
    if (wrong)
        gtk_widget_add_css_class(GTK_WIDGET(entry), "error");
    else
        gtk_widget_remove_css_class(GTK_WIDGET(entry), "error");
}
