/* Drawing links, and carrying their ends. */
#include "tests/editor/canvas.h"

#include "editor/drawing/palette.h"
#include "model/edits.h"
#include "model/link-rules.h"

static void drag_pins(Canvas *canvas, AntPinRef from, AntPinRef to)
{
    drag(canvas, tip_of(canvas, from), tip_of(canvas, to));
}

static void test_drag_either_way(Canvas *canvas)
{
    Gates gates = add_gates(canvas);
    guint64 revision = ant_project_get_revision(canvas->project);
    drag_pins(canvas, OUTPUT(gates.left, "OUT"), INPUT(gates.right, "IN2"));
    assert_one_step(canvas, revision);
    assert_driven(canvas, INPUT(gates.right, "IN2"), gates.left);
    drag_pins(canvas, INPUT(gates.lower, "IN1"), OUTPUT(gates.left, "OUT"));
    assert_driven(canvas, INPUT(gates.lower, "IN1"), gates.left);
    g_assert_null(canvas->message);
}

static void test_two_clicks(Canvas *canvas)
{
    Gates gates = add_gates(canvas);
    click(canvas, tip_of(canvas, OUTPUT(gates.left, "OUT")));
    g_assert_cmpuint(count_objects(canvas, ANT_OBJECT_LINK), ==, 0);
    click(canvas, tip_of(canvas, INPUT(gates.lower, "IN2")));
    assert_driven(canvas, INPUT(gates.lower, "IN2"), gates.left);
}

static void test_drop_on_row(Canvas *canvas)
{
    Gates gates = add_gates(canvas);
    drag(canvas, tip_of(canvas, OUTPUT(gates.left, "OUT")), AT(420, 163));
    assert_driven(canvas, INPUT(gates.right, "IN2"), gates.left);
}

static void test_giving_up(Canvas *canvas)
{
    Gates gates = add_gates(canvas);
    AntPoint output = tip_of(canvas, OUTPUT(gates.left, "OUT"));
    drag(canvas, output, AT(300, 500));
    click(canvas, output);
    click(canvas, AT(300, 500));
    click(canvas, output);
    press_key(canvas, ANT_KEY_ESCAPE);
    click(canvas, tip_of(canvas, INPUT(gates.right, "IN1")));
    g_assert_cmpuint(count_objects(canvas, ANT_OBJECT_LINK), ==, 0);
    g_assert_null(canvas->message);
}

static void test_refusals(Canvas *canvas)
{
    Gates gates = add_gates(canvas);
    AntId timer = add_block(canvas, "TON", AT(100, 300));
    build_link(canvas->project, gates.left, "OUT", gates.right, "IN1");
    guint64 revision = ant_project_get_revision(canvas->project);
    drag_pins(canvas, OUTPUT(gates.left, "OUT"), OUTPUT(gates.lower, "OUT"));
    assert_message_has(canvas, "Outputs cannot be joined");
    drag_pins(canvas, OUTPUT(timer, "ET"), INPUT(gates.lower, "IN1"));
    assert_message_has(canvas, "Incompatible types");
    drag_pins(canvas, OUTPUT(timer, "Q"), INPUT(gates.right, "IN1"));
    assert_message_has(canvas, "already drives");
    g_clear_pointer(&canvas->message, g_free);
    drag_pins(canvas, INPUT(gates.right, "IN1"), INPUT(timer, "PT"));
    assert_message_has(canvas, "Incompatible types");
    assert_driven(canvas, INPUT(gates.right, "IN1"), gates.left);
    g_assert_cmpuint(ant_project_get_revision(canvas->project), ==, revision);
}

static void test_compatible_pins_light_up(Canvas *canvas)
{
    const AntColour paper = ant_palette_get(FALSE)->paper;
    AntId source = add_block(canvas, "TON", AT(100, 100));
    add_block(canvas, "TON", AT(400, 100));
    g_assert_cmphex(colour_at(canvas, AT(390, 162)), ==, paper);
    press(canvas, tip_of(canvas, OUTPUT(source, "ET")));
    hover(canvas, AT(250, 400));
    g_assert_cmphex(colour_at(canvas, AT(390, 162)), !=, paper);
    g_assert_cmphex(colour_at(canvas, AT(390, 142)), ==, paper);
}

static void test_branch_from_link(Canvas *canvas)
{
    Gates gates = add_gates(canvas);
    build_link(canvas->project, gates.left, "OUT", gates.right, "IN1");
    drag(canvas, tip_of(canvas, INPUT(gates.lower, "IN1")), AT(300, 141));
    assert_driven(canvas, INPUT(gates.lower, "IN1"), gates.left);
    assert_driven(canvas, INPUT(gates.right, "IN1"), gates.left);
}

static void test_replug(Canvas *canvas)
{
    Gates gates = add_gates(canvas);
    AntId link = build_link(canvas->project, gates.left, "OUT", gates.right, "IN1");
    guint64 revision = ant_project_get_revision(canvas->project);
    AntPoint input = tip_of(canvas, INPUT(gates.right, "IN1"));
    press(canvas, input);
    hover(canvas, AT(300, 250));
    release(canvas, input);
    g_assert_cmpuint(ant_project_get_revision(canvas->project), ==, revision);
    g_assert_true(ant_editor_is_selected(canvas->editor, link));

    drag_pins(canvas, INPUT(gates.right, "IN1"), INPUT(gates.lower, "IN2"));
    assert_one_step(canvas, revision);
    assert_driven(canvas, INPUT(gates.right, "IN1"), ANT_NO_ID);
    assert_driven(canvas, INPUT(gates.lower, "IN2"), gates.left);
    g_assert_cmpuint(count_objects(canvas, ANT_OBJECT_LINK), ==, 1);
}

static void test_loose_end(Canvas *canvas)
{
    Gates gates = add_gates(canvas);
    AntId link = build_link(canvas->project, gates.left, "OUT", gates.right, "IN1");
    drag(canvas, tip_of(canvas, INPUT(gates.right, "IN1")), AT(302, 249));
    g_assert_cmpuint(ant_project_get_link(canvas->project, link)->target.element, ==, ANT_NO_ID);
    assert_point(ant_project_get_link(canvas->project, link)->target.point, 300, 250);
    drag(canvas, AT(300, 250), tip_of(canvas, INPUT(gates.lower, "IN1")));
    assert_driven(canvas, INPUT(gates.lower, "IN1"), gates.left);
    g_assert_cmpuint(count_objects(canvas, ANT_OBJECT_LINK), ==, 1);
}

static void test_both_ends_loose(Canvas *canvas)
{
    Gates gates = add_gates(canvas);
    AntLink *link = ant_link_new(canvas->page, ANT_NO_ID, "", ANT_NO_ID, "");
    link->source.point = AT(200, 250);
    link->target.point = AT(300, 250);
    build_put(canvas->project, link);
    drag(canvas, AT(300, 250), tip_of(canvas, OUTPUT(gates.left, "OUT")));
    assert_message_has(canvas, "from an output to an input");
    drag(canvas, AT(300, 250), tip_of(canvas, INPUT(gates.lower, "IN1")));
    drag(canvas, AT(200, 250), tip_of(canvas, OUTPUT(gates.left, "OUT")));
    assert_driven(canvas, INPUT(gates.lower, "IN1"), gates.left);
    g_assert_cmpuint(count_objects(canvas, ANT_OBJECT_LINK), ==, 1);
}

static void test_ring(Canvas *canvas)
{
    Gates gates = add_gates(canvas);
    build_link(canvas->project, gates.left, "OUT", gates.right, "IN1");
    drag_pins(canvas, OUTPUT(gates.right, "OUT"), INPUT(gates.left, "IN2"));
    AntId link = assert_driven(canvas, INPUT(gates.left, "IN2"), gates.right);
    assert_message_has(canvas, "Ring");
    assert_request(canvas, "feedback", link, NULL);
    g_assert_cmphex(colour_at(canvas, AT(95, 162)), !=, ant_palette_get(FALSE)->paper);

    AntId feedback = ant_edit_insert_feedback(canvas->project, link, NULL);
    g_assert_cmphex(colour_at(canvas, AT(95, 162)), ==, ant_palette_get(FALSE)->paper);
    g_clear_pointer(&canvas->message, g_free);
    drag_pins(canvas, OUTPUT(feedback, "OUT"), INPUT(gates.left, "IN1"));
    assert_driven(canvas, INPUT(gates.left, "IN1"), feedback);
    g_assert_null(canvas->message);
}

static void test_drop_on_body_grows(Canvas *canvas)
{
    Gates gates = add_gates(canvas);
    AntId timer = add_block(canvas, "TON", AT(100, 300));
    AntPoint output = tip_of(canvas, OUTPUT(gates.left, "OUT"));
    build_binding(canvas->project, gates.right, ANT_SIDE_INPUT, "IN1", "TRUE");
    drag(canvas, output, AT(430, 140));
    assert_driven(canvas, INPUT(gates.right, "IN2"), gates.left);
    guint64 revision = ant_project_get_revision(canvas->project);
    drag(canvas, tip_of(canvas, OUTPUT(timer, "ET")), AT(430, 110));
    g_assert_nonnull(canvas->message);
    drag(canvas, tip_of(canvas, OUTPUT(timer, "Q")), AT(430, 110));
    assert_one_step(canvas, revision);
    assert_driven(canvas, INPUT(gates.right, "IN3"), timer);
}

static void test_drop_on_body_finds_type(Canvas *canvas)
{
    AntId source = add_block(canvas, "TON", AT(100, 100));
    AntId target = add_block(canvas, "TON", AT(400, 100));
    drag(canvas, tip_of(canvas, OUTPUT(source, "ET")), AT(430, 140));
    assert_driven(canvas, INPUT(target, "PT"), source);
}

static void test_plus(Canvas *canvas)
{
    const AntPalette *palette = ant_palette_get(FALSE);
    Gates gates = add_gates(canvas);
    g_assert_cmphex(colour_at(canvas, AT(390, 180)), ==, palette->paper);
    hover(canvas, AT(430, 110));
    g_assert_cmphex(colour_at(canvas, AT(390, 180)), ==, palette->accent);
    click(canvas, AT(390, 180));
    g_assert_cmpint(ant_project_get_element(canvas->project, gates.right)->input_count, ==, 3);
    drag(canvas, tip_of(canvas, OUTPUT(gates.left, "OUT")), AT(390, 200));
    assert_driven(canvas, INPUT(gates.right, "IN4"), gates.left);
}

void add_linking_tests(void)
{
    add_canvas_test("/link/drag-either-way", test_drag_either_way);
    add_canvas_test("/link/two-clicks", test_two_clicks);
    add_canvas_test("/link/drop-on-row", test_drop_on_row);
    add_canvas_test("/link/giving-up", test_giving_up);
    add_canvas_test("/link/refusals", test_refusals);
    add_canvas_test("/link/compatible-pins-light-up", test_compatible_pins_light_up);
    add_canvas_test("/link/branch-from-link", test_branch_from_link);
    add_canvas_test("/link/replug", test_replug);
    add_canvas_test("/link/loose-end", test_loose_end);
    add_canvas_test("/link/both-ends-loose", test_both_ends_loose);
    add_canvas_test("/link/ring", test_ring);
    add_canvas_test("/link/drop-on-body-grows", test_drop_on_body_grows);
    add_canvas_test("/link/drop-on-body-finds-type", test_drop_on_body_finds_type);
    add_canvas_test("/link/plus", test_plus);
}
