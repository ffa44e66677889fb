/* The counters of the controller and of the link, a card for each group that they describe. */
#pragma once

#include "ui/panel.h"

#define ANT_TYPE_STATISTICS_PAGE (ant_statistics_page_get_type())
G_DECLARE_FINAL_TYPE(AntStatisticsPage, ant_statistics_page, ANT, STATISTICS_PAGE, AntPanel)
