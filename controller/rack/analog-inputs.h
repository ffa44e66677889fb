/* Simulated analog inputs: current and voltage, resistance thermometers, thermocouples.
 *
 * Within a module, a signal is in its electrical unit: mA (5 V stand for 20 mA), Ω or mV. Call
 * ant_analog_inputs_advance() before reading or changing anything. */
#pragma once

#include "controller/rack/setup.h"
#include "service/rack.h"

/* With a cold junction. */
#define ANT_MAX_MEASURING_INPUTS ANT_COLD_JUNCTION
#define ANT_REFRESHES_PER_AVERAGING 4

/* Turns x into x × gain + offset. */
typedef struct {
    double gain;
    double offset;
} AntTrim;

#define ANT_NO_TRIM ((AntTrim){1, 0})

/* What one input of one module has for life. */
typedef struct {
    AntTrim error;      /* of its simulated circuit */
    AntTrim correction; /* found by calibration */
    gboolean is_calibrated;
} AntInputTrims;

typedef struct {
    AntSignal signal;
    gboolean has_fault;
    AntInputTrims trims;

    /* The means of the last refresh intervals, oldest first, and the one that is under way. */
    double means[ANT_REFRESHES_PER_AVERAGING];
    double integral;
    gint64 interval_start;
    gint64 time;
} AntAnalogInput;

typedef struct {
    AntAnalogInput inputs[ANT_MAX_MEASURING_INPUTS];
} AntAnalogInputs;

/* With the cold junction; 0 for a type that measures nothing, or NULL. */
guint ant_analog_inputs_count(const AntModuleType *type);
AntUnit ant_analog_input_get_unit(const AntModuleType *type, guint index);

/* The lowest and highest signal that an input takes in a unit. FALSE if it takes none. */
gboolean ant_analog_input_get_range(const AntModuleSetup *setup, guint index, AntUnit unit,
                                    double *lowest, double *highest);

/* Applies the signals of a plant at rest: the bottom of the range, or room temperature. */
void ant_analog_inputs_wire(AntAnalogInputs *module, const AntModuleSetup *setup);
/* Starts with the present signals as settled. */
void ant_analog_inputs_power_on(AntAnalogInputs *module, const AntModuleSetup *setup, gint64 now);
void ant_analog_inputs_advance(AntAnalogInputs *module, const AntModuleSetup *setup, gint64 now);
/* After a change of settings: inputs whose sensor or averaging is another begin anew. */
void ant_analog_inputs_follow(AntAnalogInputs *module, const AntModuleSetup *old,
                              const AntModuleSetup *setup, gint64 now);

/* What the circuit gives at this moment, before averaging and calibration. */
double ant_analog_input_get_raw(const AntAnalogInputs *module, const AntModuleSetup *setup,
                                guint index);
/* After both. */
double ant_analog_input_get_measured(const AntAnalogInputs *module, const AntModuleSetup *setup,
                                     guint index);

/* Fills in the channels `in` and `bad`. */
void ant_analog_inputs_read(const AntAnalogInputs *module, const AntModuleSetup *setup,
                            guint16 firmware, guint16 *values);
