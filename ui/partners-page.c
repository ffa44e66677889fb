#include "ui/partners-page.h"

#include "ui/feed.h"
#include "ui/station-row.h"
#include "ui/widgets.h"
#include "ui/window-private.h"

#include <glib/gi18n-lib.h>

#define READING_INTERVAL_MS 300

struct _AntPartnersPage {
    AntPanel parent_instance;
    GtkStack *stack;
    GtkWidget *vacancy;
    AdwStatusPage *station_page;
    GtkWidget *content;
    GtkWidget *pair_group;
    AdwActionRow *own_row;
    AdwActionRow *partner_row;
    AdwActionRow *cover_row;
    AntLamp *own_lamp;
    AntLamp *partner_lamp;
    AntLamp *first_lamp;
    AntLamp *second_lamp;
    GtkLabel *switching_label;
    GtkWidget *buttons;
    GtkWidget *prime_button;
    GtkWidget *backup_button;
    GtkWidget *automatic_button;
    AdwPreferencesGroup *station_group;
    AntStationRow *station_rows[ANT_STATION_COUNT];
};

G_DEFINE_FINAL_TYPE(AntPartnersPage, ant_partners_page, ANT_TYPE_PANEL)

static AntTarget *get_target(AntPartnersPage *self)
{
    return ant_workspace_get_target(ant_panel_get_workspace(self));
}

static void show_unit(AdwActionRow *row, AntLamp *lamp, gboolean is_side_a, AntStandbyRole role)
{
    const AntIndication roles[ANT_STANDBY_ROLE_COUNT] = {
        {ANT_LIGHT_RED, _("Not heard")},
        {ANT_LIGHT_GREEN, C_("role", "Prime")},
        {ANT_LIGHT_YELLOW, C_("role", "Backup")},
    };
    adw_action_row_set_subtitle(row, is_side_a ? _("Side A") : _("Side B"));
    ant_lamp_show(lamp, roles[role]);
}

static void show_pair(AntPartnersPage *self, const AntPartnerState *state)
{
    show_unit(self->own_row, self->own_lamp, state->side == ANT_SIDE_A, state->role);
    show_unit(self->partner_row, self->partner_lamp, state->side != ANT_SIDE_A,
              state->partner_role);
    ant_lamp_show(self->first_lamp, ant_indicate_line(state->lines[0]));
    ant_lamp_show(self->second_lamp, ant_indicate_line(state->lines[1]));
    gtk_label_set_label(self->switching_label, state->is_manual ? C_("switching", "Manual")
                                                                : C_("switching", "Automatic"));
    adw_action_row_set_subtitle(self->cover_row, ant_cover_get_title(state->cover));
    gtk_widget_set_sensitive(self->buttons,
                             ant_target_may(get_target(self), ANT_MESSAGE_SWITCH_STANDBY));
    gtk_widget_set_sensitive(self->prime_button,
                             !state->is_manual || state->role != ANT_STANDBY_PRIME);
    gtk_widget_set_sensitive(self->backup_button,
                             !state->is_manual || state->role != ANT_STANDBY_BACKUP);
    gtk_widget_set_sensitive(self->automatic_button, state->is_manual);
}

static void show_state(AntPartnersPage *self, const AntPartnerState *state)
{
    gboolean has_stations = FALSE;
    for (guint i = 0; i < ANT_STATION_COUNT; i++) {
        ant_station_row_show(self->station_rows[i], state->stations.of[i]);
        has_stations |= state->stations.of[i][0] != ANT_LINE_UNUSED;
    }
    gboolean has_pair = state->role != ANT_STANDBY_NONE;
    show_pair(self, state);
    ant_widget_show_if(self->pair_group, has_pair);
    ant_widget_show_if(self->station_group, has_stations);
    gtk_stack_set_visible_child(self->stack,
                                has_pair || has_stations ? self->content : self->vacancy);
}

static gpointer prepare_reading(gpointer self)
{
    return g_new0(AntPartnerState, 1);
}

static gboolean read_state(AntClient *client, gpointer state, GError **error)
{
    return ant_client_read_partners(client, state, error);
}

static void show_own_station(AntPartnersPage *self, const AntStatus *status)
{
    g_autofree char *title = g_strdup_printf(_("Station %u"), status->station);
    g_autofree char *text = g_markup_escape_text(
        *status->port_fault != '\0' ? status->port_fault : _("A main controller commands it"), -1);
    adw_status_page_set_title(self->station_page, title);
    adw_status_page_set_description(self->station_page, text);
    gtk_stack_set_visible_child(self->stack, GTK_WIDGET(self->station_page));
}

static void finish_reading(gpointer self, gpointer state, const GError *error)
{
    const AntStatus *status = ant_target_get_status(get_target(self));
    if (status != NULL && status->station != 0) {
        show_own_station(self, status);
    } else if (error == NULL) {
        show_state(self, state);
    }
}

static void on_target_changed(AntPartnersPage *self)
{
    gtk_widget_set_sensitive(GTK_WIDGET(self->stack),
                             ant_target_get_status(get_target(self)) != NULL);
}

static void forget_state(AntPartnersPage *self)
{
    gtk_stack_set_visible_child(self->stack, self->vacancy);
}

static gboolean send_order(AntClient *client, gpointer order, GError **error)
{
    return ant_client_switch_standby(client, *(const AntSwitchOrder *)order, error);
}

static void give_order(AntWindow *window, AntSwitchOrder order)
{
    static const AntErrand errand = {send_order, g_free, NULL, N_("Could Not Switch the Pair")};
    ant_target_run(ant_workspace_get_target(window->workspace), &errand,
                   g_memdup2(&order, sizeof order), window);
}

static void on_answered(AntWindow *window, const char *answer, GObject *dialog)
{
    for (AntSwitchOrder order = 0; order < ANT_SWITCH_ORDER_COUNT; order++) {
        if (g_str_equal(answer, ant_switch_order_get_name(order))) {
            give_order(window, order);
        }
    }
}

static AntWindow *get_window(AntPartnersPage *self)
{
    return ANT_WINDOW(gtk_widget_get_root(GTK_WIDGET(self)));
}

static void confirm_order(AntPartnersPage *self, AntSwitchOrder order, const char *verb)
{
    const AntResponse answers[] = {
        {ant_switch_order_get_name(order), verb, ADW_RESPONSE_DESTRUCTIVE}, {NULL}};
    ant_window_ask(
        get_window(self), _("Switch by Hand?"),
        _("Until you choose Automatic again, the Backup will not take over if the Prime fails."),
        answers, on_answered);
}

static void on_prime_clicked(AntPartnersPage *self)
{
    confirm_order(self, ANT_SWITCH_PRIME, _("Make Prime"));
}

static void on_backup_clicked(AntPartnersPage *self)
{
    confirm_order(self, ANT_SWITCH_BACKUP, _("Make Backup"));
}

static void on_automatic_clicked(AntPartnersPage *self)
{
    give_order(get_window(self), ANT_SWITCH_AUTOMATIC);
}

static void ant_partners_page_attach(AntPanel *panel, AntWorkspace *workspace)
{
    static const AntFeedKind kind = {
        prepare_reading, {read_state, g_free, finish_reading}, READING_INTERVAL_MS};
    AntTarget *target = ant_workspace_get_target(workspace);
    ant_feed_new(target, panel, &kind);
    ant_observe(target, "changed", on_target_changed, panel);
    ant_observe(target, "replaced", forget_state, panel);
}

static void ant_partners_page_class_init(AntPartnersPageClass *klass)
{
    ANT_PANEL_CLASS(klass)->attach = ant_partners_page_attach;
    g_type_ensure(ANT_TYPE_LAMP);

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, ANT_TEMPLATE("partners-page"));
    gtk_widget_class_bind_template_child(widget_class, AntPartnersPage, stack);
    gtk_widget_class_bind_template_child(widget_class, AntPartnersPage, vacancy);
    gtk_widget_class_bind_template_child(widget_class, AntPartnersPage, station_page);
    gtk_widget_class_bind_template_child(widget_class, AntPartnersPage, content);
    gtk_widget_class_bind_template_child(widget_class, AntPartnersPage, pair_group);
    gtk_widget_class_bind_template_child(widget_class, AntPartnersPage, own_row);
    gtk_widget_class_bind_template_child(widget_class, AntPartnersPage, partner_row);
    gtk_widget_class_bind_template_child(widget_class, AntPartnersPage, cover_row);
    gtk_widget_class_bind_template_child(widget_class, AntPartnersPage, own_lamp);
    gtk_widget_class_bind_template_child(widget_class, AntPartnersPage, partner_lamp);
    gtk_widget_class_bind_template_child(widget_class, AntPartnersPage, first_lamp);
    gtk_widget_class_bind_template_child(widget_class, AntPartnersPage, second_lamp);
    gtk_widget_class_bind_template_child(widget_class, AntPartnersPage, switching_label);
    gtk_widget_class_bind_template_child(widget_class, AntPartnersPage, buttons);
    gtk_widget_class_bind_template_child(widget_class, AntPartnersPage, prime_button);
    gtk_widget_class_bind_template_child(widget_class, AntPartnersPage, backup_button);
    gtk_widget_class_bind_template_child(widget_class, AntPartnersPage, automatic_button);
    gtk_widget_class_bind_template_child(widget_class, AntPartnersPage, station_group);
    gtk_widget_class_bind_template_callback(widget_class, on_prime_clicked);
    gtk_widget_class_bind_template_callback(widget_class, on_backup_clicked);
    gtk_widget_class_bind_template_callback(widget_class, on_automatic_clicked);
}

static void ant_partners_page_init(AntPartnersPage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    for (guint i = 0; i < ANT_STATION_COUNT; i++) {
        self->station_rows[i] = ant_station_row_new(i + 1);
        adw_preferences_group_add(self->station_group, GTK_WIDGET(self->station_rows[i]));
    }
}
