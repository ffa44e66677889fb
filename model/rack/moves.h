/* Rearranging a rack so that every module keeps what was set for it. */
#pragma once

#include "model/rack/rack.h"

/* Exchanges what stands in two slots, with its settings. Either slot may be empty. */
gboolean ant_rack_move_module(AntParameters *parameters, guint rack, guint from, guint to,
                              GError **error);

/* Interface modules are numbered left to right, so fitting or removing one renumbers others. This
 * gives each module that was there `before` its own ports' settings under its new number. */
void ant_rack_follow_interfaces(AntParameters *parameters, const AntParameters *before);
