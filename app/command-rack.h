/* The subcommands that show a controller's rack, set its simulated hardware and calibrate it. */
#pragma once

#include "app/command.h"

extern const AntCommand ant_rack_commands[];
