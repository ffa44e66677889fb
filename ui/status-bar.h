/* The lamps, the cycle time and the count of forces at the foot of the window. */
#pragma once

#include "ui/panel.h"

#define ANT_TYPE_STATUS_BAR (ant_status_bar_get_type())
G_DECLARE_FINAL_TYPE(AntStatusBar, ant_status_bar, ANT, STATUS_BAR, AntPanel)
