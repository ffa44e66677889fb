/* The named values of a module: `slot[3].in[4]`, `slot[4].fault`, `remote[1].slot[6].opened[2]`.
 * Only the functions that take or give texts or parameters allocate. */
#pragma once

#include "model/rack/rack.h"
#include "model/symbols.h"

/* No module type has more. */
#define ANT_MAX_CHANNELS 48
#define ANT_MAX_TERMINALS 30
#define ANT_MAX_ANALOG_INPUTS 8
#define ANT_MAX_COUNTERS 8
#define ANT_MAX_VALVES 3

/* Handles and images carry these numbers: add to the end, never renumber. */
typedef enum {
    ANT_CHANNEL_FAULT, /* the module is faulty, absent or of another type */
    ANT_CHANNEL_IN,    /* BOOL, or the UINT code of an analog input */
    ANT_CHANNEL_BAD,   /* that analog input is faulty */
    ANT_CHANNEL_COUNTER,
    ANT_CHANNEL_OUT, /* BOOL, or the UINT code of an analog output */
    /* A valve's commands. Each acts when it turns on. */
    ANT_CHANNEL_OPEN,
    ANT_CHANNEL_CLOSE,
    ANT_CHANNEL_OPERATOR_OPEN,
    ANT_CHANNEL_OPERATOR_CLOSE,
    ANT_CHANNEL_TO_AUTOMATIC,
    ANT_CHANNEL_TO_REMOTE,
    ANT_CHANNEL_RESET,
    /* A valve's states. */
    ANT_CHANNEL_OPENED,
    ANT_CHANNEL_CLOSED,
    ANT_CHANNEL_ALARM,
    ANT_CHANNEL_AUTOMATIC,
    ANT_CHANNEL_OPENING, /* this and the next two are its solenoids */
    ANT_CHANNEL_CLOSING,
    ANT_CHANNEL_LUBRICATING, /* only where a valve has three */
    ANT_CHANNEL_KIND_COUNT,
} AntChannelKind;

typedef enum {
    ANT_CHANNEL_INPUT,  /* from the module to the processor */
    ANT_CHANNEL_OUTPUT, /* from the processor to the module */
} AntChannelDirection;

typedef struct {
    const char *name;  /* "in"; files and scripts hold these */
    const char *label; /* untranslated */
    AntChannelDirection direction;
    gboolean is_momentary; /* a written 1 is one command, and then reads 0 again */
} AntChannelInfo;

const AntChannelInfo *ant_channel_get_info(AntChannelKind kind);

typedef struct {
    guint index; /* from 0, in the order of the kinds and then of the numbers */
    AntChannelKind kind;
    guint number; /* from 1; a module's one `fault` is number 1 */
    AntType type; /* BOOL or UINT, so a guint16 holds any value */
    AntChannelDirection direction;
} AntChannel;

/* Whether its inputs and outputs are codes. */
gboolean ant_module_type_is_analog(const AntModuleType *type);

/* In these four, `type` may be NULL or have no channels. Any other has `fault` at index 0. */
guint ant_channels_count(const AntModuleType *type);
guint ant_channels_count_kind(const AntModuleType *type, AntChannelKind kind);
/* The index of number 1 of a kind; the others follow it. */
guint ant_channels_get_first(const AntModuleType *type, AntChannelKind kind);
gboolean ant_channel_find(const AntModuleType *type, AntChannelKind kind, guint number,
                          AntChannel *channel);
/* `index` is below ant_channels_count(). */
AntChannel ant_channel_get(const AntModuleType *type, guint index);

/* "Input 4", "Valve 2: opened". */
char *ant_channel_dup_label(const AntChannel *channel);

/* Where a channel is. It does not depend on the module's type, so a handle that outlives a change
 * of the rack never turns into another channel. */
typedef struct {
    guint rack;
    guint slot;
    AntChannelKind kind;
    guint number;
} AntChannelPlace;

AntHandle ant_handle_of_channel(AntChannelPlace place);
gboolean ant_handle_is_channel(AntHandle handle);
/* FALSE when it is no channel's handle, or its rack, slot or kind cannot exist. */
gboolean ant_handle_get_channel(AntHandle handle, AntChannelPlace *place);

/* "slot[3].in[4]", and the part of it before the point. */
char *ant_channel_dup_name(AntChannelPlace place);
char *ant_slot_dup_name(guint rack, guint slot);

/* Whether it starts with `slot[` or `remote[`, as no tag, pin or cell does. */
gboolean ant_name_is_channel(const char *name);
/* These two check the spelling alone. A slot may also be a bare number. */
gboolean ant_channel_parse(const char *name, AntChannelPlace *place, GError **error);
gboolean ant_slot_parse(const char *name, guint *rack, guint *slot, GError **error);
/* Finds a place in the module `type` that is in its slot, such as `rack.slots[place.slot]`. The
 * error, ANT_ERROR_NOT_FOUND, says what the slot has instead. */
gboolean ant_channel_resolve(const AntModuleType *type, AntChannelPlace place, AntChannel *channel,
                             GError **error);

/* The link and the store carry these numbers. */
typedef enum {
    ANT_UNIT_ON_OFF,
    ANT_UNIT_MILLIAMPS,
    ANT_UNIT_VOLTS,
    ANT_UNIT_MILLIVOLTS,
    ANT_UNIT_OHMS,
    ANT_UNIT_CELSIUS,
    ANT_UNIT_PERCENT, /* how far a valve is open */
    ANT_UNIT_COUNT,
} AntUnit;

/* "mA", translated; "" for ANT_UNIT_ON_OFF. */
const char *ant_unit_get_symbol(AntUnit unit);

/* Code 0 stands for `low` and `top_code` for `high`. */
typedef struct {
    double low;
    double high;
    AntUnit unit;
    guint top_code;
} AntChannelScale;

/* FALSE unless the place is an analog input or output of the module in its slot. */
gboolean ant_channel_get_scale(const AntParameters *parameters, AntChannelPlace place,
                               AntChannelScale *scale);
double ant_channel_scale_get_signal(const AntChannelScale *scale, guint16 code);
/* The nearest code, from 0 to 65535. */
guint16 ant_channel_scale_get_code(const AntChannelScale *scale, double signal);
