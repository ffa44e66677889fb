/* A monitor with its title bar: the animation lamp, and buttons to collapse, move and close it. A
 * card is also moved by dragging its title onto another. It closes and moves itself within its
 * parent. */
#pragma once

#include "ui/monitor-panel.h"

#define ANT_TYPE_MONITOR_CARD (ant_monitor_card_get_type())
G_DECLARE_FINAL_TYPE(AntMonitorCard, ant_monitor_card, ANT, MONITOR_CARD, AntPanel)

/* The references that these two return are not floating. */
AntMonitorCard *ant_monitor_card_new(const char *address, GError **error);
AntMonitorCard *ant_monitor_card_restore(GKeyFile *file, const char *group, GError **error);
void ant_monitor_card_save(AntMonitorCard *self, GKeyFile *file, const char *group);

AntMonitorPanel *ant_monitor_card_get_monitor(AntMonitorCard *self);
void ant_monitor_card_set_collapsed(AntMonitorCard *self, gboolean collapsed);
/* Out of sight, the monitor keeps its room but is unmapped. */
void ant_monitor_card_set_in_sight(AntMonitorCard *self, gboolean in_sight);
