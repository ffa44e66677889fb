/* The controller's clock beside this computer's, and setting it. */
#pragma once

#include "ui/panel.h"

#define ANT_TYPE_CLOCK_PANEL (ant_clock_panel_get_type())
G_DECLARE_FINAL_TYPE(AntClockPanel, ant_clock_panel, ANT, CLOCK_PANEL, AntPanel)
