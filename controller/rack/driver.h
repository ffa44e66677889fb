/* What serves a slot: the simulated hardware, or a real device.
 *
 * Every function is called under the scan's lock, mostly by the scan thread, and must not allocate,
 * block or do I/O. A driver for a real device does that in a thread of its own, and here only
 * copies. Times never go back. Channels go by AntChannel.index of the configured type. */
#pragma once

#include "controller/rack/setup.h"
#include "service/rack.h"

typedef struct {
    guint rack;
    guint slot;
} AntSlotAddress;

/* Bit n stands for the channel of index n. */
typedef guint64 AntChannelSet;

#define ANT_CHANNEL_BIT(index) ((AntChannelSet)1 << (index))

/* It is given to a driver zeroed. */
typedef struct {
    AntModuleIdentity identity;
    gboolean is_faulty;
    gboolean holds_inputs; /* at their last values while it is not healthy, and not at 0 */
    guint simulated_fault_count;
    /* The inputs, and what the `out` terminals really give. */
    guint16 values[ANT_MAX_CHANNELS];
} AntModuleReport;

typedef struct AntDriver AntDriver;

/* A driver's own struct starts with this. */
struct AntDriver {
    const char *name; /* stable, untranslated and shorter than ANT_DRIVER_NAME_SIZE */

    /* A module whose type stays must go on undisturbed. With no type, the slot is given up. */
    void (*configure)(AntDriver *driver, AntSlotAddress address, const AntModuleSetup *setup,
                      gint64 now);
    void (*read)(AntDriver *driver, AntSlotAddress address, AntModuleReport *report, gint64 now);
    /* Sets the outputs in `commanded` and leaves the others. Even with none, it tells the module
     * that the processor is alive. */
    void (*write)(AntDriver *driver, AntSlotAddress address, const guint16 *values,
                  AntChannelSet commanded, gint64 now);
    /* One command on a momentary channel. */
    void (*trigger)(AntDriver *driver, AntSlotAddress address, guint index, gint64 now);
    /* At once: valves stop, and outputs go to their presets, or with `keep` stay as they are. */
    void (*make_safe)(AntDriver *driver, AntSlotAddress address, gboolean keep, gint64 now);
};
