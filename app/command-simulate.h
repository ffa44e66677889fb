/* `antares simulate`. */
#pragma once

#include "app/command.h"

extern const AntCommand ant_simulate_commands[];
