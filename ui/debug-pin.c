#include "ui/debug-pin.h"

#include "ui/resources.h"
#include "ui/value-control.h"
#include "ui/widgets.h"

struct _AntDebugPin {
    GtkBox parent_instance;
    GtkLabel *name_label;
    AntValueControl *value_control;
    GtkWidget *trend_button;
    AntWorkspace *workspace; /* the value control keeps it alive */
    AntHandle handle;
};

G_DEFINE_FINAL_TYPE(AntDebugPin, ant_debug_pin, GTK_TYPE_BOX)

void ant_debug_pin_show(AntDebugPin *self, AntWorkspace *workspace, const char *name,
                        AntHandle handle)
{
    self->workspace = workspace;
    self->handle = handle;
    ant_label_show_text(self->name_label, name);
    ant_widget_show_if(self->value_control, name != NULL);
    ant_widget_show_if(self->trend_button, name != NULL);
    gtk_widget_set_sensitive(self->trend_button, handle != ANT_NO_HANDLE);
    ant_value_control_show(self->value_control, workspace, handle);
}

static void on_trend_clicked(AntDebugPin *self)
{
    const AntImage *image = ant_live_get_image(ant_workspace_get_live(self->workspace));
    g_autofree char *name = ant_image_dup_name(image, self->handle);
    ant_workspace_trend(self->workspace, name);
}

static void ant_debug_pin_class_init(AntDebugPinClass *klass)
{
    g_type_ensure(ANT_TYPE_VALUE_CONTROL);

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, ANT_TEMPLATE("debug-pin"));
    gtk_widget_class_bind_template_child(widget_class, AntDebugPin, name_label);
    gtk_widget_class_bind_template_child(widget_class, AntDebugPin, value_control);
    gtk_widget_class_bind_template_child(widget_class, AntDebugPin, trend_button);
    gtk_widget_class_bind_template_callback(widget_class, on_trend_clicked);
}

static void ant_debug_pin_init(AntDebugPin *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
