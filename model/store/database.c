#include "model/store/database.h"

#include "model/error.h"
#include "model/store/store.h"

#include <glib/gi18n-lib.h>

gboolean ant_database_fail(sqlite3 *database, GError **error)
{
    /* The message may quote the bytes of a damaged file. */
    g_autofree char *message = g_utf8_make_valid(sqlite3_errmsg(database), -1);
    return ant_fail(error, ANT_ERROR_DAMAGED, "%s", message);
}

sqlite3 *ant_database_new(GError **error)
{
    static const struct {
        int option;
        int value;
    } guards[] = {
        {SQLITE_DBCONFIG_DEFENSIVE, TRUE},       {SQLITE_DBCONFIG_TRUSTED_SCHEMA, FALSE},
        {SQLITE_DBCONFIG_ENABLE_TRIGGER, FALSE}, {SQLITE_DBCONFIG_ENABLE_VIEW, FALSE},
        {SQLITE_DBCONFIG_DQS_DML, FALSE},        {SQLITE_DBCONFIG_ENABLE_FKEY, TRUE},
    };
    g_autoptr(sqlite3) database = NULL;
    int status =
        sqlite3_open_v2(":memory:", &database, SQLITE_OPEN_READWRITE | SQLITE_OPEN_NOMUTEX, NULL);
    for (guint i = 0; i < G_N_ELEMENTS(guards) && status == SQLITE_OK; i++) {
        status = sqlite3_db_config(database, guards[i].option, guards[i].value, NULL);
    }
    if (status != SQLITE_OK) {
        g_set_error(error, ANT_ERROR, ANT_ERROR_STORAGE, _("SQLite cannot start: %s"),
                    sqlite3_errstr(status));
        return NULL;
    }
    sqlite3_drop_modules(database, NULL);
    sqlite3_limit(database, SQLITE_LIMIT_LENGTH, ANT_STORE_MAX_BYTES);
    return ant_database_run(database, "PRAGMA cell_size_check = ON; PRAGMA temp_store = MEMORY",
                            error)
               ? g_steal_pointer(&database)
               : NULL;
}

gboolean ant_database_run(sqlite3 *database, const char *script, GError **error)
{
    return sqlite3_exec(database, script, NULL, NULL, NULL) == SQLITE_OK ||
           ant_database_fail(database, error);
}

sqlite3_stmt *ant_database_prepare(sqlite3 *database, const char *query, GError **error)
{
    sqlite3_stmt *statement = NULL;
    if (sqlite3_prepare_v2(database, query, -1, &statement, NULL) != SQLITE_OK) {
        ant_database_fail(database, error);
    }
    return statement;
}
