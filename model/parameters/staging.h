/* The rules for editing a controller's configuration away from it, before it is written. */
#pragma once

#include "model/parameters/configuration.h"

/* Turns a parameter's switch. A slot that has no module of the controller's own first gets the
 * algorithm's, with its settings. `algorithm` may be NULL. */
void ant_configuration_turn_switch(AntConfiguration *configuration, const AntParameters *algorithm,
                                   const AntParameter *parameter, AntSource source);

/* What `stored` becomes with the edits that made `edited` out of `base`. Where both have changed
 * a value, the edit wins. */
AntConfiguration *ant_configuration_rebase(const AntConfiguration *edited,
                                           const AntConfiguration *base,
                                           const AntConfiguration *stored);

/* A project's parameters with those of `active` that a controller can have of its own. */
AntParameters *ant_parameters_take_switchable(const AntParameters *project,
                                              const AntParameters *active);

/* Whether a module that stands in both has other settings; those act without a restart. */
gboolean ant_parameters_differ_in_settings(const AntParameters *first, const AntParameters *second);
