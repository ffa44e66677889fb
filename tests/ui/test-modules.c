/* The module monitor and the calibration dialog, against a real controller. */
#include "tests/support/builder.h"
#include "tests/ui/studio.h"
#include "ui/choice.h"
#include "ui/widgets.h"
#include "ui/workspace-file.h"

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

static void show_panel(Studio *studio, const char *name)
{
    gtk_widget_activate_action(GTK_WIDGET(studio->window), "win.show-panel", "s", name);
}

static void test_workspace(Studio *studio)
{
    g_autoptr(Daemon) daemon = start_plant(studio);
    g_autoptr(GBytes) blank = ant_workspace_capture(studio->workspace);
    studio_point_at_canvas(0.9, 0.9);
    studio_click_here();
    studio_press("ctrl+a");
    studio_press("F6");
    studio_find("AntDebugPanel/=Main.door");
    ant_workspace_watch(studio->workspace, "door.L");
    ant_workspace_trend(studio->workspace, "level.Value");
    activate(studio, "win.monitor-module", 3);
    studio_choose("radix_choice", "Decimal");
    studio_find("in[1]/=0");
    g_autoptr(GBytes) saved = ant_workspace_capture(studio->workspace);

    g_assert_true(ant_workspace_restore(studio->workspace, blank, NULL));
    studio_await_absence("AntModuleMonitor");
    g_assert_true(ant_workspace_restore(studio->workspace, saved, NULL));
    studio_find("in[1]/=0");
    studio_choose("radix_choice", "Hex");
    studio_find("in[1]/=0x0000");
    gtk_widget_activate_action(GTK_WIDGET(studio->window), "win.view", "s", "algorithm");
    show_panel(studio, "watch");
    studio_find("AntWatchRow/=door.L");
    show_panel(studio, "debug");
    studio_find("AntDebugPanel/=Main.door");
    show_panel(studio, "trend");
    studio_find("AntPenRow/=level.Value");
}

static void test_calibration_loses_link(Studio *studio)
{
    Daemon *daemon = start_plant(studio);
    activate(studio, "win.calibrate-module", 3);
    studio_find("AntCalibrationDialog/=Not calibrated");
    daemon_kill(daemon);
    studio_find("AntStatusBar/=No link");
    studio_find("AntCalibrationDialog/~link");
    g_assert_null(studio_look_up("AntCalibrationDialog/~not sent"));
    gtk_window_close(studio_find("AntCalibrationDialog"));
}

/* The monitor gets its rows only after the page has scrolled to it. */
static void test_new_monitor_is_in_view(Studio *studio)
{
    const guint earlier_count = 6;
    g_autoptr(Daemon) daemon = start_plant(studio);
    for (guint i = 0; i < earlier_count; i++) {
        gtk_widget_activate_action(GTK_WIDGET(studio->window), "win.open-monitor", "s", "dm");
    }
    studio_find("AntMemoryMonitor");
    activate(studio, "win.monitor-module", 3);
    GtkWidget *last_row = studio_find("in[8]");
    WAIT_UNTIL(gtk_widget_get_height(last_row) > 0 && ant_widget_is_in_view(last_row));
}

static void test_choice_without_options(Studio *studio)
{
    g_autoptr(AntChoice) choice = g_object_ref_sink(g_object_new(ANT_TYPE_CHOICE, NULL));
    ant_choice_show_value(choice, 2);
    g_assert_cmpuint(ant_choice_get_value(choice), ==, 0);
    ant_choice_offer(choice, 1, "One");
    ant_choice_offer(choice, 2, "Two");
    ant_choice_show_value(choice, 1);
    ant_choice_show_value(choice, 2);
    g_assert_cmpuint(ant_choice_get_value(choice), ==, 2);
}

static void test_force_and_fault_both_show(Studio *studio)
{
    g_autoptr(Daemon) daemon = start_plant(studio);
    activate(studio, "win.monitor-module", 4);
    studio_click("in[2]/value_button");
    studio_enter("AntForcePopover/value_entry", "1");
    studio_find("AntMonitorCard/=1 force");
    studio_click("errors_check");
    studio_click("AntModuleMonitor/=Module fault");
    studio_find("AntMonitorCard/=Simulated fault, 1 force");
}

int main(int argc, char **argv)
{
    studio_test_init(&argc, &argv);
    studio_test_add("/modules/signal-and-force", test_signal_and_force);
    studio_test_add("/modules/calibration", test_calibration);
    studio_test_add("/modules/picker-and-valve", test_picker_and_valve);
    studio_test_add("/modules/workspace", test_workspace);
    studio_test_add("/modules/calibration-loses-link", test_calibration_loses_link);
    studio_test_add("/modules/in-view", test_new_monitor_is_in_view);
    studio_test_add("/modules/choice-without-options", test_choice_without_options);
    studio_test_add("/modules/force-and-fault", test_force_and_fault_both_show);
    return studio_test_run();
}
