/* The inspector's form for a block, a contact or a frame. */
#pragma once

#include "ui/form.h"

#define ANT_TYPE_ELEMENT_FORM (ant_element_form_get_type())
G_DECLARE_FINAL_TYPE(AntElementForm, ant_element_form, ANT, ELEMENT_FORM, AntForm)
