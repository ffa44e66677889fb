/* Leads through the calibration of one channel of an MKSA device, a step at a time.
 *
 * Signals:
 *   take-step  The user wants the present step taken; answer with ..._end_step(). */
#pragma once

#include "model/mksa/values.h"

#include <gtk/gtk.h>

#define ANT_TYPE_DEVICE_CALIBRATION (ant_device_calibration_get_type())
G_DECLARE_FINAL_TYPE(AntDeviceCalibration, ant_device_calibration, ANT, DEVICE_CALIBRATION, GtkBox)

/* Goes to the first step of a profile that has steps. */
void ant_device_calibration_begin(AntDeviceCalibration *self, const AntMksaProfile *profile);
void ant_device_calibration_show(AntDeviceCalibration *self, const AntMksaRegisters *registers);
void ant_device_calibration_set_editable(AntDeviceCalibration *self, gboolean is_editable);

const AntMksaStep *ant_device_calibration_get_step(AntDeviceCalibration *self);
guint ant_device_calibration_get_channel(AntDeviceCalibration *self);
/* NULL for a step that takes none. */
char *ant_device_calibration_dup_reference(AntDeviceCalibration *self);
/* Without an error it goes on to the next. */
void ant_device_calibration_end_step(AntDeviceCalibration *self, const GError *error);
