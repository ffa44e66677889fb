/* `antares points`: the lists of addresses for a SCADA. */
#pragma once

#include "app/command.h"

extern const AntCommand ant_point_commands[];
