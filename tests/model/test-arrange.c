/* Align, distribute and levelling. An AND block is 70 by 70, and its first input is 40 below its
 * top. A contact of a short literal is 30 by 20. */
#include "model/arrange.h"
#include "model/shape.h"
#include "model/tidy.h"
#include "tests/support/builder.h"

static AntPoint place_of(const AntProject *project, AntId element)
{
    return ant_project_get_element(project, element)->position;
}

static AntId at(AntProject *project, AntId element, gint32 x, gint32 y)
{
    BUILD_SET(project, AntElement, element, position, ((AntPoint){x, y}));
    return element;
}

static void test_align(void)
{
    static const struct {
        AntArrangement arrangement;
        AntPoint block;
        AntPoint contact;
    } cases[] = {
        {ANT_ARRANGE_LEFT, {0, 0}, {0, 200}},      {ANT_ARRANGE_CENTRE, {100, 0}, {120, 200}},
        {ANT_ARRANGE_RIGHT, {200, 0}, {240, 200}}, {ANT_ARRANGE_TOP, {0, 0}, {240, 0}},
        {ANT_ARRANGE_MIDDLE, {0, 80}, {240, 100}}, {ANT_ARRANGE_BOTTOM, {0, 150}, {240, 200}},
    };
    g_autoptr(AntProject) project = ant_project_new();
    AntId page = build_page(project, "p");
    const AntId ids[] = {at(project, build_block(project, page, "AND", ""), 0, 0),
                         at(project, build_reader(project, page, "1"), 240, 200), page};
    guint64 revision = ant_project_get_revision(project);
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_assert_cmpint(ant_edit_arrange(project, ids, G_N_ELEMENTS(ids), cases[i].arrangement), ==,
                        ANT_ARRANGED_MOVED);
        const AntPoint places[] = {place_of(project, ids[0]), place_of(project, ids[1])};
        g_assert_cmpmem(&places[0], sizeof(AntPoint), &cases[i].block, sizeof(AntPoint));
        g_assert_cmpmem(&places[1], sizeof(AntPoint), &cases[i].contact, sizeof(AntPoint));
        ant_project_undo(project);
        g_assert_cmpuint(ant_project_get_revision(project), ==, revision);
    }
    g_assert_cmpint(ant_edit_arrange(project, ids, 1, ANT_ARRANGE_LEFT), ==, ANT_ARRANGED_NOTHING);
    g_assert_cmpint(ant_edit_arrange(project, ids, 2, ANT_ARRANGE_DOWN), ==, ANT_ARRANGED_NOTHING);
    g_assert_cmpuint(ant_project_get_revision(project), ==, revision);
}

static void test_distribute(void)
{
    g_autoptr(AntProject) project = ant_project_new();
    AntId page = build_page(project, "p");
    const AntId ids[] = {at(project, build_block(project, page, "AND", ""), 500, 390),
                         at(project, build_block(project, page, "AND", ""), 0, 0),
                         at(project, build_reader(project, page, "1"), 90, 90)};
    ant_edit_arrange(project, ids, G_N_ELEMENTS(ids), ANT_ARRANGE_ACROSS);
    ant_edit_arrange(project, ids, G_N_ELEMENTS(ids), ANT_ARRANGE_DOWN);
    g_assert_cmpint(place_of(project, ids[2]).x, ==, 70 + (500 - 70 - 30) / 2);
    g_assert_cmpint(place_of(project, ids[2]).y, ==, 70 + (390 - 70 - 20) / 2);
    g_assert_cmpint(place_of(project, ids[0]).x, ==, 500);
    g_assert_cmpint(place_of(project, ids[1]).y, ==, 0);
}

static void test_new_order_is_reported(void)
{
    g_autoptr(AntProject) project = ant_project_new();
    AntId page = build_page(project, "p");
    const AntId ids[] = {at(project, build_block(project, page, "AND", ""), 200, 0),
                         at(project, build_block(project, page, "AND", ""), 0, 100)};
    g_assert_cmpint(ant_edit_arrange(project, ids, 2, ANT_ARRANGE_TOP), ==, ANT_ARRANGED_REORDERED);
    g_assert_cmpint(ant_edit_arrange(project, ids, 2, ANT_ARRANGE_TOP), ==, ANT_ARRANGED_NOTHING);
}

static void test_frame_takes_its_contents(void)
{
    g_autoptr(AntProject) project = ant_project_new();
    AntId page = build_page(project, "p");
    AntElement *frame = ant_element_new(page, ANT_ELEMENT_FRAME, (AntPoint){300, 200});
    frame->width = 200;
    frame->height = 200;
    const AntId ids[] = {build_put(project, frame),
                         at(project, build_block(project, page, "AND", ""), 0, 0),
                         at(project, build_block(project, page, "AND", ""), 340, 250)};
    ant_edit_arrange(project, ids, G_N_ELEMENTS(ids), ANT_ARRANGE_LEFT);
    g_assert_cmpint(place_of(project, ids[0]).x, ==, 0);
    g_assert_cmpint(place_of(project, ids[2]).x, ==, 40);
}

static void test_levelling(void)
{
    g_autoptr(AntProject) project = ant_project_new();
    AntId page = build_page(project, "p");
    build_tag(project, page, ANT_TAG_VARIABLE, "q", ANT_TYPE_BOOL, NULL);
    AntId block = at(project, build_block(project, page, "AND", ""), 200, 0);
    AntId first = at(project, build_reader(project, page, "1"), 0, 10);
    AntId second = at(project, build_reader(project, page, "0"), 0, 40);
    build_link(project, first, "OUT", block, "IN1");
    build_link(project, second, "OUT", block, "IN2");
    AntId store = at(project, build_store(project, block, "OUT", "q"), 400, 60);
    AntId earlier = at(project, build_block(project, page, "AND", ""), 600, 40);
    ant_edit_level_contacts(project, page);
    g_assert_cmpint(place_of(project, first).y, ==, 30);
    g_assert_cmpint(place_of(project, second).y, ==, 50);
    /* Level with its pin, it would run before the other sink. */
    g_assert_cmpint(place_of(project, store).y, ==, 60);
    at(project, earlier, 600, 0);
    ant_edit_level_contacts(project, page);
    g_assert_cmpint(place_of(project, store).y, ==, 30);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/arrange/align", test_align);
    g_test_add_func("/arrange/distribute", test_distribute);
    g_test_add_func("/arrange/new-order-is-reported", test_new_order_is_reported);
    g_test_add_func("/arrange/frame-takes-its-contents", test_frame_takes_its_contents);
    g_test_add_func("/arrange/levelling", test_levelling);
    return g_test_run();
}
