/* The drawn rack, worked by pointer and by keys. It changes nothing itself.
 *
 * Signals, of which the last three concern the chosen slot:
 *   chosen (slot)  The user went to a slot.
 *   open           A double click, or Enter.
 *   empty          Delete.
 *   move (slot)    Its module was dragged there, or moved with Shift and an arrow. */
#pragma once

#include "ui/rack-slot.h"

#define ANT_TYPE_RACK_VIEW (ant_rack_view_get_type())
G_DECLARE_FINAL_TYPE(AntRackView, ant_rack_view, ANT, RACK_VIEW, GtkWidget)

/* To refresh it, show the rack and then each slot. Returns the chosen slot: the nearest to `chosen`
 * that is drawn. */
guint ant_rack_view_show_rack(AntRackView *self, const AntRack *rack, guint chosen);
/* It fills in what it knows itself: the choice, and a drag. */
void ant_rack_view_show_slot(AntRackView *self, AntSlotFace face, const char *remarks);
GtkWidget *ant_rack_view_get_chosen(AntRackView *self);
