/* `antares --target URL mksa`. */
#pragma once

#include "app/command.h"

extern const AntCommand ant_mksa_commands[];
