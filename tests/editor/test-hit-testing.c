/* What the editor finds under the pointer. */
#include "tests/editor/canvas.h"

#include "model/edits.h"

static AntHit assert_hit(Canvas *canvas, AntPoint point, AntHitKind kind, AntId object)
{
    AntHit hit = ant_editor_hit_test(canvas->editor, point.x, point.y);
    g_assert_cmpint(hit.kind, ==, kind);
    g_assert_cmpuint(hit.object, ==, object);
    return hit;
}

static void test_block(Canvas *canvas)
{
    AntId block = add_block(canvas, "AND", AT(100, 100));
    build_binding(canvas->project, block, ANT_SIDE_INPUT, "IN2", "TRUE");
    g_assert_cmpuint(assert_hit(canvas, AT(135, 140), ANT_HIT_ELEMENT, block).pin.element, ==, 0);
    g_assert_cmpstr(assert_hit(canvas, AT(92, 142), ANT_HIT_PIN, block).pin.pin, ==, "IN1");
    g_assert_cmpstr(assert_hit(canvas, AT(178, 138), ANT_HIT_PIN, block).pin.pin, ==, "OUT");
    g_assert_cmpstr(assert_hit(canvas, AT(70, 160), ANT_HIT_BINDING, block).pin.pin, ==, "IN2");
    assert_hit(canvas, AT(70, 140), ANT_HIT_NOTHING, ANT_NO_ID);
}

static void test_upper_element_wins(Canvas *canvas)
{
    AntId lower = add_block(canvas, "AND", AT(100, 100));
    AntId upper = add_block(canvas, "AND", AT(140, 120));
    assert_hit(canvas, AT(110, 110), ANT_HIT_ELEMENT, lower);
    assert_hit(canvas, AT(150, 130), ANT_HIT_ELEMENT, upper);
    /* The lower block's output is hidden here. */
    assert_hit(canvas, AT(175, 140), ANT_HIT_ELEMENT, upper);
}

static void test_links(Canvas *canvas)
{
    AntId source = add_block(canvas, "AND", AT(100, 100));
    AntId link =
        build_link(canvas->project, source, "OUT", add_block(canvas, "AND", AT(400, 100)), "IN1");
    AntId loose = add_loose_link(canvas, add_block(canvas, "AND", AT(100, 300)), AT(300, 340));
    g_assert_cmpuint(assert_hit(canvas, AT(300, 143), ANT_HIT_LINK, link).pin.element, ==, source);
    assert_hit(canvas, AT(300, 146), ANT_HIT_NOTHING, ANT_NO_ID);
    g_assert_cmpint(assert_hit(canvas, AT(302, 341), ANT_HIT_LOOSE_END, loose).end, ==,
                    ANT_SIDE_INPUT);

    /* The reach is in pixels: 6 units are 3 pixels at half size. */
    ant_editor_zoom_about(canvas->editor, 0.5, 0, 0);
    assert_hit(canvas, AT(150, 73), ANT_HIT_LINK, link);
}

static void test_far_link(Canvas *canvas)
{
    const AntPoint bends[] = {{300, -9960}, {300, 10040}};
    AntId source = add_block(canvas, "AND", AT(100, -10000));
    AntId target = add_block(canvas, "AND", AT(400, 10000));
    AntLink *link = ant_link_new(canvas->page, source, "OUT", target, "IN1");
    ant_link_set_bends(link, bends, G_N_ELEMENTS(bends));
    AntId id = build_put(canvas->project, link);
    g_assert_cmpuint(assert_hit(canvas, AT(300, 200), ANT_HIT_LINK, id).part, ==, 1);
}

static void test_frame(Canvas *canvas)
{
    AntId frame = add_frame(canvas, (AntRectangle){100, 100, 300, 200}, "Pumps");
    assert_hit(canvas, AT(250, 302), ANT_HIT_ELEMENT, frame);
    assert_hit(canvas, AT(120, 115), ANT_HIT_ELEMENT, frame);
    assert_hit(canvas, AT(250, 200), ANT_HIT_NOTHING, ANT_NO_ID);
    assert_hit(canvas, AT(400, 300), ANT_HIT_ELEMENT, frame);
    ant_editor_set_selection(canvas->editor, &frame, 1);
    g_assert_cmpuint(assert_hit(canvas, AT(400, 300), ANT_HIT_FRAME_CORNER, frame).part, ==, 2);
}

static void test_follows_renamed_tag(Canvas *canvas)
{
    AntId tag = build_tag(canvas->project, ANT_NO_ID, ANT_TAG_VARIABLE, "on", ANT_TYPE_BOOL, NULL);
    AntId contact = put_at(canvas, build_reader(canvas->project, canvas->page, "on"), AT(100, 100));
    assert_hit(canvas, AT(220, 110), ANT_HIT_NOTHING, ANT_NO_ID);
    AntTag *renamed = build_copy(canvas->project, tag);
    ant_text_set(&renamed->name, "a_much_longer_name");
    build_put(canvas->project, renamed);
    g_assert_cmpstr(assert_hit(canvas, AT(220, 110), ANT_HIT_ELEMENT, contact).pin.pin, ==, "OUT");
    ant_project_undo(canvas->project);
    assert_hit(canvas, AT(220, 110), ANT_HIT_NOTHING, ANT_NO_ID);
}

static void test_follows_composite(Canvas *canvas)
{
    AntId pump = build_composite(canvas->project, "Pump");
    AntId block = add_block(canvas, "Pump", AT(100, 100));
    assert_hit(canvas, AT(92, 140), ANT_HIT_NOTHING, ANT_NO_ID);
    build_tag(canvas->project, pump, ANT_TAG_COMPOSITE_INPUT, "run", ANT_TYPE_BOOL, NULL);
    g_assert_cmpstr(assert_hit(canvas, AT(92, 140), ANT_HIT_PIN, block).pin.pin, ==, "run");
}

static void test_follows_deleted_diagram(Canvas *canvas)
{
    AntId block = add_block(canvas, "AND", AT(100, 100));
    ant_edit_delete(canvas->project, &canvas->page, 1);
    assert_hit(canvas, AT(130, 110), ANT_HIT_NOTHING, ANT_NO_ID);
    g_assert_cmpuint(ant_editor_drop(canvas->editor, ANT_ELEMENT_FRAME, NULL, 0, 0), ==, ANT_NO_ID);
    assert_message_has(canvas, "deleted");
    ant_project_undo(canvas->project);
    assert_hit(canvas, AT(130, 110), ANT_HIT_ELEMENT, block);
}

void add_hit_testing_tests(void)
{
    add_canvas_test("/hit/block", test_block);
    add_canvas_test("/hit/upper-element-wins", test_upper_element_wins);
    add_canvas_test("/hit/links", test_links);
    add_canvas_test("/hit/far-link", test_far_link);
    add_canvas_test("/hit/frame", test_frame);
    add_canvas_test("/hit/follows-renamed-tag", test_follows_renamed_tag);
    add_canvas_test("/hit/follows-composite", test_follows_composite);
    add_canvas_test("/hit/follows-deleted-diagram", test_follows_deleted_diagram);
}
