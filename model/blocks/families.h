/* The families of blocks, one for each file. Only the library needs them by name. */
#pragma once

#include <glib/gi18n-lib.h>

#include "model/blocks/block.h"

extern const AntBlockFamily ant_logic_family;
extern const AntBlockFamily ant_latch_family;
extern const AntBlockFamily ant_selection_family;
extern const AntBlockFamily ant_transfer_family;
