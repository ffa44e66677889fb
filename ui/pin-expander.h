/* A pin or attribute of a composite in one line, which opens into its form. */
#pragma once

#include "ui/form.h"

#define ANT_TYPE_PIN_EXPANDER (ant_pin_expander_get_type())
G_DECLARE_FINAL_TYPE(AntPinExpander, ant_pin_expander, ANT, PIN_EXPANDER, AntForm)

GtkWidget *ant_pin_expander_new(AntWorkspace *workspace, AntId tag, AntSide side);
/* Opens it, with the cursor in the name. */
void ant_pin_expander_open(AntPinExpander *self);
