/* The module monitor and the calibration dialog, against a real controller. */
#include "tests/support/builder.h"
#include "tests/ui/studio.h"

/* `door` reads input 2 of slot 4, and `level` input 1 of slot 3, from 0 to 100. */
static Daemon *start_plant(Studio *studio)
{
    g_autoptr(AntProject) project = ant_project_new();
    AntId page = build_page(project, "Main");
    build_parameters(project, "slot.3=CT1ACI08 slot.4=CT3DDI30 slot.4.source.1=1 slot.5=CT1BCT03");
    build_bound(project, page, "READ_DISCRETE", "door", "Slot 4 Channel 2");
    build_bound(project, page, "READ_ANALOG", "level", "Slot 3 Channel 1 High 100");
    Daemon *daemon = daemon_start(studio_get_path(studio, "state"), NULL);
    studio_launch_project(studio, project, daemon->url);
    studio_find("AntStatusBar/=No algorithm");
    studio_press("ctrl+F9");
    studio_find("AntStatusBar/=Algorithm stopped");
    studio_click("start_button");
    studio_find("AntStatusBar/=Algorithm running");
    return daemon;
}

static void activate(Studio *studio, const char *action, guint slot)
{
    g_assert_true(gtk_widget_activate_action(GTK_WIDGET(studio->window), action, "u", slot));
}

static void test_signal_and_force(Studio *studio)
{
    Daemon *daemon = start_plant(studio);
    activate(studio, "win.monitor-module", 4);
    studio_find("AntModuleMonitor/~is simulated");
    GtkWidget *lamp = studio_find("in[2]/light");
    g_assert_false(gtk_widget_has_css_class(lamp, "green"));
    studio_click("in[2]/level_switch");
    WAIT_UNTIL(gtk_widget_has_css_class(lamp, "green"));
    WAIT_UNTIL(controller_has(daemon, "door.L", "1"));

    studio_click("in[2]/value_button");
    studio_enter("AntForcePopover/value_entry", "0");
    studio_find("in[2]/forced_icon");
    WAIT_UNTIL(controller_has(daemon, "door.L", "0"));
    studio_find("AntStatusBar/~1 force");
    studio_click("in[2]/value_button");
    studio_click("AntForcePopover/release_button");
    WAIT_UNTIL(controller_has(daemon, "door.L", "1"));

    studio_click("in[1]/pulses_button");
    studio_enter("count_entry", "3");
    WAIT_UNTIL(controller_has(daemon, "slot[4].count[1]", "3"));

    daemon_kill(daemon);
    studio_find("AntModuleMonitor/=Values are stale");
    g_assert_false(gtk_widget_is_sensitive(lamp));
}

/* 7.2 mA is code 0x0333, and with a gain of 1.1 it is measured as 7.92, which is code 0x03EB. */
static void test_calibration(Studio *studio)
{
    g_autoptr(Daemon) daemon = start_plant(studio);
    activate(studio, "win.monitor-module", 3);
    studio_click("in[1]/signal_button");
    studio_enter("signal_entry", "30");
    studio_find("AntSignalPopover/~from 0 to 25 mA");
    studio_enter("signal_entry", "7.2");
    studio_find("in[1]/=0x0333");
    WAIT_UNTIL(controller_has(daemon, "level.Value", "20"));
    studio_click("in[1]/signal_button");
    studio_enter("gain_entry", "1.1");
    studio_find("in[1]/=0x03EB");

    studio_click("calibrate_button");
    studio_find("AntCalibrationDialog/=Not calibrated");
    studio_enter("first_entry", "21");
    studio_find("AntCalibrationDialog/~from 0 to 20 mA");
    studio_enter("first_entry", "7.2");
    studio_find("AntCalibrationDialog/~first point is saved");
    studio_enter("source_entry", "16");
    studio_find("AntCalibrationDialog/=17.6 mA");
    studio_enter("second_entry", "16");
    studio_find("AntCalibrationDialog/=Calibrated");
    studio_find("AntCalibrationDialog/=16 mA");
    WAIT_UNTIL(controller_has(daemon, "slot[3].in[1]", "3071"));
    studio_press("Escape");
}

static void test_picker_and_valve(Studio *studio)
{
    g_autoptr(Daemon) daemon = start_plant(studio);
    studio_press("ctrl+i");
    gtk_widget_activate_action(GTK_WIDGET(studio->window), "win.pick-modules", NULL);
    studio_find("AntModulePicker/=0x0205");
    studio_click("AntModulePicker/=CT1BCT03");
    studio_click("AntModulePicker/add_button");
    studio_await_absence("AntModulePicker");
    studio_click("valve[1]/position_button");
    studio_enter("travel_entry", "100ms");
    studio_await_absence("AntSignalPopover");
    studio_click("valve[1]/open_button");
    studio_find("valve[1]/=100 %");
    WAIT_UNTIL(controller_has(daemon, "slot[5].opened[1]", "1"));
    studio_click("errors_check");
    studio_click("AntModuleMonitor/=Module fault");
    WAIT_UNTIL(controller_has(daemon, "slot[5].fault", "1"));
}

int main(int argc, char **argv)
{
    studio_test_init(&argc, &argv);
    studio_test_add("/modules/signal-and-force", test_signal_and_force);
    studio_test_add("/modules/calibration", test_calibration);
    studio_test_add("/modules/picker-and-valve", test_picker_and_valve);
    return studio_test_run();
}
