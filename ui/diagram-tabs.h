/* The open diagrams, a tab for each place, and the actions that work on the one in front. */
#pragma once

#include "ui/panel.h"

#define ANT_TYPE_DIAGRAM_TABS (ant_diagram_tabs_get_type())
G_DECLARE_FINAL_TYPE(AntDiagramTabs, ant_diagram_tabs, ANT, DIAGRAM_TABS, AntPanel)
