/* What the controller says of itself and its algorithm, beside the same for the project. */
#pragma once

#include "ui/panel.h"

#define ANT_TYPE_INFORMATION_PANEL (ant_information_panel_get_type())
G_DECLARE_FINAL_TYPE(AntInformationPanel, ant_information_panel, ANT, INFORMATION_PANEL, AntPanel)
