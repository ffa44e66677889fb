/* The control for one parameter among one set of values, chosen by the parameter's kind. What is
 * typed is checked at once, and becomes an edit with Enter or when the cursor leaves. It emits
 * `problem-changed`, and leaves showing the problem's words to its row. */
#pragma once

#include "ui/parameter-store.h"

#include <adwaita.h>

#define ANT_TYPE_PARAMETER_FIELD (ant_parameter_field_get_type())
G_DECLARE_FINAL_TYPE(AntParameterField, ant_parameter_field, ANT, PARAMETER_FIELD, AdwBin)

/* The widget's name is the key, after "own." unless the values are the project's. */
AntParameterField *ant_parameter_field_new(AntParameterStore *store, AntValues which,
                                           const AntParameter *parameter);
/* What was typed stays unless the stored value has changed. */
void ant_parameter_field_refresh(AntParameterField *self);
/* What is wrong with the typed text, with the allowed values; NULL when nothing is. */
const char *ant_parameter_field_get_problem(AntParameterField *self);

/* For the caption of such fields: "Reply delay, ms". */
char *ant_parameter_dup_caption(const AntParameterInfo *info);
