/* Upload, backup and restore, and the statistics, against a real controller. */
#include "tests/support/builder.h"
#include "tests/support/station.h"
#include "tests/ui/studio.h"

static Daemon *launch_and_run(Studio *studio)
{
    Daemon *daemon = daemon_start(studio_get_path(studio, "state"), NULL);
    g_autoptr(AntProject) project = station_build(1);
    studio_launch_project(studio, project, daemon->url);
    studio_find("AntStatusBar/=Kernel running");
    studio_click("load_button");
    studio_await_notice("Loaded");
    studio_click("algorithm_menu_button");
    studio_click("=Start the Algorithm");
    studio_find("AntStatusBar/=Algorithm running");
    return daemon;
}

static void tune(const Daemon *daemon, const char *assignments)
{
    g_autoptr(Outcome) outcome =
        program_run("antares --target %s --take-over write %s", daemon->url, assignments);
    g_assert_cmpint(outcome->status, ==, 0);
}

static void test_upload(Studio *studio)
{
    g_autoptr(Daemon) daemon = launch_and_run(studio);
    build_page(studio_get_project(studio), "Unsaved");
    studio_press("ctrl+i");
    studio_click("upload_button");
    studio_click("AdwMessageDialog/=Discard");
    WAIT_UNTIL(ant_project_find_diagram(studio_get_project(studio), "Unsaved") == NULL);
    g_assert_true(ant_document_is_modified(studio_get_document(studio)));
    g_assert_null(ant_document_get_path(studio_get_document(studio)));
    studio_click("live_button");
    WAIT_UNTIL(studio_is_live(studio));
}

static void test_backup_and_restore(Studio *studio)
{
    g_autoptr(Daemon) daemon = launch_and_run(studio);
    tune(daemon, "hours=120");
    studio_press("ctrl+i");
    studio_click("GtkStackSidebar/=Backup");
    studio_click("back_up_button");
    studio_choose_file(studio_get_path(studio, "station.antares-backup"));
    studio_find("AntBackupSections/~1.0, with its source");
    studio_click("AntBackupSections/=Setpoints");
    studio_find("AntBackupSections/AntTable/=120");

    tune(daemon, "hours=7 plain=3");
    studio_click("AntBackupSections/algorithm/GtkCheckButton");
    studio_click("restore_button");
    studio_find("AdwMessageDialog/~runs on");
    g_assert_true(controller_has(daemon, "hours", "7"));
    studio_click("AdwMessageDialog/=Restore");
    studio_find("report_box/=Restored: Configuration, Setpoints, Calibration of modules");
    g_assert_true(controller_has(daemon, "hours", "120"));
    g_assert_true(controller_has(daemon, "plain", "3"));

    studio_click("stop_button");
    studio_click("AdwMessageDialog/=Stop");
    studio_find("AntStatusBar/=Algorithm stopped");
    studio_click("GtkStackSidebar/=Statistics");
    studio_find("cycle/=Cycles run");
    studio_click("AntStatisticsPage/reset_button");
    studio_find("cycle/=0.000 ms");
}

int main(int argc, char **argv)
{
    studio_test_init(&argc, &argv);
    studio_test_add("/upkeep/upload", test_upload);
    studio_test_add("/upkeep/backup", test_backup_and_restore);
    return studio_test_run();
}
