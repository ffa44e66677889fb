/* One channel in a module monitor: its lamp, its value, which is forced by a click, and the signal
 * at its terminal. The row's name is the channel's within its slot, such as "in[4]". */
#pragma once

#include "model/rack/channels.h"

#include <gtk/gtk.h>

#define ANT_TYPE_CHANNEL_ROW (ant_channel_row_get_type())
G_DECLARE_FINAL_TYPE(AntChannelRow, ant_channel_row, ANT, CHANNEL_ROW, GtkBox)

/* A cold junction is an input too, with a terminal but no value. */
GtkWidget *ant_channel_row_new(const AntModuleType *type, AntChannelKind kind, guint number);
/* Shows the reading of the monitor that it stands in. */
void ant_channel_row_update(AntChannelRow *self);
