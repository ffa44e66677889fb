#include "model/error.h"
#include "model/integrity.h"
#include "model/store/database.h"
#include "model/store/store.h"

#include <glib/gi18n-lib.h>
#include <string.h>

/* The header of an SQLite file. Its numbers are big-endian. */
#define MAGIC "SQLite format 3"
#define HEADER_SIZE 100
#define PAGE_SIZE_OFFSET 16
#define WRITE_VERSION_OFFSET 18
#define READ_VERSION_OFFSET 19
#define PAGE_COUNT_OFFSET 28
#define USER_VERSION_OFFSET 60
#define APPLICATION_ID_OFFSET 68
#define ROLLBACK_JOURNAL_VERSION 1
#define LARGEST_PAGE_SIZE 65536 /* which the header gives as 1 */

/* The statement that is being stepped through, and the next of its columns to read. */
typedef struct {
    sqlite3_stmt *statement;
    const char *table;
    int column;
} Row;

typedef struct {
    sqlite3 *database;
    GPtrArray *objects; /* not in a project yet, so that their details can be added */
    GHashTable *objects_by_id;
    AntObjectKind kind; /* of the table that is being read */
    AntSettings *settings;
    AntId next_id;
} Loader;

typedef gboolean (*RowReader)(Loader *loader, Row *row, GError **error);

gboolean ant_project_store_is_likely(GBytes *data)
{
    gsize size = 0;
    const char *start = g_bytes_get_data(data, &size);
    return size > 0 && memcmp(start, MAGIC, MIN(size, sizeof MAGIC)) == 0;
}

static guint32 get_header_number(const guint8 *header, gsize offset, gsize size)
{
    guint32 number = 0;
    for (gsize i = 0; i < size; i++) {
        number = number << CHAR_BIT | header[offset + i];
    }
    return number;
}

/* SQLite calls every fault "malformed"; the header tells the usual causes apart. */
static gboolean check_header(const guint8 *data, gsize size, int *version, GError **error)
{
    if (size < HEADER_SIZE) {
        return ant_fail(error, ANT_ERROR_DAMAGED, _("the file is cut short within its header"));
    }
    if (get_header_number(data, APPLICATION_ID_OFFSET, sizeof(guint32)) !=
        ANT_STORE_APPLICATION_ID) {
        return ant_fail(error, ANT_ERROR_UNSUPPORTED,
                        _("this is another program's SQLite database, not an Antares project"));
    }
    guint32 found = get_header_number(data, USER_VERSION_OFFSET, sizeof(guint32));
    if (found > (guint32)ant_schema_get_version()) {
        return ant_fail(error, ANT_ERROR_NEWER,
                        _("a newer release of Antares wrote this file (format %u; this release "
                          "reads up to %d); update Antares to open it"),
                        found, ant_schema_get_version());
    }
    if (found == 0) {
        return ant_fail(error, ANT_ERROR_DAMAGED, _("the file is damaged: it has no version"));
    }
    guint64 page_size = get_header_number(data, PAGE_SIZE_OFFSET, sizeof(guint16));
    guint64 whole_size = (page_size == 1 ? LARGEST_PAGE_SIZE : page_size) *
                         get_header_number(data, PAGE_COUNT_OFFSET, sizeof(guint32));
    if (size < whole_size) {
        g_autofree char *present = g_format_size(size);
        g_autofree char *expected = g_format_size(whole_size);
        return ant_fail(error, ANT_ERROR_DAMAGED, _("the file is cut short: it has %s of %s"),
                        present, expected);
    }
    *version = (int)found;
    return TRUE;
}

static gboolean attach_copy(sqlite3 *database, const guint8 *data, gsize size, GError **error)
{
    guint8 *copy = sqlite3_malloc64(size);
    if (copy == NULL) {
        return ant_fail(error, ANT_ERROR_LIMIT, _("out of memory"));
    }
    memcpy(copy, data, size);
    /* A database browser may have left it in WAL mode, which a database in memory cannot have. */
    copy[WRITE_VERSION_OFFSET] = ROLLBACK_JOURNAL_VERSION;
    copy[READ_VERSION_OFFSET] = ROLLBACK_JOURNAL_VERSION;
    return sqlite3_deserialize(database, "main", copy, (sqlite3_int64)size, (sqlite3_int64)size,
                               SQLITE_DESERIALIZE_FREEONCLOSE | SQLITE_DESERIALIZE_RESIZEABLE) ==
               SQLITE_OK ||
           ant_database_fail(database, error);
}

static gboolean refuse_value(const Row *row, int column, GError **error)
{
    const char *key = (const char *)sqlite3_column_text(row->statement, 0);
    g_autofree char *valid_key = g_utf8_make_valid(key != NULL ? key : "", -1);
    return ant_fail(error, ANT_ERROR_DAMAGED, _("in the table %s, row %s has an invalid “%s”"),
                    row->table, valid_key, sqlite3_column_name(row->statement, column));
}

static gboolean read_number(Row *row, gint32 least, gint32 most, gint32 *number, GError **error)
{
    int column = row->column++;
    gboolean is_integer = sqlite3_column_type(row->statement, column) == SQLITE_INTEGER;
    gint64 value = sqlite3_column_int64(row->statement, column);
    if (!is_integer || value < least || value > most) {
        return refuse_value(row, column, error);
    }
    *number = (gint32)value;
    return TRUE;
}

static gboolean read_optional_id(Row *row, gint32 *id, GError **error)
{
    if (sqlite3_column_type(row->statement, row->column) == SQLITE_NULL) {
        row->column++;
        *id = ANT_NO_ID;
        return TRUE;
    }
    return read_number(row, 1, ANT_MAX_ID, id, error);
}

static const char *read_text(Row *row, GError **error)
{
    int column = row->column++;
    gboolean is_text = sqlite3_column_type(row->statement, column) == SQLITE_TEXT;
    const char *text = (const char *)sqlite3_column_text(row->statement, column);
    if (!is_text || text == NULL ||
        !g_utf8_validate_len(text, sqlite3_column_bytes(row->statement, column), NULL)) {
        refuse_value(row, column, error);
        return NULL;
    }
    return text;
}

static gboolean read_field_number(Row *row, const AntField *field, gint32 *number, GError **error)
{
    if (field->kind == ANT_FIELD_CHOICE) {
        const char *name = read_text(row, error);
        if (name == NULL) {
            return FALSE;
        }
        *number = ant_field_find_choice(field, name);
        return *number >= 0 || refuse_value(row, row->column - 1, error);
    }
    if (field->kind == ANT_FIELD_ID) {
        return read_optional_id(row, number, error);
    }
    return field->kind == ANT_FIELD_FLAG ? read_number(row, FALSE, TRUE, number, error)
                                         : read_number(row, G_MININT32, G_MAXINT32, number, error);
}

static gboolean read_fields(Row *row, const AntField *fields, gpointer record, GError **error)
{
    for (const AntField *field = fields; field->name != NULL; field++) {
        if (field->kind == ANT_FIELD_TEXT) {
            const char *text = read_text(row, error);
            if (text == NULL) {
                return FALSE;
            }
            ant_field_set_text(field, record, text);
            continue;
        }
        gint32 number = 0;
        if (!read_field_number(row, field, &number, error)) {
            return FALSE;
        }
        ant_field_set_number(field, record, number);
    }
    return TRUE;
}

static gboolean read_object(Loader *loader, Row *row, GError **error)
{
    gboolean is_settings = loader->kind == ANT_OBJECT_SETTINGS;
    gint32 id = 0;
    gint32 owner = 0;
    if (!read_number(row, is_settings ? ANT_SETTINGS_ID : ANT_SETTINGS_ID + 1,
                     is_settings ? ANT_SETTINGS_ID : ANT_MAX_ID, &id, error) ||
        !read_optional_id(row, &owner, error)) {
        return FALSE;
    }
    AntObject *object = ant_object_new(loader->kind, owner);
    object->id = id;
    g_ptr_array_add(loader->objects, object);
    if (!g_hash_table_insert(loader->objects_by_id, GINT_TO_POINTER(id), object)) {
        return ant_fail(error, ANT_ERROR_DAMAGED, _("two objects have the id %d"), id);
    }
    if (is_settings) {
        loader->settings = (AntSettings *)object;
    }
    return read_fields(row, ant_fields_of_object(loader->kind), object, error);
}

/* The object that a row of details belongs to. */
static gpointer read_parent(const Loader *loader, Row *row, AntObjectKind kind, GError **error)
{
    gint32 id = 0;
    if (!read_number(row, 1, ANT_MAX_ID, &id, error)) {
        return NULL;
    }
    AntObject *parent = g_hash_table_lookup(loader->objects_by_id, GINT_TO_POINTER(id));
    if (parent == NULL || parent->kind != kind) {
        refuse_value(row, row->column - 1, error);
        return NULL;
    }
    return parent;
}

static gboolean read_pin_setting(Loader *loader, Row *row, GError **error)
{
    const AntField *fields = ant_fields_of_pin_setting();
    AntElement *element = read_parent(loader, row, ANT_OBJECT_ELEMENT, error);
    /* The first pass, on a scratch setting, only learns which pin is meant. */
    g_autoptr(AntElement) scratch = ant_object_new(ANT_OBJECT_ELEMENT, ANT_NO_ID);
    AntPinSetting *key = ant_element_edit_setting(scratch, ANT_SIDE_INPUT, "");
    Row first_pass = *row;
    return element != NULL && read_fields(&first_pass, fields, key, error) &&
           read_fields(row, fields, ant_element_edit_setting(element, key->side, key->pin), error);
}

static gboolean read_bend(Loader *loader, Row *row, GError **error)
{
    AntLink *link = read_parent(loader, row, ANT_OBJECT_LINK, error);
    AntPoint bend = {0};
    if (link == NULL || !read_number(row, G_MININT32, G_MAXINT32, &bend.x, error) ||
        !read_number(row, G_MININT32, G_MAXINT32, &bend.y, error)) {
        return FALSE;
    }
    if (link->bends == NULL) {
        ant_link_set_bends(link, &bend, 1);
    } else {
        g_array_append_val(link->bends, bend);
    }
    return TRUE;
}

/* A parameter that the file lacks has its default. */
static gboolean read_parameter(Loader *loader, Row *row, GError **error)
{
    const char *key = read_text(row, error);
    const char *value = key != NULL ? read_text(row, error) : NULL;
    return value != NULL && ant_parameters_restore(loader->settings->parameters, key, value, error);
}

static gboolean read_next_id(Loader *loader, Row *row, GError **error)
{
    gint32 next_id = 0;
    gboolean is_valid = read_number(row, ANT_SETTINGS_ID + 1, ANT_MAX_ID, &next_id, error);
    loader->next_id = next_id;
    return is_valid;
}

static gboolean read_verdict(Loader *loader, Row *row, GError **error)
{
    const char *verdict = read_text(row, error);
    if (verdict == NULL || g_str_equal(verdict, "ok")) {
        return verdict != NULL;
    }
    g_autofree char *line = g_strdelimit(g_strdup(verdict), "\n", ' ');
    return ant_fail(error, ANT_ERROR_DAMAGED, "%s", line);
}

static gboolean read_query(Loader *loader, const char *table, const char *query, RowReader read,
                           GError **error)
{
    g_autoptr(sqlite3_stmt) statement = ant_database_prepare(loader->database, query, error);
    if (statement == NULL) {
        return FALSE;
    }
    int status = sqlite3_step(statement);
    for (; status == SQLITE_ROW; status = sqlite3_step(statement)) {
        Row row = {statement, table, 0};
        if (!read(loader, &row, error)) {
            return FALSE;
        }
    }
    return status == SQLITE_DONE || ant_database_fail(loader->database, error);
}

static gboolean read_table(Loader *loader, const char *table, const char *columns,
                           const char *order, RowReader read, GError **error)
{
    g_autofree char *query =
        g_strdup_printf("SELECT %s FROM %s ORDER BY %s", columns, table, order);
    return read_query(loader, table, query, read, error);
}

static gboolean read_tables(Loader *loader, GError **error)
{
    for (loader->kind = 0; loader->kind < ANT_OBJECT_KIND_COUNT; loader->kind++) {
        g_autofree char *columns =
            ant_schema_dup_columns("id, owner", ant_fields_of_object(loader->kind));
        if (!read_table(loader, ant_schema_get_table(loader->kind), columns, "id", read_object,
                        error)) {
            return FALSE;
        }
    }
    if (!read_table(loader, "project", "next_id", "next_id", read_next_id, error)) {
        return FALSE;
    }
    if (loader->settings == NULL || loader->next_id == ANT_NO_ID) {
        return ant_fail(error, ANT_ERROR_DAMAGED, _("the project's settings are missing"));
    }
    g_autofree char *columns = ant_schema_dup_columns("element", ant_fields_of_pin_setting());
    return read_table(loader, "parameters", "key, value", "key", read_parameter, error) &&
           read_table(loader, "pin_settings", columns, "element", read_pin_setting, error) &&
           read_table(loader, "bends", "link, x, y", "link, number", read_bend, error);
}

static AntProject *load(sqlite3 *database, int version, GError **error)
{
    g_autoptr(GPtrArray) objects = g_ptr_array_new_with_free_func((GDestroyNotify)ant_object_unref);
    g_autoptr(GHashTable) objects_by_id = g_hash_table_new(NULL, NULL);
    Loader loader = {database, objects, objects_by_id};
    if (!read_query(&loader, "sqlite_schema", "PRAGMA quick_check(1)", read_verdict, error) ||
        !ant_schema_migrate(database, version, error) || !read_tables(&loader, error)) {
        return NULL;
    }
    g_autoptr(AntProject) project = ant_project_new();
    ant_project_begin(project, "");
    for (guint i = 0; i < objects->len; i++) {
        ant_project_put(project, ant_object_ref(objects->pdata[i]));
    }
    ant_project_commit(project);
    ant_project_forget_history(project);
    ant_project_reserve_ids(project, loader.next_id);
    return ant_project_check_integrity(project, error) ? g_steal_pointer(&project) : NULL;
}

AntProject *ant_project_store_read(GBytes *data, GError **error)
{
    gsize size = 0;
    const guint8 *start = g_bytes_get_data(data, &size);
    int version = 0;
    if (!check_header(start, size, &version, error)) {
        return NULL;
    }
    g_autoptr(sqlite3) database = ant_database_new(error);
    if (database == NULL || !attach_copy(database, start, size, error)) {
        return NULL;
    }
    g_autoptr(GError) fault = NULL;
    AntProject *project = load(database, version, &fault);
    if (project == NULL && fault->code == ANT_ERROR_NEWER) {
        g_propagate_error(error, g_steal_pointer(&fault));
    } else if (project == NULL) {
        g_set_error(error, ANT_ERROR, ANT_ERROR_DAMAGED, _("the file is damaged: %s"),
                    fault->message);
    }
    return project;
}
