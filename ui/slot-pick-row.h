/* One slot in the module picker, with its module's name, description and type code. It is a check
 * button, which can be ticked only where the module has channels. */
#pragma once

#include "model/rack/modules.h"

#include <gtk/gtk.h>

#define ANT_TYPE_SLOT_PICK_ROW (ant_slot_pick_row_get_type())
G_DECLARE_FINAL_TYPE(AntSlotPickRow, ant_slot_pick_row, ANT, SLOT_PICK_ROW, GtkCheckButton)

/* It clears the tick. `type` is NULL for an empty slot. */
void ant_slot_pick_row_show(AntSlotPickRow *self, guint slot, const AntModuleType *type);
gboolean ant_slot_pick_row_is_picked(AntSlotPickRow *self);
