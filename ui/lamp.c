#include "ui/lamp.h"

#include "ui/resources.h"
#include "ui/widgets.h"

#include <glib/gi18n-lib.h>

#define PROPERTY_CAN_SHRINK 1

struct _AntLamp {
    GtkBox parent_instance;
    GtkWidget *light;
    GtkLabel *label;
};

G_DEFINE_FINAL_TYPE(AntLamp, ant_lamp, GTK_TYPE_BOX)

static const char *const light_classes[ANT_LIGHT_COUNT] = {"off", "red", "yellow", "green"};

AntIndication ant_indicate_link(AntTarget *target)
{
    switch (ant_target_get_state(target)) {
    case ANT_TARGET_OFFLINE:
        return (AntIndication){ANT_LIGHT_OFF, _("Disconnected")};
    case ANT_TARGET_CONNECTING:
        return (AntIndication){ANT_LIGHT_YELLOW, _("Connecting")};
    case ANT_TARGET_ONLINE:
        return (AntIndication){ANT_LIGHT_GREEN, _("Connected")};
    default:
        return (AntIndication){ANT_LIGHT_RED, _("No link")};
    }
}

AntIndication ant_indicate_kernel(AntTarget *target)
{
    const AntStatus *status = ant_target_get_status(target);
    if (status == NULL) {
        return (AntIndication){ANT_LIGHT_OFF, _("Kernel unknown")};
    }
    switch (status->kernel) {
    case ANT_KERNEL_RUNNING:
        return (AntIndication){ANT_LIGHT_GREEN, _("Kernel running")};
    case ANT_KERNEL_STOPPED:
        return (AntIndication){ANT_LIGHT_YELLOW, _("Kernel stopped")};
    default:
        return (AntIndication){ANT_LIGHT_RED, _("Kernel fault")};
    }
}

AntIndication ant_indicate_algorithm(AntTarget *target)
{
    const AntStatus *status = ant_target_get_status(target);
    if (status == NULL) {
        return (AntIndication){ANT_LIGHT_OFF, _("Algorithm unknown")};
    }
    if (status->station != 0 && status->algorithm != ANT_ALGORITHM_NONE) {
        return (AntIndication){ANT_LIGHT_GREEN, _("Station")};
    }
    if (status->standby != ANT_STANDBY_NONE && status->algorithm == ANT_ALGORITHM_RUNNING) {
        return status->standby == ANT_STANDBY_PRIME
                   ? (AntIndication){ANT_LIGHT_GREEN, _("Running as Prime")}
                   : (AntIndication){ANT_LIGHT_YELLOW, _("Standing by as Backup")};
    }
    switch (status->algorithm) {
    case ANT_ALGORITHM_RUNNING:
        return (AntIndication){ANT_LIGHT_GREEN, _("Algorithm running")};
    case ANT_ALGORITHM_STOPPED:
        return (AntIndication){ANT_LIGHT_YELLOW, _("Algorithm stopped")};
    default:
        return (AntIndication){ANT_LIGHT_RED, _("No algorithm")};
    }
}

AntIndication ant_indicate_debugging(AntLive *live)
{
    if (ant_live_get_match(live) == ANT_MATCH_DIFFERENT) {
        return (AntIndication){ANT_LIGHT_YELLOW, _("No debugging: project differs")};
    }
    if (ant_live_get_match(live) != ANT_MATCH_SAME) {
        return (AntIndication){ANT_LIGHT_OFF, _("No debugging")};
    }
    if (ant_live_is_stale(live)) {
        return (AntIndication){ANT_LIGHT_YELLOW, _("Values are stale")};
    }
    return (AntIndication){ANT_LIGHT_GREEN, _("Debugging available")};
}

void ant_lamp_show(AntLamp *self, AntIndication indication)
{
    for (AntLight light = 0; light < ANT_LIGHT_COUNT; light++) {
        ant_widget_set_css_class(self->light, light_classes[light], light == indication.light);
    }
    gtk_label_set_label(self->label, indication.words);
}

static void ant_lamp_set_property(GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
    gtk_label_set_ellipsize(ANT_LAMP(object)->label, g_value_get_boolean(value)
                                                         ? PANGO_ELLIPSIZE_END
                                                         : PANGO_ELLIPSIZE_NONE);
}

static void ant_lamp_class_init(AntLampClass *klass)
{
    G_OBJECT_CLASS(klass)->set_property = ant_lamp_set_property;
    /* Turn it off beside text that can wrap, which would else take the room of the lamp's words. */
    g_object_class_install_property(
        G_OBJECT_CLASS(klass), PROPERTY_CAN_SHRINK,
        g_param_spec_boolean("can-shrink", NULL, NULL, TRUE,
                             G_PARAM_WRITABLE | G_PARAM_STATIC_STRINGS));

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, ANT_TEMPLATE("lamp"));
    gtk_widget_class_bind_template_child(widget_class, AntLamp, light);
    gtk_widget_class_bind_template_child(widget_class, AntLamp, label);
}

static void ant_lamp_init(AntLamp *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
