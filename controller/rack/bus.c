#include "controller/rack/bus-private.h"

AntBus *ant_bus_new(void)
{
    AntBus *bus = g_new0(AntBus, 1);
    bus->is_on = TRUE;
    for (guint i = 0; i < ANT_BUS_SLOT_COUNT; i++) {
        bus->slots[i].address = (AntSlotAddress){i / ANT_SLOTS_PER_RACK, i % ANT_SLOTS_PER_RACK};
    }
    return bus;
}

void ant_bus_free(AntBus *bus)
{
    g_free(bus);
}

static void set_in_image(AntBus *bus, const AntBusSlot *slot, guint index, guint16 value)
{
    ant_machine_set_channel(bus->machine, slot->address.rack, slot->address.slot, index, value);
}

static void fetch_report(AntBusSlot *slot, gint64 now)
{
    slot->report = (AntModuleReport){0};
    if (slot->driver != NULL) {
        slot->driver->read(slot->driver, slot->address, &slot->report, now);
    }
}

void ant_bus_make_safe(AntBus *bus, AntBusSlot *slot, gboolean keep, gint64 now)
{
    if (slot->outputs == 0) {
        return;
    }
    slot->driver->make_safe(slot->driver, slot->address, keep, now);
    fetch_report(slot, now);
    for (guint i = 0; i < slot->channel_count; i++) {
        if (ant_channel_set_has(slot->outputs, i)) {
            slot->values[i] = slot->report.values[i];
        }
        /* The algorithm takes up its own outputs again, but must not bring back a user's. */
        if (ant_channel_set_has(slot->written, i)) {
            set_in_image(bus, slot, i, 0);
        }
    }
    slot->written = 0;
    slot->commanded = 0;
    slot->is_safe = TRUE;
    slot->shows_commands = slot->shows_commands && keep;
}

static AntSlotHealth judge(const AntBusSlot *slot)
{
    if (slot->expected != NULL && slot->expected != slot->type) {
        return ANT_SLOT_UNEXPECTED;
    }
    if (slot->type == NULL) {
        return ANT_SLOT_EMPTY;
    }
    if (slot->report.identity.type != slot->type) {
        return slot->report.identity.type == NULL ? ANT_SLOT_ABSENT : ANT_SLOT_WRONG_TYPE;
    }
    return slot->report.is_faulty ? ANT_SLOT_FAULTY : ANT_SLOT_HEALTHY;
}

/* The counts of a module that is not healthy stand still, as a fall to 0 would look like a wrap. */
static void take_inputs(AntBusSlot *slot)
{
    for (guint i = 0; i < slot->channel_count; i++) {
        if (ant_channel_set_has(slot->outputs, i)) {
            continue;
        }
        if (slot->health == ANT_SLOT_HEALTHY) {
            slot->values[i] = slot->report.values[i];
        } else if (ant_channel_set_has(slot->faults, i)) {
            slot->values[i] = TRUE;
        } else if (!ant_channel_set_has(slot->counters, i) && !slot->report.holds_inputs) {
            slot->values[i] = 0;
        }
    }
}

static void read_slot(AntBus *bus, AntBusSlot *slot, gint64 now)
{
    AntSlotHealth before = slot->health;
    fetch_report(slot, now);
    slot->health = judge(slot);
    if (slot->health != before && slot->health != ANT_SLOT_HEALTHY) {
        ant_bus_make_safe(bus, slot, slot->keeps_outputs && slot->health != ANT_SLOT_UNEXPECTED,
                          now);
    }
    if (bus->is_on) {
        take_inputs(slot);
    }
    AntChannelSet following = slot->terminals & ~(slot->commanded | slot->forced);
    for (guint i = 0; i < slot->channel_count; i++) {
        if (ant_channel_set_has(following, i)) {
            slot->values[i] = slot->report.values[i];
        }
    }
}

void ant_bus_read(AntBus *bus, gint64 now)
{
    for (AntBusSlot *slot = bus->slots; slot < bus->slots + ANT_BUS_SLOT_COUNT; slot++) {
        if (slot->type != NULL || slot->expected != NULL || slot->health != ANT_SLOT_EMPTY) {
            read_slot(bus, slot, now);
        }
    }
}

void ant_bus_write(AntBus *bus, gint64 now)
{
    for (AntBusSlot *slot = bus->slots; slot < bus->slots + ANT_BUS_SLOT_COUNT; slot++) {
        if (slot->outputs == 0 || slot->health != ANT_SLOT_HEALTHY) {
            continue;
        }
        guint16 values[ANT_MAX_CHANNELS] = {0};
        for (guint i = 0; i < slot->channel_count; i++) {
            values[i] = ant_bus_slot_get_seen(slot, i);
        }
        AntChannelSet commanded = (slot->commanded | slot->forced) & slot->outputs;
        if (commanded != 0) {
            ant_bus_slot_leave_safe_state(slot);
        }
        slot->driver->write(slot->driver, slot->address, values, commanded, now);
    }
}

/* Nothing else ever writes the inputs of a module that is not there, so the others stay 0. */
static void fill_with_faults(AntBus *bus, const AntBusSlot *slot)
{
    for (guint i = 0; i < ant_channels_count(slot->expected); i++) {
        AntChannelKind kind = ant_channel_get(slot->expected, i).kind;
        if (kind == ANT_CHANNEL_FAULT || kind == ANT_CHANNEL_BAD) {
            set_in_image(bus, slot, i, TRUE);
        }
    }
}

static void fill_with_inputs(AntBus *bus, const AntBusSlot *slot)
{
    for (guint i = 0; i < slot->channel_count; i++) {
        if (!ant_channel_set_has(slot->outputs, i)) {
            set_in_image(bus, slot, i, ant_bus_slot_get_seen(slot, i));
        }
    }
    if (ant_module_type_is_analog(slot->type)) {
        ant_machine_set_scale(bus->machine, slot->address.rack, slot->address.slot,
                              ANT_CHANNEL_INPUT, &slot->input_scale);
        ant_machine_set_scale(bus->machine, slot->address.rack, slot->address.slot,
                              ANT_CHANNEL_OUTPUT, &slot->output_scale);
    }
}

void ant_bus_fill_image(AntBus *bus)
{
    for (AntBusSlot *slot = bus->slots; slot < bus->slots + ANT_BUS_SLOT_COUNT; slot++) {
        if (ant_bus_slot_is_in_image(slot)) {
            fill_with_inputs(bus, slot);
        } else if (slot->expected != NULL) {
            fill_with_faults(bus, slot);
        }
    }
}

void ant_bus_take_image(AntBus *bus)
{
    for (AntBusSlot *slot = bus->slots; slot < bus->slots + ANT_BUS_SLOT_COUNT; slot++) {
        if (!ant_bus_slot_is_in_image(slot) || slot->health != ANT_SLOT_HEALTHY) {
            continue;
        }
        slot->commanded = slot->outputs;
        for (guint i = 0; i < slot->channel_count; i++) {
            if (ant_channel_set_has(slot->outputs, i)) {
                slot->values[i] = ant_machine_get_channel(bus->machine, slot->address.rack,
                                                          slot->address.slot, i);
            }
        }
    }
}

static void sort_channels(AntBusSlot *slot)
{
    slot->channel_count = ant_channels_count(slot->type);
    for (guint i = 0; i < slot->channel_count; i++) {
        AntChannel channel = ant_channel_get(slot->type, i);
        AntChannelSet bit = ANT_CHANNEL_BIT(i);
        slot->outputs |= channel.direction == ANT_CHANNEL_OUTPUT ? bit : 0;
        slot->terminals |= channel.kind == ANT_CHANNEL_OUT ? bit : 0;
        slot->counters |= channel.kind == ANT_CHANNEL_COUNTER ? bit : 0;
        slot->faults |=
            channel.kind == ANT_CHANNEL_FAULT || channel.kind == ANT_CHANNEL_BAD ? bit : 0;
    }
}

/* Nothing will command the old module again, so it may not keep its outputs. */
static void replace_module(AntBus *bus, AntBusSlot *slot, AntDriver *driver,
                           const AntModuleType *type, gint64 now)
{
    ant_bus_make_safe(bus, slot, FALSE, now);
    if (slot->driver != NULL && slot->driver != driver) {
        slot->driver->configure(slot->driver, slot->address, &(AntModuleSetup){0}, now);
    }
    *slot = (AntBusSlot){slot->address, type, slot->expected, driver};
    sort_channels(slot);
    slot->is_safe = slot->outputs != 0;
    bus->layout.types[slot->address.rack][slot->address.slot] = type;
    bus->layout.revision++;
}

void ant_bus_configure(AntBus *bus, AntSlotAddress address, AntDriver *driver,
                       const AntModuleSetup *setup, gint64 now)
{
    AntBusSlot *slot = &bus->slots[ant_bus_locate(address)];
    driver = setup->type != NULL ? driver : NULL;
    if (setup->type != slot->type || driver != slot->driver) {
        replace_module(bus, slot, driver, setup->type, now);
    }
    if (driver == NULL) {
        return;
    }
    slot->digest = setup->digest;
    slot->keeps_outputs = setup->keeps_outputs;
    slot->input_scale = setup->analog.scale;
    slot->output_scale = setup->output_scale;
    driver->configure(driver, address, setup, now);
    if (!bus->is_on) {
        ant_bus_make_safe(bus, slot, slot->keeps_outputs, now);
    }
}

void ant_bus_switch(AntBus *bus, gboolean is_on, gint64 now)
{
    gboolean stops = bus->is_on && !is_on;
    bus->is_on = is_on;
    if (stops) {
        ant_bus_let_go(bus, now);
    }
}

void ant_bus_let_go(AntBus *bus, gint64 now)
{
    for (AntBusSlot *slot = bus->slots; slot < bus->slots + ANT_BUS_SLOT_COUNT; slot++) {
        slot->forced &= ~slot->outputs;
        ant_bus_make_safe(bus, slot, slot->keeps_outputs, now);
    }
}

gboolean ant_bus_needs_polling(const AntBus *bus)
{
    for (guint i = 0; bus->is_on && i < ANT_BUS_SLOT_COUNT; i++) {
        if (bus->slots[i].channel_count > 0) {
            return TRUE;
        }
    }
    return FALSE;
}

void ant_bus_hand_over(AntBus *bus, AntMachine *machine, gint64 now)
{
    bus->machine = machine;
    bus->is_handing_over = TRUE;
    for (AntBusSlot *slot = bus->slots; slot < bus->slots + ANT_BUS_SLOT_COUNT; slot++) {
        slot->expected = machine != NULL ? ant_machine_get_module(machine, slot->address.rack,
                                                                  slot->address.slot)
                                         : NULL;
        slot->forced = 0;
        slot->commanded = 0;
        slot->written = 0;
    }
    /* Now, while the modules still have the safe states that the deleted algorithm gave them. */
    if (machine == NULL) {
        ant_bus_settle(bus, FALSE, now);
    }
}

void ant_bus_settle(AntBus *bus, gboolean is_scanning, gint64 now)
{
    if (!bus->is_handing_over) {
        return;
    }
    bus->is_handing_over = FALSE;
    for (AntBusSlot *slot = bus->slots; slot < bus->slots + ANT_BUS_SLOT_COUNT; slot++) {
        gboolean is_abandoned = bus->machine != NULL && !ant_bus_slot_is_in_image(slot);
        if (slot->shows_commands && (is_abandoned || !is_scanning)) {
            ant_bus_make_safe(bus, slot, slot->keeps_outputs && !is_abandoned, now);
        }
    }
}
