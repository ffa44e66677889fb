/* The Rack page: a drawn rack with its budgets, and under it the chosen slot. It shows the
 * project's rack or the controller's, and while on screen the state of the controller's modules. */
#pragma once

#include "model/rack/rack.h"
#include "ui/parameter-store.h"

#include <adwaita.h>

#define ANT_TYPE_RACK_PAGE (ant_rack_page_get_type())
G_DECLARE_FINAL_TYPE(AntRackPage, ant_rack_page, ANT, RACK_PAGE, AdwBin)

GtkWidget *ant_rack_page_new(AntParameterStore *store);
void ant_rack_page_refresh(AntRackPage *self);
/* Goes to one of the project's parameters, if it is of this rack. */
void ant_rack_page_focus(AntRackPage *self, const AntParameter *parameter);
