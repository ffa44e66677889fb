#include "ui/pin-form.h"

#include "model/composites.h"
#include "model/edits.h"
#include "model/tag-proposals.h"
#include "model/tags.h"
#include "ui/tag-options.h"
#include "ui/widgets.h"

#include <glib/gi18n-lib.h>

struct _AntPinForm {
    AntForm parent_instance;
    AntEntry *name_entry;
    AntChoice *type_choice;
    AntEntry *value_entry;
    GtkWidget *flash_check;
    AntEntry *address_entry;
    GtkLabel *overlap_label;
    AntTextArea *comment_area;
    GtkWidget *up_button;
    GtkWidget *down_button;
    AntSide side;
};

G_DEFINE_FINAL_TYPE(AntPinForm, ant_pin_form, ANT_TYPE_FORM)

GtkWidget *ant_pin_form_new(AntWorkspace *workspace, AntId tag, AntSide side)
{
    AntPinForm *self = g_object_new(ANT_TYPE_PIN_FORM, NULL);
    self->side = side;
    g_object_set(self->value_entry, "title", side == ANT_SIDE_INPUT ? _("Default") : _("Value"),
                 NULL);
    return ant_form_start(self, workspace, tag);
}

static void ant_pin_form_refresh(AntForm *form, gconstpointer object)
{
    AntPinForm *self = ANT_PIN_FORM(form);
    const AntProject *project = ant_form_get_project(self);
    const AntTag *tag = object;
    gboolean is_attribute = self->side == ANT_SIDE_ATTRIBUTE;
    ant_tag_offer_types(tag, (AntOfferFunc)ant_choice_offer, self->type_choice);
    ant_widget_show_if(self->value_entry, ant_tag_kind_get_info(tag->kind)->has_value);
    ant_widget_show_if(self->flash_check, is_attribute);
    ant_widget_show_if(self->address_entry, is_attribute && tag->retained);
    ant_label_show_overlap(self->overlap_label, project, tag);

    g_autoptr(GPtrArray) pins = ant_composite_list_pins(project, tag->object.owner, self->side);
    guint position = 0;
    g_ptr_array_find(pins, tag, &position);
    gtk_widget_set_sensitive(self->up_button, position > 0);
    gtk_widget_set_sensitive(self->down_button, position + 1 < pins->len);
}

static void ant_pin_form_adjust(AntForm *form, gpointer copy, gsize offset)
{
    if (offset == offsetof(AntTag, type)) {
        ant_tag_conform(ant_form_get_project(form), copy);
    }
}

static void on_move_clicked(AntPinForm *self, GtkWidget *button)
{
    ant_edit_move_pin(ant_form_get_project(self), ant_form_get_id(self), self->side,
                      button == self->up_button ? -1 : 1);
}

static void on_uses_clicked(AntPinForm *self)
{
    gtk_widget_activate_action(GTK_WIDGET(self), "win.show-uses-of", "u", ant_form_get_id(self));
}

static void on_delete_clicked(AntPinForm *self)
{
    const AntTag *tag = ant_form_get_object(self);
    AntId id = tag->object.id;
    g_autofree char *text = g_strdup_printf(_("Deleted “%s” and its bindings"), tag->name);
    ant_edit_delete(ant_form_get_project(self), &id, 1);
    ant_workspace_offer(ant_form_get_workspace(self), text, _("Undo"), "win.undo");
}

static gboolean ant_pin_form_grab_focus(GtkWidget *widget)
{
    return gtk_widget_grab_focus(GTK_WIDGET(ANT_PIN_FORM(widget)->name_entry));
}

static void ant_pin_form_class_init(AntPinFormClass *klass)
{
    ANT_FORM_CLASS(klass)->refresh = ant_pin_form_refresh;
    ANT_FORM_CLASS(klass)->adjust = ant_pin_form_adjust;

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    widget_class->grab_focus = ant_pin_form_grab_focus;
    gtk_widget_class_set_template_from_resource(widget_class, ANT_TEMPLATE("pin-form"));
    gtk_widget_class_bind_template_child(widget_class, AntPinForm, name_entry);
    gtk_widget_class_bind_template_child(widget_class, AntPinForm, type_choice);
    gtk_widget_class_bind_template_child(widget_class, AntPinForm, value_entry);
    gtk_widget_class_bind_template_child(widget_class, AntPinForm, flash_check);
    gtk_widget_class_bind_template_child(widget_class, AntPinForm, address_entry);
    gtk_widget_class_bind_template_child(widget_class, AntPinForm, overlap_label);
    gtk_widget_class_bind_template_child(widget_class, AntPinForm, comment_area);
    gtk_widget_class_bind_template_child(widget_class, AntPinForm, up_button);
    gtk_widget_class_bind_template_child(widget_class, AntPinForm, down_button);
    gtk_widget_class_bind_template_callback(widget_class, on_move_clicked);
    gtk_widget_class_bind_template_callback(widget_class, on_uses_clicked);
    gtk_widget_class_bind_template_callback(widget_class, on_delete_clicked);
}

static void ant_pin_form_init(AntPinForm *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    ant_form_bind(self, self->name_entry, offsetof(AntTag, name));
    ant_form_bind(self, self->type_choice, offsetof(AntTag, type));
    ant_form_bind(self, self->value_entry, offsetof(AntTag, value));
    ant_form_bind(self, self->flash_check, offsetof(AntTag, retained));
    ant_form_bind(self, self->comment_area, offsetof(AntTag, comment));
    ant_form_bind_number(self, self->address_entry, offsetof(AntTag, address),
                         (AntNumberRange){0, G_MAXINT32, .may_be_blank = TRUE});
}
