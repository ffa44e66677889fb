#include "ui/module-monitor.h"

#include "model/error.h"
#include "ui/calibration-dialog.h"
#include "ui/channel-row.h"
#include "ui/choice.h"
#include "ui/lamp.h"
#include "ui/valve-row.h"
#include "ui/widgets.h"

#include <glib/gi18n-lib.h>

#define RADIX_KEY "radix"
#define ERRORS_KEY "errors"

static const char *const radix_names[] = {N_("Hex"), N_("Decimal"), N_("Binary")};

struct _AntModuleMonitor {
    AntMonitorPanel parent_instance;
    AntLamp *health_lamp;
    AntChoice *radix_choice;
    GtkLabel *note_label;
    GtkWidget *contents;
    GtkCheckButton *errors_check;
    GtkWidget *calibrate_button;
    GtkWidget *errors_box;
    GtkCheckButton *fault_check;
    GtkCheckButton *absent_check;
    GtkGrid *grid;

    AntModuleReading reading;
    const AntModuleType *laid_out;
    int next_row;
    gboolean is_fresh;
    gboolean is_showing;
};

G_DEFINE_FINAL_TYPE(AntModuleMonitor, ant_module_monitor, ANT_TYPE_MONITOR_PANEL)

void ant_module_monitor_open(GtkWidget *widget, guint rack, guint slot)
{
    g_autofree char *name = ant_slot_dup_name(rack, slot);
    g_autofree char *address = rack == ANT_MAIN_RACK ? g_strdup_printf("module:%u", slot)
                                                     : g_strconcat("module:", name, NULL);
    gtk_widget_activate_action(widget, "win.open-monitor", "s", address);
}

AntModuleMonitor *ant_module_monitor_of(gpointer row)
{
    return ANT_MODULE_MONITOR(gtk_widget_get_ancestor(row, ANT_TYPE_MODULE_MONITOR));
}

const AntModuleReading *ant_module_monitor_get_reading(AntModuleMonitor *self)
{
    return &self->reading;
}

AntModuleRadix ant_module_monitor_get_radix(AntModuleMonitor *self)
{
    return ant_choice_get_value(self->radix_choice);
}

gboolean ant_module_monitor_shows_errors(AntModuleMonitor *self)
{
    return gtk_check_button_get_active(self->errors_check);
}

static AntTarget *get_target(AntModuleMonitor *self)
{
    return ant_workspace_get_target(ant_panel_get_workspace(self));
}

gboolean ant_module_monitor_may(AntModuleMonitor *self, AntMessage message)
{
    return ant_target_may(get_target(self), message);
}

void ant_module_monitor_simulate(AntModuleMonitor *self, AntSimulation simulation)
{
    if (!self->is_showing) {
        simulation.rack = self->reading.rack;
        simulation.slot = self->reading.slot;
        ant_target_simulate(get_target(self), &simulation, self, NULL);
        ant_monitor_panel_refresh(self);
    }
}

void ant_module_monitor_command(AntModuleMonitor *self, AntChannelKind kind, guint number)
{
    AntChannelPlace place = {self->reading.rack, self->reading.slot, kind, number};
    AntLiveValue command = {ant_handle_of_channel(place), ANT_TYPE_BOOL, {.bits = 1}};
    ant_target_send_value(get_target(self), ANT_MESSAGE_WRITE, self->reading.checksum, command);
    ant_monitor_panel_refresh(self);
}

/* Discrete channels are narrow, and stand in two columns. */
static void add_channels(AntModuleMonitor *self, AntChannelKind kind, guint count)
{
    gboolean is_narrow = kind != ANT_CHANNEL_COUNTER && !ant_module_type_is_analog(self->laid_out);
    int height = (int)(is_narrow ? (count + 1) / 2 : count);
    for (int i = 0; i < (int)count; i++) {
        gtk_grid_attach(self->grid, ant_channel_row_new(self->laid_out, kind, i + 1), i / height,
                        self->next_row + i % height, is_narrow ? 1 : 2, 1);
    }
    self->next_row += height;
}

static void lay_out(AntModuleMonitor *self, const AntModuleType *type)
{
    GtkWidget *child = NULL;
    while ((child = gtk_widget_get_first_child(GTK_WIDGET(self->grid))) != NULL) {
        gtk_grid_remove(self->grid, child);
    }
    self->laid_out = type;
    self->next_row = 0;
    if (type == NULL) {
        return;
    }
    gboolean has_junction = type->kind == ANT_MODULE_THERMOCOUPLE;
    add_channels(self, ANT_CHANNEL_IN, has_junction ? ANT_COLD_JUNCTION : type->inputs);
    add_channels(self, ANT_CHANNEL_OUT, type->outputs);
    add_channels(self, ANT_CHANNEL_COUNTER, type->counters);
    for (guint number = 1; number <= type->valves; number++) {
        gtk_grid_attach(self->grid, ant_valve_row_new(type, number), 0, self->next_row++, 2, 1);
    }
}

static void show_warning(AntModuleMonitor *self)
{
    const AntSlotState *slot = &self->reading.state.slot;
    g_autofree char *forces =
        g_strdup_printf(g_dngettext(GETTEXT_PACKAGE, "%u force", "%u forces", slot->force_count),
                        slot->force_count);
    g_autoptr(GString) warning =
        g_string_new(slot->simulated_fault_count > 0 ? _("Simulated fault") : NULL);
    if (slot->force_count > 0) {
        g_string_append_printf(warning, "%s%s", warning->len > 0 ? ", " : "", forces);
    }
    ant_monitor_panel_set_warning(self, warning->len > 0 ? warning->str : NULL);
}

static void show_health(AntModuleMonitor *self)
{
    const AntSlotState *slot = &self->reading.state.slot;
    AntIndication health = {ANT_LIGHT_RED, ant_slot_health_get_title(slot->health)};
    if (slot->health == ANT_SLOT_EMPTY) {
        health.light = ANT_LIGHT_OFF;
    } else if (slot->health == ANT_SLOT_HEALTHY) {
        health = slot->is_safe ? (AntIndication){ANT_LIGHT_YELLOW, _("Outputs in the safe state")}
                               : (AntIndication){ANT_LIGHT_GREEN, health.words};
    }
    ant_lamp_show(self->health_lamp, health);
}

static const char *get_note(const AntModuleReading *reading)
{
    const AntModuleType *type = reading->state.slot.configured;
    if (type == NULL) {
        return _("The controller has no module configured in this slot.");
    }
    if (!ant_module_type_has_channels(type)) {
        return _("This module has no channels.");
    }
    if (!ant_slot_state_is_simulated(&reading->state.slot)) {
        return _("Click a value to force it.");
    }
    if (type->valves > 0) {
        return _("This module and its valves are simulated. Click a value to force it.");
    }
    return ant_channels_count_kind(type, ANT_CHANNEL_BAD) > 0
               ? _("This module is simulated and reaches no real signals. Click a code to force "
                   "it. After it come what it stands for, and the signal that you apply.")
               : _("This module is simulated and reaches no real signals. Click a value to force "
                   "it; to its right is the signal at the terminal.");
}

static void show_controls(AntModuleMonitor *self)
{
    const AntModuleState *state = &self->reading.state;
    const AntModuleType *type = state->slot.configured;
    gboolean is_simulated = type != NULL && ant_slot_state_is_simulated(&state->slot);
    gboolean is_absent = is_simulated && state->slot.detected.type != type;
    ant_widget_show_if(self->radix_choice,
                       type != NULL && (ant_module_type_is_analog(type) || type->counters > 0));
    ant_widget_show_if(self->calibrate_button,
                       is_simulated && ant_channels_count_kind(type, ANT_CHANNEL_BAD) > 0);
    ant_widget_show_if(self->errors_check, is_simulated);
    ant_widget_show_if(self->errors_box, is_simulated && (ant_module_monitor_shows_errors(self) ||
                                                          state->has_simulated_fault || is_absent));
    gtk_check_button_set_active(self->fault_check, state->has_simulated_fault);
    gtk_check_button_set_active(self->absent_check, is_absent);
    gtk_widget_set_sensitive(GTK_WIDGET(self->fault_check), !is_absent);
    gtk_widget_set_sensitive(self->errors_box, ant_module_monitor_may(self, ANT_MESSAGE_SIMULATE));
    gtk_widget_set_sensitive(self->calibrate_button,
                             ant_module_monitor_may(self, ANT_MESSAGE_CALIBRATE));
}

static void show_reading(AntModuleMonitor *self)
{
    if (!self->is_fresh) {
        return;
    }
    const AntModuleType *type = self->reading.state.slot.configured;
    if (type != self->laid_out) {
        lay_out(self, type);
    }
    g_autofree char *title = ant_slot_dup_title(self->reading.rack, self->reading.slot, type);
    ant_monitor_panel_set_title(self, title);
    gtk_label_set_label(self->note_label, get_note(&self->reading));
    gtk_widget_set_sensitive(self->contents, TRUE);
    show_health(self);
    show_warning(self);
    self->is_showing = TRUE;
    show_controls(self);
    for (GtkWidget *row = gtk_widget_get_first_child(GTK_WIDGET(self->grid)); row != NULL;
         row = gtk_widget_get_next_sibling(row)) {
        if (ANT_IS_VALVE_ROW(row)) {
            ant_valve_row_update(ANT_VALVE_ROW(row));
        } else {
            ant_channel_row_update(ANT_CHANNEL_ROW(row));
        }
    }
    self->is_showing = FALSE;
}

static void show_stale(AntModuleMonitor *self, const char *cause)
{
    self->is_fresh = FALSE;
    self->reading.has_settings = FALSE;
    gtk_widget_set_sensitive(self->contents, FALSE);
    gtk_label_set_label(self->note_label, cause);
    const char *words = self->laid_out != NULL ? _("Values are stale") : _("Not read");
    ant_lamp_show(self->health_lamp, (AntIndication){ANT_LIGHT_OFF, words});
}

static void on_target_changed(AntModuleMonitor *self)
{
    if (ant_target_get_state(get_target(self)) != ANT_TARGET_ONLINE) {
        show_stale(self, _("There is no link to the controller."));
    }
}

static gpointer prepare_reading(gpointer widget)
{
    AntModuleMonitor *self = widget;
    return ant_module_reading_prepare(&self->reading, get_target(self));
}

static void finish_reading(gpointer widget, gpointer reading, const GError *error)
{
    AntModuleMonitor *self = widget;
    if (error != NULL) {
        show_stale(self, error->message);
        return;
    }
    self->reading = *(AntModuleReading *)reading;
    self->is_fresh = TRUE;
    show_reading(self);
}

static void on_fault_toggled(AntModuleMonitor *self, GtkCheckButton *check)
{
    ant_module_monitor_simulate(self, (AntSimulation){ANT_SIMULATE_MODULE_FAULT,
                                                      .is_on = gtk_check_button_get_active(check)});
}

static void on_absent_toggled(AntModuleMonitor *self, GtkCheckButton *check)
{
    gboolean is_absent = gtk_check_button_get_active(check);
    ant_module_monitor_simulate(
        self, (AntSimulation){is_absent ? ANT_SIMULATE_FIT : ANT_SIMULATE_FOLLOW});
}

static void on_calibrate_clicked(AntModuleMonitor *self)
{
    ant_calibration_dialog_show(ANT_PANEL(self), self->reading.rack, self->reading.slot);
}

static gboolean ant_module_monitor_open_address(AntMonitorPanel *panel, const char *kind,
                                                const char *argument, GError **error)
{
    AntModuleReading *reading = &ANT_MODULE_MONITOR(panel)->reading;
    if (!ant_slot_parse(argument != NULL ? argument : "", &reading->rack, &reading->slot, error)) {
        return FALSE;
    }
    g_autofree char *title = ant_slot_dup_title(reading->rack, reading->slot, NULL);
    ant_monitor_panel_set_title(panel, title);
    return TRUE;
}

static void ant_module_monitor_save(AntMonitorPanel *panel, GKeyFile *file, const char *group)
{
    AntModuleMonitor *self = ANT_MODULE_MONITOR(panel);
    g_autofree char *radix = g_ascii_strdown(radix_names[ant_module_monitor_get_radix(self)], -1);
    g_key_file_set_string(file, group, RADIX_KEY, radix);
    g_key_file_set_boolean(file, group, ERRORS_KEY, ant_module_monitor_shows_errors(self));
}

static gboolean ant_module_monitor_restore(AntMonitorPanel *panel, GKeyFile *file,
                                           const char *group, GError **error)
{
    AntModuleMonitor *self = ANT_MODULE_MONITOR(panel);
    gtk_check_button_set_active(self->errors_check,
                                g_key_file_get_boolean(file, group, ERRORS_KEY, NULL));
    g_autofree char *radix = g_key_file_get_string(file, group, RADIX_KEY, NULL);
    for (guint i = 0; i < G_N_ELEMENTS(radix_names); i++) {
        if (radix == NULL || g_ascii_strcasecmp(radix, radix_names[i]) == 0) {
            ant_choice_show_value(self->radix_choice, i);
            return TRUE;
        }
    }
    return ant_fail(error, ANT_ERROR_INVALID, _("“%s” is no radix: write hex, decimal or binary"),
                    radix);
}

static void ant_module_monitor_attach(AntPanel *panel, AntWorkspace *workspace)
{
    static const AntFeedKind feed = {
        .prepare = prepare_reading,
        .errand = {.work = ant_module_reading_fetch, .free_data = g_free, .finish = finish_reading},
        .interval_ms = ANT_MODULE_INTERVAL_MS,
    };
    AntModuleMonitor *self = ANT_MODULE_MONITOR(panel);
    show_stale(self, "");
    ant_observe(get_target(self), "changed", on_target_changed, self);
    ant_observe(get_target(self), "forces-changed", ant_monitor_panel_refresh, self);
    on_target_changed(self);
    ant_monitor_panel_start_feed(self, &feed);
}

static void ant_module_monitor_class_init(AntModuleMonitorClass *klass)
{
    ANT_PANEL_CLASS(klass)->attach = ant_module_monitor_attach;
    ANT_MONITOR_PANEL_CLASS(klass)->open = ant_module_monitor_open_address;
    ANT_MONITOR_PANEL_CLASS(klass)->save = ant_module_monitor_save;
    ANT_MONITOR_PANEL_CLASS(klass)->restore = ant_module_monitor_restore;
    g_type_ensure(ANT_TYPE_CHOICE);
    g_type_ensure(ANT_TYPE_LAMP);

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, ANT_TEMPLATE("module-monitor"));
    gtk_widget_class_bind_template_child(widget_class, AntModuleMonitor, health_lamp);
    gtk_widget_class_bind_template_child(widget_class, AntModuleMonitor, radix_choice);
    gtk_widget_class_bind_template_child(widget_class, AntModuleMonitor, note_label);
    gtk_widget_class_bind_template_child(widget_class, AntModuleMonitor, contents);
    gtk_widget_class_bind_template_child(widget_class, AntModuleMonitor, errors_check);
    gtk_widget_class_bind_template_child(widget_class, AntModuleMonitor, calibrate_button);
    gtk_widget_class_bind_template_child(widget_class, AntModuleMonitor, errors_box);
    gtk_widget_class_bind_template_child(widget_class, AntModuleMonitor, fault_check);
    gtk_widget_class_bind_template_child(widget_class, AntModuleMonitor, absent_check);
    gtk_widget_class_bind_template_child(widget_class, AntModuleMonitor, grid);
    gtk_widget_class_bind_template_callback(widget_class, on_absent_toggled);
    gtk_widget_class_bind_template_callback(widget_class, on_calibrate_clicked);
    gtk_widget_class_bind_template_callback(widget_class, on_fault_toggled);
    gtk_widget_class_bind_template_callback(widget_class, show_reading);
}

static void ant_module_monitor_init(AntModuleMonitor *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    for (guint i = 0; i < G_N_ELEMENTS(radix_names); i++) {
        ant_choice_offer(self->radix_choice, i, _(radix_names[i]));
    }
    ant_choice_show_value(self->radix_choice, ANT_MODULE_RADIX_HEX);
}
