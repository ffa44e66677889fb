/* `antares trend`: prints values cycle by cycle, as the controller samples them. */
#pragma once

#include "app/command.h"

extern const AntCommand ant_trend_commands[];
