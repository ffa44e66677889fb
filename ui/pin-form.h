/* Edits, moves and deletes the tag behind a pin or attribute of a composite. */
#pragma once

#include "ui/form.h"

#define ANT_TYPE_PIN_FORM (ant_pin_form_get_type())
G_DECLARE_FINAL_TYPE(AntPinForm, ant_pin_form, ANT, PIN_FORM, AntForm)

GtkWidget *ant_pin_form_new(AntWorkspace *workspace, AntId tag, AntSide side);
