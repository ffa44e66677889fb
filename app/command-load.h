/* The subcommands that move an algorithm to and from a controller: `load` and `upload`. */
#pragma once

#include "app/command.h"

extern const AntCommand ant_load_commands[];
