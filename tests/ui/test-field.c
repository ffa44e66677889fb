/* The event archive, the lists for a SCADA, devices and partners, in the studio. */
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

static gboolean has_value(Studio *studio, const char *key, const char *value)
{
    const AntSettings *settings = ant_project_get_settings(studio_get_project(studio));
    return g_str_equal(ant_parameters_get_text(settings->parameters, "%s", key), value);
}

static void test_a_device_and_a_station_are_set_up(Studio *studio)
{
    launch(studio);
    studio_press("ctrl+j");
    studio_click("AntControllerView/=Devices");
    studio_choose("device.1.link", "Modbus TCP");
    studio_choose("device.1.function.1", "1 Read coils");
    studio_enter("device.1.name.1", "nosuch");
    studio_find("AntRowTable/~Device 1, row 1: ");
    studio_enter("device.1.name.1", "open");
    studio_await_absence("AntRowTable/~Device 1, row 1: ");
    studio_find("device.1.function.2");
    WAIT_UNTIL(has_value(studio, "device.1.name.1", "open"));

    studio_click("AntControllerView/=Rack");
    studio_choose("AntRackPage/rack_choice", "Remote 2");
    studio_click("remote.2.present/GtkSwitch");
    WAIT_UNTIL(has_value(studio, "remote.2.present", "1"));
    studio_click("AntControllerView/GtkStackSidebar/~Remote I");
    studio_choose("station.2.link", "A station, on one line");
    WAIT_UNTIL(has_value(studio, "station.2.link", "one-line"));
}

/* The partner's port is a socket of the test's, which never answers. */
static void test_a_lone_backup_is_made_prime(Studio *studio)
{
    g_autoptr(GInetAddress) host = g_inet_address_new_loopback(G_SOCKET_FAMILY_IPV4);
    g_autoptr(GSocketAddress) any = g_inet_socket_address_new(host, 0);
    g_autoptr(GSocket) partner =
        g_socket_new(G_SOCKET_FAMILY_IPV4, G_SOCKET_TYPE_DATAGRAM, 0, NULL);
    g_assert_true(g_socket_bind(partner, any, FALSE, NULL));
    g_autoptr(GSocketAddress) bound = g_socket_get_local_address(partner, NULL);
    guint port = g_inet_socket_address_get_port(G_INET_SOCKET_ADDRESS(bound));
    g_autofree char *settings = g_strdup_printf(
        "standby.enabled=1 pair.search=600 pair.ip_a1=127.0.0.2 pair.port_a1=%u pair.port_b1=%u",
        port, port);
    g_autoptr(AntProject) project = ant_project_new();
    build_parameters(project, settings);
    build_bound(project, build_page(project, "Main"), "NOT", "", "IN TRUE");
    g_autoptr(Daemon) daemon = daemon_start(studio_get_path(studio, "state"), NULL);
    studio_launch_project(studio, project, daemon->url);
    studio_press("ctrl+F9");
    studio_await_notice("Loaded");
    studio_click("start_button");
    studio_find("AntStatusBar/=Standing by as Backup");
    studio_click("=Service");
    studio_click("GtkStackSidebar/=Partners");
    studio_find("AntPartnersPage/=Listening for the partner");
    studio_click("AntPartnersPage/prime_button");
    studio_click("AdwMessageDialog/=Make Prime");
    studio_find("AntStatusBar/=Running as Prime");
    studio_find("AntPartnersPage/=Manual");
}

int main(int argc, char **argv)
{
    studio_test_init(&argc, &argv);
    studio_test_add("/field/archive", test_archive_is_shown_exported_and_erased);
    studio_test_add("/field/register-map", test_register_map_is_exported);
    studio_test_add("/field/set-up", test_a_device_and_a_station_are_set_up);
    studio_test_add("/field/lone-backup", test_a_lone_backup_is_made_prime);
    return studio_test_run();
}
