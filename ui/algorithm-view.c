#include "ui/algorithm-view.h"

#include "model/search.h"
#include "ui/composites-panel.h"
#include "ui/debug-panel.h"
#include "ui/diagram-tabs.h"
#include "ui/find-panel.h"
#include "ui/forces-panel.h"
#include "ui/help-window.h"
#include "ui/inspector.h"
#include "ui/messages-panel.h"
#include "ui/palette.h"
#include "ui/project-tree.h"
#include "ui/tags-panel.h"
#include "ui/trend-panel.h"
#include "ui/uses-panel.h"
#include "ui/watch-panel.h"

#include <glib/gi18n-lib.h>

/* Of the bottom panel, for a plot, or for a table to show more than a row or two. */
#define TABLE_HEIGHT 250

struct _AntAlgorithmView {
    AntPanel parent_instance;
    GtkWidget *sidebar;
    GtkStack *side_panels;
    AntPalette *palette;
    AntUsesPanel *uses;
    GtkPaned *bottom_paned;
    GtkWidget *bottom;
    GtkStack *panels;
    GtkStackPage *messages_page;
    GtkWidget *inspector;

    AntHelpWindow *help; /* made when first wanted */
    gboolean has_made_room;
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

static gboolean shows_table(AntAlgorithmView *self)
{
    GtkWidget *panel = gtk_stack_get_visible_child(self->panels);
    return ANT_IS_TAGS_PANEL(panel) || ANT_IS_COMPOSITES_PANEL(panel);
}

static gboolean needs_room(AntAlgorithmView *self)
{
    GtkWidget *panel = gtk_stack_get_visible_child(self->panels);
    return shows_table(self) || ANT_IS_DEBUG_PANEL(panel) || ANT_IS_TREND_PANEL(panel);
}

/* Once only: after that the height is the user's. */
static void on_panel_changed(AntAlgorithmView *self)
{
    if (self->has_made_room || !gtk_widget_get_mapped(GTK_WIDGET(self)) || !needs_room(self)) {
        return;
    }
    self->has_made_room = TRUE;
    if (gtk_widget_get_height(self->bottom) < TABLE_HEIGHT) {
        int height = gtk_widget_get_height(GTK_WIDGET(self->bottom_paned));
        gtk_paned_set_position(self->bottom_paned, height - TABLE_HEIGHT);
    }
}

static void show_panel(GSimpleAction *action, GVariant *parameter, gpointer user_data)
{
    AntAlgorithmView *self = user_data;
    raise_panel(self, g_variant_get_string(parameter, NULL));
    GtkWidget *panel = gtk_stack_get_visible_child(self->panels);
    if (shows_table(self) && gtk_widget_get_focus_child(panel) == NULL) {
        gtk_widget_child_focus(panel, GTK_DIR_TAB_FORWARD);
    }
}

static void raise_side_panel(AntAlgorithmView *self, const char *name)
{
    come_forward(self);
    gtk_widget_show(self->sidebar);
    gtk_stack_set_visible_child_name(self->side_panels, name);
    gtk_widget_grab_focus(gtk_stack_get_visible_child(self->side_panels));
}

static void find_block(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    raise_side_panel(self, "blocks");
}

static void find(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    raise_side_panel(self, "find");
}

static const AntElement *get_foremost_element(AntAlgorithmView *self)
{
    const GArray *selection = ant_workspace_get_selection(ant_panel_get_workspace(self));
    return ant_project_find_foremost(ant_panel_get_project(self), (const AntId *)selection->data,
                                     selection->len);
}

/* Without a parameter, for what is selected. */
static void show_uses(GSimpleAction *action, GVariant *parameter, gpointer user_data)
{
    AntAlgorithmView *self = user_data;
    const AntElement *element = get_foremost_element(self);
    AntId selected = element != NULL ? element->object.id
                                     : ant_workspace_get_subject(ant_panel_get_workspace(self));
    ant_uses_panel_show(self->uses, parameter != NULL ? g_variant_get_uint32(parameter) : selected);
    raise_side_panel(self, "uses");
}

static void show_help(GSimpleAction *action, GVariant *parameter, gpointer user_data)
{
    AntAlgorithmView *self = user_data;
    if (self->help == NULL) {
        GtkWindow *window = GTK_WINDOW(gtk_widget_get_root(GTK_WIDGET(self)));
        g_set_weak_pointer(&self->help, ant_help_window_new(window, ant_panel_get_workspace(self)));
    }
    g_autoptr(AntItem) item = ant_palette_dup_current(self->palette);
    const AntElement *element = get_foremost_element(self);
    if (item != NULL) {
        ant_help_window_show_item(self->help, item);
    } else if (element != NULL && gtk_widget_get_mapped(GTK_WIDGET(self))) {
        ant_help_window_show_element(self->help, element);
    } else {
        ant_help_window_show_general(self->help);
    }
    gtk_window_present(GTK_WINDOW(self->help));
}

static void on_palette_chosen(AntAlgorithmView *self, AntItem *item)
{
    AntWorkspace *workspace = ant_panel_get_workspace(self);
    const AntItemInfo *info = ant_item_get_info(item);
    if (ant_workspace_get_place(workspace)->diagram == ANT_NO_ID) {
        ant_workspace_notify(workspace, _("Open a diagram first"));
    } else {
        gtk_widget_activate_action(GTK_WIDGET(self), "win.place", "(us)", info->id, info->key);
    }
}

static void on_watch(AntAlgorithmView *self)
{
    raise_panel(self, "watch");
}

static void on_debug(AntAlgorithmView *self)
{
    raise_panel(self, "debug");
}

static void on_trend(AntAlgorithmView *self)
{
    raise_panel(self, "trend");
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
        {"show-panel", show_panel, "s"}, {"find-block", find_block},       {"find", find},
        {"show-uses", show_uses},        {"show-uses-of", show_uses, "u"}, {"help", show_help},
    };
    AntAlgorithmView *self = ANT_ALGORITHM_VIEW(panel);
    ant_panel_add_actions(self, actions, G_N_ELEMENTS(actions));
    add_toggle("show-sidebar", self->sidebar);
    add_toggle("show-inspector", self->inspector);
    add_toggle("show-bottom", self->bottom);
    ant_observe(workspace, "watch", on_watch, self);
    ant_observe(workspace, "debug", on_debug, self);
    ant_observe(workspace, "trend", on_trend, self);
    ant_observe(workspace, "compiled", on_compiled, self);
}

static void ant_algorithm_view_finalize(GObject *object)
{
    g_clear_weak_pointer(&ANT_ALGORITHM_VIEW(object)->help);
    G_OBJECT_CLASS(ant_algorithm_view_parent_class)->finalize(object);
}

static void ant_algorithm_view_class_init(AntAlgorithmViewClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = ant_algorithm_view_finalize;
    ANT_PANEL_CLASS(klass)->attach = ant_algorithm_view_attach;
    g_type_ensure(ANT_TYPE_COMPOSITES_PANEL);
    g_type_ensure(ANT_TYPE_DEBUG_PANEL);
    g_type_ensure(ANT_TYPE_DIAGRAM_TABS);
    g_type_ensure(ANT_TYPE_FIND_PANEL);
    g_type_ensure(ANT_TYPE_FORCES_PANEL);
    g_type_ensure(ANT_TYPE_INSPECTOR);
    g_type_ensure(ANT_TYPE_MESSAGES_PANEL);
    g_type_ensure(ANT_TYPE_PALETTE);
    g_type_ensure(ANT_TYPE_PROJECT_TREE);
    g_type_ensure(ANT_TYPE_TAGS_PANEL);
    g_type_ensure(ANT_TYPE_TREND_PANEL);
    g_type_ensure(ANT_TYPE_USES_PANEL);
    g_type_ensure(ANT_TYPE_WATCH_PANEL);

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, ANT_TEMPLATE("algorithm-view"));
    gtk_widget_class_bind_template_child(widget_class, AntAlgorithmView, sidebar);
    gtk_widget_class_bind_template_child(widget_class, AntAlgorithmView, palette);
    gtk_widget_class_bind_template_child(widget_class, AntAlgorithmView, bottom);
    gtk_widget_class_bind_template_child(widget_class, AntAlgorithmView, panels);
    gtk_widget_class_bind_template_child(widget_class, AntAlgorithmView, messages_page);
    gtk_widget_class_bind_template_child(widget_class, AntAlgorithmView, inspector);
    gtk_widget_class_bind_template_child(widget_class, AntAlgorithmView, side_panels);
    gtk_widget_class_bind_template_child(widget_class, AntAlgorithmView, uses);
    gtk_widget_class_bind_template_child(widget_class, AntAlgorithmView, bottom_paned);
    gtk_widget_class_bind_template_callback(widget_class, on_panel_changed);
    gtk_widget_class_bind_template_callback(widget_class, on_palette_chosen);
}

static void ant_algorithm_view_init(AntAlgorithmView *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
