#include "controller/rack/mailbox.h"

typedef struct {
    const AntModuleType *type;
    gboolean is_linked;
    gboolean holds_inputs;
    gboolean keeps_outputs;
    guint16 values[ANT_MAX_CHANNELS];
    guint16 presets[ANT_MAX_TERMINALS];
} Slot;

struct AntMailbox {
    AntDriver driver;
    Slot slots[ANT_RACK_COUNT][ANT_LAST_SLOT + 1];
};

static Slot *get_slot(AntDriver *driver, AntSlotAddress address)
{
    return &((AntMailbox *)driver)->slots[address.rack][address.slot];
}

static void make_safe(AntDriver *driver, AntSlotAddress address, gboolean keep, gint64 now)
{
    Slot *slot = get_slot(driver, address);
    guint first = ant_channels_get_first(slot->type, ANT_CHANNEL_OUT);
    for (guint i = 0; !keep && i < ant_channels_count_kind(slot->type, ANT_CHANNEL_OUT); i++) {
        slot->values[first + i] = slot->presets[i];
    }
}

static void configure(AntDriver *driver, AntSlotAddress address, const AntModuleSetup *setup,
                      gint64 now)
{
    Slot *slot = get_slot(driver, address);
    gboolean is_new = slot->type != setup->type;
    if (is_new) {
        *slot = (Slot){setup->type};
    }
    slot->keeps_outputs = setup->keeps_outputs;
    for (guint i = 0; i < ANT_MAX_TERMINALS; i++) {
        slot->presets[i] = setup->outputs[i].preset;
    }
    make_safe(driver, address, !is_new, now);
}

static void read_slot(AntDriver *driver, AntSlotAddress address, AntModuleReport *report,
                      gint64 now)
{
    const Slot *slot = get_slot(driver, address);
    report->identity.type = slot->is_linked ? slot->type : NULL;
    report->holds_inputs = slot->holds_inputs;
    memcpy(report->values, slot->values, sizeof slot->values);
}

static void write_slot(AntDriver *driver, AntSlotAddress address, const guint16 *values,
                       AntChannelSet commanded, gint64 now)
{
    Slot *slot = get_slot(driver, address);
    for (guint i = 0; i < ANT_MAX_CHANNELS; i++) {
        if (commanded & ANT_CHANNEL_BIT(i)) {
            slot->values[i] = values[i];
        }
    }
}

/* Only valves have momentary channels, and no row of a device can name one. */
static void trigger(AntDriver *driver, AntSlotAddress address, guint index, gint64 now)
{
}

AntMailbox *ant_mailbox_new(void)
{
    AntMailbox *mailbox = g_new0(AntMailbox, 1);
    mailbox->driver = (AntDriver){"modbus", configure, read_slot, write_slot, trigger, make_safe};
    return mailbox;
}

void ant_mailbox_free(AntMailbox *mailbox)
{
    g_free(mailbox);
}

AntDriver *ant_mailbox_get_driver(AntMailbox *mailbox)
{
    return &mailbox->driver;
}

void ant_mailbox_put_input(AntMailbox *mailbox, AntChannelPlace place, guint16 value)
{
    Slot *slot = &mailbox->slots[place.rack][place.slot];
    AntChannel channel;
    if (ant_channel_find(slot->type, place.kind, place.number, &channel)) {
        slot->values[channel.index] = value;
    }
}

guint16 ant_mailbox_get_output(const AntMailbox *mailbox, AntChannelPlace place, gboolean is_last)
{
    const Slot *slot = &mailbox->slots[place.rack][place.slot];
    AntChannel channel;
    if (!ant_channel_find(slot->type, place.kind, place.number, &channel)) {
        return 0;
    }
    return is_last && !slot->keeps_outputs ? slot->presets[place.number - 1]
                                           : slot->values[channel.index];
}

void ant_mailbox_set_link(AntMailbox *mailbox, AntSlotAddress address, gboolean is_linked,
                          gboolean holds)
{
    Slot *slot = get_slot(&mailbox->driver, address);
    slot->is_linked = is_linked;
    slot->holds_inputs = holds;
}

void ant_mailbox_save(const AntMailbox *mailbox, GByteArray *bytes)
{
    for (guint rack = 0; rack < ANT_RACK_COUNT; rack++) {
        for (guint number = ANT_FIRST_FREE_SLOT; number <= ANT_LAST_SLOT; number++) {
            const Slot *slot = &mailbox->slots[rack][number];
            guint count = ant_channels_count(slot->type);
            ant_bytes_put_u8(bytes, count);
            ant_bytes_put_u8(bytes, slot->is_linked);
            ant_bytes_put_u8(bytes, slot->holds_inputs);
            for (guint i = 0; i < count; i++) {
                ant_bytes_put_u16(bytes, slot->values[i]);
            }
        }
    }
}

/* The outputs are left alone, as only this controller's own commands may reach a device. */
static void load_slot(Slot *slot, AntReader *reader)
{
    guint count = ant_reader_get_u8(reader);
    Slot loaded = *slot;
    loaded.is_linked = ant_reader_get_u8(reader) != 0;
    loaded.holds_inputs = ant_reader_get_u8(reader) != 0;
    gboolean fits = count == ant_channels_count(slot->type);
    for (guint i = 0; i < count; i++) {
        guint16 value = ant_reader_get_u16(reader);
        if (fits && ant_channel_get(slot->type, i).direction == ANT_CHANNEL_INPUT) {
            loaded.values[i] = value;
        }
    }
    if (fits && !reader->failed) {
        *slot = loaded;
    }
}

void ant_mailbox_load(AntMailbox *mailbox, AntReader *reader)
{
    for (guint rack = 0; rack < ANT_RACK_COUNT; rack++) {
        for (guint number = ANT_FIRST_FREE_SLOT; number <= ANT_LAST_SLOT; number++) {
            load_slot(&mailbox->slots[rack][number], reader);
        }
    }
}
