/* All that can be placed on a diagram: by family, name or Scorpio code, or by search.
 *
 * It emits `chosen` with an AntItem, whose id is a kind of element and whose key is "" or a name
 * for ant_system_library_dup_type(). */
#pragma once

#include "ui/item.h"
#include "ui/panel.h"

#define ANT_TYPE_PALETTE (ant_palette_get_type())
G_DECLARE_FINAL_TYPE(AntPalette, ant_palette, ANT, PALETTE, AntPanel)

/* The item that the user is at: by the keyboard if that is in the palette, else by the pointer.
 * NULL for none. */
AntItem *ant_palette_dup_current(AntPalette *self);
