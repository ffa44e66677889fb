/* Zooming, panning, fitting and revealing. */
#include "tests/editor/canvas.h"

#include "editor/drawing/palette.h"

static void turn_wheel(Canvas *canvas, AntPoint point, double notches)
{
    AntEvent event = {ANT_EVENT_SCROLL, canvas->modifiers, point.x, point.y,
                      .scroll_y = notches * ANT_WHEEL_NOTCH_PIXELS};
    ant_editor_handle_event(canvas->editor, &event);
}

static void assert_in_view(AntEditor *editor, AntId object)
{
    AntArea area;
    g_assert_true(ant_editor_get_object_area(editor, object, &area));
    g_assert_cmpfloat(area.x, >=, 0);
    g_assert_cmpfloat(area.y, >=, 0);
    g_assert_cmpfloat(area.x + area.width, <=, CANVAS_WIDTH);
    g_assert_cmpfloat(area.y + area.height, <=, CANVAS_HEIGHT);
}

static void test_zoom_keeps_pointer(Canvas *canvas)
{
    canvas->modifiers = ANT_MODIFIER_CONTROL;
    turn_wheel(canvas, AT(320, 160), -2);
    g_assert_cmpfloat(ant_editor_get_zoom(canvas->editor), ==, ANT_ZOOM_STEP * ANT_ZOOM_STEP);
    assert_point(ant_editor_to_diagram(canvas->editor, 320, 160), 320, 160);
    turn_wheel(canvas, AT(320, 160), -100);
    g_assert_cmpfloat(ant_editor_get_zoom(canvas->editor), ==, ANT_MAX_ZOOM);
    turn_wheel(canvas, AT(320, 160), 1000);
    g_assert_cmpfloat(ant_editor_get_zoom(canvas->editor), >=, ANT_MIN_ZOOM);
    ant_editor_zoom_about(canvas->editor, 1, 320, 160);
    assert_point(ant_editor_to_diagram(canvas->editor, 0, 0), 0, 0);
}

static void test_pan(Canvas *canvas)
{
    AntId block = add_block(canvas, "AND", AT(100, 100));
    press_key(canvas, ANT_KEY_SPACE);
    drag(canvas, AT(130, 110), AT(160, 150));
    assert_point(position_of(canvas, block), 100, 100);
    assert_point(ant_editor_to_diagram(canvas->editor, 0, 0), -30, -40);
    ant_editor_handle_event(canvas->editor,
                            &(AntEvent){ANT_EVENT_KEY_RELEASE, .key = ANT_KEY_SPACE});
    send_button(canvas, ANT_EVENT_PRESS, ANT_BUTTON_MIDDLE, AT(400, 400));
    g_assert_cmpstr(ant_editor_get_cursor(canvas->editor), ==, "grabbing");
    send_button(canvas, ANT_EVENT_RELEASE, ANT_BUTTON_MIDDLE, AT(370, 360));
    hover(canvas, AT(0, 0));
    turn_wheel(canvas, AT(0, 0), 1);
    canvas->modifiers = ANT_MODIFIER_SHIFT;
    turn_wheel(canvas, AT(0, 0), 2);
    assert_point(ant_editor_to_diagram(canvas->editor, 0, 0), 120, 60);
}

static void test_fit_waits_for_size(Canvas *canvas)
{
    AntId first = add_block(canvas, "AND", AT(-3000, 100));
    AntId last = add_block(canvas, "AND", AT(900, 2000000));
    g_autoptr(AntEditor) editor = ant_editor_new(canvas->project, canvas->page, NULL, NULL);
    ant_editor_zoom_to_fit(editor);
    ant_editor_set_size(editor, CANVAS_WIDTH, CANVAS_HEIGHT);
    assert_in_view(editor, first);
    assert_in_view(editor, last);
}

static void test_scroll_extents(Canvas *canvas)
{
    AntArea view;
    AntArea extents;
    add_block(canvas, "AND", AT(2000, -500));
    ant_editor_zoom_about(canvas->editor, 2, 0, 0);
    ant_editor_get_scroll(canvas->editor, &view, &extents);
    g_assert_cmpfloat(extents.x, ==, view.x);
    g_assert_cmpfloat(extents.y, <=, -1000);
    g_assert_cmpfloat(extents.x + extents.width, >=, 2 * 2070);
    g_assert_cmpfloat(extents.y + extents.height, ==, CANVAS_HEIGHT);
}

static void test_reveal(Canvas *canvas)
{
    const AntRectangle all = {0, 0, CANVAS_WIDTH, CANVAS_HEIGHT};
    const AntColour red = ant_palette_get(FALSE)->error;
    AntId block = add_block(canvas, "AND", AT(5000, 7000));
    ant_editor_set_zoom(canvas->editor, 0.2);
    ant_editor_reveal(canvas->editor, block, ANT_SIDE_INPUT, "IN2", TRUE);
    g_assert_cmpfloat(ant_editor_get_zoom(canvas->editor), ==, 1);
    assert_in_view(canvas->editor, block);
    g_assert_true(ant_editor_is_selected(canvas->editor, block));
    g_assert_cmpuint(count_colour(canvas, all, red), >, 0);
    g_assert_true(press_key(canvas, ANT_KEY_ESCAPE));
    g_assert_cmpuint(count_colour(canvas, all, red), ==, 0);
    g_assert_false(press_key(canvas, ANT_KEY_ESCAPE));
}

static guint count_visible_pins(Canvas *canvas, AntId element)
{
    g_autoptr(GArray) pins = ant_editor_list_visible_pins(canvas->editor);
    guint count = 0;
    for (guint i = 0; i < pins->len; i++) {
        count += g_array_index(pins, AntCanvasPin, i).ref.element == element;
    }
    return count;
}

static void test_visible_pins(Canvas *canvas)
{
    AntId near = add_block(canvas, "AND", AT(400, 100));
    AntId driver = add_block(canvas, "AND", AT(100, -5000));
    AntId far = add_block(canvas, "AND", AT(100, 5000));
    build_link(canvas->project, driver, "OUT", near, "IN1");
    g_assert_cmpuint(count_visible_pins(canvas, near), ==, 3);
    g_assert_cmpuint(count_visible_pins(canvas, driver), ==, 1);
    g_assert_cmpuint(count_visible_pins(canvas, far), ==, 0);
    ant_editor_zoom_to_fit(canvas->editor);
    g_assert_cmpuint(count_visible_pins(canvas, near), ==, 0);
}

void add_viewport_tests(void)
{
    add_canvas_test("/viewport/zoom-keeps-pointer", test_zoom_keeps_pointer);
    add_canvas_test("/viewport/pan", test_pan);
    add_canvas_test("/viewport/fit-waits-for-size", test_fit_waits_for_size);
    add_canvas_test("/viewport/scroll-extents", test_scroll_extents);
    add_canvas_test("/viewport/reveal", test_reveal);
    add_canvas_test("/viewport/visible-pins", test_visible_pins);
}
