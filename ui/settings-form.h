/* The project's properties and parameters. The parameters' rows derive from their descriptions
 * in the model. */
#pragma once

#include "ui/form.h"

#define ANT_TYPE_SETTINGS_FORM (ant_settings_form_get_type())
G_DECLARE_FINAL_TYPE(AntSettingsForm, ant_settings_form, ANT, SETTINGS_FORM, AntForm)

/* These put the cursor at the start of either part. */
void ant_settings_form_focus_properties(AntSettingsForm *self);
void ant_settings_form_focus_parameters(AntSettingsForm *self);
