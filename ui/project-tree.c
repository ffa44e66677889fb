#include "ui/project-tree.h"

#include "model/edits.h"
#include "ui/item-row.h"

#include <glib/gi18n-lib.h>

struct _AntProjectTree {
    AntPanel parent_instance;
    GtkLabel *title_label;
    GtkListBox *list;
    GListStore *items;
};

G_DEFINE_FINAL_TYPE(AntProjectTree, ant_project_tree, ANT_TYPE_PANEL)

static AntId get_open_diagram(AntProjectTree *self)
{
    return ant_workspace_get_place(ant_panel_get_workspace(self))->diagram;
}

static void mark_open_diagram(AntProjectTree *self)
{
    AntId open = get_open_diagram(self);
    GtkListBoxRow *row = NULL;
    for (guint i = 0; i < g_list_model_get_n_items(G_LIST_MODEL(self->items)); i++) {
        if (ant_items_get_info(self->items, i)->id == open) {
            row = gtk_list_box_get_row_at_index(self->list, (int)i);
        }
    }
    gtk_list_box_select_row(self->list, row);
    ant_panel_enable_action(self, "rename-diagram", row != NULL);
    ant_panel_enable_action(self, "delete-diagram", row != NULL);
}

static AntItem *new_item(const AntDiagram *diagram)
{
    AntItemInfo info = {
        .id = diagram->object.id,
        .title = diagram->name,
        .icon = "antares-composite-symbolic",
    };
    g_autofree char *period = g_strdup_printf(_("%d ms"), diagram->period_ms);
    if (diagram->kind == ANT_DIAGRAM_PAGE) {
        info.icon = "antares-page-symbolic";
        info.detail = diagram->enabled ? period : _("off");
    }
    return ant_item_new(&info);
}

static void refresh(AntProjectTree *self)
{
    AntDocument *document = ant_workspace_get_document(ant_panel_get_workspace(self));
    g_autofree char *title = g_strconcat(ant_document_is_modified(document) ? "• " : "",
                                         ant_document_get_title(document), NULL);
    gtk_label_set_label(self->title_label, title);
    g_autoptr(GPtrArray) diagrams = ant_project_list_diagrams(ant_panel_get_project(self));
    g_autoptr(GPtrArray) items = ant_item_array_new();
    for (guint i = 0; i < diagrams->len; i++) {
        g_ptr_array_add(items, new_item(diagrams->pdata[i]));
    }
    ant_items_update(self->items, items);
    mark_open_diagram(self);
}

static void on_row_activated(AntProjectTree *self, GtkListBoxRow *row)
{
    AntId diagram = ant_items_get_info(self->items, gtk_list_box_row_get_index(row))->id;
    ant_workspace_open_diagram(ant_panel_get_workspace(self), diagram);
}

static void add_diagram(AntProjectTree *self, AntDiagramKind kind, const char *stem)
{
    AntWorkspace *workspace = ant_panel_get_workspace(self);
    AntProject *project = ant_panel_get_project(self);
    g_autofree char *name = ant_project_suggest_diagram_name(project, stem);
    g_autoptr(AntDiagram) diagram = ant_diagram_new(kind, name);
    /* Ties go by id, so sharing the highest position makes a new page run last. */
    g_autoptr(GPtrArray) others = ant_project_list_diagrams(project);
    for (guint i = 0; i < others->len; i++) {
        diagram->position = MAX(diagram->position, ((AntDiagram *)others->pdata[i])->position);
    }
    g_autoptr(GError) error = NULL;
    AntId id = ant_edit_put_diagram(project, diagram, &error);
    if (id == ANT_NO_ID) {
        ant_workspace_notify(workspace, error->message);
        return;
    }
    ant_live_set_enabled(ant_workspace_get_live(workspace), FALSE);
    ant_workspace_open_diagram(workspace, id);
    ant_workspace_edit_subject(workspace);
}

static void add_page(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    /* Translators: the start of a name, so without spaces. */
    add_diagram(self, ANT_DIAGRAM_PAGE, C_("new name", "Page"));
}

static void add_composite(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    /* Translators: the start of a name, so without spaces. */
    add_diagram(self, ANT_DIAGRAM_COMPOSITE, C_("new name", "Composite"));
}

static void rename_diagram(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    ant_workspace_inspect(ant_panel_get_workspace(self), get_open_diagram(self));
    ant_workspace_edit_subject(ant_panel_get_workspace(self));
}

static void delete_diagram(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    AntProject *project = ant_panel_get_project(self);
    AntId id = get_open_diagram(self);
    const AntDiagram *diagram = ant_project_get_diagram(project, id);
    g_autofree char *text = g_strdup_printf(
        diagram->kind == ANT_DIAGRAM_PAGE ? _("Deleted “%s”") : _("Deleted “%s” and its instances"),
        diagram->name);
    ant_edit_delete(project, &id, 1);
    ant_workspace_offer(ant_panel_get_workspace(self), text, _("Undo"), "win.undo");
}

static void ant_project_tree_attach(AntPanel *panel, AntWorkspace *workspace)
{
    static const GActionEntry actions[] = {
        {"add-page", add_page},
        {"add-composite", add_composite},
        {"rename-diagram", rename_diagram},
        {"delete-diagram", delete_diagram},
    };
    ant_panel_add_actions(panel, actions, G_N_ELEMENTS(actions));
    ant_observe(workspace, "document-changed", refresh, panel);
    ant_observe(workspace, "subject-changed", mark_open_diagram, panel);
    refresh(ANT_PROJECT_TREE(panel));
}

static void ant_project_tree_finalize(GObject *object)
{
    g_object_unref(ANT_PROJECT_TREE(object)->items);
    G_OBJECT_CLASS(ant_project_tree_parent_class)->finalize(object);
}

static void ant_project_tree_class_init(AntProjectTreeClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = ant_project_tree_finalize;
    ANT_PANEL_CLASS(klass)->attach = ant_project_tree_attach;

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, ANT_TEMPLATE("project-tree"));
    gtk_widget_class_bind_template_child(widget_class, AntProjectTree, title_label);
    gtk_widget_class_bind_template_child(widget_class, AntProjectTree, list);
    gtk_widget_class_bind_template_callback(widget_class, on_row_activated);
}

static void ant_project_tree_init(AntProjectTree *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->items = g_list_store_new(ANT_TYPE_ITEM);
    ant_list_box_show_items(self->list, self->items);
}
