#include "ui/name-entry.h"

#include "model/completion.h"
#include "model/rack/channels.h"
#include "ui/entry.h"
#include "ui/item-row.h"
#include "ui/widgets.h"

#define MOST_OFFERS 30

struct _AntNameEntry {
    AntPanel parent_instance;
    AntEntry *field;
    GtkPopover *popover;
    GtkListBox *offer_list;
    GListStore *offers;
};

G_DEFINE_FINAL_TYPE(AntNameEntry, ant_name_entry, ANT_TYPE_PANEL)

enum {
    PROPERTY_ACCESSIBLE_NAME = 1,
    PROPERTY_PLACEHOLDER,
};

static guint activate_signal;

static const AntImage *get_image(AntNameEntry *self)
{
    return ant_live_get_image(ant_workspace_get_live(ant_panel_get_workspace(self)));
}

static void hide_offers(AntNameEntry *self)
{
    gtk_widget_hide(GTK_WIDGET(self->popover));
}

/* The controller may have other modules than the project, so only it can refuse a channel. */
static gboolean check_name(const AntImage *image, const char *name, GError **error)
{
    AntChannelPlace place;
    AntHandle handle = ANT_NO_HANDLE;
    if (ant_name_is_channel(name)) {
        return ant_channel_parse(name, &place, error);
    }
    return image == NULL || ant_image_resolve(image, name, &handle, error);
}

char *ant_name_entry_take(AntNameEntry *self, gboolean must_exist)
{
    g_autofree char *name = ant_entry_dup_stripped(self->field);
    g_autoptr(GError) error = NULL;
    if (*name == '\0') {
        return NULL;
    }
    if (!check_name(must_exist ? get_image(self) : NULL, name, &error)) {
        ant_entry_set_problem(self->field, error->message);
        return NULL;
    }
    ant_entry_set_text(self->field, "");
    return g_steal_pointer(&name);
}

static AntItem *new_offer(const AntImage *image, const char *name)
{
    AntHandle handle = ANT_NO_HANDLE;
    AntSymbol symbol = {0};
    if (ant_image_resolve(image, name, &handle, NULL)) {
        ant_image_describe(image, handle, &symbol);
    }
    return ant_item_new(&(AntItemInfo){.title = name, .detail = ant_type_get_name(symbol.type)});
}

static void on_text_changed(AntNameEntry *self)
{
    const AntImage *image = get_image(self);
    g_autofree char *text = ant_entry_dup_stripped(self->field);
    g_autoptr(GPtrArray) items = ant_item_array_new();
    if (image != NULL && *text != '\0') {
        g_autoptr(GPtrArray) names = ant_image_complete(image, text, MOST_OFFERS);
        for (guint i = 0; i < names->len; i++) {
            if (!g_str_equal(names->pdata[i], text)) {
                g_ptr_array_add(items, new_offer(image, names->pdata[i]));
            }
        }
    }
    ant_items_update(self->offers, items);
    gtk_list_box_unselect_all(self->offer_list);
    ant_widget_show_if(self->popover, items->len > 0);
    if (items->len > 0) {
        gtk_popover_present(self->popover);
    }
}

/* Returns whether the field then holds a whole name. */
static gboolean take_offer(AntNameEntry *self, GtkListBoxRow *row)
{
    guint position = row != NULL ? gtk_list_box_row_get_index(row) : 0;
    g_autofree char *name = g_strdup(ant_items_get_info(self->offers, position)->title);
    ant_entry_set_text(self->field, name);
    return !ant_completion_is_partial(name);
}

/* `row` is NULL for the text as it was typed. */
static void on_offer_activated(AntNameEntry *self, GtkListBoxRow *row)
{
    if (row == NULL || take_offer(self, row)) {
        hide_offers(self);
        g_signal_emit(self, activate_signal, 0);
    }
}

static void on_field_activated(AntNameEntry *self)
{
    gboolean offers = gtk_widget_get_visible(GTK_WIDGET(self->popover));
    on_offer_activated(self, offers ? gtk_list_box_get_selected_row(self->offer_list) : NULL);
}

static gboolean on_key_pressed(AntNameEntry *self, guint key)
{
    if (!gtk_widget_get_visible(GTK_WIDGET(self->popover))) {
        return GDK_EVENT_PROPAGATE;
    }
    if (key == GDK_KEY_Escape) {
        hide_offers(self);
        return GDK_EVENT_STOP;
    }
    if (key == GDK_KEY_Tab) {
        take_offer(self, gtk_list_box_get_selected_row(self->offer_list));
        return GDK_EVENT_STOP;
    }
    return ant_list_box_follow_arrow(self->offer_list, key);
}

static void ant_name_entry_attach(AntPanel *panel, AntWorkspace *workspace)
{
    ant_observe(workspace, "compiled", hide_offers, panel);
}

static gboolean ant_name_entry_grab_focus(GtkWidget *widget)
{
    return gtk_widget_grab_focus(GTK_WIDGET(ANT_NAME_ENTRY(widget)->field));
}

static void ant_name_entry_set_property(GObject *object, guint id, const GValue *value,
                                        GParamSpec *spec)
{
    g_object_set_property(G_OBJECT(ANT_NAME_ENTRY(object)->field), spec->name, value);
}

static void ant_name_entry_dispose(GObject *object)
{
    AntNameEntry *self = ANT_NAME_ENTRY(object);
    if (gtk_widget_get_parent(GTK_WIDGET(self->popover)) != NULL) {
        gtk_widget_unparent(GTK_WIDGET(self->popover));
    }
    g_clear_object(&self->offers);
    G_OBJECT_CLASS(ant_name_entry_parent_class)->dispose(object);
}

static void ant_name_entry_class_init(AntNameEntryClass *klass)
{
    G_OBJECT_CLASS(klass)->set_property = ant_name_entry_set_property;
    G_OBJECT_CLASS(klass)->dispose = ant_name_entry_dispose;
    ANT_PANEL_CLASS(klass)->attach = ant_name_entry_attach;
    ant_text_property_install(klass, PROPERTY_ACCESSIBLE_NAME, "accessible-name");
    ant_text_property_install(klass, PROPERTY_PLACEHOLDER, "placeholder");
    activate_signal = ant_signal_new(klass, "activate", 0);
    g_type_ensure(ANT_TYPE_ENTRY);

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    widget_class->grab_focus = ant_name_entry_grab_focus;
    gtk_widget_class_set_template_from_resource(widget_class, ANT_TEMPLATE("name-entry"));
    gtk_widget_class_bind_template_child(widget_class, AntNameEntry, field);
    gtk_widget_class_bind_template_child(widget_class, AntNameEntry, popover);
    gtk_widget_class_bind_template_child(widget_class, AntNameEntry, offer_list);
    gtk_widget_class_bind_template_callback(widget_class, on_text_changed);
    gtk_widget_class_bind_template_callback(widget_class, on_field_activated);
    gtk_widget_class_bind_template_callback(widget_class, on_offer_activated);
    gtk_widget_class_bind_template_callback(widget_class, on_key_pressed);
    gtk_widget_class_bind_template_callback(widget_class, hide_offers);
}

static void ant_name_entry_init(AntNameEntry *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_widget_set_parent(GTK_WIDGET(self->popover), GTK_WIDGET(self));
    self->offers = g_list_store_new(ANT_TYPE_ITEM);
    ant_list_box_show_items(self->offer_list, self->offers);
}
