/* The edits of links, and what fits a pin. */

#include "model/edits.h"
#include "model/fitting.h"
#include "model/link-edits.h"
#include "model/link-rules.h"
#include "tests/support/builder.h"

static AntId get_driver(const AntProject *project, AntId element, const char *input)
{
    const AntLink *link =
        ant_project_find_driver(project, (AntPinRef){element, ANT_SIDE_INPUT, input});
    return link != NULL ? link->source.element : ANT_NO_ID;
}

static void test_join_is_all_or_nothing(void)
{
    g_autoptr(AntProject) project = ant_project_new();
    AntId page = build_page(project, "Main");
    AntId timer = build_block(project, page, "TON", "one");
    AntId copy = build_block(project, page, "MOVE", "");
    AntId latch = build_block(project, page, "RS", "two");
    const AntId branches[] = {build_link(project, timer, "Q", copy, "IN"),
                              build_link(project, timer, "Q", latch, "S")};
    AntId stub = ant_edit_break_links(project, branches, 2, (AntPoint){0}, (AntPoint){9, 9}, NULL);
    g_assert_true(
        ant_edit_move_link_end(project, stub, ANT_SIDE_OUTPUT, (AntLinkEnd){timer, "et"}, NULL));
    g_assert_cmpstr(ant_project_get_link(project, stub)->source.pin, ==, "ET");
    guint64 revision = ant_project_get_revision(project);
    g_autoptr(GError) error = NULL;
    g_assert_false(ant_edit_join_links(project, stub, branches[0], &error));
    g_assert_true(g_str_has_prefix(error->message, "Incompatible types"));
    g_assert_false(ant_edit_join_links(project, branches[0], stub, NULL));
    g_assert_cmpuint(ant_project_get_revision(project), ==, revision);
    g_assert_cmpuint(get_driver(project, copy, "IN"), ==, ANT_NO_ID);

    ant_edit_move_link_end(project, stub, ANT_SIDE_OUTPUT, (AntLinkEnd){timer, "Q"}, NULL);
    g_assert_true(ant_edit_join_links(project, stub, branches[0], NULL));
    g_assert_cmpuint(get_driver(project, copy, "IN"), ==, timer);
    g_assert_cmpuint(get_driver(project, latch, "S"), ==, timer);
    g_assert_null(ant_project_get(project, stub));
}

static void test_detach_keeps_inner_links(void)
{
    g_autoptr(AntProject) project = ant_project_new();
    AntId page = build_page(project, "Main");
    AntId gates[3];
    for (guint i = 0; i < G_N_ELEMENTS(gates); i++) {
        gates[i] = build_block(project, page, "NOT", "");
    }
    build_link(project, gates[0], "OUT", gates[1], "IN");
    AntId outer = build_link(project, gates[1], "OUT", gates[2], "IN");
    ant_edit_detach(project, gates, 2);
    g_assert_cmpuint(get_driver(project, gates[1], "IN"), ==, gates[0]);
    g_assert_cmpuint(ant_project_get_link(project, outer)->source.element, ==, ANT_NO_ID);
    ant_edit_detach(project, &gates[2], 1);
    g_assert_null(ant_project_get(project, outer));
}

static void test_splice_chooses_by_type(void)
{
    g_autoptr(AntProject) project = ant_project_new();
    AntId page = build_page(project, "Main");
    build_tag(project, ANT_NO_ID, ANT_TAG_VARIABLE, "level", ANT_TYPE_INT, NULL);
    AntId source = build_reader(project, page, "level");
    AntId target = build_writer(project, page, "level");
    AntId link = build_link(project, source, "OUT", target, "IN");
    g_assert_false(ant_edit_splice(project, &link, 1, build_block(project, page, "GT", ""), NULL));
    AntId selector = build_bound(project, page, "SEL", "", "IN0 5");
    g_assert_true(ant_edit_splice(project, &link, 1, selector, NULL));
    g_assert_cmpuint(get_driver(project, selector, "IN1"), ==, source);
    g_assert_cmpuint(get_driver(project, target, "IN"), ==, selector);
}

static void test_splice_leaves_enable_alone(void)
{
    g_autoptr(AntProject) project = ant_project_new();
    AntId page = build_page(project, "Main");
    AntId source = build_block(project, page, "RS", "latch");
    AntId link = build_link(project, source, "Q1", build_block(project, page, "NOT", ""), "IN");
    AntId gate = build_block(project, page, "NOT", "");
    BUILD_SET(project, AntElement, gate, has_enable, TRUE);
    g_assert_true(ant_edit_splice(project, &link, 1, gate, NULL));
    g_assert_cmpuint(get_driver(project, gate, "IN"), ==, source);
    g_assert_cmpstr(ant_project_get_link(project, link)->source.pin, ==, "OUT");
}

static void test_inputs_grow_to_the_limit(void)
{
    g_autoptr(AntProject) project = ant_project_new();
    AntId page = build_page(project, "Main");
    AntId gate = build_block(project, page, "OR", "");
    g_assert_cmpstr(ant_edit_add_input(project, gate, NULL), ==, "IN3");
    BUILD_SET(project, AntElement, gate, input_count, ANT_MAX_PINS - 1);
    g_assert_cmpstr(ant_edit_add_input(project, gate, NULL), ==, "IN32");
    g_assert_null(ant_edit_add_input(project, gate, NULL));
    g_assert_null(ant_edit_add_input(project, build_block(project, page, "NOT", ""), NULL));
}

static int find_offer(const GArray *blocks, const char *type)
{
    for (guint i = 0; i < blocks->len; i++) {
        if (g_str_equal(g_array_index(blocks, AntFittingBlock, i).type, type)) {
            return (int)i;
        }
    }
    return -1;
}

static void test_fitting_blocks(void)
{
    g_autoptr(AntProject) project = ant_project_new();
    AntId inner = build_composite(project, "Pump");
    AntId other = build_composite(project, "Valve");
    build_tag(project, inner, ANT_TAG_COMPOSITE_INPUT, "run", ANT_TYPE_BOOL, NULL);
    build_tag(project, other, ANT_TAG_COMPOSITE_INPUT, "open", ANT_TYPE_BOOL, NULL);
    AntId timer = build_block(project, inner, "TON", "delay");
    g_autoptr(GArray) logic =
        ant_pin_list_fitting_blocks(project, (AntPinRef){timer, ANT_SIDE_OUTPUT, "Q"});
    g_assert_cmpint(find_offer(logic, "AND"), ==, 0);
    g_assert_cmpint(find_offer(logic, "Valve"), >, find_offer(logic, "TON"));
    g_assert_cmpint(find_offer(logic, "Pump"), ==, -1);
    g_assert_cmpint(find_offer(logic, "SQRT"), ==, -1);
    g_autoptr(GArray) times =
        ant_pin_list_fitting_blocks(project, (AntPinRef){timer, ANT_SIDE_INPUT, "PT"});
    g_assert_cmpint(find_offer(times, "ADD"), >=, 0);
    g_assert_cmpint(find_offer(times, "GT"), ==, -1);
}

static void test_fitting_tags(void)
{
    g_autoptr(AntProject) project = ant_project_new();
    AntId page = build_page(project, "Main");
    AntId timer = build_block(project, page, "TON", "delay");
    AntId lamp = build_tag(project, ANT_NO_ID, ANT_TAG_VARIABLE, "lamp", ANT_TYPE_BOOL, NULL);
    build_tag(project, ANT_NO_ID, ANT_TAG_CONSTANT, "always", ANT_TYPE_BOOL, "1");
    build_tag(project, ANT_NO_ID, ANT_TAG_VARIABLE, "hidden", ANT_TYPE_BOOL, NULL);
    build_tag(project, page, ANT_TAG_VARIABLE, "hidden", ANT_TYPE_REAL, NULL);
    g_autoptr(GPtrArray) written =
        ant_pin_list_fitting_tags(project, (AntPinRef){timer, ANT_SIDE_OUTPUT, "Q"});
    g_assert_cmpuint(written->len, ==, 1);
    g_assert_cmpuint(((const AntObject *)written->pdata[0])->id, ==, lamp);
    g_autoptr(GPtrArray) read =
        ant_pin_list_fitting_tags(project, (AntPinRef){timer, ANT_SIDE_INPUT, "IN"});
    g_assert_cmpuint(read->len, ==, 2);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/link-edits/join-is-all-or-nothing", test_join_is_all_or_nothing);
    g_test_add_func("/link-edits/detach-keeps-inner-links", test_detach_keeps_inner_links);
    g_test_add_func("/link-edits/splice-chooses-by-type", test_splice_chooses_by_type);
    g_test_add_func("/link-edits/splice-leaves-enable-alone", test_splice_leaves_enable_alone);
    g_test_add_func("/link-edits/inputs-grow-to-the-limit", test_inputs_grow_to_the_limit);
    g_test_add_func("/link-edits/fitting-blocks", test_fitting_blocks);
    g_test_add_func("/link-edits/fitting-tags", test_fitting_tags);
    return g_test_run();
}
