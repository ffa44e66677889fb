/* Live values that the user listed by name. */
#pragma once

#include "ui/panel.h"

#define ANT_TYPE_WATCH_PANEL (ant_watch_panel_get_type())
G_DECLARE_FINAL_TYPE(AntWatchPanel, ant_watch_panel, ANT, WATCH_PANEL, AntPanel)
