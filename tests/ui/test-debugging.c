/* The Debug and Trend panels against a running controller, and how much the studio polls. */
#include "model/csv.h"
#include "tests/support/builder.h"
#include "tests/ui/studio.h"

#define DECIMAL 10
#define MANY_BLOCKS 400
#define BLOCKS_PER_ROW 20
#define PINS_PER_BLOCK 3

static AntProject *new_project(void)
{
    AntProject *project = ant_project_new();
    g_test_queue_destroy((GDestroyNotify)ant_project_free, project);
    return project;
}

static void go_live(Studio *studio, const AntProject *project, const Daemon *daemon)
{
    studio_launch_project(studio, project, daemon->url);
    studio_click("live_button");
    studio_click("AdwToastWidget/=Load");
    WAIT_UNTIL(studio_is_live(studio));
    studio_click("start_button");
    studio_find("AntStatusBar/=Algorithm running");
}

static void test_force_in_one_instance(Studio *studio)
{
    AntProject *project = new_project();
    AntId page = build_page(project, "Main");
    AntId tripler = build_composite(project, "Tripler");
    build_tag(project, tripler, ANT_TAG_COMPOSITE_INPUT, "X", ANT_TYPE_INT, NULL);
    build_tag(project, tripler, ANT_TAG_COMPOSITE_OUTPUT, "Y", ANT_TYPE_INT, NULL);
    AntId product = build_bound(project, tripler, "MUL", "product", "IN1 X IN2 3");
    build_binding(project, product, ANT_SIDE_OUTPUT, "OUT", "Y");
    AntId left = build_bound(project, page, "Tripler", "left", "X 5");
    BUILD_SET(project, AntElement, left, position, ((AntPoint){0, 0}));
    AntId right = build_bound(project, page, "Tripler", "right", "X 7");
    BUILD_SET(project, AntElement, right, position, ((AntPoint){300, 100}));
    g_autoptr(Daemon) daemon = daemon_start(studio_get_path(studio, "state"), NULL);
    go_live(studio, project, daemon);

    studio_point_at_element(right);
    studio_double_click_here();
    studio_find("trail_list/=right (Tripler)");
    studio_point_at_element(product);
    studio_click_here();
    studio_press("F6");
    studio_find("AntDebugPanel/=Main.right.product");
    studio_click("AntDebugPanel/=7");
    studio_enter("AntForcePopover", "10");
    WAIT_UNTIL(controller_has(daemon, "right.Y", "30"));
    g_assert_true(controller_has(daemon, "left.Y", "15"));
    studio_click("AntDebugPanel/=Release");
    studio_find("AntDebugPanel/=21");

    studio_enter("AntDebugPanel/number_entry", "2");
    studio_find("AntDebugPanel/=Enter an execution number from 0 to 1");
    studio_enter("AntDebugPanel/number_entry", "0");
    studio_find("AntDebugPanel/=2 blocks");
    studio_find("AntDebugPanel/=15");
    studio_click("AntDebugPanel/=Remove All");
    studio_await_absence("AntDebugRow");
}

static gboolean has_passed(const char *path, gint64 least)
{
    GtkLabel *label = studio_look_up(path);
    return label != NULL && g_ascii_strtoll(gtk_label_get_label(label), NULL, DECIMAL) >= least;
}

static void test_trend_is_exported(Studio *studio)
{
    AntProject *project = new_project();
    build_tag(project, ANT_NO_ID, ANT_TAG_VARIABLE, "counter", ANT_TYPE_DINT, NULL);
    AntId sum = build_bound(project, build_page(project, "Main"), "ADD", "", "IN1 counter IN2 2");
    build_binding(project, sum, ANT_SIDE_OUTPUT, "OUT", "counter");
    g_autoptr(Daemon) daemon = daemon_start(studio_get_path(studio, "state"), NULL);
    go_live(studio, project, daemon);

    studio_click("=Trend");
    studio_type_into("AntTrendPanel/name_entry", "coun");
    studio_click("offer_list/=counter");
    WAIT_UNTIL(has_passed("AntPenRow/value_label", 1));
    GtkLabel *value = studio_find("AntPenRow/value_label");
    gint64 first = g_ascii_strtoll(gtk_label_get_label(value), NULL, DECIMAL);
    WAIT_UNTIL(has_passed("AntPenRow/value_label", first + 20));
    studio_click("AntPlotView");
    studio_find("AntTrendPanel/moment_label");

    const char *path = studio_get_path(studio, "trend.csv");
    studio_click("AntTrendPanel/export_button");
    studio_choose_file(path);
    studio_await_notice("trend.csv");
    g_autoptr(AntCsv) csv = ant_csv_open(path, (const char *const[]){"counter", NULL}, NULL);
    const AntCsvRow *rows = (const AntCsvRow *)csv->rows->data;
    g_assert_cmpuint(csv->rows->len, >, 11);
    gint64 cycle = g_ascii_strtoll(rows[1].cells[0], NULL, DECIMAL);
    for (guint i = 1; i < csv->rows->len; i++, cycle++) {
        g_assert_cmpint(g_ascii_strtoll(rows[i].cells[0], NULL, DECIMAL), ==, cycle);
        g_assert_cmpint(g_ascii_strtoll(rows[i].cells[2], NULL, DECIMAL), ==, 2 * cycle);
    }
}

static guint count_polled(Studio *studio)
{
    AntLive *live = ant_workspace_get_live(studio->workspace);
    guint count = 0;
    for (AntHandle handle = 0; handle < ant_live_get_image(live)->symbols->len; handle++) {
        count += ant_live_get_value(live, handle) != NULL ? 1 : 0;
    }
    return count;
}

static gboolean is_polled(Studio *studio, const char *name)
{
    AntLive *live = ant_workspace_get_live(studio->workspace);
    AntHandle handle = ANT_NO_HANDLE;
    g_assert_true(ant_image_resolve(ant_live_get_image(live), name, &handle, NULL));
    return ant_live_get_value(live, handle) != NULL;
}

static void await_few_polled(Studio *studio, const char *shown, const char *hidden)
{
    WAIT_UNTIL(is_polled(studio, shown) && !is_polled(studio, hidden) &&
               count_polled(studio) < MANY_BLOCKS * PINS_PER_BLOCK / 10);
}

static void test_polling_follows_the_view(Studio *studio)
{
    AntProject *project = new_project();
    AntId page = build_page(project, "Main");
    AntId last = ANT_NO_ID;
    for (int i = 0; i < MANY_BLOCKS; i++) {
        g_autofree char *name = g_strdup_printf("sum%d", i);
        last = build_bound(project, page, "ADD", name, "IN1 1 IN2 2");
        AntPoint position = {i % BLOCKS_PER_ROW * 400, i / BLOCKS_PER_ROW * 300};
        BUILD_SET(project, AntElement, last, position, position);
    }
    g_autoptr(Daemon) daemon = daemon_start(studio_get_path(studio, "state"), NULL);
    go_live(studio, project, daemon);
    await_few_polled(studio, "sum0.OUT", "sum399.OUT");
    ant_editor_reveal(studio_get_editor(), last, ANT_SIDE_INPUT, NULL, FALSE);
    await_few_polled(studio, "sum399.OUT", "sum0.OUT");

    studio_press("ctrl+i");
    WAIT_UNTIL(count_polled(studio) == 0);
    studio_click("=Algorithm");
    WAIT_UNTIL(is_polled(studio, "sum399.OUT"));
    studio_press("ctrl+0");
    studio_press("ctrl+a");
    WAIT_UNTIL(count_polled(studio) == 0);

    studio_press("F6");
    studio_find("AntDebugPanel/=400 blocks");
    await_few_polled(studio, "sum0.OUT", "sum20.OUT");
    gtk_widget_activate_action(studio_find("AntDebugPanel/list"), "list.scroll-to-item", "u",
                               MANY_BLOCKS * PINS_PER_BLOCK - 1);
    await_few_polled(studio, "sum399.IN2", "sum0.OUT");
}

int main(int argc, char **argv)
{
    studio_test_init(&argc, &argv);
    studio_test_add("/debugging/force", test_force_in_one_instance);
    studio_test_add("/debugging/trend", test_trend_is_exported);
    studio_test_add("/debugging/polling", test_polling_follows_the_view);
    return studio_test_run();
}
