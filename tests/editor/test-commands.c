/* Modes, commands of the view, and preferences. */
#include "tests/editor/canvas.h"

#include "editor/editor-private.h"

static AntPoint get_middle(const Canvas *canvas)
{
    return ant_editor_to_diagram(canvas->editor, CANVAS_WIDTH / 2.0, CANVAS_HEIGHT / 2.0);
}

static void turn_wheel(Canvas *canvas, AntPoint point)
{
    AntEvent event = {ANT_EVENT_SCROLL, canvas->modifiers, point.x, point.y,
                      .scroll_y = -ANT_WHEEL_NOTCH_PIXELS};
    ant_editor_handle_event(canvas->editor, &event);
}

static void test_modes(Canvas *canvas)
{
    AntId block = add_block(canvas, "AND", AT(300, 100));
    AntId contact =
        put_at(canvas, build_reader(canvas->project, canvas->page, "TRUE"), AT(100, 150));
    type_character(canvas, '1');
    click(canvas, AT(290, 160));
    assert_request(canvas, "bind", block, "IN2");
    type_character(canvas, '2');
    click(canvas, AT(290, 140));
    click(canvas, AT(290, 160));
    g_assert_cmpuint(ant_element_count_settings(ant_project_get_element(canvas->project, block)),
                     ==, 2);
    type_character(canvas, '3');
    click(canvas, AT(110, 160));
    click(canvas, AT(290, 160));
    assert_driven(canvas, INPUT(block, "IN2"), contact);
    click(canvas, AT(220, 160));
    click(canvas, AT(290, 140));
    assert_driven(canvas, INPUT(block, "IN1"), contact);
    type_character(canvas, 'h');
    drag(canvas, AT(330, 110), AT(230, 60));
    assert_point(ant_editor_to_diagram(canvas->editor, 0, 0), 100, 50);
    press_key(canvas, ANT_KEY_ESCAPE);
    g_assert_cmpint(ant_editor_get_mode(canvas->editor), ==, ANT_MODE_NONE);
}

static void test_live_locks_edits(Canvas *canvas)
{
    add_block(canvas, "AND", AT(100, 100));
    ant_editor_select_all(canvas->editor);
    ant_editor_set_mode(canvas->editor, ANT_MODE_INVERT);
    g_assert_true(ant_editor_can_run(canvas->editor, ANT_COMMAND_ADD_INPUT));
    ant_editor_set_live(canvas->editor, TRUE);
    ant_editor_set_mode(canvas->editor, ANT_MODE_LINK);
    g_assert_cmpint(ant_editor_get_mode(canvas->editor), ==, ANT_MODE_NONE);
    g_assert_false(ant_editor_can_run(canvas->editor, ANT_COMMAND_ADD_INPUT));
    assert_message_has(canvas, "Live");
}

static void test_places(Canvas *canvas)
{
    g_assert_false(ant_editor_can_run(canvas->editor, ANT_COMMAND_RETURN_TO_PLACE));
    ant_editor_set_zoom(canvas->editor, 2);
    ant_editor_go_to(canvas->editor, AT(5000, -700));
    ant_editor_run(canvas->editor, ANT_COMMAND_REMEMBER_PLACE);
    add_block(canvas, "AND", AT(100, 200));
    ant_editor_select_all(canvas->editor);
    ant_editor_run(canvas->editor, ANT_COMMAND_ZOOM_OUT_SELECTION);
    assert_point(get_middle(canvas), 135, 235);
    g_assert_cmpfloat(ant_editor_get_zoom(canvas->editor), ==, 2 / ANT_ZOOM_STEP);
    ant_editor_run(canvas->editor, ANT_COMMAND_RETURN_TO_PLACE);
    assert_point(get_middle(canvas), 5000, -700);
    g_assert_cmpfloat(ant_editor_get_zoom(canvas->editor), ==, 2);
}

static void test_wheel(Canvas *canvas)
{
    ant_editor_set_wheel(canvas->editor, TRUE, ANT_WHEEL_ZOOM_AT_CENTRE);
    turn_wheel(canvas, AT(100, 100));
    g_assert_cmpfloat(ant_editor_get_zoom(canvas->editor), ==, ANT_ZOOM_STEP);
    assert_point(get_middle(canvas), 400, 300);
    ant_editor_set_wheel(canvas->editor, TRUE, ANT_WHEEL_ZOOM_TO_CENTRE);
    turn_wheel(canvas, AT(150, 175));
    turn_wheel(canvas, AT(150, 175));
    assert_point(get_middle(canvas), 200, 200);
    double zoom = ant_editor_get_zoom(canvas->editor);
    canvas->modifiers = ANT_MODIFIER_CONTROL;
    turn_wheel(canvas, AT(150, 175));
    g_assert_cmpfloat(ant_editor_get_zoom(canvas->editor), ==, zoom);
    g_assert_cmpint(get_middle(canvas).y, <, 200);
}

static double measure_name(const Canvas *canvas, const char *name)
{
    return ant_text_cache_get(canvas->editor->texts, name, ANT_TEXT_NAME, ANT_ANY_SIZE, 0)->width;
}

static void test_font(Canvas *canvas)
{
    g_assert_cmpfloat(measure_name(canvas, "iii"), <, measure_name(canvas, "WWW"));
    ant_editor_set_font(canvas->editor, "monospace");
    g_assert_cmpfloat(measure_name(canvas, "iii"), ==, measure_name(canvas, "WWW"));
    ant_editor_set_font(canvas->editor, NULL);
    g_assert_cmpfloat(measure_name(canvas, "iii"), <, measure_name(canvas, "WWW"));
}

void add_command_tests(void)
{
    add_canvas_test("/commands/modes", test_modes);
    add_canvas_test("/commands/live-locks-edits", test_live_locks_edits);
    add_canvas_test("/commands/places", test_places);
    add_canvas_test("/commands/wheel", test_wheel);
    add_canvas_test("/commands/font", test_font);
}
