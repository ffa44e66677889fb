/* One slot of the drawn rack. It is a widget of its own so that it has the focus, a tooltip and a
 * name for screen readers, and is redrawn alone when its lamps change. */
#pragma once

#include "editor/rack/rack-picture.h"

#include <gtk/gtk.h>

#define ANT_TYPE_RACK_SLOT (ant_rack_slot_get_type())
G_DECLARE_FINAL_TYPE(AntRackSlot, ant_rack_slot, ANT, RACK_SLOT, GtkWidget)

/* The widget's name is "slot-3". `texts` must outlive it. */
AntRackSlot *ant_rack_slot_new(guint slot, AntTextCache *texts);
/* `remarks` says in words what the marks do; it may be empty. */
void ant_rack_slot_show(AntRackSlot *self, const AntSlotFace *face, const char *remarks);

/* In a snapshot function: a painter over the whole widget. Destroy its `cr` afterwards. */
AntPainter ant_widget_append_rack_painter(GtkWidget *widget, GtkSnapshot *snapshot,
                                          AntTextCache *texts);
