#include "ui/binding-popover.h"

#include "model/edits.h"
#include "model/error.h"
#include "model/link-rules.h"
#include "model/offers.h"
#include "model/tag-proposals.h"
#include "model/tags.h"
#include "ui/entry.h"
#include "ui/item-row.h"
#include "ui/offer-items.h"
#include "ui/resources.h"
#include "ui/widgets.h"

#include <glib/gi18n-lib.h>

#define MOST_COMPLETIONS 6

struct _AntBindingPopover {
    GtkPopover parent_instance;
    AntEntry *binding_entry;
    GtkLabel *hint;
    GtkListBox *completion_list;
    GtkListBox *proposal_list;

    AntDocument *document;
    AntPinRef pin; /* owns the name */
    GPtrArray *proposals;
    GListStore *items;
    GListStore *completions; /* the key of each is the text to bind */
};

G_DEFINE_FINAL_TYPE(AntBindingPopover, ant_binding_popover, GTK_TYPE_POPOVER)

static void show_proposals(AntBindingPopover *self, GPtrArray *proposals)
{
    g_clear_pointer(&self->proposals, g_ptr_array_unref);
    self->proposals = proposals;
    g_autoptr(GPtrArray) items = ant_item_array_new();
    for (guint i = 0; proposals != NULL && i < proposals->len; i++) {
        const AntTag *tag = proposals->pdata[i];
        g_autofree char *detail = ant_tag_dup_detail(tag);
        AntItemInfo info = {
            .title = _(ant_tag_kind_get_info(tag->kind)->title),
            .detail = detail,
        };
        g_ptr_array_add(items, ant_item_new(&info));
    }
    ant_items_update(self->items, items);
    ant_widget_show_if(self->proposal_list, items->len > 0);
    gtk_list_box_select_row(self->proposal_list,
                            gtk_list_box_get_row_at_index(self->proposal_list, 0));
}

/* None is selected, so Enter never binds another tag than the one that was typed. */
static void show_completions(AntBindingPopover *self)
{
    g_autofree char *text = ant_entry_dup_stripped(self->binding_entry);
    g_autoptr(GPtrArray) tags = ant_pin_complete_binding(ant_document_get_project(self->document),
                                                         self->pin, text, MOST_COMPLETIONS);
    g_autoptr(GPtrArray) items = ant_item_array_new();
    for (guint i = 0; i < tags->len; i++) {
        const AntTag *tag = tags->pdata[i];
        g_autofree char *key = g_strconcat(*text == '&' ? "&" : "", tag->name, NULL);
        g_autofree char *detail = ant_tag_dup_detail(tag);
        g_autofree char *comment = ant_text_dup_first_line(tag->comment);
        AntItemInfo info = {.key = key, .title = key, .subtitle = comment, .detail = detail};
        g_ptr_array_add(items, ant_item_new(&info));
    }
    ant_items_update(self->completions, items);
    gtk_list_box_unselect_all(self->completion_list);
    ant_widget_show_if(self->completion_list, items->len > 0);
}

static void on_entry_changed(AntBindingPopover *self)
{
    AntProject *project = ant_document_get_project(self->document);
    g_autofree char *types = ant_type_set_describe(ant_pin_get_unbound_types(project, self->pin));
    g_autofree char *hint =
        g_strdup_printf(_("%s takes %s. An empty field unbinds it."), self->pin.pin, types);
    gtk_label_set_label(self->hint, hint);
    show_proposals(self, NULL);
    show_completions(self);
}

static void on_proposal_activated(AntBindingPopover *self, GtkListBoxRow *row)
{
    const AntTag *tag = self->proposals->pdata[gtk_list_box_row_get_index(row)];
    g_autofree char *text = ant_entry_dup_stripped(self->binding_entry);
    g_autoptr(GError) error = NULL;
    if (ant_edit_bind_new_tag(ant_document_get_project(self->document), self->pin, text, tag,
                              &error)) {
        gtk_popover_popdown(GTK_POPOVER(self));
    } else {
        ant_entry_set_problem(self->binding_entry, error->message);
    }
}

static void offer_new_tag(AntBindingPopover *self, const char *text)
{
    g_autoptr(GError) error = NULL;
    AntProject *project = ant_document_get_project(self->document);
    show_proposals(self, ant_tag_list_proposals(project, self->pin, text, &error));
    if (error != NULL) {
        ant_entry_set_problem(self->binding_entry, error->message);
        return;
    }
    const AntTag *first = self->proposals->pdata[0];
    g_autofree char *hint =
        g_strdup_printf(_("There is no tag “%s” yet. Create it as:"), first->name);
    gtk_label_set_label(self->hint, hint);
    ant_widget_show_if(self->completion_list, FALSE);
    gtk_widget_grab_focus(GTK_WIDGET(gtk_list_box_get_selected_row(self->proposal_list)));
}

static void complete(AntBindingPopover *self, GtkListBoxRow *row)
{
    if (row != NULL) {
        g_autofree char *text =
            g_strdup(ant_items_get_info(self->completions, gtk_list_box_row_get_index(row))->key);
        ant_entry_set_text(self->binding_entry, text);
    }
}

static void on_entry_activated(AntBindingPopover *self)
{
    complete(self, gtk_list_box_get_selected_row(self->completion_list));
    g_autofree char *text = ant_entry_dup_stripped(self->binding_entry);
    g_autoptr(GError) error = NULL;
    if (ant_edit_bind(ant_document_get_project(self->document), self->pin, text, &error)) {
        gtk_popover_popdown(GTK_POPOVER(self));
    } else if (g_error_matches(error, ANT_ERROR, ANT_ERROR_NOT_FOUND)) {
        offer_new_tag(self, text);
    } else {
        ant_entry_set_problem(self->binding_entry, error->message);
    }
}

static void on_completion_activated(AntBindingPopover *self, GtkListBoxRow *row)
{
    gtk_list_box_select_row(self->completion_list, row);
    on_entry_activated(self);
}

static gboolean on_key_pressed(AntBindingPopover *self, guint key)
{
    GtkListBoxRow *selected = gtk_list_box_get_selected_row(self->completion_list);
    if (!gtk_widget_get_visible(GTK_WIDGET(self->completion_list))) {
        return GDK_EVENT_PROPAGATE;
    }
    if (key == GDK_KEY_Tab) {
        complete(self, selected != NULL ? selected
                                        : gtk_list_box_get_row_at_index(self->completion_list, 0));
        return GDK_EVENT_STOP;
    }
    return ant_list_box_follow_arrow(self->completion_list, key);
}

/* An undo can take the pin away. */
static void on_document_changed(AntBindingPopover *self, AntWorkspace *workspace)
{
    if (ant_project_get(ant_workspace_get_project(workspace), self->pin.element) == NULL) {
        gtk_popover_popdown(GTK_POPOVER(self));
    }
}

void ant_binding_popover_show(AntWorkspace *workspace, AntPinRef pin, const char *typed,
                              GtkWidget *parent, const GdkRectangle *area)
{
    AntBindingPopover *self = g_object_new(ANT_TYPE_BINDING_POPOVER, NULL);
    self->document = g_object_ref(ant_workspace_get_document(workspace));
    self->pin = (AntPinRef){pin.element, pin.side, g_strdup(pin.pin)};
    g_autofree char *present = ant_pin_dup_binding_text(ant_workspace_get_project(workspace), pin);
    ant_entry_set_text(self->binding_entry, typed != NULL ? typed : present);
    on_entry_changed(self);
    ant_observe(workspace, "document-changed", on_document_changed, self);
    ant_popover_show_once(GTK_POPOVER(self), parent, area);
    gtk_widget_grab_focus(GTK_WIDGET(self->binding_entry));
    if (typed != NULL) {
        on_entry_activated(self);
    }
}

static void ant_binding_popover_finalize(GObject *object)
{
    AntBindingPopover *self = ANT_BINDING_POPOVER(object);
    g_clear_pointer(&self->proposals, g_ptr_array_unref);
    g_clear_object(&self->items);
    g_clear_object(&self->completions);
    g_clear_object(&self->document);
    g_free((char *)self->pin.pin);
    G_OBJECT_CLASS(ant_binding_popover_parent_class)->finalize(object);
}

static void ant_binding_popover_class_init(AntBindingPopoverClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = ant_binding_popover_finalize;
    g_type_ensure(ANT_TYPE_ENTRY);

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, ANT_TEMPLATE("binding-popover"));
    gtk_widget_class_bind_template_child(widget_class, AntBindingPopover, binding_entry);
    gtk_widget_class_bind_template_child(widget_class, AntBindingPopover, hint);
    gtk_widget_class_bind_template_child(widget_class, AntBindingPopover, proposal_list);
    gtk_widget_class_bind_template_child(widget_class, AntBindingPopover, completion_list);
    gtk_widget_class_bind_template_callback(widget_class, on_completion_activated);
    gtk_widget_class_bind_template_callback(widget_class, on_key_pressed);
    gtk_widget_class_bind_template_callback(widget_class, on_entry_activated);
    gtk_widget_class_bind_template_callback(widget_class, on_entry_changed);
    gtk_widget_class_bind_template_callback(widget_class, on_proposal_activated);
}

static void ant_binding_popover_init(AntBindingPopover *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->items = g_list_store_new(ANT_TYPE_ITEM);
    ant_list_box_show_items(self->proposal_list, self->items);
    self->completions = g_list_store_new(ANT_TYPE_ITEM);
    ant_list_box_show_items(self->completion_list, self->completions);
}
