#include "controller/rack/simulator.h"

#include "controller/rack/discrete-inputs.h"
#include "controller/rack/outputs.h"
#include "controller/rack/valve.h"

#define NEWEST_FIRMWARE ANT_FIRMWARE(4, 1)
#define PRODUCTION_YEAR 2026
#define PRODUCTION_MONTH 1
/* A serial number is up to five digits that stand for the type, the rack's digit and the slot. */
#define SERIAL_TYPES 99991U
#define SERIAL_TYPE_FACTOR 1000U
#define SERIAL_RACK_FACTOR 100U

typedef struct {
    AntModuleSetup setup;
    const AntModuleType *wired_for; /* the last type that was configured */
    gboolean is_fitted_by_hand;
    const AntModuleType *fitted_by_hand;
    guint16 firmware; /* 0 for the newest */
    gboolean has_fault;

    AntAnalogInputs analog;
    AntDiscreteInputs discrete;
    AntOutputs outputs;
    AntValve valves[ANT_MAX_VALVES];
} Slot;

struct AntSimulator {
    AntDriver driver;
    Slot slots[ANT_RACK_COUNT][ANT_LAST_SLOT + 1];
};

static const AntModuleType *get_fitted(const Slot *slot)
{
    return slot->is_fitted_by_hand ? slot->fitted_by_hand : slot->setup.type;
}

static guint16 get_firmware(const Slot *slot)
{
    return slot->firmware != 0 ? slot->firmware : NEWEST_FIRMWARE;
}

/* A module of another type has no settings, and does nothing. */
static gboolean is_in_place(const Slot *slot)
{
    return slot->setup.type != NULL && get_fitted(slot) == slot->setup.type;
}

static guint count_valves(const Slot *slot)
{
    return ant_module_type_count(slot->setup.type, ANT_REPEAT_VALVES);
}

/* The plant goes on while its module is pulled out. */
static void advance(Slot *slot, gint64 now)
{
    if (slot->setup.type == NULL) {
        return;
    }
    if (slot->setup.type->kind == ANT_MODULE_DISCRETE) {
        ant_discrete_inputs_advance(&slot->discrete, &slot->setup, now);
    }
    ant_analog_inputs_advance(&slot->analog, &slot->setup, now);
    ant_outputs_advance(&slot->outputs, &slot->setup, now);
    for (guint i = 0; i < count_valves(slot); i++) {
        ant_valve_advance(&slot->valves[i], &slot->setup.valves[i], now);
    }
}

static Slot *reach(AntDriver *driver, AntSlotAddress address, gint64 now)
{
    Slot *slot = &((AntSimulator *)driver)->slots[address.rack][address.slot];
    advance(slot, now);
    return slot;
}

static void power_on(Slot *slot, gint64 now)
{
    slot->has_fault = FALSE;
    if (slot->setup.type == NULL) {
        return;
    }
    ant_analog_inputs_power_on(&slot->analog, &slot->setup, now);
    ant_discrete_inputs_power_on(&slot->discrete, now);
    ant_outputs_power_on(&slot->outputs, &slot->setup, get_firmware(slot), now);
    for (guint i = 0; i < ANT_MAX_VALVES; i++) {
        ant_valve_power_on(&slot->valves[i], now);
    }
}

static void wire(Slot *slot)
{
    slot->wired_for = slot->setup.type;
    slot->firmware = 0;
    slot->discrete = (AntDiscreteInputs){0};
    ant_analog_inputs_wire(&slot->analog, &slot->setup);
    for (guint i = 0; i < ANT_MAX_VALVES; i++) {
        ant_valve_wire(&slot->valves[i]);
    }
}

static void configure(AntDriver *driver, AntSlotAddress address, const AntModuleSetup *setup,
                      gint64 now)
{
    Slot *slot = reach(driver, address, now);
    AntModuleSetup old = slot->setup;
    slot->setup = *setup;
    if (setup->type == old.type) {
        ant_analog_inputs_follow(&slot->analog, &old, setup, now);
        return;
    }
    if (setup->type == NULL) {
        slot->is_fitted_by_hand = FALSE;
    } else if (!ant_module_types_are_alike(setup->type, slot->wired_for)) {
        wire(slot);
    }
    power_on(slot, now);
}

static guint count_faults(const Slot *slot)
{
    guint count = slot->has_fault + (get_fitted(slot) != slot->setup.type);
    for (guint i = 0; i < ant_analog_inputs_count(slot->setup.type); i++) {
        count += slot->analog.inputs[i].has_fault;
    }
    for (guint i = 0; i < count_valves(slot); i++) {
        count += slot->valves[i].is_stuck + slot->valves[i].has_switch_fault;
    }
    return count;
}

static AntModuleIdentity identify(const Slot *slot, AntSlotAddress address)
{
    const AntModuleType *type = get_fitted(slot);
    if (type == NULL) {
        return (AntModuleIdentity){0};
    }
    guint32 serial = ant_crc32(type->name, strlen(type->name)) % SERIAL_TYPES * SERIAL_TYPE_FACTOR +
                     address.rack * SERIAL_RACK_FACTOR + address.slot;
    return (AntModuleIdentity){type, get_firmware(slot), serial, PRODUCTION_YEAR, PRODUCTION_MONTH};
}

static void read_valves(const Slot *slot, guint16 *values)
{
    guint index = ant_channels_get_first(slot->setup.type, ANT_CHANNEL_OPENED);
    for (AntChannelKind kind = ANT_CHANNEL_OPENED; kind <= ANT_CHANNEL_LUBRICATING; kind++) {
        for (guint i = 0; i < ant_channels_count_kind(slot->setup.type, kind); i++) {
            values[index++] = ant_valve_read(&slot->valves[i], kind);
        }
    }
}

static void read_module(AntDriver *driver, AntSlotAddress address, AntModuleReport *report,
                        gint64 now)
{
    const Slot *slot = reach(driver, address, now);
    report->identity = identify(slot, address);
    report->is_faulty = slot->has_fault;
    report->simulated_fault_count = count_faults(slot);
    if (!is_in_place(slot)) {
        return;
    }
    if (ant_module_type_is_analog(slot->setup.type)) {
        ant_analog_inputs_read(&slot->analog, &slot->setup, get_firmware(slot), report->values);
    } else {
        ant_discrete_inputs_read(&slot->discrete, &slot->setup, report->values);
    }
    ant_outputs_read(&slot->outputs, &slot->setup, report->values);
    read_valves(slot, report->values);
}

static void write_module(AntDriver *driver, AntSlotAddress address, const guint16 *values,
                         AntChannelSet commanded, gint64 now)
{
    Slot *slot = reach(driver, address, now);
    if (!is_in_place(slot)) {
        return;
    }
    ant_outputs_write(&slot->outputs, &slot->setup, values, commanded, now);
    guint index = ant_channels_get_first(slot->setup.type, ANT_CHANNEL_OPEN);
    for (AntChannelKind kind = ANT_CHANNEL_OPEN; kind <= ANT_CHANNEL_RESET; kind++) {
        for (guint i = 0; i < count_valves(slot); i++, index++) {
            if (commanded & ANT_CHANNEL_BIT(index)) {
                ant_valve_command(&slot->valves[i], &slot->setup.valves[i], kind, values[index]);
            }
        }
    }
}

static void trigger(AntDriver *driver, AntSlotAddress address, guint index, gint64 now)
{
    Slot *slot = reach(driver, address, now);
    AntChannel channel = ant_channel_get(slot->setup.type, index);
    if (is_in_place(slot)) {
        ant_valve_trigger(&slot->valves[channel.number - 1],
                          &slot->setup.valves[channel.number - 1], channel.kind);
    }
}

static void make_safe(AntDriver *driver, AntSlotAddress address, gboolean keep, gint64 now)
{
    Slot *slot = reach(driver, address, now);
    if (!keep) {
        ant_outputs_apply_presets(&slot->outputs, &slot->setup);
    }
    for (guint i = 0; i < count_valves(slot); i++) {
        ant_valve_stop(&slot->valves[i]);
    }
}

AntSimulator *ant_simulator_new(void)
{
    AntSimulator *simulator = g_new0(AntSimulator, 1);
    simulator->driver =
        (AntDriver){ANT_SIMULATED_DRIVER, configure, read_module, write_module, trigger, make_safe};
    return simulator;
}

void ant_simulator_free(AntSimulator *simulator)
{
    g_free(simulator);
}

AntDriver *ant_simulator_get_driver(AntSimulator *simulator)
{
    return &simulator->driver;
}

static void end_faults(Slot *slot, gint64 now)
{
    advance(slot, now);
    if (get_fitted(slot) != slot->setup.type) {
        slot->is_fitted_by_hand = FALSE;
        power_on(slot, now);
    }
    slot->has_fault = FALSE;
    for (guint i = 0; i < ANT_MAX_MEASURING_INPUTS; i++) {
        slot->analog.inputs[i].has_fault = FALSE;
    }
    for (guint i = 0; i < ANT_MAX_VALVES; i++) {
        slot->valves[i].is_stuck = FALSE;
        slot->valves[i].has_switch_fault = FALSE;
    }
}

static void apply_to_terminal(Slot *slot, const AntSimulation *simulation, gint64 now)
{
    guint index = simulation->number - 1;
    if (slot->setup.type->kind == ANT_MODULE_VALVES) {
        ant_valve_simulate(&slot->valves[index], simulation);
    } else if (slot->setup.type->kind == ANT_MODULE_DISCRETE) {
        ant_discrete_inputs_simulate(&slot->discrete, &slot->setup, simulation, now);
    } else if (simulation->kind == ANT_SIMULATE_SIGNAL) {
        slot->analog.inputs[index].signal = simulation->signal;
    } else {
        slot->analog.inputs[index].has_fault = simulation->is_on;
    }
}

void ant_simulator_apply(AntSimulator *simulator, const AntSimulation *simulation, gint64 now)
{
    Slot *slot =
        reach(&simulator->driver, (AntSlotAddress){simulation->rack, simulation->slot}, now);
    switch (simulation->kind) {
    case ANT_SIMULATE_MODULE_FAULT:
        slot->has_fault = simulation->is_on;
        break;
    case ANT_SIMULATE_FIT:
    case ANT_SIMULATE_FOLLOW:
        slot->is_fitted_by_hand = simulation->kind == ANT_SIMULATE_FIT;
        slot->fitted_by_hand = simulation->type;
        slot->firmware = simulation->firmware;
        power_on(slot, now);
        break;
    case ANT_SIMULATE_NO_FAULTS:
        for (guint rack = 0; rack < ANT_RACK_COUNT; rack++) {
            for (guint number = 0; number <= ANT_LAST_SLOT; number++) {
                end_faults(&simulator->slots[rack][number], now);
            }
        }
        break;
    default:
        apply_to_terminal(slot, simulation, now);
    }
}

void ant_simulator_set_trims(AntSimulator *simulator, AntSlotAddress address,
                             const AntInputTrims *trims, gint64 now)
{
    Slot *slot = reach(&simulator->driver, address, now);
    gboolean has_other_error = FALSE;
    for (guint i = 0; i < ANT_MAX_MEASURING_INPUTS; i++) {
        AntInputTrims *own = &slot->analog.inputs[i].trims;
        has_other_error |=
            own->error.gain != trims[i].error.gain || own->error.offset != trims[i].error.offset;
        *own = trims[i];
    }
    /* What was averaged without the error would be wrong under the correction that removes it. */
    if (has_other_error) {
        ant_analog_inputs_power_on(&slot->analog, &slot->setup, now);
    }
}

static AntTerminalState describe_analog_input(const Slot *slot, guint index)
{
    const AntAnalogInput *input = &slot->analog.inputs[index];
    double measured = ant_analog_input_get_measured(&slot->analog, &slot->setup, index);
    return (AntTerminalState){
        .signal = input->signal,
        .measured = {ant_analog_input_get_unit(slot->setup.type, index),
                     is_in_place(slot) ? measured : 0},
        .is_calibrated = input->trims.is_calibrated,
        .has_simulated_fault = input->has_fault,
        .gain = input->trims.error.gain,
        .offset = input->trims.error.offset,
    };
}

void ant_simulator_describe(AntSimulator *simulator, AntSlotAddress address, AntModuleState *state,
                            gint64 now)
{
    const Slot *slot = reach(&simulator->driver, address, now);
    const AntModuleType *type = slot->setup.type;
    guint analog_count = ant_analog_inputs_count(type);
    state->has_simulated_fault = slot->has_fault;
    state->input_count = MAX(analog_count, ant_module_type_count(type, ANT_REPEAT_INPUTS));
    for (guint i = 0; i < state->input_count; i++) {
        state->inputs[i] = analog_count > 0
                               ? describe_analog_input(slot, i)
                               : ant_discrete_input_describe(&slot->discrete.inputs[i]);
    }
    state->output_count = ant_module_type_count(type, ANT_REPEAT_OUTPUTS);
    for (guint i = 0; i < state->output_count; i++) {
        AntSignal signal = ant_outputs_get_signal(&slot->outputs, &slot->setup, i);
        state->outputs[i].signal = (AntSignal){signal.unit, is_in_place(slot) ? signal.value : 0};
    }
    state->valve_count = count_valves(slot);
    for (guint i = 0; i < state->valve_count; i++) {
        state->valves[i] = ant_valve_describe(&slot->valves[i]);
    }
}

gboolean ant_simulator_measure(const AntSimulator *simulator, AntSlotAddress address, guint index,
                               double *raw)
{
    const Slot *slot = &simulator->slots[address.rack][address.slot];
    *raw = ant_analog_input_get_raw(&slot->analog, &slot->setup, index);
    return is_in_place(slot) && !slot->has_fault && !slot->analog.inputs[index].has_fault;
}
