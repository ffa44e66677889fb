#include "ui/value-control.h"

#include "model/rack/channels.h"
#include "ui/force-popover.h"
#include "ui/resources.h"
#include "ui/widgets.h"

#include <glib/gi18n-lib.h>

struct _AntValueControl {
    GtkBox parent_instance;
    GtkWidget *value_button;
    GtkLabel *value_label;
    GtkWidget *release_button;

    AntWorkspace *workspace;
    AntHandle handle;
    AntRadix radix;
    gboolean is_in_view;
};

G_DEFINE_FINAL_TYPE(AntValueControl, ant_value_control, GTK_TYPE_BOX)

static void show_value(AntValueControl *self)
{
    AntLive *live = ant_workspace_get_live(self->workspace);
    const AntLiveValue *value = ant_live_get_value(live, self->handle);
    gboolean is_forced = value != NULL && value->forced;
    gboolean is_fresh = value != NULL && !ant_live_is_stale(live);
    g_autofree char *text =
        value != NULL ? ant_value_dup_text(value->type, value->value, self->radix) : g_strdup("—");
    g_autofree char *stale = g_strdup_printf(_("%s (stale)"), text);
    gtk_label_set_label(self->value_label, is_fresh || value == NULL ? text : stale);
    gtk_widget_set_sensitive(self->value_button, is_fresh);
    gtk_widget_set_sensitive(
        self->release_button,
        is_fresh && ant_target_may(ant_workspace_get_target(self->workspace), ANT_MESSAGE_RELEASE));
    ant_widget_set_css_class(self->value_button, "forced", is_forced);
    ant_widget_show_if(self->release_button, is_forced);
}

static void on_collect(AntValueControl *self, GArray *handles)
{
    if (self->is_in_view) {
        g_array_append_val(handles, self->handle);
    }
}

/* GTK maps the rows of a list that are scrolled out of sight too. */
static void check_view(AntValueControl *self)
{
    gboolean is_in_view = ant_widget_is_in_view(GTK_WIDGET(self));
    if (is_in_view != self->is_in_view && self->workspace != NULL) {
        self->is_in_view = is_in_view;
        ant_live_queue_collect(ant_workspace_get_live(self->workspace));
    }
}

/* Whatever moves the control, a frame follows, and only then is its place known. */
static void ant_value_control_map(GtkWidget *widget)
{
    GTK_WIDGET_CLASS(ant_value_control_parent_class)->map(widget);
    ant_observe(gtk_widget_get_frame_clock(widget), "after-paint", check_view, widget);
}

static void ant_value_control_unmap(GtkWidget *widget)
{
    g_signal_handlers_disconnect_by_data(gtk_widget_get_frame_clock(widget), widget);
    GTK_WIDGET_CLASS(ant_value_control_parent_class)->unmap(widget);
    check_view(ANT_VALUE_CONTROL(widget));
}

void ant_value_control_show(AntValueControl *self, AntWorkspace *workspace, AntHandle handle)
{
    AntLive *live = ant_workspace_get_live(workspace);
    if (self->workspace == NULL) {
        self->workspace = g_object_ref(workspace);
        ant_observe(live, "values-changed", show_value, self);
        ant_observe(ant_workspace_get_target(workspace), "changed", show_value, self);
        ant_observe(live, "collect", on_collect, self);
    }
    self->handle = handle;
    ant_live_queue_collect(live);
    show_value(self);
}

void ant_value_control_set_radix(AntValueControl *self, AntRadix radix)
{
    self->radix = radix;
    if (self->workspace != NULL) {
        show_value(self);
    }
}

static void on_value_clicked(AntValueControl *self)
{
    AntLive *live = ant_workspace_get_live(self->workspace);
    const AntLiveValue *present = ant_live_get_value(live, self->handle);
    if (present != NULL && ant_handle_is_channel(self->handle)) {
        ant_force_popover_show_channel(self->workspace, ant_live_get_checksum(live), *present,
                                       GTK_WIDGET(self));
    } else {
        ant_force_popover_show(self->workspace, self->handle, GTK_WIDGET(self), NULL);
    }
}

static void on_release_clicked(AntValueControl *self)
{
    guint32 checksum = ant_live_get_checksum(ant_workspace_get_live(self->workspace));
    ant_target_send_value(ant_workspace_get_target(self->workspace), ANT_MESSAGE_RELEASE, checksum,
                          (AntLiveValue){.handle = self->handle});
}

static void ant_value_control_finalize(GObject *object)
{
    g_clear_object(&ANT_VALUE_CONTROL(object)->workspace);
    G_OBJECT_CLASS(ant_value_control_parent_class)->finalize(object);
}

static void ant_value_control_class_init(AntValueControlClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = ant_value_control_finalize;

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    widget_class->map = ant_value_control_map;
    widget_class->unmap = ant_value_control_unmap;
    gtk_widget_class_set_template_from_resource(widget_class, ANT_TEMPLATE("value-control"));
    gtk_widget_class_bind_template_child(widget_class, AntValueControl, value_button);
    gtk_widget_class_bind_template_child(widget_class, AntValueControl, value_label);
    gtk_widget_class_bind_template_child(widget_class, AntValueControl, release_button);
    gtk_widget_class_bind_template_callback(widget_class, on_value_clicked);
    gtk_widget_class_bind_template_callback(widget_class, on_release_clicked);
}

static void ant_value_control_init(AntValueControl *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
