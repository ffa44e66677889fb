/* Showing, writing and forcing the channels of the bus. */
#include "controller/rack/bus-private.h"

typedef struct {
    guint slot; /* within the bus */
    AntChannel channel;
} Location;

static Location locate(const AntBus *bus, AntHandle handle)
{
    AntChannelPlace place;
    ant_handle_get_channel(handle, &place);
    Location location = {ant_bus_locate((AntSlotAddress){place.rack, place.slot})};
    ant_channel_find(bus->slots[location.slot].type, place.kind, place.number, &location.channel);
    return location;
}

const AntBusLayout *ant_bus_get_layout(const AntBus *bus)
{
    return &bus->layout;
}

AntLiveValue ant_bus_get_value(const AntBus *bus, AntHandle handle)
{
    Location location = locate(bus, handle);
    const AntBusSlot *slot = &bus->slots[location.slot];
    guint index = location.channel.index;
    return (AntLiveValue){handle,
                          location.channel.type,
                          {.bits = ant_bus_slot_get_seen(slot, index)},
                          ant_channel_set_has(slot->forced, index)};
}

gboolean ant_bus_is_held_safe(const AntBus *bus, AntHandle handle)
{
    Location location = locate(bus, handle);
    return location.channel.direction == ANT_CHANNEL_OUTPUT &&
           (!bus->is_on || bus->slots[location.slot].health != ANT_SLOT_HEALTHY);
}

void ant_bus_set_value(AntBus *bus, const AntLiveValue *live, gboolean is_scanning, gint64 now)
{
    Location location = locate(bus, live->handle);
    AntBusSlot *slot = &bus->slots[location.slot];
    guint index = location.channel.index;
    if (ant_channel_get_info(location.channel.kind)->is_momentary) {
        if (live->value.bits != 0 && !ant_channel_set_has(slot->forced, index)) {
            ant_bus_slot_leave_safe_state(slot);
            slot->driver->trigger(slot->driver, slot->address, index, now);
        }
        return;
    }
    if (ant_bus_slot_is_in_image(slot)) {
        ant_machine_set_channel(bus->machine, slot->address.rack, slot->address.slot, index,
                                live->value.bits);
        slot->written |= ANT_CHANNEL_BIT(index);
    }
    /* Else it would reach the terminal for a moment, until the next scan takes it back. */
    if (!ant_bus_slot_is_in_image(slot) || !is_scanning) {
        slot->values[index] = live->value.bits;
        slot->commanded |= ANT_CHANNEL_BIT(index);
    }
}

void ant_bus_force(AntBus *bus, const AntLiveValue *live)
{
    Location location = locate(bus, live->handle);
    AntBusSlot *slot = &bus->slots[location.slot];
    slot->force_values[location.channel.index] = live->value.bits;
    slot->forced |= ANT_CHANNEL_BIT(location.channel.index);
}

/* An output goes back to the value beneath its force, even if nothing has commanded that. */
static void release(AntBusSlot *slot, AntChannelSet channels)
{
    if (slot->health == ANT_SLOT_HEALTHY) {
        slot->commanded |= channels & slot->forced & slot->outputs;
    }
    slot->forced &= ~channels;
}

void ant_bus_release(AntBus *bus, AntHandle handle)
{
    Location location = locate(bus, handle);
    release(&bus->slots[location.slot], ANT_CHANNEL_BIT(location.channel.index));
}

void ant_bus_release_all(AntBus *bus)
{
    for (AntBusSlot *slot = bus->slots; slot < bus->slots + ANT_BUS_SLOT_COUNT; slot++) {
        release(slot, slot->forced);
    }
}

static guint list_forces(const AntBus *bus, const AntBusSlot *slot, AntLiveValue *values)
{
    guint count = 0;
    for (guint i = 0; slot->forced >> i != 0; i++) {
        if (ant_channel_set_has(slot->forced, i) && values != NULL) {
            AntChannel channel = ant_channel_get(slot->type, i);
            AntChannelPlace place = {slot->address.rack, slot->address.slot, channel.kind,
                                     channel.number};
            values[count] = ant_bus_get_value(bus, ant_handle_of_channel(place));
        }
        count += ant_channel_set_has(slot->forced, i);
    }
    return count;
}

guint ant_bus_list_forces(const AntBus *bus, AntLiveValue *values)
{
    guint count = 0;
    for (const AntBusSlot *slot = bus->slots; slot < bus->slots + ANT_BUS_SLOT_COUNT; slot++) {
        count += list_forces(bus, slot, values != NULL ? values + count : NULL);
    }
    return count;
}

guint ant_bus_count_simulated_faults(const AntBus *bus)
{
    guint count = 0;
    for (const AntBusSlot *slot = bus->slots; slot < bus->slots + ANT_BUS_SLOT_COUNT; slot++) {
        count += slot->report.simulated_fault_count;
    }
    return count;
}

/* The channels of one kind that are not 0 at the module, on every `step`th bit. */
static guint32 get_lamps(const AntBusSlot *slot, AntChannelKind kind, guint step)
{
    const guint16 *values = slot->report.values + ant_channels_get_first(slot->type, kind);
    guint32 lamps = 0;
    for (guint i = 0; i < ant_channels_count_kind(slot->type, kind); i++) {
        lamps |= (guint32)(values[i] != 0) << (i * step);
    }
    return lamps;
}

static void light_lamps(const AntBusSlot *slot, AntSlotState *state)
{
    const AntModuleType *type = slot->type;
    if (type->kind == ANT_MODULE_VALVES) {
        state->input_lamps =
            get_lamps(slot, ANT_CHANNEL_OPENED, 2) | get_lamps(slot, ANT_CHANNEL_CLOSED, 2) << 1;
        state->output_lamps =
            get_lamps(slot, ANT_CHANNEL_OPENING, 2) | get_lamps(slot, ANT_CHANNEL_CLOSING, 2) << 1;
        return;
    }
    state->input_lamps = get_lamps(slot, ANT_CHANNEL_IN, 1);
    state->output_lamps = get_lamps(slot, ANT_CHANNEL_OUT, 1);
    if (ant_module_type_is_analog(type)) {
        guint32 all_inputs = slot->report.is_faulty ? 0 : (1U << type->inputs) - 1;
        state->input_lamps = all_inputs & ~get_lamps(slot, ANT_CHANNEL_BAD, 1);
        state->output_lamps |= slot->output_scale.low > 0 ? (1U << type->outputs) - 1 : 0;
    }
}

AntSlotState ant_bus_describe_slot(const AntBus *bus, AntSlotAddress address)
{
    const AntBusSlot *slot = &bus->slots[ant_bus_locate(address)];
    AntSlotState state = {
        .configured = slot->type,
        .detected = slot->report.identity,
        .health = slot->health,
        .is_safe = slot->is_safe,
        .force_count = list_forces(bus, slot, NULL),
        .simulated_fault_count = slot->report.simulated_fault_count,
    };
    if (slot->driver != NULL) {
        g_strlcpy(state.driver, slot->driver->name, sizeof state.driver);
    }
    if (slot->type != NULL && slot->report.identity.type == slot->type) {
        light_lamps(slot, &state);
    }
    return state;
}

void ant_bus_describe_module(const AntBus *bus, AntSlotAddress address, AntModuleState *state)
{
    const AntBusSlot *slot = &bus->slots[ant_bus_locate(address)];
    state->slot = ant_bus_describe_slot(bus, address);
    for (guint i = 0; i < slot->channel_count; i++) {
        state->values[i] = ant_bus_slot_get_seen(slot, i);
        state->forced[i] = ant_channel_set_has(slot->forced, i);
    }
}
