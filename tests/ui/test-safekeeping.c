/* Recovery copies, claims and the watch on a file, without a display. A studio that is killed is
 * this program, started again to edit a document. */
#include "model/error.h"
#include "model/project-file.h"
#include "tests/support/builder.h"
#include "tests/support/daemon.h"
#include "ui/autosave.h"
#include "ui/claim.h"
#include "ui/file-watch.h"
#include "ui/preferences.h"
#include "ui/recent.h"

#include <glib/gstdio.h>
#include <signal.h>
#include <sys/resource.h>

#define EDITOR_OPTION "--edit"
#define NEW_PROJECT "-"
#define EDIT_PERIOD_MS 10
#define FOLDER_MODE 0700
#define TINY_DISK_BYTES 1000

static void keep_result(GObject *source, GAsyncResult *result, gpointer slot)
{
    *(GAsyncResult **)slot = g_object_ref(result);
}

static AntDocument *open_document(const char *path)
{
    g_autoptr(GAsyncResult) result = NULL;
    g_autoptr(GError) error = NULL;
    ant_document_open_async(path, keep_result, &result);
    WAIT_UNTIL(result != NULL);
    AntDocument *document = ant_document_open_finish(result, &error);
    g_assert_no_error(error);
    return document;
}

static AntDocument *restore(const AntOrphan *orphan, GError **error)
{
    g_autoptr(GAsyncResult) result = NULL;
    ant_document_restore_async(orphan->name, keep_result, &result);
    WAIT_UNTIL(result != NULL);
    return ant_document_open_finish(result, error);
}

static gboolean save(AntDocument *document, const char *path, AntSaveMode mode, GError **error)
{
    g_autoptr(GAsyncResult) result = NULL;
    ant_document_save_async(document, path, mode, keep_result, &result);
    WAIT_UNTIL(result != NULL);
    return ant_document_save_finish(document, result, error);
}

static void flush(AntAutosave *autosave)
{
    g_autoptr(GAsyncResult) result = NULL;
    ant_autosave_flush_async(autosave, keep_result, &result);
    WAIT_UNTIL(result != NULL);
}

static gboolean has_page(AntDocument *document, const char *name)
{
    return ant_project_find_diagram(ant_document_get_project(document), name) != NULL;
}

static gboolean file_has_page(const char *path, const char *name)
{
    g_autoptr(AntProject) project = ant_project_open(path, NULL, NULL);
    g_assert_nonnull(project);
    return ant_project_find_diagram(project, name) != NULL;
}

/* The result is freed when the test ends. */
static const char *get_path(const char *folder, const char *name)
{
    char *path = g_build_filename(folder, name, NULL);
    g_test_queue_free(path);
    return path;
}

static const char *get_copies_folder(void)
{
    return get_path(g_get_user_state_dir(), "antares/recovery");
}

/* Writes the test's project file afresh. */
static const char *write_project(const char *page)
{
    const char *path = get_path(g_get_home_dir(), "насос" ANT_PROJECT_SUFFIX);
    g_autoptr(AntProject) project = ant_project_new();
    build_page(project, page);
    g_mkdir_with_parents(g_get_home_dir(), FOLDER_MODE);
    g_assert_true(ant_project_save(project, path, NULL));
    return path;
}

static guint count_files(const char *path, const char *suffix)
{
    g_autoptr(GDir) folder = g_dir_open(path, 0, NULL);
    guint count = 0;
    const char *name = NULL;
    while (folder != NULL && (name = g_dir_read_name(folder)) != NULL) {
        count += g_str_has_suffix(name, suffix) ? 1 : 0;
    }
    return count;
}

static guint count_copies(void)
{
    return count_files(get_copies_folder(), ".recovery");
}

static guint count_orphans(void)
{
    g_autoptr(GPtrArray) orphans = ant_recovery_list_orphans();
    return orphans->len;
}

/* The other studio */

static gboolean edit_again(gpointer project)
{
    gint32 version = ant_project_get_settings(project)->version_minor;
    BUILD_SET(project, AntSettings, ANT_SETTINGS_ID, version_minor, (version + 1) % G_MAXUINT16);
    return G_SOURCE_CONTINUE;
}

/* It never pauses, so a copy that waited for a pause would never be written. */
static int edit_until_killed(const char *path, const char *page)
{
    AntDocument *document =
        g_str_equal(path, NEW_PROJECT) ? ant_document_new() : open_document(path);
    ant_autosave_follow(ant_autosave_new(), document);
    ant_file_watch_follow(ant_file_watch_new(), document);
    build_page(ant_document_get_project(document), page);
    g_timeout_add(EDIT_PERIOD_MS, edit_again, ant_document_get_project(document));
    g_main_loop_run(g_main_loop_new(NULL, FALSE));
    return EXIT_FAILURE;
}

/* Returns once it has a recovery copy. */
static GPid start_editor(const char *path, const char *page)
{
    guint copies = count_copies();
    g_autofree char *program = g_file_read_link("/proc/self/exe", NULL);
    g_autofree char *state = g_strconcat("XDG_STATE_HOME=", g_get_user_state_dir(), NULL);
    g_autofree char *config = g_strconcat("XDG_CONFIG_HOME=", g_get_user_config_dir(), NULL);
    GPid pid = process_spawn(
        (const char *[]){"env", state, config, program, EDITOR_OPTION, path, page, NULL}, -1);
    WAIT_UNTIL(count_copies() > copies);
    return pid;
}

/* Recovery */

static void test_edits_survive_a_kill(void)
{
    const char *path = write_project("Main");
    GPid editor = start_editor(path, "Added");
    g_assert_cmpuint(count_orphans(), ==, 0);
    process_end(editor, SIGKILL);

    g_autoptr(GPtrArray) orphans = ant_recovery_list_orphans();
    g_assert_cmpuint(orphans->len, ==, 1);
    g_assert_cmpstr(((AntOrphan *)orphans->pdata[0])->home.title, ==, "насос");
    g_autoptr(AntDocument) document = restore(orphans->pdata[0], NULL);
    g_assert_true(has_page(document, "Added"));
    g_assert_true(ant_document_is_modified(document));
    g_assert_cmpstr(ant_document_get_path(document), ==, path);
    g_assert_false(file_has_page(path, "Added"));

    g_autoptr(AntAutosave) autosave = ant_autosave_new();
    ant_autosave_follow(autosave, document);
    flush(autosave);
    g_assert_cmpuint(count_copies(), ==, 1);
    g_assert_true(save(document, path, ANT_SAVE_ADOPT, NULL));
    flush(autosave);
    g_assert_true(file_has_page(path, "Added"));
    g_assert_cmpuint(count_files(get_copies_folder(), ""), ==, 0);
}

static void test_each_studio_has_its_own_copy(void)
{
    GPid first = start_editor(NEW_PROJECT, "First");
    GPid second = start_editor(NEW_PROJECT, "Second");
    process_end(first, SIGKILL);
    g_autoptr(GPtrArray) orphans = ant_recovery_list_orphans();
    g_assert_cmpuint(orphans->len, ==, 1);
    AntDocument *document = restore(orphans->pdata[0], NULL);
    g_assert_true(has_page(document, "First"));
    g_assert_null(ant_document_get_path(document));

    g_autoptr(GError) error = NULL;
    g_assert_null(restore(orphans->pdata[0], &error));
    g_assert_error(error, ANT_ERROR, ANT_ERROR_NOT_FOUND);
    g_assert_cmpuint(count_orphans(), ==, 0);

    /* A restored document that is neither saved nor discarded is offered again. */
    g_object_unref(document);
    process_end(second, SIGKILL);
    WAIT_UNTIL(count_orphans() == 2);
}

static void test_restored_edits_respect_a_newer_file(void)
{
    const char *path = write_project("Main");
    process_end(start_editor(path, "Added"), SIGKILL);
    write_project("Theirs");
    g_autoptr(GPtrArray) orphans = ant_recovery_list_orphans();
    g_autoptr(AntDocument) document = restore(orphans->pdata[0], NULL);
    g_autoptr(GError) error = NULL;
    g_assert_false(save(document, path, ANT_SAVE_ADOPT, &error));
    g_assert_error(error, G_IO_ERROR, G_IO_ERROR_WRONG_ETAG);
    g_assert_true(file_has_page(path, "Theirs"));
}

static void test_copy_goes_with_the_edits(void)
{
    g_autoptr(AntDocument) document = ant_document_new();
    g_autoptr(AntAutosave) autosave = ant_autosave_new();
    ant_autosave_follow(autosave, document);
    build_page(ant_document_get_project(document), "Added");
    WAIT_UNTIL(count_copies() == 1);
    ant_project_undo(ant_document_get_project(document));
    WAIT_UNTIL(count_copies() == 0);
    ant_project_redo(ant_document_get_project(document));
    flush(autosave);
    g_assert_cmpuint(count_copies(), ==, 1);
    ant_autosave_follow(autosave, NULL);
    flush(autosave);
    g_assert_cmpuint(count_copies(), ==, 0);
}

static void test_unwritable_copy_is_reported(void)
{
    const char *obstacle = get_path(g_get_user_state_dir(), "antares");
    g_mkdir_with_parents(g_get_user_state_dir(), FOLDER_MODE);
    g_assert_true(g_file_set_contents(obstacle, "", 0, NULL));
    g_autoptr(AntDocument) document = ant_document_new();
    g_autoptr(AntAutosave) autosave = ant_autosave_new();
    ant_autosave_follow(autosave, document);
    build_page(ant_document_get_project(document), "Added");
    WAIT_UNTIL(ant_autosave_get_problem(autosave) != NULL);
    g_assert_nonnull(strstr(ant_autosave_get_problem(autosave), obstacle));
    g_assert_no_errno(g_remove(obstacle));
    WAIT_UNTIL(ant_autosave_get_problem(autosave) == NULL);
    g_assert_cmpuint(count_copies(), ==, 1);
}

static void test_damaged_copy(void)
{
    const char *folder = get_copies_folder();
    g_mkdir_with_parents(folder, FOLDER_MODE);
    g_assert_true(g_file_set_contents(get_path(folder, "cut.recovery"), "Antares rec", -1, NULL));
    g_assert_true(g_file_set_contents(get_path(folder, "half.recovery.X1Y2Z3"), "A", -1, NULL));
    g_autoptr(GPtrArray) orphans = ant_recovery_list_orphans();
    g_assert_cmpuint(orphans->len, ==, 1);
    g_autoptr(GError) error = NULL;
    g_assert_null(restore(orphans->pdata[0], &error));
    g_assert_error(error, ANT_ERROR, ANT_ERROR_DAMAGED);
    g_assert_nonnull(strstr(error->message, "cut.recovery"));
    g_assert_cmpuint(count_files(folder, ""), ==, 1);
}

/* The project's own file */

/* Two, as the first may have begun earlier. */
static void await_fresh_look(AntFileWatch *watch)
{
    guint looks = ant_file_watch_count_looks(watch);
    WAIT_UNTIL(ant_file_watch_count_looks(watch) >= looks + 2);
}

static void test_file_open_twice(void)
{
    const char *path = write_project("Main");
    const char *link = get_path(g_get_user_state_dir(), "link" ANT_PROJECT_SUFFIX);
    GPid editor = start_editor(path, "Added");
    g_assert_no_errno(symlink(path, link));
    g_autoptr(AntDocument) document = open_document(link);
    g_autoptr(AntFileWatch) watch = ant_file_watch_new();
    ant_file_watch_follow(watch, document);
    WAIT_UNTIL(ant_file_watch_is_shared(watch));
    g_assert_cmpuint(count_files(g_get_home_dir(), ""), ==, 1);
    g_assert_false(ant_path_is_claimed(get_path(g_get_home_dir(), "other" ANT_PROJECT_SUFFIX)));

    process_end(editor, SIGKILL);
    WAIT_UNTIL(!ant_file_watch_is_shared(watch));
    g_assert_true(save(document, link, ANT_SAVE_ADOPT, NULL));
    g_assert_true(ant_path_is_claimed(path));
    g_autoptr(AntDocument) fresh = ant_document_new();
    ant_file_watch_follow(watch, fresh);
    WAIT_UNTIL(!ant_path_is_claimed(path));
}

static void count_signal(guint *count)
{
    (*count)++;
}

static void test_own_saves_are_quiet(void)
{
    const char *path = write_project("Main");
    g_autoptr(AntDocument) document = open_document(path);
    g_autoptr(AntFileWatch) watch = ant_file_watch_new();
    guint changes = 0;
    g_signal_connect_swapped(watch, "changed", G_CALLBACK(count_signal), &changes);
    ant_file_watch_follow(watch, document);
    for (int i = 0; i < 20; i++) {
        edit_again(ant_document_get_project(document));
        g_assert_true(save(document, path, i % 2 == 0 ? ANT_SAVE_ADOPT : ANT_SAVE_COPY, NULL));
    }
    g_assert_no_errno(g_utime(path, NULL));
    await_fresh_look(watch);
    g_assert_cmpuint(changes, ==, 0);
    g_assert_false(ant_document_is_modified(document));
}

static void test_changed_file(void)
{
    const char *path = write_project("Main");
    g_autoptr(AntDocument) document = open_document(path);
    g_autoptr(AntFileWatch) watch = ant_file_watch_new();
    ant_file_watch_follow(watch, document);
    write_project("Theirs");
    WAIT_UNTIL(ant_file_watch_get_state(watch) == ANT_FILE_CHANGED);
    ant_file_watch_keep(watch);
    await_fresh_look(watch);
    g_assert_cmpint(ant_file_watch_get_state(watch), ==, ANT_FILE_UNCHANGED);
    g_assert_true(ant_document_is_modified(document));

    write_project("Later");
    g_autoptr(GError) error = NULL;
    g_assert_false(save(document, path, ANT_SAVE_ADOPT, &error));
    g_assert_error(error, G_IO_ERROR, G_IO_ERROR_WRONG_ETAG);
    g_assert_true(file_has_page(path, "Later"));
    WAIT_UNTIL(ant_file_watch_get_state(watch) == ANT_FILE_CHANGED);

    g_assert_true(save(document, path, ANT_SAVE_OVERWRITE, NULL));
    g_assert_true(file_has_page(path, "Main"));
    g_assert_cmpint(ant_file_watch_get_state(watch), ==, ANT_FILE_UNCHANGED);
    g_assert_false(ant_document_is_modified(document));
}

static void test_deleted_file(void)
{
    const char *path = write_project("Main");
    const char *aside = get_path(g_get_home_dir(), "aside");
    g_autoptr(AntDocument) document = open_document(path);
    g_autoptr(AntFileWatch) watch = ant_file_watch_new();
    g_autoptr(AntAutosave) autosave = ant_autosave_new();
    ant_file_watch_follow(watch, document);
    ant_autosave_follow(autosave, document);
    g_assert_no_errno(g_rename(path, aside));
    WAIT_UNTIL(ant_file_watch_get_state(watch) == ANT_FILE_DELETED);
    g_assert_true(ant_document_is_modified(document));
    WAIT_UNTIL(count_copies() == 1);
    g_assert_no_errno(g_rename(aside, path));
    WAIT_UNTIL(ant_file_watch_get_state(watch) == ANT_FILE_UNCHANGED);
    g_assert_false(ant_document_is_modified(document));
    WAIT_UNTIL(count_copies() == 0);
}

static void test_save_onto_a_full_disk(void)
{
    const char *path = write_project("Main");
    g_autoptr(AntDocument) document = open_document(path);
    build_page(ant_document_get_project(document), "Added");
    struct rlimit usual;
    g_assert_no_errno(getrlimit(RLIMIT_FSIZE, &usual));
    signal(SIGXFSZ, SIG_IGN);
    g_autoptr(GError) error = NULL;
    g_assert_no_errno(setrlimit(RLIMIT_FSIZE, &(struct rlimit){TINY_DISK_BYTES, usual.rlim_max}));
    gboolean is_saved = save(document, path, ANT_SAVE_ADOPT, &error);
    g_assert_no_errno(setrlimit(RLIMIT_FSIZE, &usual));

    g_assert_false(is_saved);
    g_assert_nonnull(strstr(error->message, g_strerror(EFBIG)));
    g_assert_true(ant_document_is_modified(document));
    g_assert_true(file_has_page(path, "Main"));
    g_assert_false(file_has_page(path, "Added"));
    g_assert_cmpuint(count_files(g_get_home_dir(), ""), ==, 1);
}

/* Preferences */

static void test_preferences_merge(void)
{
    const char *folder = get_path(g_get_user_config_dir(), "antares");
    const char *path = get_path(folder, "studio.ini");
    ant_preferences_close();
    ant_preferences_get();
    /* As another studio, and then a careless hand, might leave it. */
    g_mkdir_with_parents(folder, FOLDER_MODE);
    g_assert_true(
        g_file_set_contents(path, "[studio]\ngrid-step-y=25\nlanguage=7\nsnap=x\n", -1, NULL));
    g_object_set(ant_preferences_get(), ANT_PREFERENCE_GRID_STEP_X, 40, NULL);
    ant_preferences_close();

    AntGrid grid = ant_preferences_get_grid();
    g_assert_cmpint(grid.step.x, ==, 40);
    g_assert_cmpint(grid.step.y, ==, 25);
    g_assert_true(grid.snaps);
    g_assert_cmpint(ant_preferences_get_number(ANT_PREFERENCE_LANGUAGE), ==, ANT_LANGUAGE_SYSTEM);
    ant_preferences_close();
}

static void test_recent_files(void)
{
    for (int i = 0; i < ANT_MAX_RECENT_FILES; i++) {
        g_autofree char *name = g_strdup_printf("gone [%d] = 100%%.xml", i);
        ant_recent_add(get_path(g_get_home_dir(), name));
    }
    ant_recent_add(write_project("Main"));
    ant_preferences_close();

    g_autoptr(GAsyncResult) result = NULL;
    ant_recent_list_async(keep_result, &result);
    WAIT_UNTIL(result != NULL);
    g_autoptr(GPtrArray) files = ant_recent_list_finish(result);
    g_assert_cmpuint(files->len, ==, ANT_MAX_RECENT_FILES);
    const AntRecentFile *newest = files->pdata[0];
    const AntRecentFile *oldest = files->pdata[files->len - 1];
    g_assert_cmpstr(newest->name, ==, "насос.antares");
    g_assert_cmpstr(newest->folder, ==, "~");
    g_assert_false(newest->is_missing);
    g_assert_cmpstr(oldest->name, ==, "gone [1] = 100%.xml");
    g_assert_true(oldest->is_missing);
    ant_preferences_close();
}

int main(int argc, char **argv)
{
    if (argc == 4 && g_str_equal(argv[1], EDITOR_OPTION)) {
        return edit_until_killed(argv[2], argv[3]);
    }
    g_test_init(&argc, &argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
    g_test_add_func("/recovery/kill", test_edits_survive_a_kill);
    g_test_add_func("/recovery/two-studios", test_each_studio_has_its_own_copy);
    g_test_add_func("/recovery/newer-file", test_restored_edits_respect_a_newer_file);
    g_test_add_func("/recovery/removal", test_copy_goes_with_the_edits);
    g_test_add_func("/recovery/unwritable", test_unwritable_copy_is_reported);
    g_test_add_func("/recovery/damaged", test_damaged_copy);
    g_test_add_func("/file/open-twice", test_file_open_twice);
    g_test_add_func("/file/own-saves", test_own_saves_are_quiet);
    g_test_add_func("/file/changed", test_changed_file);
    g_test_add_func("/file/deleted", test_deleted_file);
    g_test_add_func("/file/full-disk", test_save_onto_a_full_disk);
    g_test_add_func("/preferences/merge", test_preferences_merge);
    g_test_add_func("/preferences/recent-files", test_recent_files);
    return g_test_run();
}
