/* The inspector's form for a page or a composite. */
#pragma once

#include "ui/form.h"

#define ANT_TYPE_DIAGRAM_FORM (ant_diagram_form_get_type())
G_DECLARE_FINAL_TYPE(AntDiagramForm, ant_diagram_form, ANT, DIAGRAM_FORM, AntForm)
