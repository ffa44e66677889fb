/* Through the window: work survives the studio's end, and what others do to the file is told. */
#include "model/project-file.h"
#include "tests/support/builder.h"
#include "tests/ui/studio.h"
#include "ui/claim.h"
#include "ui/recovery.h"

#include <glib/gstdio.h>
#include <signal.h>
#include <sys/wait.h>

#define USUAL_WATCHDOG_MS 50

static gint32 get_watchdog(const AntProject *project)
{
    return ant_parameters_get_integer(ant_project_get_settings(project)->parameters,
                                      ANT_KEY_WATCHDOG);
}

static gint32 read_watchdog(const char *path)
{
    g_autoptr(AntProject) project = ant_project_open(path, NULL, NULL);
    g_assert_nonnull(project);
    return get_watchdog(project);
}

static AntProject *build_project(gint32 watchdog)
{
    AntProject *project = ant_project_new();
    build_page(project, "Main");
    g_autofree char *assignment = g_strdup_printf(ANT_KEY_WATCHDOG "=%d", watchdog);
    build_parameters(project, assignment);
    return project;
}

static void write_project(const char *path, gint32 watchdog)
{
    g_autoptr(AntProject) project = build_project(watchdog);
    g_assert_true(ant_project_save(project, path, NULL));
}

static const char *launch_with_file(Studio *studio)
{
    g_autoptr(AntProject) project = build_project(USUAL_WATCHDOG_MS);
    studio_launch_project(studio, project, NULL);
    return studio_get_path(studio, "built" ANT_PROJECT_SUFFIX);
}

static void type_watchdog(const char *text)
{
    studio_press("ctrl+j");
    studio_type(text);
}

static void enter_watchdog(const char *text)
{
    type_watchdog(text);
    studio_press("Return");
}

static guint count_orphans(void)
{
    g_autoptr(GPtrArray) orphans = ant_recovery_list_orphans();
    return orphans->len;
}

static gboolean has_copy(void)
{
    g_autofree char *path = g_build_filename(g_get_user_state_dir(), "antares", "recovery", NULL);
    g_autoptr(GDir) folder = g_dir_open(path, 0, NULL);
    const char *name = folder != NULL ? g_dir_read_name(folder) : NULL;
    return name != NULL && g_str_has_suffix(name, ".recovery");
}

/* Starts the real program, and returns once its title shows the edit. */
static GPid edit_in_another_studio(const char *path)
{
    write_project(path, USUAL_WATCHDOG_MS);
    const char *program = g_test_get_filename(G_TEST_BUILT, "app/antares-studio", NULL);
    GPid pid = process_spawn((const char *[]){program, path, NULL}, -1);
    display_send("search", "--sync", "--onlyvisible", "--name", "^pump ", "windowactivate",
                 "--sync", NULL);
    display_send("key", "ctrl+j", "7", "7", "Return", NULL);
    display_send("search", "--sync", "--name", " pump ", "windowactivate", NULL);
    return pid;
}

static void test_killed_studio(Studio *studio)
{
    const char *path = studio_get_path(studio, "pump" ANT_PROJECT_SUFFIX);
    GPid other = edit_in_another_studio(path);
    WAIT_UNTIL(has_copy());
    process_end(other, SIGKILL);

    studio_launch(studio, (AntLaunch){.shows_welcome = TRUE});
    studio_find("AntWelcomePage/=Unsaved edits of “pump”");
    studio_click("AntWelcomePage/=Restore");
    studio_find("AntProjectTree/~pump");
    g_assert_true(ant_document_is_modified(studio_get_document(studio)));
    studio_press("ctrl+s");
    studio_await_notice("Saved “pump.antares”");
    g_assert_cmpint(read_watchdog(path), ==, 77);
    WAIT_UNTIL(!has_copy());
}

static void test_terminated_studio(Studio *studio)
{
    const char *path = studio_get_path(studio, "pump" ANT_PROJECT_SUFFIX);
    int status = process_end(edit_in_another_studio(path), SIGTERM);
    g_assert_true(WIFEXITED(status) && WEXITSTATUS(status) == EXIT_SUCCESS);
    g_assert_cmpint(read_watchdog(path), ==, USUAL_WATCHDOG_MS);

    studio_launch(studio, (AntLaunch){0});
    studio_click("recovery_bar/=Discard…");
    studio_click("AdwMessageDialog/=Cancel");
    studio_await_absence("AdwMessageDialog");
    g_assert_cmpuint(count_orphans(), ==, 1);
    studio_click("recovery_bar/=Discard…");
    studio_click("AdwMessageDialog/=Discard");
    studio_await_absence("recovery_bar");
    g_assert_false(has_copy());
}

static void test_interruption_keeps_what_is_being_typed(Studio *studio)
{
    studio_launch(studio, (AntLaunch){0});
    type_watchdog("88");
    ant_window_interrupt(studio->window);
    WAIT_UNTIL(studio->window == NULL && count_orphans() == 1);

    studio_launch(studio, (AntLaunch){0});
    studio_find("recovery_bar/~Never saved");
    studio_click("recovery_bar/=Restore");
    studio_await_absence("recovery_bar");
    g_assert_cmpint(get_watchdog(studio_get_project(studio)), ==, 88);
    studio_press("ctrl+q");
    studio_click("AdwMessageDialog/=Discard");
    WAIT_UNTIL(studio->window == NULL);
    g_assert_false(has_copy());
}

static void test_unwritable_copy(Studio *studio)
{
    g_autofree char *folder = g_build_filename(g_get_user_state_dir(), "antares", "recovery", NULL);
    const char *path = launch_with_file(studio);
    g_mkdir_with_parents(folder, S_IRWXU);
    g_assert_no_errno(g_rmdir(folder));
    g_assert_true(g_file_set_contents(folder, "", 0, NULL));
    enter_watchdog("66");
    studio_find("problem_bar/~recovery: Not a directory");
    ant_window_interrupt(studio->window);
    studio_click("AdwMessageDialog/=Save");
    WAIT_UNTIL(studio->window == NULL);
    g_assert_cmpint(read_watchdog(path), ==, 66);
    g_assert_no_errno(g_remove(folder));
}

static void test_changed_file(Studio *studio)
{
    const char *path = launch_with_file(studio);
    write_project(path, 60);
    studio_click("changed_bar/=Reload");
    studio_await_absence("changed_bar");
    g_assert_cmpint(get_watchdog(studio_get_project(studio)), ==, 60);

    enter_watchdog("70");
    write_project(path, 80);
    studio_click("changed_bar/=Reload");
    studio_click("AdwMessageDialog/=Cancel");
    studio_click("changed_bar/=Keep This Version");
    studio_press("ctrl+s");
    studio_find("AdwMessageDialog/~built.antares");
    g_assert_cmpint(read_watchdog(path), ==, 80);
    studio_click("AdwMessageDialog/=Overwrite");
    studio_await_notice("Saved “built.antares”");
    g_assert_cmpint(read_watchdog(path), ==, 70);

    g_assert_no_errno(g_remove(path));
    studio_click("deleted_bar/=Save Again");
    studio_await_absence("deleted_bar");
    g_assert_cmpint(read_watchdog(path), ==, 70);
}

static void test_file_open_twice(Studio *studio)
{
    const char *path = launch_with_file(studio);
    AntClaim *other_studio = ant_claim_new(path);
    studio_find("shared_bar");
    ant_claim_free(other_studio);
    studio_await_absence("shared_bar");

    enter_watchdog("70");
    studio_click("menu_button");
    studio_click("=Open Recent");
    studio_click("GtkPopoverMenu/=built.antares");
    studio_await_notice("“built” is already open in this window");
    g_assert_cmpint(get_watchdog(studio_get_project(studio)), ==, 70);
}

static void test_failed_save_keeps_the_window(Studio *studio)
{
    const char *path = launch_with_file(studio);
    const char *journal = studio_get_path(studio, "built" ANT_PROJECT_SUFFIX "-journal");
    g_assert_true(g_file_set_contents(journal, "unfinished", -1, NULL));
    enter_watchdog("70");
    studio_press("ctrl+q");
    studio_click("AdwMessageDialog/=Save");
    studio_find("AdwMessageDialog/~built.antares-journal");
    studio_click("AdwMessageDialog/=Close");
    g_assert_true(ant_document_is_modified(studio_get_document(studio)));
    g_assert_no_errno(g_remove(journal));
    g_assert_cmpint(read_watchdog(path), ==, USUAL_WATCHDOG_MS);
}

int main(int argc, char **argv)
{
    studio_test_init(&argc, &argv);
    studio_test_add("/recovery/kill", test_killed_studio);
    studio_test_add("/recovery/terminate", test_terminated_studio);
    studio_test_add("/recovery/typing", test_interruption_keeps_what_is_being_typed);
    studio_test_add("/recovery/unwritable", test_unwritable_copy);
    studio_test_add("/recovery/changed-file", test_changed_file);
    studio_test_add("/recovery/open-twice", test_file_open_twice);
    studio_test_add("/recovery/failed-save", test_failed_save_keeps_the_window);
    return studio_test_run();
}
