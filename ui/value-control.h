/* One live value: a click on it offers to force or write it, and a forced one has a Release
 * button. The value is polled only while the control is on screen and scrolled into view. */
#pragma once

#include "model/radix.h"
#include "ui/workspace.h"

#include <gtk/gtk.h>

#define ANT_TYPE_VALUE_CONTROL (ant_value_control_get_type())
G_DECLARE_FINAL_TYPE(AntValueControl, ant_value_control, ANT, VALUE_CONTROL, GtkBox)

/* `handle` belongs to the live image, so give it anew on each `changed` of AntLive. */
void ant_value_control_show(AntValueControl *self, AntWorkspace *workspace, AntHandle handle);
void ant_value_control_set_radix(AntValueControl *self, AntRadix radix);
