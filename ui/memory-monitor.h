/* The monitor of the data memory, the program or one buffer. Its kind is the area's name. */
#pragma once

#include "ui/monitor-panel.h"

#define ANT_TYPE_MEMORY_MONITOR (ant_memory_monitor_get_type())
G_DECLARE_FINAL_TYPE(AntMemoryMonitor, ant_memory_monitor, ANT, MEMORY_MONITOR, AntMonitorPanel)
