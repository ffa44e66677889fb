/* The families of blocks, one for each file. Only the library needs them by name. */
#pragma once

#include <glib/gi18n-lib.h>

#include "model/blocks/block.h"

extern const AntBlockFamily ant_logic_family;
extern const AntBlockFamily ant_latch_family;
extern const AntBlockFamily ant_timer_family;
extern const AntBlockFamily ant_counter_family;
extern const AntBlockFamily ant_comparison_family;
extern const AntBlockFamily ant_alarm_family;
extern const AntBlockFamily ant_selection_family;
extern const AntBlockFamily ant_arithmetic_family;
extern const AntBlockFamily ant_mathematics_family;
extern const AntBlockFamily ant_bit_family;
extern const AntBlockFamily ant_transfer_family;
extern const AntBlockFamily ant_cell_family;
extern const AntBlockFamily ant_channel_family;
extern const AntBlockFamily ant_module_family;
extern const AntBlockFamily ant_master_family;
extern const AntBlockFamily ant_event_family;
extern const AntBlockFamily ant_conversion_family;

/* Adds INT_TO_REAL and its like to the variants of the conversions. Call it once, first. */
void ant_conversion_add_standard_names(void);
