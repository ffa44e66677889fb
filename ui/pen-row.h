/* One line of a trend's legend: a pen's colour, name and value. It emits `remove`. */
#pragma once

#include "model/trend/timeline.h"

#include <gtk/gtk.h>

#define ANT_TYPE_PEN_ROW (ant_pen_row_get_type())
G_DECLARE_FINAL_TYPE(AntPenRow, ant_pen_row, ANT, PEN_ROW, GtkListBoxRow)

/* `value` is NULL where the pen has none. */
void ant_pen_row_show(AntPenRow *self, const AntTimelinePen *pen, const char *value,
                      gboolean is_stale);
