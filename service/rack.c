/* The payloads of the rack's messages, for both ends of the link. */
#include "service/rack.h"

#include "service/exchange.h"

#include <math.h>

/* A terminal leaves out what it does not have, so that a module suits a slow line. */
#define TERMINAL_CALIBRATED 0x01U
#define TERMINAL_FAULT 0x02U
#define TERMINAL_PULSES 0x04U
#define TERMINAL_MEASURES 0x08U

void ant_bytes_put_finite(GByteArray *bytes, double value)
{
    ant_bytes_put_u64(bytes, ant_value_to_bits(ANT_TYPE_LREAL, (AntValue){.long_real = value}));
}

double ant_reader_get_finite(AntReader *reader)
{
    double value = ant_value_from_bits(ANT_TYPE_LREAL, ant_reader_get_u64(reader)).long_real;
    reader->failed |= !isfinite(value);
    return value;
}

static guint read_below(AntReader *reader, guint limit)
{
    guint number = ant_reader_get_u8(reader);
    reader->failed |= number >= limit;
    return number < limit ? number : 0;
}

void ant_module_type_put(const AntModuleType *type, GByteArray *bytes)
{
    ant_bytes_put_text(bytes, type != NULL ? type->name : "");
}

const AntModuleType *ant_module_type_read(AntReader *reader)
{
    g_autofree char *name = ant_reader_dup_text(reader);
    const AntModuleType *type = ant_module_type_find(name);
    reader->failed |= type == NULL && *name != '\0';
    return type;
}

static GByteArray *start_request(guint rack, guint slot)
{
    GByteArray *request = g_byte_array_new();
    ant_bytes_put_u8(request, MIN(rack, G_MAXUINT8));
    ant_bytes_put_u8(request, MIN(slot, G_MAXUINT8));
    return request;
}

void ant_slot_read(AntReader *reader, guint *rack, guint *slot)
{
    *rack = read_below(reader, ANT_RACK_COUNT);
    *slot = read_below(reader, ANT_LAST_SLOT + 1);
}

static void put_slot_state(const AntSlotState *state, GByteArray *bytes)
{
    ant_bytes_put_u8(bytes, state->health);
    if (state->health == ANT_SLOT_EMPTY) {
        return;
    }
    ant_module_type_put(state->configured, bytes);
    ant_module_type_put(state->detected.type, bytes);
    ant_bytes_put_u16(bytes, state->detected.firmware);
    ant_bytes_put_u32(bytes, state->detected.serial);
    ant_bytes_put_u16(bytes, state->detected.year);
    ant_bytes_put_u8(bytes, state->detected.month);
    ant_bytes_put_text(bytes, state->driver);
    ant_bytes_put_u8(bytes, state->is_safe);
    ant_bytes_put_u8(bytes, state->force_count);
    ant_bytes_put_u8(bytes, state->simulated_fault_count);
    ant_bytes_put_u32(bytes, state->input_lamps);
    ant_bytes_put_u32(bytes, state->output_lamps);
}

static AntSlotState read_slot_state(AntReader *reader)
{
    AntSlotState state = {.health = read_below(reader, ANT_SLOT_HEALTH_COUNT)};
    if (state.health == ANT_SLOT_EMPTY) {
        return state;
    }
    state.configured = ant_module_type_read(reader);
    state.detected.type = ant_module_type_read(reader);
    state.detected.firmware = ant_reader_get_u16(reader);
    state.detected.serial = ant_reader_get_u32(reader);
    state.detected.year = ant_reader_get_u16(reader);
    state.detected.month = ant_reader_get_u8(reader);
    g_autofree char *driver = ant_reader_dup_text(reader);
    reader->failed |= g_strlcpy(state.driver, driver, sizeof state.driver) >= sizeof state.driver;
    state.is_safe = ant_reader_get_u8(reader) != 0;
    state.force_count = ant_reader_get_u8(reader);
    state.simulated_fault_count = ant_reader_get_u8(reader);
    state.input_lamps = ant_reader_get_u32(reader);
    state.output_lamps = ant_reader_get_u32(reader);
    return state;
}

void ant_rack_state_put(const AntRackState *state, GByteArray *bytes)
{
    for (guint slot = ANT_SUPPLY_SLOT; slot <= ANT_LAST_SLOT; slot++) {
        put_slot_state(&state->slots[slot], bytes);
    }
}

gboolean ant_client_read_rack(AntClient *client, guint rack, AntRackState *state, GError **error)
{
    g_autoptr(GByteArray) request = g_byte_array_new();
    ant_bytes_put_u32(request, rack);
    g_autoptr(GBytes) reply = ant_client_exchange(client, ANT_MESSAGE_READ_RACK, request, error);
    if (reply == NULL) {
        return FALSE;
    }
    AntReader reader = ant_reader_of_bytes(reply);
    *state = (AntRackState){0};
    for (guint slot = ANT_SUPPLY_SLOT; slot <= ANT_LAST_SLOT; slot++) {
        state->slots[slot] = read_slot_state(&reader);
    }
    return ant_client_check_reply(client, &reader, error);
}

static void put_signal(AntSignal signal, GByteArray *bytes)
{
    ant_bytes_put_u8(bytes, signal.unit);
    if (signal.unit == ANT_UNIT_ON_OFF) {
        ant_bytes_put_u8(bytes, signal.value != 0);
    } else {
        ant_bytes_put_finite(bytes, signal.value);
    }
}

static AntSignal read_signal(AntReader *reader)
{
    AntSignal signal = {.unit = read_below(reader, ANT_UNIT_COUNT)};
    signal.value = signal.unit == ANT_UNIT_ON_OFF ? ant_reader_get_u8(reader) != 0
                                                  : ant_reader_get_finite(reader);
    return signal;
}

static void put_terminal(const AntTerminalState *terminal, GByteArray *bytes)
{
    guint flags = (terminal->is_calibrated ? TERMINAL_CALIBRATED : 0) |
                  (terminal->has_simulated_fault ? TERMINAL_FAULT : 0) |
                  (terminal->pulses_left > 0 ? TERMINAL_PULSES : 0) |
                  (terminal->measured.unit != ANT_UNIT_ON_OFF ? TERMINAL_MEASURES : 0);
    ant_bytes_put_u8(bytes, flags);
    put_signal(terminal->signal, bytes);
    if (flags & TERMINAL_PULSES) {
        ant_bytes_put_u32(bytes, terminal->pulses_left);
    }
    if (flags & TERMINAL_MEASURES) {
        put_signal(terminal->measured, bytes);
        ant_bytes_put_finite(bytes, terminal->gain);
        ant_bytes_put_finite(bytes, terminal->offset);
    }
}

static AntTerminalState read_terminal(AntReader *reader)
{
    guint flags = ant_reader_get_u8(reader);
    AntTerminalState terminal = {
        .signal = read_signal(reader),
        .is_calibrated = (flags & TERMINAL_CALIBRATED) != 0,
        .has_simulated_fault = (flags & TERMINAL_FAULT) != 0,
        .gain = 1,
    };
    if (flags & TERMINAL_PULSES) {
        terminal.pulses_left = ant_reader_get_u32(reader);
    }
    if (flags & TERMINAL_MEASURES) {
        terminal.measured = read_signal(reader);
        terminal.gain = ant_reader_get_finite(reader);
        terminal.offset = ant_reader_get_finite(reader);
    }
    return terminal;
}

static void put_terminals(const AntTerminalState *terminals, guint count, GByteArray *bytes)
{
    ant_bytes_put_u8(bytes, count);
    for (guint i = 0; i < count; i++) {
        put_terminal(&terminals[i], bytes);
    }
}

static guint read_terminals(AntReader *reader, AntTerminalState *terminals)
{
    guint count = read_below(reader, ANT_MAX_TERMINALS + 1);
    for (guint i = 0; i < count; i++) {
        terminals[i] = read_terminal(reader);
    }
    return count;
}

void ant_module_state_put(const AntModuleState *state, GByteArray *bytes)
{
    put_slot_state(&state->slot, bytes);
    ant_bytes_put_u8(bytes, state->has_simulated_fault);
    for (guint i = 0; i < ant_channels_count(state->slot.configured); i++) {
        ant_bytes_put_u16(bytes, state->values[i]);
        ant_bytes_put_u8(bytes, state->forced[i]);
    }
    put_terminals(state->inputs, state->input_count, bytes);
    put_terminals(state->outputs, state->output_count, bytes);
    ant_bytes_put_u8(bytes, state->valve_count);
    for (const AntValveState *valve = state->valves; valve < state->valves + state->valve_count;
         valve++) {
        ant_bytes_put_finite(bytes, valve->position);
        ant_bytes_put_u64(bytes, valve->travel_time);
        ant_bytes_put_u8(bytes, valve->is_stuck);
        ant_bytes_put_u8(bytes, valve->has_switch_fault);
    }
}

static void read_module_state(AntReader *reader, AntModuleState *state)
{
    *state = (AntModuleState){.slot = read_slot_state(reader)};
    state->has_simulated_fault = ant_reader_get_u8(reader) != 0;
    for (guint i = 0; i < ant_channels_count(state->slot.configured); i++) {
        state->values[i] = ant_reader_get_u16(reader);
        state->forced[i] = ant_reader_get_u8(reader) != 0;
    }
    state->input_count = read_terminals(reader, state->inputs);
    state->output_count = read_terminals(reader, state->outputs);
    state->valve_count = read_below(reader, ANT_MAX_VALVES + 1);
    for (AntValveState *valve = state->valves; valve < state->valves + state->valve_count;
         valve++) {
        valve->position = ant_reader_get_finite(reader);
        valve->travel_time = (gint64)ant_reader_get_u64(reader);
        valve->is_stuck = ant_reader_get_u8(reader) != 0;
        valve->has_switch_fault = ant_reader_get_u8(reader) != 0;
    }
}

gboolean ant_client_read_module(AntClient *client, guint rack, guint slot, AntModuleState *state,
                                GError **error)
{
    g_autoptr(GByteArray) request = start_request(rack, slot);
    g_autoptr(GBytes) reply = ant_client_exchange(client, ANT_MESSAGE_READ_MODULE, request, error);
    if (reply == NULL) {
        return FALSE;
    }
    AntReader reader = ant_reader_of_bytes(reply);
    read_module_state(&reader, state);
    return ant_client_check_reply(client, &reader, error);
}

gboolean ant_client_simulate(AntClient *client, const AntSimulation *simulation, GError **error)
{
    g_autoptr(GByteArray) request = start_request(simulation->rack, simulation->slot);
    ant_bytes_put_u8(request, MIN(simulation->number, G_MAXUINT8));
    ant_bytes_put_u8(request, simulation->kind);
    put_signal(simulation->signal, request);
    ant_bytes_put_u32(request, simulation->count);
    ant_bytes_put_u64(request, simulation->time);
    ant_bytes_put_u64(request, simulation->pause);
    ant_bytes_put_finite(request, simulation->gain);
    ant_bytes_put_finite(request, simulation->offset);
    ant_bytes_put_u8(request, simulation->is_on != FALSE);
    ant_module_type_put(simulation->type, request);
    ant_bytes_put_u16(request, simulation->firmware);
    return ant_client_command(client, ANT_MESSAGE_SIMULATE, request, error);
}

AntSimulation ant_simulation_read(AntReader *reader)
{
    AntSimulation simulation = {0};
    ant_slot_read(reader, &simulation.rack, &simulation.slot);
    simulation.number = ant_reader_get_u8(reader);
    simulation.kind = read_below(reader, ANT_SIMULATE_COUNT);
    simulation.signal = read_signal(reader);
    simulation.count = ant_reader_get_u32(reader);
    simulation.time = (gint64)ant_reader_get_u64(reader);
    simulation.pause = (gint64)ant_reader_get_u64(reader);
    simulation.gain = ant_reader_get_finite(reader);
    simulation.offset = ant_reader_get_finite(reader);
    simulation.is_on = ant_reader_get_u8(reader) != 0;
    simulation.type = ant_module_type_read(reader);
    simulation.firmware = ant_reader_get_u16(reader);
    return simulation;
}

gboolean ant_client_calibrate(AntClient *client, const AntCalibrationRequest *request,
                              GError **error)
{
    g_autoptr(GByteArray) bytes = start_request(request->rack, request->slot);
    ant_bytes_put_u8(bytes, MIN(request->number, G_MAXUINT8));
    ant_bytes_put_u8(bytes, request->step);
    ant_bytes_put_finite(bytes, request->reference);
    return ant_client_command(client, ANT_MESSAGE_CALIBRATE, bytes, error);
}

AntCalibrationRequest ant_calibration_request_read(AntReader *reader)
{
    AntCalibrationRequest request = {0};
    ant_slot_read(reader, &request.rack, &request.slot);
    request.number = ant_reader_get_u8(reader);
    request.step = read_below(reader, ANT_CALIBRATE_COUNT);
    request.reference = ant_reader_get_finite(reader);
    return request;
}
