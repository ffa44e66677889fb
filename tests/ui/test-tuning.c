/* Setpoints and self-tests in the Service view, against a real controller. */
#include "tests/support/builder.h"
#include "tests/ui/studio.h"

static Daemon *launch(Studio *studio)
{
    g_autoptr(AntProject) project = ant_project_new();
    AntId limit = build_tag(project, ANT_NO_ID, ANT_TAG_VARIABLE, "limit", ANT_TYPE_INT, "10");
    BUILD_SET(project, AntTag, limit, retained, TRUE);
    build_bound(project, build_page(project, "Main"), "GT", "over", "IN1 50 IN2 limit");
    Daemon *daemon = daemon_start(studio_get_path(studio, "state"), NULL);
    studio_launch_project(studio, project, daemon->url);
    WAIT_UNTIL(ant_live_get_match(ant_workspace_get_live(studio->workspace)) ==
               ANT_MATCH_NO_ALGORITHM);
    studio_press("ctrl+F9");
    studio_await_notice("Loaded");
    studio_click("=Service");
    return daemon;
}

static const AntTag *get_limit(Studio *studio)
{
    return ant_project_find_tag(studio_get_project(studio), ANT_NO_ID, "limit");
}

static void type_setpoint(const char *text)
{
    studio_point_at("AntSetpointsPage/=limit");
    studio_double_click_here();
    studio_find("AntSetpointsPage/AntTable/entry");
    studio_type(text);
    studio_press("Return");
}

static void test_setpoint_is_tuned_and_taken(Studio *studio)
{
    g_autoptr(Daemon) daemon = launch(studio);
    studio_press("ctrl+e");
    WAIT_UNTIL(studio_is_live(studio));
    studio_click("GtkStackSidebar/=Setpoints");
    studio_await_absence("AntSetpointsPage/=—");
    type_setpoint("40000");
    studio_find("AntSetpointsPage/~32767");
    studio_press("Escape");
    type_setpoint("75");
    WAIT_UNTIL(controller_has(daemon, "limit", "75"));

    studio_click("take_button");
    studio_await_notice("taken into the project: 1");
    g_assert_cmpstr(get_limit(studio)->value, ==, "75");
    AntLive *live = ant_workspace_get_live(studio->workspace);
    WAIT_UNTIL(strstr(ant_live_describe_match(live), "other setpoints") != NULL);
    g_assert_true(studio_is_live(studio));
    type_setpoint("76");
    WAIT_UNTIL(controller_has(daemon, "limit", "76"));
    studio_click("send_button");
    WAIT_UNTIL(controller_has(daemon, "limit", "75"));

    AntProject *project = studio_get_project(studio);
    ant_project_begin(project, "");
    build_block(project, ant_project_find_diagram(project, "Main")->object.id, "NOT", "");
    ant_project_commit(project);
    studio_find("AntSetpointsPage/~algorithm: page “Main”");
}

static void test_self_tests_run_and_stop(Studio *studio)
{
    g_autoptr(Daemon) daemon = launch(studio);
    studio_click("GtkStackSidebar/=Self-Tests");
    studio_click("AntTestsPage/start_button");
    studio_find("AntTestsPage/link/=Passed");
    studio_find("AntTestsPage/store/=Passed");
    studio_find("AntTestsPage/modules/=Not available");
    studio_enter("cycles_button", "10000");
    studio_click("AntTestsPage/start_button");
    studio_find("AntTestsPage/memory/=Under way");
    studio_click("AntTestsPage/stop_button");
    studio_find("AntTestsPage/memory/=Broken off");
}

int main(int argc, char **argv)
{
    studio_test_init(&argc, &argv);
    studio_test_add("/tuning/setpoints", test_setpoint_is_tuned_and_taken);
    studio_test_add("/tuning/self-tests", test_self_tests_run_and_stop);
    return studio_test_run();
}
