/* One line of the Debug panel, as debug-list.h describes it. A heading's buttons activate
 * `debug.go-to` and `debug.remove` with the block's key. */
#pragma once

#include "ui/item.h"
#include "ui/workspace.h"

#include <gtk/gtk.h>

#define ANT_TYPE_DEBUG_ROW (ant_debug_row_get_type())
G_DECLARE_FINAL_TYPE(AntDebugRow, ant_debug_row, ANT, DEBUG_ROW, GtkBox)

void ant_debug_row_show(AntDebugRow *self, AntWorkspace *workspace, const AntItemInfo *line);
