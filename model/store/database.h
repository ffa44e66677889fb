/* What reading and writing the store share: a guarded connection, the schema and its versions, and
 * which table holds what. Private to this folder. */
#pragma once

#include "model/fields.h"

#include <sqlite3.h>

#define ANT_STORE_APPLICATION_ID 0x416E7472 /* "Antr" */

G_DEFINE_AUTOPTR_CLEANUP_FUNC(sqlite3, sqlite3_close)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(sqlite3_stmt, sqlite3_finalize)

/* An empty database in memory, which will run no code that a file brings along. */
sqlite3 *ant_database_new(GError **error);

/* Sets `error` from the connection's latest fault, and returns FALSE. */
gboolean ant_database_fail(sqlite3 *database, GError **error);
gboolean ant_database_run(sqlite3 *database, const char *script, GError **error);
sqlite3_stmt *ant_database_prepare(sqlite3 *database, const char *query, GError **error);

/* The version that this release writes. */
int ant_schema_get_version(void);
/* Brings a database from `version` to that one; an empty database has version 0. */
gboolean ant_schema_migrate(sqlite3 *database, int version, GError **error);

/* Each kind of object has a table with the columns id and owner, then one for each field. */
const char *ant_schema_get_table(AntObjectKind kind);
/* `keys`, then the names of the fields, parted by commas. */
char *ant_schema_dup_columns(const char *keys, const AntField *fields);
