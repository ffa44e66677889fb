/* The Service view: the state of the link, the kernel and the algorithm, with their commands. */
#pragma once

#include "ui/panel.h"

#define ANT_TYPE_SERVICE_VIEW (ant_service_view_get_type())
G_DECLARE_FINAL_TYPE(AntServiceView, ant_service_view, ANT, SERVICE_VIEW, AntPanel)
