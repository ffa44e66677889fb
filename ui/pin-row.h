/* One pin or attribute in the inspector: its binding, inversion and edge, or in Live mode its
 * value. */
#pragma once

#include "ui/form.h"

#define ANT_TYPE_PIN_ROW (ant_pin_row_get_type())
G_DECLARE_FINAL_TYPE(AntPinRow, ant_pin_row, ANT, PIN_ROW, AntForm)

GtkWidget *ant_pin_row_new(AntWorkspace *workspace, AntPinRef pin);
