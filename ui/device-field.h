/* One field of an MKSA device, as a row of a list: its title, and for each channel a lamp, a value
 * or a control.
 *
 * Signals:
 *   write (channel, raw)  The user has given a channel a value that it may have. */
#pragma once

#include "model/mksa/values.h"

#include <gtk/gtk.h>

#define ANT_TYPE_DEVICE_FIELD (ant_device_field_get_type())
G_DECLARE_FINAL_TYPE(AntDeviceField, ant_device_field, ANT, DEVICE_FIELD, GtkListBoxRow)

AntDeviceField *ant_device_field_new(const AntMksaField *field);
const AntMksaField *ant_device_field_get_field(AntDeviceField *self);

void ant_device_field_show(AntDeviceField *self, const AntMksaRegisters *registers);
void ant_device_field_set_editable(AntDeviceField *self, gboolean is_editable);
