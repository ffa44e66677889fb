/* The subcommands `backup` and `restore`. */
#pragma once

#include "app/command.h"

extern const AntCommand ant_backup_commands[];
