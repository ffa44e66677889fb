/* Taking a backup, looking into one, and restoring or renewing its sections. */
#pragma once

#include "ui/panel.h"

#define ANT_TYPE_BACKUP_PAGE (ant_backup_page_get_type())
G_DECLARE_FINAL_TYPE(AntBackupPage, ant_backup_page, ANT, BACKUP_PAGE, AntPanel)
