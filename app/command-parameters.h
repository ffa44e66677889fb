/* `antares --target URL parameters`. */
#pragma once

#include "app/command.h"

extern const AntCommand ant_parameter_commands[];
