/* The event archive and the lists for a SCADA, in the studio. */
#include "tests/support/builder.h"
#include "tests/ui/studio.h"

static gboolean file_holds(const char *path, const char *part)
{
    g_autofree char *contents = NULL;
    return g_file_get_contents(path, &contents, NULL, NULL) && strstr(contents, part) != NULL;
}

static void launch(Studio *studio)
{
    g_autoptr(AntProject) project = ant_project_new();
    build_tag(project, ANT_NO_ID, ANT_TAG_INPUT, "open", ANT_TYPE_BOOL, "77");
    build_bound(project, build_page(project, "Main"), "ARCHIVE", "started",
                "Rq TRUE Code 7 Value 2.5");
    studio_launch_project(studio, project, ANT_SIMULATOR_URL);
}

static void test_archive_is_shown_exported_and_erased(Studio *studio)
{
    launch(studio);
    studio_press("ctrl+F9");
    studio_await_notice("Loaded");
    studio_click("=Service");
    studio_click("GtkStackSidebar/=Archive");
    studio_find("AntArchivePage/=Main.started");
    const char *path = studio_get_path(studio, "events.csv");
    studio_click("AntArchivePage/export_button");
    studio_choose_file(path);
    WAIT_UNTIL(file_holds(path, ",1,Main.started,7,2.5\n"));
    studio_click("AntArchivePage/erase_button");
    studio_click("AdwMessageDialog/=Erase");
    studio_await_absence("AntArchivePage/=Main.started");
    studio_find("AntArchivePage/~Events: 0 of");
}

static void test_register_map_is_exported(Studio *studio)
{
    launch(studio);
    const char *path = studio_get_path(studio, "map.csv");
    gtk_widget_activate_action(GTK_WIDGET(studio->window), "win.export-points", "s", "modbus");
    studio_choose_file(path);
    WAIT_UNTIL(file_holds(path, "\ncoil,77,000078,bit,read-write,in.logic[77],open,\n"));
}

int main(int argc, char **argv)
{
    studio_test_init(&argc, &argv);
    studio_test_add("/field/archive", test_archive_is_shown_exported_and_erased);
    studio_test_add("/field/register-map", test_register_map_is_exported);
    return studio_test_run();
}
