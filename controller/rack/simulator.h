/* The simulated hardware of all racks: a driver, and the wires and faults that a user sets. Only
 * ant_simulator_new() allocates, and the rest is called as a driver is, under the scan's lock. */
#pragma once

#include "controller/rack/analog-inputs.h"
#include "controller/rack/driver.h"

typedef struct AntSimulator AntSimulator;

AntSimulator *ant_simulator_new(void);
void ant_simulator_free(AntSimulator *simulator);
AntDriver *ant_simulator_get_driver(AntSimulator *simulator);

/* Takes only what ant_simulation_check() has passed. An input's error goes by the next function. */
void ant_simulator_apply(AntSimulator *simulator, const AntSimulation *simulation, gint64 now);
/* `trims` has ANT_MAX_MEASURING_INPUTS elements. */
void ant_simulator_set_trims(AntSimulator *simulator, AntSlotAddress address,
                             const AntInputTrims *trims, gint64 now);

/* Fills in the terminals, the valves and `has_simulated_fault`. */
void ant_simulator_describe(AntSimulator *simulator, AntSlotAddress address, AntModuleState *state,
                            gint64 now);
/* As ant_analog_input_get_raw(). FALSE when the module or that input does not work. */
gboolean ant_simulator_measure(const AntSimulator *simulator, AntSlotAddress address, guint index,
                               double *raw);
