#include "app/application.h"

#include <locale.h>

#include "app/common/graphics.h"
#include "app/common/spin-buttons.h"
#include "app/common/template.h"
#include "window-resources.h"

struct _HsApplication {
    AdwApplication parent_instance;
};

G_DEFINE_FINAL_TYPE(HsApplication, hs_application, ADW_TYPE_APPLICATION)

static void show_about(GSimpleAction *action, GVariant *parameter, void *application)
{
    g_autoptr(GtkBuilder) builder = gtk_builder_new_from_resource(HS_TEMPLATE("about"));
    AdwAboutWindow *about = ADW_ABOUT_WINDOW(gtk_builder_get_object(builder, "about"));
    adw_about_window_set_version(about, HS_VERSION);
    gtk_window_set_transient_for(GTK_WINDOW(about), gtk_application_get_active_window(application));
    gtk_window_present(GTK_WINDOW(about));
}

static void show_help(GSimpleAction *action, GVariant *parameter, void *application)
{
    g_autoptr(GtkBuilder) builder = gtk_builder_new_from_resource(HS_TEMPLATE("help"));
    GtkWindow *help = GTK_WINDOW(gtk_builder_get_object(builder, "help"));
    gtk_window_set_transient_for(help, gtk_application_get_active_window(application));
    gtk_window_present(help);
}

/* Keys without a modifier are in window.ui, where they leave typing alone. */
static void set_accelerators(GtkApplication *application)
{
    static const struct {
        const char *action;
        const char *keys[3];
    } accelerators[] = {
        {"win.open", {"<Control>o"}},
        {"win.save", {"<Control>s"}},
        {"win.save-as", {"<Control><Shift>s"}},
        {"win.export", {"<Control>e"}},
        {"win.save-picture", {"<Control><Shift>e"}},
        {"win.copy-picture", {"<Control><Shift>c"}},
        {"win.choose-problem", {"<Control>n"}},
        {"win.reset", {"<Control>r"}},
        {"win.undo", {"<Control>z"}},
        {"win.redo", {"<Control><Shift>z", "<Control>y"}},
        {"win.presenting", {"F5", "F11"}},
        {"win.sidebar", {"F9"}},
        {"win.charts", {"<Shift>F9"}},
        {"app.help", {"F1"}},
        {"window.close", {"<Control>w", "<Control>q"}},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(accelerators); i++)
        gtk_application_set_accels_for_action(application, accelerators[i].action,
                                              accelerators[i].keys);
}

static void hs_application_startup(GApplication *application)
{
    G_APPLICATION_CLASS(hs_application_parent_class)->startup(application);
    /* Emulated OpenGL is slower than cairo, for GTK and for the sphere, which follows GTK. */
    if (!hs_graphics_get()->accelerated)
        g_setenv("GSK_RENDERER", "cairo", FALSE);
    gtk_window_set_default_icon_name(HS_APPLICATION_ID);
    set_accelerators(GTK_APPLICATION(application));
    hs_spin_buttons_guard();

    static const GActionEntry entries[] = {{.name = "about", .activate = show_about},
                                           {.name = "help", .activate = show_help}};
    g_action_map_add_action_entries(G_ACTION_MAP(application), entries, G_N_ELEMENTS(entries),
                                    application);
    g_autoptr(GPropertyAction) theme =
        g_property_action_new("theme", adw_style_manager_get_default(), "color-scheme");
    g_action_map_add_action(G_ACTION_MAP(application), G_ACTION(theme));
}

static void hs_application_class_init(HsApplicationClass *klass)
{
    G_APPLICATION_CLASS(klass)->startup = hs_application_startup;
    g_resources_register(hs_window_get_resource());
}

static void hs_application_init(HsApplication *self)
{
}

HsApplication *hs_application_new(void)
{
    g_set_application_name("Hypersphere");
    /* Numbers read the same in the window as in its figures, its files and on the command line. */
    gtk_disable_setlocale();
    setlocale(LC_ALL, "");
    setlocale(LC_NUMERIC, "C");
    return g_object_new(HS_TYPE_APPLICATION, "application-id", HS_APPLICATION_ID, "flags",
                        G_APPLICATION_NON_UNIQUE, NULL);
}
