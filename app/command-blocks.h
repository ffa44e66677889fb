/* `antares blocks`: the list of blocks, the help of one, and the reference. */
#pragma once

#include "app/command.h"

extern const AntCommand ant_blocks_commands[];
