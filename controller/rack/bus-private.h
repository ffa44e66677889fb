/* What bus.c, which exchanges, shares with bus-values.c, which shows and changes values. */
#pragma once

#include "controller/rack/bus.h"

typedef struct {
    AntSlotAddress address;
    const AntModuleType *type;
    const AntModuleType *expected; /* by the algorithm */
    AntDriver *driver;             /* NULL in an empty slot */
    guint32 digest;
    gboolean keeps_outputs;
    AntChannelScale input_scale;
    AntChannelScale output_scale;

    guint channel_count;
    AntChannelSet outputs;   /* with a valve's commands */
    AntChannelSet terminals; /* without them */
    AntChannelSet faults;
    AntChannelSet counters;

    AntModuleReport report;
    AntSlotHealth health;
    /* Beneath any force. An output that nothing commands follows its terminal. */
    guint16 values[ANT_MAX_CHANNELS];
    guint16 force_values[ANT_MAX_CHANNELS];
    AntChannelSet forced;
    AntChannelSet commanded;
    AntChannelSet written; /* into the process image, by a user */
    gboolean is_safe;
    gboolean shows_commands; /* its terminals may still be as a command left them */
} AntBusSlot;

#define ANT_SLOTS_PER_RACK (ANT_LAST_SLOT + 1)
#define ANT_BUS_SLOT_COUNT (ANT_RACK_COUNT * ANT_SLOTS_PER_RACK)

struct AntBus {
    AntBusLayout layout;
    AntBusSlot slots[ANT_BUS_SLOT_COUNT];
    AntMachine *machine;
    gboolean is_on;
    gboolean is_handing_over;
};

/* With `keep`, its outputs stay as they are in place of going to their presets. */
void ant_bus_make_safe(AntBus *bus, AntBusSlot *slot, gboolean keep, gint64 now);

static inline guint ant_bus_locate(AntSlotAddress address)
{
    return address.rack * ANT_SLOTS_PER_RACK + address.slot;
}

static inline gboolean ant_channel_set_has(AntChannelSet set, guint index)
{
    return (set & ANT_CHANNEL_BIT(index)) != 0;
}

static inline guint16 ant_bus_slot_get_seen(const AntBusSlot *slot, guint index)
{
    return ant_channel_set_has(slot->forced, index) ? slot->force_values[index]
                                                    : slot->values[index];
}

/* Whether the process image has this very module. */
static inline gboolean ant_bus_slot_is_in_image(const AntBusSlot *slot)
{
    return slot->expected != NULL && slot->expected == slot->type;
}

static inline void ant_bus_slot_leave_safe_state(AntBusSlot *slot)
{
    slot->is_safe = FALSE;
    slot->shows_commands = TRUE;
}
