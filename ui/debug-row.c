#include "ui/debug-row.h"

#include "ui/debug-pin.h"
#include "ui/resources.h"
#include "ui/widgets.h"

struct _AntDebugRow {
    GtkBox parent_instance;
    GtkWidget *heading;
    GtkLabel *number_label;
    GtkLabel *type_label;
    GtkLabel *path_label;
    GtkActionable *go_to_button;
    GtkActionable *remove_button;
    GtkWidget *pins;
    AntDebugPin *left_pin;
    AntDebugPin *right_pin;
};

G_DEFINE_FINAL_TYPE(AntDebugRow, ant_debug_row, GTK_TYPE_BOX)

void ant_debug_row_show(AntDebugRow *self, AntWorkspace *workspace, const AntItemInfo *line)
{
    ant_widget_show_if(self->heading, line->key != NULL);
    ant_widget_show_if(self->pins, line->key == NULL);
    if (line->key == NULL) {
        ant_debug_pin_show(self->left_pin, workspace, line->title, line->id);
        ant_debug_pin_show(self->right_pin, workspace, line->subtitle, line->number);
        return;
    }
    gtk_label_set_label(self->number_label, line->detail);
    gtk_label_set_label(self->type_label, line->title);
    gtk_label_set_label(self->path_label, line->subtitle);
    gtk_actionable_set_action_target(self->go_to_button, "s", line->key);
    gtk_actionable_set_action_target(self->remove_button, "s", line->key);
}

static void ant_debug_row_class_init(AntDebugRowClass *klass)
{
    g_type_ensure(ANT_TYPE_DEBUG_PIN);

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, ANT_TEMPLATE("debug-row"));
    gtk_widget_class_bind_template_child(widget_class, AntDebugRow, heading);
    gtk_widget_class_bind_template_child(widget_class, AntDebugRow, number_label);
    gtk_widget_class_bind_template_child(widget_class, AntDebugRow, type_label);
    gtk_widget_class_bind_template_child(widget_class, AntDebugRow, path_label);
    gtk_widget_class_bind_template_child(widget_class, AntDebugRow, go_to_button);
    gtk_widget_class_bind_template_child(widget_class, AntDebugRow, remove_button);
    gtk_widget_class_bind_template_child(widget_class, AntDebugRow, pins);
    gtk_widget_class_bind_template_child(widget_class, AntDebugRow, left_pin);
    gtk_widget_class_bind_template_child(widget_class, AntDebugRow, right_pin);
}

static void ant_debug_row_init(AntDebugRow *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
