/* One value of the Watch panel. Its name is looked up anew in each image, so it outlasts edits and
 * loads. It emits `remove` when the user no longer wants it. */
#pragma once

#include "ui/workspace.h"

#include <gtk/gtk.h>

#define ANT_TYPE_WATCH_ROW (ant_watch_row_get_type())
G_DECLARE_FINAL_TYPE(AntWatchRow, ant_watch_row, ANT, WATCH_ROW, GtkBox)

GtkWidget *ant_watch_row_new(AntWorkspace *workspace, const char *name);
