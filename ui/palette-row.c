#include "ui/palette-row.h"

#include "ui/item.h"
#include "ui/resources.h"

struct _AntPaletteRow {
    AdwBin parent_instance;
    GtkTreeExpander *expander;
    GtkLabel *name_label;
    GtkInscription *title_label;
};

G_DEFINE_FINAL_TYPE(AntPaletteRow, ant_palette_row, ADW_TYPE_BIN)

void ant_palette_row_show(AntPaletteRow *self, GtkTreeListRow *row)
{
    g_autoptr(AntItem) item = gtk_tree_list_row_get_item(row);
    const AntItemInfo *info = ant_item_get_info(item);
    gtk_tree_expander_set_list_row(self->expander, row);
    gtk_tree_expander_set_indent_for_icon(self->expander, FALSE);
    gtk_label_set_label(self->name_label, info->title);
    gtk_inscription_set_text(self->title_label, info->subtitle);
    gtk_widget_set_tooltip_text(GTK_WIDGET(self), info->subtitle);
}

static GdkContentProvider *on_drag_prepare(AntPaletteRow *self)
{
    g_autoptr(AntItem) item = gtk_tree_expander_get_item(self->expander);
    if (item == NULL || ant_item_has_children(item)) {
        return NULL;
    }
    return gdk_content_provider_new_typed(ANT_TYPE_ITEM, item);
}

static void on_drag_begin(AntPaletteRow *self, GdkDrag *drag)
{
    GtkWidget *label = gtk_label_new(gtk_label_get_label(self->name_label));
    gtk_widget_add_css_class(label, "dragged-block");
    gtk_drag_icon_set_child(GTK_DRAG_ICON(gtk_drag_icon_get_for_drag(drag)), label);
}

static void ant_palette_row_class_init(AntPaletteRowClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, ANT_TEMPLATE("palette-row"));
    gtk_widget_class_bind_template_child(widget_class, AntPaletteRow, expander);
    gtk_widget_class_bind_template_child(widget_class, AntPaletteRow, name_label);
    gtk_widget_class_bind_template_child(widget_class, AntPaletteRow, title_label);
    gtk_widget_class_bind_template_callback(widget_class, on_drag_prepare);
    gtk_widget_class_bind_template_callback(widget_class, on_drag_begin);
}

static void ant_palette_row_init(AntPaletteRow *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
