/* One station of remote I/O, with a lamp for each of its lines. */
#pragma once

#include "service/partners.h"
#include "ui/lamp.h"

#include <adwaita.h>

#define ANT_TYPE_STATION_ROW (ant_station_row_get_type())
G_DECLARE_FINAL_TYPE(AntStationRow, ant_station_row, ANT, STATION_ROW, AdwActionRow)

AntStationRow *ant_station_row_new(guint rack);
/* It hides itself when no line is in use. */
void ant_station_row_show(AntStationRow *self, const AntLineState lines[ANT_LINE_COUNT]);

AntIndication ant_indicate_line(AntLineState state);
