/* The Service view's page of setpoints: the project's initial values beside the controller's
 * present ones, which can be edited there, and copied either way. */
#pragma once

#include "ui/panel.h"

#define ANT_TYPE_SETPOINTS_PAGE (ant_setpoints_page_get_type())
G_DECLARE_FINAL_TYPE(AntSetpointsPage, ant_setpoints_page, ANT, SETPOINTS_PAGE, AntPanel)
