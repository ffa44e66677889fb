/* `antares --target URL standby` and `stations`. */
#pragma once

#include "app/command.h"

extern const AntCommand ant_partner_commands[];
