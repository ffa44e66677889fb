/* The Service view's page on the other half of a standby pair and on the stations of remote I/O. */
#pragma once

#include "ui/panel.h"

#define ANT_TYPE_PARTNERS_PAGE (ant_partners_page_get_type())
G_DECLARE_FINAL_TYPE(AntPartnersPage, ant_partners_page, ANT, PARTNERS_PAGE, AntPanel)
