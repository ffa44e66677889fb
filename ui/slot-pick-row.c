#include "ui/slot-pick-row.h"

#include "ui/resources.h"

#include <glib/gi18n-lib.h>

struct _AntSlotPickRow {
    GtkCheckButton parent_instance;
    GtkLabel *slot_label;
    GtkLabel *name_label;
    GtkLabel *description_label;
    GtkLabel *code_label;
};

G_DEFINE_FINAL_TYPE(AntSlotPickRow, ant_slot_pick_row, GTK_TYPE_CHECK_BUTTON)

void ant_slot_pick_row_show(AntSlotPickRow *self, guint slot, const AntModuleType *type)
{
    const char *name = type != NULL ? type->name : _("Empty");
    gboolean has_code = type != NULL && type->code != 0;
    g_autofree char *place = g_strdup_printf(_("Slot %u"), slot);
    g_autofree char *code = has_code ? g_strdup_printf("0x%04X", type->code) : NULL;
    g_autofree char *spoken = g_strjoin(": ", place, name, NULL);
    gtk_label_set_label(self->slot_label, place);
    gtk_label_set_label(self->name_label, name);
    gtk_label_set_label(self->description_label, type != NULL ? _(type->description) : "");
    gtk_label_set_label(self->code_label, has_code ? code : "");
    gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_LABEL, spoken, -1);
    gtk_widget_set_sensitive(GTK_WIDGET(self), type != NULL && ant_module_type_has_channels(type));
    gtk_check_button_set_active(GTK_CHECK_BUTTON(self), FALSE);
}

gboolean ant_slot_pick_row_is_picked(AntSlotPickRow *self)
{
    return gtk_check_button_get_active(GTK_CHECK_BUTTON(self));
}

static void ant_slot_pick_row_class_init(AntSlotPickRowClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, ANT_TEMPLATE("slot-pick-row"));
    gtk_widget_class_bind_template_child(widget_class, AntSlotPickRow, slot_label);
    gtk_widget_class_bind_template_child(widget_class, AntSlotPickRow, name_label);
    gtk_widget_class_bind_template_child(widget_class, AntSlotPickRow, description_label);
    gtk_widget_class_bind_template_child(widget_class, AntSlotPickRow, code_label);
}

static void ant_slot_pick_row_init(AntSlotPickRow *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
