/* The Monitors page of the Service view: the open monitors, and the commands for all of them.
 *
 * The action `win.open-monitor` takes the address of a monitor (see monitor-panel.h), opens it and
 * brings the page to the front. */
#pragma once

#include "ui/panel.h"

#define ANT_TYPE_MONITORS_PAGE (ant_monitors_page_get_type())
G_DECLARE_FINAL_TYPE(AntMonitorsPage, ant_monitors_page, ANT, MONITORS_PAGE, AntPanel)
