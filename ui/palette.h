/* All that can be placed on a diagram, by family or by search. */
#pragma once

#include "ui/panel.h"

#define ANT_TYPE_PALETTE (ant_palette_get_type())
G_DECLARE_FINAL_TYPE(AntPalette, ant_palette, ANT, PALETTE, AntPanel)

void ant_palette_start_search(AntPalette *self);
