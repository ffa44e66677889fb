/* The SQLite form, and what opening and saving do to files. */
#include "model/fields.h"
#include "model/store/database.h"
#include "model/store/store.h"
#include "tests/model/files/fixtures.h"
#include "tests/support/builder.h"

#include <glib/gstdio.h>
#include <signal.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#define PAGE_SIZE 4096

static char *save_full_project(const char *name)
{
    g_autoptr(AntProject) project = build_full_project();
    char *path = scratch_path(name);
    g_assert_true(ant_project_save(project, path, NULL));
    return path;
}

static GBytes *get_contents(const char *path)
{
    char *data = NULL;
    gsize size = 0;
    g_assert_true(g_file_get_contents(path, &data, &size, NULL));
    return g_bytes_new_take(data, size);
}

static void run_sql(const char *path, const char *script)
{
    g_autoptr(sqlite3) database = NULL;
    g_assert_cmpint(sqlite3_open(path, &database), ==, SQLITE_OK);
    g_assert_cmpint(sqlite3_exec(database, script, NULL, NULL, NULL), ==, SQLITE_OK);
}

static void assert_query(const char *path, const char *query, const char *expected)
{
    g_autoptr(sqlite3) database = NULL;
    g_assert_cmpint(sqlite3_open(path, &database), ==, SQLITE_OK);
    g_autoptr(sqlite3_stmt) statement = ant_database_prepare(database, query, NULL);
    g_assert_cmpint(sqlite3_step(statement), ==, SQLITE_ROW);
    g_assert_cmpstr((const char *)sqlite3_column_text(statement, 0), ==, expected);
}

static void assert_not_opened(const char *path, AntError code, const char *part)
{
    g_autoptr(GError) error = NULL;
    g_assert_null(ant_project_open(path, NULL, &error));
    g_assert_error(error, ANT_ERROR, (int)code);
    g_assert_true(g_str_has_prefix(error->message, path));
    assert_holds(error->message, part);
}

static void assert_holds_full_project(const char *path)
{
    g_autoptr(AntProject) expected = build_full_project();
    g_autoptr(AntProject) project = ant_project_open(path, NULL, NULL);
    g_assert_nonnull(project);
    g_assert_true(ant_project_equal(project, expected));
}

static void test_tables(void)
{
    g_autofree char *path = save_full_project("plant.antares");
    assert_query(path, "PRAGMA integrity_check", "ok");
    assert_query(path, "SELECT count(*) FROM pragma_foreign_key_check", "0");
    assert_query(path, "SELECT count(*) FROM pragma_foreign_key_list('links')", "3");
    assert_query(path, "PRAGMA application_id", "1097757810");
    assert_query(path, "PRAGMA user_version", "1");
    assert_query(path, "SELECT kind || type || address FROM tags WHERE name = 'level'",
                 "outputREAL2");
    assert_query(path, "SELECT next_id FROM project", "1000");
}

static void assert_columns(const char *path, const char *table, const char *keys,
                           const AntField *fields)
{
    g_autofree char *columns = ant_schema_dup_columns(keys, fields);
    g_auto(GStrv) names = g_strsplit(columns, ",", -1);
    g_autofree char *count = g_strdup_printf("%u", g_strv_length(names));
    g_autofree char *count_query =
        g_strdup_printf("SELECT count(*) FROM pragma_table_info('%s')", table);
    assert_query(path, count_query, count);
    for (const AntField *field = fields; field->name != NULL; field++) {
        g_autofree char *query = g_strdup_printf(
            "SELECT type FROM pragma_table_info('%s') WHERE name = '%s'", table, field->name);
        gboolean is_text = field->kind == ANT_FIELD_TEXT || field->kind == ANT_FIELD_CHOICE;
        assert_query(path, query, is_text ? "TEXT" : "INTEGER");
    }
}

static void test_every_field_has_a_column(void)
{
    g_autofree char *path = save_full_project("plant.antares");
    for (AntObjectKind kind = 0; kind < ANT_OBJECT_KIND_COUNT; kind++) {
        assert_columns(path, ant_schema_get_table(kind), "id, owner", ant_fields_of_object(kind));
    }
    assert_columns(path, "pin_settings", "element", ant_fields_of_pin_setting());
}

static void test_files_of_other_kinds(void)
{
    g_autofree char *path = scratch_path("other.antares");
    assert_not_opened(path, ANT_ERROR_STORAGE, "No such file");
    g_assert_false(g_file_test(path, G_FILE_TEST_EXISTS));
    assert_not_opened(g_get_tmp_dir(), ANT_ERROR_STORAGE, "it is a folder");
    g_assert_true(g_file_set_contents(path, "", 0, NULL));
    assert_not_opened(path, ANT_ERROR_DAMAGED, "the file is empty");
    run_sql(path, "CREATE TABLE songs (title)");
    assert_not_opened(path, ANT_ERROR_UNSUPPORTED, "another program's SQLite database");
    g_assert_true(g_file_set_contents(path, "name,type\n", -1, NULL));
    assert_not_opened(path, ANT_ERROR_UNSUPPORTED, "neither an Antares project nor PLCopen XML");
    g_assert_true(g_file_set_contents(path, "", 0, NULL));
    g_assert_cmpint(truncate(path, (off_t)ANT_STORE_MAX_BYTES + 1), ==, 0);
    assert_not_opened(path, ANT_ERROR_LIMIT, "at most 256");
}

static void test_truncated(void)
{
    g_autofree char *path = save_full_project("plant.antares");
    g_autoptr(GBytes) whole = get_contents(path);
    const off_t sizes[] = {(off_t)g_bytes_get_size(whole) - 1, PAGE_SIZE, 100, 50, 5};
    for (guint i = 0; i < G_N_ELEMENTS(sizes); i++) {
        g_assert_cmpint(truncate(path, sizes[i]), ==, 0);
        assert_not_opened(path, ANT_ERROR_DAMAGED, "cut short");
    }
}

static void test_wrong_content(void)
{
    static const struct {
        const char *change;
        AntError code;
        const char *message;
    } cases[] = {
        {"PRAGMA user_version = 99", ANT_ERROR_NEWER, "format 99"},
        {"PRAGMA user_version = 0", ANT_ERROR_DAMAGED, "no version"},
        {"INSERT INTO parameters VALUES ('warp', 1)", ANT_ERROR_NEWER, "“warp” is unknown"},
        {"UPDATE parameters SET value = -7", ANT_ERROR_DAMAGED, "must be"},
        {"UPDATE tags SET kind = 'x' WHERE id = 2", ANT_ERROR_DAMAGED,
         "table tags, row 2 has an invalid “kind”"},
        {"UPDATE tags SET name = CAST(x'ff' AS TEXT)", ANT_ERROR_DAMAGED, "invalid “name”"},
        {"UPDATE tags SET name = CAST(x'610062' AS TEXT)", ANT_ERROR_DAMAGED, "invalid “name”"},
        {"UPDATE elements SET x = 1 << 40", ANT_ERROR_DAMAGED, "invalid “x”"},
        {"UPDATE elements SET x = 'left'", ANT_ERROR_DAMAGED, "invalid “x”"},
        {"UPDATE elements SET has_enable = 2", ANT_ERROR_DAMAGED, "invalid “has_enable”"},
        {"UPDATE links SET id = 2 WHERE id = (SELECT min(id) FROM links)", ANT_ERROR_DAMAGED,
         "two objects have the id 2"},
        {"UPDATE links SET source = 999", ANT_ERROR_DAMAGED, "999"},
        {"INSERT INTO bends VALUES (2, 0, 0, 0)", ANT_ERROR_DAMAGED, "invalid “link”"},
        {"DELETE FROM settings", ANT_ERROR_DAMAGED, "settings are missing"},
        {"DROP TABLE bends", ANT_ERROR_DAMAGED, "no such table: bends"},
        {"DROP TABLE project; CREATE VIEW project AS SELECT 1000 AS next_id", ANT_ERROR_DAMAGED,
         "view"},
    };
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *path = save_full_project("plant.antares");
        run_sql(path, cases[i].change);
        g_autoptr(GBytes) before = get_contents(path);
        assert_not_opened(path, cases[i].code, cases[i].message);
        g_autoptr(GBytes) after = get_contents(path);
        g_assert_true(g_bytes_equal(before, after));
    }
}

static void test_each_page_damaged(void)
{
    g_autofree char *path = save_full_project("plant.antares");
    g_autoptr(GBytes) whole = get_contents(path);
    gsize size = g_bytes_get_size(whole);
    for (gsize offset = PAGE_SIZE; offset < size; offset += PAGE_SIZE) {
        g_autofree char *data = g_memdup2(g_bytes_get_data(whole, NULL), size);
        memset(data + offset, 'x', PAGE_SIZE);
        g_assert_true(g_file_set_contents(path, data, (gssize)size, NULL));
        assert_not_opened(path, ANT_ERROR_DAMAGED, "the file is damaged");
    }
}

static void test_touched_by_a_database_browser(void)
{
    g_autofree char *path = save_full_project("plant.antares");
    run_sql(path, "PRAGMA journal_mode = WAL");
    assert_holds_full_project(path);

    g_autoptr(sqlite3) browser = NULL;
    g_assert_cmpint(sqlite3_open(path, &browser), ==, SQLITE_OK);
    g_assert_true(ant_database_run(browser, "UPDATE settings SET name = 'new'", NULL));
    assert_not_opened(path, ANT_ERROR_STORAGE, "plant.antares-wal");
}

static void test_missing_parameter_takes_its_default(void)
{
    g_autofree char *path = save_full_project("plant.antares");
    run_sql(path, "DELETE FROM parameters WHERE value = 123");
    g_autoptr(AntProject) project = ant_project_open(path, NULL, NULL);
    const AntParameters *parameters = ant_project_get_settings(project)->parameters;
    g_assert_cmpint(ant_parameters_get_integer(parameters, ANT_KEY_WATCHDOG), ==, 50);
}

/* Saves in a process whose files cannot grow, which either kills it or fails the write. */
static int save_without_room(const char *path, gboolean is_killed)
{
    g_autoptr(AntProject) project = ant_project_new();
    pid_t child = fork();
    if (child == 0) {
        const struct rlimit no_core = {0, 0};
        const struct rlimit little_room = {100, 100};
        setrlimit(RLIMIT_CORE, &no_core);
        setrlimit(RLIMIT_FSIZE, &little_room);
        signal(SIGXFSZ, is_killed ? SIG_DFL : SIG_IGN);
        _exit(ant_project_save(project, path, NULL) ? 0 : 1);
    }
    int status = 0;
    g_assert_cmpint(waitpid(child, &status, 0), ==, child);
    return status;
}

static void test_interrupted_save(gconstpointer name)
{
    g_autofree char *path = save_full_project(name);
    int failed = save_without_room(path, FALSE);
    g_assert_true(WIFEXITED(failed) && WEXITSTATUS(failed) == 1);
    assert_holds_full_project(path);
    int killed = save_without_room(path, TRUE);
    g_assert_true(WIFSIGNALED(killed) && WTERMSIG(killed) == SIGXFSZ);
    assert_holds_full_project(path);
}

static void test_refused_saves(void)
{
    g_autofree char *path = save_full_project("plant.antares");
    g_autoptr(AntProject) project = ant_project_new();
    g_autofree char *nowhere = scratch_path("missing/plant.antares");
    g_autoptr(GError) error = NULL;
    g_assert_false(ant_project_save(project, nowhere, &error));
    g_assert_error(error, ANT_ERROR, ANT_ERROR_STORAGE);
    assert_holds(error->message, "missing/plant.antares: cannot be saved: No such file");

    build_put(project, ant_element_new(999, ANT_ELEMENT_FRAME, (AntPoint){0}));
    g_assert_false(ant_project_save(project, path, NULL));
    assert_holds_full_project(path);
}

static void test_save_keeps_link_and_mode(void)
{
    g_autofree char *target = scratch_path("real.antares");
    g_autofree char *link_path = scratch_path("link.antares");
    g_assert_true(g_file_set_contents(target, "old", -1, NULL));
    g_assert_cmpint(g_chmod(target, 0660), ==, 0);
    g_assert_cmpint(symlink(target, link_path), ==, 0);
    g_autofree char *saved = save_full_project("link.antares");
    g_assert_true(g_file_test(saved, G_FILE_TEST_IS_SYMLINK));
    assert_holds_full_project(target);
    GStatBuf status;
    g_assert_cmpint(g_stat(target, &status), ==, 0);
    g_assert_cmpint(status.st_mode & ACCESSPERMS, ==, 0660);
}

static void test_form_is_told_from_content(void)
{
    g_autofree char *xml = save_full_project("plant.XML");
    g_autoptr(GBytes) content = get_contents(xml);
    g_assert_true(g_str_has_prefix(g_bytes_get_data(content, NULL), "<?xml"));
    g_autofree char *misnamed = scratch_path("plant.antares");
    g_assert_cmpint(g_rename(xml, misnamed), ==, 0);
    assert_holds_full_project(misnamed);
}

void add_store_tests(void)
{
    g_test_add_func("/store/tables", test_tables);
    g_test_add_func("/store/every-field-has-a-column", test_every_field_has_a_column);
    g_test_add_func("/store/truncated", test_truncated);
    g_test_add_func("/store/wrong-content", test_wrong_content);
    g_test_add_func("/store/each-page-damaged", test_each_page_damaged);
    g_test_add_func("/store/touched-by-a-database-browser", test_touched_by_a_database_browser);
    g_test_add_func("/store/missing-parameter", test_missing_parameter_takes_its_default);
    g_test_add_func("/file/other-kinds", test_files_of_other_kinds);
    g_test_add_data_func("/file/interrupted-save/store", "plant.antares", test_interrupted_save);
    g_test_add_data_func("/file/interrupted-save/xml", "plant.xml", test_interrupted_save);
    g_test_add_func("/file/refused-saves", test_refused_saves);
    g_test_add_func("/file/save-keeps-link-and-mode", test_save_keeps_link_and_mode);
    g_test_add_func("/file/form-is-told-from-content", test_form_is_told_from_content);
}
