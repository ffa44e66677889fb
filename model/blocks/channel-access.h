/* What the blocks that reach modules share: which channels a block wants, and how its step finds
 * them in the process image. Slot and channel may change while the algorithm runs, so they are
 * checked on every run. */
#pragma once

#include "model/blocks/numbers.h"
#include "model/rack/process-image.h"

/* Such a block's first input is the slot; one that takes a single channel has its number next. */
#define ANT_SLOT_OPERAND 0
#define ANT_CHANNEL_OPERAND 1
#define ANT_SINGLE_CHANNEL 0

struct AntChannelAccess {
    AntChannelKind kind;
    AntType type;
    /* It takes all channels of the kind, of which there must be this many; or ANT_SINGLE_CHANNEL.
     */
    guint count;
};

static inline gboolean ant_channel_access_writes(const AntChannelAccess *access)
{
    return ant_channel_get_info(access->kind)->direction == ANT_CHANNEL_OUTPUT;
}

/* Whether the module has the channels that the block wants. */
ANT_INLINE gboolean ant_channel_access_fits(const AntChannelAccess *access,
                                            const AntModuleArea *module)
{
    guint count = module->counts[access->kind];
    return count > 0 && module->types[module->firsts[access->kind]] == access->type &&
           (access->count == ANT_SINGLE_CHANNEL || access->count == count);
}

/* The module in the block's slot; NULL unless it fits. */
ANT_INLINE const AntModuleArea *ant_find_module(AntCall call, const AntChannelAccess *access)
{
    guint rack = 0;
    guint slot = 0;
    if (!ant_slot_decode(ant_get(call, ANT_SLOT_OPERAND, ANT_TYPE_INT).integer, &rack, &slot)) {
        return NULL;
    }
    const AntModuleArea *module = &call.scan->process_image->modules[rack][slot];
    return ant_channel_access_fits(access, module) ? module : NULL;
}

/* The module must have this channel. */
ANT_INLINE guint8 *ant_locate_channel(AntCall call, const AntModuleArea *module,
                                      AntChannelKind kind, guint number)
{
    return call.memory + ant_process_image_locate(call.scan->process_image, module,
                                                  module->firsts[kind] + number - 1);
}

/* Without a module it is 0. */
ANT_INLINE AntValue ant_read_channel(AntCall call, const AntModuleArea *module, AntChannelKind kind,
                                     guint number, AntType type)
{
    return module != NULL ? ant_load(ant_locate_channel(call, module, kind, number), type)
                          : ANT_ZERO;
}

/* Without a module it does nothing. */
ANT_INLINE void ant_write_channel(AntCall call, const AntModuleArea *module, AntChannelKind kind,
                                  guint number, AntType type, AntValue value)
{
    if (module != NULL) {
        ant_store(ant_locate_channel(call, module, kind, number), type, value);
    }
}

/* Ends a step, whose last output is Fault and which has no state. A faulty module or channel is
 * news from the plant, and no failure of the block. */
ANT_INLINE void ant_report_module(AntCall call, const AntModuleArea *module, gboolean is_bad)
{
    gboolean is_faulty = module == NULL || is_bad ||
                         ant_read_channel(call, module, ANT_CHANNEL_FAULT, 1, ANT_TYPE_BOOL).bits;
    ant_set_bool(call, call.stride - 2, is_faulty);
    ant_report(call, module != NULL);
}

/* clang-format off */
#define ANT_SLOT_PIN                                                                               \
    {"Slot", ANT_TYPE_INT,                                                                         \
     N_("From 3 to 16, or that plus 256; remote rack 1 adds 512, the next 768, and so on")}
#define ANT_FAULT_PIN                                                                              \
    {"Fault", ANT_TYPE_BOOL, N_("The module is faulty or absent, or this block has failed")}
/* clang-format on */

#define ANT_REACHES(channels) .flags = ANT_BLOCK_CAN_FAIL, .access = &(channels)
