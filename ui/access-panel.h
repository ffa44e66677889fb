/* The Overview's part about access: the role, the encryption, and who the engineer is. */
#pragma once

#include "ui/panel.h"

#define ANT_TYPE_ACCESS_PANEL (ant_access_panel_get_type())
G_DECLARE_FINAL_TYPE(AntAccessPanel, ant_access_panel, ANT, ACCESS_PANEL, AntPanel)
