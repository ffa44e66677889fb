#include "ui/widgets.h"

void ant_widget_set_css_class(gpointer widget, const char *name, gboolean present)
{
    if (present) {
        gtk_widget_add_css_class(GTK_WIDGET(widget), name);
    } else {
        gtk_widget_remove_css_class(GTK_WIDGET(widget), name);
    }
}

void ant_widget_show_if(gpointer widget, gboolean visible)
{
    gtk_widget_set_visible(GTK_WIDGET(widget), visible);
}

void ant_label_show_text(GtkLabel *label, const char *text)
{
    gtk_label_set_label(label, text != NULL ? text : "");
    ant_widget_show_if(label, text != NULL && *text != '\0');
}

void ant_action_set_enabled(gpointer action_map, const char *name, gboolean enabled)
{
    GAction *action = g_action_map_lookup_action(G_ACTION_MAP(action_map), name);
    g_simple_action_set_enabled(G_SIMPLE_ACTION(action), enabled);
}

static gboolean remove_popover(gpointer popover)
{
    if (gtk_widget_get_parent(popover) != NULL) {
        gtk_widget_unparent(popover);
    }
    return G_SOURCE_REMOVE;
}

/* Later, because it closes from within the handlers of its own children. */
static void on_popover_closed(GtkPopover *popover)
{
    g_idle_add_full(G_PRIORITY_DEFAULT, remove_popover, g_object_ref(popover), g_object_unref);
}

void ant_popover_show_once(GtkPopover *popover, GtkWidget *parent, const GdkRectangle *area)
{
    gtk_widget_set_parent(GTK_WIDGET(popover), parent);
    g_signal_connect(popover, "closed", G_CALLBACK(on_popover_closed), NULL);
    gtk_popover_set_pointing_to(popover, area);
    gtk_popover_popup(popover);
}

gboolean ant_window_is_typing(GtkWindow *window)
{
    GtkWidget *focus = gtk_window_get_focus(window);
    return GTK_IS_TEXT(focus) || GTK_IS_TEXT_VIEW(focus);
}

void ant_window_commit_typing(GtkWindow *window)
{
    if (ant_window_is_typing(window)) {
        gtk_window_set_focus(window, NULL);
    }
}

void ant_text_property_install(gpointer klass, guint id, const char *name)
{
    GParamFlags flags = G_PARAM_WRITABLE | G_PARAM_STATIC_STRINGS;
    g_object_class_install_property(klass, id, g_param_spec_string(name, NULL, NULL, NULL, flags));
}
