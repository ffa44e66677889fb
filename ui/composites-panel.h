/* The project's composites, where each came from, and whether it is still as in its library. */
#pragma once

#include "ui/panel.h"

#define ANT_TYPE_COMPOSITES_PANEL (ant_composites_panel_get_type())
G_DECLARE_FINAL_TYPE(AntCompositesPanel, ant_composites_panel, ANT, COMPOSITES_PANEL, AntPanel)
