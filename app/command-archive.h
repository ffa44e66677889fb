/* `antares --target URL archive`. */
#pragma once

#include "app/command.h"

extern const AntCommand ant_archive_commands[];
