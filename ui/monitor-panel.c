#include "ui/monitor-panel.h"

#include "ui/monitor-kinds.h"

typedef struct {
    const AntMonitorKind *kind;
    char *address;
    char *title;
    char *warning;
    AntFeed *feed;
    gboolean is_animated;
    gboolean is_barred;
} AntMonitorPanelPrivate;

G_DEFINE_ABSTRACT_TYPE_WITH_PRIVATE(AntMonitorPanel, ant_monitor_panel, ANT_TYPE_PANEL)

static guint changed_signal;

static AntMonitorPanelPrivate *get_private(gpointer panel)
{
    return ant_monitor_panel_get_instance_private(ANT_MONITOR_PANEL(panel));
}

AntMonitorPanel *ant_monitor_panel_new(const char *address, GError **error)
{
    const char *colon = strchr(address, ':');
    g_autofree char *name = colon != NULL ? g_strndup(address, colon - address) : g_strdup(address);
    const AntMonitorKind *kind = ant_monitor_kind_find(name, error);
    if (kind == NULL) {
        return NULL;
    }
    g_autoptr(AntMonitorPanel) self = g_object_ref_sink(g_object_new(kind->get_type(), NULL));
    get_private(self)->kind = kind;
    get_private(self)->address = g_strdup(address);
    const char *argument = colon != NULL ? colon + 1 : NULL;
    if (!ANT_MONITOR_PANEL_GET_CLASS(self)->open(self, name, argument, error)) {
        return NULL;
    }
    return g_steal_pointer(&self);
}

const char *ant_monitor_panel_get_address(gpointer panel)
{
    return get_private(panel)->address;
}

gboolean ant_monitor_panel_is_unique(gpointer panel)
{
    return get_private(panel)->kind->is_unique;
}

static void set_text(gpointer panel, char **field, const char *text)
{
    if (g_strcmp0(*field, text) != 0) {
        g_free(*field);
        *field = g_strdup(text);
        g_signal_emit(panel, changed_signal, 0);
    }
}

void ant_monitor_panel_set_title(gpointer panel, const char *title)
{
    set_text(panel, &get_private(panel)->title, title);
}

const char *ant_monitor_panel_get_title(gpointer panel)
{
    return get_private(panel)->title;
}

void ant_monitor_panel_set_warning(gpointer panel, const char *warning)
{
    set_text(panel, &get_private(panel)->warning, warning);
}

const char *ant_monitor_panel_get_warning(gpointer panel)
{
    return get_private(panel)->warning;
}

void ant_monitor_panel_start_feed(gpointer panel, const AntFeedKind *kind)
{
    AntMonitorPanelPrivate *priv = get_private(panel);
    AntTarget *target = ant_workspace_get_target(ant_panel_get_workspace(panel));
    priv->feed = ant_feed_new(target, panel, kind);
    ant_feed_set_barred(priv->feed, priv->is_barred);
    ant_feed_set_animated(priv->feed, priv->is_animated);
}

void ant_monitor_panel_refresh(gpointer panel)
{
    if (get_private(panel)->feed != NULL) {
        ant_feed_refresh(get_private(panel)->feed);
    }
}

void ant_monitor_panel_set_animated(gpointer panel, gboolean animated)
{
    AntMonitorPanelPrivate *priv = get_private(panel);
    priv->is_animated = animated;
    if (priv->feed != NULL) {
        ant_feed_set_animated(priv->feed, animated);
    }
    g_signal_emit(panel, changed_signal, 0);
}

gboolean ant_monitor_panel_is_animated(gpointer panel)
{
    return get_private(panel)->is_animated;
}

void ant_monitor_panel_set_barred(gpointer panel, gboolean barred)
{
    AntMonitorPanelPrivate *priv = get_private(panel);
    if (priv->is_barred == barred) {
        return;
    }
    priv->is_barred = barred;
    if (priv->feed != NULL) {
        ant_feed_set_barred(priv->feed, barred);
    }
    g_signal_emit(panel, changed_signal, 0);
}

gboolean ant_monitor_panel_is_barred(gpointer panel)
{
    return get_private(panel)->is_barred;
}

static void ant_monitor_panel_finalize(GObject *object)
{
    AntMonitorPanelPrivate *priv = get_private(object);
    g_free(priv->address);
    g_free(priv->title);
    g_free(priv->warning);
    G_OBJECT_CLASS(ant_monitor_panel_parent_class)->finalize(object);
}

static void ant_monitor_panel_class_init(AntMonitorPanelClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = ant_monitor_panel_finalize;
    changed_signal = ant_signal_new(klass, "changed", 0);
}

static void ant_monitor_panel_init(AntMonitorPanel *self)
{
}
