/* The Controller view: the project's properties, then a page for each AntParameterPage. A page is
 * built when it is first shown. */
#pragma once

#include "ui/panel.h"

#define ANT_TYPE_CONTROLLER_VIEW (ant_controller_view_get_type())
G_DECLARE_FINAL_TYPE(AntControllerView, ant_controller_view, ANT, CONTROLLER_VIEW, AntPanel)
