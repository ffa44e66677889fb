/* `antares compile`. */
#pragma once

#include "app/command.h"

extern const AntCommand ant_compile_commands[];
