/* The lines under a parameter: what is wrong with it, and where the controller has another value.
 * It takes no room while there is nothing to say. */
#pragma once

#include "ui/parameter-field.h"

#define ANT_TYPE_PARAMETER_REMARKS (ant_parameter_remarks_get_type())
G_DECLARE_FINAL_TYPE(AntParameterRemarks, ant_parameter_remarks, ANT, PARAMETER_REMARKS, GtkBox)

/* To refresh it: begin, add what there is, and finish. */
void ant_parameter_remarks_begin(AntParameterRemarks *self);
/* Adds the field's problem or else the parameter's faults, and marks the field. */
void ant_parameter_remarks_add_faults(AntParameterRemarks *self, AntParameterStore *store,
                                      AntValues which, const AntParameter *parameter,
                                      AntParameterField *field);
/* NULL adds nothing. Only the first note is shown. */
void ant_parameter_remarks_add_note(AntParameterRemarks *self, const char *note);
void ant_parameter_remarks_finish(AntParameterRemarks *self);

/* How the other values differ from this one; NULL when there is nothing to tell. */
char *ant_parameter_dup_note(AntParameterStore *store, AntValues which,
                             const AntParameter *parameter);
