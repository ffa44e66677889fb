/* The Devices page, with a real controller and simulated MKSA devices on its line. */
#include "tests/support/builder.h"
#include "tests/ui/studio.h"

#include <signal.h>

static GPid start_devices(const char *line)
{
    g_autofree char *program = g_test_build_filename(G_TEST_BUILT, "app/antares", NULL);
    const char *const arguments[] = {
        program, "mksa-sim", "--link",          line,    "--protocol", "simplified", "--speed",
        "2400",  "--set",    "2 offset.1=0.25", "1:02M", "2:03M",      NULL,
    };
    GPid pid = process_spawn(arguments, STDERR_FILENO);
    WAIT_UNTIL(g_file_test(line, G_FILE_TEST_EXISTS));
    return pid;
}

/* A scan asks each address once, so the line is given the longest wait that it can have. */
static void launch(Studio *studio, const Daemon *daemon, const char *line)
{
    g_autoptr(AntProject) project = ant_project_new();
    g_autofree char *parameters = g_strdup_printf(
        "com1.device=%s com1.protocol=mksa-master com1.speed=2400 com1.timeout=106.5 "
        "com1.byte_gap=255",
        line);
    build_parameters(project, parameters);
    build_bound(project, build_page(project, "Main"), "NOT", "", "IN TRUE");
    studio_launch_project(studio, project, daemon->url);
    studio_click("=Service");
    studio_click("GtkStackSidebar/=Devices");
    studio_find("AntDevicesPage/=No Master Port Is Open");
    studio_press("ctrl+F9");
    studio_await_notice("Loaded");
}

static void open_page(const char *title)
{
    g_autofree char *path = g_strconcat("AntDeviceView/GtkStackSwitcher/=", title, NULL);
    studio_click(path);
    studio_find("AntDeviceView/=Answers");
}

static void test_scan_switch_and_calibrate(Studio *studio)
{
    const char *line = studio_get_path(studio, "line");
    GPid devices = start_devices(line);
    g_autoptr(Daemon) daemon = daemon_start(studio_get_path(studio, "state"), NULL);
    launch(studio, daemon, line);
    studio_click("AntDevicesPage/scan_button");
    studio_find("device_list/=2: 03M");
    studio_click("AntDevicesPage/stop_button");
    studio_find("AntDevicesPage/~Scanned up to address");

    studio_click("device_list/=1: 02M");
    studio_find("AntDeviceView/readback.3/=Off");
    studio_find("AntDeviceView/=Answers");
    g_assert_false(gtk_widget_is_sensitive(studio_find("AntDeviceView/out.3")));
    studio_click("AntDeviceView/changes_check");
    studio_click("AntDeviceView/out.3");
    studio_find("AntDeviceView/readback.3/=On");

    studio_click("device_list/=2: 03M");
    g_assert_false(gtk_check_button_get_active(studio_find("AntDeviceView/changes_check")));
    studio_click("AntDeviceView/changes_check");
    open_page("Calibration");
    studio_find("AntDeviceCalibration/=0.250 mA");
    studio_click("AntDeviceCalibration/step_button");
    studio_find("AntDeviceCalibration/=Calibrated");
    studio_find("AntDeviceCalibration/=0.000 mA");

    open_page("Settings");
    studio_enter("AntDeviceView/low-limit/entry", "30");
    studio_find("AntDeviceView/~is outside the range");
    studio_choose("AntDeviceView/type/drop_down", "0–1 V");
    studio_find("device_list/=2: 03M-voltage");

    process_end(devices, SIGTERM);
    studio_find("AntDevicesPage/=No Master Port Is Open");
}

int main(int argc, char **argv)
{
    studio_test_init(&argc, &argv);
    studio_test_add("/devices/scan-switch-calibrate", test_scan_switch_and_calibrate);
    return studio_test_run();
}
