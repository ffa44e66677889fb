#include "ui/feed.h"

#include "ui/signals.h"

struct _AntFeed {
    GObject parent_instance;
    AntTarget *target;
    GtkWidget *widget; /* weak */
    const AntFeedKind *kind;
    AntErrand errand; /* the kind's, but finished here */
    gboolean is_animated;
    gboolean is_barred;
    gboolean is_due;
    gboolean is_reading;
    gboolean was_online;
    guint timer;
};

G_DEFINE_FINAL_TYPE(AntFeed, ant_feed, G_TYPE_OBJECT)

static gboolean is_online(AntFeed *self)
{
    return ant_target_get_state(self->target) == ANT_TARGET_ONLINE;
}

static gboolean is_shown(AntFeed *self)
{
    return self->widget != NULL && gtk_widget_get_mapped(self->widget);
}

static void read_if_due(AntFeed *self)
{
    if (self->is_due && !self->is_reading && !self->is_barred && is_shown(self) &&
        is_online(self)) {
        g_clear_handle_id(&self->timer, g_source_remove);
        self->is_due = FALSE;
        self->is_reading = TRUE;
        ant_target_run(self->target, &self->errand, self->kind->prepare(self->widget), self);
    }
}

void ant_feed_refresh(AntFeed *feed)
{
    feed->is_due = TRUE;
    read_if_due(feed);
}

void ant_feed_set_barred(AntFeed *feed, gboolean barred)
{
    feed->is_barred = barred;
    ant_feed_refresh(feed);
}

static gboolean on_timer(gpointer user_data)
{
    AntFeed *self = user_data;
    self->timer = 0;
    ant_feed_refresh(self);
    return G_SOURCE_REMOVE;
}

static void finish(gpointer owner, gpointer data, const GError *error)
{
    AntFeed *self = owner;
    if (!self->is_due && data != NULL && is_shown(self)) {
        self->kind->errand.finish(self->widget, data, error);
    }
    self->is_reading = FALSE;
    if (self->is_animated && self->timer == 0) {
        self->timer = g_timeout_add(self->kind->interval_ms, on_timer, self);
    }
    read_if_due(self);
}

void ant_feed_set_animated(AntFeed *feed, gboolean animated)
{
    feed->is_animated = animated;
    g_clear_handle_id(&feed->timer, g_source_remove);
    if (animated) {
        ant_feed_refresh(feed);
    }
}

static void on_target_changed(AntFeed *self)
{
    gboolean is_news = is_online(self) && !self->was_online;
    self->was_online = is_online(self);
    if (is_news) {
        ant_feed_refresh(self);
    }
}

AntFeed *ant_feed_new(AntTarget *target, gpointer widget, const AntFeedKind *kind)
{
    AntFeed *self = g_object_new(ant_feed_get_type(), NULL);
    self->target = g_object_ref(target);
    g_set_weak_pointer(&self->widget, widget);
    self->kind = kind;
    self->errand = kind->errand;
    self->errand.finish = finish;
    self->errand.is_reading = TRUE;
    self->is_animated = TRUE;
    g_autofree char *key = g_strdup_printf("ant-feed-%p", (gconstpointer)kind);
    g_object_set_data_full(widget, key, self, g_object_unref);
    ant_observe(target, "changed", on_target_changed, self);
    g_signal_connect_object(widget, "map", G_CALLBACK(ant_feed_refresh), self,
                            G_CONNECT_SWAPPED | G_CONNECT_AFTER);
    on_target_changed(self);
    return self;
}

static void ant_feed_finalize(GObject *object)
{
    AntFeed *self = ANT_FEED(object);
    g_clear_handle_id(&self->timer, g_source_remove);
    g_clear_weak_pointer(&self->widget);
    g_object_unref(self->target);
    G_OBJECT_CLASS(ant_feed_parent_class)->finalize(object);
}

static void ant_feed_class_init(AntFeedClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = ant_feed_finalize;
}

static void ant_feed_init(AntFeed *self)
{
}
