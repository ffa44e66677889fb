#include "ui/monitor-card.h"

#include "ui/lamp.h"
#include "ui/widgets.h"

#include <glib/gi18n-lib.h>

#define ADDRESS_KEY "monitor"
#define COLLAPSED_KEY "collapsed"

struct _AntMonitorCard {
    AntPanel parent_instance;
    GtkToggleButton *expand_button;
    GtkLabel *title;
    GtkLabel *warning;
    AntLamp *lamp;
    GtkMenuButton *move_button;
    AdwBin *body;
};

G_DEFINE_FINAL_TYPE(AntMonitorCard, ant_monitor_card, ANT_TYPE_PANEL)

AntMonitorPanel *ant_monitor_card_get_monitor(AntMonitorCard *self)
{
    return ANT_MONITOR_PANEL(adw_bin_get_child(self->body));
}

AntMonitorCard *ant_monitor_card_new(const char *address, GError **error)
{
    g_autoptr(AntMonitorPanel) monitor = ant_monitor_panel_new(address, error);
    if (monitor == NULL) {
        return NULL;
    }
    AntMonitorCard *self = g_object_ref_sink(g_object_new(ANT_TYPE_MONITOR_CARD, NULL));
    adw_bin_set_child(self->body, GTK_WIDGET(monitor));
    return self;
}

AntMonitorCard *ant_monitor_card_restore(GKeyFile *file, const char *group, GError **error)
{
    g_autofree char *address = g_key_file_get_string(file, group, ADDRESS_KEY, error);
    g_autoptr(AntMonitorCard) self = address != NULL ? ant_monitor_card_new(address, error) : NULL;
    if (self == NULL) {
        return NULL;
    }
    AntMonitorPanel *monitor = ant_monitor_card_get_monitor(self);
    const AntMonitorPanelClass *klass = ANT_MONITOR_PANEL_GET_CLASS(monitor);
    if (klass->restore != NULL && !klass->restore(monitor, file, group, error)) {
        return NULL;
    }
    ant_monitor_card_set_collapsed(self, g_key_file_get_boolean(file, group, COLLAPSED_KEY, NULL));
    return g_steal_pointer(&self);
}

void ant_monitor_card_save(AntMonitorCard *self, GKeyFile *file, const char *group)
{
    AntMonitorPanel *monitor = ant_monitor_card_get_monitor(self);
    g_key_file_set_string(file, group, ADDRESS_KEY, ant_monitor_panel_get_address(monitor));
    g_key_file_set_boolean(file, group, COLLAPSED_KEY,
                           !gtk_toggle_button_get_active(self->expand_button));
    if (ANT_MONITOR_PANEL_GET_CLASS(monitor)->save != NULL) {
        ANT_MONITOR_PANEL_GET_CLASS(monitor)->save(monitor, file, group);
    }
}

void ant_monitor_card_set_collapsed(AntMonitorCard *self, gboolean collapsed)
{
    gtk_toggle_button_set_active(self->expand_button, !collapsed);
}

void ant_monitor_card_set_in_sight(AntMonitorCard *self, gboolean in_sight)
{
    ant_widget_map_if(self->body, in_sight);
}

static AntIndication indicate(AntMonitorCard *self)
{
    AntTarget *target = ant_workspace_get_target(ant_panel_get_workspace(self));
    if (ant_target_get_state(target) != ANT_TARGET_ONLINE) {
        return ant_indicate_link(target);
    }
    if (ant_monitor_panel_is_barred(ant_monitor_card_get_monitor(self))) {
        return (AntIndication){ANT_LIGHT_OFF, _("Not read")};
    }
    if (gtk_toggle_button_get_active(self->expand_button) &&
        ant_monitor_panel_is_animated(ant_monitor_card_get_monitor(self))) {
        return (AntIndication){ANT_LIGHT_GREEN, _("Animated")};
    }
    return (AntIndication){ANT_LIGHT_OFF, _("Paused")};
}

static void refresh(AntMonitorCard *self)
{
    AntMonitorPanel *monitor = ant_monitor_card_get_monitor(self);
    gboolean is_expanded = gtk_toggle_button_get_active(self->expand_button);
    gtk_button_set_icon_name(GTK_BUTTON(self->expand_button),
                             is_expanded ? "pan-down-symbolic" : "pan-end-symbolic");
    gtk_label_set_label(self->title, ant_monitor_panel_get_title(monitor));
    ant_label_show_text(self->warning, ant_monitor_panel_get_warning(monitor));
    ant_lamp_show(self->lamp, indicate(self));
}

static void close_card(GtkWidget *card, const char *action, GVariant *parameter)
{
    gtk_widget_unparent(card);
}

static void move_earlier(GtkWidget *card, const char *action, GVariant *parameter)
{
    GtkWidget *other = gtk_widget_get_prev_sibling(card);
    if (other != NULL) {
        gtk_widget_insert_before(card, gtk_widget_get_parent(card), other);
    }
}

static void move_later(GtkWidget *card, const char *action, GVariant *parameter)
{
    GtkWidget *other = gtk_widget_get_next_sibling(card);
    if (other != NULL) {
        gtk_widget_insert_after(card, gtk_widget_get_parent(card), other);
    }
}

static void on_menu_opening(GtkMenuButton *button, gpointer card)
{
    gtk_widget_action_set_enabled(card, "card.earlier", gtk_widget_get_prev_sibling(card) != NULL);
    gtk_widget_action_set_enabled(card, "card.later", gtk_widget_get_next_sibling(card) != NULL);
}

static GdkContentProvider *on_drag_prepare(AntMonitorCard *self)
{
    return gdk_content_provider_new_typed(ANT_TYPE_MONITOR_CARD, self);
}

static void on_drag_begin(AntMonitorCard *self, GdkDrag *drag)
{
    ant_drag_show_text(drag, gtk_label_get_label(self->title));
}

/* The dragged card takes this one's place. */
static gboolean on_drop(GtkWidget *card, const GValue *value)
{
    GtkWidget *dragged = g_value_get_object(value);
    GtkWidget *parent = gtk_widget_get_parent(card);
    if (dragged == card || gtk_widget_get_parent(dragged) != parent) {
        return FALSE;
    }
    GtkWidget *earlier = card;
    while (earlier != NULL && earlier != dragged) {
        earlier = gtk_widget_get_prev_sibling(earlier);
    }
    if (earlier != NULL) {
        gtk_widget_insert_after(dragged, parent, card);
    } else {
        gtk_widget_insert_before(dragged, parent, card);
    }
    return TRUE;
}

static void ant_monitor_card_attach(AntPanel *panel, AntWorkspace *workspace)
{
    AntMonitorCard *self = ANT_MONITOR_CARD(panel);
    ant_observe(ant_workspace_get_target(workspace), "changed", refresh, self);
    ant_observe(ant_monitor_card_get_monitor(self), "changed", refresh, self);
    ant_observe(self->expand_button, "toggled", refresh, self);
    refresh(self);
}

static void ant_monitor_card_class_init(AntMonitorCardClass *klass)
{
    ANT_PANEL_CLASS(klass)->attach = ant_monitor_card_attach;
    g_type_ensure(ANT_TYPE_LAMP);

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, ANT_TEMPLATE("monitor-card"));
    gtk_widget_class_bind_template_child(widget_class, AntMonitorCard, expand_button);
    gtk_widget_class_bind_template_child(widget_class, AntMonitorCard, title);
    gtk_widget_class_bind_template_child(widget_class, AntMonitorCard, warning);
    gtk_widget_class_bind_template_child(widget_class, AntMonitorCard, lamp);
    gtk_widget_class_bind_template_child(widget_class, AntMonitorCard, body);
    gtk_widget_class_bind_template_child(widget_class, AntMonitorCard, move_button);
    gtk_widget_class_bind_template_callback(widget_class, on_drag_prepare);
    gtk_widget_class_bind_template_callback(widget_class, on_drag_begin);
    gtk_widget_class_bind_template_callback(widget_class, on_drop);
    gtk_widget_class_install_action(widget_class, "card.close", NULL, close_card);
    gtk_widget_class_install_action(widget_class, "card.earlier", NULL, move_earlier);
    gtk_widget_class_install_action(widget_class, "card.later", NULL, move_later);
}

static void ant_monitor_card_init(AntMonitorCard *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_menu_button_set_create_popup_func(self->move_button, on_menu_opening, self, NULL);
}
