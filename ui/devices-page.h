/* The Service view's page of MKSA devices: scans a master's line, and shows the device picked. */
#pragma once

#include "ui/panel.h"

#define ANT_TYPE_DEVICES_PAGE (ant_devices_page_get_type())
G_DECLARE_FINAL_TYPE(AntDevicesPage, ant_devices_page, ANT, DEVICES_PAGE, AntPanel)
