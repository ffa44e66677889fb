#include "ui/shortcut-row.h"

#include "ui/resources.h"
#include "ui/widgets.h"

#include <glib/gi18n-lib.h>

struct _AntShortcutRow {
    AdwActionRow parent_instance;
    GtkShortcutLabel *keys;
    GtkLabel *gesture;
};

G_DEFINE_FINAL_TYPE(AntShortcutRow, ant_shortcut_row, ADW_TYPE_ACTION_ROW)

GtkWidget *ant_shortcut_row_new(const AntShortcut *shortcut)
{
    AntShortcutRow *self = g_object_new(ANT_TYPE_SHORTCUT_ROW, "title", _(shortcut->title), NULL);
    if (shortcut->kind == ANT_GESTURE) {
        ant_label_show_text(self->gesture, _(shortcut->keys));
    } else {
        gtk_shortcut_label_set_accelerator(self->keys, shortcut->keys);
    }
    return GTK_WIDGET(self);
}

static void ant_shortcut_row_class_init(AntShortcutRowClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, ANT_TEMPLATE("shortcut-row"));
    gtk_widget_class_bind_template_child(widget_class, AntShortcutRow, keys);
    gtk_widget_class_bind_template_child(widget_class, AntShortcutRow, gesture);
}

static void ant_shortcut_row_init(AntShortcutRow *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
