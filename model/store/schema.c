#include "model/store/database.h"

/* Step n takes a database from version n to n + 1. New files are made by running them all, so no
 * step goes untested. To change the schema, add a step: a released one never changes. */
static const char *const migrations[] = {
    "CREATE TABLE project (\n"
    "  next_id INTEGER NOT NULL\n"
    ");"
    "CREATE TABLE settings (\n"
    "  id INTEGER PRIMARY KEY,\n"
    "  owner INTEGER,\n"
    "  name TEXT NOT NULL,\n"
    "  comment TEXT NOT NULL,\n"
    "  version_major INTEGER NOT NULL,\n"
    "  version_minor INTEGER NOT NULL\n"
    ");"
    "CREATE TABLE parameters (\n"
    "  key TEXT PRIMARY KEY,\n"
    "  value TEXT NOT NULL\n"
    ") WITHOUT ROWID;"
    "CREATE TABLE diagrams (\n"
    "  id INTEGER PRIMARY KEY,\n"
    "  owner INTEGER,\n"
    "  kind TEXT NOT NULL,\n"
    "  name TEXT NOT NULL,\n"
    "  comment TEXT NOT NULL,\n"
    "  position INTEGER NOT NULL,\n"
    "  period_ms INTEGER NOT NULL,\n"
    "  enabled INTEGER NOT NULL,\n"
    "  body TEXT NOT NULL,\n"
    "  text TEXT NOT NULL,\n"
    "  obstacle TEXT NOT NULL,\n"
    "  version_major INTEGER NOT NULL,\n"
    "  version_minor INTEGER NOT NULL,\n"
    "  origin TEXT NOT NULL,\n"
    "  library TEXT NOT NULL,\n"
    "  library_name TEXT NOT NULL,\n"
    "  library_checksum TEXT NOT NULL\n"
    ");"
    "CREATE TABLE tags (\n"
    "  id INTEGER PRIMARY KEY,\n"
    "  owner INTEGER REFERENCES diagrams,\n"
    "  kind TEXT NOT NULL,\n"
    "  name TEXT NOT NULL,\n"
    "  comment TEXT NOT NULL,\n"
    "  type TEXT NOT NULL,\n"
    "  address INTEGER NOT NULL,\n"
    "  position INTEGER NOT NULL,\n"
    "  value TEXT NOT NULL,\n"
    "  retained INTEGER NOT NULL,\n"
    "  usage TEXT NOT NULL,\n"
    "  location TEXT NOT NULL\n"
    ");"
    "CREATE TABLE elements (\n"
    "  id INTEGER PRIMARY KEY,\n"
    "  owner INTEGER NOT NULL REFERENCES diagrams,\n"
    "  kind TEXT NOT NULL,\n"
    "  x INTEGER NOT NULL,\n"
    "  y INTEGER NOT NULL,\n"
    "  width INTEGER NOT NULL,\n"
    "  height INTEGER NOT NULL,\n"
    "  name TEXT NOT NULL,\n"
    "  comment TEXT NOT NULL,\n"
    "  order_number INTEGER NOT NULL,\n"
    "  type TEXT NOT NULL,\n"
    "  composite INTEGER REFERENCES diagrams,\n"
    "  input_count INTEGER NOT NULL,\n"
    "  has_enable INTEGER NOT NULL,\n"
    "  binding TEXT NOT NULL,\n"
    "  tag INTEGER REFERENCES tags,\n"
    "  literal TEXT NOT NULL,\n"
    "  reset_after_read INTEGER NOT NULL\n"
    ");"
    "CREATE TABLE pin_settings (\n"
    "  element INTEGER NOT NULL REFERENCES elements,\n"
    "  side TEXT NOT NULL,\n"
    "  pin TEXT NOT NULL,\n"
    "  binding TEXT NOT NULL,\n"
    "  tag INTEGER REFERENCES tags,\n"
    "  literal TEXT NOT NULL,\n"
    "  inverted INTEGER NOT NULL,\n"
    "  edge TEXT NOT NULL,\n"
    "  flash_address INTEGER NOT NULL,\n"
    "  PRIMARY KEY (element, side, pin)\n"
    ") WITHOUT ROWID;"
    "CREATE TABLE links (\n"
    "  id INTEGER PRIMARY KEY,\n"
    "  owner INTEGER NOT NULL REFERENCES diagrams,\n"
    "  source INTEGER REFERENCES elements,\n"
    "  source_pin TEXT NOT NULL,\n"
    "  source_x INTEGER NOT NULL,\n"
    "  source_y INTEGER NOT NULL,\n"
    "  target INTEGER REFERENCES elements,\n"
    "  target_pin TEXT NOT NULL,\n"
    "  target_x INTEGER NOT NULL,\n"
    "  target_y INTEGER NOT NULL\n"
    ");"
    "CREATE TABLE bends (\n"
    "  link INTEGER NOT NULL REFERENCES links,\n"
    "  number INTEGER NOT NULL,\n"
    "  x INTEGER NOT NULL,\n"
    "  y INTEGER NOT NULL,\n"
    "  PRIMARY KEY (link, number)\n"
    ") WITHOUT ROWID;",
};

int ant_schema_get_version(void)
{
    return G_N_ELEMENTS(migrations);
}

gboolean ant_schema_migrate(sqlite3 *database, int version, GError **error)
{
    for (int step = version; step < ant_schema_get_version(); step++) {
        if (!ant_database_run(database, migrations[step], error)) {
            return FALSE;
        }
    }
    return TRUE;
}

const char *ant_schema_get_table(AntObjectKind kind)
{
    static const char *const tables[ANT_OBJECT_KIND_COUNT] = {
        [ANT_OBJECT_SETTINGS] = "settings", [ANT_OBJECT_DIAGRAM] = "diagrams",
        [ANT_OBJECT_TAG] = "tags",          [ANT_OBJECT_ELEMENT] = "elements",
        [ANT_OBJECT_LINK] = "links",
    };
    return tables[kind];
}

char *ant_schema_dup_columns(const char *keys, const AntField *fields)
{
    GString *columns = g_string_new(keys);
    for (const AntField *field = fields; field->name != NULL; field++) {
        g_string_append_printf(columns, ", \"%s\"", field->name);
    }
    return g_string_free(columns, FALSE);
}
