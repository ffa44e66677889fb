#include "model/error.h"
#include "model/store/database.h"
#include "model/store/store.h"

#include <glib/gi18n-lib.h>

static sqlite3_stmt *prepare_insert(sqlite3 *database, const char *table, const char *keys,
                                    const AntField *fields, GError **error)
{
    g_autofree char *columns = ant_schema_dup_columns(keys, fields);
    g_autoptr(GString) query = g_string_new(NULL);
    g_string_printf(query, "INSERT INTO %s (%s) VALUES (?", table, columns);
    for (const char *at = columns; *at != '\0'; at++) {
        g_string_append(query, *at == ',' ? ", ?" : "");
    }
    g_string_append_c(query, ')');
    return ant_database_prepare(database, query->str, error);
}

/* No id is NULL, which a foreign key allows. */
static void bind_id(sqlite3_stmt *statement, int place, AntId id)
{
    if (id == ANT_NO_ID) {
        sqlite3_bind_null(statement, place);
    } else {
        sqlite3_bind_int64(statement, place, id);
    }
}

static void bind_fields(sqlite3_stmt *statement, int place, const AntField *fields,
                        gconstpointer record)
{
    for (const AntField *field = fields; field->name != NULL; field++, place++) {
        if (field->kind == ANT_FIELD_TEXT) {
            sqlite3_bind_text(statement, place, ant_field_get_text(field, record), -1,
                              SQLITE_STATIC);
            continue;
        }
        gint32 number = ant_field_get_number(field, record);
        if (field->kind == ANT_FIELD_CHOICE) {
            sqlite3_bind_text(statement, place, field->choices[number], -1, SQLITE_STATIC);
        } else if (field->kind == ANT_FIELD_ID) {
            bind_id(statement, place, (AntId)number);
        } else {
            sqlite3_bind_int(statement, place, number);
        }
    }
}

static gboolean insert(sqlite3_stmt *statement, GError **error)
{
    gboolean is_done = sqlite3_step(statement) == SQLITE_DONE ||
                       ant_database_fail(sqlite3_db_handle(statement), error);
    sqlite3_reset(statement);
    return is_done;
}

static gboolean write_objects(sqlite3 *database, AntObjectKind kind, const GPtrArray *objects,
                              GError **error)
{
    const AntField *fields = ant_fields_of_object(kind);
    g_autoptr(sqlite3_stmt) statement =
        prepare_insert(database, ant_schema_get_table(kind), "id, owner", fields, error);
    for (guint i = 0; statement != NULL && i < objects->len; i++) {
        const AntObject *object = objects->pdata[i];
        bind_id(statement, 1, object->id);
        bind_id(statement, 2, object->owner);
        bind_fields(statement, 3, fields, object);
        if (!insert(statement, error)) {
            return FALSE;
        }
    }
    return statement != NULL;
}

static gboolean write_parameters(sqlite3 *database, const GPtrArray *objects, GError **error)
{
    const AntSettings *settings = objects->pdata[0];
    g_autoptr(sqlite3_stmt) statement =
        ant_database_prepare(database, "INSERT INTO parameters (key, value) VALUES (?, ?)", error);
    g_autoptr(GPtrArray) keys = ant_parameters_list_changed(settings->parameters);
    for (guint i = 0; statement != NULL && i < keys->len; i++) {
        const char *key = keys->pdata[i];
        const char *value = ant_parameters_get_text(settings->parameters, "%s", key);
        sqlite3_bind_text(statement, 1, key, -1, SQLITE_STATIC);
        sqlite3_bind_text(statement, 2, value, -1, SQLITE_STATIC);
        if (!insert(statement, error)) {
            return FALSE;
        }
    }
    return statement != NULL;
}

static gboolean write_pin_settings(sqlite3 *database, const GPtrArray *elements, GError **error)
{
    const AntField *fields = ant_fields_of_pin_setting();
    g_autoptr(sqlite3_stmt) statement =
        prepare_insert(database, "pin_settings", "element", fields, error);
    for (guint i = 0; statement != NULL && i < elements->len; i++) {
        const AntElement *element = elements->pdata[i];
        for (guint j = 0; j < ant_element_count_settings(element); j++) {
            bind_id(statement, 1, element->object.id);
            bind_fields(statement, 2, fields, ant_element_get_setting(element, j));
            if (!insert(statement, error)) {
                return FALSE;
            }
        }
    }
    return statement != NULL;
}

static gboolean write_bends(sqlite3 *database, const GPtrArray *links, GError **error)
{
    g_autoptr(sqlite3_stmt) statement = ant_database_prepare(
        database, "INSERT INTO bends (link, number, x, y) VALUES (?, ?, ?, ?)", error);
    for (guint i = 0; statement != NULL && i < links->len; i++) {
        const AntLink *link = links->pdata[i];
        for (guint j = 0; link->bends != NULL && j < link->bends->len; j++) {
            AntPoint bend = g_array_index(link->bends, AntPoint, j);
            bind_id(statement, 1, link->object.id);
            sqlite3_bind_int64(statement, 2, j);
            sqlite3_bind_int(statement, 3, bend.x);
            sqlite3_bind_int(statement, 4, bend.y);
            if (!insert(statement, error)) {
                return FALSE;
            }
        }
    }
    return statement != NULL;
}

/* Kinds refer only to earlier kinds, so their order satisfies the foreign keys. */
static gboolean write_tables(sqlite3 *database, const AntProject *project, GError **error)
{
    static gboolean (*const write_details[ANT_OBJECT_KIND_COUNT])(sqlite3 *, const GPtrArray *,
                                                                  GError **) = {
        [ANT_OBJECT_SETTINGS] = write_parameters,
        [ANT_OBJECT_ELEMENT] = write_pin_settings,
        [ANT_OBJECT_LINK] = write_bends,
    };
    for (AntObjectKind kind = 0; kind < ANT_OBJECT_KIND_COUNT; kind++) {
        g_autoptr(GPtrArray) objects = ant_project_list_all(project, kind);
        if (!write_objects(database, kind, objects, error) ||
            (write_details[kind] != NULL && !write_details[kind](database, objects, error))) {
            return FALSE;
        }
    }
    return TRUE;
}

GBytes *ant_project_store_write(const AntProject *project, GError **error)
{
    g_autofree char *ending = g_strdup_printf(
        "INSERT INTO project (next_id) VALUES (%u); PRAGMA application_id = %d;"
        "PRAGMA user_version = %d; COMMIT",
        ant_project_get_next_id(project), ANT_STORE_APPLICATION_ID, ant_schema_get_version());
    g_autoptr(sqlite3) database = ant_database_new(error);
    if (database == NULL || !ant_database_run(database, "BEGIN", error) ||
        !ant_schema_migrate(database, 0, error) || !write_tables(database, project, error) ||
        !ant_database_run(database, ending, error)) {
        return NULL;
    }
    sqlite3_int64 size = 0;
    unsigned char *data = sqlite3_serialize(database, "main", &size, 0);
    if (data == NULL) {
        g_set_error_literal(error, ANT_ERROR, ANT_ERROR_LIMIT, _("out of memory"));
        return NULL;
    }
    return g_bytes_new_with_free_func(data, size, sqlite3_free, data);
}
