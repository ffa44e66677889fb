/* A backup: one checksummed file of sections, each taken from a controller at one moment.
 * docs/backup.md gives the bytes, and backup-sections.h what is within a section. */
#pragma once

#include "service/clock.h"

#define ANT_BACKUP_SUFFIX ".antares-backup"
#define ANT_BACKUP_MAX_BYTES ANT_IMAGE_MAX_BYTES

/* Files and the link carry these numbers. */
typedef enum {
    ANT_BACKUP_CONFIGURATION,
    ANT_BACKUP_INVENTORY,
    ANT_BACKUP_ALGORITHM,
    ANT_BACKUP_SETPOINTS,
    ANT_BACKUP_MODULES,
    ANT_BACKUP_SECTION_COUNT,
} AntBackupSection;

/* A set of sections. */
typedef guint8 AntBackupChoice;

#define ANT_BACKUP_BIT(section) ((AntBackupChoice)(1U << (section)))
#define ANT_BACKUP_EVERYTHING (ANT_BACKUP_BIT(ANT_BACKUP_SECTION_COUNT) - 1)
#define ANT_BACKUP_RESTORABLE (ANT_BACKUP_EVERYTHING & ~ANT_BACKUP_BIT(ANT_BACKUP_INVENTORY))
/* In place of a choice: every section that there is to take or to restore. */
#define ANT_BACKUP_AVAILABLE 0

static inline gboolean ant_backup_is_chosen(AntBackupChoice choice, AntBackupSection section)
{
    return (choice & ANT_BACKUP_BIT(section)) != 0;
}

/* For scripts, and for people. */
const char *ant_backup_section_get_name(AntBackupSection section);
const char *ant_backup_section_get_title(AntBackupSection section);
/* What one of those two gives for each chosen section. */
char *ant_backup_dup_list(AntBackupChoice choice, const char *(*get_word)(AntBackupSection),
                          const char *separator);
/* Reads "algorithm,setpoints". The error lists the names. */
gboolean ant_backup_parse_choice(const char *text, AntBackupChoice *choice, GError **error);

typedef struct {
    GBytes *bytes;   /* NULL when the backup lacks this section */
    AntMoment taken; /* by the controller's clock */
    guint32 serial;  /* of that controller */
} AntBackupPart;

typedef struct {
    AntBackupPart parts[ANT_BACKUP_SECTION_COUNT];
} AntBackup;

AntBackup *ant_backup_new(void);
void ant_backup_free(AntBackup *backup);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AntBackup, ant_backup_free)

AntBackupChoice ant_backup_get_sections(const AntBackup *backup);
/* Replaces the chosen sections of `backup` with those of `other`. */
void ant_backup_take_sections(AntBackup *backup, const AntBackup *other, AntBackupChoice choice);

GBytes *ant_backup_encode(const AntBackup *backup);
/* It verifies the file as a whole; reading a section verifies what is within. */
AntBackup *ant_backup_decode(GBytes *bytes, GError **error);

/* Errors name the file. */
AntBackup *ant_backup_read_file(const char *path, GError **error);

/* Takes a backup and writes it. With ANT_BACKUP_AVAILABLE the file is replaced; with a choice, an
 * existing one keeps its other sections. A failure leaves the file as it was. */
gboolean ant_client_back_up(AntClient *client, AntBackupChoice choice, const char *path,
                            GError **error);

/* What a restore has to remark on. The link carries these numbers. */
typedef enum {
    ANT_REMARK_UNKNOWN_NAME,
    ANT_REMARK_OTHER_TYPE,
    ANT_REMARK_NO_SETPOINT,
    ANT_REMARK_OTHER_ALGORITHM,
    ANT_REMARK_ABSENT_MODULE,
    ANT_REMARK_FLEETING, /* restored attributes are not retained; its subject is their count */
    ANT_REMARK_COUNT,
} AntRemark;

typedef struct {
    AntBackupChoice sections; /* those restored */
    gboolean needs_restart;
    guint32 setpoint_count; /* of those placed */
    GPtrArray *remarks;     /* translated lines */
} AntRestoreReport;

void ant_restore_report_free(AntRestoreReport *report);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AntRestoreReport, ant_restore_report_free)

/* The controller checks all the chosen sections before it changes anything. `start` needs the
 * algorithm among them; without it, a restored algorithm is left stopped. */
AntRestoreReport *ant_client_restore(AntClient *client, const AntBackup *backup,
                                     AntBackupChoice choice, gboolean start, GError **error);
