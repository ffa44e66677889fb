/* The first page of the Service view: the link, the kernel and the algorithm, with their commands.
 */
#pragma once

#include "ui/panel.h"

#define ANT_TYPE_OVERVIEW_PAGE (ant_overview_page_get_type())
G_DECLARE_FINAL_TYPE(AntOverviewPage, ant_overview_page, ANT, OVERVIEW_PAGE, AntPanel)
