/* The project's properties: its name, version, comment and file. */
#pragma once

#include "ui/form.h"

#define ANT_TYPE_SETTINGS_FORM (ant_settings_form_get_type())
G_DECLARE_FINAL_TYPE(AntSettingsForm, ant_settings_form, ANT, SETTINGS_FORM, AntForm)

/* Puts the cursor in the first field. */
void ant_settings_form_focus(AntSettingsForm *self);
