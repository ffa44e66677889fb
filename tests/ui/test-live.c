/* The studio against a running controller: instances, the Watch panel, confirmations and a link
 * that fails. */
#include "service/keys.h"
#include "tests/support/builder.h"
#include "tests/ui/studio.h"

/* `left` and `right` are instances of a composite that doubles its input, 3 and 4. */
typedef struct {
    AntProject *project;
    AntId sum;
    AntId right;
} Plant;

static Plant build_plant(void)
{
    AntProject *project = ant_project_new();
    AntId page = build_page(project, "Main");
    AntId doubler = build_composite(project, "Doubler");
    build_tag(project, doubler, ANT_TAG_COMPOSITE_INPUT, "X", ANT_TYPE_INT, NULL);
    build_tag(project, doubler, ANT_TAG_COMPOSITE_OUTPUT, "Y", ANT_TYPE_INT, NULL);
    build_tag(project, ANT_NO_ID, ANT_TAG_VARIABLE, "setpoint", ANT_TYPE_INT, "3");
    AntId sum = build_block(project, doubler, "ADD", "sum");
    build_binding(project, sum, ANT_SIDE_INPUT, "IN1", "X");
    build_binding(project, sum, ANT_SIDE_INPUT, "IN2", "X");
    build_binding(project, sum, ANT_SIDE_OUTPUT, "OUT", "Y");
    build_binding(project, build_block(project, page, "Doubler", "left"), ANT_SIDE_INPUT, "X",
                  "setpoint");
    AntId right = build_block(project, page, "Doubler", "right");
    build_binding(project, right, ANT_SIDE_INPUT, "X", "4");
    BUILD_SET(project, AntElement, right, position, ((AntPoint){300, 100}));
    g_test_queue_destroy((GDestroyNotify)ant_project_free, project);
    return (Plant){project, sum, right};
}

static void go_live(Studio *studio, const Plant *plant, const char *url)
{
    studio_launch_project(studio, plant->project, url);
    studio_click("live_button");
    studio_await_notice("The controller holds no algorithm");
    g_assert_false(studio_is_live(studio));
    studio_click("AdwToastWidget/=Load");
    WAIT_UNTIL(studio_is_live(studio));
    studio_click("start_button");
    studio_find("AntStatusBar/=Algorithm running");
}

static void open_right_instance(Studio *studio, const Plant *plant)
{
    studio_point_at_element(plant->right);
    studio_double_click_here();
    studio_find("trail_list/=right (Doubler)");
    WAIT_UNTIL(studio_pin_shows(studio, OUTPUT_PIN(plant->sum, "OUT"), "8"));
}

static void test_instances_are_forced_apart(Studio *studio)
{
    g_autoptr(Daemon) daemon = daemon_start(studio_get_path(studio, "state"), NULL);
    Plant plant = build_plant();
    go_live(studio, &plant, daemon->url);
    open_right_instance(studio, &plant);
    studio_point_at_element(plant.sum);
    studio_click_here();
    studio_click("AntInspector/outputs_box/AntValueControl/=8");
    studio_enter("AntForcePopover", "40000");
    studio_find("AntForcePopover/problem");
    studio_enter("AntForcePopover", "50");
    WAIT_UNTIL(controller_has(daemon, "right.Y", "50"));
    g_assert_true(controller_has(daemon, "left.Y", "6"));
    studio_click("AntInspector/AntValueControl/=Release");
    WAIT_UNTIL(controller_has(daemon, "right.Y", "8"));
}

static void force_from_watch(const char *present, const char *value, const char *button)
{
    studio_click(present);
    studio_type_into("AntForcePopover", value);
    studio_click(button);
    studio_await_absence("AntForcePopover");
}

static void test_watch(Studio *studio)
{
    g_autoptr(Daemon) daemon = daemon_start(studio_get_path(studio, "state"), NULL);
    Plant plant = build_plant();
    go_live(studio, &plant, daemon->url);
    studio_click("=Watch");
    studio_enter("AntWatchPanel/name_entry", "setpint");
    studio_find("AntWatchPanel/problem");
    studio_enter("AntWatchPanel/name_entry", "setpoint");

    force_from_watch("AntWatchRow/=3", "10", "AntForcePopover/=Write");
    WAIT_UNTIL(controller_has(daemon, "left.Y", "20"));
    force_from_watch("AntWatchRow/=10", "-2", "AntForcePopover/=Force");
    WAIT_UNTIL(controller_has(daemon, "left.Y", "-4"));
    studio_click("AntForcesPanel/=Release");
    WAIT_UNTIL(controller_has(daemon, "left.Y", "20"));

    force_from_watch("AntWatchRow/=10", "7", "AntForcePopover/=Force");
    studio_find("AntForcesPanel/=setpoint");
    WAIT_UNTIL(controller_has(daemon, "left.Y", "14"));
    studio_find("AntStatusBar/=1 force");
    gtk_window_close(GTK_WINDOW(studio->window));
    studio_find("AdwMessageDialog/=Leave Values Forced?");
    studio_click("AdwMessageDialog/=Cancel");
    studio_await_absence("AdwMessageDialog");
    studio_click("=Release All");
    WAIT_UNTIL(controller_has(daemon, "left.Y", "20"));
}

static void assert_algorithm(const Daemon *daemon, AntAlgorithmState state, guint32 period_ms)
{
    g_autoptr(AntStatus) status = controller_read_status(daemon);
    g_assert_cmpuint(status->algorithm, ==, state);
    g_assert_cmpuint(status->period_ms, ==, period_ms);
}

static void test_live_plant_is_confirmed(Studio *studio)
{
    g_autoptr(Daemon) daemon = daemon_start(studio_get_path(studio, "state"), NULL);
    Plant plant = build_plant();
    go_live(studio, &plant, daemon->url);
    studio_enter("period_entry", "100");
    studio_find("AntStatusBar/=No debugging: project differs");
    g_assert_false(studio_is_live(studio));

    studio_click("load_button");
    studio_click("AdwMessageDialog/=Cancel");
    studio_click("stop_button");
    studio_click("AdwMessageDialog/=Cancel");
    assert_algorithm(daemon, ANT_ALGORITHM_RUNNING, 50);
    studio_click("load_button");
    studio_click("AdwMessageDialog/=Load and Run");
    studio_await_notice("Loaded and running");
    assert_algorithm(daemon, ANT_ALGORITHM_RUNNING, 100);

    studio_click("=Service");
    studio_click("stop_kernel_button");
    studio_click("AdwMessageDialog/=Stop");
    studio_find("AntStatusBar/=Kernel stopped");
    studio_click("AntServiceView/delete_button");
    studio_click("AdwMessageDialog/=Delete");
    studio_find("AntStatusBar/=No algorithm");
    assert_algorithm(daemon, ANT_ALGORITHM_NONE, 0);
}

static void test_simulator_asks_nothing(Studio *studio)
{
    studio_launch(studio, (AntLaunch){.example = "feedback-counter"});
    WAIT_UNTIL(studio_is_live(studio));
    studio_click("stop_button");
    studio_find("AntStatusBar/=Algorithm stopped");
    g_assert_null(studio_look_up("AdwMessageDialog"));
}

static void test_example_stays_out_of_a_real_controller(Studio *studio)
{
    g_autoptr(Daemon) daemon = daemon_start(studio_get_path(studio, "state"), NULL);
    studio_launch(studio, (AntLaunch){.example = "tank-level", .target = daemon->url});
    studio_find("AntProjectTree/=tank-level");
    studio_click("live_button");
    studio_await_notice("The controller holds no algorithm");
    assert_algorithm(daemon, ANT_ALGORITHM_NONE, 0);
}

static void test_values_resume_after_a_pulled_cable(Studio *studio)
{
    Cable *cable = cable_plug(studio->folder);
    g_autoptr(Daemon) daemon =
        daemon_start(studio_get_path(studio, "state"), "--serial", cable->controller_end, NULL);
    Plant plant = build_plant();
    go_live(studio, &plant, daemon->url);
    studio_click("target_button");
    studio_click("AntTargetDialog/=Serial Line");
    studio_choose("baud_choice", "57600");
    studio_enter("device_entry", cable->client_end);
    studio_await_absence("AntTargetDialog");
    studio_find("AntStatusBar/=Debugging available");
    studio_click("live_button");
    open_right_instance(studio, &plant);

    cable_pull(cable);
    studio_find("AntStatusBar/=No link");
    studio_find("AntStatusBar/=Values are stale");
    studio_click("load_button");
    studio_find("AdwMessageDialog/=Could Not Load the Algorithm");
    studio_click("AdwMessageDialog/=Close");
    g_assert_true(studio_is_live(studio));

    cable = cable_plug(studio->folder);
    WAIT_UNTIL(studio_pin_shows(studio, OUTPUT_PIN(plant.sum, "OUT"), "8"));
    cable_pull(cable);
}

static void test_refused_connection_names_the_cause(Studio *studio)
{
    Daemon *daemon = daemon_start(studio_get_path(studio, "state"), NULL);
    studio_launch(studio, (AntLaunch){.target = daemon->url});
    studio_find("AntStatusBar/=Connected");
    daemon_stop(daemon);
    studio_find("AntStatusBar/~refused");
}

static void test_notice_of_lost_link_ends(Studio *studio)
{
    Daemon *first = daemon_start(studio_get_path(studio, "state"), NULL);
    g_autofree char *url = g_strdup(first->url);
    const char *address = url + strlen("tcp://");
    daemon_stop(first);
    studio_launch(studio, (AntLaunch){.target = url});
    g_autofree char *problem =
        g_strdup_printf("~%s: Could not connect: Connection refused", address);
    studio_find(problem);
    studio_await_notice("Could not connect");
    g_autoptr(Daemon) second =
        daemon_start(studio_get_path(studio, "state"), "--listen", address, NULL);
    studio_find("AntStatusBar/=Connected");
    g_assert_null(studio_look_up("AdwToastWidget"));
}

static gboolean is_sensitive(const char *path)
{
    return gtk_widget_is_sensitive(studio_find(path));
}

static gboolean holds_text(const char *path, const char *text)
{
    g_autofree char *contents = NULL;
    return g_file_get_contents(path, &contents, NULL, NULL) && strstr(contents, text) != NULL;
}

static void test_viewer(Studio *studio)
{
    g_auto(GStrv) keys = ant_keys_generate(studio_get_path(studio, "keys"), NULL);
    g_autoptr(Daemon) daemon =
        daemon_start(studio_get_path(studio, "state"), "--keys", keys[ANT_ROLE_COUNT], NULL);
    studio_launch_project(studio, build_plant().project, NULL);
    studio_click("target_button");
    studio_click("AntTargetDialog/=TCP");
    studio_enter("AntTargetDialog/port_entry", strrchr(daemon->url, ':') + 1);
    studio_find("AntTargetDialog/key_entry/~needs a key");
    studio_enter("AntTargetDialog/key_entry/entry", keys[ANT_ROLE_VIEWER]);
    studio_await_absence("AntTargetDialog");
    studio_find("AntStatusBar/=Role: Viewer");
    studio_press("ctrl+i");
    studio_find("AntAccessPanel/=Encrypted");
    g_assert_false(is_sensitive("load_button"));
    g_assert_false(is_sensitive("stop_kernel_button"));

    g_assert_false(
        g_action_group_get_action_enabled(G_ACTION_GROUP(studio->window), "calibrate-module"));
    studio_press("ctrl+2");
    studio_find("AntMemoryMonitor/=This takes the engineer’s role");
    studio_find("AntMonitorCard/=Not read");

    /* The count of entries below shows that the monitor has asked for nothing. */
    studio_click("AntServiceView/=Audit Log");
    studio_find("AntAuditPage/=controller-start");
    studio_type_into("AntAuditPage/search_entry", "handshake");
    studio_find("AntAuditPage/=1 of 2");
    studio_click("AntAuditPage/export_button");
    const char *path = studio_get_path(studio, "log.csv");
    studio_choose_file(path);
    WAIT_UNTIL(holds_text(path, ",none,127.0.0.1,handshake,,denied,"));
    g_assert_false(holds_text(path, "controller-start"));
}

static void test_second_engineer(Studio *studio)
{
    g_autoptr(Daemon) daemon = daemon_start(studio_get_path(studio, "state"), NULL);
    g_autoptr(AntConnection) other = ant_connection_new(daemon->url, NULL, NULL, NULL);
    ant_connection_control(other, ANT_MESSAGE_RESTART, NULL, NULL);
    studio_launch(studio, (AntLaunch){.target = daemon->url});
    studio_find("AntStatusBar/~Held by");
    studio_press("ctrl+i");
    g_assert_false(is_sensitive("stop_kernel_button"));
    studio_click("take_over_button");
    studio_click("AdwMessageDialog/=Take Over");
    studio_find("AntAccessPanel/=Held by this studio");
    g_assert_true(is_sensitive("stop_kernel_button"));
    WAIT_UNTIL(ant_status_has_rival(ant_connection_get_status(other)));
    studio_click("give_up_button");
    WAIT_UNTIL(!ant_status_has_rival(ant_connection_get_status(other)));
}

int main(int argc, char **argv)
{
    studio_test_init(&argc, &argv);
    studio_test_add("/live/instances", test_instances_are_forced_apart);
    studio_test_add("/live/watch", test_watch);
    studio_test_add("/live/confirmations", test_live_plant_is_confirmed);
    studio_test_add("/live/simulator", test_simulator_asks_nothing);
    studio_test_add("/live/example", test_example_stays_out_of_a_real_controller);
    studio_test_add("/live/pulled-cable", test_values_resume_after_a_pulled_cable);
    studio_test_add("/live/refused", test_refused_connection_names_the_cause);
    studio_test_add("/live/link-notice", test_notice_of_lost_link_ends);
    studio_test_add("/live/viewer", test_viewer);
    studio_test_add("/live/second-engineer", test_second_engineer);
    return studio_test_run();
}
