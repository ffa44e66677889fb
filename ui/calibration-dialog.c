#include "ui/calibration-dialog.h"

#include "ui/choice.h"
#include "ui/feed.h"
#include "ui/lamp.h"
#include "ui/module-reading.h"
#include "ui/refusal.h"
#include "ui/widgets.h"

#include <glib/gi18n-lib.h>

struct _AntCalibrationDialog {
    AdwWindow parent_instance;
    AdwWindowTitle *window_title;
    GtkLabel *note_label;
    GtkWidget *contents;
    AntChoice *channel_choice;
    AntLamp *state_lamp;
    GtkLabel *measured_label;
    GtkWidget *source_box;
    AntEntry *source_entry;
    GtkWidget *points_box;
    AntEntry *first_entry;
    AntEntry *second_entry;
    GtkWidget *zero_box;
    GtkWidget *forget_button;
    GtkLabel *outcome_label;

    AntTarget *target;
    AntFeed *feed;
    AntModuleReading reading;
    const AntModuleType *listed; /* whose inputs the choice offers */
    AntUnit unit;                /* of the references in the fields */
};

G_DEFINE_FINAL_TYPE(AntCalibrationDialog, ant_calibration_dialog, ADW_TYPE_WINDOW)

static guint get_number(AntCalibrationDialog *self)
{
    return MAX(ant_choice_get_value(self->channel_choice), 1);
}

static void show_reference(AntEntry *entry, const char *title, AntUnit unit, const char *usual)
{
    g_autofree char *caption = g_strdup_printf("%s, %s", title, ant_unit_get_symbol(unit));
    g_object_set(entry, "title", caption, NULL);
    ant_entry_set_text(entry, usual);
}

static void show_input(AntCalibrationDialog *self)
{
    const AntTerminalState *input = &self->reading.state.inputs[get_number(self) - 1];
    g_autofree char *measured = ant_signal_display(input->measured);
    g_autofree char *applied = ant_signal_format(input->signal);
    gtk_label_set_label(self->measured_label, measured);
    ant_lamp_show(self->state_lamp, input->is_calibrated
                                        ? (AntIndication){ANT_LIGHT_GREEN, _("Calibrated")}
                                        : (AntIndication){ANT_LIGHT_OFF, _("Not calibrated")});
    gboolean may_calibrate = ant_target_may(self->target, ANT_MESSAGE_CALIBRATE);
    gtk_widget_set_sensitive(self->source_box, ant_target_may(self->target, ANT_MESSAGE_SIMULATE));
    gtk_widget_set_sensitive(self->points_box, may_calibrate);
    gtk_widget_set_sensitive(self->zero_box, may_calibrate);
    gtk_widget_set_sensitive(self->forget_button, may_calibrate && input->is_calibrated);
    if (self->unit != input->measured.unit) {
        self->unit = input->measured.unit;
        gboolean is_current = self->unit == ANT_UNIT_MILLIAMPS;
        show_reference(self->first_entry, _("First point"), self->unit, is_current ? "4" : "");
        show_reference(self->second_entry, _("Second point"), self->unit, is_current ? "20" : "");
        show_reference(self->source_entry, _("Signal"), self->unit, applied);
    }
    ant_entry_show_value(self->source_entry, applied);
    ant_widget_show_if(self->points_box, self->unit != ANT_UNIT_MILLIVOLTS);
    ant_widget_show_if(self->zero_box, self->unit == ANT_UNIT_MILLIVOLTS);
}

static void list_inputs(AntCalibrationDialog *self, const AntModuleType *type)
{
    self->listed = type;
    for (guint number = 1; number <= self->reading.state.input_count; number++) {
        g_autofree char *title = ant_input_dup_title(type, number);
        ant_choice_offer(self->channel_choice, number, title);
    }
    ant_choice_show_value(self->channel_choice, 1);
}

static void show_obstacle(AntCalibrationDialog *self, const char *cause)
{
    ant_label_show_text(self->note_label, cause);
    gtk_widget_set_sensitive(self->contents, FALSE);
    ant_widget_show_if(self->contents, self->listed != NULL);
}

static const char *get_note(AntCalibrationDialog *self)
{
    const char *refusal = ant_target_explain_refusal(self->target, ANT_MESSAGE_CALIBRATE);
    if (refusal == NULL && ant_target_is_live_plant(self->target)) {
        return _("The algorithm is running, and takes the references for real signals. Force the "
                 "channel first.");
    }
    return refusal;
}

static void show_reading(AntCalibrationDialog *self)
{
    const AntSlotState *slot = &self->reading.state.slot;
    g_autofree char *title =
        ant_slot_dup_title(self->reading.rack, self->reading.slot, slot->configured);
    adw_window_title_set_subtitle(self->window_title, title);
    if (ant_channels_count_kind(slot->configured, ANT_CHANNEL_BAD) == 0) {
        show_obstacle(self, _("The controller has no module with analog inputs in this slot."));
        return;
    }
    if (slot->detected.type != slot->configured) {
        show_obstacle(self, ant_slot_health_get_title(slot->health));
        return;
    }
    if (self->listed != slot->configured) {
        list_inputs(self, slot->configured);
    }
    ant_label_show_text(self->note_label, get_note(self));
    ant_widget_show_if(self->source_box, ant_module_reading_is_simulated(&self->reading));
    gtk_widget_set_sensitive(self->contents, TRUE);
    gtk_widget_show(self->contents);
    show_input(self);
}

static gpointer prepare_reading(gpointer widget)
{
    AntCalibrationDialog *self = widget;
    return ant_module_reading_prepare(&self->reading, self->target);
}

static void finish_reading(gpointer widget, gpointer reading, const GError *error)
{
    AntCalibrationDialog *self = widget;
    if (error != NULL) {
        show_obstacle(self, error->message);
        return;
    }
    self->reading = *(AntModuleReading *)reading;
    show_reading(self);
}

static void on_target_changed(AntCalibrationDialog *self)
{
    if (ant_target_get_state(self->target) != ANT_TARGET_ONLINE) {
        show_obstacle(self, _("There is no link to the controller."));
    }
}

static void show_outcome(AntCalibrationDialog *self, const char *success, const GError *error)
{
    gtk_label_set_label(self->outcome_label, error != NULL ? error->message : success);
    ant_widget_set_css_class(self->outcome_label, "error", error != NULL);
    ant_feed_refresh(self->feed);
}

static gboolean calibrate(AntClient *client, gpointer request, GError **error)
{
    return ant_client_calibrate(client, request, error);
}

static void finish_step(gpointer owner, gpointer data, const GError *error)
{
    static const char *const outcomes[ANT_CALIBRATE_COUNT] = {
        [ANT_CALIBRATE_FIRST_POINT] =
            N_("The first point is saved. Now apply the second reference."),
        [ANT_CALIBRATE_SECOND_POINT] = N_("The calibration is stored."),
        [ANT_CALIBRATE_ZERO] = N_("The calibration is stored."),
        [ANT_CALIBRATE_FORGET] = N_("The calibration is erased."),
    };
    const AntCalibrationRequest *request = data;
    show_outcome(owner, error == NULL ? _(outcomes[request->step]) : NULL, error);
}

/* `entry` holds the reference, if the step has one. */
static void take_step(AntCalibrationDialog *self, AntCalibrationStep step, AntEntry *entry)
{
    static const AntErrand errand = {.work = calibrate, .free_data = g_free, .finish = finish_step};
    AntCalibrationRequest request = {step, self->reading.rack, self->reading.slot,
                                     get_number(self)};
    if (entry == NULL || ant_entry_read_real(entry, &request.reference)) {
        ant_target_run(self->target, &errand, g_memdup2(&request, sizeof request), self);
    }
}

static void on_first_saved(AntCalibrationDialog *self)
{
    take_step(self, ANT_CALIBRATE_FIRST_POINT, self->first_entry);
}

static void on_second_saved(AntCalibrationDialog *self)
{
    take_step(self, ANT_CALIBRATE_SECOND_POINT, self->second_entry);
}

static void on_zero_saved(AntCalibrationDialog *self)
{
    take_step(self, ANT_CALIBRATE_ZERO, NULL);
}

static void on_forget_clicked(AntCalibrationDialog *self)
{
    take_step(self, ANT_CALIBRATE_FORGET, NULL);
}

static void finish_source(gpointer owner, gpointer data, const GError *error)
{
    show_outcome(owner, "", error);
}

static void on_source_applied(AntCalibrationDialog *self)
{
    AntSimulation simulation = {
        .rack = self->reading.rack, .slot = self->reading.slot, .number = get_number(self)};
    if (ant_entry_read_signal(self->source_entry, self->unit, &simulation)) {
        ant_target_simulate(self->target, &simulation, self, finish_source);
    }
}

static void on_channel_chosen(AntCalibrationDialog *self)
{
    gtk_label_set_label(self->outcome_label, "");
    show_input(self);
}

void ant_calibration_dialog_show(AntPanel *panel, guint rack, guint slot)
{
    static const AntFeedKind feed = {
        .prepare = prepare_reading,
        .errand = {.work = ant_module_reading_fetch, .free_data = g_free, .finish = finish_reading},
        .interval_ms = ANT_MODULE_INTERVAL_MS,
    };
    AntCalibrationDialog *self = g_object_new(ANT_TYPE_CALIBRATION_DIALOG, "transient-for",
                                              gtk_widget_get_root(GTK_WIDGET(panel)), NULL);
    self->target = g_object_ref(ant_workspace_get_target(ant_panel_get_workspace(panel)));
    self->reading = (AntModuleReading){rack, slot};
    self->feed = ant_feed_new(self->target, self, &feed);
    ant_observe(self->target, "changed", on_target_changed, self);
    ant_observe(self->target, "replaced", gtk_window_close, self);
    on_target_changed(self);
    gtk_window_present(GTK_WINDOW(self));
}

static void ant_calibration_dialog_finalize(GObject *object)
{
    g_object_unref(ANT_CALIBRATION_DIALOG(object)->target);
    G_OBJECT_CLASS(ant_calibration_dialog_parent_class)->finalize(object);
}

static void ant_calibration_dialog_class_init(AntCalibrationDialogClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = ant_calibration_dialog_finalize;
    g_type_ensure(ANT_TYPE_CHOICE);
    g_type_ensure(ANT_TYPE_ENTRY);
    g_type_ensure(ANT_TYPE_LAMP);

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, ANT_TEMPLATE("calibration-dialog"));
    gtk_widget_class_bind_template_child(widget_class, AntCalibrationDialog, window_title);
    gtk_widget_class_bind_template_child(widget_class, AntCalibrationDialog, note_label);
    gtk_widget_class_bind_template_child(widget_class, AntCalibrationDialog, contents);
    gtk_widget_class_bind_template_child(widget_class, AntCalibrationDialog, channel_choice);
    gtk_widget_class_bind_template_child(widget_class, AntCalibrationDialog, state_lamp);
    gtk_widget_class_bind_template_child(widget_class, AntCalibrationDialog, measured_label);
    gtk_widget_class_bind_template_child(widget_class, AntCalibrationDialog, source_box);
    gtk_widget_class_bind_template_child(widget_class, AntCalibrationDialog, source_entry);
    gtk_widget_class_bind_template_child(widget_class, AntCalibrationDialog, points_box);
    gtk_widget_class_bind_template_child(widget_class, AntCalibrationDialog, first_entry);
    gtk_widget_class_bind_template_child(widget_class, AntCalibrationDialog, second_entry);
    gtk_widget_class_bind_template_child(widget_class, AntCalibrationDialog, zero_box);
    gtk_widget_class_bind_template_child(widget_class, AntCalibrationDialog, forget_button);
    gtk_widget_class_bind_template_child(widget_class, AntCalibrationDialog, outcome_label);
    gtk_widget_class_bind_template_callback(widget_class, on_channel_chosen);
    gtk_widget_class_bind_template_callback(widget_class, on_first_saved);
    gtk_widget_class_bind_template_callback(widget_class, on_forget_clicked);
    gtk_widget_class_bind_template_callback(widget_class, on_second_saved);
    gtk_widget_class_bind_template_callback(widget_class, on_source_applied);
    gtk_widget_class_bind_template_callback(widget_class, on_zero_saved);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void ant_calibration_dialog_init(AntCalibrationDialog *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
