/* Calibrates the analog inputs of one module, each at two points or at zero. */
#pragma once

#include "ui/panel.h"

#define ANT_TYPE_CALIBRATION_DIALOG (ant_calibration_dialog_get_type())
G_DECLARE_FINAL_TYPE(AntCalibrationDialog, ant_calibration_dialog, ANT, CALIBRATION_DIALOG,
                     AdwWindow)

/* `panel` is any of the window's. */
void ant_calibration_dialog_show(AntPanel *panel, guint rack, guint slot);
