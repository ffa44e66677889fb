/* The help on one kind of element: its picture, its behaviour and its pins. */
#pragma once

#include "model/project.h"

#include <adwaita.h>

#define ANT_TYPE_HELP_PAGE (ant_help_page_get_type())
G_DECLARE_FINAL_TYPE(AntHelpPage, ant_help_page, ANT, HELP_PAGE, AdwBin)

/* `element` need not be in the project, and neither is kept. */
void ant_help_page_show(AntHelpPage *self, const AntProject *project, const AntElement *element);
