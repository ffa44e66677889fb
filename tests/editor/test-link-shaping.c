/* Bends, branches, dragged segments, and breaking, joining and detaching links. */
#include "tests/editor/canvas.h"

#include "model/link-edits.h"

static const AntLink *get_only_link(const Canvas *canvas)
{
    g_autoptr(GPtrArray) links = ant_project_list(canvas->project, ANT_OBJECT_LINK, canvas->page);
    g_assert_cmpuint(links->len, ==, 1);
    return links->pdata[0];
}

static AntId link_lower_at(Canvas *canvas, Gates gates, gint32 x)
{
    const AntPoint bends[] = {{x, 140}, {x, 340}};
    AntId link = build_link(canvas->project, gates.left, "OUT", gates.lower, "IN1");
    g_assert_true(ant_edit_set_bends(canvas->project, link, bends, G_N_ELEMENTS(bends), NULL));
    return link;
}

static void test_clicks_fix_bends(Canvas *canvas)
{
    Gates gates = add_gates(canvas);
    guint64 revision = ant_project_get_revision(canvas->project);
    click(canvas, AT(180, 140));
    click(canvas, AT(221, 249));
    click(canvas, AT(300, 500));
    press_key(canvas, ANT_KEY_BACKSPACE);
    click(canvas, AT(350, 250));
    click(canvas, AT(390, 340));
    assert_one_step(canvas, revision);
    AntId link = assert_driven(canvas, INPUT(gates.lower, "IN1"), gates.left);
    assert_drawn_as(canvas, link, "170,140 220,140 220,250 350,250 350,340 400,340");

    drag(canvas, AT(430, 310), AT(480, 410));
    assert_drawn_as(canvas, link, "170,140 220,140 220,250 350,250 350,440 450,440");
    ant_editor_run(canvas->editor, ANT_COMMAND_REROUTE);
    g_assert_null(get_only_link(canvas)->bends);
    g_assert_false(ant_editor_can_run(canvas->editor, ANT_COMMAND_REROUTE));
}

static void test_bends_drawn_backward(Canvas *canvas)
{
    Gates gates = add_gates(canvas);
    click(canvas, AT(390, 340));
    click(canvas, AT(210, 340));
    click(canvas, AT(180, 140));
    assert_drawn_as(canvas, assert_driven(canvas, INPUT(gates.lower, "IN1"), gates.left),
                    "170,140 210,140 210,340 400,340");
}

static void test_unfinished_link(Canvas *canvas)
{
    Gates gates = add_gates(canvas);
    click(canvas, AT(180, 140));
    click(canvas, AT(220, 250));
    hover(canvas, AT(300, 500));
    press_key(canvas, ANT_KEY_ESCAPE);
    assert_drawn_as(canvas, get_only_link(canvas)->object.id, "170,140 220,140 220,250");
    ant_project_undo(canvas->project);

    click(canvas, AT(180, 140));
    double_click(canvas, AT(240, 260));
    AntId link = get_only_link(canvas)->object.id;
    assert_drawn_as(canvas, link, "170,140 240,140 240,260");
    drag(canvas, AT(240, 260), AT(390, 340));
    assert_driven(canvas, INPUT(gates.lower, "IN1"), gates.left);
    assert_drawn_as(canvas, link, "170,140 240,140 240,340 400,340");
}

static void test_drag_segment(Canvas *canvas)
{
    Gates gates = add_gates(canvas);
    AntId link = link_lower_at(canvas, gates, 300);
    AntId branch = build_link(canvas->project, gates.left, "OUT", gates.lower, "IN2");
    guint64 revision = ant_project_get_revision(canvas->project);
    drag(canvas, AT(300, 250), AT(222, 270));
    assert_one_step(canvas, revision);
    assert_drawn_as(canvas, link, "170,140 220,140 220,340 400,340");
    assert_drawn_as(canvas, branch, "170,140 220,140 220,360 400,360");
    drag(canvas, AT(220, 250), AT(20, 250));
    assert_drawn_as(canvas, link, "170,140 180,140 180,340 400,340");
}

static void test_drag_straight_link(Canvas *canvas)
{
    Gates gates = add_gates(canvas);
    AntId link = build_link(canvas->project, gates.left, "OUT", gates.right, "IN1");
    add_block(canvas, "NOT", AT(250, 200));
    drag(canvas, AT(300, 140), AT(300, 220));
    assert_message_has(canvas, "through an element");
    g_assert_null(get_only_link(canvas)->bends);
    drag(canvas, AT(300, 140), AT(300, 60));
    assert_drawn_as(canvas, link, "170,140 190,140 190,60 380,60 380,140 400,140");
    press_key(canvas, ANT_KEY_UP);
    assert_drawn_as(canvas, link, "170,140 190,140 190,50 380,50 380,140 400,140");
    drag(canvas, AT(300, 50), AT(300, 140));
    g_assert_null(get_only_link(canvas)->bends);
}

static void test_branch_at_pointer(Canvas *canvas)
{
    Gates gates = add_gates(canvas);
    AntId link = build_link(canvas->project, gates.left, "OUT", gates.right, "IN1");
    hover(canvas, AT(241, 141));
    ant_editor_run(canvas->editor, ANT_COMMAND_ADD_BRANCH);
    click(canvas, AT(390, 360));
    assert_drawn_as(canvas, assert_driven(canvas, INPUT(gates.lower, "IN2"), gates.left),
                    "170,140 240,140 240,360 400,360");

    canvas->modifiers = ANT_MODIFIER_CONTROL;
    drag(canvas, AT(330, 140), AT(390, 340));
    assert_drawn_as(canvas, assert_driven(canvas, INPUT(gates.lower, "IN1"), gates.left),
                    "170,140 330,140 330,340 400,340");
    click(canvas, AT(360, 140));
    g_assert_true(ant_editor_is_selected(canvas->editor, link));
    ant_editor_run(canvas->editor, ANT_COMMAND_SELECT_LINK);
    g_assert_cmpuint(count_selected(canvas), ==, 3);
}

static void test_break_and_join(Canvas *canvas)
{
    Gates gates = add_gates(canvas);
    AntId straight = build_link(canvas->project, gates.left, "OUT", gates.right, "IN1");
    AntId bent = link_lower_at(canvas, gates, 300);
    guint64 revision = ant_project_get_revision(canvas->project);
    hover(canvas, AT(230, 140));
    ant_editor_run(canvas->editor, ANT_COMMAND_BREAK_LINK);
    assert_one_step(canvas, revision);
    assert_drawn_as(canvas, straight, "240,140 400,140");
    assert_drawn_as(canvas, bent, "240,140 300,140 300,340 400,340");
    g_assert_cmpuint(count_objects(canvas, ANT_OBJECT_LINK), ==, 3);

    type_character(canvas, '=');
    assert_drawn_as(canvas, straight, "170,140 400,140");
    assert_drawn_as(canvas, bent, "170,140 300,140 300,340 400,340");
    g_assert_cmpuint(count_objects(canvas, ANT_OBJECT_LINK), ==, 2);
    g_assert_null(canvas->message);
    type_character(canvas, '=');
    assert_message_has(canvas, "No loose end");
}

static void test_join_by_dragging(Canvas *canvas)
{
    Gates gates = add_gates(canvas);
    add_loose_link(canvas, gates.left, AT(250, 140));
    add_loose_link(canvas, gates.right, AT(550, 140));
    click(canvas, AT(390, 340));
    double_click(canvas, AT(300, 340));
    drag(canvas, AT(250, 140), AT(550, 140));
    assert_message_has(canvas, "Outputs cannot be joined");
    guint64 revision = ant_project_get_revision(canvas->project);
    drag(canvas, AT(250, 140), AT(300, 340));
    assert_one_step(canvas, revision);
    assert_driven(canvas, INPUT(gates.lower, "IN1"), gates.left);
    g_assert_cmpuint(count_objects(canvas, ANT_OBJECT_LINK), ==, 2);
}

static void test_join_does_not_guess(Canvas *canvas)
{
    Gates gates = add_gates(canvas);
    add_loose_link(canvas, gates.left, AT(390, 350));
    g_assert_false(ant_editor_can_run(canvas->editor, ANT_COMMAND_JOIN));
}

static void test_detach_element(Canvas *canvas)
{
    Gates gates = add_gates(canvas);
    AntId link = build_link(canvas->project, gates.left, "OUT", gates.right, "IN1");
    link_lower_at(canvas, gates, 300);
    click(canvas, AT(130, 110));
    press_key(canvas, ANT_KEY_BACKSPACE);
    assert_driven(canvas, INPUT(gates.right, "IN1"), ANT_NO_ID);
    assert_drawn_as(canvas, link, "180,140 400,140");
    ant_editor_run(canvas->editor, ANT_COMMAND_JOIN);
    assert_driven(canvas, INPUT(gates.right, "IN1"), gates.left);
    assert_driven(canvas, INPUT(gates.lower, "IN1"), gates.left);
}

static void test_backspace_peels(Canvas *canvas)
{
    AntId link = link_lower_at(canvas, add_gates(canvas), 300);
    click(canvas, AT(350, 340));
    press_key(canvas, ANT_KEY_BACKSPACE);
    assert_drawn_as(canvas, link, "170,140 300,140 300,340 390,340");
    press_key(canvas, ANT_KEY_BACKSPACE);
    assert_drawn_as(canvas, link, "170,140 300,140 300,340");
    press_key(canvas, ANT_KEY_BACKSPACE);
    assert_drawn_as(canvas, link, "170,140 300,140");
    press_key(canvas, ANT_KEY_BACKSPACE);
    g_assert_cmpuint(count_objects(canvas, ANT_OBJECT_LINK), ==, 0);
}

static void test_context_menu_keeps_its_place(Canvas *canvas)
{
    AntId link = link_lower_at(canvas, add_gates(canvas), 300);
    send_button(canvas, ANT_EVENT_PRESS, ANT_BUTTON_SECONDARY, AT(300, 200));
    ant_editor_handle_event(canvas->editor, &(AntEvent){ANT_EVENT_LEAVE});
    ant_editor_run(canvas->editor, ANT_COMMAND_BREAK_LINK);
    assert_drawn_as(canvas, link, "300,210 300,340 400,340");
}

void add_link_shaping_tests(void)
{
    add_canvas_test("/link-shaping/clicks-fix-bends", test_clicks_fix_bends);
    add_canvas_test("/link-shaping/bends-drawn-backward", test_bends_drawn_backward);
    add_canvas_test("/link-shaping/unfinished-link", test_unfinished_link);
    add_canvas_test("/link-shaping/drag-segment", test_drag_segment);
    add_canvas_test("/link-shaping/drag-straight-link", test_drag_straight_link);
    add_canvas_test("/link-shaping/branch-at-pointer", test_branch_at_pointer);
    add_canvas_test("/link-shaping/break-and-join", test_break_and_join);
    add_canvas_test("/link-shaping/join-by-dragging", test_join_by_dragging);
    add_canvas_test("/link-shaping/join-does-not-guess", test_join_does_not_guess);
    add_canvas_test("/link-shaping/detach-element", test_detach_element);
    add_canvas_test("/link-shaping/backspace-peels", test_backspace_peels);
    add_canvas_test("/link-shaping/context-menu-keeps-its-place",
                    test_context_menu_keeps_its_place);
}
