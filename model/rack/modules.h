/* The catalogue of modules that a rack takes, each described once. */
#pragma once

#include "model/parameters/description.h"

typedef enum {
    ANT_MODULE_SUPPLY,
    ANT_MODULE_PROCESSOR,
    /* Input and output modules. */
    ANT_MODULE_ANALOG, /* current or voltage in, current out, or both */
    ANT_MODULE_RESISTANCE,
    ANT_MODULE_THERMOCOUPLE,
    ANT_MODULE_DISCRETE, /* inputs, counters, outputs, or all of them */
    ANT_MODULE_VALVES,
    /* Communication modules, for the main rack only. */
    ANT_MODULE_STANDBY_LINK,
    ANT_MODULE_REMOTE_LINK,
    ANT_MODULE_SERIAL_INTERFACE,
    ANT_MODULE_ETHERNET_INTERFACE,
} AntModuleKind;

typedef struct {
    const char *name;        /* NULL ends the catalogue. Files hold these: never change one. */
    const char *description; /* untranslated */
    AntModuleKind kind;
    guint words;     /* of the exchange buffer */
    guint milliamps; /* drawn from the 5 V bus; for a power supply, given to it */
    guint inputs;
    guint outputs;
    guint counters;
    guint valves;
    guint solenoids; /* of each valve */
    guint volts;     /* of discrete inputs: 12 or 24 DC, or 220 AC */
    guint16 code;    /* the type code; 0 where none is published */
    gboolean has_series_a;
    const AntParameterInfo *settings; /* may be NULL */
} AntModuleType;

const AntModuleType *ant_module_types_get_all(void);
/* In any case. NULL when there is none. */
const AntModuleType *ant_module_type_find(const char *name);

static inline gboolean ant_module_type_fits_free_slot(const AntModuleType *type)
{
    return type->kind > ANT_MODULE_PROCESSOR;
}

static inline gboolean ant_module_type_has_channels(const AntModuleType *type)
{
    return type->kind >= ANT_MODULE_ANALOG && type->kind <= ANT_MODULE_VALVES;
}

static inline gboolean ant_module_type_is_communication(const AntModuleType *type)
{
    return type->kind >= ANT_MODULE_STANDBY_LINK;
}

static inline gboolean ant_module_type_is_interface(const AntModuleType *type)
{
    return type->kind >= ANT_MODULE_SERIAL_INTERFACE;
}

/* How many inputs, outputs, counters or valves it has. */
guint ant_module_type_count(const AntModuleType *type, AntRepeat what);

/* Whether they have the same channels and settings, and so differ in wiring at most. Either may be
 * NULL, which is like nothing. */
gboolean ant_module_types_are_alike(const AntModuleType *first, const AntModuleType *second);
