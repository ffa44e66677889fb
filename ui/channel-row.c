#include "ui/channel-row.h"

#include "ui/force-popover.h"
#include "ui/lamp.h"
#include "ui/module-monitor.h"
#include "ui/signal-popover.h"
#include "ui/widgets.h"

#include <glib/gi18n-lib.h>

#define WORD_BITS 16
#define BITS_IN_GROUP 4
/* Room for the signal, so that the columns stand still. */
#define SIGNAL_CHARACTERS 9
#define LEVEL_CHARACTERS 5

struct _AntChannelRow {
    GtkBox parent_instance;
    AntLamp *lamp;
    GtkWidget *value_button;
    GtkLabel *value_label;
    GtkWidget *forced_icon;
    GtkLabel *signal_label;
    GtkSwitch *level_switch;
    GtkWidget *pulses_button;
    GtkWidget *signal_button;
    GtkLabel *applied_label;
    GtkCheckButton *fault_check;

    char *title;
    const AntModuleType *type;
    AntChannel channel;
    gboolean has_value;
};

G_DEFINE_FINAL_TYPE(AntChannelRow, ant_channel_row, GTK_TYPE_BOX)

static gboolean is_analog(AntChannelRow *self)
{
    return ant_module_type_is_analog(self->type);
}

static char *format_value(AntChannelRow *self, guint value, AntModuleRadix radix)
{
    if (self->channel.type == ANT_TYPE_BOOL || radix == ANT_MODULE_RADIX_DECIMAL) {
        return g_strdup_printf("%u", value);
    }
    if (radix == ANT_MODULE_RADIX_HEX) {
        return g_strdup_printf("0x%04X", value);
    }
    GString *bits = g_string_new(NULL);
    for (int bit = WORD_BITS - 1; bit >= 0; bit--) {
        g_string_append_c(bits, (value >> bit & 1U) != 0 ? '1' : '0');
        g_string_append(bits, bit > 0 && bit % BITS_IN_GROUP == 0 ? " " : "");
    }
    return g_string_free(bits, FALSE);
}

static gboolean is_bad(AntChannelRow *self, const AntModuleState *state)
{
    AntChannel bad;
    if (!self->has_value) {
        return state->inputs[self->channel.number - 1].has_simulated_fault;
    }
    return self->channel.kind == ANT_CHANNEL_IN &&
           ant_channel_find(self->type, ANT_CHANNEL_BAD, self->channel.number, &bad) &&
           state->values[bad.index];
}

static void show_lamp(AntChannelRow *self, const AntModuleState *state)
{
    gboolean is_lit = self->channel.type == ANT_TYPE_BOOL
                          ? state->values[self->channel.index] != 0
                          : state->slot.health == ANT_SLOT_HEALTHY && !is_bad(self, state);
    AntLight lit = self->channel.kind == ANT_CHANNEL_ALARM ? ANT_LIGHT_RED : ANT_LIGHT_GREEN;
    ant_lamp_show(self->lamp, (AntIndication){is_lit ? lit : ANT_LIGHT_OFF, self->title});
}

static void show_value(AntChannelRow *self, const AntModuleState *state, AntModuleRadix radix)
{
    gboolean is_forced = state->forced[self->channel.index];
    g_autofree char *text = format_value(self, state->values[self->channel.index], radix);
    gtk_label_set_label(self->value_label, text);
    ant_widget_set_css_class(self->value_label, "bits", strlen(text) > WORD_BITS);
    ant_widget_set_css_class(self->value_button, "forced", is_forced);
    ant_widget_show_if(self->forced_icon, is_forced);
    ant_widget_update_tooltip(self->value_button,
                              is_forced ? _("Forced: Click to Change or Release") : _("Force"));
}

/* What an analog input's code stands for, or what an output's terminal gives. */
static char *describe_signal(AntChannelRow *self, const AntModuleReading *reading)
{
    const AntModuleState *state = &reading->state;
    if (self->channel.kind == ANT_CHANNEL_OUT) {
        return state->slot.detected.type == self->type
                   ? ant_signal_display(state->outputs[self->channel.number - 1].signal)
                   : g_strdup("—");
    }
    if (!self->has_value || !is_analog(self)) {
        return NULL;
    }
    if (is_bad(self, state)) {
        return g_strdup(_("faulty"));
    }
    const AntChannelScale *scale = &reading->scales[ANT_CHANNEL_INPUT];
    double value = ant_channel_scale_get_signal(scale, state->values[self->channel.index]);
    return ant_signal_display((AntSignal){scale->unit, value});
}

static void show_input_terminal(AntChannelRow *self, AntModuleMonitor *monitor)
{
    const AntModuleReading *reading = ant_module_monitor_get_reading(monitor);
    const AntTerminalState *terminal = &reading->state.inputs[self->channel.number - 1];
    gboolean is_simulated = ant_module_reading_is_simulated(reading);
    gboolean is_level = terminal->signal.unit == ANT_UNIT_ON_OFF;
    gboolean shows_fault =
        ant_module_monitor_shows_errors(monitor) || terminal->has_simulated_fault;
    ant_widget_show_if(self->level_switch, is_simulated && is_level);
    ant_widget_show_if(self->pulses_button, is_simulated && is_level);
    ant_widget_show_if(self->signal_button, is_simulated && !is_level);
    ant_widget_show_if(self->fault_check, is_simulated && is_analog(self) && shows_fault);
    ant_widget_set_css_class(self->pulses_button, "accent", terminal->pulses_left > 0);
    gpointer controls[] = {self->level_switch, self->pulses_button, self->signal_button,
                           self->fault_check};
    for (guint i = 0; i < G_N_ELEMENTS(controls); i++) {
        gtk_widget_set_sensitive(controls[i],
                                 ant_module_monitor_may(monitor, ANT_MESSAGE_SIMULATE));
    }
    g_autofree char *applied = ant_signal_display(terminal->signal);
    gtk_label_set_label(self->applied_label, applied);
    gtk_switch_set_active(self->level_switch, terminal->signal.value != 0);
    gtk_check_button_set_active(self->fault_check, terminal->has_simulated_fault);
}

void ant_channel_row_update(AntChannelRow *self)
{
    AntModuleMonitor *monitor = ant_module_monitor_of(self);
    const AntModuleReading *reading = ant_module_monitor_get_reading(monitor);
    show_lamp(self, &reading->state);
    if (self->has_value) {
        show_value(self, &reading->state, ant_module_monitor_get_radix(monitor));
    }
    g_autofree char *signal = describe_signal(self, reading);
    ant_label_show_text(self->signal_label, signal);
    ant_widget_set_css_class(self->signal_label, "error", is_bad(self, &reading->state));
    if (self->channel.kind == ANT_CHANNEL_IN) {
        show_input_terminal(self, monitor);
    }
}

static void on_value_clicked(AntChannelRow *self)
{
    AntModuleMonitor *monitor = ant_module_monitor_of(self);
    const AntModuleReading *reading = ant_module_monitor_get_reading(monitor);
    AntChannelPlace place = {reading->rack, reading->slot, self->channel.kind,
                             self->channel.number};
    AntLiveValue present = {
        .handle = ant_handle_of_channel(place),
        .type = self->channel.type,
        .value.bits = reading->state.values[self->channel.index],
        .forced = reading->state.forced[self->channel.index],
    };
    GtkPopover *popover = ant_force_popover_show_channel(
        ant_panel_get_workspace(monitor), reading->checksum, present, self->value_button);
    ant_observe(popover, "closed", ant_monitor_panel_refresh, monitor);
}

static void on_signal_clicked(AntChannelRow *self, GtkWidget *button)
{
    ant_signal_popover_show(button, self->channel.number);
}

static void on_level_switched(AntChannelRow *self)
{
    AntSignal level = {ANT_UNIT_ON_OFF, gtk_switch_get_active(self->level_switch)};
    ant_module_monitor_simulate(
        ant_module_monitor_of(self),
        (AntSimulation){ANT_SIMULATE_SIGNAL, .number = self->channel.number, .signal = level});
}

static void on_fault_toggled(AntChannelRow *self)
{
    ant_module_monitor_simulate(
        ant_module_monitor_of(self),
        (AntSimulation){ANT_SIMULATE_INPUT_FAULT, .number = self->channel.number,
                        .is_on = gtk_check_button_get_active(self->fault_check)});
}

static void name_control(AntChannelRow *self, gpointer control, const char *purpose)
{
    g_autofree char *name = g_strdup_printf("%s: %s", self->title, purpose);
    gtk_accessible_update_property(control, GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
}

GtkWidget *ant_channel_row_new(const AntModuleType *type, AntChannelKind kind, guint number)
{
    const AntChannelInfo *info = ant_channel_get_info(kind);
    g_autofree char *name = g_strdup_printf("%s[%u]", info->name, number);
    AntChannelRow *self = g_object_new(ANT_TYPE_CHANNEL_ROW, "name", name, NULL);
    self->type = type;
    self->channel = (AntChannel){.kind = kind, .number = number};
    self->has_value = ant_channel_find(type, kind, number, &self->channel);
    if (kind == ANT_CHANNEL_IN) {
        self->title = ant_input_dup_title(type, number);
    } else {
        self->title =
            type->valves > 0 ? g_strdup(_(info->label)) : ant_channel_dup_label(&self->channel);
    }
    ant_widget_show_if(self->value_button, self->has_value);
    gtk_label_set_width_chars(self->signal_label,
                              is_analog(self) ? SIGNAL_CHARACTERS : LEVEL_CHARACTERS);
    name_control(self, self->value_button, _("Force"));
    name_control(self, self->level_switch, _("Simulated Signal"));
    name_control(self, self->signal_button, _("Simulated Signal"));
    name_control(self, self->pulses_button, _("Send Pulses"));
    name_control(self, self->fault_check, _("Simulated fault"));
    return GTK_WIDGET(self);
}

static void ant_channel_row_finalize(GObject *object)
{
    g_free(ANT_CHANNEL_ROW(object)->title);
    G_OBJECT_CLASS(ant_channel_row_parent_class)->finalize(object);
}

static void ant_channel_row_class_init(AntChannelRowClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = ant_channel_row_finalize;
    g_type_ensure(ANT_TYPE_LAMP);

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, ANT_TEMPLATE("channel-row"));
    gtk_widget_class_bind_template_child(widget_class, AntChannelRow, lamp);
    gtk_widget_class_bind_template_child(widget_class, AntChannelRow, value_button);
    gtk_widget_class_bind_template_child(widget_class, AntChannelRow, value_label);
    gtk_widget_class_bind_template_child(widget_class, AntChannelRow, forced_icon);
    gtk_widget_class_bind_template_child(widget_class, AntChannelRow, signal_label);
    gtk_widget_class_bind_template_child(widget_class, AntChannelRow, level_switch);
    gtk_widget_class_bind_template_child(widget_class, AntChannelRow, pulses_button);
    gtk_widget_class_bind_template_child(widget_class, AntChannelRow, signal_button);
    gtk_widget_class_bind_template_child(widget_class, AntChannelRow, applied_label);
    gtk_widget_class_bind_template_child(widget_class, AntChannelRow, fault_check);
    gtk_widget_class_bind_template_callback(widget_class, on_fault_toggled);
    gtk_widget_class_bind_template_callback(widget_class, on_level_switched);
    gtk_widget_class_bind_template_callback(widget_class, on_signal_clicked);
    gtk_widget_class_bind_template_callback(widget_class, on_value_clicked);
}

static void ant_channel_row_init(AntChannelRow *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
