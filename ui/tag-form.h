/* The inspector's form for a tag of any kind. */
#pragma once

#include "ui/form.h"

#define ANT_TYPE_TAG_FORM (ant_tag_form_get_type())
G_DECLARE_FINAL_TYPE(AntTagForm, ant_tag_form, ANT, TAG_FORM, AntForm)
