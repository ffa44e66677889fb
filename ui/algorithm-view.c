#include "ui/algorithm-view.h"

#include "ui/diagram-tabs.h"
#include "ui/forces-panel.h"
#include "ui/inspector.h"
#include "ui/messages-panel.h"
#include "ui/palette.h"
#include "ui/project-tree.h"
#include "ui/tags-panel.h"
#include "ui/watch-panel.h"

#include <glib/gi18n-lib.h>

struct _AntAlgorithmView {
    AntPanel parent_instance;
    GtkWidget *sidebar;
    AntPalette *palette;
    GtkWidget *bottom;
    GtkStack *panels;
    GtkStackPage *messages_page;
    GtkWidget *inspector;
};

G_DEFINE_FINAL_TYPE(AntAlgorithmView, ant_algorithm_view, ANT_TYPE_PANEL)

static void come_forward(AntAlgorithmView *self)
{
    gtk_widget_activate_action(GTK_WIDGET(self), "win.view", "s", "algorithm");
}

static void raise_panel(AntAlgorithmView *self, const char *name)
{
    come_forward(self);
    gtk_widget_show(self->bottom);
    gtk_stack_set_visible_child_name(self->panels, name);
}

static void show_panel(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    raise_panel(self, g_variant_get_string(parameter, NULL));
}

static void find_block(GSimpleAction *action, GVariant *parameter, gpointer user_data)
{
    AntAlgorithmView *self = user_data;
    come_forward(self);
    gtk_widget_show(self->sidebar);
    ant_palette_start_search(self->palette);
}

static void on_watch(AntAlgorithmView *self)
{
    raise_panel(self, "watch");
}

static void on_compiled(AntAlgorithmView *self, AntWorkspace *workspace)
{
    const AntCompilation *compilation =
        ant_document_get_compilation(ant_workspace_get_document(workspace));
    guint count = compilation != NULL ? compilation->diagnostics->len : 0;
    g_autofree char *counted = g_strdup_printf(_("Messages (%u)"), count);
    gtk_stack_page_set_title(self->messages_page, count > 0 ? counted : _("Messages"));
}

static void add_toggle(const char *name, GtkWidget *widget)
{
    g_autoptr(GPropertyAction) action = g_property_action_new(name, widget, "visible");
    g_action_map_add_action(G_ACTION_MAP(gtk_widget_get_root(widget)), G_ACTION(action));
}

static void ant_algorithm_view_attach(AntPanel *panel, AntWorkspace *workspace)
{
    static const GActionEntry actions[] = {
        {"show-panel", show_panel, "s"},
        {"find-block", find_block},
    };
    AntAlgorithmView *self = ANT_ALGORITHM_VIEW(panel);
    ant_panel_add_actions(self, actions, G_N_ELEMENTS(actions));
    add_toggle("show-sidebar", self->sidebar);
    add_toggle("show-inspector", self->inspector);
    add_toggle("show-bottom", self->bottom);
    ant_observe(workspace, "watch", on_watch, self);
    ant_observe(workspace, "compiled", on_compiled, self);
}

static void ant_algorithm_view_class_init(AntAlgorithmViewClass *klass)
{
    ANT_PANEL_CLASS(klass)->attach = ant_algorithm_view_attach;
    g_type_ensure(ANT_TYPE_DIAGRAM_TABS);
    g_type_ensure(ANT_TYPE_FORCES_PANEL);
    g_type_ensure(ANT_TYPE_INSPECTOR);
    g_type_ensure(ANT_TYPE_MESSAGES_PANEL);
    g_type_ensure(ANT_TYPE_PALETTE);
    g_type_ensure(ANT_TYPE_PROJECT_TREE);
    g_type_ensure(ANT_TYPE_TAGS_PANEL);
    g_type_ensure(ANT_TYPE_WATCH_PANEL);

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, ANT_TEMPLATE("algorithm-view"));
    gtk_widget_class_bind_template_child(widget_class, AntAlgorithmView, sidebar);
    gtk_widget_class_bind_template_child(widget_class, AntAlgorithmView, palette);
    gtk_widget_class_bind_template_child(widget_class, AntAlgorithmView, bottom);
    gtk_widget_class_bind_template_child(widget_class, AntAlgorithmView, panels);
    gtk_widget_class_bind_template_child(widget_class, AntAlgorithmView, messages_page);
    gtk_widget_class_bind_template_child(widget_class, AntAlgorithmView, inspector);
}

static void ant_algorithm_view_init(AntAlgorithmView *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
