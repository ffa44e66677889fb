/* The Controller view: the open project's settings. */
#pragma once

#include "ui/panel.h"

#define ANT_TYPE_CONTROLLER_VIEW (ant_controller_view_get_type())
G_DECLARE_FINAL_TYPE(AntControllerView, ant_controller_view, ANT, CONTROLLER_VIEW, AntPanel)
