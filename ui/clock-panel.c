#include "ui/clock-panel.h"

#include "service/clock.h"
#include "ui/feed.h"

#include <glib/gi18n-lib.h>

#define INTERVAL_MS 500
/* A smaller difference may be the link's delay. */
#define TOLERANCE (2 * G_TIME_SPAN_SECOND)

struct _AntClockPanel {
    AntPanel parent_instance;
    AdwActionRow *controller_row;
    GtkLabel *controller_label;
    GtkLabel *computer_label;
    GtkWidget *set_button;
    AntFeed *feed;
    guint timer; /* runs while there is no link, and so no reading */
};

G_DEFINE_FINAL_TYPE(AntClockPanel, ant_clock_panel, ANT_TYPE_PANEL)

static AntTarget *get_target(AntClockPanel *self)
{
    return ant_workspace_get_target(ant_panel_get_workspace(self));
}

static const char *describe(const AntClockReading *reading)
{
    gint64 controller = reading->controller.time;
    if (reading->state == ANT_CLOCK_LOST) {
        return _("Lost; set it again");
    }
    if (controller > reading->here.time + TOLERANCE) {
        return _("Ahead");
    }
    return controller < reading->here.time - TOLERANCE ? _("Behind") : "";
}

static void show_moment(GtkLabel *label, const AntMoment *moment)
{
    g_autofree char *text = moment != NULL ? ant_moment_format(*moment, ANT_MOMENT_PLAIN) : NULL;
    gtk_label_set_label(label, text != NULL ? text : "—");
}

static void show_own_clock(AntClockPanel *self)
{
    AntMoment now = ant_moment_now();
    show_moment(self->computer_label, &now);
}

static gboolean on_timer(gpointer self)
{
    show_own_clock(self);
    return G_SOURCE_CONTINUE;
}

static void show_reading(AntClockPanel *self, const AntClockReading *reading)
{
    show_moment(self->controller_label, reading != NULL ? &reading->controller : NULL);
    if (reading != NULL) {
        show_moment(self->computer_label, &reading->here);
    } else {
        show_own_clock(self);
    }
    adw_action_row_set_subtitle(self->controller_row, reading != NULL ? describe(reading) : "");
}

static gpointer prepare_reading(gpointer self)
{
    return g_new0(AntClockReading, 1);
}

static gboolean read_clock(AntClient *client, gpointer reading, GError **error)
{
    return ant_client_read_clock(client, reading, error);
}

static void finish_reading(gpointer self, gpointer reading, const GError *error)
{
    show_reading(self, error == NULL ? reading : NULL);
}

static gboolean set_clock(AntClient *client, gpointer unused, GError **error)
{
    return ant_client_set_clock(client, NULL, error);
}

static void finish_setting(gpointer owner, gpointer unused, const GError *error)
{
    AntClockPanel *self = owner;
    if (error == NULL) {
        ant_feed_refresh(self->feed);
        ant_workspace_notify(ant_panel_get_workspace(self), _("The controller’s clock is set"));
    }
}

static void on_set_clicked(AntClockPanel *self)
{
    static const AntErrand errand = {set_clock, NULL, finish_setting,
                                     N_("Could Not Set the Clock")};
    ant_target_run(get_target(self), &errand, NULL, self);
}

static void stop_timer(AntClockPanel *self)
{
    g_clear_handle_id(&self->timer, g_source_remove);
}

static void on_target_changed(AntClockPanel *self)
{
    gboolean is_online = ant_target_get_status(get_target(self)) != NULL;
    gtk_widget_set_sensitive(self->set_button,
                             is_online && ant_target_may(get_target(self), ANT_MESSAGE_SET_CLOCK));
    stop_timer(self);
    if (!is_online) {
        show_reading(self, NULL);
    }
    if (!is_online && gtk_widget_get_mapped(GTK_WIDGET(self))) {
        self->timer = g_timeout_add(INTERVAL_MS, on_timer, self);
    }
}

static void ant_clock_panel_attach(AntPanel *panel, AntWorkspace *workspace)
{
    static const AntFeedKind kind = {
        prepare_reading, {read_clock, g_free, finish_reading}, INTERVAL_MS};
    AntClockPanel *self = ANT_CLOCK_PANEL(panel);
    self->feed = ant_feed_new(get_target(self), self, &kind);
    ant_observe(get_target(self), "changed", on_target_changed, self);
    g_signal_connect_after(self, "map", G_CALLBACK(on_target_changed), NULL);
    g_signal_connect(self, "unmap", G_CALLBACK(stop_timer), NULL);
    on_target_changed(self);
}

static void ant_clock_panel_class_init(AntClockPanelClass *klass)
{
    ANT_PANEL_CLASS(klass)->attach = ant_clock_panel_attach;

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, ANT_TEMPLATE("clock-panel"));
    gtk_widget_class_bind_template_child(widget_class, AntClockPanel, controller_row);
    gtk_widget_class_bind_template_child(widget_class, AntClockPanel, controller_label);
    gtk_widget_class_bind_template_child(widget_class, AntClockPanel, computer_label);
    gtk_widget_class_bind_template_child(widget_class, AntClockPanel, set_button);
    gtk_widget_class_bind_template_callback(widget_class, on_set_clicked);
}

static void ant_clock_panel_init(AntClockPanel *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
