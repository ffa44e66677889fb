/* The Service view: a list of pages about the connected controller. The action `win.service-page`
 * brings one to the front by its name in the template. */
#pragma once

#include "ui/panel.h"

#define ANT_TYPE_SERVICE_VIEW (ant_service_view_get_type())
G_DECLARE_FINAL_TYPE(AntServiceView, ant_service_view, ANT, SERVICE_VIEW, AntPanel)
