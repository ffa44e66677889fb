#include "ui/statistics-page.h"

#include "ui/counter-card.h"
#include "ui/feed.h"

#include <glib/gi18n-lib.h>

#define INTERVAL_MS 1000

struct _AntStatisticsPage {
    AntPanel parent_instance;
    GtkLabel *state_label;
    GtkWidget *reset_button;
    GtkFlowBox *cards;
    AntFeed *feed;
    GBytes *layout; /* of the last reading */
};

G_DEFINE_FINAL_TYPE(AntStatisticsPage, ant_statistics_page, ANT_TYPE_PANEL)

typedef struct {
    GBytes *layout;
    AntStatistics *statistics;
} Reading;

static AntTarget *get_target(AntStatisticsPage *self)
{
    return ant_workspace_get_target(ant_panel_get_workspace(self));
}

static void keep_cards(AntStatisticsPage *self, guint count)
{
    GtkFlowBoxChild *surplus = NULL;
    while ((surplus = gtk_flow_box_get_child_at_index(self->cards, (int)count)) != NULL) {
        gtk_flow_box_remove(self->cards, GTK_WIDGET(surplus));
    }
}

static void show_groups(AntStatisticsPage *self, const GPtrArray *groups)
{
    keep_cards(self, groups->len);
    for (int i = 0; i < (int)groups->len; i++) {
        if (gtk_flow_box_get_child_at_index(self->cards, i) == NULL) {
            gtk_flow_box_append(self->cards, g_object_new(ANT_TYPE_COUNTER_CARD, NULL));
        }
        GtkFlowBoxChild *place = gtk_flow_box_get_child_at_index(self->cards, i);
        const AntCounterGroup *group = groups->pdata[i];
        gtk_widget_set_name(GTK_WIDGET(place), group->key);
        ant_counter_card_show(ANT_COUNTER_CARD(gtk_flow_box_child_get_child(place)), group);
    }
}

/* With a problem, the last numbers stay and turn grey. */
static void show_state(AntStatisticsPage *self, const char *problem)
{
    gtk_widget_set_sensitive(GTK_WIDGET(self->cards), problem == NULL);
    gtk_label_set_label(self->state_label,
                        problem != NULL ? problem
                                        : _("Counted since the controller started or the last "
                                            "reset; cycles, since the last load or restart."));
}

static gpointer prepare_reading(gpointer owner)
{
    const AntStatisticsPage *self = owner;
    Reading *reading = g_new0(Reading, 1);
    reading->layout = self->layout != NULL ? g_bytes_ref(self->layout) : NULL;
    return reading;
}

static void free_reading(gpointer data)
{
    Reading *reading = data;
    g_bytes_unref(reading->layout);
    g_clear_pointer(&reading->statistics, ant_statistics_free);
    g_free(reading);
}

static gboolean read_statistics(AntClient *client, gpointer data, GError **error)
{
    Reading *reading = data;
    reading->statistics = ant_client_read_statistics(client, reading->layout, error);
    return reading->statistics != NULL;
}

static void finish_reading(gpointer owner, gpointer data, const GError *error)
{
    AntStatisticsPage *self = owner;
    const Reading *reading = data;
    show_state(self, error != NULL ? error->message : NULL);
    if (error == NULL) {
        g_bytes_unref(self->layout);
        self->layout = g_bytes_ref(reading->statistics->layout);
        show_groups(self, reading->statistics->groups);
    }
}

static gboolean reset(AntClient *client, gpointer unused, GError **error)
{
    return ant_client_reset_statistics(client, error);
}

static void finish_reset(gpointer owner, gpointer unused, const GError *error)
{
    ant_feed_refresh(ANT_STATISTICS_PAGE(owner)->feed);
}

static void on_reset_clicked(AntStatisticsPage *self)
{
    static const AntErrand errand = {reset, NULL, finish_reset, N_("Could Not Reset the Counters")};
    ant_target_run(get_target(self), &errand, NULL, self);
}

static void on_target_changed(AntStatisticsPage *self)
{
    gboolean is_online = ant_target_get_status(get_target(self)) != NULL;
    gtk_widget_set_sensitive(self->reset_button,
                             is_online &&
                                 ant_target_may(get_target(self), ANT_MESSAGE_RESET_STATISTICS));
    if (!is_online) {
        show_state(self, _("The studio is not connected to a controller."));
    }
}

static void on_target_replaced(AntStatisticsPage *self)
{
    keep_cards(self, 0);
}

static void ant_statistics_page_attach(AntPanel *panel, AntWorkspace *workspace)
{
    static const AntFeedKind kind = {
        prepare_reading, {read_statistics, free_reading, finish_reading}, INTERVAL_MS};
    AntStatisticsPage *self = ANT_STATISTICS_PAGE(panel);
    self->feed = ant_feed_new(get_target(self), self, &kind);
    ant_observe(get_target(self), "changed", on_target_changed, self);
    ant_observe(get_target(self), "replaced", on_target_replaced, self);
    on_target_changed(self);
}

static void ant_statistics_page_finalize(GObject *object)
{
    g_bytes_unref(ANT_STATISTICS_PAGE(object)->layout);
    G_OBJECT_CLASS(ant_statistics_page_parent_class)->finalize(object);
}

static void ant_statistics_page_class_init(AntStatisticsPageClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = ant_statistics_page_finalize;
    ANT_PANEL_CLASS(klass)->attach = ant_statistics_page_attach;

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, ANT_TEMPLATE("statistics-page"));
    gtk_widget_class_bind_template_child(widget_class, AntStatisticsPage, state_label);
    gtk_widget_class_bind_template_child(widget_class, AntStatisticsPage, reset_button);
    gtk_widget_class_bind_template_child(widget_class, AntStatisticsPage, cards);
    gtk_widget_class_bind_template_callback(widget_class, on_reset_clicked);
}

static void ant_statistics_page_init(AntStatisticsPage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
