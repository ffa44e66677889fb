/* The audit log's file in the state folder: a row of records that each have a checksum, so that a
 * torn or damaged one costs only itself. docs/access.md gives the bytes. */
#pragma once

#include "controller/folder.h"
#include "controller/history.h"

/* Restores all that is sound, and returns the file's size. One that cannot be read is set aside. */
gsize ant_audit_file_read(AntFolder *folder, AntHistory *history);

/* The records of the entries that have changed since a revision. */
GByteArray *ant_audit_file_encode(const AntHistory *history, guint64 after);

gboolean ant_audit_file_exists(const AntFolder *folder);
/* Both are on the disk when they return. */
gboolean ant_audit_file_append(AntFolder *folder, const GByteArray *records, GError **error);
gboolean ant_audit_file_replace(AntFolder *folder, const GByteArray *records, GError **error);
