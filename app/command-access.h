/* The subcommands about access: keygen and audit. */
#pragma once

#include "app/command.h"

extern const AntCommand ant_access_commands[];
