/* The Service view's page of the event archive: the latest events, export of all, and erasing. */
#pragma once

#include "ui/panel.h"

#define ANT_TYPE_ARCHIVE_PAGE (ant_archive_page_get_type())
G_DECLARE_FINAL_TYPE(AntArchivePage, ant_archive_page, ANT, ARCHIVE_PAGE, AntPanel)
