/* The inputs, the outputs or the attributes of a composite, to add to and to edit. */
#pragma once

#include "ui/form.h"

#define ANT_TYPE_PIN_LIST (ant_pin_list_get_type())
G_DECLARE_FINAL_TYPE(AntPinList, ant_pin_list, ANT, PIN_LIST, AntForm)

GtkWidget *ant_pin_list_new(AntWorkspace *workspace, AntId composite, AntSide side);
