/* The subcommands that act on a controller: `antares --target URL ...`. */
#pragma once

#include "app/command.h"

extern const AntCommand ant_target_commands[];
