/* A page of the Controller view that is made of the sections in use on one AntParameterPage. It
 * emits `rack-wanted` when the user asks to go and fit an interface module. */
#pragma once

#include "ui/parameter-store.h"

#include <adwaita.h>

#define ANT_TYPE_PARAMETER_SHEET (ant_parameter_sheet_get_type())
G_DECLARE_FINAL_TYPE(AntParameterSheet, ant_parameter_sheet, ANT, PARAMETER_SHEET, AdwBin)

GtkWidget *ant_parameter_sheet_new(AntParameterStore *store, AntParameterPage page);
void ant_parameter_sheet_refresh(AntParameterSheet *self);
void ant_parameter_sheet_focus(AntParameterSheet *self, const AntParameter *parameter);
