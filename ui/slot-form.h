/* All about one slot: its module, what the controller detects there, and the module's settings. The
 * slots of the supply and the processor have the rack's own settings.
 *
 * Signals:
 *   empty        The user asks to empty the slot.
 *   move (slot)  Or to move its module there. */
#pragma once

#include "service/rack.h"
#include "ui/parameter-store.h"

#define ANT_TYPE_SLOT_FORM (ant_slot_form_get_type())
G_DECLARE_FINAL_TYPE(AntSlotForm, ant_slot_form, ANT, SLOT_FORM, GtkBox)

AntSlotForm *ant_slot_form_new(AntParameterStore *store, guint rack, guint slot);
/* `which` is the values whose module and settings it shows. */
void ant_slot_form_refresh(AntSlotForm *self, AntValues which);
/* NULL while the rack has not been read. */
void ant_slot_form_show_state(AntSlotForm *self, const AntSlotState *state);
/* Puts the cursor in a parameter's row, if it has one here. */
void ant_slot_form_focus(AntSlotForm *self, const char *key);
