/* One controller parameter, as a number or a switch, checked as it is typed.
 *
 * Signals:
 *   typed   The value in the field changed.
 *   commit  The user has finished with it. */
#pragma once

#include "model/parameters/parameters.h"

#include <adwaita.h>

#define ANT_TYPE_PARAMETER_ROW (ant_parameter_row_get_type())
G_DECLARE_FINAL_TYPE(AntParameterRow, ant_parameter_row, ANT, PARAMETER_ROW, AdwActionRow)

AntParameterRow *ant_parameter_row_new(const AntParameter *parameter);
/* Shows the stored value. What was typed stays unless that value has changed. */
void ant_parameter_row_show_value(AntParameterRow *self, const AntParameters *parameters);
/* Sets what was typed, if that is allowed. */
void ant_parameter_row_apply(AntParameterRow *self, AntParameters *parameters);
