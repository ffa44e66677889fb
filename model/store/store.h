/* The SQLite form of a project (.antares), as the bytes of a whole database.
 *
 * The database is only ever open in memory. Reading can thus never change a file, not even to
 * migrate it, and project-file.c replaces a file with the new bytes in one step. */
#pragma once

#include "model/project.h"

#define ANT_STORE_MAX_BYTES ((gsize)256 * 1024 * 1024)

/* Whether the data begins as an SQLite database does, or is the start of such a beginning. */
gboolean ant_project_store_is_likely(GBytes *data);

/* The data is untrusted. Errors give the cause but not the file. */
AntProject *ant_project_store_read(GBytes *data, GError **error);
GBytes *ant_project_store_write(const AntProject *project, GError **error);
