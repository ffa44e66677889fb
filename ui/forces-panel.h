/* Every force in the controller, whoever set it and whether or not the project matches. */
#pragma once

#include "ui/panel.h"

#define ANT_TYPE_FORCES_PANEL (ant_forces_panel_get_type())
G_DECLARE_FINAL_TYPE(AntForcesPanel, ant_forces_panel, ANT, FORCES_PANEL, AntPanel)
