#include "ui/panel.h"

#include "ui/widgets.h"

typedef struct {
    AntWorkspace *workspace;
} AntPanelPrivate;

G_DEFINE_ABSTRACT_TYPE_WITH_PRIVATE(AntPanel, ant_panel, ADW_TYPE_BIN)

AntWorkspace *ant_panel_get_workspace(gpointer panel)
{
    AntPanelPrivate *priv = ant_panel_get_instance_private(ANT_PANEL(panel));
    return priv->workspace;
}

AntProject *ant_panel_get_project(gpointer panel)
{
    return ant_workspace_get_project(ant_panel_get_workspace(panel));
}

void ant_panel_add_actions(gpointer panel, const GActionEntry *entries, guint count)
{
    GActionMap *window = G_ACTION_MAP(gtk_widget_get_root(panel));
    g_action_map_add_action_entries(window, entries, (int)count, panel);
}

void ant_panel_enable_action(gpointer panel, const char *name, gboolean enabled)
{
    GtkRoot *window = gtk_widget_get_root(panel);
    if (window != NULL) {
        ant_action_set_enabled(window, name, enabled);
    }
}

static void ant_panel_root(GtkWidget *widget)
{
    AntPanel *self = ANT_PANEL(widget);
    AntPanelPrivate *priv = ant_panel_get_instance_private(self);
    GTK_WIDGET_CLASS(ant_panel_parent_class)->root(widget);
    if (priv->workspace == NULL) {
        g_object_get(gtk_widget_get_root(widget), "workspace", &priv->workspace, NULL);
        ANT_PANEL_GET_CLASS(self)->attach(self, priv->workspace);
    }
}

static void ant_panel_finalize(GObject *object)
{
    AntPanelPrivate *priv = ant_panel_get_instance_private(ANT_PANEL(object));
    g_clear_object(&priv->workspace);
    G_OBJECT_CLASS(ant_panel_parent_class)->finalize(object);
}

static void ant_panel_class_init(AntPanelClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = ant_panel_finalize;
    GTK_WIDGET_CLASS(klass)->root = ant_panel_root;
}

static void ant_panel_init(AntPanel *self)
{
}
