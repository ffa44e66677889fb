/* The monitor of one module: its health, its channels with their forces, and its simulated
 * terminals. Its address is "module:3", or "module:remote[1].slot[3]". */
#pragma once

#include "ui/module-reading.h"
#include "ui/monitor-panel.h"

#define ANT_TYPE_MODULE_MONITOR (ant_module_monitor_get_type())
G_DECLARE_FINAL_TYPE(AntModuleMonitor, ant_module_monitor, ANT, MODULE_MONITOR, AntMonitorPanel)

/* Opens one, or shows the one that is open. `widget` is any in the window. */
void ant_module_monitor_open(GtkWidget *widget, guint rack, guint slot);

/* The rest is for its rows. */

typedef enum {
    ANT_MODULE_RADIX_HEX,
    ANT_MODULE_RADIX_DECIMAL,
    ANT_MODULE_RADIX_BINARY,
} AntModuleRadix;

AntModuleMonitor *ant_module_monitor_of(gpointer row);
const AntModuleReading *ant_module_monitor_get_reading(AntModuleMonitor *self);
AntModuleRadix ant_module_monitor_get_radix(AntModuleMonitor *self);
/* Whether the controls of error simulation are wanted. */
gboolean ant_module_monitor_shows_errors(AntModuleMonitor *self);
/* As ant_target_may(). */
gboolean ant_module_monitor_may(AntModuleMonitor *self, AntMessage message);

/* These two read the module again afterwards. The first fills in the place, and ignores the
 * controls' signals while they are being set to a reading. */
void ant_module_monitor_simulate(AntModuleMonitor *self, AntSimulation simulation);
void ant_module_monitor_command(AntModuleMonitor *self, AntChannelKind kind, guint number);
