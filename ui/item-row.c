#include "ui/item-row.h"

#include "ui/resources.h"
#include "ui/widgets.h"

struct _AntItemRow {
    GtkBox parent_instance;
    GtkImage *icon;
    GtkLabel *title;
    GtkLabel *subtitle;
    GtkLabel *detail;
    GtkButton *button;
};

G_DEFINE_FINAL_TYPE(AntItemRow, ant_item_row, GTK_TYPE_BOX)

/* GTK's own function sets the name before the target, and then warns that they do not fit. */
static void set_action(GtkActionable *button, const char *detailed_name)
{
    g_autofree char *name = NULL;
    g_autoptr(GVariant) target = NULL;
    g_action_parse_detailed_name(detailed_name, &name, &target, NULL);
    gtk_actionable_set_action_name(button, NULL);
    gtk_actionable_set_action_target_value(button, target);
    gtk_actionable_set_action_name(button, name);
}

static void show_line(GtkLabel *label, const char *text, gboolean wraps)
{
    ant_label_show_text(label, text);
    gtk_label_set_wrap(label, wraps);
    gtk_label_set_ellipsize(label, wraps ? PANGO_ELLIPSIZE_NONE : PANGO_ELLIPSIZE_END);
}

void ant_item_row_show(AntItemRow *self, AntItem *item)
{
    const AntItemInfo *info = ant_item_get_info(item);
    gtk_image_set_from_icon_name(self->icon, info->icon);
    gtk_widget_set_css_classes(GTK_WIDGET(self->icon), (const char *[]){info->style, NULL});
    ant_widget_show_if(self->icon, info->icon != NULL);
    show_line(self->title, info->title, info->wraps);
    show_line(self->subtitle, info->subtitle, info->wraps);
    ant_label_show_text(self->detail, info->detail);
    ant_widget_show_if(self->button, info->button != NULL);
    if (info->button != NULL) {
        gtk_button_set_label(self->button, info->button);
        set_action(GTK_ACTIONABLE(self->button), info->action);
    }
}

static GtkWidget *create_row(gpointer item, gpointer user_data)
{
    AntItemRow *row = g_object_new(ANT_TYPE_ITEM_ROW, NULL);
    ant_item_row_show(row, item);
    return GTK_WIDGET(row);
}

void ant_list_box_show_items(GtkListBox *list, GListStore *items)
{
    gtk_list_box_bind_model(list, G_LIST_MODEL(items), create_row, NULL, NULL);
}

static void on_setup(GtkSignalListItemFactory *factory, GtkListItem *list_item)
{
    gtk_list_item_set_child(list_item, g_object_new(ANT_TYPE_ITEM_ROW, NULL));
}

static void on_bind(GtkSignalListItemFactory *factory, GtkListItem *list_item)
{
    ant_item_row_show(ANT_ITEM_ROW(gtk_list_item_get_child(list_item)),
                      gtk_list_item_get_item(list_item));
}

void ant_list_view_show_items(GtkListView *list, GListStore *items)
{
    g_autoptr(GtkListItemFactory) factory = gtk_signal_list_item_factory_new();
    g_signal_connect(factory, "setup", G_CALLBACK(on_setup), NULL);
    g_signal_connect(factory, "bind", G_CALLBACK(on_bind), NULL);
    gtk_list_view_set_factory(list, factory);
    g_autoptr(GtkNoSelection) model = gtk_no_selection_new(G_LIST_MODEL(g_object_ref(items)));
    gtk_list_view_set_model(list, GTK_SELECTION_MODEL(model));
}

static void ant_item_row_class_init(AntItemRowClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, ANT_TEMPLATE("item-row"));
    gtk_widget_class_bind_template_child(widget_class, AntItemRow, icon);
    gtk_widget_class_bind_template_child(widget_class, AntItemRow, title);
    gtk_widget_class_bind_template_child(widget_class, AntItemRow, subtitle);
    gtk_widget_class_bind_template_child(widget_class, AntItemRow, detail);
    gtk_widget_class_bind_template_child(widget_class, AntItemRow, button);
}

static void ant_item_row_init(AntItemRow *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
