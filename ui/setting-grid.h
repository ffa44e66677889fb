/* A setting that a module has for each of its channels, counters or valves, as a grid. */
#pragma once

#include "ui/parameter-store.h"

#define ANT_TYPE_SETTING_GRID (ant_setting_grid_get_type())
G_DECLARE_FINAL_TYPE(AntSettingGrid, ant_setting_grid, ANT, SETTING_GRID, GtkBox)

/* `parameters`, which share one description, are copied. */
AntSettingGrid *ant_setting_grid_new(AntParameterStore *store, AntValues which,
                                     const AntParameter *parameters, guint count);
/* It is shown only while one of them is in use. */
void ant_setting_grid_refresh(AntSettingGrid *self);
