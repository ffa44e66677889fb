/* `antares dump`: the controller's memory and buffers, as a monitor shows them. */
#pragma once

#include "app/command.h"

extern const AntCommand ant_dump_commands[];
