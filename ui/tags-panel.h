/* The table of all tags. The selected one is edited in the inspector. */
#pragma once

#include "ui/panel.h"

#define ANT_TYPE_TAGS_PANEL (ant_tags_panel_get_type())
G_DECLARE_FINAL_TYPE(AntTagsPanel, ant_tags_panel, ANT, TAGS_PANEL, AntPanel)
