#include "ui/pin-list.h"

#include "model/composites.h"
#include "ui/pin-expander.h"
#include "ui/widgets.h"

#include <glib/gi18n-lib.h>

struct _AntPinList {
    AntForm parent_instance;
    GtkLabel *heading;
    GtkWidget *add_button;
    GtkBox *rows;
    AntSide side;
};

G_DEFINE_FINAL_TYPE(AntPinList, ant_pin_list, ANT_TYPE_FORM)

static const struct {
    const char *name;
    const char *heading;
    const char *command;
} sides[ANT_SIDE_COUNT] = {
    [ANT_SIDE_INPUT] = {"inputs", N_("Inputs"), N_("Add an Input")},
    [ANT_SIDE_OUTPUT] = {"outputs", N_("Outputs"), N_("Add an Output")},
    [ANT_SIDE_ATTRIBUTE] = {"attributes", N_("Attributes"), N_("Add an Attribute")},
};

GtkWidget *ant_pin_list_new(AntWorkspace *workspace, AntId composite, AntSide side)
{
    AntPinList *self = g_object_new(ANT_TYPE_PIN_LIST, "name", sides[side].name, NULL);
    self->side = side;
    gtk_label_set_label(self->heading, _(sides[side].heading));
    gtk_widget_set_tooltip_text(self->add_button, _(sides[side].command));
    gtk_accessible_update_property(GTK_ACCESSIBLE(self->add_button), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   _(sides[side].command), -1);
    return ant_form_start(self, workspace, composite);
}

static GtkWidget *find_or_add_row(AntPinList *self, AntId tag)
{
    GtkWidget *row = gtk_widget_get_first_child(GTK_WIDGET(self->rows));
    while (row != NULL && ant_form_get_id(row) != tag) {
        row = gtk_widget_get_next_sibling(row);
    }
    if (row == NULL) {
        row = ant_pin_expander_new(ant_form_get_workspace(self), tag, self->side);
        gtk_box_append(self->rows, row);
    }
    return row;
}

/* Rows are moved and not made again, so that an open one keeps the cursor. */
static void ant_pin_list_refresh(AntForm *form, gconstpointer object)
{
    AntPinList *self = ANT_PIN_LIST(form);
    g_autoptr(GPtrArray) tags =
        ant_composite_list_pins(ant_form_get_project(self), ant_form_get_id(self), self->side);
    GtkWidget *previous = NULL;
    for (guint i = 0; i < tags->len; i++) {
        GtkWidget *row = find_or_add_row(self, ((const AntObject *)tags->pdata[i])->id);
        if (gtk_widget_get_prev_sibling(row) != previous) {
            gtk_box_reorder_child_after(self->rows, row, previous);
        }
        previous = row;
    }
    while (gtk_widget_get_last_child(GTK_WIDGET(self->rows)) != previous) {
        GtkWidget *last = gtk_widget_get_last_child(GTK_WIDGET(self->rows));
        if (gtk_widget_get_focus_child(GTK_WIDGET(self->rows)) == last) {
            gtk_widget_grab_focus(self->add_button);
        }
        gtk_box_remove(self->rows, last);
    }
}

static void on_add_clicked(AntPinList *self)
{
    g_autoptr(GError) error = NULL;
    AntId tag =
        ant_edit_add_pin(ant_form_get_project(self), ant_form_get_id(self), self->side, &error);
    if (tag == ANT_NO_ID) {
        ant_form_refuse(self, error, NULL);
    } else {
        ant_pin_expander_open(ANT_PIN_EXPANDER(find_or_add_row(self, tag)));
    }
}

static void ant_pin_list_class_init(AntPinListClass *klass)
{
    ANT_FORM_CLASS(klass)->refresh = ant_pin_list_refresh;

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, ANT_TEMPLATE("pin-list"));
    gtk_widget_class_bind_template_child(widget_class, AntPinList, heading);
    gtk_widget_class_bind_template_child(widget_class, AntPinList, add_button);
    gtk_widget_class_bind_template_child(widget_class, AntPinList, rows);
    gtk_widget_class_bind_template_callback(widget_class, on_add_clicked);
}

static void ant_pin_list_init(AntPinList *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
