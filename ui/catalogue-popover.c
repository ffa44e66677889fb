#include "ui/catalogue-popover.h"

#include "ui/item-row.h"
#include "ui/resources.h"
#include "ui/signals.h"
#include "ui/widgets.h"

#include <glib/gi18n-lib.h>

/* An item's key is the module's name, and its number is whether it is refused. */
struct _AntCataloguePopover {
    GtkPopover parent_instance;
    GtkEditable *search_entry;
    GtkListBox *list;

    AntRack rack; /* not present when any module will do */
    guint slot;
    GListStore *items;
};

G_DEFINE_FINAL_TYPE(AntCataloguePopover, ant_catalogue_popover, GTK_TYPE_POPOVER)

static guint chosen_signal;

char *ant_module_type_dup_needs(const AntModuleType *type)
{
    return g_strdup_printf(
        g_dngettext(GETTEXT_PACKAGE, "%u word, %.1f A", "%u words, %.1f A", type->words),
        type->words, type->milliamps / ANT_MILLIAMPS_PER_AMP);
}

static gboolean matches(AntCataloguePopover *self, const char *name, const char *description)
{
    g_autofree char *text = g_strjoin(" ", name, description, NULL);
    g_autofree char *folded = g_utf8_casefold(text, -1);
    g_autofree char *query = g_utf8_casefold(gtk_editable_get_text(self->search_entry), -1);
    g_auto(GStrv) words = g_strsplit(query, " ", -1);
    for (char **word = words; *word != NULL; word++) {
        if (strstr(folded, *word) == NULL) {
            return FALSE;
        }
    }
    return TRUE;
}

static AntItem *new_module_item(AntCataloguePopover *self, const AntModuleType *type)
{
    g_autoptr(GError) refusal = NULL;
    if (self->rack.is_present) {
        ant_rack_check_placement(&self->rack, self->slot, type, &refusal);
    }
    g_autofree char *needs = ant_module_type_dup_needs(type);
    g_autofree char *reason =
        refusal != NULL ? g_strdup_printf(_("Not here: %s"), refusal->message) : NULL;
    g_autofree char *subtitle = g_strjoin("\n", _(type->description), reason, NULL);
    AntItemInfo info = {
        .number = refusal != NULL,
        .key = type->name,
        .icon = refusal != NULL ? "action-unavailable-symbolic" : NULL,
        .style = "error",
        .title = type->name,
        .subtitle = subtitle,
        .detail = needs,
        .wraps = TRUE,
    };
    return ant_item_new(&info);
}

static void list_modules(AntCataloguePopover *self)
{
    g_autoptr(GPtrArray) items = ant_item_array_new();
    g_autoptr(GPtrArray) refused = ant_item_array_new();
    for (const AntModuleType *type = ant_module_types_get_all(); type->name != NULL; type++) {
        if (ant_module_type_fits_free_slot(type) &&
            matches(self, type->name, _(type->description))) {
            AntItem *item = new_module_item(self, type);
            g_ptr_array_add(ant_item_get_info(item)->number ? refused : items, item);
        }
    }
    if (self->rack.is_present && matches(self, _("Empty"), _("No module"))) {
        AntItemInfo empty = {.key = "", .title = _("Empty"), .subtitle = _("No module")};
        g_ptr_array_add(items, ant_item_new(&empty));
    }
    g_ptr_array_extend_and_steal(items, g_steal_pointer(&refused));
    ant_items_update(self->items, items);
    gtk_list_box_select_row(self->list, gtk_list_box_get_row_at_index(self->list, 0));
    gtk_adjustment_set_value(gtk_list_box_get_adjustment(self->list), 0);
}

static void on_row_activated(AntCataloguePopover *self, GtkListBoxRow *row)
{
    const AntItemInfo *info = ant_items_get_info(self->items, gtk_list_box_row_get_index(row));
    if (!info->number) {
        gtk_popover_popdown(GTK_POPOVER(self));
        g_signal_emit(self, chosen_signal, 0, ant_module_type_find(info->key));
    }
}

static void on_entry_activated(AntCataloguePopover *self)
{
    GtkListBoxRow *row = gtk_list_box_get_selected_row(self->list);
    if (row != NULL) {
        on_row_activated(self, row);
    }
}

static gboolean on_key_pressed(AntCataloguePopover *self, guint key)
{
    return ant_list_box_follow_arrow(self->list, key);
}

AntCataloguePopover *ant_catalogue_popover_show(const AntRack *rack, guint slot, GtkWidget *parent)
{
    AntCataloguePopover *self = g_object_new(ANT_TYPE_CATALOGUE_POPOVER, NULL);
    self->rack = rack != NULL ? *rack : (AntRack){0};
    self->slot = slot;
    list_modules(self);
    ant_popover_show_once(GTK_POPOVER(self), parent, NULL);
    /* A change from elsewhere may take away the button that it opened from. */
    ant_observe(parent, "destroy", gtk_widget_unparent, self);
    gtk_widget_grab_focus(GTK_WIDGET(self->search_entry));
    return self;
}

static void ant_catalogue_popover_finalize(GObject *object)
{
    g_object_unref(ANT_CATALOGUE_POPOVER(object)->items);
    G_OBJECT_CLASS(ant_catalogue_popover_parent_class)->finalize(object);
}

static void ant_catalogue_popover_class_init(AntCataloguePopoverClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = ant_catalogue_popover_finalize;
    chosen_signal = ant_signal_new(klass, "chosen", 1, G_TYPE_POINTER);

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, ANT_TEMPLATE("catalogue-popover"));
    gtk_widget_class_bind_template_child(widget_class, AntCataloguePopover, search_entry);
    gtk_widget_class_bind_template_child(widget_class, AntCataloguePopover, list);
    gtk_widget_class_bind_template_callback(widget_class, list_modules);
    gtk_widget_class_bind_template_callback(widget_class, on_entry_activated);
    gtk_widget_class_bind_template_callback(widget_class, on_row_activated);
    gtk_widget_class_bind_template_callback(widget_class, on_key_pressed);
}

static void ant_catalogue_popover_init(AntCataloguePopover *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->items = g_list_store_new(ANT_TYPE_ITEM);
    ant_list_box_show_items(self->list, self->items);
}
