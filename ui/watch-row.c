#include "ui/watch-row.h"

#include "ui/resources.h"
#include "ui/value-control.h"
#include "ui/widgets.h"

struct _AntWatchRow {
    GtkBox parent_instance;
    GtkLabel *name_label;
    AntValueControl *value_control;
};

G_DEFINE_FINAL_TYPE(AntWatchRow, ant_watch_row, GTK_TYPE_BOX)

static guint remove_signal;

static void resolve(AntWatchRow *self, AntWorkspace *workspace)
{
    const AntImage *image = ant_live_get_image(ant_workspace_get_live(workspace));
    AntHandle handle = ANT_NO_HANDLE;
    g_autoptr(GError) error = NULL;
    if (image != NULL &&
        !ant_image_resolve(image, gtk_label_get_label(self->name_label), &handle, &error)) {
        handle = ANT_NO_HANDLE;
    }
    ant_widget_set_css_class(self->name_label, "error", error != NULL);
    ant_widget_update_tooltip(self->name_label, error != NULL ? error->message : NULL);
    ant_value_control_show(self->value_control, workspace, handle);
}

GtkWidget *ant_watch_row_new(AntWorkspace *workspace, const char *name)
{
    AntWatchRow *self = g_object_new(ANT_TYPE_WATCH_ROW, NULL);
    gtk_label_set_label(self->name_label, name);
    ant_observe(workspace, "compiled", resolve, self);
    resolve(self, workspace);
    return GTK_WIDGET(self);
}

static void on_remove_clicked(AntWatchRow *self)
{
    g_signal_emit(self, remove_signal, 0);
}

static void ant_watch_row_class_init(AntWatchRowClass *klass)
{
    remove_signal = ant_signal_new(klass, "remove", 0);
    g_type_ensure(ANT_TYPE_VALUE_CONTROL);

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, ANT_TEMPLATE("watch-row"));
    gtk_widget_class_bind_template_child(widget_class, AntWatchRow, name_label);
    gtk_widget_class_bind_template_child(widget_class, AntWatchRow, value_control);
    gtk_widget_class_bind_template_callback(widget_class, on_remove_clicked);
}

static void ant_watch_row_init(AntWatchRow *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
