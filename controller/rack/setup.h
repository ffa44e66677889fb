/* A module's settings as plain numbers, so that the scan thread never looks up a parameter. Times
 * are in microseconds, and number 1 is element 0. */
#pragma once

#include "controller/rack/curves.h"
#include "model/rack/channels.h"

typedef struct {
    AntChannelScale scale;
    gboolean limits_low;
    gboolean limits_high;
    double error_low;
    double error_high;
    AntCurve curve; /* of a temperature sensor */
    AntCurve junction_curve;
    gint64 averaging[ANT_MAX_ANALOG_INPUTS]; /* 0 for none */
} AntAnalogSetup;

typedef struct {
    guint source; /* the input's number */
    gint64 pulse;
    gboolean is_positive;
} AntCounterSetup;

typedef struct {
    gint64 hold;
    guint16 preset;
    guint16 power_on;
} AntOutputSetup;

typedef struct {
    gboolean watches;
    gboolean has_modes;
    gboolean returns;
    gint64 departure;
    gint64 travel;
    gint64 press_home;
    gint64 lubrication; /* 0 without that solenoid */
    gint64 debounce;
} AntValveSetup;

typedef struct {
    const AntModuleType *type; /* NULL for an empty slot */
    guint32 digest;            /* of the type and all the settings */
    AntAnalogSetup analog;
    gint64 debounce[ANT_MAX_TERMINALS];
    guint counter_size;
    AntCounterSetup counters[ANT_MAX_COUNTERS];
    AntChannelScale output_scale;
    gboolean keeps_outputs; /* in place of going to the presets */
    gint64 failure_delay;
    AntOutputSetup outputs[ANT_MAX_TERMINALS];
    AntValveSetup valves[ANT_MAX_VALVES];
} AntModuleSetup;

void ant_module_setup_read(const AntParameters *parameters, const AntRack *rack, guint slot,
                           AntModuleSetup *setup);
