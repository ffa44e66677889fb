#include "ui/pin-expander.h"

#include "ui/pin-form.h"

struct _AntPinExpander {
    AntForm parent_instance;
    GtkExpander *expander;
    GtkLabel *name_label;
    GtkLabel *declaration_label;
    AdwBin *holder;
    AntSide side;
};

G_DEFINE_FINAL_TYPE(AntPinExpander, ant_pin_expander, ANT_TYPE_FORM)

GtkWidget *ant_pin_expander_new(AntWorkspace *workspace, AntId tag, AntSide side)
{
    AntPinExpander *self = g_object_new(ANT_TYPE_PIN_EXPANDER, NULL);
    self->side = side;
    return ant_form_start(self, workspace, tag);
}

static void ant_pin_expander_refresh(AntForm *form, gconstpointer object)
{
    AntPinExpander *self = ANT_PIN_EXPANDER(form);
    const AntTag *tag = object;
    g_autofree char *declaration =
        g_strconcat(tag->retained ? "FLASH " : "", ant_type_get_name(tag->type),
                    *tag->value != '\0' ? " = " : "", tag->value, NULL);
    gtk_label_set_label(self->name_label, tag->name);
    gtk_label_set_label(self->declaration_label, declaration);
    gtk_accessible_update_property(GTK_ACCESSIBLE(self->expander), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   tag->name, -1);
}

static void close_others(AntPinExpander *self)
{
    for (GtkWidget *other = gtk_widget_get_first_child(gtk_widget_get_parent(GTK_WIDGET(self)));
         other != NULL; other = gtk_widget_get_next_sibling(other)) {
        if (other != GTK_WIDGET(self)) {
            gtk_expander_set_expanded(ANT_PIN_EXPANDER(other)->expander, FALSE);
        }
    }
}

/* The form is made when it is first wanted, as a composite may have some two hundred. */
static void on_expanded(AntPinExpander *self)
{
    if (!gtk_expander_get_expanded(self->expander)) {
        return;
    }
    close_others(self);
    if (adw_bin_get_child(self->holder) == NULL) {
        adw_bin_set_child(self->holder, ant_pin_form_new(ant_form_get_workspace(self),
                                                         ant_form_get_id(self), self->side));
    }
}

void ant_pin_expander_open(AntPinExpander *self)
{
    gtk_expander_set_expanded(self->expander, TRUE);
    gtk_widget_grab_focus(adw_bin_get_child(self->holder));
}

static void ant_pin_expander_class_init(AntPinExpanderClass *klass)
{
    ANT_FORM_CLASS(klass)->refresh = ant_pin_expander_refresh;

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, ANT_TEMPLATE("pin-expander"));
    gtk_widget_class_bind_template_child(widget_class, AntPinExpander, expander);
    gtk_widget_class_bind_template_child(widget_class, AntPinExpander, name_label);
    gtk_widget_class_bind_template_child(widget_class, AntPinExpander, declaration_label);
    gtk_widget_class_bind_template_child(widget_class, AntPinExpander, holder);
    gtk_widget_class_bind_template_callback(widget_class, on_expanded);
}

static void ant_pin_expander_init(AntPinExpander *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
