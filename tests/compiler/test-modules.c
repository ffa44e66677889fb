/* Algorithms that reach modules: what is found beforehand, the order of writers, and the process
 * image in the compiled algorithm. */

#include "model/rack/process-image.h"
#include "tests/support/bench.h"
#include "tests/support/builder.h"

static AntProject *new_project(AntId *page)
{
    AntProject *project = ant_project_new();
    build_parameters(project, "slot.3=CT1DAI16 slot.4=CT1ACI08 slot.5=CT1DDO16");
    *page = build_page(project, "Main");
    return project;
}

/* `expected` is a pattern for all the lines. */
static void assert_reports(const AntProject *project, guint count, const char *expected)
{
    g_autoptr(AntCompilation) compilation = ant_compile(project, NULL);
    g_autoptr(GString) lines = g_string_new(NULL);
    for (guint i = 0; i < compilation->diagnostics->len; i++) {
        g_autofree char *line = ant_diagnostic_format(compilation->diagnostics->pdata[i]);
        g_string_append(lines, line);
    }
    g_test_message("%s", lines->str);
    g_assert_cmpuint(compilation->diagnostics->len, ==, count);
    g_assert_true(g_pattern_match_simple(expected, lines->str));
    g_assert_cmpint(compilation->image == NULL, ==, g_str_has_prefix(expected, "error"));
}

static void test_wrong_literals(void)
{
    static const char *const cases[][3] = {
        {"F0105", "Slot 17", "error E303: page Main > io, input Slot: 17 is no slot*3 to 16.*"},
        {"F0105", "Slot 262", "error E303: *Slot 6 is empty.*"},
        {"F0105", "Slot 515", "error E303: *Slot 3 of remote rack 1 is empty.*"},
        {"F0022", "Slot 3", "error E303: *Slot 3 holds CT1DAI16 (16 inputs*WRITE_DDO16 cannot*"},
        {"READ_DISCRETE", "Slot 4 Channel 1", "error E303: *Slot 4 holds CT1ACI08*"},
        {"READ_ANALOG", "Slot 4 Channel 9", "error E304: *input Channel: *CT1ACI08*1 to 8; 9*"},
        {"READ_ANALOG", "Slot 4", "error E304: *1 to 8; 0*"},
    };
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        AntId page = ANT_NO_ID;
        g_autoptr(AntProject) project = new_project(&page);
        build_bound(project, page, cases[i][0], "io", cases[i][1]);
        assert_reports(project, 1, cases[i][2]);
    }
}

static void test_constants_through_composites(void)
{
    AntId page = ANT_NO_ID;
    g_autoptr(AntProject) project = new_project(&page);
    AntId lamp = build_composite(project, "Lamp");
    build_tag(project, lamp, ANT_TAG_COMPOSITE_INPUT, "At", ANT_TYPE_INT, NULL);
    build_tag(project, ANT_NO_ID, ANT_TAG_CONSTANT, "SLOT_5", ANT_TYPE_INT, "261");
    build_bound(project, lamp, "WRITE_DISCRETE", "relay", "Slot SLOT_5 Channel At L 1");
    build_bound(project, page, "Lamp", "first", "At 2");
    build_bound(project, page, "Lamp", "second", "At 3");
    assert_reports(project, 0, "");
    build_bound(project, page, "Lamp", "twin", "At 2");
    assert_reports(project, 1,
                   "warning W411: page Main > twin (Lamp) > relay*slot[5].out[2] is also written "
                   "by Main.first.relay.*");
    build_bound(project, page, "Lamp", "stray", "At 17");
    assert_reports(project, 2, "error E304: page Main > stray (Lamp) > relay, input Channel: *");
}

static void test_whole_module_shares_a_channel(void)
{
    AntId page = ANT_NO_ID;
    g_autoptr(AntProject) project = new_project(&page);
    build_bound(project, page, "F0022", "all", "Slot 5");
    AntId one = build_bound(project, page, "WRITE_DISCRETE", "one", "Slot 5 Channel 16");
    assert_reports(project, 1, "warning W411: *slot[5].out[16] is also written by Main.all.*");
    BUILD_SET(project, AntElement, one, has_enable, TRUE);
    assert_reports(project, 0, "");
}

static void test_slot_found_while_running(void)
{
    AntId page = ANT_NO_ID;
    g_autoptr(AntProject) project = new_project(&page);
    build_tag(project, ANT_NO_ID, ANT_TAG_VARIABLE, "where", ANT_TYPE_INT, "3");
    AntId relay = build_bound(project, page, "WRITE_DISCRETE", "relay", "Slot where Channel 4 L 1");
    BUILD_SET(project, AntElement, relay, has_enable, TRUE);
    g_autoptr(Bench) bench = bench_new(project);
    bench_run(bench, 1);
    assert_text(bench_read(bench, "relay.ENO relay.Fault slot[3].in[4] slot[5].out[4]"), "0 1 0 0");
    bench_write(bench, "where", "5");
    bench_run(bench, 1);
    assert_text(bench_read(bench, "relay.ENO relay.Fault slot[3].in[4] slot[5].out[4]"), "1 0 0 1");
}

/* Grouped by kind, the two single writers would run together, on one side of the whole one. */
static void test_writers_keep_their_order(void)
{
    AntId page = ANT_NO_ID;
    g_autoptr(AntProject) project = new_project(&page);
    build_bound(project, page, "WRITE_DISCRETE", "before", "Slot 5 Channel 1 L 1");
    build_bound(project, page, "F0022", "all", "Slot 5");
    build_bound(project, page, "WRITE_DISCRETE", "after", "Slot 5 Channel 2 L 1");
    g_autoptr(Bench) bench = bench_new(project);
    bench_run(bench, 1);
    assert_text(bench_read(bench, "slot[5].out[1] slot[5].out[2]"), "0 1");
}

static void test_process_image(void)
{
    AntId page = ANT_NO_ID;
    g_autoptr(AntProject) project = new_project(&page);
    build_bound(project, page, "READ_ANALOG", "level", "Slot 4 Channel 2 High 100");
    g_autoptr(Bench) bench = bench_new(project);
    AntImage *image = bench->compilation->image;
    g_assert_cmpuint(image->process_image->size, ==, 3 * 17 * ANT_CHANNEL_SIZE);
    AntHandle handle = bench_find(bench, "SLOT[4].in[2]");
    assert_text(ant_image_dup_name(image, handle), "slot[4].in[2]");
    guint32 address = image->process_image->address + (17 + 2) * ANT_CHANNEL_SIZE;
    g_assert_cmpuint(ant_process_image_find_handle(image->process_image, address), ==, handle);
    g_assert_false(ant_image_resolve(image, "slot[4].in[9]", &handle, NULL));

    ant_machine_set_channel(bench->machine, ANT_MAIN_RACK, 4, 2, 4095);
    assert_text(bench_trace(bench, "level.Value", 1), "100");
    AntChannelScale wider = {4, 20, ANT_UNIT_MILLIAMPS, 4 * 4095};
    ant_machine_set_scale(bench->machine, ANT_MAIN_RACK, 4, ANT_CHANNEL_INPUT, &wider);
    assert_text(bench_trace(bench, "level.Value", 1), "25");

    image->process_image->address = (image->memory_size - image->process_image->size + 2) & ~1U;
    g_autoptr(GBytes) bytes = ant_image_encode(image);
    g_autoptr(GError) error = NULL;
    g_assert_null(ant_image_decode(bytes, &error));
    g_assert_nonnull(strstr(error->message, "channels lie outside"));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/modules/wrong-literals", test_wrong_literals);
    g_test_add_func("/modules/constants-through-composites", test_constants_through_composites);
    g_test_add_func("/modules/whole-module-shares-a-channel", test_whole_module_shares_a_channel);
    g_test_add_func("/modules/slot-found-while-running", test_slot_found_while_running);
    g_test_add_func("/modules/writers-keep-their-order", test_writers_keep_their_order);
    g_test_add_func("/modules/process-image", test_process_image);
    return g_test_run();
}
