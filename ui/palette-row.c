#include "ui/palette-row.h"

#include "model/blocks/help.h"
#include "ui/resources.h"
#include "ui/widgets.h"

#define TOOLTIP_CHARACTERS 48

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
}

AntItem *ant_palette_row_dup_item(AntPaletteRow *self)
{
    g_autoptr(AntItem) item = gtk_tree_expander_get_item(self->expander);
    return item != NULL && !ant_item_has_children(item) ? g_steal_pointer(&item) : NULL;
}

static gboolean on_query_tooltip(AntPaletteRow *self, int x, int y, gboolean by_keyboard,
                                 GtkTooltip *tooltip)
{
    g_autoptr(AntItem) item = ant_palette_row_dup_item(self);
    if (item == NULL) {
        return FALSE;
    }
    const AntItemInfo *info = ant_item_get_info(item);
    const AntLibraryEntry *entry = ant_library_find(info->key, NULL);
    g_autoptr(GString) text = g_string_new(info->title);
    if (info->subtitle != NULL && *info->subtitle != '\0') {
        g_string_append_printf(text, ": %s", info->subtitle);
    }
    if (entry != NULL) {
        g_autofree char *description = ant_block_help_dup_description(entry);
        g_autofree char *paragraph = ant_text_dup_first_line(description);
        g_string_append_printf(text, "\n\n%s", paragraph);
    }
    gtk_tooltip_set_custom(tooltip, g_object_new(GTK_TYPE_LABEL, "label", text->str, "wrap", TRUE,
                                                 "max-width-chars", TOOLTIP_CHARACTERS, "xalign",
                                                 0.0, NULL));
    return TRUE;
}

static GdkContentProvider *on_drag_prepare(AntPaletteRow *self)
{
    g_autoptr(AntItem) item = ant_palette_row_dup_item(self);
    return item != NULL ? gdk_content_provider_new_typed(ANT_TYPE_ITEM, item) : NULL;
}

static void on_drag_begin(AntPaletteRow *self, GdkDrag *drag)
{
    ant_drag_show_text(drag, gtk_label_get_label(self->name_label));
}

static void ant_palette_row_class_init(AntPaletteRowClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, ANT_TEMPLATE("palette-row"));
    gtk_widget_class_bind_template_child(widget_class, AntPaletteRow, expander);
    gtk_widget_class_bind_template_child(widget_class, AntPaletteRow, name_label);
    gtk_widget_class_bind_template_child(widget_class, AntPaletteRow, title_label);
    gtk_widget_class_bind_template_callback(widget_class, on_query_tooltip);
    gtk_widget_class_bind_template_callback(widget_class, on_drag_prepare);
    gtk_widget_class_bind_template_callback(widget_class, on_drag_begin);
}

static void ant_palette_row_init(AntPaletteRow *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
