/* One line of the Watch panel: a name, its live value, and the format of that. It emits `remove`.
 */
#pragma once

#include "model/radix.h"
#include "ui/workspace.h"

#include <gtk/gtk.h>

#define ANT_TYPE_WATCH_ROW (ant_watch_row_get_type())
G_DECLARE_FINAL_TYPE(AntWatchRow, ant_watch_row, ANT, WATCH_ROW, GtkListBoxRow)

GtkWidget *ant_watch_row_new(AntWorkspace *workspace, const char *name, AntRadix radix);
const char *ant_watch_row_get_name(AntWatchRow *self);
AntRadix ant_watch_row_get_radix(AntWatchRow *self);
