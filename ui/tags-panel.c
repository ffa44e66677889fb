#include "ui/tags-panel.h"

#include "model/edits.h"
#include "model/tag-addresses.h"
#include "model/tag-index.h"
#include "model/tag-proposals.h"
#include "model/tags.h"
#include "ui/item.h"
#include "ui/table.h"
#include "ui/tag-options.h"
#include "ui/widgets.h"

#include <glib/gi18n-lib.h>

typedef enum {
    COLUMN_NAME,
    COLUMN_KIND,
    COLUMN_TYPE,
    COLUMN_ADDRESS,
    COLUMN_VALUE,
    COLUMN_USES,
    COLUMN_SCOPE,
    COLUMN_COMMENT,
    COLUMN_COUNT,
} Column;

/* The table's groups, as numbers of bits and in the order of the drop-down. */
enum {
    GROUP_ALL,
    GROUP_UNUSED,
    GROUP_OVERLAPPING,
    GROUP_FIRST_KIND,
};

struct _AntTagsPanel {
    AntPanel parent_instance;
    GtkEditable *search_entry;
    GtkDropDown *group_drop_down;
    GtkStringList *group_titles;
    GtkLabel *count_label;
    AntTable *table;
    GtkLabel *empty_label;

    AntDocument *document; /* NULL until the table is first shown for the workspace's */
    AntTagIndex *index;
    GHashTable *touched; /* the tags whose rows are out of date */
    char *dragged_name;
};

G_DEFINE_FINAL_TYPE(AntTagsPanel, ant_tags_panel, ANT_TYPE_PANEL)

static AntProject *get_project(AntTagsPanel *self)
{
    return ant_document_get_project(self->document);
}

static void put_tag(AntTagsPanel *self, const AntTag *tag)
{
    const AntDiagram *owner = ant_project_get_diagram(get_project(self), tag->object.owner);
    const AntTag *other = ant_tag_index_find_overlap(self->index, tag);
    guint use_count = ant_tag_index_count_uses(self->index, tag->object.id);
    g_autofree char *address = ant_tag_dup_address_text(tag);
    g_autofree char *marked = other != NULL ? g_strdup_printf(_("%s (shared)"), address) : NULL;
    g_autofree char *warning = other != NULL ? ant_tag_describe_overlap(tag, other) : NULL;
    g_autofree char *uses = g_strdup_printf("%u", use_count);
    g_autofree char *comment = ant_text_dup_first_line(tag->comment);
    const char *const cells[COLUMN_COUNT + 1] = {
        [COLUMN_NAME] = tag->name,
        [COLUMN_KIND] = _(ant_tag_kind_get_info(tag->kind)->title),
        [COLUMN_TYPE] = ant_type_get_name(tag->type),
        [COLUMN_ADDRESS] = other != NULL ? marked : address,
        [COLUMN_VALUE] = tag->value,
        [COLUMN_USES] = uses,
        [COLUMN_SCOPE] = owner != NULL ? owner->name : _("Project"),
        [COLUMN_COMMENT] = comment,
    };
    guint32 groups = 1U << GROUP_ALL | (guint32)(use_count == 0) << GROUP_UNUSED |
                     (guint32)(other != NULL) << GROUP_OVERLAPPING |
                     1U << (GROUP_FIRST_KIND + tag->kind);
    ant_table_put(self->table,
                  &(AntTableRow){tag->object.id, cells, groups, warning, COLUMN_ADDRESS});
}

static void show_state(AntTagsPanel *self)
{
    AntTableModel *model = ant_table_get_model(self->table);
    guint shown = g_list_model_get_n_items(G_LIST_MODEL(model));
    guint all = ant_table_model_count_all(model);
    /* Translators: how many tags pass the filter, and how many there are. */
    g_autofree char *count = g_strdup_printf(_("%u of %u"), shown, all);
    ant_label_show_text(self->count_label, shown < all ? count : NULL);
    gtk_label_set_label(self->empty_label,
                        all > 0 ? _("No tag matches")
                                : _("No tags yet. Add one here, or double-click a pin and type a "
                                    "new name."));
    ant_widget_show_if(self->empty_label, shown == 0);
    g_autoptr(GArray) selection = ant_table_list_selection(self->table);
    ant_panel_enable_action(self, "delete-tag", selection->len > 0);
}

static void mark_selection(AntTagsPanel *self)
{
    const GArray *selection = ant_workspace_get_selection(ant_panel_get_workspace(self));
    ant_table_select(self->table, (const AntId *)selection->data, selection->len);
    show_state(self);
}

static void on_project_edited(AntProject *project, const AntChange *changes, guint count,
                              gpointer user_data)
{
    AntTagsPanel *self = user_data;
    ant_tag_index_apply(self->index, changes, count, self->touched);
}

static void start_following(AntTagsPanel *self)
{
    self->document = g_object_ref(ant_workspace_get_document(ant_panel_get_workspace(self)));
    self->index = ant_tag_index_new(get_project(self));
    ant_project_add_observer(get_project(self), on_project_edited, self);
    g_autoptr(GPtrArray) tags = ant_project_list_all(get_project(self), ANT_OBJECT_TAG);
    for (guint i = 0; i < tags->len; i++) {
        put_tag(self, tags->pdata[i]);
    }
    ant_table_finish_rows(self->table);
}

static void stop_following(AntTagsPanel *self)
{
    if (self->document != NULL) {
        ant_project_remove_observer(get_project(self), on_project_edited, self);
    }
    g_clear_pointer(&self->index, ant_tag_index_free);
    g_clear_object(&self->document);
    g_hash_table_remove_all(self->touched);
}

static gboolean update_row(gpointer id, gpointer unused, gpointer user_data)
{
    AntTagsPanel *self = user_data;
    const AntTag *tag = ant_project_get_tag(get_project(self), GPOINTER_TO_UINT(id));
    if (tag != NULL) {
        put_tag(self, tag);
    } else {
        ant_table_remove_row(self->table, GPOINTER_TO_UINT(id));
    }
    return TRUE;
}

static void refresh(AntTagsPanel *self)
{
    /* A long table costs nothing while another panel is in front. */
    if (!gtk_widget_get_mapped(GTK_WIDGET(self))) {
        return;
    }
    if (self->document == NULL) {
        start_following(self);
    }
    if (g_hash_table_foreach_remove(self->touched, update_row, self) > 0) {
        ant_table_finish_changes(self->table);
    }
    mark_selection(self);
}

static void on_document_replaced(AntTagsPanel *self)
{
    ant_table_clear(self->table);
    stop_following(self);
}

static void on_filter_changed(AntTagsPanel *self)
{
    if (self->document != NULL) {
        ant_table_set_filter(self->table, gtk_editable_get_text(self->search_entry),
                             1U << gtk_drop_down_get_selected(self->group_drop_down));
        show_state(self);
    }
}

static void clear_filter(AntTagsPanel *self)
{
    gtk_editable_set_text(self->search_entry, "");
    gtk_drop_down_set_selected(self->group_drop_down, GROUP_ALL);
}

static void on_subject_changed(AntTagsPanel *self, AntWorkspace *workspace)
{
    refresh(self);
    AntId subject = ant_workspace_get_subject(workspace);
    if (gtk_widget_get_mapped(GTK_WIDGET(self)) &&
        ant_project_get_tag(get_project(self), subject) != NULL &&
        ant_table_model_find(ant_table_get_model(self->table), subject) == ANT_NO_POSITION) {
        clear_filter(self);
        mark_selection(self);
    }
}

static void on_selected(AntTagsPanel *self)
{
    AntWorkspace *workspace = ant_panel_get_workspace(self);
    AntPlace place = *ant_workspace_get_place(workspace);
    g_autoptr(GArray) ids = ant_table_list_selection(self->table);
    ant_workspace_select(workspace, &place, (const AntId *)ids->data, ids->len);
    show_state(self);
}

static void edit_choice(AntTagsPanel *self, const AntTag *tag, Column column)
{
    AntOfferFunc offer = (AntOfferFunc)ant_table_offer;
    guint32 value = tag->type;
    if (column == COLUMN_KIND) {
        ant_tag_offer_kinds(get_project(self), tag, offer, self->table);
        value = tag->kind;
    } else if (column == COLUMN_SCOPE) {
        ant_tag_offer_owners(get_project(self), offer, self->table);
        value = tag->object.owner;
    } else {
        ant_tag_offer_types(tag, offer, self->table);
    }
    ant_table_choose(self->table, tag->object.id, column, value);
}

static char *dup_editable_text(const AntTag *tag, Column column)
{
    switch (column) {
    case COLUMN_NAME:
        return g_strdup(tag->name);
    case COLUMN_ADDRESS:
        return ant_tag_dup_address_text(tag);
    case COLUMN_VALUE:
        return g_strdup(tag->value);
    case COLUMN_COMMENT:
        return ant_text_dup_first_line(tag->comment);
    default:
        return NULL;
    }
}

static void on_activated(AntTagsPanel *self, guint id, Column column)
{
    const AntTag *tag = ant_project_get_tag(get_project(self), id);
    if (tag == NULL) {
        return;
    }
    const AntTagKindInfo *kind = ant_tag_kind_get_info(tag->kind);
    g_autofree char *text = dup_editable_text(tag, column);
    if (column == COLUMN_USES) {
        gtk_widget_activate_action(GTK_WIDGET(self), "win.show-uses-of", "u", id);
    } else if (column == COLUMN_VALUE && !kind->has_value) {
        ant_table_refuse(self->table, _("A tag of this kind has no value to set."));
    } else if (column == COLUMN_TYPE && kind->types == 0) {
        ant_table_refuse(self->table, _("A named link takes the type of what writes it."));
    } else if (text != NULL) {
        ant_table_edit(self->table, id, column, text);
    } else {
        edit_choice(self, tag, column);
    }
}

/* NULL when the tag was deleted while its cell was being edited. */
static AntTag *copy_tag(AntTagsPanel *self, AntId id)
{
    const AntTag *tag = ant_project_get_tag(get_project(self), id);
    return tag != NULL ? ant_object_copy(tag) : NULL;
}

static void apply(AntTagsPanel *self, const AntTag *copy)
{
    g_autoptr(GError) error = NULL;
    if (ant_edit_put_tag(get_project(self), copy, &error) == ANT_NO_ID) {
        ant_table_refuse(self->table, error->message);
    } else {
        /* At once, so that the keyboard can follow a row that sorts elsewhere. */
        refresh(self);
    }
}

static void on_edited(AntTagsPanel *self, guint id, Column column, const char *text)
{
    g_autoptr(AntTag) tag = copy_tag(self, id);
    g_autoptr(GError) error = NULL;
    if (tag == NULL) {
        return;
    }
    if (column == COLUMN_NAME) {
        ant_text_set(&tag->name, text);
    } else if (column == COLUMN_VALUE) {
        ant_text_set(&tag->value, text);
    } else if (column == COLUMN_COMMENT) {
        /* The cell holds the first line alone. */
        g_autofree char *comment = g_strconcat(text, strchr(tag->comment, '\n'), NULL);
        ant_text_set(&tag->comment, comment);
    } else if (!ant_tag_set_address_text(tag, text, &error)) {
        ant_table_refuse(self->table, error->message);
        return;
    }
    apply(self, tag);
}

static void on_chosen(AntTagsPanel *self, guint id, Column column, guint value)
{
    g_autoptr(AntTag) tag = copy_tag(self, id);
    if (tag == NULL) {
        return;
    }
    if (column == COLUMN_KIND) {
        tag->kind = value;
    } else if (column == COLUMN_SCOPE) {
        tag->object.owner = value;
    } else {
        tag->type = value;
    }
    ant_tag_conform(get_project(self), tag);
    apply(self, tag);
}

/* The canvas is given a contact by its tag's name, so the name must mean this tag there. */
static GdkContentProvider *on_drag_prepare(AntTagsPanel *self, double x, double y)
{
    AntWorkspace *workspace = ant_panel_get_workspace(self);
    const AntProject *project = get_project(self);
    const AntTag *tag = ant_project_get_tag(project, ant_table_get_row_at(self->table, x, y));
    if (tag == NULL) {
        return NULL;
    }
    AntId diagram = ant_workspace_get_place(workspace)->diagram;
    if (ant_project_resolve_tag(project, diagram, tag->name) != tag) {
        ant_table_refuse(self->table, _("The diagram in front cannot see this tag."));
        return NULL;
    }
    AntItemInfo info = {
        .id = ant_tag_is_output(tag) ? ANT_ELEMENT_OUTPUT_CONTACT : ANT_ELEMENT_INPUT_CONTACT,
        .key = tag->name,
        .title = tag->name,
    };
    g_autoptr(AntItem) item = ant_item_new(&info);
    g_free(self->dragged_name);
    self->dragged_name = g_strdup(tag->name);
    return gdk_content_provider_new_typed(ANT_TYPE_ITEM, item);
}

static void on_drag_begin(AntTagsPanel *self, GdkDrag *drag)
{
    ant_drag_show_text(drag, self->dragged_name);
}

static void add_tag(GSimpleAction *action, GVariant *parameter, gpointer user_data)
{
    AntTagsPanel *self = user_data;
    AntWorkspace *workspace = ant_panel_get_workspace(self);
    AntProject *project = ant_panel_get_project(self);
    g_autoptr(AntTag) tag =
        ant_tag_new_for_diagram(project, ant_workspace_get_place(workspace)->diagram);
    g_autoptr(GError) error = NULL;
    AntId id = ant_edit_put_tag(project, tag, &error);
    if (id == ANT_NO_ID) {
        ant_workspace_notify(workspace, error->message);
        return;
    }
    ant_workspace_inspect(workspace, id);
    ant_table_edit(self->table, id, COLUMN_NAME, tag->name);
}

static char *describe_deletion(const AntProject *project, const GArray *ids)
{
    if (ids->len == 1) {
        const AntTag *tag = ant_project_get_tag(project, g_array_index(ids, AntId, 0));
        return g_strdup_printf(_("Deleted “%s” and its bindings"), tag->name);
    }
    return g_strdup_printf(g_dngettext(GETTEXT_PACKAGE, "Deleted %u tag and its bindings",
                                       "Deleted %u tags and their bindings", ids->len),
                           ids->len);
}

static void delete_tags(GSimpleAction *action, GVariant *parameter, gpointer user_data)
{
    AntTagsPanel *self = user_data;
    g_autoptr(GArray) ids = ant_table_list_selection(self->table);
    g_autofree char *text = describe_deletion(get_project(self), ids);
    ant_edit_delete(get_project(self), (const AntId *)ids->data, ids->len);
    refresh(self);
    on_selected(self);
    ant_workspace_offer(ant_panel_get_workspace(self), text, _("Undo"), "win.undo");
}

static void on_search_activated(AntTagsPanel *self)
{
    ant_table_focus_first(self->table);
}

static void ant_tags_panel_attach(AntPanel *panel, AntWorkspace *workspace)
{
    static const GActionEntry actions[] = {{"add-tag", add_tag}, {"delete-tag", delete_tags}};
    ant_panel_add_actions(panel, actions, G_N_ELEMENTS(actions));
    ant_observe(workspace, "document-replaced", on_document_replaced, panel);
    ant_observe(workspace, "document-changed", refresh, panel);
    ant_observe(workspace, "subject-changed", on_subject_changed, panel);
    g_signal_connect_after(panel, "map", G_CALLBACK(refresh), NULL);
}

static void ant_tags_panel_finalize(GObject *object)
{
    AntTagsPanel *self = ANT_TAGS_PANEL(object);
    stop_following(self);
    g_hash_table_unref(self->touched);
    g_free(self->dragged_name);
    G_OBJECT_CLASS(ant_tags_panel_parent_class)->finalize(object);
}

static void ant_tags_panel_class_init(AntTagsPanelClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = ant_tags_panel_finalize;
    ANT_PANEL_CLASS(klass)->attach = ant_tags_panel_attach;
    g_type_ensure(ANT_TYPE_TABLE);

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, ANT_TEMPLATE("tags-panel"));
    gtk_widget_class_bind_template_child(widget_class, AntTagsPanel, search_entry);
    gtk_widget_class_bind_template_child(widget_class, AntTagsPanel, group_drop_down);
    gtk_widget_class_bind_template_child(widget_class, AntTagsPanel, group_titles);
    gtk_widget_class_bind_template_child(widget_class, AntTagsPanel, count_label);
    gtk_widget_class_bind_template_child(widget_class, AntTagsPanel, table);
    gtk_widget_class_bind_template_child(widget_class, AntTagsPanel, empty_label);
    gtk_widget_class_bind_template_callback(widget_class, on_filter_changed);
    gtk_widget_class_bind_template_callback(widget_class, on_search_activated);
    gtk_widget_class_bind_template_callback(widget_class, clear_filter);
    gtk_widget_class_bind_template_callback(widget_class, on_selected);
    gtk_widget_class_bind_template_callback(widget_class, on_activated);
    gtk_widget_class_bind_template_callback(widget_class, on_edited);
    gtk_widget_class_bind_template_callback(widget_class, on_chosen);
    gtk_widget_class_bind_template_callback(widget_class, on_drag_prepare);
    gtk_widget_class_bind_template_callback(widget_class, on_drag_begin);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Delete, 0, "win.delete-tag", NULL);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Insert, 0, "win.add-tag", NULL);
}

static void ant_tags_panel_init(AntTagsPanel *self)
{
    static const char *const titles[COLUMN_COUNT] = {
        N_("Name"),  N_("Kind"), N_("Type"),  N_("Address"),
        N_("Value"), N_("Uses"), N_("Scope"), N_("Comment"),
    };
    self->touched = g_hash_table_new(NULL, NULL);
    gtk_widget_init_template(GTK_WIDGET(self));
    for (Column column = 0; column < COLUMN_COUNT; column++) {
        ant_table_add_column(self->table, _(titles[column]), column == COLUMN_COMMENT);
    }
    ant_table_set_link_column(self->table, COLUMN_USES);
    gtk_string_list_append(self->group_titles, _("All tags"));
    gtk_string_list_append(self->group_titles, _("Unused"));
    gtk_string_list_append(self->group_titles, _("Shared address"));
    for (AntTagKind kind = 0; kind < ANT_TAG_KIND_COUNT; kind++) {
        gtk_string_list_append(self->group_titles, _(ant_tag_kind_get_info(kind)->title));
    }
}
