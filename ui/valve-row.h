/* One valve in a module monitor: its position, its states, the operator's commands, and the faults
 * of the simulated valve. The row's name is "valve[2]". */
#pragma once

#include "model/rack/modules.h"

#include <gtk/gtk.h>

#define ANT_TYPE_VALVE_ROW (ant_valve_row_get_type())
G_DECLARE_FINAL_TYPE(AntValveRow, ant_valve_row, ANT, VALVE_ROW, GtkBox)

GtkWidget *ant_valve_row_new(const AntModuleType *type, guint number);
/* Shows the reading of the monitor that it stands in. */
void ant_valve_row_update(AntValveRow *self);
