#include "controller/rack/simulation-check.h"

#include "controller/rack/analog-inputs.h"
#include "controller/rack/discrete-inputs.h"
#include "model/duration.h"
#include "model/error.h"

#include <glib/gi18n-lib.h>

/* These bound the edges that one poll has to go through. */
#define MOST_PULSES 100000
#define SHORTEST_PULSE 100
#define SHORTEST_TRAVEL G_TIME_SPAN_MILLISECOND
#define LONGEST_TIME G_TIME_SPAN_HOUR
#define LOWEST_GAIN 0.8
#define HIGHEST_GAIN 1.2
#define LARGEST_OFFSET 2
#define LARGEST_OFFSET_IN_OHMS 10
#define FULLY_OPEN 100

gboolean ant_check_range(const char *what, AntSignal signal, double lowest, double highest,
                         GError **error)
{
    return (signal.value >= lowest && signal.value <= highest) ||
           ant_fail(error, ANT_ERROR_INVALID, _("%s goes from %g to %g%s%s, not %g"), what, lowest,
                    highest, signal.unit != ANT_UNIT_ON_OFF ? " " : "",
                    ant_unit_get_symbol(signal.unit), signal.value);
}

static gboolean check_number(const char *what, double number, double lowest, double highest,
                             GError **error)
{
    return ant_check_range(what, (AntSignal){ANT_UNIT_ON_OFF, number}, lowest, highest, error);
}

static gboolean check_time(gint64 time, gint64 shortest, GError **error)
{
    return (time >= shortest && time <= LONGEST_TIME) ||
           ant_fail(error, ANT_ERROR_INVALID, _("the time goes from %g ms to 1 h"),
                    (double)shortest / ANT_MICROSECONDS_PER_MS);
}

double ant_get_largest_offset(AntUnit unit)
{
    return unit == ANT_UNIT_OHMS ? LARGEST_OFFSET_IN_OHMS : LARGEST_OFFSET;
}

static gboolean check_occupied(const AntModuleType *type, GError **error)
{
    return type != NULL || ant_fail(error, ANT_ERROR_NOT_FOUND, _("the slot is empty"));
}

static gboolean check_input(const AntModuleType *type, guint number, guint count, GError **error)
{
    if (count == 0) {
        return ant_fail(error, ANT_ERROR_NOT_FOUND, _("%s has no inputs of that kind"), type->name);
    }
    return (number >= 1 && number <= count) ||
           ant_fail(error, ANT_ERROR_NOT_FOUND, _("%s has inputs 1 to %u"), type->name, count);
}

gboolean ant_check_analog_input(const AntModuleType *type, guint number, GError **error)
{
    return check_occupied(type, error) &&
           check_input(type, number, ant_analog_inputs_count(type), error);
}

static gboolean check_analog_signal(const AntSimulation *simulation, const AntModuleSetup *setup,
                                    GError **error)
{
    guint index = simulation->number - 1;
    double lowest = 0;
    double highest = 0;
    if (ant_analog_input_get_range(setup, index, simulation->signal.unit, &lowest, &highest)) {
        return ant_check_range(_("the signal"), simulation->signal, lowest, highest, error);
    }
    const char *usual = ant_unit_get_symbol(setup->analog.scale.unit);
    const char *electrical = ant_unit_get_symbol(ant_analog_input_get_unit(setup->type, index));
    return g_str_equal(usual, electrical)
               ? ant_fail(error, ANT_ERROR_INVALID, _("this input takes %s"), usual)
               : ant_fail(error, ANT_ERROR_INVALID, _("this input takes %s or %s"), usual,
                          electrical);
}

static gboolean check_discrete(const AntSimulation *simulation, const AntModuleType *type,
                               GError **error)
{
    if (!check_input(type, simulation->number, type->volts > 0 ? type->inputs : 0, error)) {
        return FALSE;
    }
    if (simulation->kind == ANT_SIMULATE_PULSES) {
        return check_number(_("the number of pulses"), simulation->count, 1, MOST_PULSES, error) &&
               check_time(simulation->time, SHORTEST_PULSE, error) &&
               (simulation->count == 1 || check_time(simulation->pause, SHORTEST_PULSE, error));
    }
    if (simulation->signal.unit == ANT_UNIT_VOLTS) {
        return ant_check_range(_("the signal"), simulation->signal, 0,
                               ant_discrete_inputs_get_highest_volts(type), error);
    }
    return simulation->signal.unit == ANT_UNIT_ON_OFF ||
           ant_fail(error, ANT_ERROR_INVALID, _("this input takes on, off or a voltage"));
}

static gboolean check_error(const AntSimulation *simulation, const AntModuleType *type,
                            GError **error)
{
    AntSignal offset = {ant_analog_input_get_unit(type, simulation->number - 1),
                        simulation->offset};
    double largest = ant_get_largest_offset(offset.unit);
    return check_number(_("the gain"), simulation->gain, LOWEST_GAIN, HIGHEST_GAIN, error) &&
           ant_check_range(_("the offset"), offset, -largest, largest, error);
}

static gboolean check_for_input(const AntSimulation *simulation, const AntModuleSetup *setup,
                                GError **error)
{
    const AntModuleType *type = setup->type;
    AntSimulationKind kind = simulation->kind;
    if (!check_occupied(type, error)) {
        return FALSE;
    }
    if (kind == ANT_SIMULATE_PULSES ||
        (kind == ANT_SIMULATE_SIGNAL && !ant_module_type_is_analog(type))) {
        return check_discrete(simulation, type, error);
    }
    return ant_check_analog_input(type, simulation->number, error) &&
           (kind != ANT_SIMULATE_SIGNAL || check_analog_signal(simulation, setup, error)) &&
           (kind != ANT_SIMULATE_INPUT_ERROR || check_error(simulation, type, error));
}

static gboolean check_for_valve(const AntSimulation *simulation, const AntModuleType *type,
                                GError **error)
{
    if (type->valves == 0) {
        return ant_fail(error, ANT_ERROR_NOT_FOUND, _("%s has no valves"), type->name);
    }
    if (simulation->number < 1 || simulation->number > type->valves) {
        return ant_fail(error, ANT_ERROR_NOT_FOUND, _("%s has valves 1 to %u"), type->name,
                        type->valves);
    }
    if (simulation->kind == ANT_SIMULATE_POSITION) {
        AntSignal position = {ANT_UNIT_PERCENT, simulation->signal.value};
        return ant_check_range(_("the position"), position, 0, FULLY_OPEN, error);
    }
    return simulation->kind != ANT_SIMULATE_TRAVEL ||
           check_time(simulation->time, SHORTEST_TRAVEL, error);
}

static gboolean check_for_slot(const AntSimulation *simulation, const AntModuleType *type,
                               GError **error)
{
    if (simulation->slot < ANT_FIRST_FREE_SLOT) {
        return ant_fail(error, ANT_ERROR_INVALID, _("modules stand in slots %d to %d"),
                        ANT_FIRST_FREE_SLOT, ANT_LAST_SLOT);
    }
    if (!check_occupied(type, error)) {
        return FALSE;
    }
    if (simulation->kind <= ANT_SIMULATE_SWITCH_FAULT) {
        return check_for_valve(simulation, type, error);
    }
    return simulation->kind != ANT_SIMULATE_FIT || simulation->type == NULL ||
           ant_module_type_fits_free_slot(simulation->type) ||
           ant_fail(error, ANT_ERROR_INVALID, _("%s does not fit this slot"),
                    simulation->type->name);
}

void ant_prefix_error_with_input(GError **error, guint rack, guint slot, guint number)
{
    g_autofree char *name = ant_input_dup_name(rack, slot, number);
    g_prefix_error(error, "%s: ", name);
}

gboolean ant_simulation_check(const AntSimulation *simulation, const AntModuleSetup *setup,
                              GError **error)
{
    if (simulation->kind <= ANT_SIMULATE_INPUT_FAULT) {
        if (!check_for_input(simulation, setup, error)) {
            ant_prefix_error_with_input(error, simulation->rack, simulation->slot,
                                        simulation->number);
            return FALSE;
        }
    } else if (simulation->kind != ANT_SIMULATE_NO_FAULTS &&
               !check_for_slot(simulation, setup->type, error)) {
        g_autofree char *name = ant_slot_dup_name(simulation->rack, simulation->slot);
        g_prefix_error(error, "%s: ", name);
        return FALSE;
    }
    return TRUE;
}
