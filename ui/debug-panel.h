/* The Debug panel: the pins of any number of blocks, for watching and forcing. */
#pragma once

#include "ui/panel.h"

#define ANT_TYPE_DEBUG_PANEL (ant_debug_panel_get_type())
G_DECLARE_FINAL_TYPE(AntDebugPanel, ant_debug_panel, ANT, DEBUG_PANEL, AntPanel)
