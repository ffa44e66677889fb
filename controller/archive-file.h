/* The file of the event archive: a ring of slots, each with a checksum of its own, so that a power
 * cut or damage costs only the slots that it touches. Any thread may read; one at a time writes. */
#pragma once

#include "controller/folder.h"
#include "service/archive.h"

/* Returns its descriptor, or -1. Without a folder it is a file in memory. */
int ant_archive_file_open(const AntFolder *folder, GError **error);

/* The event with the highest number; FALSE when it has none. */
gboolean ant_archive_file_find_last(int file, AntArchiveEvent *last);
/* FALSE when its slot is damaged, or holds another. */
gboolean ant_archive_file_read(int file, guint64 number, AntArchiveEvent *event);

/* An array of AntArchiveEvent. On the disk when it returns. */
gboolean ant_archive_file_write(int file, const GArray *events, GError **error);
