/* One MKSA device, live: its values, settings, commands, calibration and facts. Nothing can be
 * changed until the user allows it for that device.
 *
 * Signals:
 *   device-changed  It has another address or profile now. */
#pragma once

#include "service/mksa.h"
#include "ui/panel.h"

#define ANT_TYPE_DEVICE_VIEW (ant_device_view_get_type())
G_DECLARE_FINAL_TYPE(AntDeviceView, ant_device_view, ANT, DEVICE_VIEW, AntPanel)

/* The device must have a profile. Show the view only after this. */
void ant_device_view_open(AntDeviceView *self, AntMksaDevice device);
AntMksaDevice ant_device_view_get_device(AntDeviceView *self);
