/* What the controller finds in a slot, against what it is configured for. A simulated module can
 * be pulled out, or exchanged for another type. */
#pragma once

#include "service/rack.h"
#include "ui/target.h"

#include <gtk/gtk.h>

#define ANT_TYPE_DETECTED_MODULE (ant_detected_module_get_type())
G_DECLARE_FINAL_TYPE(AntDetectedModule, ant_detected_module, ANT, DETECTED_MODULE, GtkBox)

AntDetectedModule *ant_detected_module_new(AntTarget *target, guint rack, guint slot);
/* `state` is NULL while the rack has not been read. It hides without a controller. */
void ant_detected_module_show(AntDetectedModule *self, const AntSlotState *state);

gboolean ant_slot_state_has_error(const AntSlotState *state);
/* "CT1ACI08 v4.6", "No data", or the error. */
char *ant_slot_state_dup_verdict(const AntSlotState *state);
