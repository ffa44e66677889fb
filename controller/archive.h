/* The event archive. The scan leaves its events in a queue, from which a thread writes them; a
 * reader sees an event once it is on the disk. Any thread may read; the commanding thread erases.
 */
#pragma once

#include "controller/clock.h"
#include "controller/scanner.h"
#include "service/archive.h"

typedef struct AntArchive AntArchive;

/* Borrows all three. Make it before the first scan, and free it after the last. */
AntArchive *ant_archive_new(AntScanner *scanner, AntRecords *records, AntWallClock *clock);
void ant_archive_free(AntArchive *archive);

/* Why it cannot be written; NULL when it can. */
char *ant_archive_dup_fault(AntArchive *archive);
/* The reply to READ_ARCHIVE. */
void ant_archive_put_portion(AntArchive *archive, guint64 from, guint32 count, GByteArray *bytes);
gboolean ant_archive_erase(AntArchive *archive, GError **error);
