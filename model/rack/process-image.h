/* The process image: the part of an algorithm's data memory that mirrors the channels of the
 * modules in its parameters. Blocks read and write it; the controller exchanges it with the rack.
 *
 * Modules follow each other by rack and slot. Each channel takes one 16-bit word, in the order of
 * its index; a BOOL is the word's first byte. */
#pragma once

#include "model/rack/channels.h"

#define ANT_CHANNEL_SIZE 2
/* A block's Slot input holds the slot, and above it the rack counted from 1. */
#define ANT_SLOTS_PER_RACK_CODE 256

typedef struct {
    const AntModuleType *type; /* NULL where the slot is empty */
    guint32 offset;            /* of its first channel, in bytes */
    /* What channels.h would work out, kept for the scan. */
    guint8 firsts[ANT_CHANNEL_KIND_COUNT];
    guint8 counts[ANT_CHANNEL_KIND_COUNT];
    guint8 types[ANT_MAX_CHANNELS];
    AntChannelScale scales[ANT_CHANNEL_OUTPUT + 1]; /* of analog channels, by direction */
    guint16 safe_codes[ANT_MAX_TERMINALS];          /* of analog outputs */
} AntModuleArea;

struct AntProcessImage {
    guint32 address;
    guint32 size; /* in bytes */
    AntModuleArea modules[ANT_RACK_COUNT][ANT_LAST_SLOT + 1];
};

/* Lays out the modules of `parameters` from `address` on. Free it with g_free(). */
AntProcessImage *ant_process_image_new(const AntParameters *parameters, guint32 address);

/* The address in data memory of a module's channel `index`. */
static inline guint32 ant_process_image_locate(const AntProcessImage *image,
                                               const AntModuleArea *module, guint index)
{
    return image->address + module->offset + index * ANT_CHANNEL_SIZE;
}

/* The channel whose word holds the byte at `address`; ANT_NO_HANDLE outside the process image. */
AntHandle ant_process_image_find_handle(const AntProcessImage *image, guint32 address);

/* Reads a block's Slot input: 3 and 256 + 3 are slot 3 of the main rack, and 512 + 3 that of remote
 * rack 1. FALSE when no rack has such a slot for a module. */
static inline gboolean ant_slot_decode(gint64 code, guint *rack, guint *slot)
{
    *rack = (guint)MAX(code / ANT_SLOTS_PER_RACK_CODE - 1, ANT_MAIN_RACK);
    *slot = (guint)(code % ANT_SLOTS_PER_RACK_CODE);
    return *rack < ANT_RACK_COUNT && *slot >= ANT_FIRST_FREE_SLOT && *slot <= ANT_LAST_SLOT;
}
