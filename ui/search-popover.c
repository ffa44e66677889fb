#include "ui/search-popover.h"

#include "model/link-rules.h"
#include "ui/item-row.h"
#include "ui/offer-items.h"
#include "ui/resources.h"
#include "ui/signals.h"
#include "ui/system-library.h"
#include "ui/widgets.h"

#include <glib/gi18n-lib.h>

#define MOST_OFFERS 24

struct _AntSearchPopover {
    GtkPopover parent_instance;
    GtkEditable *search_entry;
    GtkListBox *list;
    GtkLabel *problem_label;

    AntDocument *document;
    AntOfferScope scope; /* owns its pin's name */
    GPtrArray *borrowed;
    GArray *offers;
    GListStore *items;
};

G_DEFINE_FINAL_TYPE(AntSearchPopover, ant_search_popover, GTK_TYPE_POPOVER)

static guint chosen_signal;

const AntOfferScope *ant_search_popover_get_scope(AntSearchPopover *self)
{
    return &self->scope;
}

static void on_changed(AntSearchPopover *self)
{
    g_autoptr(GError) problem = NULL;
    g_clear_pointer(&self->offers, g_array_unref);
    self->offers =
        ant_project_list_offers(ant_document_get_project(self->document), &self->scope,
                                gtk_editable_get_text(self->search_entry), MOST_OFFERS, &problem);
    g_autoptr(GPtrArray) items = ant_item_array_new();
    for (guint i = 0; i < self->offers->len; i++) {
        g_ptr_array_add(items, ant_offer_item_new(&g_array_index(self->offers, AntOffer, i)));
    }
    ant_items_update(self->items, items);
    gtk_list_box_select_row(self->list, gtk_list_box_get_row_at_index(self->list, 0));
    gtk_adjustment_set_value(gtk_list_box_get_adjustment(self->list), 0);
    gtk_label_set_label(self->problem_label, problem != NULL ? problem->message : _("No matches"));
    ant_widget_show_if(self->problem_label, items->len == 0);
}

static void on_row_activated(AntSearchPopover *self, GtkListBoxRow *row)
{
    g_autoptr(GArray) offers = g_array_ref(self->offers);
    const AntOffer *offer = &g_array_index(offers, AntOffer, gtk_list_box_row_get_index(row));
    gtk_popover_popdown(GTK_POPOVER(self));
    g_signal_emit(self, chosen_signal, 0, offer);
}

static void on_entry_activated(AntSearchPopover *self)
{
    GtkListBoxRow *row = gtk_list_box_get_selected_row(self->list);
    if (row != NULL) {
        on_row_activated(self, row);
    }
}

static gboolean on_key_pressed(AntSearchPopover *self, guint key)
{
    return ant_list_box_follow_arrow(self->list, key);
}

static char *dup_placeholder(const AntProject *project, const AntOfferScope *scope)
{
    if (scope->pin.element != ANT_NO_ID) {
        g_autofree char *types =
            ant_type_set_describe(ant_pin_get_possible_types(project, scope->pin));
        /* Translators: a pin's name and its type. */
        return g_strdup_printf(_("Link %s (%s) to…"), scope->pin.pin, types);
    }
    gboolean has_blocks = (scope->elements & ANT_ELEMENT_BIT(ANT_ELEMENT_BLOCK)) != 0;
    return g_strdup(has_blocks ? _("Block, code, tag or literal") : _("Tag for the contact"));
}

AntSearchPopover *ant_search_popover_show(AntDocument *document, const AntOfferScope *scope,
                                          const char *typed, GtkWidget *parent,
                                          const GdkRectangle *area)
{
    const AntProject *project = ant_document_get_project(document);
    AntSearchPopover *self = g_object_new(ANT_TYPE_SEARCH_POPOVER, NULL);
    self->document = g_object_ref(document);
    self->borrowed = ant_system_library_list_unused(project);
    self->scope = *scope;
    self->scope.pin.pin = g_strdup(scope->pin.pin);
    self->scope.library = ant_system_library_get()->project;
    self->scope.borrowed = self->borrowed;
    g_autofree char *placeholder = dup_placeholder(project, scope);
    g_object_set(self->search_entry, "placeholder-text", placeholder, "text", typed, NULL);
    on_changed(self);
    ant_observe(self->search_entry, "changed", on_changed, self);
    /* An undo can take the pin away, or the address of a new tag. */
    ant_observe(document, "changed", gtk_popover_popdown, self);
    ant_popover_show_once(GTK_POPOVER(self), parent, area);
    gtk_widget_grab_focus(GTK_WIDGET(self->search_entry));
    gtk_editable_set_position(self->search_entry, -1);
    return self;
}

static void ant_search_popover_finalize(GObject *object)
{
    AntSearchPopover *self = ANT_SEARCH_POPOVER(object);
    g_clear_pointer(&self->offers, g_array_unref);
    g_clear_pointer(&self->borrowed, g_ptr_array_unref);
    g_clear_object(&self->items);
    g_clear_object(&self->document);
    g_free((char *)self->scope.pin.pin);
    G_OBJECT_CLASS(ant_search_popover_parent_class)->finalize(object);
}

static void ant_search_popover_class_init(AntSearchPopoverClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = ant_search_popover_finalize;
    chosen_signal = ant_signal_new(klass, "chosen", 1, G_TYPE_POINTER);

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, ANT_TEMPLATE("search-popover"));
    gtk_widget_class_bind_template_child(widget_class, AntSearchPopover, search_entry);
    gtk_widget_class_bind_template_child(widget_class, AntSearchPopover, list);
    gtk_widget_class_bind_template_child(widget_class, AntSearchPopover, problem_label);
    gtk_widget_class_bind_template_callback(widget_class, on_entry_activated);
    gtk_widget_class_bind_template_callback(widget_class, on_row_activated);
    gtk_widget_class_bind_template_callback(widget_class, on_key_pressed);
}

static void ant_search_popover_init(AntSearchPopover *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->items = g_list_store_new(ANT_TYPE_ITEM);
    ant_list_box_show_items(self->list, self->items);
}
