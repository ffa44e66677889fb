/* Whether a change to the simulated hardware suits the module that it is meant for. */
#pragma once

#include "controller/rack/setup.h"
#include "service/rack.h"

/* `setup` is that of its slot. The error names the place, and says what is allowed. */
gboolean ant_simulation_check(const AntSimulation *simulation, const AntModuleSetup *setup,
                              GError **error);

/* The same for input `number` of a module that measures; a cold junction counts. */
gboolean ant_check_analog_input(const AntModuleType *type, guint number, GError **error);
/* `what` is translated. */
gboolean ant_check_range(const char *what, AntSignal signal, double lowest, double highest,
                         GError **error);
/* The largest offset that an input's circuit can have, in its electrical unit. */
double ant_get_largest_offset(AntUnit unit);
/* Puts "slot[3].in[4]: " before an error. */
void ant_prefix_error_with_input(GError **error, guint rack, guint slot, guint number);
