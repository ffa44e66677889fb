/* Simulated discrete inputs and their counters. They follow every edge at its own time, however
 * seldom they are read. Call ant_discrete_inputs_advance() before reading or changing anything. */
#pragma once

#include "controller/rack/debounce.h"
#include "controller/rack/setup.h"
#include "service/rack.h"

typedef struct {
    AntSignal signal; /* the level between pulses */
    AntDebounce contact;
    gboolean has_edge; /* the module saw the present level begin */

    guint32 edges_left; /* odd within a pulse */
    gint64 next_edge;
    gint64 width;
    gint64 pause;
} AntDiscreteInput;

/* Zeroed, it has every input off. */
typedef struct {
    AntDiscreteInput inputs[ANT_MAX_TERMINALS];
    guint16 counts[ANT_MAX_COUNTERS];
} AntDiscreteInputs;

double ant_discrete_inputs_get_highest_volts(const AntModuleType *type);

/* Starts with the present levels as settled, and the counts at 0. */
void ant_discrete_inputs_power_on(AntDiscreteInputs *module, gint64 now);
void ant_discrete_inputs_advance(AntDiscreteInputs *module, const AntModuleSetup *setup,
                                 gint64 now);

/* For ANT_SIMULATE_SIGNAL and ANT_SIMULATE_PULSES. */
void ant_discrete_inputs_simulate(AntDiscreteInputs *module, const AntModuleSetup *setup,
                                  const AntSimulation *simulation, gint64 now);
AntTerminalState ant_discrete_input_describe(const AntDiscreteInput *input);

/* Fills in the channels `in` and `count`. */
void ant_discrete_inputs_read(const AntDiscreteInputs *module, const AntModuleSetup *setup,
                              guint16 *values);
