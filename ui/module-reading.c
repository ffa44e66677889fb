#include "ui/module-reading.h"

#include "service/parameters.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* Signals are shown to a thousandth, which is finer than a code of 12 bits. */
#define SHOWN_STEPS 1000.0

AntModuleReading *ant_module_reading_prepare(const AntModuleReading *last, AntTarget *target)
{
    const AntStatus *status = ant_target_get_status(target);
    AntModuleReading *next = g_memdup2(last, sizeof *last);
    next->parameter_revision = status->parameter_revision;
    next->checksum = status->checksum;
    next->has_settings = last->has_settings && last->checksum == next->checksum &&
                         last->parameter_revision == next->parameter_revision;
    return next;
}

static gboolean fetch_settings(AntClient *client, AntModuleReading *reading, GError **error)
{
    g_autoptr(AntParameterState) parameters = ant_client_read_parameters(client, error);
    if (parameters == NULL) {
        return FALSE;
    }
    AntChannelPlace place = {reading->rack, reading->slot, ANT_CHANNEL_IN, 1};
    ant_channel_get_scale(parameters->active, place, &reading->scales[ANT_CHANNEL_INPUT]);
    place.kind = ANT_CHANNEL_OUT;
    ant_channel_get_scale(parameters->active, place, &reading->scales[ANT_CHANNEL_OUTPUT]);
    const AntModuleType *type = ant_rack_read(parameters->active, place.rack).slots[place.slot];
    const char *prefix = ant_section_of_slot(place.rack, place.slot)->prefix;
    for (guint i = 0; i < ant_module_type_count(type, ANT_REPEAT_VALVES); i++) {
        reading->has_modes[i] =
            ant_parameters_get_integer(parameters->active, "%smodes.%u", prefix, i + 1);
    }
    reading->has_settings = TRUE;
    return TRUE;
}

gboolean ant_module_reading_fetch(AntClient *client, gpointer reading, GError **error)
{
    AntModuleReading *self = reading;
    const AntModuleType *before = self->state.slot.configured;
    if (!ant_client_read_module(client, self->rack, self->slot, &self->state, error)) {
        return FALSE;
    }
    return (self->has_settings && self->state.slot.configured == before) ||
           fetch_settings(client, self, error);
}

gboolean ant_module_reading_is_simulated(const AntModuleReading *reading)
{
    const AntSlotState *slot = &reading->state.slot;
    return slot->configured != NULL && slot->detected.type == slot->configured &&
           ant_slot_state_is_simulated(slot);
}

char *ant_slot_dup_title(guint rack, guint slot, const AntModuleType *type)
{
    g_autofree char *place = rack == ANT_MAIN_RACK
                                 ? g_strdup_printf(_("Slot %u"), slot)
                                 : g_strdup_printf(_("Slot %u of remote rack %u"), slot, rack);
    return g_strjoin(": ", place, type != NULL ? type->name : NULL, NULL);
}

char *ant_input_dup_title(const AntModuleType *type, guint number)
{
    AntChannel channel;
    return ant_channel_find(type, ANT_CHANNEL_IN, number, &channel)
               ? ant_channel_dup_label(&channel)
               : g_strdup(_("Cold junction"));
}

char *ant_signal_display(AntSignal signal)
{
    if (signal.unit == ANT_UNIT_ON_OFF) {
        return g_strdup(signal.value != 0 ? _("on") : _("off"));
    }
    /* Adding 0 turns a negative zero into a plain one. */
    double rounded = round(signal.value * SHOWN_STEPS) / SHOWN_STEPS + 0.0;
    char number[G_ASCII_DTOSTR_BUF_SIZE];
    return g_strdup_printf("%s %s", g_ascii_formatd(number, sizeof number, "%.5g", rounded),
                           ant_unit_get_symbol(signal.unit));
}

gboolean ant_entry_read_signal(AntEntry *entry, AntUnit usual_unit, AntSimulation *simulation)
{
    AntSimulationKind wanted =
        usual_unit == ANT_UNIT_PERCENT ? ANT_SIMULATE_POSITION : ANT_SIMULATE_SIGNAL;
    if (ant_simulation_parse(ant_entry_get_text(entry), usual_unit, simulation, NULL) &&
        simulation->kind == wanted) {
        return TRUE;
    }
    g_autofree char *problem =
        g_strdup_printf(_("Enter a number in %s"), ant_unit_get_symbol(usual_unit));
    ant_entry_set_problem(entry, usual_unit == ANT_UNIT_ON_OFF
                                     ? _("Enter on, off, or a voltage such as 24V")
                                     : problem);
    return FALSE;
}

static gboolean simulate(AntClient *client, gpointer simulation, GError **error)
{
    return ant_client_simulate(client, simulation, error);
}

void ant_target_simulate(AntTarget *target, const AntSimulation *simulation, gpointer owner,
                         void (*finish)(gpointer owner, gpointer data, const GError *error))
{
    const AntErrand errand = {
        .work = simulate,
        .free_data = g_free,
        .finish = finish,
        .failure_heading = finish == NULL ? N_("Could Not Change the Simulated Module") : NULL,
    };
    ant_target_run(target, &errand, g_memdup2(simulation, sizeof *simulation), owner);
}
