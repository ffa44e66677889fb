#include "ui/device-calibration.h"

#include "ui/choice.h"
#include "ui/entry.h"
#include "ui/lamp.h"
#include "ui/resources.h"
#include "ui/signals.h"
#include "ui/widgets.h"

#include <glib/gi18n-lib.h>

struct _AntDeviceCalibration {
    GtkBox parent_instance;
    AntChoice *channel_choice;
    GtkLabel *measured_label;
    AntLamp *state_lamp;
    GtkWidget *step_box;
    AntChoice *step_choice;
    GtkLabel *instruction_label;
    AntEntry *reference_entry;
    GtkLabel *outcome_label;

    const AntMksaProfile *profile;
    gboolean is_busy;
};

G_DEFINE_FINAL_TYPE(AntDeviceCalibration, ant_device_calibration, GTK_TYPE_BOX)

static guint take_step_signal;

const AntMksaStep *ant_device_calibration_get_step(AntDeviceCalibration *self)
{
    return &self->profile->steps[ant_choice_get_value(self->step_choice)];
}

guint ant_device_calibration_get_channel(AntDeviceCalibration *self)
{
    return ant_choice_get_value(self->channel_choice);
}

char *ant_device_calibration_dup_reference(AntDeviceCalibration *self)
{
    return ant_device_calibration_get_step(self)->reference != NULL
               ? ant_entry_dup_stripped(self->reference_entry)
               : NULL;
}

static const AntMksaField *get_measured(AntDeviceCalibration *self)
{
    return ant_mksa_find_field(self->profile, self->profile->calibrated_field);
}

static void show_step(AntDeviceCalibration *self)
{
    const AntMksaStep *step = ant_device_calibration_get_step(self);
    gtk_label_set_label(self->instruction_label, _(step->instruction));
    ant_label_show_text(self->outcome_label, NULL);
    ant_widget_show_if(self->reference_entry, step->reference != NULL);
    if (step->reference != NULL) {
        g_autofree char *title = ant_mksa_field_dup_title(step->reference);
        g_object_set(self->reference_entry, "title", title, NULL);
        ant_entry_set_text(self->reference_entry, "");
    }
}

static void go_to_step(AntDeviceCalibration *self, guint index)
{
    const AntMksaStep *steps = self->profile->steps;
    guint count = 0;
    while (steps[count].name != NULL) {
        count++;
    }
    for (guint i = 0; i < count; i++) {
        g_autofree char *title =
            g_strdup_printf(_("%u of %u: %s"), i + 1, count, _(steps[i].title));
        ant_choice_offer(self->step_choice, i, title);
    }
    ant_choice_show_value(self->step_choice, index < count ? index : 0);
    show_step(self);
}

static void on_channel_chosen(AntDeviceCalibration *self)
{
    go_to_step(self, 0);
}

void ant_device_calibration_begin(AntDeviceCalibration *self, const AntMksaProfile *profile)
{
    self->profile = profile;
    for (guint channel = 0; channel < get_measured(self)->channels; channel++) {
        g_autofree char *number = g_strdup_printf("%u", channel + 1);
        ant_choice_offer(self->channel_choice, channel, number);
    }
    ant_choice_show_value(self->channel_choice, 0);
    go_to_step(self, 0);
}

void ant_device_calibration_show(AntDeviceCalibration *self, const AntMksaRegisters *registers)
{
    AntMksaPoint point = {get_measured(self), ant_device_calibration_get_channel(self)};
    g_autofree char *value = ant_mksa_raw_display(point.field, ant_mksa_get_raw(registers, point));
    g_autofree char *text = g_strdup_printf("%s %s", value, _(point.field->unit));
    gtk_label_set_label(self->measured_label, text);
    point.field = ant_mksa_find_field(self->profile, "calibrated");
    ant_widget_show_if(self->state_lamp, point.field != NULL);
    if (point.field != NULL) {
        ant_lamp_show(self->state_lamp, ant_mksa_get_raw(registers, point) != 0
                                            ? (AntIndication){ANT_LIGHT_GREEN, _("Calibrated")}
                                            : (AntIndication){ANT_LIGHT_OFF, _("Not calibrated")});
    }
}

void ant_device_calibration_set_editable(AntDeviceCalibration *self, gboolean is_editable)
{
    gtk_widget_set_sensitive(self->step_box, is_editable);
}

static void set_busy(AntDeviceCalibration *self, gboolean is_busy)
{
    self->is_busy = is_busy;
    gtk_widget_set_sensitive(GTK_WIDGET(self->channel_choice), !is_busy);
    gtk_widget_set_sensitive(GTK_WIDGET(self->step_choice), !is_busy);
}

static void on_step_clicked(AntDeviceCalibration *self)
{
    if (self->is_busy) {
        return;
    }
    const AntMksaField *reference = ant_device_calibration_get_step(self)->reference;
    gint64 raw = 0;
    g_autoptr(GError) error = NULL;
    if (reference != NULL &&
        !ant_mksa_raw_parse(reference, ant_entry_get_text(self->reference_entry), &raw, &error)) {
        ant_entry_set_problem(self->reference_entry, error->message);
        return;
    }
    set_busy(self, TRUE);
    ant_label_show_text(self->outcome_label, NULL);
    g_signal_emit(self, take_step_signal, 0);
}

void ant_device_calibration_end_step(AntDeviceCalibration *self, const GError *error)
{
    set_busy(self, FALSE);
    const AntMksaStep *step = ant_device_calibration_get_step(self);
    g_autofree char *done = g_strdup_printf(
        step[1].name != NULL ? _("Channel %u: the step “%s” is done.")
                             : _("Channel %u: the last step, “%s”, is done. Check the reading."),
        ant_device_calibration_get_channel(self) + 1, _(step->title));
    if (error == NULL) {
        go_to_step(self, ant_choice_get_value(self->step_choice) + 1);
    }
    ant_label_show_text(self->outcome_label, error != NULL ? error->message : done);
    ant_widget_set_css_class(self->outcome_label, "error", error != NULL);
}

static void ant_device_calibration_class_init(AntDeviceCalibrationClass *klass)
{
    take_step_signal = ant_signal_new(klass, "take-step", 0);
    g_type_ensure(ANT_TYPE_CHOICE);
    g_type_ensure(ANT_TYPE_ENTRY);
    g_type_ensure(ANT_TYPE_LAMP);

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, ANT_TEMPLATE("device-calibration"));
    gtk_widget_class_bind_template_child(widget_class, AntDeviceCalibration, channel_choice);
    gtk_widget_class_bind_template_child(widget_class, AntDeviceCalibration, measured_label);
    gtk_widget_class_bind_template_child(widget_class, AntDeviceCalibration, state_lamp);
    gtk_widget_class_bind_template_child(widget_class, AntDeviceCalibration, step_box);
    gtk_widget_class_bind_template_child(widget_class, AntDeviceCalibration, step_choice);
    gtk_widget_class_bind_template_child(widget_class, AntDeviceCalibration, instruction_label);
    gtk_widget_class_bind_template_child(widget_class, AntDeviceCalibration, reference_entry);
    gtk_widget_class_bind_template_child(widget_class, AntDeviceCalibration, outcome_label);
    gtk_widget_class_bind_template_callback(widget_class, on_channel_chosen);
    gtk_widget_class_bind_template_callback(widget_class, show_step);
    gtk_widget_class_bind_template_callback(widget_class, on_step_clicked);
}

static void ant_device_calibration_init(AntDeviceCalibration *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
