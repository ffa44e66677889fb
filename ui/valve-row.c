#include "ui/valve-row.h"

#include "ui/channel-row.h"
#include "ui/module-monitor.h"
#include "ui/signal-popover.h"
#include "ui/widgets.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define FULLY_OPEN 100

struct _AntValveRow {
    GtkBox parent_instance;
    GtkLabel *title_label;
    GtkProgressBar *position_bar;
    GtkWidget *position_button;
    GtkLabel *position_label;
    GtkGrid *grid;
    GtkWidget *open_button;
    GtkWidget *close_button;
    GtkButton *mode_button;
    GtkWidget *errors_box;
    GtkCheckButton *stuck_check;
    GtkCheckButton *switches_check;

    guint number;
    gboolean is_automatic;
};

G_DEFINE_FINAL_TYPE(AntValveRow, ant_valve_row, GTK_TYPE_BOX)

static void show_simulation(AntValveRow *self, AntModuleMonitor *monitor)
{
    const AntModuleReading *reading = ant_module_monitor_get_reading(monitor);
    const AntValveState *valve = &reading->state.valves[self->number - 1];
    gboolean is_simulated = ant_module_reading_is_simulated(reading);
    gboolean shows_errors =
        ant_module_monitor_shows_errors(monitor) || valve->is_stuck || valve->has_switch_fault;
    g_autofree char *position =
        ant_signal_display((AntSignal){ANT_UNIT_PERCENT, round(valve->position)});
    gtk_label_set_label(self->position_label, position);
    gtk_progress_bar_set_fraction(self->position_bar, valve->position / FULLY_OPEN);
    ant_widget_show_if(self->position_bar, is_simulated);
    ant_widget_show_if(self->position_button, is_simulated);
    ant_widget_show_if(self->errors_box, is_simulated && shows_errors);
    gboolean may_simulate = ant_module_monitor_may(monitor, ANT_MESSAGE_SIMULATE);
    gtk_widget_set_sensitive(self->position_button, may_simulate);
    gtk_widget_set_sensitive(self->errors_box, may_simulate);
    gtk_check_button_set_active(self->stuck_check, valve->is_stuck);
    gtk_check_button_set_active(self->switches_check, valve->has_switch_fault);
}

void ant_valve_row_update(AntValveRow *self)
{
    AntModuleMonitor *monitor = ant_module_monitor_of(self);
    const AntModuleState *state = &ant_module_monitor_get_reading(monitor)->state;
    guint first = ant_channels_get_first(state->slot.configured, ANT_CHANNEL_AUTOMATIC);
    self->is_automatic = state->values[first + self->number - 1];
    gtk_button_set_label(self->mode_button,
                         self->is_automatic ? _("To Remote") : _("To Automatic"));
    gtk_widget_set_sensitive(self->open_button, !self->is_automatic);
    gtk_widget_set_sensitive(self->close_button, !self->is_automatic);
    ant_widget_show_if(self->mode_button,
                       ant_module_monitor_get_reading(monitor)->has_modes[self->number - 1]);
    gtk_widget_set_sensitive(gtk_widget_get_parent(self->open_button),
                             ant_module_monitor_may(monitor, ANT_MESSAGE_WRITE));
    show_simulation(self, monitor);
    for (GtkWidget *row = gtk_widget_get_first_child(GTK_WIDGET(self->grid)); row != NULL;
         row = gtk_widget_get_next_sibling(row)) {
        ant_channel_row_update(ANT_CHANNEL_ROW(row));
    }
}

static void command(AntValveRow *self, AntChannelKind kind)
{
    ant_module_monitor_command(ant_module_monitor_of(self), kind, self->number);
}

static void on_open_clicked(AntValveRow *self)
{
    command(self, ANT_CHANNEL_OPERATOR_OPEN);
}

static void on_close_clicked(AntValveRow *self)
{
    command(self, ANT_CHANNEL_OPERATOR_CLOSE);
}

static void on_mode_clicked(AntValveRow *self)
{
    command(self, self->is_automatic ? ANT_CHANNEL_TO_REMOTE : ANT_CHANNEL_TO_AUTOMATIC);
}

static void on_reset_clicked(AntValveRow *self)
{
    command(self, ANT_CHANNEL_RESET);
}

static void on_position_clicked(AntValveRow *self)
{
    ant_signal_popover_show(self->position_button, self->number);
}

static void on_fault_toggled(AntValveRow *self, GtkCheckButton *check)
{
    AntSimulation fault = {
        .kind = check == self->stuck_check ? ANT_SIMULATE_STUCK : ANT_SIMULATE_SWITCH_FAULT,
        .number = self->number,
        .is_on = gtk_check_button_get_active(check),
    };
    ant_module_monitor_simulate(ant_module_monitor_of(self), fault);
}

GtkWidget *ant_valve_row_new(const AntModuleType *type, guint number)
{
    /* In pairs, and last the one that not every module has. */
    static const AntChannelKind shown[] = {
        ANT_CHANNEL_OPENED,    ANT_CHANNEL_CLOSED, ANT_CHANNEL_OPENING,
        ANT_CHANNEL_CLOSING,   ANT_CHANNEL_OPEN,   ANT_CHANNEL_CLOSE,
        ANT_CHANNEL_AUTOMATIC, ANT_CHANNEL_ALARM,  ANT_CHANNEL_LUBRICATING,
    };
    g_autofree char *name = g_strdup_printf("valve[%u]", number);
    g_autofree char *title = g_strdup_printf(_("Valve %u"), number);
    AntValveRow *self = g_object_new(ANT_TYPE_VALVE_ROW, "name", name, NULL);
    self->number = number;
    gtk_label_set_label(self->title_label, title);
    for (int i = 0; i < (int)G_N_ELEMENTS(shown); i++) {
        if (ant_channels_count_kind(type, shown[i]) > 0) {
            gtk_grid_attach(self->grid, ant_channel_row_new(type, shown[i], number), i % 2, i / 2,
                            1, 1);
        }
    }
    return GTK_WIDGET(self);
}

static void ant_valve_row_class_init(AntValveRowClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, ANT_TEMPLATE("valve-row"));
    gtk_widget_class_bind_template_child(widget_class, AntValveRow, title_label);
    gtk_widget_class_bind_template_child(widget_class, AntValveRow, position_bar);
    gtk_widget_class_bind_template_child(widget_class, AntValveRow, position_button);
    gtk_widget_class_bind_template_child(widget_class, AntValveRow, position_label);
    gtk_widget_class_bind_template_child(widget_class, AntValveRow, grid);
    gtk_widget_class_bind_template_child(widget_class, AntValveRow, open_button);
    gtk_widget_class_bind_template_child(widget_class, AntValveRow, close_button);
    gtk_widget_class_bind_template_child(widget_class, AntValveRow, mode_button);
    gtk_widget_class_bind_template_child(widget_class, AntValveRow, errors_box);
    gtk_widget_class_bind_template_child(widget_class, AntValveRow, stuck_check);
    gtk_widget_class_bind_template_child(widget_class, AntValveRow, switches_check);
    gtk_widget_class_bind_template_callback(widget_class, on_close_clicked);
    gtk_widget_class_bind_template_callback(widget_class, on_fault_toggled);
    gtk_widget_class_bind_template_callback(widget_class, on_mode_clicked);
    gtk_widget_class_bind_template_callback(widget_class, on_open_clicked);
    gtk_widget_class_bind_template_callback(widget_class, on_position_clicked);
    gtk_widget_class_bind_template_callback(widget_class, on_reset_clicked);
}

static void ant_valve_row_init(AntValveRow *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
