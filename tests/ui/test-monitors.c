/* The memory monitors and their workspace, against a real controller. */
#include "tests/support/builder.h"
#include "tests/ui/studio.h"

#define CYCLES_TO_SETTLE 10

/* Each cycle adds `pulse`, which is internal[0], to `total`, and then clears it. */
static AntProject *build_plant(const char *total)
{
    AntProject *project = ant_project_new();
    AntId page = build_page(project, "Main");
    build_tag(project, ANT_NO_ID, ANT_TAG_INTERNAL, "pulse", ANT_TYPE_INT, "0");
    build_tag(project, ANT_NO_ID, ANT_TAG_VARIABLE, "total", ANT_TYPE_INT, total);
    build_tag(project, ANT_NO_ID, ANT_TAG_INPUT, "level", ANT_TYPE_INT, "1");
    build_store(project, build_bound(project, page, "ADD", "", "IN1 total IN2 pulse"), "OUT",
                "total");
    build_store(project, build_bound(project, page, "MUL", "", "IN1 level IN2 0"), "OUT", "pulse");
    g_test_queue_destroy((GDestroyNotify)ant_project_free, project);
    return project;
}

static void load_plant(const Daemon *daemon, const char *total)
{
    g_autoptr(AntCompilation) compilation = ant_compile(build_plant(total), NULL);
    g_autoptr(AntClient) client = ant_client_new(daemon->url, NULL);
    g_assert_true(ant_client_load(client, compilation->image->bytes, TRUE, NULL));
}

static gint64 read_total(const Daemon *daemon)
{
    g_autoptr(AntClient) client = ant_client_new(daemon->url, NULL);
    AntLiveValue total = {0};
    guint32 checksum = 0;
    g_assert_true(
        ant_client_resolve(client, (const char *[]){"total"}, 1, &total, &checksum, NULL));
    g_assert_true(ant_client_read(client, checksum, &total, 1, NULL));
    return total.value.integer;
}

static guint64 count_cycles(const Daemon *daemon)
{
    g_autoptr(AntStatus) status = controller_read_status(daemon);
    return status->cycle_count;
}

static void let_cycles_pass(const Daemon *daemon)
{
    guint64 end = count_cycles(daemon) + CYCLES_TO_SETTLE;
    WAIT_UNTIL(count_cycles(daemon) >= end);
}

static void assert_writing_has_ended(const Daemon *daemon)
{
    let_cycles_pass(daemon);
    gint64 total = read_total(daemon);
    let_cycles_pass(daemon);
    g_assert_cmpint(read_total(daemon), ==, total);
}

/* With no project open, so that all names come from the controller. */
static Daemon *open_service(Studio *studio)
{
    Daemon *daemon = daemon_start(studio_get_path(studio, "state"), NULL);
    load_plant(daemon, "0");
    studio_launch(studio, (AntLaunch){.target = daemon->url});
    studio_press("ctrl+i");
    studio_find("AntServiceView");
    return daemon;
}

static void type_value(const char *row, const char *text)
{
    studio_click(row);
    studio_type(text);
    studio_press("Return");
}

static void test_editing(Studio *studio)
{
    g_autoptr(Daemon) daemon = open_service(studio);
    studio_press("ctrl+4");
    studio_click("animation_switch");
    studio_find("AntMonitorCard/=Paused");
    type_value("AntMemoryGrid/=level", "40000");
    studio_find("AntMemoryMonitor/~from -32768 to 32767");
    studio_enter("AntMemoryGrid/editor", "-1234");
    studio_find("AntMemoryGrid/AntMemoryRow/=-1234");
    g_assert_true(controller_has(daemon, "level", "-1234"));
    g_assert_null(studio_look_up("AntMonitorCard/warning"));

    studio_click("cell_button");
    studio_click("=Force…");
    studio_enter("AntPromptPopover", "55");
    studio_find("AntMemoryGrid/force_mark");
    studio_find("AntMemoryGrid/AntMemoryRow/=55");
    studio_click("cell_button");
    studio_click("=Release");
    studio_find("AntMemoryGrid/AntMemoryRow/=-1234");
    studio_click("AntMonitorCard/close_button");

    studio_press("ctrl+3");
    studio_choose("format_choice", "Hex");
    studio_find("AntMemoryGrid/=0000");
    type_value("AntMemoryGrid/=0x0010 [16]", "FFFF");
    studio_find("AntMemoryGrid/AntMemoryRow/=FFFF");
    for (guint cell = 0x0F; cell <= 0x20; cell++) {
        g_autofree char *name = g_strdup_printf("in.logic[%u]", cell);
        g_assert_true(controller_has(daemon, name, cell >= 0x10 && cell <= 0x1F ? "1" : "0"));
    }
    studio_choose("format_choice", "Binary");
    studio_enter("address_entry", "0x10");
    studio_find("AntMemoryGrid/=0x001F [31]");
    studio_find("AntMemoryGrid/AntMemoryRow/=1");
}

static void start_pulses(const Daemon *daemon)
{
    gint64 total = read_total(daemon);
    type_value("AntMemoryGrid/=pulse", "1");
    studio_find("AntMonitorCard/=Cyclic: 1");
    studio_find("AntStatusBar/=Cyclic: 1");
    WAIT_UNTIL(read_total(daemon) >= total + 3);
}

static void test_cyclic_write(Studio *studio)
{
    g_autoptr(Daemon) daemon = open_service(studio);
    studio_press("ctrl+9");
    studio_click("AntMemoryGrid/=pulse");
    studio_type("5");
    studio_press("shift+Return");
    WAIT_UNTIL(read_total(daemon) == 5);
    assert_writing_has_ended(daemon);

    start_pulses(daemon);
    studio_press("space");
    studio_await_absence("AntMonitorCard/warning");
    assert_writing_has_ended(daemon);

    start_pulses(daemon);
    load_plant(daemon, "1000");
    studio_await_notice("Cyclic writing has ended");
    let_cycles_pass(daemon);
    g_assert_cmpint(read_total(daemon), ==, 1000);

    start_pulses(daemon);
    studio_click("AntMonitorCard/close_button");
    studio_await_absence("AntMonitorCard");
    studio_await_absence("AntStatusBar/cyclic_button");
    assert_writing_has_ended(daemon);

    studio_press("ctrl+9");
    start_pulses(daemon);
    daemon_kill(g_steal_pointer(&daemon));
    studio_find("AntMemoryMonitor/~Cyclic writing has ended");
    studio_await_absence("AntMonitorCard/warning");
    g_assert_true(gtk_widget_has_css_class(studio_find("AntMemoryGrid/value"), "stale"));
}

static void run_workspace_command(const char *command, const char *path)
{
    studio_click("workspace_button");
    studio_click(command);
    if (path != NULL) {
        studio_choose_file(path);
    }
}

static void find_monitors(void)
{
    studio_find("AntMemoryGrid/=0x0040 [64]");
    studio_find("AntMemoryGrid/=0000");
    studio_find("AntMonitorCard/=Program Memory (PM)");
}

static void test_workspace(Studio *studio)
{
    g_autoptr(Daemon) daemon = daemon_start(studio_get_path(studio, "state"), NULL);
    load_plant(daemon, "0");
    studio_launch_project(studio, build_plant("0"), daemon->url);
    studio_press("ctrl+i");
    studio_find("AntServiceView");
    studio_press("ctrl+9");
    studio_find("AntMemoryGrid/=pulse");
    studio_choose("format_choice", "Hex");
    studio_enter("address_entry", "64");
    studio_press("ctrl+2");
    const char *saved = studio_get_path(studio, "pumps.workspace");
    run_workspace_command("=Save Workspace…", saved);
    studio_await_notice("The workspace is saved");
    run_workspace_command("=Close All", NULL);
    studio_await_absence("AntMonitorCard");
    run_workspace_command("=Open Workspace…", saved);
    find_monitors();

    const char *bad = studio_get_path(studio, "bad.workspace");
    g_assert_true(g_file_set_contents(bad,
                                      "[Antares Workspace]\nversion=1\n[Monitor 1]\nmonitor=dm\n"
                                      "[Monitor 2]\nmonitor=pm\nformat=float\n",
                                      -1, NULL));
    run_workspace_command("=Open Workspace…", bad);
    studio_find("AdwMessageDialog/~[Monitor 2]: “float” is not a format of pm");
    studio_click("AdwMessageDialog/=Close");
    studio_await_absence("AdwMessageDialog");
    find_monitors();

    g_autofree char *project = g_strdup(ant_document_get_path(studio_get_document(studio)));
    gtk_widget_activate_action(GTK_WIDGET(studio->window), "win.new", NULL);
    WAIT_UNTIL(ant_document_get_path(studio_get_document(studio)) == NULL);
    studio_press("ctrl+i");
    run_workspace_command("=Close All", NULL);
    studio_await_absence("AntMonitorCard");
    ant_window_open_file(studio->window, project);
    WAIT_UNTIL(ant_document_get_path(studio_get_document(studio)) != NULL);
    studio_press("ctrl+i");
    find_monitors();
}

int main(int argc, char **argv)
{
    studio_test_init(&argc, &argv);
    studio_test_add("/monitors/editing", test_editing);
    studio_test_add("/monitors/cyclic-write", test_cyclic_write);
    studio_test_add("/monitors/workspace", test_workspace);
    return studio_test_run();
}
