#include "controller/rack/remote.h"

#include "controller/rack/bus-private.h"

enum {
    REPLY_FITTED = 1 << 0,
    REPLY_FAULTY = 1 << 1,
    REPLY_HOLDS = 1 << 2,
};

/* What the main controller wants of a slot. A momentary channel's value counts its commands. */
typedef struct {
    guint32 digest;
    gboolean keeps;          /* in the safe state */
    AntChannelSet commanded; /* since the last safe state */
    guint count;
    guint16 values[ANT_MAX_CHANNELS];
} Wish;

typedef struct {
    const AntModuleType *type;
    Wish wish;
    AntModuleReport report;
} Slot;

struct AntRemoteRacks {
    AntDriver driver;
    Slot slots[ANT_RACK_COUNT][ANT_LAST_SLOT + 1];
};

static void put_values(GByteArray *bytes, const guint16 *values, guint count)
{
    ant_bytes_put_u8(bytes, count);
    for (guint i = 0; i < count; i++) {
        ant_bytes_put_u16(bytes, values[i]);
    }
}

static guint read_values(AntReader *reader, guint16 *values)
{
    guint count = ant_reader_get_u8(reader);
    reader->failed |= count > ANT_MAX_CHANNELS;
    for (guint i = 0; i < count && !reader->failed; i++) {
        values[i] = ant_reader_get_u16(reader);
    }
    return count;
}

static gboolean is_momentary(const AntModuleType *type, guint index)
{
    return ant_channel_get_info(ant_channel_get(type, index).kind)->is_momentary;
}

static Slot *get_slot(AntDriver *driver, AntSlotAddress address)
{
    return &((AntRemoteRacks *)driver)->slots[address.rack][address.slot];
}

static void configure(AntDriver *driver, AntSlotAddress address, const AntModuleSetup *setup,
                      gint64 now)
{
    Slot *slot = get_slot(driver, address);
    if (slot->type != setup->type) {
        *slot = (Slot){setup->type, {.count = ant_channels_count(setup->type)}};
        slot->wish.keeps = setup->keeps_outputs;
    }
    slot->wish.digest = setup->digest;
}

static void read_slot(AntDriver *driver, AntSlotAddress address, AntModuleReport *report,
                      gint64 now)
{
    *report = get_slot(driver, address)->report;
}

static void write_slot(AntDriver *driver, AntSlotAddress address, const guint16 *values,
                       AntChannelSet commanded, gint64 now)
{
    Slot *slot = get_slot(driver, address);
    for (guint i = 0; i < slot->wish.count; i++) {
        if (ant_channel_set_has(commanded, i) && !is_momentary(slot->type, i)) {
            slot->wish.values[i] = values[i];
            slot->wish.commanded |= ANT_CHANNEL_BIT(i);
        }
    }
}

static void trigger(AntDriver *driver, AntSlotAddress address, guint index, gint64 now)
{
    Wish *wish = &get_slot(driver, address)->wish;
    wish->values[index]++;
    wish->commanded |= ANT_CHANNEL_BIT(index);
}

static void make_safe(AntDriver *driver, AntSlotAddress address, gboolean keep, gint64 now)
{
    Wish *wish = &get_slot(driver, address)->wish;
    wish->commanded = 0;
    wish->keeps = keep;
}

AntRemoteRacks *ant_remote_racks_new(void)
{
    AntRemoteRacks *racks = g_new0(AntRemoteRacks, 1);
    racks->driver = (AntDriver){"station", configure, read_slot, write_slot, trigger, make_safe};
    return racks;
}

void ant_remote_racks_free(AntRemoteRacks *racks)
{
    g_free(racks);
}

AntDriver *ant_remote_racks_get_driver(AntRemoteRacks *racks)
{
    return &racks->driver;
}

void ant_remote_racks_put_request(const AntRemoteRacks *racks, guint rack, GByteArray *bytes)
{
    for (guint number = ANT_SUPPLY_SLOT; number <= ANT_LAST_SLOT; number++) {
        const Wish *wish = &racks->slots[rack][number].wish;
        ant_bytes_put_u32(bytes, wish->digest);
        ant_bytes_put_u8(bytes, wish->keeps);
        ant_bytes_put_u64(bytes, wish->commanded);
        put_values(bytes, wish->values, wish->count);
    }
}

/* Returns the digest. */
static guint32 read_report(AntReader *reply, const AntModuleType *type, AntModuleReport *report)
{
    guint32 digest = ant_reader_get_u32(reply);
    guint flags = ant_reader_get_u8(reply);
    AntModuleIdentity identity = {type, ant_reader_get_u16(reply)};
    identity.serial = ant_reader_get_u32(reply);
    identity.year = ant_reader_get_u16(reply);
    identity.month = ant_reader_get_u8(reply);
    *report = (AntModuleReport){(flags & REPLY_FITTED) != 0 ? identity : (AntModuleIdentity){NULL},
                                (flags & REPLY_FAULTY) != 0, (flags & REPLY_HOLDS) != 0,
                                ant_reader_get_u8(reply)};
    read_values(reply, report->values);
    return digest;
}

guint ant_remote_racks_take_reply(AntRemoteRacks *racks, guint rack, AntReader *reply)
{
    guint differing = 0;
    for (guint number = ANT_SUPPLY_SLOT; number <= ANT_LAST_SLOT; number++) {
        Slot *slot = &racks->slots[rack][number];
        guint32 digest = read_report(reply, slot->type, &slot->report);
        if (reply->failed || digest != slot->wish.digest) {
            slot->report = (AntModuleReport){0};
            differing = slot->type != NULL ? number : differing;
        }
    }
    return differing;
}

void ant_remote_racks_lose(AntRemoteRacks *racks, guint rack)
{
    for (guint number = ANT_SUPPLY_SLOT; number <= ANT_LAST_SLOT; number++) {
        racks->slots[rack][number].report = (AntModuleReport){0};
    }
}

static AntBusSlot *get_bus_slot(AntBus *bus, guint rack, guint number)
{
    return &bus->slots[ant_bus_locate((AntSlotAddress){rack, number})];
}

/* `counts` is NULL when there are none to compare with. */
static void obey(AntBus *bus, AntBusSlot *slot, const Wish *wish, const guint16 *counts, gint64 now)
{
    gboolean is_withdrawn = (slot->commanded & ~wish->commanded) != 0;
    if (is_withdrawn ||
        (wish->commanded == 0 && (!slot->is_safe || (slot->shows_commands && !wish->keeps)))) {
        ant_bus_make_safe(bus, slot, wish->keeps, now);
    }
    if (slot->health != ANT_SLOT_HEALTHY) {
        return;
    }
    for (guint i = 0; i < slot->channel_count; i++) {
        if (!ant_channel_set_has(wish->commanded, i)) {
            continue;
        }
        if (!is_momentary(slot->type, i)) {
            slot->values[i] = wish->values[i];
            slot->commanded |= ANT_CHANNEL_BIT(i) & slot->outputs;
        } else if (counts != NULL && counts[i] != wish->values[i]) {
            ant_bus_slot_leave_safe_state(slot);
            slot->driver->trigger(slot->driver, slot->address, i, now);
        }
    }
}

void ant_station_take_request(AntBus *bus, guint rack, AntReader *request, gboolean obeys,
                              AntTriggerCounts *counts, gint64 now)
{
    for (guint number = ANT_SUPPLY_SLOT; number <= ANT_LAST_SLOT; number++) {
        AntBusSlot *slot = get_bus_slot(bus, rack, number);
        Wish wish = {.digest = ant_reader_get_u32(request)};
        wish.keeps = ant_reader_get_u8(request) != 0;
        wish.commanded = ant_reader_get_u64(request);
        wish.count = read_values(request, wish.values);
        gboolean agrees =
            !request->failed && wish.digest == slot->digest && wish.count == slot->channel_count;
        if (obeys && bus->is_on && agrees) {
            obey(bus, slot, &wish, counts->is_known[number] ? counts->counts[number] : NULL, now);
        } else if (obeys && slot->shows_commands) {
            /* A module that the main controller does not know may not keep its outputs. */
            ant_bus_make_safe(bus, slot, agrees && slot->keeps_outputs, now);
        }
        counts->is_known[number] = agrees;
        memcpy(counts->counts[number], wish.values, sizeof wish.values);
    }
    ant_bus_write(bus, now);
}

static void put_report(const AntBus *bus, const AntBusSlot *slot, GByteArray *bytes)
{
    const AntModuleReport *report = &slot->report;
    guint16 values[ANT_MAX_CHANNELS] = {0};
    for (guint i = 0; i < slot->channel_count; i++) {
        values[i] = ant_channel_set_has(slot->outputs, i) ? report->values[i]
                                                          : ant_bus_slot_get_seen(slot, i);
    }
    gboolean is_fitted = slot->type != NULL && report->identity.type == slot->type;
    gboolean is_faulty = slot->health != ANT_SLOT_HEALTHY || !bus->is_on;
    ant_bytes_put_u32(bytes, slot->digest);
    ant_bytes_put_u8(bytes, (is_fitted ? REPLY_FITTED : 0) | (is_faulty ? REPLY_FAULTY : 0) |
                                (report->holds_inputs ? REPLY_HOLDS : 0));
    ant_bytes_put_u16(bytes, report->identity.firmware);
    ant_bytes_put_u32(bytes, report->identity.serial);
    ant_bytes_put_u16(bytes, report->identity.year);
    ant_bytes_put_u8(bytes, report->identity.month);
    ant_bytes_put_u8(bytes, report->simulated_fault_count);
    put_values(bytes, values, slot->channel_count);
}

void ant_station_put_reply(AntBus *bus, guint rack, GByteArray *bytes, gint64 now)
{
    ant_bus_read(bus, now);
    for (guint number = ANT_SUPPLY_SLOT; number <= ANT_LAST_SLOT; number++) {
        put_report(bus, get_bus_slot(bus, rack, number), bytes);
    }
}

void ant_station_make_safe(AntBus *bus, guint rack, gint64 now)
{
    for (guint number = ANT_SUPPLY_SLOT; number <= ANT_LAST_SLOT; number++) {
        AntBusSlot *slot = get_bus_slot(bus, rack, number);
        ant_bus_make_safe(bus, slot, slot->keeps_outputs, now);
    }
}
