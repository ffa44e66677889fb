/* `antares --target URL self-test`. */
#pragma once

#include "app/command.h"

extern const AntCommand ant_self_test_commands[];
