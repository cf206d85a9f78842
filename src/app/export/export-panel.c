#include "app/export/export-panel.h"

struct _HsExportPanel {
    AdwBin parent_instance;
    AdwComboRow *format;
    GtkEditable *texts[HS_N_OWN_TEXTS];
    GtkWidget *height, *one_column, *two_columns;
    GtkWidget *controls[HS_N_CHOICES]; /* named by the keys; the aspect has none of its own */

    HsPageChoices *page; /* borrowed */
    bool shows_poles;    /* the window does already */
    bool filling;        /* the controls are being set, not used */
};

G_DEFINE_FINAL_TYPE(HsExportPanel, hs_export_panel, ADW_TYPE_BIN)

static guint changed_signal;

/* A switch, a spin button or a list, as a number. */
static double control_get(GtkWidget *control)
{
    if (GTK_IS_SWITCH(control))
        return gtk_switch_get_active(GTK_SWITCH(control));
    if (GTK_IS_SPIN_BUTTON(control))
        return gtk_spin_button_get_value(GTK_SPIN_BUTTON(control));
    return adw_combo_row_get_selected(ADW_COMBO_ROW(control));
}

static void control_set(GtkWidget *control, double value)
{
    if (GTK_IS_SWITCH(control))
        gtk_switch_set_active(GTK_SWITCH(control), value != 0);
    else if (GTK_IS_SPIN_BUTTON(control))
        gtk_spin_button_set_value(GTK_SPIN_BUTTON(control), value);
    else
        adw_combo_row_set_selected(ADW_COMBO_ROW(control), (guint)value);
}

static GtkWidget *row_of(GtkWidget *control)
{
    return gtk_widget_get_ancestor(control, ADW_TYPE_PREFERENCES_ROW);
}

/* The width in the unit of the custom height: pixels for an image, otherwise mm. */
static double breadth_of(const HsPageChoices *page)
{
    return hs_page_choices_is_image(page) ? hs_page_choices_pixels(page)
                                          : page->value[HS_CHOICE_WIDTH];
}

static bool has_plot(const HsPageChoices *page)
{
    return page->subject == HS_SUBJECT_PLOT || page->subject == HS_SUBJECT_WEB ||
           page->value[HS_CHOICE_WITH_PLOT];
}

static bool applies(const HsExportPanel *self, HsChoice choice)
{
    const HsPageChoices *page = self->page;
    const bool plot = page->subject == HS_SUBJECT_PLOT,
               moves = page->subject == HS_SUBJECT_ANIMATION;
    const bool gif =
        hs_export_kind_of(hs_subject_formats(page->subject)[page->format].name) == HS_EXPORT_GIF;
    const bool of_plot = choice == HS_CHOICE_ABSCISSA || choice == HS_CHOICE_ORDINATE ||
                         choice == HS_CHOICE_RELATIVE || choice == HS_CHOICE_SLOPES ||
                         choice == HS_CHOICE_GUIDES;
    if (page->subject == HS_SUBJECT_WEB && !of_plot)
        return choice == HS_CHOICE_FRAME_TIME;
    switch (choice) {
    case HS_CHOICE_WIDTH:
        return !moves;
    case HS_CHOICE_DPI:
        return hs_page_choices_is_image(page) && !moves;
    case HS_CHOICE_PIXELS:
        return hs_page_choices_is_image(page);
    case HS_CHOICE_COLOUR_BAR:
    case HS_CHOICE_INSET:
    case HS_CHOICE_WITH_PLOT:
        return !plot;
    case HS_CHOICE_BOTH_POLES:
        return !plot && !self->shows_poles;
    case HS_CHOICE_TRANSPARENT:
        return !gif;
    case HS_CHOICE_ABSCISSA:
    case HS_CHOICE_ORDINATE:
        return has_plot(page);
    case HS_CHOICE_RELATIVE:
    case HS_CHOICE_SLOPES:
    case HS_CHOICE_GUIDES:
        return has_plot(page) && page->value[HS_CHOICE_ORDINATE] == HS_ORDINATE_ERROR;
    case HS_CHOICE_FRAME_TIME:
        return gif;
    default:
        return true;
    }
}

static void show_rows(HsExportPanel *self)
{
    const HsPageChoices *page = self->page;
    for (HsChoice choice = 0; choice < HS_N_CHOICES; choice++) {
        GtkWidget *control = self->controls[choice];
        if (!control)
            continue;
        gtk_widget_set_visible(row_of(control), applies(self, choice));
        gtk_widget_set_visible(gtk_widget_get_ancestor(control, ADW_TYPE_PREFERENCES_GROUP),
                               page->subject != HS_SUBJECT_DATA);
    }
    GtkWidget *size = gtk_widget_get_ancestor(self->one_column, ADW_TYPE_PREFERENCES_GROUP);
    adw_preferences_group_set_title(ADW_PREFERENCES_GROUP(size),
                                    page->subject == HS_SUBJECT_WEB ? "Play" : "Size");
    gtk_widget_set_visible(gtk_widget_get_parent(self->one_column), applies(self, HS_CHOICE_WIDTH));
    gtk_widget_set_visible(row_of(self->height), page->value[HS_CHOICE_SHAPE] == HS_SHAPE_CUSTOM);
    const bool figures = page->subject != HS_SUBJECT_PLOT;
    const bool typed[HS_N_OWN_TEXTS] = {page->value[HS_CHOICE_TITLE],
                                        page->subject == HS_SUBJECT_FIGURE,
                                        figures && page->subject != HS_SUBJECT_WEB,
                                        figures,
                                        has_plot(page),
                                        has_plot(page),
                                        has_plot(page)};
    for (HsOwnText text = 0; text < HS_N_OWN_TEXTS; text++)
        gtk_widget_set_visible(GTK_WIDGET(self->texts[text]), typed[text]);
    gtk_widget_set_sensitive(row_of(self->controls[HS_CHOICE_COLOUR_BAR]),
                             !page->value[HS_CHOICE_PRINT]);

    adw_action_row_set_subtitle(ADW_ACTION_ROW(self->format),
                                hs_subject_formats(page->subject)[page->format].description);
    const char *height = hs_page_choices_is_image(page) ? "Pixels down" : "Height (mm)";
    adw_preferences_row_set_title(ADW_PREFERENCES_ROW(row_of(self->height)), height);
    gtk_accessible_update_property(GTK_ACCESSIBLE(self->height), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   height, -1);
    adw_action_row_set_subtitle(ADW_ACTION_ROW(row_of(self->controls[HS_CHOICE_PRINT])),
                                page->subject == HS_SUBJECT_PLOT ? "Black on white"
                                                                 : "Black mesh on white");
}

/* The pixels and the resolution each show what follows from the other. */
static void fill(HsExportPanel *self)
{
    HsPageChoices shown = *self->page;
    const double width = shown.value[HS_CHOICE_WIDTH];
    if (shown.value[HS_CHOICE_PIXELS] > 0)
        shown.value[HS_CHOICE_DPI] = round(shown.value[HS_CHOICE_PIXELS] * 25.4 / width);
    shown.value[HS_CHOICE_PIXELS] = hs_page_choices_pixels(self->page);

    self->filling = true;
    for (HsChoice choice = 0; choice < HS_N_CHOICES; choice++)
        if (self->controls[choice])
            control_set(self->controls[choice], shown.value[choice]);
    control_set(self->height, round(breadth_of(&shown) / shown.value[HS_CHOICE_ASPECT]));
    gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(self->one_column), width == HS_ONE_COLUMN_MM);
    gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(self->two_columns), width == HS_TWO_COLUMNS_MM);
    self->filling = false;
    show_rows(self);
}

static void set_text(char own[HS_LABEL_SIZE], const char *text)
{
    /* A text cut short by the buffer ends on a whole character. */
    const char *end;
    g_strlcpy(own, text, HS_LABEL_SIZE);
    g_utf8_validate(own, -1, &end);
    own[end - own] = '\0';
}

static void take(HsExportPanel *self, GtkWidget *control)
{
    HsPageChoices *page = self->page;
    for (HsChoice choice = 0; choice < HS_N_CHOICES; choice++)
        if (control == self->controls[choice])
            page->value[choice] = round(1000 * control_get(control)) / 1000;

    if (control == self->controls[HS_CHOICE_DPI])
        page->value[HS_CHOICE_PIXELS] = 0;
    else if (control == self->height)
        page->value[HS_CHOICE_ASPECT] = breadth_of(page) / control_get(control);
    else if (control == self->one_column || control == self->two_columns)
        page->value[HS_CHOICE_WIDTH] =
            control == self->one_column ? HS_ONE_COLUMN_MM : HS_TWO_COLUMNS_MM;
    else if (control == GTK_WIDGET(self->format))
        page->format = (int)control_get(control);
    for (HsOwnText text = 0; text < HS_N_OWN_TEXTS; text++)
        if (control == GTK_WIDGET(self->texts[text]))
            set_text(page->texts[text], gtk_editable_get_text(self->texts[text]));
}

static void on_control_changed(GtkWidget *control, GParamSpec *property, HsExportPanel *self)
{
    if (self->filling || !self->page)
        return;
    take(self, control);
    fill(self);
    g_signal_emit(self, changed_signal, 0);
}

void hs_export_panel_edit(HsExportPanel *self, HsPageChoices *page, const HsView *view)
{
    self->page = page;
    self->shows_poles = view->camera.projection == HS_PROJECTION_POLES;
    g_autoptr(GtkStringList) labels = gtk_string_list_new(NULL);
    for (const HsFormat *format = hs_subject_formats(page->subject); format->label; format++)
        gtk_string_list_append(labels, format->label);

    self->filling = true;
    adw_combo_row_set_model(self->format, G_LIST_MODEL(labels));
    adw_combo_row_set_selected(self->format, page->format);
    for (HsOwnText text = 0; text < HS_N_OWN_TEXTS; text++)
        gtk_editable_set_text(self->texts[text], page->texts[text]);
    fill(self);
}

static void dispose(GObject *object)
{
    HS_EXPORT_PANEL(object)->page = NULL;
    G_OBJECT_CLASS(hs_export_panel_parent_class)->dispose(object);
}

static void hs_export_panel_class_init(HsExportPanelClass *class)
{
    G_OBJECT_CLASS(class)->dispose = dispose;
    changed_signal = g_signal_new("changed", HS_TYPE_EXPORT_PANEL, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 0);

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    gtk_widget_class_set_template_from_resource(
        widget_class, "/org/hypersphere/Hypersphere/export/export-panel.ui");
    gtk_widget_class_bind_template_child(widget_class, HsExportPanel, format);
    for (HsOwnText text = 0; text < HS_N_OWN_TEXTS; text++)
        gtk_widget_class_bind_template_child_full(
            widget_class, hs_own_text_key(text), FALSE,
            (gssize)(offsetof(HsExportPanel, texts) + text * sizeof(GtkEditable *)));
    gtk_widget_class_bind_template_child(widget_class, HsExportPanel, height);
    gtk_widget_class_bind_template_child(widget_class, HsExportPanel, one_column);
    gtk_widget_class_bind_template_child(widget_class, HsExportPanel, two_columns);
    gtk_widget_class_bind_template_callback(widget_class, on_control_changed);
    for (HsChoice choice = 0; choice < HS_N_CHOICES; choice++)
        if (choice != HS_CHOICE_ASPECT)
            gtk_widget_class_bind_template_child_full(
                widget_class, hs_choice_info(choice)->key, FALSE,
                (gssize)(offsetof(HsExportPanel, controls) + choice * sizeof(GtkWidget *)));
}

static void hs_export_panel_init(HsExportPanel *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    for (HsChoice choice = 0; choice < HS_N_CHOICES; choice++) {
        const HsChoiceInfo *info = hs_choice_info(choice);
        if (!GTK_IS_SPIN_BUTTON(self->controls[choice]))
            continue;
        gtk_spin_button_set_range(GTK_SPIN_BUTTON(self->controls[choice]), info->low, info->high);
    }
    const HsChoiceInfo *pixels = hs_choice_info(HS_CHOICE_PIXELS);
    gtk_spin_button_set_range(GTK_SPIN_BUTTON(self->height), pixels->low, pixels->high);
}
