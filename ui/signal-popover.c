#include "ui/signal-popover.h"

#include "model/duration.h"
#include "ui/entry.h"
#include "ui/module-monitor.h"
#include "ui/widgets.h"

#include <glib/gi18n-lib.h>

struct _AntSignalPopover {
    GtkPopover parent_instance;
    GtkLabel *title_label;
    AntEntry *signal_entry;
    GtkWidget *error_box;
    AntEntry *gain_entry;
    AntEntry *offset_entry;
    GtkWidget *pulses_box;
    AntEntry *count_entry;
    AntEntry *length_entry;
    AntEntry *pause_entry;
    GtkWidget *travel_box;
    AntEntry *travel_entry;
    GtkLabel *problem_label;

    AntTarget *target; /* the monitor's, which outlives this */
    AntSimulation simulation;
    AntUnit usual_unit;
};

G_DEFINE_FINAL_TYPE(AntSignalPopover, ant_signal_popover, GTK_TYPE_POPOVER)

/* A refusal leaves the popover open, with what was typed. */
static void finish(gpointer owner, gpointer data, const GError *error)
{
    AntSignalPopover *self = owner;
    ant_label_show_text(self->problem_label, error != NULL ? error->message : NULL);
    if (error == NULL) {
        gtk_popover_popdown(GTK_POPOVER(self));
    }
}

static void send(AntSignalPopover *self, AntSimulationKind kind)
{
    self->simulation.kind = kind;
    ant_target_simulate(self->target, &self->simulation, self, finish);
}

static gboolean read_time(AntEntry *entry, gint64 *time)
{
    g_autofree char *text = ant_entry_dup_stripped(entry);
    gboolean is_time = ant_duration_parse(text, time);
    ant_entry_set_problem(entry, is_time ? NULL : _("Enter a time, such as 100ms or 5s"));
    return is_time;
}

static void on_signal_set(AntSignalPopover *self)
{
    if (ant_entry_read_signal(self->signal_entry, self->usual_unit, &self->simulation)) {
        send(self, self->simulation.kind);
    }
}

static void on_error_set(AntSignalPopover *self)
{
    if (ant_entry_read_real(self->gain_entry, &self->simulation.gain) &&
        ant_entry_read_real(self->offset_entry, &self->simulation.offset)) {
        send(self, ANT_SIMULATE_INPUT_ERROR);
    }
}

static void on_pulses_sent(AntSignalPopover *self)
{
    gint32 count = 0;
    if (ant_entry_read_number(self->count_entry, 1, G_MAXINT32, &count) &&
        read_time(self->length_entry, &self->simulation.time) &&
        read_time(self->pause_entry, &self->simulation.pause)) {
        self->simulation.count = count;
        send(self, ANT_SIMULATE_PULSES);
    }
}

static void on_travel_set(AntSignalPopover *self)
{
    if (read_time(self->travel_entry, &self->simulation.time)) {
        send(self, ANT_SIMULATE_TRAVEL);
    }
}

static void show_number(AntEntry *entry, const char *unit, double number)
{
    char digits[G_ASCII_DTOSTR_BUF_SIZE];
    g_autofree char *text =
        g_strconcat(g_ascii_formatd(digits, sizeof digits, "%.6g", number), unit, NULL);
    ant_entry_set_text(entry, text);
}

static void show_signal(AntSignalPopover *self, AntSignal signal)
{
    g_autofree char *text = ant_signal_format(signal);
    ant_entry_set_text(self->signal_entry, text);
    self->usual_unit = signal.unit;
}

static void show_valve(AntSignalPopover *self, const AntValveState *valve)
{
    g_autofree char *title = g_strdup_printf(_("Simulated Valve %u"), self->simulation.number);
    gtk_label_set_label(self->title_label, title);
    g_object_set(self->signal_entry, "title", _("Position"), NULL);
    show_signal(self, (AntSignal){ANT_UNIT_PERCENT, valve->position});
    show_number(self->travel_entry, "s", (double)valve->travel_time / G_TIME_SPAN_SECOND);
    gtk_widget_show(self->travel_box);
}

static void show_input(AntSignalPopover *self, const AntModuleType *type,
                       const AntTerminalState *terminal)
{
    g_autofree char *input = ant_input_dup_title(type, self->simulation.number);
    g_autofree char *title = g_strdup_printf("%s: %s", input, _("Simulated Signal"));
    g_autofree char *offset =
        g_strdup_printf(_("Offset, %s"), ant_unit_get_symbol(terminal->measured.unit));
    gtk_label_set_label(self->title_label, title);
    show_signal(self, terminal->signal);
    g_object_set(self->offset_entry, "title", offset, NULL);
    show_number(self->gain_entry, "", terminal->gain);
    show_number(self->offset_entry, "", terminal->offset);
    ant_widget_show_if(self->error_box, ant_module_type_is_analog(type));
    ant_widget_show_if(self->pulses_box, !ant_module_type_is_analog(type));
}

void ant_signal_popover_show(GtkWidget *parent, guint number)
{
    AntModuleMonitor *monitor = ant_module_monitor_of(parent);
    const AntModuleReading *reading = ant_module_monitor_get_reading(monitor);
    const AntModuleType *type = reading->state.slot.configured;
    AntSignalPopover *self = g_object_new(ANT_TYPE_SIGNAL_POPOVER, NULL);
    self->target = ant_workspace_get_target(ant_panel_get_workspace(monitor));
    self->simulation =
        (AntSimulation){.rack = reading->rack, .slot = reading->slot, .number = number};
    if (type->valves > 0) {
        show_valve(self, &reading->state.valves[number - 1]);
    } else {
        show_input(self, type, &reading->state.inputs[number - 1]);
    }
    ant_observe(self, "closed", ant_monitor_panel_refresh, monitor);
    ant_popover_show_once(GTK_POPOVER(self), parent, NULL);
    gtk_widget_grab_focus(GTK_WIDGET(self->signal_entry));
}

static void ant_signal_popover_class_init(AntSignalPopoverClass *klass)
{
    g_type_ensure(ANT_TYPE_ENTRY);

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, ANT_TEMPLATE("signal-popover"));
    gtk_widget_class_bind_template_child(widget_class, AntSignalPopover, title_label);
    gtk_widget_class_bind_template_child(widget_class, AntSignalPopover, signal_entry);
    gtk_widget_class_bind_template_child(widget_class, AntSignalPopover, error_box);
    gtk_widget_class_bind_template_child(widget_class, AntSignalPopover, gain_entry);
    gtk_widget_class_bind_template_child(widget_class, AntSignalPopover, offset_entry);
    gtk_widget_class_bind_template_child(widget_class, AntSignalPopover, pulses_box);
    gtk_widget_class_bind_template_child(widget_class, AntSignalPopover, count_entry);
    gtk_widget_class_bind_template_child(widget_class, AntSignalPopover, length_entry);
    gtk_widget_class_bind_template_child(widget_class, AntSignalPopover, pause_entry);
    gtk_widget_class_bind_template_child(widget_class, AntSignalPopover, travel_box);
    gtk_widget_class_bind_template_child(widget_class, AntSignalPopover, travel_entry);
    gtk_widget_class_bind_template_child(widget_class, AntSignalPopover, problem_label);
    gtk_widget_class_bind_template_callback(widget_class, on_error_set);
    gtk_widget_class_bind_template_callback(widget_class, on_pulses_sent);
    gtk_widget_class_bind_template_callback(widget_class, on_signal_set);
    gtk_widget_class_bind_template_callback(widget_class, on_travel_set);
}

static void ant_signal_popover_init(AntSignalPopover *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    ant_entry_set_text(self->count_entry, "1");
    ant_entry_set_text(self->length_entry, "200ms");
    ant_entry_set_text(self->pause_entry, "200ms");
}
