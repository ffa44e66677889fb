/* What a controller keeps beside its algorithm: small named records, each a file of the state
 * folder with a version and a checksum. Any thread but the scan's may use them. */
#pragma once

#include "controller/folder.h"

typedef struct AntRecords AntRecords;

/* Borrows the folder. With NULL, as in the simulator, records last as long as this object. */
AntRecords *ant_records_new(AntFolder *folder);
void ant_records_free(AntRecords *records);

/* NULL in the simulator. */
AntFolder *ant_records_get_folder(const AntRecords *records);

/* Empty if it was never written. NULL if it is damaged, or its version is above `version`. */
GBytes *ant_records_read(AntRecords *records, const char *name, guint16 version, GError **error);

/* Reads again each record that has been asked for, and gives a text for each that is damaged. */
GPtrArray *ant_records_list_damage(AntRecords *records);

/* On the disk when it returns. A record that could not be read is first set aside. */
gboolean ant_records_write(AntRecords *records, const char *name, guint16 version,
                           const GByteArray *content, GError **error);
