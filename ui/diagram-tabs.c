#include "ui/diagram-tabs.h"

#include "ui/canvas-actions.h"
#include "ui/diagram-tab.h"
#include "ui/preferences.h"
#include "ui/widgets.h"

struct _AntDiagramTabs {
    AntPanel parent_instance;
    GtkStack *stack;
    GtkWidget *tabs_box;
    AdwTabView *view;
    GtkWidget *empty_page;
    gboolean is_closing_tabs;
};

G_DEFINE_FINAL_TYPE(AntDiagramTabs, ant_diagram_tabs, ANT_TYPE_PANEL)

static AntCanvas *get_canvas(AdwTabPage *page)
{
    return ant_diagram_tab_get_canvas(ANT_DIAGRAM_TAB(adw_tab_page_get_child(page)));
}

/* The actions that call this are disabled while there is no tab. */
static AntCanvas *get_front_canvas(AntDiagramTabs *self)
{
    return get_canvas(adw_tab_view_get_selected_page(self->view));
}

static void run_canvas_action(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    ant_canvas_run_action(get_front_canvas(self), g_action_get_name(G_ACTION(action)));
}

static const char *const mode_names[] = {
    [ANT_MODE_NONE] = "none", [ANT_MODE_BIND] = "bind", [ANT_MODE_INVERT] = "invert",
    [ANT_MODE_LINK] = "link", [ANT_MODE_PAN] = "pan",
};

static void toggle_mode(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    AntCanvas *canvas = get_front_canvas(self);
    AntMode present = ant_editor_get_mode(ant_canvas_get_editor(canvas));
    for (AntMode mode = 0; mode < G_N_ELEMENTS(mode_names); mode++) {
        if (g_str_equal(mode_names[mode], g_variant_get_string(parameter, NULL))) {
            ant_canvas_set_mode(canvas, mode != present ? mode : ANT_MODE_NONE);
        }
    }
}

static void show_mode(AntDiagramTabs *self)
{
    GtkRoot *window = gtk_widget_get_root(GTK_WIDGET(self));
    if (window != NULL && adw_tab_view_get_selected_page(self->view) != NULL) {
        AntMode mode = ant_editor_get_mode(ant_canvas_get_editor(get_front_canvas(self)));
        g_action_group_change_action_state(G_ACTION_GROUP(window), "mode",
                                           g_variant_new_string(mode_names[mode]));
    }
}

static void start_placing(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    guint32 kind = 0;
    const char *type = NULL;
    g_variant_get(parameter, "(u&s)", &kind, &type);
    ant_canvas_start_placing(get_front_canvas(self), kind, type);
}

static void close_tab(GSimpleAction *action, GVariant *parameter, gpointer user_data)
{
    AntDiagramTabs *self = user_data;
    adw_tab_view_close_page(self->view, adw_tab_view_get_selected_page(self->view));
}

static const GActionEntry actions[] = {
    {"mode", toggle_mode, "s", "'none'"},
    {"place", start_placing, "(us)"},
    {"close-tab", close_tab},
};

/* Also while another view is shown, so that a shortcut never acts on a diagram unseen. */
static void enable_actions(AntDiagramTabs *self)
{
    gboolean enabled = gtk_widget_get_mapped(GTK_WIDGET(self)) &&
                       adw_tab_view_get_selected_page(self->view) != NULL;
    for (gsize i = 0; i < G_N_ELEMENTS(actions); i++) {
        ant_panel_enable_action(self, actions[i].name, enabled);
    }
    for (guint i = 0; ant_canvas_get_action_name(i) != NULL; i++) {
        ant_panel_enable_action(self, ant_canvas_get_action_name(i), enabled);
    }
}

static void on_tab_selected(AntDiagramTabs *self)
{
    if (self->is_closing_tabs || gtk_widget_get_root(GTK_WIDGET(self)) == NULL) {
        return;
    }
    AdwTabPage *page = adw_tab_view_get_selected_page(self->view);
    gtk_stack_set_visible_child(self->stack, page != NULL ? self->tabs_box : self->empty_page);
    enable_actions(self);
    show_mode(self);
    if (page != NULL) {
        ant_canvas_publish_selection(get_canvas(page));
    } else {
        ant_workspace_select(ant_panel_get_workspace(self), &(AntPlace){0}, NULL, 0);
    }
}

/* The front tab is announced once they are all gone, not each time that it changes on the way. */
static void close_tabs(AntDiagramTabs *self, gboolean all)
{
    gboolean closed_any = FALSE;
    self->is_closing_tabs = TRUE;
    for (int i = adw_tab_view_get_n_pages(self->view) - 1; i >= 0; i--) {
        AdwTabPage *page = adw_tab_view_get_nth_page(self->view, i);
        if (all || !ant_place_exists(ant_canvas_get_place(get_canvas(page)),
                                     ant_panel_get_project(self))) {
            adw_tab_view_close_page(self->view, page);
            closed_any = TRUE;
        }
    }
    self->is_closing_tabs = FALSE;
    if (closed_any || all) {
        on_tab_selected(self);
    }
}

static void refresh_tabs(AntDiagramTabs *self)
{
    close_tabs(self, FALSE);
    for (int i = 0; i < adw_tab_view_get_n_pages(self->view); i++) {
        AdwTabPage *page = adw_tab_view_get_nth_page(self->view, i);
        g_autofree char *title = ant_place_dup_title(ant_canvas_get_place(get_canvas(page)),
                                                     ant_panel_get_project(self));
        adw_tab_page_set_title(page, title);
        ant_diagram_tab_refresh(ANT_DIAGRAM_TAB(adw_tab_page_get_child(page)));
    }
}

static AdwTabPage *find_or_open_tab(AntDiagramTabs *self, const AntPlace *place)
{
    for (int i = 0; i < adw_tab_view_get_n_pages(self->view); i++) {
        AdwTabPage *page = adw_tab_view_get_nth_page(self->view, i);
        if (ant_place_equal(ant_canvas_get_place(get_canvas(page)), place)) {
            return page;
        }
    }
    AdwTabPage *page =
        adw_tab_view_append(self->view, ant_diagram_tab_new(ant_panel_get_workspace(self), place));
    ant_observe(get_canvas(page), "mode-changed", show_mode, self);
    refresh_tabs(self);
    return page;
}

static void on_reveal(AntDiagramTabs *self, const AntSpot *spot)
{
    AdwTabPage *page = find_or_open_tab(self, &spot->place);
    AntCanvas *canvas = get_canvas(page);
    AntEditor *editor = ant_canvas_get_editor(canvas);
    gboolean had_focus = ANT_IS_CANVAS(gtk_root_get_focus(gtk_widget_get_root(GTK_WIDGET(self))));
    adw_tab_view_set_selected_page(self->view, page);
    if (had_focus) {
        gtk_widget_grab_focus(GTK_WIDGET(canvas));
    }
    if (spot->object != ANT_NO_ID) {
        ant_editor_reveal(editor, spot->object, spot->side, spot->pin, spot->faulty);
        gtk_widget_grab_focus(GTK_WIDGET(canvas));
    } else {
        ant_editor_set_selection(editor, NULL, 0);
    }
    ant_canvas_publish_selection(canvas);
}

static void on_document_replaced(AntDiagramTabs *self, AntWorkspace *workspace)
{
    close_tabs(self, TRUE);
    g_autoptr(GPtrArray) diagrams = ant_project_list_diagrams(ant_panel_get_project(self));
    if (diagrams->len > 0) {
        ant_workspace_open_diagram(workspace, ((const AntObject *)diagrams->pdata[0])->id);
        /* So that typing draws at once. */
        gtk_widget_grab_focus(GTK_WIDGET(get_front_canvas(self)));
    }
}

static void add_actions(AntPanel *panel)
{
    static const char *const toggles[] = {
        ANT_PREFERENCE_SHOW_GRID,        ANT_PREFERENCE_SNAP,
        ANT_PREFERENCE_SHOW_HINTS,       ANT_PREFERENCE_SHOW_MINIMAP,
        ANT_PREFERENCE_SHOW_SCROLL_BARS,
    };
    ant_panel_add_actions(panel, actions, G_N_ELEMENTS(actions));
    for (guint i = 0; ant_canvas_get_action_name(i) != NULL; i++) {
        GActionEntry entry = {ant_canvas_get_action_name(i), run_canvas_action};
        ant_panel_add_actions(panel, &entry, 1);
    }
    for (gsize i = 0; i < G_N_ELEMENTS(toggles); i++) {
        g_autoptr(GPropertyAction) action =
            g_property_action_new(toggles[i], ant_preferences_get(), toggles[i]);
        g_action_map_add_action(G_ACTION_MAP(gtk_widget_get_root(GTK_WIDGET(panel))),
                                G_ACTION(action));
    }
}

static void ant_diagram_tabs_attach(AntPanel *panel, AntWorkspace *workspace)
{
    add_actions(panel);
    ant_observe(workspace, "reveal", on_reveal, panel);
    ant_observe(workspace, "document-replaced", on_document_replaced, panel);
    ant_observe(workspace, "document-changed", refresh_tabs, panel);
    ant_observe(ant_workspace_get_live(workspace), "changed", refresh_tabs, panel);
    g_signal_connect_after(panel, "map", G_CALLBACK(enable_actions), NULL);
    g_signal_connect_after(panel, "unmap", G_CALLBACK(enable_actions), NULL);
    on_document_replaced(ANT_DIAGRAM_TABS(panel), workspace);
}

static void ant_diagram_tabs_class_init(AntDiagramTabsClass *klass)
{
    ANT_PANEL_CLASS(klass)->attach = ant_diagram_tabs_attach;

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, ANT_TEMPLATE("diagram-tabs"));
    gtk_widget_class_bind_template_child(widget_class, AntDiagramTabs, stack);
    gtk_widget_class_bind_template_child(widget_class, AntDiagramTabs, tabs_box);
    gtk_widget_class_bind_template_child(widget_class, AntDiagramTabs, view);
    gtk_widget_class_bind_template_child(widget_class, AntDiagramTabs, empty_page);
    gtk_widget_class_bind_template_callback(widget_class, on_tab_selected);
}

static void ant_diagram_tabs_init(AntDiagramTabs *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
