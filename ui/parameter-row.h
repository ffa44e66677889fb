/* One parameter, with its help and its faults. While the controller's parameters are known, one
 * that has a source switch of its own shows the controller's value beside the project's. */
#pragma once

#include "ui/parameter-store.h"

#define ANT_TYPE_PARAMETER_ROW (ant_parameter_row_get_type())
G_DECLARE_FINAL_TYPE(AntParameterRow, ant_parameter_row, ANT, PARAMETER_ROW, GtkBox)

/* `which` is the values of the first field. */
AntParameterRow *ant_parameter_row_new(AntParameterStore *store, AntValues which,
                                       const AntParameter *parameter);
/* It is shown only while it is in use. */
void ant_parameter_row_refresh(AntParameterRow *self);

/* Whether the rows of a section have both values. */
gboolean ant_section_shows_both(AntParameterStore *store, const AntSection *section);
