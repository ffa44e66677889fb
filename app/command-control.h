/* The subcommands about the controller itself: `info`, `clock` and `statistics`. */
#pragma once

#include "app/command.h"

extern const AntCommand ant_control_commands[];
