/* The bar under the parameter pages: how the controller's parameters stand, with Write, Discard,
 * Restart and Take into Project. It hides while there is no controller to tell of. */
#pragma once

#include "ui/parameter-store.h"

#define ANT_TYPE_STAGING_BAR (ant_staging_bar_get_type())
G_DECLARE_FINAL_TYPE(AntStagingBar, ant_staging_bar, ANT, STAGING_BAR, GtkBox)

GtkWidget *ant_staging_bar_new(AntParameterStore *store);
