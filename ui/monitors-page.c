#include "ui/monitors-page.h"

#include "model/error.h"
#include "ui/module-picker.h"
#include "ui/monitor-board.h"
#include "ui/service-view.h"
#include "ui/widgets.h"
#include "ui/workspace-file.h"

#include <glib/gi18n-lib.h>

#define MAX_MONITORS 64
#define PAGE_GROUP "Monitors"
#define ANIMATION_KEY "animation"
/* A number follows; the groups stand in the order of their monitors. */
#define MONITOR_GROUP_PREFIX "Monitor "

struct _AntMonitorsPage {
    AntPanel parent_instance;
    GtkSwitch *animation_switch;
    GtkWidget *empty_page;
    GtkWidget *scroller;
    AntMonitorBoard *board;
};

G_DEFINE_FINAL_TYPE(AntMonitorsPage, ant_monitors_page, ANT_TYPE_PANEL)

/* Other views have their own uses for the monitors' keys. */
static void update_actions(AntMonitorsPage *self)
{
    GtkWidget *view = gtk_widget_get_ancestor(GTK_WIDGET(self), ANT_TYPE_SERVICE_VIEW);
    gboolean has_cards = gtk_widget_get_first_child(GTK_WIDGET(self->board)) != NULL;
    ant_widget_show_if(self->empty_page, !has_cards);
    ant_panel_enable_action(self, "add-monitor", view != NULL && gtk_widget_get_mapped(view));
    ant_panel_enable_action(self, "refresh-monitors",
                            has_cards && gtk_widget_get_mapped(GTK_WIDGET(self)));
    ant_panel_enable_action(self, "collapse-monitors", has_cards);
    ant_panel_enable_action(self, "expand-monitors", has_cards);
    ant_panel_enable_action(self, "close-monitors", has_cards);
}

static void on_animation_switched(AntMonitorsPage *self)
{
    g_autoptr(GPtrArray) cards = ant_monitor_board_list_cards(self->board);
    for (guint i = 0; i < cards->len; i++) {
        ant_monitor_panel_set_animated(ant_monitor_card_get_monitor(cards->pdata[i]),
                                       gtk_switch_get_active(self->animation_switch));
    }
}

static void add_card(AntMonitorsPage *self, AntMonitorCard *card)
{
    ant_monitor_panel_set_animated(ant_monitor_card_get_monitor(card),
                                   gtk_switch_get_active(self->animation_switch));
    ant_monitor_board_append(self->board, card);
    update_actions(self);
}

static gboolean check_room(guint open_count, GError **error)
{
    return open_count < MAX_MONITORS ||
           ant_fail(error, ANT_ERROR_LIMIT, _("At most %u monitors can be open at once"),
                    MAX_MONITORS);
}

static AntMonitorCard *find_or_add_card(AntMonitorsPage *self, const char *address, GError **error)
{
    g_autoptr(GPtrArray) cards = ant_monitor_board_list_cards(self->board);
    for (guint i = 0; i < cards->len; i++) {
        AntMonitorPanel *monitor = ant_monitor_card_get_monitor(cards->pdata[i]);
        if (ant_monitor_panel_is_unique(monitor) &&
            g_str_equal(ant_monitor_panel_get_address(monitor), address)) {
            return cards->pdata[i];
        }
    }
    g_autoptr(AntMonitorCard) card =
        check_room(cards->len, error) ? ant_monitor_card_new(address, error) : NULL;
    if (card == NULL) {
        return NULL;
    }
    add_card(self, card);
    return ANT_MONITOR_CARD(gtk_widget_get_last_child(GTK_WIDGET(self->board)));
}

static void open_monitor(GSimpleAction *action, GVariant *address, gpointer user_data)
{
    AntMonitorsPage *self = user_data;
    g_autoptr(GError) error = NULL;
    AntMonitorCard *card = find_or_add_card(self, g_variant_get_string(address, NULL), &error);
    if (error != NULL) {
        ant_workspace_fail(ant_panel_get_workspace(self), _("Could Not Open the Monitor"),
                           error->message);
        return;
    }
    gtk_widget_activate_action(GTK_WIDGET(self), "win.service-page", "s", "monitors");
    ant_monitor_card_set_collapsed(card, FALSE);
    ant_monitor_board_reveal(self->board, card);
}

/* For the keys and the menu: unlike `open-monitor`, it is disabled outside the Service view. */
static void add_monitor(GSimpleAction *action, GVariant *address, gpointer self)
{
    gtk_widget_activate_action_variant(self, "win.open-monitor", address);
}

static void refresh_all(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    g_autoptr(GPtrArray) cards = ant_monitor_board_list_cards(ANT_MONITORS_PAGE(self)->board);
    for (guint i = 0; i < cards->len; i++) {
        ant_monitor_panel_refresh(ant_monitor_card_get_monitor(cards->pdata[i]));
    }
}

static void set_all_collapsed(AntMonitorsPage *self, gboolean collapsed)
{
    g_autoptr(GPtrArray) cards = ant_monitor_board_list_cards(self->board);
    for (guint i = 0; i < cards->len; i++) {
        ant_monitor_card_set_collapsed(cards->pdata[i], collapsed);
    }
}

static void collapse_all(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    set_all_collapsed(self, TRUE);
}

static void expand_all(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    set_all_collapsed(self, FALSE);
}

static void close_all(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    ant_monitor_board_clear(ANT_MONITORS_PAGE(self)->board);
    update_actions(self);
}

static void save_monitors(gpointer owner, GKeyFile *file)
{
    AntMonitorsPage *self = owner;
    g_autoptr(GPtrArray) cards = ant_monitor_board_list_cards(self->board);
    if (!gtk_switch_get_active(self->animation_switch)) {
        g_key_file_set_boolean(file, PAGE_GROUP, ANIMATION_KEY, FALSE);
    }
    for (guint i = 0; i < cards->len; i++) {
        g_autofree char *group = g_strdup_printf(MONITOR_GROUP_PREFIX "%u", i + 1);
        ant_monitor_card_save(cards->pdata[i], file, group);
    }
}

static GPtrArray *read_cards(GKeyFile *file, GError **error)
{
    g_autoptr(GPtrArray) cards = g_ptr_array_new_with_free_func(g_object_unref);
    g_auto(GStrv) groups = g_key_file_get_groups(file, NULL);
    for (char **group = groups; *group != NULL; group++) {
        if (!g_str_has_prefix(*group, MONITOR_GROUP_PREFIX)) {
            continue;
        }
        AntMonitorCard *card =
            check_room(cards->len, error) ? ant_monitor_card_restore(file, *group, error) : NULL;
        if (card == NULL) {
            g_prefix_error(error, "[%s]: ", *group);
            return NULL;
        }
        g_ptr_array_add(cards, card);
    }
    return g_steal_pointer(&cards);
}

static gboolean check_monitors(gpointer owner, GKeyFile *file, GError **error)
{
    g_autoptr(GPtrArray) cards = read_cards(file, error);
    return cards != NULL;
}

static void restore_monitors(gpointer owner, GKeyFile *file)
{
    AntMonitorsPage *self = owner;
    g_autoptr(GPtrArray) cards = read_cards(file, NULL);
    close_all(NULL, NULL, self);
    gtk_switch_set_active(self->animation_switch,
                          !g_key_file_has_key(file, PAGE_GROUP, ANIMATION_KEY, NULL) ||
                              g_key_file_get_boolean(file, PAGE_GROUP, ANIMATION_KEY, NULL));
    for (guint i = 0; i < cards->len; i++) {
        add_card(self, cards->pdata[i]);
    }
}

static void follow_mapping(AntMonitorsPage *self, GtkWidget *widget)
{
    GConnectFlags flags = G_CONNECT_SWAPPED | G_CONNECT_AFTER;
    g_signal_connect_object(widget, "map", G_CALLBACK(update_actions), self, flags);
    g_signal_connect_object(widget, "unmap", G_CALLBACK(update_actions), self, flags);
}

static void ant_monitors_page_attach(AntPanel *panel, AntWorkspace *workspace)
{
    static const GActionEntry actions[] = {
        {"open-monitor", open_monitor, "s"}, {"add-monitor", add_monitor, "s"},
        {"refresh-monitors", refresh_all},   {"collapse-monitors", collapse_all},
        {"expand-monitors", expand_all},     {"close-monitors", close_all},
    };
    static const AntWorkspacePart part = {save_monitors, check_monitors, restore_monitors};
    AntMonitorsPage *self = ANT_MONITORS_PAGE(panel);
    ant_panel_add_actions(self, actions, G_N_ELEMENTS(actions));
    ant_module_actions_add(panel);
    ant_workspace_add_part(workspace, &part, self);
    follow_mapping(self, GTK_WIDGET(self));
    follow_mapping(self, gtk_widget_get_ancestor(GTK_WIDGET(self), ANT_TYPE_SERVICE_VIEW));
    update_actions(self);
}

static void ant_monitors_page_class_init(AntMonitorsPageClass *klass)
{
    ANT_PANEL_CLASS(klass)->attach = ant_monitors_page_attach;
    g_type_ensure(ANT_TYPE_MONITOR_BOARD);

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, ANT_TEMPLATE("monitors-page"));
    gtk_widget_class_bind_template_child(widget_class, AntMonitorsPage, animation_switch);
    gtk_widget_class_bind_template_child(widget_class, AntMonitorsPage, empty_page);
    gtk_widget_class_bind_template_child(widget_class, AntMonitorsPage, board);
    gtk_widget_class_bind_template_child(widget_class, AntMonitorsPage, scroller);
    gtk_widget_class_bind_template_callback(widget_class, on_animation_switched);
    gtk_widget_class_bind_template_callback(widget_class, update_actions);
}

static void ant_monitors_page_init(AntMonitorsPage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    ant_scroller_follow_focus(self->scroller);
}
