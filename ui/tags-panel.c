#include "ui/tags-panel.h"

#include "model/edits.h"
#include "model/tag-proposals.h"
#include "model/tags.h"
#include "ui/table.h"
#include "ui/widgets.h"

#include <glib/gi18n-lib.h>

struct _AntTagsPanel {
    AntPanel parent_instance;
    GtkEditable *search_entry;
    AntTable *table;
    GtkWidget *empty_label;
};

G_DEFINE_FINAL_TYPE(AntTagsPanel, ant_tags_panel, ANT_TYPE_PANEL)

static const AntTag *get_selected_tag(AntTagsPanel *self)
{
    return ant_project_get_tag(ant_panel_get_project(self),
                               ant_workspace_get_subject(ant_panel_get_workspace(self)));
}

static void mark_subject(AntTagsPanel *self)
{
    const AntTag *tag = get_selected_tag(self);
    ant_table_select(self->table, tag != NULL ? tag->object.id : ANT_NO_ID);
    ant_panel_enable_action(self, "delete-tag", tag != NULL);
}

/* From a tag's id to the number of its bindings. */
static GHashTable *count_uses(const AntProject *project)
{
    GHashTable *counts = g_hash_table_new(NULL, NULL);
    g_autoptr(GArray) uses = ant_project_list_tag_uses(project, ANT_NO_ID);
    for (guint i = 0; i < uses->len; i++) {
        gpointer tag = GUINT_TO_POINTER(g_array_index(uses, AntTagUse, i).tag);
        guint count = GPOINTER_TO_UINT(g_hash_table_lookup(counts, tag));
        g_hash_table_insert(counts, tag, GUINT_TO_POINTER(count + 1));
    }
    return counts;
}

static void put_tag(AntTagsPanel *self, const AntTag *tag, guint use_count)
{
    const AntDiagram *owner =
        ant_project_get_diagram(ant_panel_get_project(self), tag->object.owner);
    g_autofree char *cell = ant_tag_dup_cell_name(tag);
    g_autofree char *uses = g_strdup_printf("%u", use_count);
    const char *const cells[] = {
        tag->name,
        _(ant_tag_kind_get_info(tag->kind)->title),
        ant_type_get_name(tag->type),
        *cell != '\0' ? cell : tag->location,
        tag->value,
        owner != NULL ? owner->name : _("Project"),
        uses,
        tag->comment,
        NULL,
    };
    ant_table_put_row(self->table, tag->object.id, cells);
}

static void refresh(AntTagsPanel *self)
{
    /* A long table costs nothing while another panel is in front. */
    if (!gtk_widget_get_mapped(GTK_WIDGET(self))) {
        return;
    }
    const AntProject *project = ant_panel_get_project(self);
    g_autoptr(GPtrArray) tags = ant_project_list_all(project, ANT_OBJECT_TAG);
    g_autoptr(GHashTable) counts = count_uses(project);
    for (guint i = 0; i < tags->len; i++) {
        const AntTag *tag = tags->pdata[i];
        gpointer count = g_hash_table_lookup(counts, GUINT_TO_POINTER(tag->object.id));
        put_tag(self, tag, GPOINTER_TO_UINT(count));
    }
    ant_table_finish_rows(self->table);
    ant_widget_show_if(self->empty_label, tags->len == 0);
    mark_subject(self);
}

static void on_tag_selected(AntTagsPanel *self, guint id)
{
    ant_workspace_inspect(ant_panel_get_workspace(self), id);
}

static void on_tag_activated(AntTagsPanel *self, guint id)
{
    on_tag_selected(self, id);
    ant_workspace_edit_subject(ant_panel_get_workspace(self));
}

static void on_search_changed(AntTagsPanel *self)
{
    ant_table_set_filter(self->table, gtk_editable_get_text(self->search_entry));
}

static void add_tag(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    AntWorkspace *workspace = ant_panel_get_workspace(self);
    AntProject *project = ant_panel_get_project(self);
    g_autoptr(AntTag) tag =
        ant_tag_new_for_diagram(project, ant_workspace_get_place(workspace)->diagram);
    g_autoptr(GError) error = NULL;
    AntId id = ant_edit_put_tag(project, tag, &error);
    if (id == ANT_NO_ID) {
        ant_workspace_notify(workspace, error->message);
    } else {
        on_tag_activated(self, id);
    }
}

static void delete_tag(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    const AntTag *tag = get_selected_tag(self);
    AntId id = tag->object.id;
    g_autofree char *text = g_strdup_printf(_("Deleted “%s” and its bindings"), tag->name);
    ant_edit_delete(ant_panel_get_project(self), &id, 1);
    ant_workspace_offer(ant_panel_get_workspace(self), text, _("Undo"), "win.undo");
}

static void ant_tags_panel_attach(AntPanel *panel, AntWorkspace *workspace)
{
    static const GActionEntry actions[] = {{"add-tag", add_tag}, {"delete-tag", delete_tag}};
    ant_panel_add_actions(panel, actions, G_N_ELEMENTS(actions));
    ant_observe(workspace, "document-changed", refresh, panel);
    ant_observe(workspace, "subject-changed", mark_subject, panel);
    g_signal_connect_after(panel, "map", G_CALLBACK(refresh), NULL);
    mark_subject(ANT_TAGS_PANEL(panel));
}

static void ant_tags_panel_class_init(AntTagsPanelClass *klass)
{
    ANT_PANEL_CLASS(klass)->attach = ant_tags_panel_attach;
    g_type_ensure(ANT_TYPE_TABLE);

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, ANT_TEMPLATE("tags-panel"));
    gtk_widget_class_bind_template_child(widget_class, AntTagsPanel, search_entry);
    gtk_widget_class_bind_template_child(widget_class, AntTagsPanel, table);
    gtk_widget_class_bind_template_child(widget_class, AntTagsPanel, empty_label);
    gtk_widget_class_bind_template_callback(widget_class, on_search_changed);
    gtk_widget_class_bind_template_callback(widget_class, on_tag_selected);
    gtk_widget_class_bind_template_callback(widget_class, on_tag_activated);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Delete, 0, "win.delete-tag", NULL);
}

static void ant_tags_panel_init(AntTagsPanel *self)
{
    static const char *const titles[] = {
        N_("Name"), N_("Kind"), N_("Type"), N_("Address"), N_("Value"), N_("Scope"), N_("Uses"),
    };
    gtk_widget_init_template(GTK_WIDGET(self));
    for (gsize i = 0; i < G_N_ELEMENTS(titles); i++) {
        ant_table_add_column(self->table, _(titles[i]), FALSE);
    }
    ant_table_add_column(self->table, _("Comment"), TRUE);
}
