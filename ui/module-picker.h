/* Lists the slots of the controller's racks, to open monitors of their modules. */
#pragma once

#include "ui/panel.h"

#define ANT_TYPE_MODULE_PICKER (ant_module_picker_get_type())
G_DECLARE_FINAL_TYPE(AntModulePicker, ant_module_picker, ANT, MODULE_PICKER, AdwWindow)

/* Adds the window's ways to a module: `win.pick-modules`, which shows the picker, and
 * `win.monitor-module` and `win.calibrate-module`, which take a slot as a block's input does. */
void ant_module_actions_add(AntPanel *panel);
