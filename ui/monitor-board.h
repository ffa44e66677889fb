/* Lays out its children, which are monitor cards, in as many columns as fit: left to right, then
 * down. Cards that expand share a column's spare height. It stands directly in a viewport, and
 * tells each card whether it is in sight.
 *
 * Signal:
 *   rearranged  From the main loop, after cards may have come, gone or moved. */
#pragma once

#include "ui/monitor-card.h"

#define ANT_TYPE_MONITOR_BOARD (ant_monitor_board_get_type())
G_DECLARE_FINAL_TYPE(AntMonitorBoard, ant_monitor_board, ANT, MONITOR_BOARD, GtkWidget)

void ant_monitor_board_append(AntMonitorBoard *self, AntMonitorCard *card);
void ant_monitor_board_clear(AntMonitorBoard *self);
/* AntMonitorCard, in order. The array is the caller's. */
GPtrArray *ant_monitor_board_list_cards(AntMonitorBoard *self);
/* Scrolls to the card once it has its place, and offers its monitor the keyboard. */
void ant_monitor_board_reveal(AntMonitorBoard *self, AntMonitorCard *card);
