#include "ui/messages-panel.h"

#include "model/edits.h"
#include "ui/item-row.h"

#include <glib/gi18n-lib.h>

/* The items are the diagnostics in their order, then the notes. */
struct _AntMessagesPanel {
    AntPanel parent_instance;
    GtkStack *stack;
    GtkWidget *scroller;
    GtkListView *list;
    GtkLabel *clean_label;
    GListStore *items;
    AntId fixed_link; /* that last got a Feedback, which left the project at this revision */
    guint64 fixed_revision;
};

G_DEFINE_FINAL_TYPE(AntMessagesPanel, ant_messages_panel, ANT_TYPE_PANEL)

static AntItem *new_diagnostic_item(const AntDiagnostic *diagnostic)
{
    gboolean is_error = diagnostic->severity == ANT_SEVERITY_ERROR;
    g_autofree char *subtitle = g_strjoin(" — ", diagnostic->place, diagnostic->advice, NULL);
    g_autofree char *fix =
        g_strdup_printf("win.insert-feedback(uint32 %u)", diagnostic->feedback_link);
    AntItemInfo info = {
        .icon = is_error ? "dialog-error-symbolic" : "dialog-warning-symbolic",
        .style = is_error ? "error" : "warning",
        .title = diagnostic->message,
        .subtitle = subtitle,
        .detail = diagnostic->code,
        .button = diagnostic->feedback_link != ANT_NO_ID ? _("Insert Feedback") : NULL,
        .action = fix,
        .wraps = TRUE,
    };
    return ant_item_new(&info);
}

static void refresh(AntMessagesPanel *self)
{
    /* Thousands of warnings cost nothing while another panel is in front. */
    if (!gtk_widget_get_mapped(GTK_WIDGET(self))) {
        return;
    }
    AntDocument *document = ant_workspace_get_document(ant_panel_get_workspace(self));
    const AntCompilation *compilation = ant_document_get_compilation(document);
    g_autoptr(GPtrArray) items = ant_item_array_new();
    for (guint i = 0; compilation != NULL && i < compilation->diagnostics->len; i++) {
        g_ptr_array_add(items, new_diagnostic_item(compilation->diagnostics->pdata[i]));
    }
    const GPtrArray *notes = ant_document_get_notes(document);
    for (guint i = 0; i < notes->len; i++) {
        AntItemInfo info = {
            .icon = "dialog-information-symbolic",
            .title = notes->pdata[i],
            .subtitle = _("Noted while importing"),
            .wraps = TRUE,
        };
        g_ptr_array_add(items, ant_item_new(&info));
    }
    GListModel *model = G_LIST_MODEL(self->items);
    g_autoptr(AntItem) old_first = g_list_model_get_item(model, 0);
    ant_items_update(self->items, items);
    g_autoptr(AntItem) first = g_list_model_get_item(model, 0);
    /* The list would keep the old rows in view, with a new error hidden above them. */
    if (first != NULL && first != old_first) {
        gtk_widget_activate_action(GTK_WIDGET(self->list), "list.scroll-to-item", "u", 0);
    }
    gtk_label_set_label(self->clean_label,
                        compilation != NULL ? _("No errors or warnings") : _("Compiling…"));
    gtk_stack_set_visible_child(self->stack,
                                items->len > 0 ? self->scroller : GTK_WIDGET(self->clean_label));
}

static void go_to_fault(AntMessagesPanel *self, const AntDiagnostic *diagnostic)
{
    AntWorkspace *workspace = ant_panel_get_workspace(self);
    const AntProject *project = ant_panel_get_project(self);
    const AntObject *object = ant_project_get(project, diagnostic->object);
    AntObjectKind kind = object != NULL ? object->kind : ANT_OBJECT_DIAGRAM;
    if (kind == ANT_OBJECT_SETTINGS) {
        ant_workspace_reveal_parameter(workspace, diagnostic->message);
        return;
    }
    AntSpot spot = {
        .place = ant_place_of_path(project, diagnostic->diagram, diagnostic->path),
        .object = kind == ANT_OBJECT_ELEMENT || kind == ANT_OBJECT_LINK ? object->id : ANT_NO_ID,
        .side = diagnostic->side,
        .pin = diagnostic->pin,
        .faulty = TRUE,
    };
    ant_workspace_reveal(workspace, &spot);
    if (kind == ANT_OBJECT_TAG) {
        ant_workspace_inspect(workspace, diagnostic->object);
    }
}

static void on_activated(AntMessagesPanel *self, guint position)
{
    AntDocument *document = ant_workspace_get_document(ant_panel_get_workspace(self));
    const AntCompilation *compilation = ant_document_get_compilation(document);
    if (compilation != NULL && position < compilation->diagnostics->len) {
        go_to_fault(self, compilation->diagnostics->pdata[position]);
    }
}

static void insert_feedback(GSimpleAction *action, GVariant *parameter, gpointer user_data)
{
    AntMessagesPanel *self = user_data;
    AntWorkspace *workspace = ant_panel_get_workspace(self);
    AntProject *project = ant_panel_get_project(self);
    /* A second click may come before the list has caught up with the first. */
    AntId link = g_variant_get_uint32(parameter);
    if (link == self->fixed_link && ant_project_get_revision(project) == self->fixed_revision) {
        return;
    }
    g_autoptr(GError) error = NULL;
    AntId block = ant_edit_insert_feedback(project, link, &error);
    self->fixed_link = link;
    self->fixed_revision = ant_project_get_revision(project);
    if (block == ANT_NO_ID) {
        ant_workspace_notify(workspace, error->message);
        return;
    }
    AntId diagram = ant_project_get(project, block)->owner;
    AntSpot spot = {.place = *ant_workspace_get_place(workspace), .object = block};
    if (spot.place.diagram != diagram) {
        spot.place = ant_place_of_diagram(project, diagram);
    }
    ant_workspace_reveal(workspace, &spot);
}

static void ant_messages_panel_attach(AntPanel *panel, AntWorkspace *workspace)
{
    static const GActionEntry actions[] = {{"insert-feedback", insert_feedback, "u"}};
    ant_panel_add_actions(panel, actions, G_N_ELEMENTS(actions));
    ant_observe(workspace, "compiled", refresh, panel);
    g_signal_connect_after(panel, "map", G_CALLBACK(refresh), NULL);
}

static void ant_messages_panel_finalize(GObject *object)
{
    g_object_unref(ANT_MESSAGES_PANEL(object)->items);
    G_OBJECT_CLASS(ant_messages_panel_parent_class)->finalize(object);
}

static void ant_messages_panel_class_init(AntMessagesPanelClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = ant_messages_panel_finalize;
    ANT_PANEL_CLASS(klass)->attach = ant_messages_panel_attach;

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, ANT_TEMPLATE("messages-panel"));
    gtk_widget_class_bind_template_child(widget_class, AntMessagesPanel, stack);
    gtk_widget_class_bind_template_child(widget_class, AntMessagesPanel, scroller);
    gtk_widget_class_bind_template_child(widget_class, AntMessagesPanel, list);
    gtk_widget_class_bind_template_child(widget_class, AntMessagesPanel, clean_label);
    gtk_widget_class_bind_template_callback(widget_class, on_activated);
}

static void ant_messages_panel_init(AntMessagesPanel *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->items = g_list_store_new(ANT_TYPE_ITEM);
    ant_list_view_show_items(self->list, self->items);
}
