/* Finds text anywhere in the project, as it is typed. */
#pragma once

#include "ui/panel.h"

#define ANT_TYPE_FIND_PANEL (ant_find_panel_get_type())
G_DECLARE_FINAL_TYPE(AntFindPanel, ant_find_panel, ANT, FIND_PANEL, AntPanel)
