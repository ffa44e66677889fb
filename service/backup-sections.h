/* What is within the sections of a backup. Reading a section verifies it; the errors leave naming
 * the section to the caller. */
#pragma once

#include "model/parameters/configuration.h"
#include "service/backup.h"
#include "service/identity.h"

GBytes *ant_backup_encode_configuration(const AntConfiguration *configuration);
AntConfiguration *ant_backup_decode_configuration(GBytes *bytes, GError **error);

typedef struct {
    char *name; /* as ant_image_dup_name() gives it */
    AntType type;
    AntValue value;
} AntNamedValue;

typedef struct {
    char *algorithm_name;
    GArray *values; /* AntNamedValue */
} AntSavedSetpoints;

AntSavedSetpoints *ant_saved_setpoints_new(const char *algorithm_name);
void ant_saved_setpoints_free(AntSavedSetpoints *setpoints);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AntSavedSetpoints, ant_saved_setpoints_free)

GBytes *ant_saved_setpoints_encode(const AntSavedSetpoints *setpoints);
AntSavedSetpoints *ant_saved_setpoints_decode(GBytes *bytes, GError **error);

typedef struct {
    guint8 rack;
    guint8 slot;
    const char *type; /* from the catalogue, or "?" */
    guint16 firmware; /* these two are 0 in the list of calibrated modules */
    guint32 serial;
    guint32 calibrated_inputs; /* bit 0 is input 1; 0 in the inventory */
} AntListedModule;

/* The sections `inventory` and `modules` each begin with such a list. */
void ant_module_list_put(const GArray *modules, GByteArray *bytes);
/* AntListedModule. Check `reader->failed` afterwards. */
GArray *ant_module_list_read(AntReader *reader);
/* "Slot 4", "Remote rack 1, slot 4". */
char *ant_listed_module_dup_place(const AntListedModule *module);

/* For a section that `reader` has been through. */
gboolean ant_backup_check_section_end(const AntReader *reader, GError **error);
/* Names the section before the message. */
void ant_backup_prefix_error(GError **error, AntBackupSection section);

/* A section in words. */
typedef struct {
    char *summary;
    GPtrArray *rows; /* a name and a value, and so on in turn */
} AntBackupContents;

void ant_backup_contents_free(AntBackupContents *contents);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AntBackupContents, ant_backup_contents_free)

/* The backup must have the section. */
AntBackupContents *ant_backup_describe(const AntBackup *backup, AntBackupSection section,
                                       GError **error);
