/* `antares mksa-sim`. */
#pragma once

#include "app/command.h"

extern const AntCommand ant_mksa_sim_commands[];
