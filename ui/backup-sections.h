/* The sections of a backup, each with a tick, and the contents of the one that is selected.
 *
 * Signal `chosen`: a tick changed. */
#pragma once

#include "service/backup-sections.h"

#include <adwaita.h>

/* A backup file that was read, and each of its sections in words. */
typedef struct {
    char *path;
    AntBackup *backup;
    AntBackupContents *contents[ANT_BACKUP_SECTION_COUNT]; /* NULL where it lacks one */
} AntOpenBackup;

/* It waits for the disk. */
AntOpenBackup *ant_open_backup_read(const char *path, GError **error);
void ant_open_backup_free(AntOpenBackup *open);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AntOpenBackup, ant_open_backup_free)

#define ANT_TYPE_BACKUP_SECTIONS (ant_backup_sections_get_type())
G_DECLARE_FINAL_TYPE(AntBackupSections, ant_backup_sections, ANT, BACKUP_SECTIONS, AdwBin)

/* Takes it over, and ticks the sections that it has. */
void ant_backup_sections_show(AntBackupSections *self, AntOpenBackup *open);
/* NULL before the first. */
const AntOpenBackup *ant_backup_sections_get_file(AntBackupSections *self);
AntBackupChoice ant_backup_sections_get_ticks(AntBackupSections *self);
